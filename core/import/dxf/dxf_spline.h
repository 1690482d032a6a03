#pragma once

#include "core/import/dxf/dxf_file.h"

namespace floret::dxf {

/// Points of a curve from one parameter to another, so close that a cubic spline through them follows it.
std::vector<Point> sampledCurve(const std::function<Point(double)>& curve, double from, double to);

/// The smooth stretches of a SPLINE with control points, each as such points. Throws Failure.
std::vector<std::vector<Point>> splineStretches(const Entity& spline);

} // namespace floret::dxf
