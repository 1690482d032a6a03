#pragma once

#include "core/fitting/gas_boundary.h"
#include "core/fitting/size_field.h"

namespace floret {

/// The gas is first cut into coarse tiles, each side of which becomes so many cells.
constexpr int cellsAlongTile = 8;

/// The runs on each side of a region that has four clear corners and no hole, anticlockwise.
using FourSides = std::array<std::vector<int>, 4>;
std::optional<FourSides> fourSidesOf(const GasBoundary& boundary);

/// Cuts the runs of a boundary into the sides of tiles. Twins are cut alike.
class Spacing {
public:
    /// With `sides`, those that face each other get like sizes and, if they can, equal counts.
    Spacing(const GasBoundary& boundary, const SizeField& sizes, const std::optional<FourSides>& sides);

    int tilesOn(int run) const { return tables_[masterOf(run)].tiles; }
    double tilesAlong(const std::vector<int>& side) const;
    /// The arc length at a share of the way, counted in tiles, from one arc length to another.
    double arcAt(int run, double share, double from, double to) const;
    /// Of a run and its twin, the one with the lower number.
    int masterOf(int run) const { return runs_[run].twin >= 0 ? std::min(run, runs_[run].twin) : run; }

private:
    struct Table {
        /// Arc lengths, and how many tiles are wanted up to each.
        std::vector<double> arcs{0}, wanted{0};
        int tiles = 0;
    };

    void match(const std::vector<int>& first, const std::vector<int>& second);

    const std::vector<Run>& runs_;
    std::vector<Table> tables_;
};

} // namespace floret
