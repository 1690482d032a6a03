#pragma once

#include "core/analysis/analysis.h"
#include "core/picture/picture.h"

namespace floret {

/// By the interpolator's node numbers, m/s.
std::vector<Point> nodeVelocitiesOf(const Analysis& analysis);

/// Streamlines about `spacing` pixels apart, each with an arrowhead (after Jobard and Lefer, Visualization in
/// Scientific Computing '97). If there are `seeds`, there is one through each of those instead.
std::vector<Polyline> streamlinesOf(const Analysis& analysis, const std::vector<Point>& nodeVelocities,
                                    const Viewport& view, double spacing, const std::vector<Point>& seeds = {});

/// Velocity arrows on a square lattice of `spacing` pixels. One for the speed `fastest` (m/s) is that long.
std::vector<Polyline> arrowsOf(const Analysis& analysis, const Viewport& view, double spacing, double fastest);

} // namespace floret
