#pragma once

#include "solver/linear/block_matrix.h"

#include <Eigen/LU>

#include <array>

namespace floret {

/// Views of blocks and of one cell's unknowns, with their size known to the compiler where it is a common one.
template <int fixedSize>
struct BlockAlgebra {
    using Square = Eigen::Matrix<float, fixedSize, fixedSize>;
    using Group = Eigen::Matrix<float, fixedSize, 1>;

    int size;

    Eigen::Map<Square> block(float* entries) const { return {entries, size, size}; }
    Eigen::Map<const Square> block(const float* entries) const { return {entries, size, size}; }
    Eigen::Map<Group> group(Vector& vector, int cell) const { return {vector.data() + offsetOf(cell), size}; }
    Eigen::Map<const Group> group(const Vector& vector, int cell) const {
        return {vector.data() + offsetOf(cell), size};
    }

    Square newSquare() const { return Square::Zero(size, size); }

    /// By whole columns, which Eigen puts in vectors at any size.
    template <class First, class Second>
    void multiply(const First& first, const Second& second, Square& product) const {
        const int count = fixedSize > 0 ? fixedSize : size;
#pragma GCC unroll 8
        for (int column = 0; column < count; ++column) {
            product.col(column) = first.col(0) * second(0, column);
#pragma GCC unroll 8
            for (int inner = 1; inner < count; ++inner) {
                product.col(column) += first.col(inner) * second(inner, column);
            }
        }
    }

    /// In double precision, because at low Mach numbers the blocks are close to singular.
    Square inverse(const Square& square) const {
        Precise precise = square.template cast<double>();
        if constexpr (fixedSize > 4) {
            invertInPlace(precise);
            return precise.template cast<float>();
        } else {
            return precise.inverse().template cast<float>();
        }
    }

private:
    using Precise = Eigen::Matrix<double, fixedSize, fixedSize>;
    using Column = Eigen::Matrix<double, fixedSize, 1>;

    /// Gauss-Jordan elimination by columns, with pivoting. Past four unknowns, Eigen takes a path that is made for
    /// large matrices, and is slower.
    static void invertInPlace(Precise& matrix) {
        std::array<int, fixedSize> swapped{};
#pragma GCC unroll 8
        for (int step = 0; step < fixedSize; ++step) {
            int best = step;
            for (int column = step + 1; column < fixedSize; ++column) {
                if (std::abs(matrix(step, column)) > std::abs(matrix(step, best))) {
                    best = column;
                }
            }
            swapped[step] = best;
            matrix.col(step).swap(matrix.col(best));
            const double inverse = 1 / matrix(step, step);
            // Whole columns are written, as reading one just after a store to a part of it stalls the processor.
            const Column unit = Column::Unit(step);
            const Column others = Column::Ones() - unit;
            const Column pivot = (matrix.col(step).cwiseProduct(others) + unit) * inverse;
#pragma GCC unroll 8
            for (int column = 0; column < fixedSize; ++column) {
                const double factor = matrix(step, column);
                matrix.col(column) = matrix.col(column).cwiseProduct(others) - factor * pivot;
            }
            matrix.col(step) = pivot;
        }
        for (int step = fixedSize - 1; step >= 0; --step) {
            matrix.row(step).swap(matrix.row(swapped[step]));
        }
    }

    std::size_t offsetOf(int cell) const {
        return static_cast<std::size_t>(cell) * (fixedSize > 0 ? fixedSize : size);
    }
};

template <class Use>
void withBlockAlgebra(int size, const Use& use) {
    if (size == 4) {
        use(BlockAlgebra<4>{size});
    } else if (size == 5) {
        use(BlockAlgebra<5>{size});
    } else if (size == 6) {
        use(BlockAlgebra<6>{size});
    } else if (size == 8) {
        use(BlockAlgebra<8>{size});
    } else {
        use(BlockAlgebra<Eigen::Dynamic>{size});
    }
}

} // namespace floret
