#include "core/import/dxf/dxf_spline.h"

#include <algorithm>

namespace floret::dxf {
namespace {

void addSamples(const std::function<Point(double)>& curve, double from, double to, int depth,
                std::vector<Point>& points) {
    // Between the two halves of a step. A spline through a circle's points is then within 1e-6 of its radius.
    constexpr double largestTurn = 3 * radiansPerDegree;
    constexpr int deepest = 8;
    const double half = (from + to) / 2;
    const Point middle = curve(half);
    const Point end = curve(to);
    if (depth < deepest && std::abs(turn(middle - points.back(), end - middle)) > largestTurn) {
        addSamples(curve, from, half, depth + 1, points);
        addSamples(curve, half, to, depth + 1, points);
    } else {
        points.push_back(end);
    }
}

/// A rational B-spline.
struct Nurbs {
    std::size_t degree = 0;
    std::vector<double> knots, weights;
    std::vector<Point> controls;

    /// By de Boor's algorithm, in the interval that starts at a knot.
    Point at(std::size_t interval, double parameter) const {
        std::vector<Point> points;
        std::vector<double> shares;
        for (std::size_t index = interval - degree; index <= interval; ++index) {
            points.push_back(weights[index] * controls[index]);
            shares.push_back(weights[index]);
        }
        for (std::size_t level = 1; level <= degree; ++level) {
            for (std::size_t index = degree; index >= level; --index) {
                const double low = knots[interval - degree + index];
                const double fraction = (parameter - low) / (knots[interval + 1 + index - level] - low);
                points[index] = between(points[index - 1], points[index], fraction);
                shares[index] = std::lerp(shares[index - 1], shares[index], fraction);
            }
        }
        return 1 / shares.back() * points.back();
    }
};

} // namespace

std::vector<Point> sampledCurve(const std::function<Point(double)>& curve, double from, double to) {
    // The middle of an S lies on its chord, so the first division is not left to the test.
    constexpr int firstSteps = 4;
    std::vector<Point> points{curve(from)};
    for (int step = 0; step < firstSteps; ++step) {
        addSamples(curve, std::lerp(from, to, 1.0 * step / firstSteps), std::lerp(from, to, (step + 1.0) / firstSteps),
                   0, points);
    }
    return points;
}

std::vector<std::vector<Point>> splineStretches(const Entity& spline) {
    constexpr double highestDegree = 25;
    Nurbs curve{static_cast<std::size_t>(std::clamp(spline.number(71, 3), 0.0, highestDegree + 1)), spline.all(40),
                spline.all(41), spline.points(10)};
    const std::size_t count = curve.controls.size();
    curve.weights.resize(curve.weights.empty() ? count : curve.weights.size(), 1);
    if (curve.degree < 1 || spline.number(71) > highestDegree || count <= curve.degree ||
        curve.knots.size() != count + curve.degree + 1 || !std::ranges::is_sorted(curve.knots) ||
        curve.weights.size() != count || std::ranges::min(curve.weights) <= 0) {
        spline.refuse({"Its %1 control points, %2 knots and %3 weights make no spline of degree %4.", count,
                       curve.knots.size(), spline.all(41).size(), spline.number(71, 3)},
                      {"Export the drawing again, or with splines as polylines."});
    }
    std::vector<std::vector<Point>> stretches;
    for (std::size_t interval = curve.degree; interval < count; ++interval) {
        const double from = curve.knots[interval];
        const double to = curve.knots[interval + 1];
        if (to == from) {
            continue;
        }
        const auto at = [&](double parameter) { return curve.at(interval, parameter); };
        const std::vector<Point> points =
            curve.degree == 1 ? std::vector{at(from), at(to)} : sampledCurve(at, from, to);
        // A knot that is repeated as often as the degree allows a corner.
        if (stretches.empty() || curve.knots[interval + 1 - curve.degree] == from) {
            stretches.push_back(points);
        } else {
            stretches.back().insert(stretches.back().end(), points.begin() + 1, points.end());
        }
    }
    return stretches;
}

} // namespace floret::dxf
