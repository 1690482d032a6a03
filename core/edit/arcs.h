#pragma once

#include "core/edit/sketch.h"

// The three points of arcs that are given in other ways, and rounded or cut corners. All throw Failure.

namespace floret {

/// It leaves `from` in a direction. Two points are returned if it would be straight.
Polyline tangentArc(Point from, Point direction, Point to);
/// The shorter arc, which bulges to the side on which `towards` lies.
Polyline arcOfRadius(Point from, Point to, double radius, Point towards);
/// Its two halves.
std::array<Polyline, 2> circleThrough(Point centre, Point onRim);

/// These replace a corner of two sides. They return the name of the new line.
std::string filletCorner(Project& project, Point corner, double radius);
/// `setback` is taken off each side.
std::string chamferCorner(Project& project, Point corner, double setback);

} // namespace floret
