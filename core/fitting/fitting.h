#pragma once

#include "core/fitting/sizing.h"
#include "core/mesh/mesh.h"

// core/fitting fits a grid to outlines, with no areas. A collar of layers follows the walls, and the core within it is
// cut into tiles of the wanted size. All cells meet one to one, so the rest sees an ordinary Mesh.

namespace floret {

/// What a grid asks for. None if it is faulty, which is reported.
std::optional<SizeWishes> sizeWishesOf(const Project& project, const Grid& grid, Problems& problems);

/// None if the geometry cannot be meshed, or not within `mostCells`, which is reported.
std::optional<Mesh> meshOfOutlines(const CutGeometry& geometry, const SizeWishes& wishes, double mostCells,
                                   const Place& grid, Problems& problems);

} // namespace floret
