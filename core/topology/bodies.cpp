#include "core/topology/bodies.h"

#include "core/geometry/blade_profile.h"
#include "core/project/project.h"

namespace floret {
namespace {

std::vector<Point> outlineOfCircle(Point centre, double radius) {
    // The chords then turn by a tenth of a degree, which no pressure shows.
    constexpr int chords = 3600;
    std::vector<Point> points(chords + 1);
    for (int index = 0; index <= chords; ++index) {
        points[index] = centre + radius * directionOf(360.0 * (index % chords) / chords);
    }
    return points;
}

/// A few points are a polygon. More are a spline, which is broken where they turn back sharply, and at ridges.
std::vector<Point> sectionThrough(std::vector<Point> points) {
    constexpr std::size_t fewestOfSpline = 12;
    constexpr double sharpTurn = 110 * radiansPerDegree;
    constexpr int samples = 24;
    constexpr double sameWithin = 1e-9; // chords
    points.erase(std::unique(points.begin(), points.end(),
                             [](Point first, Point second) { return distance(first, second) <= sameWithin; }),
                 points.end());
    if (points.size() < fewestOfSpline) {
        return points;
    }
    std::vector<Point> dense{points.front()};
    std::vector<Point> stretch{points.front()};
    for (std::size_t index = 1; index < points.size(); ++index) {
        stretch.push_back(points[index]);
        if (index + 1 < points.size() &&
            std::abs(turn(points[index] - points[index - 1], points[index + 1] - points[index])) < sharpTurn) {
            continue;
        }
        // A spline whose ends meet would round off the trailing edge.
        if (stretch.back() == stretch.front()) {
            stretch.back().x += 2 * sameWithin;
        }
        for (const Span& span : spansOfSection(stretch, sameWithin / 10)) {
            for (int sample = 1; sample <= samples; ++sample) {
                dense.push_back(span.at(span.length() * sample / samples));
            }
        }
        dense.back() = points[index];
        stretch = {points[index]};
    }
    return dense;
}

std::vector<Point> outlineOfAirfoil(const Body& body, Problems& problems) {
    std::vector<Point> points;
    if (body.naca.empty()) {
        points = sectionThrough(body.section);
    } else if (const std::optional<BladeProfile> profile = nacaProfile(body.naca)) {
        points.assign(profile->upper.rbegin(), profile->upper.rend());
        points.insert(points.end(), profile->lower.begin() + 1, profile->lower.end());
    } else {
        problems.error(placeOf("body", body, "naca"), {"'%1' is not a NACA section.", body.naca},
                       {"Give four digits such as \"2412\", or five such as \"23012\"."});
        return {};
    }
    if (points.back() != points.front()) {
        points.push_back(points.front());
    }
    if (points.size() < 4) {
        problems.error(placeOf("body", body, "section"), {"The section has too few points."},
                       {"Give three or more, in their order round it."});
        return {};
    }
    const Point along = body.chord.value_or(1) * directionOf(-body.angleOfAttack.value_or(0));
    for (Point& point : points) {
        point = body.leadingEdge.value_or(Point()) + point.x * along + point.y * Point{-along.y, along.x};
    }
    return points;
}

} // namespace

std::string sideName(const std::string& name, Side side) {
    constexpr std::array endings{".left", ".right", ".bottom", ".top"};
    return name + endings[side];
}

bool namesOutline(const std::string& piece, const std::string& body) {
    return piece == body || std::ranges::any_of(allSides, [&](Side side) { return piece == sideName(body, side); });
}

std::optional<Bounds> boundsOfBox(const std::vector<double>& box) {
    if (box.size() != 4) {
        return std::nullopt;
    }
    Bounds bounds;
    bounds.include({box[0], box[1]});
    bounds.include({box[2], box[3]});
    return bounds;
}

std::vector<Point> outlineOfRectangle(const Bounds& bounds) {
    const auto& [low, high] = bounds;
    return {low, {high.x, low.y}, high, {low.x, high.y}, low};
}

std::vector<Point> outlineOf(const Body& body, Problems& problems) {
    if (body.origin.faulty) {
        return {};
    }
    const std::array absent{body.box.empty(), body.circle.empty(), body.naca.empty(), body.section.empty()};
    const bool one = std::ranges::count(absent, false) == 1;
    if (one && body.box.empty() && body.circle.empty()) {
        return outlineOfAirfoil(body, problems);
    }
    if (one && (body.leadingEdge || body.chord || body.angleOfAttack)) {
        problems.error(placeOf("body", body), {"Only an airfoil has a leading edge, a chord and an angle of attack."},
                       {"Remove those keys."});
        return {};
    }
    if (const std::optional<Bounds> box = boundsOfBox(body.box);
        one && box && box->low.x < box->high.x && box->low.y < box->high.y) {
        return outlineOfRectangle(*box);
    }
    if (one && body.circle.size() == 3 && body.circle[2] > 0) {
        return outlineOfCircle({body.circle[0], body.circle[1]}, body.circle[2]);
    }
    problems.error(placeOf("body", body), {"It needs one shape, with a size."},
                   {"Give box = [x0, y0, x1, y1], circle = [x, y, radius], naca = \"2412\", or a section."});
    return {};
}

std::vector<std::string> outlineNames(const Project& project) {
    std::vector<std::string> names;
    const auto add = [&](const std::string& name, bool hasSides) {
        names.push_back(name);
        for (std::size_t side = 0; hasSides && side < allSides.size(); ++side) {
            names.push_back(sideName(name, allSides[side]));
        }
    };
    for (const Body& body : project.bodies) {
        add(body.name, !body.box.empty());
    }
    if (std::ranges::any_of(project.grids,
                            [&](const Grid& grid) { return meshingOf(project, grid) != Meshing::Areas; })) {
        add(boxName, true);
    }
    // A line keeps its name.
    std::erase_if(names, [&](const std::string& name) { return named(project.lines, name) != nullptr; });
    return names;
}

Meshing meshingOf(const Project& project, const Grid& grid) {
    if (grid.kind == GridKind::Cartesian || grid.kind == GridKind::Outlines) {
        return grid.kind == GridKind::Cartesian ? Meshing::Cartesian : Meshing::Outlines;
    }
    if (!project.areas.empty() && project.bodies.empty() && grid.box.empty()) {
        return Meshing::Areas;
    }
    // These two settings have a meaning only on a lattice.
    const bool needsLattice = grid.cellHeight || std::ranges::any_of(project.cases, [](const Case& flowCase) {
                                  return !flowCase.hyperflow.file.empty();
                              });
    return grid.kind == GridKind::Auto && needsLattice ? Meshing::Cartesian : Meshing::Outlines;
}

} // namespace floret
