#include "core/fitting/gas_boundary.h"

#include "core/cartesian/line_regions.h"
#include "core/fitting/arrangement.h"
#include "core/fitting/groups.h"
#include "core/geometry/segment.h"

#include <set>

namespace floret {
namespace {

/// Finds the edges of an arrangement that bound the gas, and strings them into runs.
class BoundaryTracer {
public:
    explicit BoundaryTracer(const CutGeometry& geometry)
        : geometry_(geometry), tolerance_(toleranceOf(geometry)), plan_(geometry.chains, tolerance_),
          gas_(plan_.faces.size()), hollowed_(plan_.faces.size()) {
        fillByLines();
        layBodiesOn();
    }

    GasBoundary boundary() const {
        GasBoundary boundary;
        for (std::size_t face = 0; face < gas_.size(); ++face) {
            boundary.area += gas_[face] ? plan_.faces[face].area : 0;
        }
        const std::vector<bool> breaks = breakingVertices();
        std::map<int, int> runByFirst;
        std::vector<int> lastHalves;
        for (int first = 0; first < std::ssize(plan_.halves); ++first) {
            if (!bounds(first) || !breaks[plan_.halves[first].from]) {
                continue;
            }
            runByFirst[first] = static_cast<int>(boundary.runs.size());
            Run& run = boundary.runs.emplace_back();
            run.border = borderOf(first);
            run.place = geometry_.chains[ownerOf(first).chain].place;
            run.points = {plan_.startOf(first), plan_.endOf(first)};
            int half = first;
            while (!breaks[plan_.halves[half ^ 1].from]) {
                half = following(half);
                if (distanceToSegment(run.points.back(), run.points.end()[-2], plan_.endOf(half)) < 1e-3 * tolerance_) {
                    run.points.pop_back();
                }
                run.points.push_back(plan_.endOf(half));
            }
            lastHalves.push_back(half);
            run.turnAfter = turnAfter(half);
            run.measure();
            std::ranges::for_each(run.points, [&](Point point) { boundary.bounds.include(point); });
        }
        for (int index = 0; index < std::ssize(boundary.runs); ++index) {
            Run& run = boundary.runs[index];
            run.next = runByFirst.at(following(lastHalves[index]));
            boundary.runs[run.next].previous = index;
            run.twin = bounds(lastHalves[index] ^ 1) ? runByFirst.at(lastHalves[index] ^ 1) : -1;
        }
        return boundary;
    }

private:
    int ownersThat(int half, const auto& test) const {
        return std::ranges::count_if(plan_.owners[half / 2], [&](const Arrangement::Owner& owner) {
            return test(geometry_.chains[owner.chain]);
        });
    }
    bool onBox(int half) const {
        return ownersThat(half, [](const Chain& chain) { return chain.source == Chain::Source::Box; }) > 0;
    }
    bool onAxis(int half) const {
        return geometry_.axisymmetric && std::max(plan_.startOf(half).y, plan_.endOf(half).y) <= tolerance_;
    }
    bool withinBox(int face) const {
        const Point inside = plan_.faces[face].inside;
        return face != Arrangement::beyond && geometry_.box.reaches({inside, inside}, 0);
    }

    void fillByLines() {
        Groups groups(plan_.faces.size());
        for (int half = 0; half < std::ssize(plan_.halves); half += 2) {
            if (ownersThat(half, isWallOfLines) == 0 && !onBox(half)) {
                groups.join(plan_.halves[half].face, plan_.halves[half + 1].face);
            }
        }
        std::vector<LineRegion> regions(plan_.faces.size());
        for (int face = 0; face < std::ssize(regions); ++face) {
            regions[face].inside = plan_.faces[face].inside;
            regions[groups.leaderOf(face)].size += plan_.faces[face].area;
        }
        for (int half = 0; half < std::ssize(plan_.halves); ++half) {
            LineRegion& region = regions[groups.leaderOf(plan_.halves[half].face)];
            const int lines = ownersThat(half, isWallOfLines);
            if (onBox(half)) {
                region.outside = region.outside || (lines == 0 && !onAxis(half) && !geometry_.boxEncloses);
                region.outermost = region.outermost || !onAxis(half);
            } else if (lines > 0) {
                region.neighbours.emplace(groups.leaderOf(plan_.halves[half ^ 1].face), lines % 2 == 1);
            }
        }
        for (const Seed& seed : geometry_.seeds) {
            regions[groups.leaderOf(plan_.faceAt(seed.at.value_or(Point())))].gas = seed.fill == Filling::Gas;
        }
        fillRegions(regions, geometry_);
        for (int face = 0; face < std::ssize(regions); ++face) {
            gas_[face] = withinBox(face) && regions[groups.leaderOf(face)].gas == true;
        }
    }

