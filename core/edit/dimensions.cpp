#include "core/edit/dimensions.h"

#include "core/base/names.h"
#include "core/edit/constraints.h"
#include "core/edit/project_tree.h"
#include "core/edit/sketch_view.h"
#include "core/project/parameters.h"
#include "core/table/cell.h"

#include <set>

namespace floret {
namespace {

using Measure = Constraint::Measure;

bool suitsKind(DimensionKind kind, std::size_t count) {
    switch (kind) {
    case DimensionKind::Length:
        return count == 2;
    case DimensionKind::Radius:
        return count == 3;
    case DimensionKind::Angle:
        return count >= 2 && count <= 4;
    default:
        return count == 1 || count == 2;
    }
}

bool isMet(const Dimension& dimension, const std::vector<Point>& corners, double tolerance) {
    constexpr double degrees = 1e-7;
    return std::abs(std::abs(signedMeasureOf(dimension.kind, corners)) - dimension.value.value_or(0)) <=
           (dimension.kind == DimensionKind::Angle ? degrees : tolerance);
}

double sizeOf(const Project& project, const Dimension& dimension) {
    return withDigits(std::abs(signedMeasureOf(dimension.kind, cornersOf(project, dimension))), 11);
}

/// Lists what should hold while the lines of a drawing move, from the most binding down.
class Linkage {
public:
    explicit Linkage(const Project& project) : project_(project), view_(project.lines) {
        std::map<std::pair<double, double>, int> numbers;
        for (const Line& line : project.lines) {
            std::vector<int>& own = cornersOfLines_.emplace_back();
            for (const Point point : line.points) {
                const double grain = 1e2 * view_.tolerance();
                const auto [entry, isNew] =
                    numbers.try_emplace({std::round(point.x / grain), std::round(point.y / grain)}, corners_.size());
                own.push_back(entry->second);
                if (isNew) {
                    corners_.push_back(point);
                }
            }
        }
        for (const Dimension& dimension : project.dimensions) {
            if (dimension.value && !dimension.points.empty()) {
                const std::vector<Point> points = cornersOf(project, dimension);
                Driver& driver =
                    drivers_.emplace_back(Driver{dimension, {}, isMet(dimension, points, view_.tolerance())});
                for (const Point point : points) {
                    driver.corners.push_back(numberOf(point));
                }
            }
        }
    }

    /// Throws Failure.
    std::vector<Line> movedLines() {
        const auto changed = std::ranges::find(drivers_, false, &Driver::met);
        if (changed == drivers_.end()) {
            return project_.lines;
        }
        holdFormulas();
        holdLevelSides();
        holdJoints();
        addDimensions();
        holdArcs();
        holdTheRest();
        const std::vector<Point> moved = meetConstraints(corners_, constraints_, view_.bounds().diagonal());
        const Place place = placeOf("dimension", changed->dimension, "value");
        for (const Driver& driver : drivers_) {
            if (!isMet(driver.dimension, pointsAt(moved, driver.corners), view_.tolerance())) {
                throw Failure(
                    {place,
                     {"The drawing cannot take that value of '%1'.", changed->dimension.name},
                     {"Other dimensions or formulas may fix it already. Delete one, or try a nearer value."}});
            }
        }
        std::vector<Line> lines = project_.lines;
        for (std::size_t line = 0; line < lines.size(); ++line) {
            const Polyline& old = project_.lines[line].points;
            const Polyline now = pointsAt(moved, cornersOfLines_[line]);
            for (std::size_t index = 0; index < now.size(); ++index) {
                if (index > 0 && lines[line].shape == Shape::Polyline &&
                    dot(now[index] - now[index - 1], old[index] - old[index - 1]) < 0) {
                    throw Failure({place,
                                   {"That value of '%1' would turn a side of '%2' over.", changed->dimension.name,
                                    lines[line].name},
                                   {"Change the dimensions next to it first."}});
                }
                const Point tidy = view_.tidied(now[index]);
                const auto kept = [&](double before, double after) {
                    return std::abs(after - before) < 1e-2 * view_.tolerance() ? before : after;
                };
                lines[line].points[index] = {kept(old[index].x, tidy.x), kept(old[index].y, tidy.y)};
            }
        }
        return lines;
    }

private:
    struct Driver {
        const Dimension& dimension;
        std::vector<int> corners;
        bool met;
    };

