#pragma once

#include "core/formats/importing/importer.h"

// core/formats/gmsh reads the plane meshes of Gmsh, as text in the versions 2, 4.0 and 4.1 of its format.

namespace floret {

/// A binary one too, which the importer refuses.
bool isGmshMesh(const FileSample& file);
std::unique_ptr<Importer> gmshImporter(const std::filesystem::path& path);

} // namespace floret
