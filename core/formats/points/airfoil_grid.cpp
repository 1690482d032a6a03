#include "core/formats/points/airfoil_grid.h"

#include "core/formats/importing/starting_project.h"
#include "core/geometry/corners.h"
#include "core/geometry/curve.h"
#include "core/topology/bodies.h"

namespace floret {
namespace {

// Lengths are in chords.
constexpr double farFieldRadius = 100;
constexpr double cellAtTail = 0.003;
constexpr double cellAtShoulder = 0.011;
constexpr double cellOffWall = 0.0015;
constexpr double cellsOutward = 64;
constexpr double cellsOfWake = 40;
constexpr double cellsOfFan = 20;

Point leftOf(Point direction) {
    return {-direction.y, direction.x};
}

/// The spline through some points, as more of its points: close enough for areas to meet at any of them.
std::vector<Point> refinedSpline(const std::vector<Point>& points, double chord) {
    constexpr double longestStep = 0.02;
    constexpr double largestTurn = 8 * radiansPerDegree;
    std::vector<Point> refined;
    for (const Span& span : spansOfSection(points, 0)) {
        const double turning = std::abs(turn(span.tangent(0), span.tangent(span.length())));
        const int steps =
            static_cast<int>(std::ceil(std::max(span.length() / (longestStep * chord), turning / largestTurn)));
        for (int step = 0; step < steps; ++step) {
            const Point point = span.at(span.length() * step / steps);
            refined.push_back({withDigits(point.x, 10), withDigits(point.y, 10)});
        }
    }
    refined.push_back(points.back());
    return refined;
}

/// A line from the surface to the far field, between two areas.
struct Spoke {
    std::string name;
    /// Of the surface's points.
    std::size_t index = 0;
    /// The directions in which it leaves the surface, and in degrees that of its far end.
    Point start;
    double farAngle = 0;
    /// The size of the cells along the surface there, m.
    double cell = 0;
    /// The area that follows it, clockwise.
    std::string area;
};

class AirfoilSurroundings {
public:
    AirfoilSurroundings(Project& project, const Airfoil& airfoil, double fineness)
        : project_(project), chord_(airfoil.chord), fineness_(fineness), sharp_(hasSharpNose(airfoil)) {
        const std::vector<Point>& given = airfoil.points;
        const auto nose = given.begin() + static_cast<std::ptrdiff_t>(airfoil.nose());
        const Shape shape = cornersOfFlanks(given).empty() ? Shape::Spline : Shape::Contour;
        surface_ = refinedSpline({given.begin(), sharp_ ? nose + 1 : given.end()}, chord_);
        if (sharp_) {
            project.lines.push_back({Origin(), "foil_lower", shape, surface_});
            project.lines.push_back({Origin(), "foil_upper", shape, refinedSpline({nose, given.end()}, chord_)});
            surface_.insert(surface_.end(), project.lines.back().points.begin() + 1, project.lines.back().points.end());
        } else {
            project.lines.push_back({Origin(), "foil", shape, surface_});
        }
        project.links.push_back({Origin(), "foil", LinkKind::Wall, namesOf(project.lines), {}});
        project.links.push_back({Origin(), "far", LinkKind::Farfield, {}, {}});
        nose_ = sharp_ ? project.lines.front().points.size() - 1
                       : std::ranges::min_element(surface_, {}, &Point::x) - surface_.begin();
        centre_ = {withDigits(airfoil.front, 6), surface_.back().y};
        for (std::size_t index = 0; index < surface_.size(); ++index) {
            lengths_.push_back(index == 0 ? 0 : lengths_.back() + distance(surface_[index - 1], surface_[index]));
        }
    }