    /// The walls of lines that lie wholly within a body. They stay, if that is of gas.
    std::vector<const Chain*> linesWithin(const Chain& body) const {
        std::vector<const Chain*> lines;
        for (const Chain& chain : geometry_.chains) {
            bool within = body.fill == Filling::Gas && isWallOfLines(chain);
            for (int segment = 0; within && segment < chain.segments(); ++segment) {
                within = encloses(body.points, chain.points[segment] + 0.5 * chain.along(segment));
            }
            if (within) {
                lines.push_back(&chain);
            }
        }
        return lines;
    }

    void layBodiesOn() {
        for (const Chain& body : geometry_.chains) {
            if (body.source != Chain::Source::Body) {
                continue;
            }
            const Bounds reach = boundsOfPoints(body.points);
            const std::vector<const Chain*> lines = linesWithin(body);
            keptLines_.insert(lines.begin(), lines.end());
            for (int face = 0; face < std::ssize(gas_); ++face) {
                const Point inside = plan_.faces[face].inside;
                if (withinBox(face) && reach.reaches({inside, inside}, 0) && encloses(body.points, inside)) {
                    const auto surrounds = [&](const Chain* line) {
                        return line->closed() && encloses(line->points, inside);
                    };
                    gas_[face] = hollowed_[face] =
                        body.fill == Filling::Gas && std::ranges::count_if(lines, surrounds) % 2 == 0;
                }
            }
        }
    }

    /// Of all that lie along an edge, the one that says what the gas meets there.
    Arrangement::Owner ownerOf(int half) const {
        return std::ranges::min(plan_.owners[half / 2], {}, [&](const Arrangement::Owner& owner) {
            const Chain& chain = geometry_.chains[owner.chain];
            const Border& border = chain.borders[owner.segment];
            return std::tuple(border.kind == LinkKind::Free,
                              chain.source == Chain::Source::Box && geometry_.boxEncloses, border.link < 0,
                              chain.source == Chain::Source::Box);
        });
    }

    Border borderOf(int half) const {
        const Arrangement::Owner owner = ownerOf(half);
        Border border = geometry_.chains[owner.chain].borders[owner.segment];
        if (onAxis(half)) {
            const bool solid = border.kind == LinkKind::Wall || border.kind == LinkKind::Symmetry;
            return {LinkKind::Symmetry, solid ? border.link : -1};
        }
        if (border.kind == LinkKind::Free && owner.forward == (half % 2 == 0)) {
            border.reports = !border.reports;
        }
        return border;
    }

    /// Whether gas on its left ends there, or passes a free link.
    bool bounds(int half) const {
        const int left = plan_.halves[half].face;
        const int right = plan_.halves[half ^ 1].face;
        if (!gas_[left] || !gas_[right]) {
            return gas_[left];
        }
        const bool drawn =
            ownersThat(half, [](const Chain& chain) { return chain.source == Chain::Source::Lines; }) > 0;
        const bool kept = ownersThat(half, [&](const Chain& chain) { return keptLines_.contains(&chain); }) > 0;
        return drawn && (kept || borderOf(half).kind == LinkKind::Free || !hollowed_[left] || !hollowed_[right]);
    }

    int following(int half) const {
        int next = plan_.halves[half].next;
        while (!bounds(next)) {
            next = plan_.halves[next ^ 1].next;
        }
        return next;
    }

    double turnAfter(int half) const {
        const int next = following(half);
        return next == (half ^ 1)
                   ? -std::numbers::pi
                   : turn(plan_.endOf(half) - plan_.startOf(half), plan_.endOf(next) - plan_.startOf(next));
    }

    /// Where runs begin and end.
    std::vector<bool> breakingVertices() const {
        std::vector<bool> breaks(plan_.vertices.size());
        for (int half = 0; half < std::ssize(plan_.halves); ++half) {
            if (const int next = bounds(half) ? following(half) : -1;
                next >= 0 &&
                (borderOf(half) != borderOf(next) || std::abs(turnAfter(half)) > cornerTurn ||
                 bounds(half ^ 1) != bounds(next ^ 1) || (bounds(next ^ 1) && following(next ^ 1) != (half ^ 1)))) {
                breaks[plan_.halves[next].from] = true;
            }
        }
        // A smooth loop begins at its rightmost point.
        std::vector<bool> seen(plan_.halves.size());
        for (int first = 0; first < std::ssize(plan_.halves); ++first) {
            int start = plan_.halves[first].from;
            for (int half = first; bounds(half) && !seen[half]; half = following(half)) {
                seen[half] = true;
                const int vertex = plan_.halves[half].from;
                if (!breaks[start] && (breaks[vertex] || plan_.vertices[vertex].x > plan_.vertices[start].x)) {
                    start = vertex;
                }
                if (following(half) == first) {
                    breaks[start] = true;
                }
            }
        }
        return breaks;
    }

