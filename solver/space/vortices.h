#pragma once

#include "solver/space/domain.h"

namespace floret {

/// Gas that goes round and round, as behind a body or a step.
struct Vortex {
    Point centre;
    /// Out to the nearest wall, or to gas that turns the other way, m.
    double radius = 0;
    /// Of the fastest gas near it, m/s.
    double speed = 0;
    /// The root of the area of the cell at its centre, m.
    double cellSize = 0;

    double crossingTime() const { return radius / speed; }
    /// Goes with the force that it could exert.
    double weight() const { return radius * square(speed); }
};

/// The largest few in the viscous flow that the domain is filled for. Left out are those that the grid does not
/// resolve, whose gas hardly moves beside `speed`, or that weigh little beside another. The whole team calls it, and
/// gets the same.
std::vector<Vortex> vorticesIn(const Domain& domain, double speed);

} // namespace floret
