#include "core/edit/regions.h"

#include "core/edit/project_tree.h"
#include "core/edit/references.h"
#include "core/edit/sketch.h"
#include "core/topology/outline.h"

#include <numeric>

namespace floret {
namespace {

/// A span, as one step of a walk round a region.
struct Step {
    Stretch span;
    Edge edge;
};

/// Anticlockwise.
struct Loop {
    std::vector<Step> steps;
    Polyline polygon;
    double area = 0;
    Point inside;
};

std::vector<Step> stepsOf(const SketchView& view) {
    std::vector<Point> vertices;
    const auto vertexAt = [&](Point point) {
        const auto found = std::ranges::find_if(
            vertices, [&](Point other) { return distance(point, other) <= 1e3 * view.tolerance(); });
        const auto index = static_cast<int>(found - vertices.begin());
        if (found == vertices.end()) {
            vertices.push_back(point);
        }
        return index;
    };
    std::vector<Step> steps;
    for (const Stretch& stretch : view.spans()) {
        const Span& span = view.span(stretch);
        const Edge edge{span, 0, span.length(), vertexAt(span.at(0)), vertexAt(span.at(HUGE_VAL))};
        const auto same = [&](const Step& step) {
            return step.edge.startVertex == edge.startVertex && step.edge.endVertex == edge.endVertex &&
                   distance(step.edge.at(step.edge.length() / 2), span.at(span.length() / 2)) <= 1e3 * view.tolerance();
        };
        if (std::ranges::none_of(steps, same)) {
            steps.insert(steps.end(), {{stretch, edge}, {stretch, edge.reversed()}});
        }
    }
    // A line with a loose end bounds nothing.
    for (std::size_t count = 0; count != steps.size();) {
        count = steps.size();
        std::map<int, int> leaving;
        std::ranges::for_each(steps, [&](const Step& step) { ++leaving[step.edge.startVertex]; });
        std::erase_if(steps, [&](const Step& step) {
            return leaving[step.edge.startVertex] < 2 || leaving[step.edge.endVertex] < 2;
        });
    }
    return steps;
}

/// The closed regions of a drawing, smallest first. Each is found by turning as far left as possible.
std::vector<Loop> loopsOf(const Project& project) {
    const SketchView view(project.lines);
    const std::vector<Step> steps = stepsOf(view);
    std::vector<bool> walked(steps.size());
    std::vector<Loop> loops;
    for (std::size_t first = 0; first < steps.size(); ++first) {
        Loop loop;
        Path path;
        for (std::size_t step = first; !walked[step];) {
            walked[step] = true;
            loop.steps.push_back(steps[step]);
            path.append(steps[step].edge);
            // Short chords, not tangents, tell apart two curves that leave a point together.
            const Edge arriving = steps[step].edge.reversed();
            const auto chord = [](const Edge& edge) { return edge.at(1e-3 * edge.length()) - edge.at(0); };
            double best = -HUGE_VAL;
            for (std::size_t next = 0, back = step ^ 1; next < steps.size(); ++next) {
                const double left = turn(-1 * chord(arriving), chord(steps[next].edge));
                if (steps[next].edge.startVertex == arriving.startVertex && next != back && left > best) {
                    best = left;
                    step = next;
                }
            }
        }
        if (loop.steps.empty()) {
            continue;
        }
        loop.polygon = path.samples();
        for (std::size_t index = 1; index < loop.polygon.size(); ++index) {
            loop.area += cross(loop.polygon[index - 1] - loop.polygon[0], loop.polygon[index] - loop.polygon[0]) / 2;
        }
        const Point along = loop.polygon[1] - loop.polygon[0];
        loop.inside = loop.polygon[0] + 0.5 * along + 1e3 * view.tolerance() * inwardOf(Bottom, unit(along));
        if (loop.area > view.tolerance() * path.length()) {
            loops.push_back(std::move(loop));
        }
    }
    std::ranges::stable_sort(loops, {}, &Loop::area);
    return loops;
}

std::optional<Loop> loopAt(const std::vector<Loop>& loops, Point inside) {
    const auto found = std::ranges::find_if(loops, [&](const Loop& loop) { return encloses(loop.polygon, inside); });
    return found != loops.end() ? std::optional(*found) : std::nullopt;
}

std::map<std::string, Outline> outlinesOf(const Project& project) {
    Problems reportedElsewhere;
    const LineGraph drawing(project, reportedElsewhere);
    std::map<std::string, Outline> outlines;
    for (const Area& area : project.areas) {
        if (std::optional<Outline> outline = outlineOf(area, drawing, reportedElsewhere)) {
            outlines.emplace(area.name, std::move(*outline));
        }
    }
    return outlines;
}

/// `corners` are the steps, in order, with which the bottom, right, top and left sides start.
void setSides(const Project& project, Area& area, const std::vector<Step>& steps,
              const std::array<std::size_t, 4>& corners) {
    const std::array sides{&area.bottom, &area.right, &area.top, &area.left};
    for (std::size_t side = 0; side < 4; ++side) {
        std::vector<Stretch> spans;
        for (std::size_t step = corners[side]; step != corners[(side + 1) % 4]; step = (step + 1) % steps.size()) {
            spans.push_back(steps[step].span);
        }
        *sides[side] = piecesOf(project.lines, spans);
    }
}

/// Why a region cannot be an area, if it cannot.
std::optional<Failure> obstacle(const std::vector<Loop>& loops, const Loop& loop) {
    if (loop.steps.size() < 4) {
        return Failure({}, {"The region has fewer than four points."},
                       {"Insert a point on its longest side, to be a corner."});
    }
    if (std::ranges::any_of(
            loops, [&](const Loop& other) { return other.area < loop.area && encloses(loop.polygon, other.inside); })) {
        return Failure({}, {"The region has a hole."}, {"Draw lines from the hole to the outline."});
    }
    return std::nullopt;
}

std::string addArea(Project& project, const Loop& loop) {
    const std::vector<Step>& steps = loop.steps;
    const auto turnAt = [&](std::size_t step) {
        return turn(steps[(step + steps.size() - 1) % steps.size()].edge.tangent(HUGE_VAL),
                    steps[step].edge.tangent(0));
    };
    std::vector<std::size_t> order(steps.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), turnAt);
    std::array<std::size_t, 4> corners{order[0], order[1], order[2], order[3]};
    std::ranges::sort(corners);
    // The bottom is the side that runs most nearly along +x.
    const auto rightward = [&](std::size_t side) {
        return unit(steps[corners[(side + 1) % 4]].edge.at(0) - steps[corners[side]].edge.at(0)).x;
    };
    const std::size_t bottom = std::ranges::max(std::array<std::size_t, 4>{0, 1, 2, 3}, {}, rightward);
    std::rotate(corners.begin(), corners.begin() + bottom, corners.end());
    Area area;
    area.name = freshName(project.areas, "area");
    setSides(project, area, steps, corners);
    return project.areas.emplace_back(std::move(area)).name;
}

} // namespace

