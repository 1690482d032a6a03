#include "core/cartesian/cut_geometry.h"

#include "core/base/stopping.h"
#include "core/topology/bodies.h"

#include <set>

namespace floret {
namespace {

/// Curves are followed this much more closely than they are drawn.
constexpr int refinementOfCurves = 16;
/// The outline of a round one takes about 100 kB.
constexpr std::size_t mostBodies = 2000;

class CutGeometryBuilder {
public:
    CutGeometryBuilder(const Project& project, const Grid& grid, Problems& problems)
        : project_(project), grid_(grid), problems_(problems), drawing_(project, problems) {
        geometry_.axisymmetric = project.axisymmetric;
    }

    std::optional<CutGeometry> build() {
        if (project_.bodies.size() > mostBodies) {
            problems_.error(placeOf("body", project_.bodies[mostBodies]),
                            {"There are %1 such items, and the most is %2.", project_.bodies.size(), mostBodies},
                            {"Solve one period of the pattern, or remove the bodies that the flow does not need."});
            return std::nullopt;
        }
        collectEdges();
        placeLinks();
        chainEdges();
        addBodies();
        addBox();
        std::ranges::copy_if(project_.seeds, std::back_inserter(geometry_.seeds),
                             [](const Seed& seed) { return seed.at.has_value(); });
        return faulty_ || problems_.errorCount() > errorsBefore_ ? std::nullopt : std::optional(std::move(geometry_));
    }

private:
    struct DrawnEdge {
        Edge edge;
        Place place;
        Border border = {};
        int areas = 0;
        bool chained = false;
    };

    template <class Visit>
    void forEachEdge(const Pieces& pieces, const Place& place, const Visit& visit) {
        const std::optional<std::vector<Path>> paths = drawing_.resolve(pieces, place, problems_);
        faulty_ = faulty_ || !paths;
        for (const Path& path : paths.value_or(std::vector<Path>())) {
            std::ranges::for_each(path.edges(), visit);
        }
    }

    /// With areas, only their sides count, and a shared side is free.
    void collectEdges() {
        for (const Line& line : project_.areas.empty() ? project_.lines : std::vector<Line>()) {
            const Place place = placeOf("line", line);
            forEachEdge({line.name}, place, [&](const Edge& edge) {
                edges_.try_emplace(edge.number, DrawnEdge{edge, place});
            });
        }
        for (const Area& area : project_.areas) {
            const std::optional<Outline> outline = outlineOf(area, drawing_, problems_);
            faulty_ = faulty_ || !outline;
            if (!outline) {
                continue;
            }
            geometry_.areas.push_back(outline->polygon());
            for (const Path& side : outline->sides) {
                for (const Edge& edge : side.edges()) {
                    DrawnEdge& drawn =
                        edges_.try_emplace(edge.number, DrawnEdge{edge, placeOf("area", area)}).first->second;
                    drawn.border.kind = ++drawn.areas > 1 ? LinkKind::Free : LinkKind::Wall;
                }
            }
        }
    }

    void claim(Border& border, const Border& wanted, const Place& place) {
        if (border.link >= 0 && border.link != wanted.link) {
            problems_.error(place, {"It covers a piece that link '%1' covers too.", project_.links[border.link].name},
                            {"Keep one link on each piece."});
        }
        border = wanted;
    }

    void placeLinks() {
        const std::vector<std::string> names = outlineNames(project_);
        const std::set<std::string> outlines(names.begin(), names.end());
        const NameIndex lines(project_.lines);
        for (int index = 0; index < std::ssize(project_.links); ++index) {
            const Link& link = project_.links[index];
            faulty_ = faulty_ || link.origin.faulty;
            for (const bool partner : {false, true}) {
                const Place place = placeOf("link", link, partner ? "partner" : "on");
                for (const std::string& piece : partner ? link.partner : link.on) {
                    Border border{link.kind, index, !partner};
                    if (outlines.contains(piece)) {
                        claim(onOutlines_[piece], border, place);
                    } else if (lines.find(piece) == nullptr && piece.find(':') == std::string::npos) {
                        std::vector<std::string> known = namesOf(project_.lines);
                        known.insert(known.end(), names.begin(), names.end());
                        problems_.error(place, {"There is no line '%1'.", piece}, suggestion(piece, known));
                    } else {
                        forEachEdge({piece}, place, [&](const Edge& edge) {
                            DrawnEdge& drawn = edges_.try_emplace(edge.number, DrawnEdge{edge, place}).first->second;
                            border.reports =
                                link.kind == LinkKind::Free ? edge.startVertex == drawn.edge.startVertex : !partner;
                            claim(drawn.border, border, place);
                        });
                    }
                }
            }
        }
    }

    void append(Chain& chain, DrawnEdge& drawn, bool backward) const {
        drawn.chained = true;
        const Edge edge = backward ? drawn.edge.reversed() : drawn.edge;
        Border border = drawn.border;
        if (border.kind == LinkKind::Free && backward) {
            border.reports = !border.reports;
        }
        const int intervals = edge.span.isStraight() ? 1 : refinementOfCurves * static_cast<int>(edge.samples().size());
        for (int index = 1; index <= intervals; ++index) {
            chain.points.push_back(index < intervals ? edge.at(edge.length() * index / intervals)
                                                     : drawing_.vertex(edge.endVertex));
            chain.borders.push_back(border);
        }
    }

