#pragma once

#include "core/mesh/mesh.h"

namespace floret {

/// A small structured grid, each of whose sides meets one whole side of another, or one border.
struct GridPatch {
    struct Edge {
        Border border{LinkKind::Free};
        /// The patch beyond, or -1, and its side.
        int patch = -1, side = 0;
        /// To that patch, m.
        Point shift = {};
    };

    Point node(int i, int j) const { return nodes[j * (cells[0] + 1) + i]; }

    std::array<int, 2> cells{};
    /// With i fastest.
    std::vector<Point> nodes;
    /// Anticlockwise from the bottom.
    std::array<Edge, 4> edges = {};
};

/// Lets the gas pass between two sides, each of which is a patch and a side of it.
void joinPatches(std::vector<GridPatch>& patches, std::pair<int, int> first, std::pair<int, int> second);

/// Joins patches into blocks that are as large as can be. The first patches have the first choice.
Mesh meshOfPatches(const std::vector<GridPatch>& patches, bool axisymmetric);

} // namespace floret
