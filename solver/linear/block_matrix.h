#pragma once

#include "solver/kernels/large_pages.h"
#include "solver/linear/cell_graph.h"

namespace floret {

/// One group of unknowns for each cell. Single precision is enough to find a correction that the next step
/// corrects again, and halves the memory traffic.
using Vector = std::vector<float>;

/// Calls `use(size)` with the count of a cell's unknowns as a constant if it is a common one, so that the loops over
/// them unroll.
template <class Use>
void withCommonSize(int size, const Use& use) {
    if (size == 4) {
        use(std::integral_constant<int, 4>());
    } else if (size == 5) {
        use(std::integral_constant<int, 5>());
    } else {
        use(size);
    }
}

/// One square block for each cell, stored by columns.
class Blocks {
public:
    Blocks() = default;
    Blocks(int size, std::size_t count) : entries_(size * size) {
        values_.reserve(count * entries_);
        askForLargePages(values_.data(), values_.capacity() * sizeof(float));
        values_.resize(count * entries_);
    }

    float* operator[](std::size_t index) { return values_.data() + index * entries_; }
    const float* operator[](std::size_t index) const { return values_.data() + index * entries_; }
    int entries() const { return entries_; }
    void setZero() { std::ranges::fill(values_, 0.0F); }

private:
    int entries_ = 0;
    std::vector<float> values_;
};

/// A matrix that couples each cell of a graph with itself and its four neighbours.
struct BlockMatrix : CellGraph {
    BlockMatrix(CellGraph graph, int blockSize)
        : CellGraph(std::move(graph)), size(blockSize), couplings(size, std::size_t{4} * cells), diagonal(size, cells) {
    }

    int size;
    /// [4 * cell + side]
    Blocks couplings;
    Blocks diagonal;
};

} // namespace floret
