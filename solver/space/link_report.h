#pragma once

#include "solver/passes/link_passes.h"
#include "solver/space/domain.h"

namespace floret {

/// What passes through the links, from the solver's own face fluxes for the state that was filled last. The whole
/// team calls each function.
class LinkReport {
public:
    explicit LinkReport(const Domain& domain);

    struct Balance {
        /// The net inflow over the gross flow through the boundaries.
        double mass = 0, energy = 0;
        /// On all walls, N.
        Point wallForce;
    };
    Balance balance() const;

    LinkTotals totals(int link) const;
    /// For each link, the share of its area where gas leaves an inlet or enters an exit.
    Values reversedShares() const;
    std::vector<LinkResult> results() const;
    /// Of the walls that have no link.
    LinkResult otherWalls() const;

private:
    struct Faces {
        Array<LinkFace> entries;
        double area = 0;
        Array<JoinFace> joins;
        /// Room for the fluxes of those, and then for their values.
        mutable Array<double> ofJoins;
    };

    Faces facesAt(const std::vector<SideFace>& places) const;
    const Point* friction() const { return domain_.viscous() != nullptr ? domain_.viscous()->friction() : nullptr; }
    /// With the fluxes of its joins worked out.
    LinkPass passOver(const Faces& faces) const;
    LinkTotals totalsOf(const Faces& faces) const;
    /// Radial forces cancel round the axis.
    Point netForce(double x, double y) const { return {x, domain_.mesh().axisymmetric ? 0 : y}; }
    /// Of all ranks, for each term.
    Values pooled(const std::vector<Sums>& sums) const;
    std::vector<Layer> wallLayersOf(const Array<LinkFace>& entries) const;
    LinkResult resultOf(const Faces& faces) const;
    std::vector<Achievement> achievements(int link, const Field& faces) const;

    const Domain& domain_;
    std::vector<Faces> links_;
};

} // namespace floret
