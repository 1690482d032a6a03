#pragma once

#include "core/formats/importing/importer.h"
#include "core/formats/unstructured/unstructured_mesh.h"

namespace floret {

/// Makes lines of the mesh's outline, and links of its markers. Throws Failure.
std::unique_ptr<Importer> meshImporter(UnstructuredMesh mesh, const std::filesystem::path& path);

} // namespace floret
