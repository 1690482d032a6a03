#include "core/geometry/carrier.h"

#include "core/geometry/rotation.h"

namespace floret {
namespace {

Point normalToLeftOf(Point direction) {
    return {-direction.y, direction.x};
}

} // namespace

Carrier Carrier::of(const Span& span, double along, bool forward) {
    const double from = std::max(along - span.length() / 8, 0.0);
    const double to = std::min(along + span.length() / 8, span.length());
    const double curvature = span.isStraight() ? 0 : turn(span.tangent(from), span.tangent(to)) / (to - from);
    const double sense = forward ? 1 : -1;
    return {span.at(along), sense * span.tangent(along), sense * curvature};
}

Point Carrier::at(double arcLength) const {
    const double half = curvature * arcLength / 2;
    return origin + (half == 0 ? arcLength : arcLength * std::sin(half) / half) * rotated(tangent, half);
}

double Carrier::offsetOf(Point point) const {
    // In this form it holds for a straight line too.
    const Point step = point - origin;
    const double power = 2 * cross(tangent, step) - curvature * dot(step, step);
    return power / (1 + std::sqrt(std::max(1 - curvature * power, 0.0)));
}

Point Carrier::normalAt(Point point) const {
    return unit(normalToLeftOf(tangent) - curvature * (point - origin));
}

double Carrier::lengthTo(Point point) const {
    if (curvature == 0) {
        return dot(point - origin, tangent);
    }
    const double shortWay = turn(normalToLeftOf(tangent), normalAt(point)) / curvature;
    return shortWay >= 0 ? shortWay : shortWay + 2 * std::numbers::pi / std::abs(curvature);
}

std::optional<Point> meetingOf(const Carrier& first, double firstOffset, const Carrier& second, double secondOffset) {
    constexpr int newtonSteps = 30;
    Point point = first.origin;
    Point misses;
    for (int step = 0; step < newtonSteps; ++step) {
        const Point one = first.normalAt(point);
        const Point other = second.normalAt(point);
        misses = {firstOffset - first.offsetOf(point), secondOffset - second.offsetOf(point)};
        point = point + (1 / cross(one, other)) * (misses.y * normalToLeftOf(one) - misses.x * normalToLeftOf(other));
    }
    return length(misses) <= 1e-9 * distance(point, first.origin) ? std::optional(point) : std::nullopt;
}

double curvatureThrough(Point first, Point middle, Point last) {
    return 2 * cross(middle - first, last - middle) /
           (distance(first, middle) * distance(middle, last) * distance(first, last));
}

Point centreThrough(Point first, Point middle, Point last) {
    return first + (1 / curvatureThrough(first, middle, last)) * normalToLeftOf(tangentThrough(first, middle, last));
}

Point tangentThrough(Point first, Point middle, Point last) {
    // A tangent makes the same angle with a chord as that chord spans from the third point.
    return rotated(unit(middle - first), turn(last - middle, last - first));
}

} // namespace floret
