#pragma once

#include "core/mesh/mesh.h"
#include "core/mesh/wall_layers.h"

namespace floret {

/// Draws the cells of some areas back from their walls, and fills that room with blocks of layers. Unlike the layers of
/// a ribbon, these follow a wall round its corners. `plain` has the `refinement` already. None if the mesh has free or
/// periodic links, or if cells would fold.
std::optional<Mesh> withCollars(const Mesh& plain, const WallCells& walls, double refinement);

} // namespace floret