std::optional<std::string> areaAt(const Project& project, Point inside) {
    for (const auto& [name, outline] : outlinesOf(project)) {
        if (encloses(outline.polygon(), inside)) {
            return name;
        }
    }
    return std::nullopt;
}

std::vector<Polyline> closedRegionsOf(std::vector<Line> lines) {
    Project project;
    project.lines = std::move(lines);
    joinLines(project);
    std::vector<Polyline> outlines;
    std::ranges::transform(loopsOf(project), std::back_inserter(outlines), &Loop::polygon);
    return outlines;
}

std::string addAreaAt(Project& project, Point inside) {
    joinLines(project);
    const std::vector<Loop> loops = loopsOf(project);
    const std::optional<Loop> loop = loopAt(loops, inside);
    if (!loop) {
        throw Failure({}, {"No closed region is there."}, {"Close the outline: loose ends are ringed in red."});
    }
    if (const std::optional<Failure> failure = obstacle(loops, *loop)) {
        throw Failure(failure->problem());
    }
    return addArea(project, *loop);
}

int addAllAreas(Project& project) {
    joinLines(project);
    std::map<std::string, Outline> existing = outlinesOf(project);
    const std::vector<Loop> loops = loopsOf(project);
    // An area that new lines have divided gives way to its parts.
    std::erase_if(project.areas, [&](const Area& area) {
        const Polyline outline = existing.contains(area.name) ? existing.at(area.name).polygon() : Polyline();
        const auto isPart = [&](const Loop& loop) { return encloses(outline, loop.inside); };
        return std::ranges::count_if(loops, isPart) > 1 &&
               std::ranges::none_of(loops, [&](const Loop& loop) { return isPart(loop) && obstacle(loops, loop); }) &&
               existing.erase(area.name) > 0;
    });
    dropOrphans(project);
    std::vector<Loop> free;
    std::ranges::copy_if(loops, std::back_inserter(free), [&](const Loop& loop) {
        return !obstacle(loops, loop) && std::ranges::none_of(existing, [&](const auto& area) {
            return encloses(area.second.polygon(), loop.inside);
        });
    });
    // From left to right, and upward.
    std::ranges::stable_sort(free, {}, [](const Loop& loop) {
        return std::pair(std::ranges::min(loop.polygon, {}, &Point::x).x,
                         std::ranges::min(loop.polygon, {}, &Point::y).y);
    });
    std::ranges::for_each(free, [&](const Loop& loop) { addArea(project, loop); });
    return static_cast<int>(free.size());
}

