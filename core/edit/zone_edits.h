#pragma once

#include "core/mesh/mesh.h"
#include "core/project/project.h"

namespace floret {

/// Asks for cells of half the size that those of `mesh` have within a box. That is the mesh of the grid with the given
/// index, or null if it has none. Throws unless the box holds cells of a grid from outlines.
void addFinerZone(Project& project, int grid, const Mesh* mesh, const Bounds& box);

} // namespace floret
