#pragma once

#include "solver/kernels/kernels.h"

namespace floret {

/// The two sweeps of a Smoothing over one part of the cells. `Tag` keeps the code of each instruction set apart.
template <class Tag>
class SmoothingLoops {
public:
    static void smooth(const Smoothing& system, const OrderedCell* cells, int count) {
        // One gas, with one or two equations of turbulence, or in complex numbers.
        const int size = system.size;
        (size == 4   ? sweep<4>
         : size == 5 ? sweep<5>
         : size == 6 ? sweep<6>
         : size == 8 ? sweep<8>
                     : sweep<0>)(system, cells, count);
    }

private:
    using Four [[gnu::vector_size(16)]] = float;

    template <class Rows>
    FLORET_POINT static Rows load(const float* source) {
        Rows value;
        __builtin_memcpy(&value, source, sizeof value);
        return value;
    }
    template <class Rows>
    FLORET_POINT static void store(float* target, const Rows& value) {
        using Unaligned [[gnu::aligned(alignof(float))]] = Rows;
        *reinterpret_cast<Unaligned*>(target) = value;
    }

    /// Calls `use(first, Rows())` for a cell's unknowns, as many at a time as fit.
    template <class Use>
    FLORET_POINT static void forRows(int size, const Use& use) {
        FLORET_UNROLL(2)
        for (int row = 0; row + 4 <= size; row += 4) {
            use(row, Four{});
        }
        FLORET_UNROLL(3)
        for (int row = size / 4 * 4; row < size; ++row) {
            use(row, 0.0F);
        }
    }

    /// Some rows of a block, from `entries` on, times a cell's unknowns.
    template <class Rows>
    FLORET_POINT static Rows product(const float* entries, int size, const float* unknowns) {
        // Two sums halve the wait for the result.
        Rows sums[2] = {load<Rows>(entries) * unknowns[0], load<Rows>(entries + size) * unknowns[1]};
        FLORET_UNROLL(6)
        for (int column = 2; column < size; ++column) {
            sums[column % 2] += load<Rows>(entries + column * size) * unknowns[column];
        }
        return sums[0] + sums[1];
    }

    FLORET_POINT static void fetch(const float* numbers, int count) {
        constexpr int numbersInCacheLine = 16;
        FLORET_UNROLL(16)
        for (int index = 0; index < count; index += numbersInCacheLine) {
            __builtin_prefetch(numbers + index);
        }
        __builtin_prefetch(numbers + count - 1);
    }

    /// A `fixedSize` of 0 stands for any.
    template <int fixedSize>
    [[gnu::flatten]] static void sweep(const Smoothing& given, const OrderedCell* cells, int count) {
        constexpr int lookAhead = 6;
        const Smoothing system = given;
        const int size = fixedSize > 0 ? fixedSize : system.size;
        const std::ptrdiff_t group = size;
        const std::ptrdiff_t block = group * size;
        const auto fetchAhead = [&](int rank, bool forward) {
            if (!system.scattered || rank < 0 || rank >= count) {
                return;
            }
            const int cell = cells[rank].cell;
            fetch(system.pivots + cell * block, size * size);
            fetch(system.couplings + 4 * block * cell, 4 * size * size);
            fetch(system.start + cell * group, 1);
            fetch(system.result + cell * group, 1);
            fetch((forward ? system.right : system.correction) + cell * group, 1);
            if (forward) {
                fetch(system.diagonal + cell * block, size * size);
            }
        };
        float local[fixedSize > 0 ? fixedSize : 1];
        const auto roomFor = [&](int cell) { return fixedSize > 0 ? local : system.correction + cell * group; };
        for (int rank = 0; rank < count; ++rank) {
            fetchAhead(rank + lookAhead, true);
            const OrderedCell& at = cells[rank];
            const std::ptrdiff_t own = at.cell * group;
            float* residual = roomFor(at.cell);
            forRows(size, [&]<class Rows>(int row, Rows sum) {
                sum = load<Rows>(system.right + own + row) -
                      product<Rows>(system.diagonal + at.cell * block + row, size, system.start + own);
                // The left neighbour comes last, as its result has only just been computed.
                FLORET_UNROLL(4)
                for (int side = 3; side >= 0; --side) {
                    if (const int other = at.neighbours[side]; other >= 0) {
                        sum -= product<Rows>(system.couplings + (4 * at.cell + side) * block + row, size,
                                             ((at.earlier >> side & 1) != 0 ? system.result : system.start) +
                                                 other * group);
                    }
                }
                store(residual + row, sum);
            });
            forRows(size, [&]<class Rows>(int row, Rows) {
                store(system.result + own + row,
                      load<Rows>(system.start + own + row) +
                          product<Rows>(system.pivots + at.cell * block + row, size, residual));
            });
        }
        for (int rank = count - 1; rank >= 0; --rank) {
            fetchAhead(rank - lookAhead, false);
            const OrderedCell& at = cells[rank];
            const std::ptrdiff_t own = at.cell * group;
            float* fromLater = roomFor(at.cell);
            forRows(size, [&]<class Rows>(int row, Rows sum) {
                constexpr int rightOneLast[] = {0, 2, 3, 1};
                FLORET_UNROLL(4)
                for (const int side : rightOneLast) {
                    if ((at.later >> side & 1) != 0) {
                        sum += product<Rows>(system.couplings + (4 * at.cell + side) * block + row, size,
                                             system.correction + at.neighbours[side] * group);
                    }
                }
                store(fromLater + row, sum);
            });
            forRows(size, [&]<class Rows>(int row, Rows) {
                store(system.result + own + row,
                      load<Rows>(system.result + own + row) -
                          product<Rows>(system.pivots + at.cell * block + row, size, fromLater));
            });
            forRows(size, [&]<class Rows>(int row, Rows) {
                store(system.correction + own + row,
                      load<Rows>(system.result + own + row) - load<Rows>(system.start + own + row));
            });
        }
    }
};

} // namespace floret