    const CutGeometry& geometry_;
    double tolerance_;
    Arrangement plan_;
    /// By face. The second says that a body of gas covers it.
    std::vector<bool> gas_, hollowed_;
    std::set<const Chain*> keptLines_;
};

/// Makes each periodic run the twin of its partner, and that an exact translate.
bool pairPeriodicRuns(GasBoundary& boundary, bool axisymmetric, Problems& problems) {
    std::vector<Run>& runs = boundary.runs;
    const double tolerance = 1e-5 * boundary.bounds.diagonal();
    std::map<int, std::array<Bounds, 2>> reaches;
    for (Run& run : runs) {
        if (run.border.kind == LinkKind::Periodic) {
            run.twin = -1;
            reaches[run.border.link][run.border.reports ? 0 : 1].include(run.points.front());
            reaches[run.border.link][run.border.reports ? 0 : 1].include(run.points.back());
        }
    }
    for (int index = 0; index < std::ssize(runs); ++index) {
        Run& run = runs[index];
        if (run.border.kind != LinkKind::Periodic || !run.border.reports) {
            continue;
        }
        const Point shift = reaches[run.border.link][1].low - reaches[run.border.link][0].low;
        const auto partner = std::ranges::find_if(runs, [&](const Run& other) {
            return other.border == Border{LinkKind::Periodic, run.border.link, false} &&
                   std::ranges::all_of(std::array{0.0, 0.25, 0.5, 0.75, 1.0}, [&](double share) {
                       return distance(run.at(share * run.length()) + shift, other.at((1 - share) * other.length())) <=
                              tolerance;
                   });
        });
        if (partner == runs.end() || (axisymmetric && std::abs(shift.y) > tolerance)) {
            continue;
        }
        run.twin = static_cast<int>(partner - runs.begin());
        run.shift = shift;
        partner->twin = index;
        partner->shift = -1 * shift;
        partner->points.assign(run.points.rbegin(), run.points.rend());
        std::ranges::for_each(partner->points, [&](Point& point) { point = point + shift; });
        runs[partner->previous].points.back() = partner->points.front();
        runs[partner->next].points.front() = partner->points.back();
    }
    std::ranges::for_each(runs, &Run::measure);
    const auto lone = std::ranges::find_if(
        runs, [](const Run& run) { return run.border.kind == LinkKind::Periodic && run.twin < 0; });
    if (lone != runs.end()) {
        problems.error(lone->place,
                       {"The periodic link at %1 has no partner of its shape.", lone->at(lone->length() / 2)},
                       {"Make the partner a translate of it, with the gas on the other hand, and cut both alike."});
    }
    return lone == runs.end();
}

} // namespace

Point Run::at(double arc) const {
    const auto index = std::upper_bound(arcs.begin() + 1, arcs.end() - 1, arc) - arcs.begin();
    return arc >= length()
               ? points.back()
               : between(points[index - 1], points[index], (arc - arcs[index - 1]) / (arcs[index] - arcs[index - 1]));
}

Point Run::normalAt(double arc, double reach) const {
    const auto index = std::upper_bound(arcs.begin() + 1, arcs.end() - 1, arc) - arcs.begin();
    reach = std::min({reach, arc, length() - arc});
    const Point along = reach > 1e-3 * (arcs[index] - arcs[index - 1]) ? at(arc + reach) - at(arc - reach)
                                                                       : points[index] - points[index - 1];
    return unit({-along.y, along.x});
}

void Run::measure() {
    arcs.assign(points.size(), 0);
    for (std::size_t index = 1; index < points.size(); ++index) {
        arcs[index] = arcs[index - 1] + distance(points[index - 1], points[index]);
    }
}

std::optional<GasBoundary> gasBoundaryOf(const CutGeometry& geometry, Problems& problems) {
    GasBoundary boundary = BoundaryTracer(geometry).boundary();
    return pairPeriodicRuns(boundary, geometry.axisymmetric, problems) ? std::optional(std::move(boundary))
                                                                       : std::nullopt;
}

} // namespace floret
