#pragma once

#include "solver/linear/block_matrix.h"

namespace floret {

/// The order in which an incomplete factorisation takes the cells.
struct Ordering {
    std::vector<int> cells;
    /// Where each part starts in `cells`, and then where the last ends. Parts are factorised each on its own, so that
    /// threads can share the work. They depend on the mesh alone, and so the result does not depend on the threads.
    std::vector<int> starts;
    /// For each cell, one bit for each Side whose neighbour is earlier in the same part, and four higher bits for those
    /// that are later.
    std::vector<std::uint8_t> relations;

    bool scattered = false;

    bool earlier(int cell, Side side) const { return (relations[cell] & 1 << side) != 0; }
    bool later(int cell, Side side) const { return (relations[cell] & 16 << side) != 0; }
};

/// By the cells' numbers, which suits the cache.
Ordering naturalOrdering(const Mesh& mesh, const BlockMatrix& matrix);

/// For thin cells, whose strong couplings must be neither cut nor entered in the middle.
Ordering orderingAlongLines(const Mesh& mesh, const BlockMatrix& matrix);

} // namespace floret
