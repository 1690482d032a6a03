#pragma once

#include <cstdint>

namespace floret {

/// A cell in the order of an incomplete factorisation.
struct OrderedCell {
    int cell = 0;
    /// By Side; -1 beyond a boundary.
    int neighbours[4] = {};
    /// One bit for each Side whose neighbour is earlier in the same part, and one for each whose neighbour is later.
    std::uint8_t earlier = 0, later = 0;
};

/// One step of block ILU(0) towards the solution of a system with five blocks a row. Blocks are stored by columns.
struct Smoothing {
    /// The unknowns of a cell.
    int size = 0;
    /// Whether the order is not that of the cells' numbers, which the processor then cannot foresee.
    bool scattered = false;
    /// The couplings are [4 * cell + side]. The pivots are inverted.
    const float *couplings = nullptr, *diagonal = nullptr, *pivots = nullptr;
    const float *right = nullptr, *start = nullptr;
    /// Written: the better solution, and by how much it differs from the start.
    float *result = nullptr, *correction = nullptr;
};

} // namespace floret