    /// Walls and free lines make separate chains, so that the end of a free line is no junction to a wall.
    void chainEdges() {
        using Meeting = std::pair<int, bool>;
        std::map<Meeting, std::vector<DrawnEdge*>> meetings;
        for (auto& [number, drawn] : edges_) {
            if (const bool free = drawn.border.kind == LinkKind::Free; !free || drawn.border.link >= 0) {
                meetings[{drawn.edge.startVertex, free}].push_back(&drawn);
                meetings[{drawn.edge.endVertex, free}].push_back(&drawn);
            }
        }
        for (const bool loops : {false, true}) {
            for (const auto& [start, branches] : meetings) {
                for (DrawnEdge* next : branches) {
                    if (next->chained || (branches.size() == 2 && !loops)) {
                        continue;
                    }
                    Chain& chain = geometry_.chains.emplace_back();
                    chain.place = next->place;
                    chain.points = {drawing_.vertex(start.first)};
                    for (int vertex = start.first; next != nullptr && !next->chained;) {
                        const bool backward = next->edge.startVertex != vertex;
                        append(chain, *next, backward);
                        vertex = backward ? next->edge.startVertex : next->edge.endVertex;
                        const std::vector<DrawnEdge*>& here = meetings.at({vertex, start.second});
                        next = here.size() == 2 ? here[here.front() == next ? 1 : 0] : nullptr;
                    }
                }
            }
        }
    }

    void addOutline(Chain chain, const std::string& name, bool hasSides) {
        const auto linked = [&](const std::string& piece, const Border& otherwise) {
            const auto found = onOutlines_.find(piece);
            return found != onOutlines_.end() ? found->second : otherwise;
        };
        chain.borders.assign(chain.points.size() - 1, linked(name, {}));
        for (int segment = 0; hasSides && segment < chain.segments(); ++segment) {
            chain.borders[segment] = linked(sideName(name, sidesOfRectangle[segment]), chain.borders[segment]);
        }
        for (const Border& border : chain.borders) {
            if (border.kind == LinkKind::Free) {
                problems_.error(placeOf("link", project_.links[border.link], "on"),
                                {"A free link needs gas on both hands."},
                                {"Put it on a line. For an open side use inlet, exit or farfield."});
            }
        }
        geometry_.chains.push_back(std::move(chain));
    }

    void addBodies() {
        for (const Body& body : project_.bodies) {
            stopIfAsked();
            std::vector<Point> points = outlineOf(body, problems_);
            faulty_ = faulty_ || points.empty();
            if (body.name == boxName || named(project_.lines, body.name) != nullptr) {
                problems_.error(placeOf("body", body, "name"), {"A line, or the box of the grid, has this name."},
                                {"Rename the body, so that links can tell them apart."});
            } else if (!points.empty()) {
                addOutline({Chain::Source::Body, body.fill, placeOf("body", body), std::move(points), {}}, body.name,
                           !body.box.empty());
            }
        }
    }

    void addBox() {
        Bounds& box = geometry_.box = boundsOfBox(grid_.box).value_or(Bounds());
        geometry_.boxEncloses = !grid_.box.empty();
        for (const Chain& chain : geometry_.chains) {
            if (!geometry_.boxEncloses && (chain.source == Chain::Source::Lines || chain.fill == Filling::Gas)) {
                std::ranges::for_each(chain.points, [&](Point point) { box.include(point); });
            }
        }
        if (project_.axisymmetric && box.low.y <= drawing_.tolerance()) {
            box.low.y = 0;
        }
        if (box.low.x < box.high.x && box.low.y < box.high.y) {
            addOutline({Chain::Source::Box, Filling::Gas, placeOf("grid", grid_, "box"), outlineOfRectangle(box), {}},
                       boxName, true);
        } else if (geometry_.boxEncloses) {
            problems_.error(placeOf("grid", grid_, "box"), {"The box is no rectangle, or lies below the axis."},
                            {"Give it as [x0, y0, x1, y1], with a width and a height."});
        } else if (!faulty_ && !project_.origin.faulty) {
            problems_.error({{}, 1}, {"Nothing holds the gas yet."},
                            {"Draw a closed outline (or add an [[area]] or a grid's box to the file)."});
        } else {
            faulty_ = true;
        }
    }

    const Project& project_;
    const Grid& grid_;
    Problems& problems_;
    int errorsBefore_ = problems_.errorCount();
    LineGraph drawing_;
    /// By their numbers in the drawing.
    std::map<int, DrawnEdge> edges_;
    std::map<std::string, Border> onOutlines_;
    CutGeometry geometry_;
    /// Problems drop repeats, so their count does not tell this.
    bool faulty_ = false;
};

} // namespace

std::optional<CutGeometry> cutGeometryOf(const Project& project, const Grid& grid, Problems& problems) {
    Problems found;
    std::optional<CutGeometry> geometry = CutGeometryBuilder(project, grid, found).build();
    std::ranges::for_each(found.all(), [&](const Problem& problem) { problems.add(problem); });
    return geometry;
}

Project withoutOutlines(Project project) {
    const std::vector<std::string> names = outlineNames(project);
    const std::set<std::string> outlines(names.begin(), names.end());
    for (Link& link : project.links) {
        for (Pieces* pieces : {&link.on, &link.partner}) {
            const auto dropped =
                std::erase_if(*pieces, [&](const std::string& piece) { return outlines.contains(piece); });
            // A link that is marked so is passed over.
            link.origin.faulty = link.origin.faulty || (dropped > 0 && pieces->empty());
        }
    }
    return project;
}

} // namespace floret
