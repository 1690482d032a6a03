#include "core/edit/trimming.h"

#include "core/base/roots.h"
#include "core/edit/project_tree.h"
#include "core/edit/regions.h"
#include "core/fitting/arrangement.h"

namespace floret {
namespace {

/// The leg by which the same side goes on beyond an end of a span.
std::optional<SketchView::Leg> legBeyond(const SketchView& view, Stretch span, Point end) {
    const std::vector<SketchView::Leg> legs = view.legsAt(end);
    if (legs.size() != 2) {
        return std::nullopt;
    }
    const SketchView::Leg& back = legs[legs[0].span == span ? 0 : 1];
    const SketchView::Leg& on = legs[legs[0].span == span ? 1 : 0];
    const bool sameCircle =
        std::abs(on.carrier.curvature + back.carrier.curvature) < 1e-6 * std::abs(on.carrier.curvature);
    const bool smooth = std::abs(turn(-1 * back.carrier.tangent, on.carrier.tangent)) < turnOfCorner;
    return smooth && (on.span.line == span.line || sameCircle) ? std::optional(on) : std::nullopt;
}

Point endOfSpan(const SketchView& view, Stretch span, bool last) {
    return view.lines()[span.line].points[last ? span.last : span.first];
}

std::vector<Point> crossingsWith(const Carrier& carrier, const Span& span, double tolerance) {
    constexpr int samples = 24;
    const auto offsetAt = [&](double along) { return carrier.offsetOf(span.at(along)); };
    std::vector<Point> crossings;
    for (int sample = 0; sample <= samples; ++sample) {
        const double along = span.length() * sample / samples;
        const double next = span.length() * (sample + 1) / samples;
        if (std::abs(offsetAt(along)) <= tolerance) {
            crossings.push_back(span.at(along));
        } else if (sample < samples && offsetAt(along) * offsetAt(next) < 0) {
            crossings.push_back(span.at(rootBetween(offsetAt, along, next)));
        }
    }
    return crossings;
}

/// For each line, 1 or -1, so that lines which meet run the same way; and a closed chain clockwise.
std::vector<int> sensesOf(const SketchView& view) {
    std::vector<int> senses(view.lines().size());
    for (int first = 0; first < std::ssize(senses); ++first) {
        if (senses[first] != 0) {
            continue;
        }
        senses[first] = 1;
        std::vector<int> chain{first};
        Polyline round;
        for (const bool downstream : {true, false}) {
            for (int line = first; line >= 0;) {
                Polyline points = view.polyline(line);
                if ((senses[line] > 0) != downstream) {
                    std::ranges::reverse(points);
                }
                round.insert(round.end(), points.begin(), downstream ? points.end() : points.begin());
                line = -1;
                for (const SketchView::Leg& leg : view.legsAt(points.back())) {
                    if (line < 0 && senses[leg.span.line] == 0) {
                        chain.push_back(line = leg.span.line);
                        senses[line] = leg.forward == downstream ? 1 : -1;
                    }
                }
            }
        }
        if (!round.empty() && distance(round.front(), round.back()) <= view.tolerance() && areaWithin(round) > 0) {
            std::ranges::for_each(chain, [&](int line) { senses[line] = -senses[line]; });
        }
    }
    return senses;
}

[[noreturn]] void failToOffset() {
    throw Failure({}, {"The copy would fold over."}, {"Give a smaller distance, or one to the other side."});
}

Point offsetPoint(const SketchView& view, const std::vector<int>& senses, int line, Point point, double gap) {
    constexpr double leastSine = 1e-4;
    const std::vector<SketchView::Leg> legs = view.legsAt(point);
    const auto offsetFrom = [&](const SketchView::Leg& leg) {
        return senses[leg.span.line] * (leg.forward ? gap : -gap);
    };
    if (legs.size() == 2 && std::abs(cross(legs[0].carrier.tangent, legs[1].carrier.tangent)) > leastSine) {
        const auto mitre = meetingOf(legs[0].carrier, offsetFrom(legs[0]), legs[1].carrier, offsetFrom(legs[1]));
        if (!mitre) {
            failToOffset();
        }
        return *mitre;
    }
    const auto own = std::ranges::find_if(legs, [&](const SketchView::Leg& leg) { return leg.span.line == line; });
    return point + offsetFrom(*own) * own->carrier.normalAt(point);
}

} // namespace

std::vector<Stretch> spansTrimmedWith(const SketchView& view, Stretch span) {
    std::vector<Stretch> spans{span};
    for (const bool forward : {true, false}) {
        std::optional<SketchView::Leg> leg = legBeyond(view, span, endOfSpan(view, span, forward));
        for (; leg && std::ranges::count(spans, leg->span) == 0;
             leg = legBeyond(view, leg->span, endOfSpan(view, leg->span, leg->forward))) {
            spans.push_back(leg->span);
        }
    }
    return spans;
}

void trimAt(Project& project, Point place) {
    joinLines(project);
    const SketchView view(project.lines);
    const std::optional<SketchView::Hit> hit = view.spanNear(place, HUGE_VAL);
    const std::vector<Stretch> spans = hit ? spansTrimmedWith(view, hit->place) : std::vector<Stretch>();
    for (const Stretch& span : spans) {
        for (const bool last : {false, true}) {
            if (const Point end = endOfSpan(view, span, last); !legBeyond(view, span, end)) {
                breakLinesAt(project, end);
            }
        }
    }
    const SketchView broken(project.lines);
    LineSet names;
    for (const Stretch& span : spans) {
        if (const auto own = broken.spanNear(view.span(span).at(view.span(span).length() / 2), HUGE_VAL)) {
            names.insert(project.lines[own->place.line].name);
        }
    }
    removeLines(project, names);
}

void extendEnd(Project& project, Point end) {
    const SketchView view(project.lines);
    const std::vector<SketchView::Leg> legs = view.legsAt(end);
    if (legs.size() != 1) {
        throw Failure({}, {"This end is not loose."}, {"Click near an end that is ringed in red."});
    }
    const Line line = project.lines[legs[0].span.line];
    const bool keepsShape = line.shape == Shape::Polyline || isArc(line);
    const Carrier ahead{end, -1 * legs[0].carrier.tangent, keepsShape ? -legs[0].carrier.curvature : 0};
    double nearest = HUGE_VAL;
    for (const Stretch& span : view.spans()) {
        const bool alongItself = span == legs[0].span || (isArc(line) && span.line == legs[0].span.line);
        for (const Point crossing :
             alongItself ? Polyline() : crossingsWith(ahead, view.span(span), view.tolerance())) {
            if (const double along = ahead.lengthTo(crossing); along > 1e3 * view.tolerance()) {
                nearest = std::min(nearest, along);
            }
        }
    }
    const double roomOnCircle =
        isArc(line) ? ahead.lengthTo(legs[0].forward ? line.points.back() : line.points.front()) : HUGE_VAL;
    if (!(nearest < roomOnCircle - view.tolerance())) {
        throw Failure({}, {"No line lies ahead of this end."}, {"Draw the line that it should reach first."});
    }
    const Point target = view.tidied(ahead.at(nearest));
    if (keepsShape) {
        moveCorners(project, {end}, [&](Point) { return target; });
        joinLines(project, line.name);
    } else {
        addLine(project, {end, target});
    }
}

LineSet offsetLines(Project& project, const LineSet& names, double gap) {
    std::vector<Line> chosen = project.lines;
    std::erase_if(chosen,
                  [&](const Line& line) { return !names.contains(line.name) || SketchView({line}).spans().empty(); });
    const SketchView view(chosen);
    const std::vector<int> senses = sensesOf(view);
    LineSet copies;
    for (int line = 0; line < std::ssize(chosen); ++line) {
        const Polyline& old = chosen[line].points;
        Polyline points;
        for (std::size_t index = 0; index < old.size(); ++index) {
            points.push_back(view.tidied(offsetPoint(view, senses, line, old[index], gap)));
            if (index > 0 && !(dot(points[index] - points[index - 1], old[index] - old[index - 1]) > 0)) {
                failToOffset();
            }
        }
        const std::string name = freshName(project.lines, "line");
        project.lines.push_back({Origin(), name, chosen[line].shape, std::move(points)});
        copies.insert(name);
    }
    return copies;
}

} // namespace floret
