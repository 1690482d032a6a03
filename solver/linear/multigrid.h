#pragma once

#include "solver/kernels/backend.h"
#include "solver/linear/block_matrix.h"
#include "solver/linear/ordering.h"

namespace floret {

/// An approximate inverse of a block matrix: one cycle of agglomeration multigrid, smoothed by block ILU(0).
class Multigrid {
public:
    /// With `coarseLevels` false it is plain ILU(0).
    Multigrid(const Partition& partition, int blockSize, Backend backend, bool coarseLevels, bool thinCells);

    /// The matrix to fill before `factorise`.
    BlockMatrix& matrix() { return levels_.front().matrix; }
    /// Cells for which `hasCoarseCorrection` is false are left to the smoother. A `thorough` cycle visits each of the
    /// first coarse levels twice. It costs a third more, and halves the iterations where gas goes round in circles.
    void factorise(const std::vector<char>& hasCoarseCorrection, bool thorough = false);
    void solve(const Vector& right, Vector& solution);

private:
    struct Level {
        Level(const Mesh& mesh, CellGraph graph, int blockSize, bool thinCells, const Team& team);

        BlockMatrix matrix;
        Ordering ordering;
        Blocks pivots;
        Exchange halo;
        /// The cell of the next level that holds each cell, and the up to four cells that each one here holds.
        std::vector<int> parents;
        std::vector<std::array<int, 4>> children;
        /// 1 or 0. Like the parents, the start and the solution, it goes on for other ranks' cells.
        Vector corrected;
        Vector right, solution, start, correction;
        /// For a second visit: what is left of the right side, and its solution.
        Vector rest, further;
        bool revisited = false;
    };

    void gather(const Level& fine, Level& coarse) const;
    void factorise(Level& level) const;
    /// From the level's `start`.
    void smooth(Level& level, const Vector& right, Vector& solution) const;
    void cycle(std::size_t depth, const Vector& right, Vector& solution);
    /// Sets the level's `rest` from its right side and its solution.
    void findRest(Level& level) const;
    /// Whether repeated cycles on a coarse level leave no error growing.
    bool settlesOn(std::size_t depth);
    /// Improves the solution of a coarse level by another cycle.
    void revisit(std::size_t depth);

    Backend backend_;
    std::vector<Level> levels_;
};

} // namespace floret
