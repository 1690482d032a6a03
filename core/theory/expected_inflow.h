#pragma once

#include "core/analysis/readings.h"
#include "core/flow/flow.h"

namespace floret {

/// What follows from an inlet's or a far field's values: its Mach number, speed, density and, in a viscous case,
/// Reynolds number. A reservoir's gas is taken to expand to the lowest back pressure without loss. Empty if nothing
/// follows.
std::vector<Reading> expectedInflowOf(const Flow& flow, const Mesh& mesh, const std::string& link);

} // namespace floret