void moveCornerTo(Project& project, const std::string& area, Point point) {
    const Text cure("Choose a point on the outline of the selected area.");
    const std::map<std::string, Outline> outlines = outlinesOf(project);
    if (!outlines.contains(area)) {
        throw Failure({}, {"The area is not closed."}, cure);
    }
    const Outline& outline = outlines.at(area);
    const Path& bottom = outline.sides[Bottom];
    const Polyline rim = bottom.samples();
    const std::optional<Loop> loop =
        loopAt(loopsOf(project), between(rim[0], rim[1], 0.5) + 1e-4 * inwardOf(Bottom, rim[1] - rim[0]));
    const std::vector<Step> steps = loop ? loop->steps : std::vector<Step>();
    const auto stepFrom = [&](Point start) {
        const auto found = std::ranges::find_if(
            steps, [&](const Step& step) { return distance(step.edge.at(0), start) < 1e-6 * bottom.length(); });
        if (found == steps.end()) {
            throw Failure({}, {"That point cannot be a corner."}, cure);
        }
        return static_cast<std::size_t>(found - steps.begin());
    };
    std::array corners{stepFrom(bottom.at(0)), stepFrom(bottom.at(HUGE_VAL)), stepFrom(outline.sides[Top].at(HUGE_VAL)),
                       stepFrom(outline.sides[Top].at(0))};
    const std::size_t target = stepFrom(point);
    const auto ahead = [&](std::size_t corner) { return (corner + steps.size() - target) % steps.size(); };
    // Only the two corners that the point lies between can move there and keep their order.
    std::size_t& next = *std::ranges::min_element(corners, {}, ahead);
    std::size_t& previous = *std::ranges::max_element(corners, {}, ahead);
    (distance(steps[next].edge.at(0), point) <= distance(steps[previous].edge.at(0), point) ? next : previous) = target;
    setSides(project, *std::ranges::find(project.areas, area, &Area::name), steps, corners);
}

std::vector<Stretch> sideThrough(const Project& project, Stretch span) {
    const SketchView view(project.lines);
    std::map<Stretch, int> uses;
    for (const Area& area : project.areas) {
        for (const Pieces* side : {&area.left, &area.top, &area.right, &area.bottom}) {
            std::ranges::for_each(spansIn(project.lines, *side), [&](Stretch used) { ++uses[used]; });
        }
    }
    const auto spanFrom = [&](int first) { return Stretch{span.line, first, first + 1}; };
    const auto carriesOn = [&](int point) {
        if (point == 0 || point + 1 >= std::ssize(project.lines[span.line].points)) {
            return false;
        }
        const Span& before = view.span(spanFrom(point - 1));
        return uses[spanFrom(point - 1)] == uses[spanFrom(point)] &&
               std::abs(turn(before.tangent(before.length()), view.span(spanFrom(point)).tangent(0))) < turnOfCorner;
    };
    int first = span.first;
    while (carriesOn(first)) {
        --first;
    }
    std::vector<Stretch> spans{spanFrom(first)};
    while (carriesOn(spans.back().last)) {
        spans.push_back(spanFrom(spans.back().last));
    }
    return spans;
}

std::string setLink(Project& project, const std::vector<Stretch>& spans, std::optional<LinkKind> kind) {
    std::erase_if(project.links, [&](const Link& link) {
        const std::vector<Stretch> covered = spansIn(project.lines, link.on);
        return !covered.empty() && stretchesOf(project.lines, link.on).size() == link.on.size() &&
               std::ranges::all_of(covered, [&](Stretch span) { return std::ranges::count(spans, span) > 0; });
    });
    for (Link& link : project.links) {
        for (Pieces* pieces : {&link.on, &link.partner}) {
            std::vector<Stretch> covered = spansIn(project.lines, *pieces);
            if (std::erase_if(covered, [&](Stretch span) { return std::ranges::count(spans, span) > 0; }) > 0) {
                // The outlines of bodies stay.
                std::erase_if(*pieces,
                              [&](const std::string& piece) { return !stretchesOf(project.lines, {piece}).empty(); });
                std::ranges::copy(piecesOf(project.lines, covered), std::back_inserter(*pieces));
            }
        }
    }
    dropOrphans(project);
    return addLink(project, piecesOf(project.lines, spans), kind);
}

std::string addLink(Project& project, const Pieces& pieces, std::optional<LinkKind> kind) {
    const auto waiting = std::ranges::find_if(
        project.links, [](const Link& link) { return link.kind == LinkKind::Periodic && link.partner.empty(); });
    std::string name;
    if (kind == LinkKind::Periodic && waiting != project.links.end()) {
        waiting->partner = pieces;
        name = waiting->name;
    } else if (kind) {
        name = named(project.links, wordFor(*kind)) == nullptr ? wordFor(*kind)
                                                               : freshName(project.links, wordFor(*kind) + '_');
        project.links.push_back({Origin(), name, *kind, pieces, {}});
    }
    tidyBoundaries(project);
    return name;
}

} // namespace floret
