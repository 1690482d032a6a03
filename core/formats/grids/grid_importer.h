#pragma once

#include "core/formats/grids/plane_grid.h"
#include "core/formats/importing/importer.h"

// core/formats/grids turns the structured blocks of any grid file into a project.

namespace floret {

/// `file` is what was read from `path`. A neutral map beside that names the sides, if the file does not.
std::unique_ptr<Importer> gridImporter(GridFile file, const std::filesystem::path& path);

/// A stream if gas can enter, with the walls as the file has them, or else still air. Each link has one label.
void addCaseOfGrid(Imported& imported, const std::vector<FaceLabel>& labels, const ImportOptions& options);

} // namespace floret
