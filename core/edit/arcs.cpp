#include "core/edit/arcs.h"

#include "core/edit/dimensions.h"
#include "core/geometry/rotation.h"
#include "core/project/project.h"

namespace floret {
namespace {

using Legs = std::array<SketchView::Leg, 2>;

Legs legsOfCorner(const SketchView& view, Point corner) {
    constexpr double leastSine = 1e-3;
    const std::vector<SketchView::Leg> legs = view.legsAt(corner);
    if (legs.size() != 2 || std::abs(cross(legs[0].carrier.tangent, legs[1].carrier.tangent)) < leastSine) {
        throw Failure({}, {"This is not a corner of two sides."}, {"Click where exactly two sides meet at an angle."});
    }
    return {legs[0], legs[1]};
}

[[noreturn]] void failToFit() {
    throw Failure({}, {"It does not fit on the sides of this corner."}, {"Give a smaller size."});
}

/// The point of a leg that is so far from its corner.
Point pointOnLeg(const SketchView& view, const SketchView::Leg& leg, double along) {
    const Span& span = view.span(leg.span);
    if (!(along > 1e3 * view.tolerance() && along <= span.length() + view.tolerance())) {
        failToFit();
    }
    return view.tidied(span.at(leg.forward ? along : span.length() - along));
}

bool liesInOpening(const Project& project, int line) {
    return std::ranges::any_of(project.links, [&](const Link& link) {
        return link.kind != LinkKind::Wall &&
               std::ranges::count(stretchesOf(project.lines, link.on), line, &Stretch::line) > 0;
    });
}

/// Puts a line through `points` in place of the two stubs between its ends and the corner.
std::string cutCorner(Project& project, Point corner, const Polyline& points) {
    for (const Point place : {points.front(), points.back(), corner}) {
        breakLinesAt(project, place);
    }
    handDimensionsOn(project, corner, {points.front(), points.back()});
    const Legs stubs = legsOfCorner(SketchView(project.lines), corner);
    // The new line takes the place of one stub in its area and its link. An opening must not grow by it.
    const int kept = liesInOpening(project, stubs[0].span.line) ? 1 : 0;
    std::string name = project.lines[stubs[kept].span.line].name;
    const std::string other = project.lines[stubs[1 - kept].span.line].name;
    reshapeLine(project, stubs[kept].span.line, points, points.size() == 3 ? Shape::Arc : Shape::Polyline);
    removeLines(project, {other});
    return name;
}

} // namespace

Polyline tangentArc(Point from, Point direction, Point to) {
    constexpr double leastTurn = 1e-6;
    const double halfSweep = turn(direction, to - from);
    if (std::abs(halfSweep) > std::numbers::pi - 1e-3 || from == to) {
        throw Failure({}, {"No arc leads there."}, {"Choose an end that is not straight behind the start."});
    }
    if (std::abs(halfSweep) < leastTurn) {
        return {from, to};
    }
    return {from, from + distance(from, to) / (2 * std::cos(halfSweep / 2)) * rotated(unit(direction), halfSweep / 2),
            to};
}

Polyline arcOfRadius(Point from, Point to, double radius, Point towards) {
    const double sine = distance(from, to) / (2 * radius);
    if (!(sine > 0 && sine < 1 + 1e-9)) {
        throw Failure({}, {"The radius is too small for these ends."}, {"Give at least half of their distance."});
    }
    const double halfSweep = std::copysign(std::asin(std::min(sine, 1.0)), cross(to - from, towards - from));
    return tangentArc(from, rotated(to - from, halfSweep), to);
}

std::array<Polyline, 2> circleThrough(Point centre, Point onRim) {
    const Point ray = onRim - centre;
    const Point across{-ray.y, ray.x};
    return {Polyline{onRim, centre + across, centre - ray}, Polyline{centre - ray, centre - across, onRim}};
}

std::string filletCorner(Project& project, Point corner, double radius) {
    const SketchView view(project.lines);
    const auto [first, second] = legsOfCorner(view, corner);
    const double offset = std::copysign(radius, cross(first.carrier.tangent, second.carrier.tangent));
    const std::optional<Point> centre = meetingOf(first.carrier, offset, second.carrier, -offset);
    if (!centre) {
        failToFit();
    }
    const Point from = pointOnLeg(view, first, first.carrier.lengthTo(*centre));
    const Point to = pointOnLeg(view, second, second.carrier.lengthTo(*centre));
    return cutCorner(project, corner,
                     {from, view.tidied(*centre + radius * unit(between(from, to, 0.5) - *centre)), to});
}

std::string chamferCorner(Project& project, Point corner, double setback) {
    const SketchView view(project.lines);
    const auto [first, second] = legsOfCorner(view, corner);
    return cutCorner(project, corner, {pointOnLeg(view, first, setback), pointOnLeg(view, second, setback)});
}

} // namespace floret