    int numberOf(Point point) const {
        return static_cast<int>(
            std::ranges::min_element(corners_, {}, [&](Point own) { return distance(own, point); }) - corners_.begin());
    }

    static Polyline pointsAt(const Polyline& all, const std::vector<int>& numbers) {
        Polyline points;
        std::ranges::transform(numbers, std::back_inserter(points), [&](int number) { return all[number]; });
        return points;
    }

    void hold(const std::vector<int>& numbers, const Measure& measure, bool wish = false) {
        constraints_.push_back({numbers, measure, measure(pointsAt(corners_, numbers)), wish});
    }

    void holdCoordinate(int corner, double Point::*axis, bool wish) {
        hold(
            {corner}, [axis](const Polyline& at) { return at[0].*axis; }, wish);
    }

    void holdCorner(int corner) {
        holdCoordinate(corner, &Point::x, true);
        holdCoordinate(corner, &Point::y, true);
    }

    void holdFormulas() {
        for (std::size_t line = 0; line < project_.lines.size(); ++line) {
            Polyline points = project_.lines[line].points;
            for (const auto& [index, formula] : formulasOf(project_.lines[line].origin, "points", &points)) {
                holdCoordinate(cornersOfLines_[line][index / 2], index % 2 == 0 ? &Point::x : &Point::y, false);
            }
        }
    }

    /// The second leg of an angle must be free to turn.
    bool turnsWithAngle(int from, int to) const {
        return std::ranges::any_of(drivers_, [&](const Driver& driver) {
            return driver.dimension.kind == DimensionKind::Angle &&
                   std::minmax(from, to) == std::minmax(driver.corners.back(), driver.corners.end()[-2]);
        });
    }

    void holdLevelSides() {
        for (const Stretch& span : view_.spans()) {
            const int from = cornersOfLines_[span.line][span.first];
            const int to = cornersOfLines_[span.line][span.last];
            for (double Point::*axis : {&Point::x, &Point::y}) {
                if (view_.span(span).isStraight() && !turnsWithAngle(from, to) &&
                    std::abs(corners_[to].*axis - corners_[from].*axis) <= view_.tolerance()) {
                    hold({from, to}, [axis](const Polyline& at) { return at[1].*axis - at[0].*axis; });
                }
            }
        }
    }

    /// The direction in which a straight side or an arc leaves the first of its corners.
    static Point directionAlong(const Point* at, std::size_t count) {
        return count == 2 ? at[1] - at[0] : tangentThrough(at[0], at[1], at[2]);
    }

    void holdJoints() {
        std::map<int, std::vector<std::vector<int>>> leaving;
        const auto addSide = [&](const std::vector<int>& side) {
            leaving[side.front()].push_back(side);
            leaving[side.back()].emplace_back(side.rbegin(), side.rend());
        };
        for (const Stretch& span : view_.spans()) {
            const std::vector<int>& own = cornersOfLines_[span.line];
            if (view_.span(span).isStraight()) {
                addSide({own[span.first], own[span.last]});
            } else if (isArc(project_.lines[span.line]) && span.first == 0) {
                addSide(own);
            }
        }
        for (const auto& [corner, sides] : leaving) {
            for (auto first = sides.begin(); first != sides.end(); ++first) {
                std::for_each(first + 1, sides.end(),
                              [&](const std::vector<int>& second) { holdIfSmooth(*first, second); });
            }
        }
    }

    void holdIfSmooth(const std::vector<int>& first, const std::vector<int>& second) {
        std::vector<int> both = first;
        both.insert(both.end(), second.begin(), second.end());
        const Measure kink = [count = first.size()](const Polyline& at) {
            return turn(-1 * directionAlong(at.data(), count), directionAlong(&at[count], at.size() - count));
        };
        // Arcs from other programs are tangent to a few digits only. A curve of many straight sides is not one side.
        const bool straight = both.size() == 4;
        if (std::abs(kink(pointsAt(corners_, both))) < (straight ? 1e-7 : 5e-3)) {
            hold(both, kink);
            smoothJoints_.insert(first.front());
        }
    }

    void addDimensions() {
        for (const Driver& driver : drivers_) {
            const Measure measure = [kind = driver.dimension.kind](const Polyline& at) {
                return signedMeasureOf(kind, at);
            };
            const double now = measure(pointsAt(corners_, driver.corners));
            constraints_.push_back(
                {driver.corners, measure, std::copysign(driver.dimension.value.value_or(0), now + 0.0)});
        }
    }

