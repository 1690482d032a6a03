#pragma once

#include "core/import/importer.h"

namespace floret {

/// For Plot3D and CGNS files.
std::unique_ptr<Importer> gridImporter(const std::filesystem::path& path, FileKind kind);

} // namespace floret
