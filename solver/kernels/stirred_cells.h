#pragma once

#include "solver/kernels/lanes.h"

#include <cstdint>

namespace floret {

/// The shock weight that marks a cell as level: like its four neighbours, to round-off. It is too small to act as a
/// weight. The ghosts of walls always bear it, and those of openings never.
constexpr double levelMark = -1e-30;

/// The part of a tile's row that a step can change, in groups of a few cells. The rest is gas that no wave has
/// reached: level cells among level neighbours, whose fluxes cancel.
template <class Real>
class StirredCells {
public:
    StirredCells() = default;

    FLORET_POINT static StirredCells all(int columns) {
        return StirredCells((Groups{1} << (columns + group - 1) / group) - 1);
    }

    /// Those that are not level themselves, by the row's shock weights.
    FLORET_POINT static StirredCells unevenIn(const double* weights, int columns) {
        Groups groups = 0;
        for (int first = (columns - 1) / group * group; first >= 0; first -= group) {
            const auto weightsFrom = [&](int cell) {
                return Lanes<Real>::firstLanes(columns - cell, Lanes<Real>::load(weights + cell),
                                               constant<Real>(levelMark));
            };
            Real largest = weightsFrom(first);
            for (int cell = Lanes<Real>::lanes; cell < group; cell += Lanes<Real>::lanes) {
                largest = maximum(largest, weightsFrom(first + cell));
            }
            groups = 2 * groups + (Arithmetic<Real>::any(largest >= 0.0) ? 1 : 0);
        }
        return StirredCells(groups);
    }

    /// With their neighbours in that row, and those of uneven cells just beyond its ends.
    FLORET_POINT StirredCells widened(const double* weights, int columns) const {
        const Groups ends = Groups{weights[-1] >= 0} | Groups{weights[columns] >= 0} << (columns - 1) / group;
        return StirredCells((groups_ | groups_ << 1 | groups_ >> 1 | ends) & all(columns).groups_);
    }

    FLORET_POINT StirredCells operator|(StirredCells other) const { return StirredCells(groups_ | other.groups_); }
    FLORET_POINT StirredCells others(int columns) const { return StirredCells(~groups_ & all(columns).groups_); }

    /// Calls `use(first, count)` for each unbroken run of cells.
    template <class Use>
    FLORET_POINT void forEachRun(int columns, const Use& use) const {
        for (Groups rest = groups_; rest != 0;) {
            const Groups beyond = rest + (rest & -rest);
            const int first = group * __builtin_ctzll(rest);
            const int end = group * __builtin_ctzll(beyond);
            use(first, (end < columns ? end : columns) - first);
            rest &= beyond;
        }
    }

private:
    using Groups = std::uint64_t;
    static constexpr int group = Lanes<Real>::lanes > 4 ? Lanes<Real>::lanes : 4;
    static_assert(widestTile / group < 64);

    FLORET_POINT explicit StirredCells(Groups groups) : groups_(groups) {}

    Groups groups_ = 0;
};

} // namespace floret