    void holdArcs() {
        for (std::size_t line = 0; line < project_.lines.size(); ++line) {
            if (isArc(project_.lines[line])) {
                middles_.insert(cornersOfLines_[line][1]);
                hold(
                    cornersOfLines_[line],
                    [](const Polyline& at) { return std::log(distance(at[0], at[1]) / distance(at[1], at[2])); }, true);
                const bool rounds = smoothJoints_.contains(cornersOfLines_[line][0]) &&
                                    smoothJoints_.contains(cornersOfLines_[line][2]);
                if (rounds) {
                    hold(
                        cornersOfLines_[line], [](const Polyline& at) { return curvatureThrough(at[0], at[1], at[2]); },
                        true);
                }
            }
        }
    }

    /// What lies on an axis stays there. A changed dimension moves its later points, and an arc keeps its centre.
    void holdTheRest() {
        std::set<int> free = middles_;
        for (int corner = 0; corner < std::ssize(corners_); ++corner) {
            for (double Point::*axis : {&Point::x, &Point::y}) {
                if (corners_[corner].*axis == 0 && !middles_.contains(corner) && !smoothJoints_.contains(corner)) {
                    holdCoordinate(corner, axis, true);
                }
            }
        }
        for (const Driver& driver : drivers_) {
            const bool radius = driver.dimension.kind == DimensionKind::Radius;
            for (std::size_t index = 0; !driver.met && index < driver.corners.size(); ++index) {
                if (radius ? smoothJoints_.contains(driver.corners[index]) : index + 1 == driver.corners.size()) {
                    free.insert(driver.corners[index]);
                } else if (!middles_.contains(driver.corners[index])) {
                    holdCorner(driver.corners[index]);
                }
            }
        }
        for (int corner = 0; corner < std::ssize(corners_); ++corner) {
            if (!free.contains(corner) && !smoothJoints_.contains(corner)) {
                holdCorner(corner);
            }
        }
        for (const Driver& driver : drivers_) {
            for (double Point::*axis : {&Point::x, &Point::y}) {
                if (!driver.met && driver.dimension.kind == DimensionKind::Radius) {
                    hold(
                        driver.corners, [axis](const Polyline& at) { return centreThrough(at[0], at[1], at[2]).*axis; },
                        true);
                }
            }
        }
    }

