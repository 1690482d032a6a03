#pragma once

#include "core/cartesian/crossings.h"

namespace floret {

/// For each cell of the lattice, whether its centre is in the gas.
/// The regions between the lines are filled first, and the bodies are laid on top.
std::vector<char> gasCellsOf(const CutGeometry& geometry, const Lattice& lattice, const Crossings& crossings);

/// Numbers the groups of cells that hang together where `joined(site, side)` says so, from 0.
template <class Joined>
std::vector<int> groupsOf(const Lattice& lattice, const Joined& joined) {
    std::vector<int> groups(lattice.cellCount(), -1);
    std::vector<Site> waiting;
    int count = 0;
    for (int first = 0; first < lattice.cellCount(); ++first) {
        if (groups[first] < 0) {
            groups[first] = count++;
            waiting.push_back({first % lattice.cells(0), first / lattice.cells(0)});
        }
        while (!waiting.empty()) {
            const Site site = waiting.back();
            waiting.pop_back();
            for (const Side side : {Top, Bottom, Left, Right}) {
                const Site next = site.beyond(side);
                if (lattice.holds(next.i, next.j) && groups[lattice.numberOf(next.i, next.j)] < 0 &&
                    joined(site, side)) {
                    groups[lattice.numberOf(next.i, next.j)] = groups[first];
                    waiting.push_back(next);
                }
            }
        }
    }
    return groups;
}

} // namespace floret
