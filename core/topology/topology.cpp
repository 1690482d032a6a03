#include "core/topology/topology.h"

#include "core/project/settings.h"
#include "core/topology/ribbon_cutting.h"

namespace floret {
namespace {

/// One appearance of an edge in a side.
struct Use {
    int area;
    Side side;
    std::size_t index;
    bool operator==(const Use&) const = default;
};

struct LinkedEdge {
    int link = -1;
    /// As the link names it.
    int startVertex = 0;
    bool inPartner = false;
    /// For a periodic link: the edge that this one is carried to, and by what.
    int twin = -1;
    Point shift;
};

class ContactFinder {
public:
    ContactFinder(const Project& project, const LineGraph& drawing, Topology& topology, Problems& problems)
        : project_(project), drawing_(drawing), topology_(topology), problems_(problems) {
        forEachUse([&](const Use& use) { uses_[edgeOf(use).number].push_back(use); });
    }

    /// `complete` says that every area has an outline; without that, a link may only seem misplaced.
    void placeLinks(bool complete) {
        for (int index = 0; index < std::ssize(project_.links); ++index) {
            const Link& link = project_.links[index];
            const bool periodic = link.kind == LinkKind::Periodic;
            const auto own = drawing_.resolve(link.on, placeOf("link", link, "on"), problems_);
            const auto partner = drawing_.resolve(link.partner, placeOf("link", link, "partner"), problems_);
            if (link.origin.faulty || !own || !partner || !complete) {
                continue;
            }
            if (periodic == link.partner.empty()) {
                problems_.error(
                    placeOf("link", link, "partner"), {"A link has a partner if, and only if, it is periodic."},
                    periodic ? Text("Add partner = [pieces].") : Text("Remove 'partner', or change 'kind'."));
                continue;
            }
            const std::vector<Edge> edges = place(index, *own, false);
            if (periodic) {
                pair(link, edges, place(index, *partner, true));
            }
        }
    }

    void findContacts() {
        forEachUse([&](const Use& use) {
            const Contact contact = contactOf(use);
            std::vector<Contact>& contacts = topology_.areas[use.area].contacts[use.side];
            if (!contacts.empty() && contacts.back().border == contact.border && contacts.back().mate == contact.mate &&
                contacts.back().mateTo == contact.mateFrom) {
                contacts.back().to = contact.to;
                contacts.back().mateTo = contact.mateTo;
            } else {
                contacts.push_back(contact);
            }
        });
    }

private:
    const Path& pathOf(const Use& use) const { return topology_.areas[use.area].outline.sides[use.side]; }
    const Edge& edgeOf(const Use& use) const { return pathOf(use).edges()[use.index]; }

    void forEachUse(const std::function<void(const Use&)>& visit) const {
        for (int area = 0; area < std::ssize(topology_.areas); ++area) {
            for (const Side side : allSides) {
                for (std::size_t index = 0; index < pathOf({area, side, 0}).edges().size(); ++index) {
                    visit({area, side, index});
                }
            }
        }
    }

    bool onAxis(const Edge& edge) const {
        return project_.axisymmetric &&
               std::ranges::all_of(edge.samples(), [&](Point point) { return point.y <= drawing_.tolerance(); });
    }

    /// Returns those edges of the paths that are part of a side.
    std::vector<Edge> place(int index, const std::vector<Path>& paths, bool inPartner) {
        const Link& link = project_.links[index];
        const Place place = placeOf("link", link, inPartner ? "partner" : "on");
        std::vector<Edge> edges;
        for (const Path& path : paths) {
            std::ranges::copy_if(path.edges(), std::back_inserter(edges),
                                 [&](const Edge& edge) { return uses_.contains(edge.number); });
        }
        if (edges.empty()) {
            problems_.error(place, {"It lies on no side of any area."}, {"Name pieces that an area uses."});
        }
        const bool solid = link.kind == LinkKind::Wall || link.kind == LinkKind::Symmetry;
        for (const Edge& edge : edges) {
            const bool shared = uses_[edge.number].size() > 1;
            LinkedEdge& linked = links_[edge.number];
            if (linked.link >= 0 && (linked.link != index || linked.inPartner != inPartner)) {
                problems_.error(place,
                                {"It covers a piece that link '%1' covers too.", project_.links[linked.link].name},
                                {"Keep one link on each piece."});
            } else if (shared && !solid && link.kind != LinkKind::Free) {
                problems_.error(place, {"A link of kind %1 cannot lie between two areas.", wordFor(link.kind)},
                                {"Move it to an outer side, or make it a wall or free."});
            } else if (!shared && link.kind == LinkKind::Free) {
                problems_.error(place, {"A free link must lie between two areas."},
                                {"For an open outer side use inlet, exit or farfield."});
            } else if (!solid && onAxis(edge)) {
                problems_.error(place, {"It lies on the axis, which no gas can cross."},
                                {"Remove the link there, or make it symmetry."});
            }
            linked = {index, edge.startVertex, inPartner, -1, {}};
        }
        return edges;
    }

    /// The direction from an outer edge into its area.
    Point inward(const Edge& edge) {
        const Use use = uses_[edge.number].front();
        return inwardOf(use.side, edgeOf(use).tangent(edge.length() / 2));
    }