    void build(bool withWake) {
        const std::size_t last = surface_.size() - 1;
        const Point offLower = unit(surface_[0] - surface_[1]);
        const Point offUpper = unit(surface_[last] - surface_[last - 1]);
        const Point wake = unit(leftOf(offUpper) - leftOf(offLower) + offLower + offUpper);
        const double tailCell = cellAtTail * chord_ / fineness_;
        std::vector<Spoke> spokes = spokesOfFront();
        if (withWake) {
            // These halve the angles between the surface and the wake.
            spokes.insert(spokes.begin(),
                          {"tail_lower", 0, unit(-1 * leftOf(offLower + wake)), 285, tailCell, "rear_lower"});
            spokes.push_back({"tail_upper", last, unit(leftOf(offUpper + wake)), 75, tailCell, {}});
        } else {
            const double fanCell = tailCell / 2;
            const std::size_t lower = indexAt(0.015 * chord_, 1, spokes.front().index - 1);
            const std::size_t upper = indexAt(lengths_.back() - 0.015 * chord_, spokes.back().index + 1, last - 1);
            spokes.insert(spokes.begin(), {{"wake", 0, wake, 360, fanCell, "tail_lower"},
                                           {"aft_lower", lower, normalAt(lower), 305, fanCell, "rear_lower"}});
            spokes.insert(spokes.end(), {{"aft_upper", upper, normalAt(upper), 55, fanCell, "tail_upper"},
                                         {"wake", last, wake, 0, fanCell, {}}});
        }
        for (const Spoke& spoke : spokes) {
            if (named(project_.lines, spoke.name) == nullptr) {
                addSpoke(spoke.name, surface_[spoke.index], spoke.start, farPoint(spoke.farAngle));
            }
        }
        for (std::size_t index = 1; index < spokes.size(); ++index) {
            addSector(spokes[index - 1], spokes[index]);
        }
        if (withWake) {
            addSpoke("wake", surface_.back(), wake, farPoint(0));
            addWakeArea("lower", spokes.front());
            addWakeArea("upper", spokes.back());
            addRibbon("wake_upper", Along::X, cellsOfWake * fineness_, tailCell, {});
        }
        addRibbon("front_upper", Along::Y, cellsOutward * fineness_, cellOffWall * chord_ / fineness_, {});
    }

private:
    Point normalAt(std::size_t index) const {
        return leftOf(unit(unit(surface_[index + 1] - surface_[index]) + unit(surface_[index] - surface_[index - 1])));
    }

    std::size_t indexAt(double length, std::size_t least, std::size_t most) const {
        const std::size_t index = std::ranges::lower_bound(lengths_, length) - lengths_.begin();
        return std::max(least, std::min(index, most));
    }

    Point farPoint(double degrees) const {
        const Point offset = farFieldRadius * directionOf(degrees);
        return centre_ + chord_ * Point{std::round(offset.x * 1e3) / 1e3, std::round(offset.y * 1e3) / 1e3};
    }

    /// From the lower shoulder round the nose to the upper one.
    std::vector<Spoke> spokesOfFront() const {
        // The nose's own area reaches to where the surface faces this far from upstream.
        constexpr double noseAngle = 47;
        const auto facesForward = [&](std::size_t index) {
            return -normalAt(index).x > std::cos(noseAngle * radiansPerDegree);
        };
        std::size_t lower = nose_ - (sharp_ ? 0 : 1);
        std::size_t upper = nose_ + (sharp_ ? 0 : 1);
        while (!sharp_ && lower > nose_ / 2 && facesForward(lower)) {
            --lower;
        }
        while (!sharp_ && upper < (nose_ + surface_.size()) / 2 && facesForward(upper)) {
            ++upper;
        }
        const std::size_t below = indexAt(lengths_[lower] - 0.15 * chord_, 2, lower - 1);
        const std::size_t above = indexAt(lengths_[upper] + 0.15 * chord_, upper + 1, surface_.size() - 3);
        const double shoulderCell = cellAtShoulder * chord_ / fineness_;
        const double noseCell =
            sharp_ ? cellAtTail * chord_ / fineness_ / 2
                   : std::min((lengths_[upper] - lengths_[lower]) / (cellsOfFan * fineness_), shoulderCell);
        std::vector<Spoke> spokes{{"shoulder_lower", below, normalAt(below), 255, shoulderCell, "front_lower"}};
        if (sharp_) {
            spokes.push_back({"nose", nose_, normalAt(nose_), 180, noseCell, "front_upper"});
        } else {
            spokes.push_back({"nose_lower", lower, normalAt(lower), 180 + noseAngle, noseCell, "nose"});
            spokes.push_back({"nose_upper", upper, normalAt(upper), 180 - noseAngle, noseCell, "front_upper"});
        }
        spokes.push_back({"shoulder_upper", above, normalAt(above), 105, shoulderCell, "rear_upper"});
        return spokes;
    }