    const Project& project_;
    SketchView view_;
    /// Points that coincide are one corner.
    Polyline corners_;
    std::vector<std::vector<int>> cornersOfLines_;
    std::vector<Driver> drivers_;
    std::set<int> smoothJoints_, middles_;
    std::vector<Constraint> constraints_;
};

} // namespace

std::vector<Point> cornersOf(const Project& project, const Dimension& dimension) {
    const Place place = placeOf("dimension", dimension, "points");
    if (!suitsKind(dimension.kind, dimension.points.size())) {
        throw Failure({place,
                       {"It has the wrong count of points."},
                       {"A length has two, x and y have one or two, a radius has three, and an angle two to four."}});
    }
    std::vector<Point> corners;
    for (const std::string& point : dimension.points) {
        try {
            corners.push_back(pointCalled(project.lines, point));
        } catch (const Failure& failure) {
            throw Failure({place,
                           {"The dimension '%1' has lost a point. %2", dimension.name, failure.problem().what},
                           failure.problem().cure});
        }
    }
    return corners;
}

double signedMeasureOf(DimensionKind kind, const std::vector<Point>& corners) {
    const Point span = corners.back() - (corners.size() > 1 ? corners.end()[-2] : Point());
    switch (kind) {
    case DimensionKind::Length:
        return length(span);
    case DimensionKind::AlongX:
        return span.x;
    case DimensionKind::AlongY:
        return span.y;
    case DimensionKind::Radius:
        return 1 / curvatureThrough(corners[0], corners[1], corners[2]);
    case DimensionKind::Angle:
        break;
    }
    const Point from = corners.size() == 2   ? Point{1, 0}
                       : corners.size() == 3 ? corners[0] - corners[1]
                                             : corners[1] - corners[0];
    return turn(from, span) / radiansPerDegree;
}

void followDimensions(Project& project) {
    if (project.dimensions.empty()) {
        return;
    }
    try {
        project.lines = Linkage(project).movedLines();
    } catch (const Failure&) {
        // Where the later point of a distance has no room, the earlier one may have.
        Project turned = project;
        for (Dimension& dimension : turned.dimensions) {
            if (dimension.points.size() == 2 && dimension.kind != DimensionKind::Angle) {
                std::ranges::reverse(dimension.points);
            }
        }
        project.lines = Linkage(turned).movedLines();
    }
}

void remeasureDimensions(Project& project) {
    for (Dimension& dimension : project.dimensions) {
        if (formulasOf(dimension.origin, "value", &dimension.value).empty()) {
            dimension.value = sizeOf(project, dimension);
        }
    }
}

void handDimensionsOn(Project& project, Point corner, const std::array<Point, 2>& heirs) {
    const double tolerance = SketchView(project.lines).tolerance();
    for (Dimension& dimension : project.dimensions) {
        Polyline old = cornersOf(project, dimension);
        const auto goes = [&](Point point) { return distance(point, corner) <= tolerance; };
        if (std::ranges::none_of(old, goes)) {
            continue;
        }
        if (dimension.kind == DimensionKind::Angle && old.size() == 3) {
            old = {old[1], old[0], old[1], old[2]};
        }
        // A level side that ended at the corner is now measured along x, to the far end of what replaces it.
        const std::vector<DimensionKind> kinds = dimension.kind == DimensionKind::Length
                                                     ? std::vector{DimensionKind::AlongX, DimensionKind::AlongY}
                                                     : std::vector{dimension.kind};
        const auto tryOut = [&](DimensionKind kind, unsigned choices) {
            Dimension trial = dimension;
            Polyline points = old;
            trial.kind = kind;
            trial.points.clear();
            for (std::size_t index = 0; index < points.size(); ++index) {
                points[index] = goes(points[index]) ? heirs[choices >> index & 1U] : points[index];
                trial.points.push_back(nameOfPoint(project.lines, points[index], tolerance));
            }
            dimension = isMet(trial, points, 1e2 * tolerance) ? trial : dimension;
        };
        for (const DimensionKind kind : kinds) {
            for (unsigned choices = 0; choices < 1U << old.size(); ++choices) {
                tryOut(kind, choices);
            }
        }
    }
}

std::string addDimension(Project& project, DimensionKind kind, const std::vector<Point>& corners) {
    const double tolerance = SketchView(project.lines).tolerance();
    Dimension dimension{Origin(), freshName(project.dimensions, wordFor(kind)), kind, {}, {}};
    for (const Point corner : corners) {
        dimension.points.push_back(nameOfPoint(project.lines, corner, tolerance));
    }
    const double value = sizeOf(project, dimension);
    Project trial = project;
    trial.dimensions.push_back(dimension);
    // Some measures, such as the radius of a half circle, can change only one way.
    const auto canTake = [&](double factor) {
        trial.dimensions.back().value = factor * value + 1e4 * tolerance;
        try {
            Linkage(trial).movedLines();
        } catch (const Failure&) {
            return false;
        }
        return true;
    };
    if (!canTake(1.001) && !canTake(0.999)) {
        throw Failure({}, {"Other dimensions or formulas fix this one already."},
                      {"Delete one of them first, or use Measure."});
    }
    dimension.value = value;
    project.dimensions.push_back(dimension);
    return dimension.name;
}

void setDimension(Project& project, const std::string& name, std::string_view text, const Words& workingUnits) {
    Dimension& dimension = *std::ranges::find(project.dimensions, name, &Dimension::name);
    const auto assign = [&](Number& value, Origin& origin, std::string_view typed) {
        Entry{{"value", "", dimension.unit(), notNegative}, &value, {}, &origin, &project.parameters, workingUnits}
            .assign(typed);
        if (!value) {
            throw Failure({}, {"A value is missing."}, {"Type a number or an expression."});
        }
    };
    if (const std::size_t sign = text.find('='); sign != std::string_view::npos) {
        const std::string parameter(trimmed(text.substr(0, sign)));
        checkParameterName(parameter);
        if (named(project.parameters, parameter) == nullptr) {
            project.parameters.push_back({Origin(), parameter, 0, dimension.unit(), {}});
        }
        Parameter& own = *std::ranges::find(project.parameters, parameter, &Parameter::name);
        assign(own.value, own.origin, text.substr(sign + 1));
        text = text.substr(0, sign);
    }
    assign(dimension.value, dimension.origin, trimmed(text));
}

} // namespace floret
