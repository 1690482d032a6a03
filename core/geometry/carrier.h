#pragma once

#include "core/geometry/curve.h"

namespace floret {

/// The whole straight line or circle that a span follows at one of its points. It has the sense of its tangent.
struct Carrier {
    Point origin, tangent;
    /// Positive if it turns to the left, 1/m.
    double curvature = 0;

    /// At an arc length of a span, looking `forward` along it or back.
    static Carrier of(const Span& span, double along, bool forward = true);

    Point at(double arcLength) const;
    /// How far a point lies to the left of it.
    double offsetOf(Point point) const;
    /// The direction in which that offset grows.
    Point normalAt(Point point) const;
    Point footOf(Point point) const { return point - offsetOf(point) * normalAt(point); }
    /// From the origin to a point's foot. On a circle it is never negative.
    double lengthTo(Point point) const;
};

/// The point, near the first's origin, that lies at these offsets from two carriers. None if they do not meet there.
std::optional<Point> meetingOf(const Carrier& first, double firstOffset, const Carrier& second, double secondOffset);

/// Of the circle through three points, in their sense, 1/m.
double curvatureThrough(Point first, Point middle, Point last);
Point centreThrough(Point first, Point middle, Point last);
/// The direction of that circle at the first.
Point tangentThrough(Point first, Point middle, Point last);

} // namespace floret
