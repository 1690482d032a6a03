#include "core/geometry/curve.h"

#include "core/geometry/corners.h"
#include "core/geometry/rotation.h"

#include <Eigen/SparseCholesky>

namespace floret {
namespace {

/// The derivatives, at its points, of a twice-differentiable cubic spline on chord length. A closed one is periodic. An
/// open one ends in parabolas, which keeps the curvature of the shape where a natural spline would flatten it.
std::vector<Point> splineSlopes(const std::vector<Point>& points, bool closed) {
    const int spanCount = static_cast<int>(points.size()) - 1;
    const int unknowns = closed ? spanCount : spanCount + 1;
    std::vector<Eigen::Triplet<double>> entries;
    Eigen::MatrixX2d right = Eigen::MatrixX2d::Zero(unknowns, 2);
    for (int span = 0; span < spanCount; ++span) {
        const double chord = distance(points[span], points[span + 1]);
        const Point slope = (1 / chord) * (points[span + 1] - points[span]);
        for (const int end : {0, 1}) {
            const int row = (span + end) % unknowns;
            const bool freeEnd = !closed && (row == 0 || row == spanCount);
            entries.emplace_back(row, row, (freeEnd ? 1 : 2) / chord);
            entries.emplace_back(row, (span + 1 - end) % unknowns, 1 / chord);
            right.row(row) += (freeEnd ? 2 : 3) / chord * Eigen::RowVector2d(slope.x, slope.y);
        }
    }
    Eigen::SparseMatrix<double> matrix(unknowns, unknowns);
    matrix.setFromTriplets(entries.begin(), entries.end());
    const Eigen::MatrixX2d slopes = Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(matrix).solve(right);
    std::vector<Point> atPoints(points.size());
    for (int point = 0; point <= spanCount; ++point) {
        atPoints[point] = {slopes(point % unknowns, 0), slopes(point % unknowns, 1)};
    }
    return atPoints;
}

std::vector<Span> cubicsThrough(const std::vector<Point>& points, const std::vector<Point>& slopes) {
    std::vector<Span> spans;
    for (std::size_t span = 0; span + 1 < points.size(); ++span) {
        const double chord = distance(points[span], points[span + 1]);
        spans.push_back(Span::cubic(points[span], points[span + 1], chord * slopes[span], chord * slopes[span + 1]));
    }
    return spans;
}

/// A cubic is monotone if neither end's slope opposes its chord's or is over three times as steep (Fritsch and
/// Carlson, 1980). Holding x and y to that keeps each span within the box of its two points.
void limitSlopes(const std::vector<Point>& points, std::vector<Point>& slopes, bool closed) {
    const auto limit = [](Point& slope, Point chord) {
        const auto within = [](double value, double end) {
            return std::clamp(value, std::min(end, 0.0), std::max(end, 0.0));
        };
        slope = {within(slope.x, 3 * chord.x), within(slope.y, 3 * chord.y)};
    };
    for (std::size_t span = 0; span + 1 < points.size(); ++span) {
        limit(slopes[span], unit(points[span + 1] - points[span]));
        limit(slopes[span + 1], unit(points[span + 1] - points[span]));
    }
    if (closed) {
        limit(slopes.front(), unit(points.back() - points.end()[-2]));
        slopes.back() = slopes.front();
    }
}

std::vector<Span> contourThrough(const std::vector<Point>& points, bool closed) {
    const int spanCount = static_cast<int>(points.size()) - 1;
    const auto at = [&](int index) { return points[closed ? (index + spanCount) % spanCount : index]; };
    std::vector<Span> spans;
    spans.reserve(spanCount);
    for (int span = 0; span < spanCount; ++span) {
        spans.push_back(Span::straight(points[span], points[span + 1]));
    }
    for (const SmoothRun& run : smoothRunsOf(points, closed)) {
        std::vector<Point> own;
        for (int index = run.first; index <= run.last; ++index) {
            own.push_back(at(index));
        }
        std::vector<Point> slopes = splineSlopes(own, run.periodic);
        if (run.leavesStraight) {
            slopes.front() = unit(at(run.first) - at(run.first - 1));
        }
        if (run.joinsStraight) {
            slopes.back() = unit(at(run.last + 1) - at(run.last));
        }
        limitSlopes(own, slopes, run.periodic);
        int span = run.first;
        for (const Span& cubic : cubicsThrough(own, slopes)) {
            spans[span++ % spanCount] = cubic;
        }
    }
    return spans;
}

/// Whether a closed line starts at a corner, such as a trailing edge, that a spline must not round off.
bool startsAtCorner(const std::vector<Point>& points) {
    const std::size_t count = points.size() - 1;
    const auto turnAt = [&](std::size_t index) {
        return std::abs(turn(points[index] - points[(index + count - 1) % count], points[index + 1] - points[index]));
    };
    return turnAt(0) > std::numbers::pi / 4 && turnAt(0) > 3 * std::max(turnAt(1), turnAt(count - 1));
}

} // namespace

Span Span::straight(Point from, Point to) {
    Span span(Shape::Polyline, from, to);
    span.tabulate();
    return span;
}

Span Span::arc(Point from, Point to, double sweep) {
    Span span(Shape::Arc, from, to);
    span.sweep_ = sweep;
    span.tabulate();
    return span;
}

Span Span::cubic(Point from, Point to, Point startDerivative, Point endDerivative) {
    Span span(Shape::Spline, from, to);
    span.startDerivative_ = startDerivative;
    span.endDerivative_ = endDerivative;
    span.tabulate();
    return span;
}

void Span::tabulate() {
    constexpr double step = 1.0 / tableIntervals;
    bounds_.include(from_);
    for (int interval = 0; interval < tableIntervals; ++interval) {
        lengths_[interval + 1] = lengths_[interval] + lengthBetween(interval * step, (interval + 1) * step);
        bounds_.include(position((interval + 1) * step));
    }
}

Point Span::position(double parameter) const {
    const double rest = 1 - parameter;
    switch (shape_) {
    case Shape::Polyline:
        break;
    case Shape::Arc:
        // Measured from the chord, not the centre, so that a nearly straight arc loses no digits.
        return from_ +
               std::sin(parameter * sweep_ / 2) / std::sin(sweep_ / 2) * rotated(to_ - from_, -rest * sweep_ / 2);
    case Shape::Spline:
    case Shape::Contour:
        return between(from_, to_, parameter * parameter * (3 - 2 * parameter)) +
               parameter * rest * (rest * startDerivative_ - parameter * endDerivative_);
    }
    return between(from_, to_, parameter);
}

Point Span::derivative(double parameter) const {
    const double rest = 1 - parameter;
    switch (shape_) {
    case Shape::Polyline:
        break;
    case Shape::Arc:
        return sweep_ / 2 / std::sin(sweep_ / 2) * rotated(to_ - from_, (parameter - 0.5) * sweep_);
    case Shape::Spline:
    case Shape::Contour:
        return 6 * parameter * rest * (to_ - from_) + rest * (1 - 3 * parameter) * startDerivative_ +
               parameter * (3 * parameter - 2) * endDerivative_;
    }
    return to_ - from_;
}

double Span::lengthBetween(double from, double to) const {
    // Three-point Gauss-Legendre quadrature.
    const double middle = (from + to) / 2;
    const double offset = std::sqrt(0.6) * (to - from) / 2;
    const auto speed = [&](double parameter) { return floret::length(derivative(parameter)); };
    return (to - from) * (5 * speed(middle - offset) + 8 * speed(middle) + 5 * speed(middle + offset)) / 18;
}

double Span::parameterAt(double arcLength) const {
    if (shape_ != Shape::Spline) {
        return arcLength / length();
    }
    const auto interval = std::upper_bound(lengths_.begin() + 1, lengths_.end() - 1, arcLength) - lengths_.begin() - 1;
    const double start = static_cast<double>(interval) / tableIntervals;
    const double wanted = arcLength - lengths_[interval];
    double parameter = start + wanted / (lengths_[interval + 1] - lengths_[interval]) / tableIntervals;
    for (int newtonStep = 0; newtonStep < 3; ++newtonStep) {
        if (const double speed = floret::length(derivative(parameter)); speed > 0) {
            parameter -= (lengthBetween(start, parameter) - wanted) / speed;
        }
        parameter = std::clamp(parameter, start, start + 1.0 / tableIntervals);
    }
    return parameter;
}

Point Span::at(double arcLength) const {
    if (arcLength <= 0) {
        return from_;
    }
    return arcLength >= length() ? to_ : position(parameterAt(arcLength));
}

Point Span::tangent(double arcLength) const {
    // A spline that doubles back on itself stands still at its cusp.
    const Point velocity = derivative(parameterAt(arcLength));
    return unit(floret::length(velocity) > 0 ? velocity : to_ - from_);
}

double Span::nearest(Point point) const {
    double best = 0;
    if (!isStraight()) {
        best = *std::ranges::min_element(lengths_, {}, [&](double sample) { return distance(at(sample), point); });
    }
    for (int projection = 0; projection < (isStraight() ? 1 : 6); ++projection) {
        best = std::clamp(best + dot(point - at(best), tangent(best)), 0.0, length());
    }
    return best;
}

std::vector<Span> spansThrough(const std::vector<Point>& points, Shape shape, double tolerance) {
    if (points.size() < 2) {
        throw Failure({}, {"It has fewer than two points."}, {"Add a point."});
    }
    for (std::size_t index = 1; index < points.size(); ++index) {
        if (distance(points[index - 1], points[index]) <= tolerance) {
            throw Failure({}, {"Points %1 and %2 coincide.", index, index + 1}, {"Remove or move one of them."});
        }
    }
    if (shape == Shape::Arc) {
        if (points.size() != 3) {
            throw Failure({}, {"An arc needs three points, and this has %1.", points.size()},
                          {"Give its start, a point on the way and its end."});
        }
        const Point chord = points[2] - points[0];
        if (std::abs(cross(points[1] - points[0], chord)) <=
            std::max(tolerance, 1e-9 * distance(points[0], points[1])) *
                std::max(length(chord), distance(points[0], points[1]))) {
            throw Failure({}, {"The three points of the arc lie on one straight line."},
                          {"Move the middle point, or make the line a polyline. Draw a circle as two arcs."});
        }
        // An arc turns through twice the angle that it subtends at the third point.
        return {Span::arc(points[0], points[1], 2 * turn(points[0] - points[2], points[1] - points[2])),
                Span::arc(points[1], points[2], 2 * turn(points[1] - points[0], chord))};
    }
    const bool closed = distance(points.front(), points.back()) <= tolerance;
    if (shape == Shape::Contour) {
        return contourThrough(points, closed);
    }
    if (shape == Shape::Spline && points.size() > 2) {
        if (closed && points.size() == 3) {
            throw Failure({}, {"A closed spline needs at least three different points."}, {"Add a point."});
        }
        return cubicsThrough(points, splineSlopes(points, closed && !startsAtCorner(points)));
    }
    std::vector<Span> spans;
    for (std::size_t index = 1; index < points.size(); ++index) {
        spans.push_back(Span::straight(points[index - 1], points[index]));
    }
    return spans;
}

std::vector<Span> spansOfSection(const std::vector<Point>& points, double tolerance) {
    std::vector<int> ends = cornersOfFlanks(points);
    ends.push_back(static_cast<int>(points.size()) - 1);
    std::vector<Span> spans;
    int first = 0;
    for (const int last : ends) {
        try {
            const std::vector<Span> part =
                spansThrough({points.begin() + first, points.begin() + last + 1}, Shape::Spline, tolerance);
            spans.insert(spans.end(), part.begin(), part.end());
        } catch (const Failure&) {
            return {};
        }
        first = last;
    }
    return spans;
}

Bounds boundsOfPoints(const std::vector<Point>& points) {
    Bounds bounds;
    std::ranges::for_each(points, [&](Point point) { bounds.include(point); });
    return bounds;
}

} // namespace floret
