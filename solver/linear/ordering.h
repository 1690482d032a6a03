#pragma once

#include "solver/kernels/smoothing.h"
#include "solver/linear/block_matrix.h"

namespace floret {

/// The order in which an incomplete factorisation takes the cells.
struct Ordering {
    std::vector<OrderedCell> cells;
    /// Where each part starts in `cells`, and then where the last ends. Parts are factorised each on its own, so that
    /// threads can share the work. They depend on the mesh alone, and so the result does not depend on the threads.
    std::vector<int> starts;
    /// Whether the order is not that of the cells' numbers.
    bool scattered = false;
};

/// By the cells' numbers, which suits the cache.
Ordering naturalOrdering(const Mesh& mesh, const BlockMatrix& matrix);

/// For thin cells, whose strong couplings must be neither cut nor entered in the middle.
Ordering orderingAlongLines(const Mesh& mesh, const BlockMatrix& matrix);

} // namespace floret