    /// It leaves in the direction `start`, so that cells on the wall are square, and soon turns to its end.
    void addSpoke(const std::string& name, Point from, Point start, Point to) {
        const double bend = 0.3 * chord_;
        const double reach = distance(from, to);
        const Point turning = bend * (start - unit(to - from));
        std::vector<Point> points{from};
        for (int doubling = -2; std::ldexp(bend, doubling + 1) < reach; ++doubling) {
            const double along = std::ldexp(bend, doubling);
            const Point point =
                between(from, to, along / reach) + (1 - std::exp(-along / bend)) * (1 - along / reach) * turning;
            points.push_back({withDigits(point.x, 7), withDigits(point.y, 7)});
        }
        points.push_back(to);
        project_.lines.push_back({Origin(), name, Shape::Spline, points});
    }

    std::string surfacePiece(std::size_t from, std::size_t to) const {
        const std::size_t skipped = sharp_ && from >= nose_ ? nose_ : 0;
        return Text("%1:%2-%3", project_.lines[skipped > 0 ? 1 : 0].name, from - skipped + 1, to - skipped + 1)
            .render();
    }

    void addSector(const Spoke& from, const Spoke& to) {
        const std::string far = "far_" + from.area;
        project_.lines.push_back(
            {Origin(),
             far,
             Shape::Arc,
             {farPoint(from.farAngle), farPoint((from.farAngle + to.farAngle) / 2), farPoint(to.farAngle)}});
        project_.links.back().on.push_back(far);
        project_.areas.push_back(
            {Origin(), from.area, {from.name}, {far}, {to.name}, {surfacePiece(from.index, to.index)}});
        const double length = lengths_[to.index] - lengths_[from.index];
        if (from.cell == to.cell || from.cell + to.cell > length / 2) {
            // These fan out from a short piece of the surface.
            addRibbon(from.area, Along::X, std::max(length / std::min(from.cell, to.cell), cellsOfFan * fineness_), {},
                      {});
            return;
        }
        // The mean size of a geometric series. Behind the shoulder, cells swell before they shrink to the tail.
        const double mean = (to.cell - from.cell) / std::log(to.cell / from.cell);
        const double swollen = std::min(length / 30, cellAtShoulder * chord_) / fineness_;
        addRibbon(from.area, Along::X, length / (from.area.starts_with("rear") ? std::max(mean, swollen) : mean),
                  from.cell, to.cell);
    }

    void addWakeArea(const std::string& hand, const Spoke& tail) {
        const std::string far = "outflow_" + hand;
        const Point corner{farPoint(0).x, farPoint(tail.farAngle).y};
        project_.lines.push_back({Origin(), far, Shape::Polyline, {farPoint(tail.farAngle), corner, farPoint(0)}});
        project_.links.back().on.push_back(far);
        project_.areas.push_back({Origin(), "wake_" + hand, {tail.name}, {far + ":1-2"}, {far + ":2-3"}, {"wake"}});
    }

    /// Counts are multiples of four, which the solver's coarser grids halve evenly.
    void addRibbon(const std::string& area, Along along, double cells, Number first, Number last) {
        const auto tidy = [](Number size) { return size ? Number(withDigits(*size, 3)) : size; };
        project_.grids.front().ribbons.push_back({Origin(),
                                                  area,
                                                  along,
                                                  4 * std::max<std::int64_t>(std::llround(cells / 4), 1),
                                                  tidy(first),
                                                  tidy(last),
                                                  {},
                                                  {}});
    }

    Project& project_;
    double chord_, fineness_;
    bool sharp_;
    std::vector<Point> surface_;
    std::vector<double> lengths_;
    std::size_t nose_ = 0;
    Point centre_;
};

} // namespace

void surroundAirfoil(Project& project, const Airfoil& airfoil, bool withWake, double fineness) {
    AirfoilSurroundings(project, airfoil, fineness).build(withWake);
}

void boxInAirfoil(Project& project, Point leadingEdge, double chord, double fineness) {
    const Point low = leadingEdge - sizesToFarField * Point{chord, chord};
    const Point high = leadingEdge + sizesToFarField * Point{chord, chord};
    Grid& grid = project.grids.front();
    grid.box = {withDigits(low.x, 12), withDigits(low.y, 12), withDigits(high.x, 12), withDigits(high.y, 12)};
    grid.refinement = fineness != 1 ? Number(fineness) : std::nullopt;
    project.links.push_back({Origin(), "foil", LinkKind::Wall, {"foil"}, {}});
    project.links.push_back(
        {Origin(), "far", LinkKind::Farfield, {"box.left", "box.right", "box.bottom", "box.top"}, {}});
}

} // namespace floret
