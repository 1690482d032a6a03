#pragma once

#include "solver/space/method.h"

namespace floret {

/// The multiple of the frames' interval that a time stands on, if it does.
std::optional<std::int64_t> frameAt(const Case& settings, double time);

/// The time that a step from `time` must not pass: the end, a frame, or a moment at which something happens.
double nextStopAfter(double time, const Flow& flow, const Method& method);

/// For a transient case: how many steps it is likely to take, and of which kind.
Text expectedStepsLine(const Flow& flow, const Mesh& mesh);

/// The time between the frames of a run, s: as the case gives it, or as many as suit its disk budget. None if it keeps
/// none.
Number frameIntervalOf(const Flow& flow, const Mesh& mesh);

} // namespace floret
