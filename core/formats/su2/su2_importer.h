#pragma once

#include "core/formats/importing/importer.h"

// core/formats/su2 reads the plane meshes of SU2.

namespace floret {

bool isSu2Mesh(const FileSample& file);
std::unique_ptr<Importer> su2Importer(const std::filesystem::path& path);

} // namespace floret
