#pragma once

#include "core/fitting/patches.h"
#include "core/fitting/tiles.h"

namespace floret {

/// The cells of the core. Each stride of the front is the side of two patches, its halves.
struct Core {
    std::vector<GridPatch> patches;
    /// For each half of each stride: the patch along it, and that patch's side.
    std::vector<std::pair<int, int>> rim;
};

/// Cuts each tile into a patch at each of its corners, and smooths their cells. `rungs` are 2 `cells` a stride.
Core coreOfTiles(Tiles tiles, const Front& front, const std::vector<Rung>& rungs, int cells);

/// One structured grid. None if its cells would be badly skewed, or larger than the sizes allow.
std::optional<Core> coreOfFourSides(const FourSides& sides, const Front& front, const std::vector<Rung>& rungs,
                                    int cells, const SizeField& sizes);

} // namespace floret