    void pair(const Link& link, const std::vector<Edge>& edges, const std::vector<Edge>& partners) {
        const Point shift = drawing_.translation(link).value_or(Point());
        const Place place = placeOf("link", link, "partner");
        bool matched = edges.size() == partners.size();
        for (const Edge& edge : edges) {
            const auto twin = std::ranges::find_if(partners, [&](const Edge& other) {
                return distance(edge.at(edge.length() / 2) + shift, other.at(other.length() / 2)) <=
                           drawing_.periodicTolerance() &&
                       std::abs(edge.length() - other.length()) <= 2 * drawing_.periodicTolerance() &&
                       dot(inward(edge), inward(other)) < -0.999;
            });
            if (twin == partners.end()) {
                matched = false;
                break;
            }
            links_[edge.number].twin = twin->number;
            links_[edge.number].shift = shift;
            links_[twin->number].twin = edge.number;
            links_[twin->number].shift = -1 * shift;
        }
        if (!matched) {
            problems_.error(place, {"Its partner is not a translate of its pieces, with the gas on the other hand."},
                            {"Give both the same shape and length, on opposite sides of the flow."});
        } else if (project_.axisymmetric && std::abs(shift.y) > drawing_.periodicTolerance()) {
            problems_.error(place, {"An axisymmetric flow can repeat only along the axis."},
                            {"Move the partner along x alone."});
        }
    }

    Contact contactOf(const Use& use) {
        const Edge& edge = edgeOf(use);
        const std::vector<Use>& sharers = uses_[edge.number];
        const LinkedEdge& linked = links_[edge.number];
        Contact contact;
        contact.from = pathOf(use).startOf(use.index);
        contact.to = pathOf(use).startOf(use.index + 1);
        contact.border.link = linked.link;
        if (onAxis(edge)) {
            contact.border.kind = LinkKind::Symmetry;
        } else if (linked.link >= 0) {
            contact.border.kind = project_.links[linked.link].kind;
        } else {
            contact.border.kind = sharers.size() > 1 ? LinkKind::Free : LinkKind::Wall;
        }
        if (contact.border.joins() && linked.link >= 0) {
            const bool areaOnLeftOfLink =
                (use.side == Bottom || use.side == Right) == (edge.startVertex == linked.startVertex);
            contact.border.reports = contact.border.kind == LinkKind::Free ? !areaOnLeftOfLink : !linked.inPartner;
        }
        if (sharers.size() > 1 || linked.twin >= 0) {
            const Use other = linked.twin >= 0 ? uses_[linked.twin].front() : sharers[sharers.front() == use ? 1 : 0];
            const bool reversed = dot(edge.tangent(edge.length() / 2), edgeOf(other).tangent(edge.length() / 2)) < 0;
            contact.mate = Mate{other.area, other.side, reversed, linked.shift};
            contact.mateFrom = pathOf(other).startOf(other.index + (reversed ? 1 : 0));
            contact.mateTo = pathOf(other).startOf(other.index + (reversed ? 0 : 1));
        }
        return contact;
    }

    const Project& project_;
    const LineGraph& drawing_;
    Topology& topology_;
    Problems& problems_;
    std::map<int, std::vector<Use>> uses_;
    std::map<int, LinkedEdge> links_;
};

void checkAboveAxis(const Area& area, const Outline& outline, double tolerance, Problems& problems) {
    const Point lowest = std::ranges::min(outline.polygon(), {}, &Point::y);
    if (lowest.y < -tolerance) {
        problems.error(placeOf("area", area), {"It reaches below the axis, at %1.", lowest},
                       {"Draw only the half of an axisymmetric flow that is above y = 0."});
    }
}

} // namespace

std::size_t Topology::blockCount() const {
    std::size_t count = 0;
    for (const AreaTopology& area : areas) {
        count += area.strips[0].size() * area.strips[1].size();
    }
    return count;
}

std::vector<Strip> stripsOf(const AreaTopology& area, const RibbonSetting& setting) {
    const std::vector<Strip>& strips = area.strips[static_cast<int>(setting.along)];
    if (!setting.part || *setting.part > std::ssize(strips)) {
        return setting.part ? std::vector<Strip>() : strips;
    }
    return {strips[area.outline.flipped && setting.along == Along::Y ? std::ssize(strips) - *setting.part
                                                                     : *setting.part - 1]};
}

std::optional<Topology> buildTopology(const Project& project, Problems& problems) {
    const int errorsBefore = problems.errorCount();
    const LineGraph drawing(project, problems);
    if (project.areas.empty() && !project.origin.faulty) {
        problems.error({{}, 1}, {"The project has no area."},
                       {"Draw a closed outline (or add an [[area]] to the file)."});
    }
    std::vector<std::optional<Outline>> outlines;
    Topology topology;
    for (const Area& area : project.areas) {
        if (const auto& outline = outlines.emplace_back(outlineOf(area, drawing, problems))) {
            topology.areas.push_back({*outline, {}, {}});
            if (project.axisymmetric) {
                checkAboveAxis(area, *outline, drawing.tolerance(), problems);
            }
        }
    }
    checkOverlaps(project.areas, outlines, drawing.tolerance(), problems);
    const bool complete = !project.areas.empty() && topology.areas.size() == project.areas.size() &&
                          problems.errorCount() == errorsBefore;
    ContactFinder finder(project, drawing, topology, problems);
    finder.placeLinks(complete);
    if (!complete || problems.errorCount() > errorsBefore) {
        return std::nullopt;
    }
    finder.findContacts();
    if (const std::optional<int> area = cutRibbons(topology, drawing.tolerance())) {
        problems.error(placeOf("area", project.areas[*area]),
                       {"A ribbon cut spirals through this area and never closes."},
                       {"Draw the cut yourself: split the area with a line where two of its neighbours meet."});
        return std::nullopt;
    }
    return topology;
}

} // namespace floret
