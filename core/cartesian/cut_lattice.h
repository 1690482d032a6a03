#pragma once

#include "core/cartesian/crossings.h"

#include <unordered_map>

namespace floret {

/// A lattice as walls leave it: which cells hold gas, what their faces meet, and where their corners have moved.
struct CutLattice {
    Lattice lattice;
    std::vector<char> gas;
    /// By `keyOf(site, side)`: every face of a gas cell but those that plainly join another.
    std::unordered_map<std::int64_t, Border> borders = {};
    /// By `keyOf(site, corner)`, with corners in the order of Block::corners.
    std::unordered_map<std::int64_t, Point> corners = {};

    std::int64_t keyOf(Site site, int part) const { return std::int64_t{4} * lattice.numberOf(site.i, site.j) + part; }
    Site siteOf(std::int64_t key) const {
        return {static_cast<int>(key / 4 % lattice.cells(0)), static_cast<int>(key / 4 / lattice.cells(0))};
    }
    bool holdsGas(Site site) const {
        return lattice.holds(site.i, site.j) && gas[lattice.numberOf(site.i, site.j)] != 0;
    }
    /// Where the corner of a cell was before any wall moved it.
    Point homeOf(Site site, int corner) const {
        return lattice.node(site.i + (corner + 1) / 2 % 2, site.j + corner / 2);
    }
    Point cornerOf(Site site, int corner) const {
        const auto found = corners.find(keyOf(site, corner));
        return found != corners.end() ? found->second : homeOf(site, corner);
    }
    /// The neighbour that gas would pass to, which for a side of the box is on the opposite one.
    Site across(Site site, Side side) const {
        const Site next = site.beyond(side);
        return {(next.i + lattice.cells(0)) % lattice.cells(0), (next.j + lattice.cells(1)) % lattice.cells(1)};
    }
};

/// Covers the gas with rectangular blocks, so that the mesh is like any other. It needs some gas.
Mesh blocksOf(const CutLattice& cut, bool axisymmetric);

} // namespace floret
