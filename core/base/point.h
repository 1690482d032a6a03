#pragma once

#include <cmath>
#include <numbers>

namespace floret {

/// A position (m) or a vector in the plane of the flow.
struct Point {
    double x = 0;
    double y = 0;
    bool operator==(const Point&) const = default;
};

constexpr Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y};
}
constexpr Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y};
}
constexpr Point operator*(double factor, Point a) {
    return {factor * a.x, factor * a.y};
}
constexpr double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}
constexpr double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
inline double length(Point a) {
    return std::sqrt(dot(a, a));
}
inline double distance(Point a, Point b) {
    return length(a - b);
}
inline Point unit(Point a) {
    return (1 / length(a)) * a;
}
constexpr Point between(Point a, Point b, double fraction) {
    return a + fraction * (b - a);
}

/// The anticlockwise turn from `a` to `b`, in radians within [-pi, pi].
inline double turn(Point a, Point b) {
    return std::atan2(cross(a, b), dot(a, b));
}

constexpr double radiansPerDegree = std::numbers::pi / 180;

inline Point directionOf(double degrees) {
    return {std::cos(degrees * radiansPerDegree), std::sin(degrees * radiansPerDegree)};
}

} // namespace floret
