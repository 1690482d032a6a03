#pragma once

#include "core/flow/flow.h"
#include "core/mesh/mesh.h"

namespace floret {

struct FlowScales;

/// How fast a flow changes in time, as far as can be told before it is run.
struct Pace {
    /// Of the fastest gas or wall that the case prescribes at any time; 0 if all is at rest.
    double mach = 0;
    /// Whether sound is part of the answer: the start has a jump in pressure, or boundaries change before it has
    /// crossed the grid.
    bool hasWaves = false;
    /// The length of the cells where the flow has its detail, m.
    double detail = 0;
    /// The longest stable explicit step, and the step that should follow the flow, s.
    double explicitStep = HUGE_VAL, flowStep = HUGE_VAL;
};

Pace paceOf(const Flow& flow, const Mesh& mesh, const FlowScales& scales);

} // namespace floret
