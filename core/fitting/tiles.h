#pragma once

#include "core/fitting/front.h"
#include "core/fitting/net.h"

namespace floret {

/// The core, cut into four-sided tiles and a few triangles.
struct Tiles {
    Net net;
    /// The vertex at the start of each stride of the front.
    std::vector<int> rim;
    /// Where the front does not enclose a core. If there are any, the rest means nothing.
    std::vector<Point> faults;
    /// It was given up, as it would take too many.
    bool tooMany = false;
};

/// Places vertices in rows from the front inward, triangulates them, and pairs the triangles (after Baudouin and
/// others, Advanced Modeling and Simulation in Engineering Sciences 1, 2014).
Tiles tilesWithin(const Front& front, const SizeField& sizes, double mostTiles);

} // namespace floret
