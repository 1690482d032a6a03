#pragma once

#include "core/project/project.h"
#include "core/result/result.h"

namespace floret {

struct Flow;

/// What coefficients refer to, in SI units, with every default filled in.
struct Reference {
    double pressure = 0, density = 0, speed = 0;
    /// The unit vector of drag.
    Point direction{1, 0};
    /// The area is for a metre of depth, or for the whole revolution.
    double length = 1, area = 1;
    /// Moments are about this point.
    Point centre;
    /// Round a nozzle.
    double ambientPressure = 0;
    Number throatArea;
    /// For the Stanton number of a viscous case: c_p, and the temperature that an adiabatic flat plate would take.
    double heatCapacity = 0, recoveryTemperature = 0;

    double dynamicPressure() const { return 0.5 * density * speed * speed; }
};

/// Takes what the case does not give from its boundaries, and from the flow on them.
Reference referenceOf(const Snapshot& snapshot, const Project& project, const Case* flowCase);

/// The lowest that an exit or a far field gives, or else 0, Pa.
double ambientPressureOf(const Flow& flow);

} // namespace floret
