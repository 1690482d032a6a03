#include "core/analysis/regrouping.h"

#include "core/edit/body_edits.h"
#include "core/flow/viscous_flow.h"
#include "core/geometry/segment.h"
#include "core/mesh/link_faces.h"
#include "core/mesh/relinking.h"

namespace floret {
namespace {

/// Finds the link of the line or the outline on which a wall's face lies.
class WallFinder {
public:
    explicit WallFinder(const Project& project) {
        std::map<Stretch, int> links;
        for (int link = 0; link < std::ssize(project.links); ++link) {
            std::ranges::for_each(spansIn(project.lines, project.links[link].on),
                                  [&](Stretch span) { links[span] = link; });
        }
        const auto add = [&](Polyline points, int link) {
            const Bounds bounds = boundsOfPoints(points);
            pieces_.push_back(
                {std::move(points), bounds, link, link < 0 || project.links[link].kind == LinkKind::Wall});
        };
        const SketchView view(project.lines);
        for (const Stretch& span : view.spans()) {
            add(view.polyline(span), links.contains(span) ? links.at(span) : -1);
        }
        for (const OutlinePiece& piece : outlinePiecesOf(project, project.grids.empty() ? -1 : 0)) {
            int link = -1;
            // A link on one side goes before one on the whole.
            for (const std::string& name : {piece.owner, piece.name}) {
                const auto found = std::ranges::find_if(
                    project.links, [&](const Link& own) { return std::ranges::count(own.on, name) > 0; });
                link = found != project.links.end() ? static_cast<int>(found - project.links.begin()) : link;
            }
            add(piece.points, link);
        }
    }

    int linkAt(const std::array<Point, 2>& ends) const {
        const Point centre = between(ends[0], ends[1], 0.5);
        double nearest = 2 * distance(ends[0], ends[1]);
        int link = -1;
        for (const Piece& piece : pieces_) {
            if (piece.wall && piece.bounds.reaches({centre, centre}, nearest) &&
                distanceToPolyline(centre, piece.points) < nearest) {
                nearest = distanceToPolyline(centre, piece.points);
                link = piece.link;
            }
        }
        return link;
    }

private:
    struct Piece {
        Polyline points;
        Bounds bounds;
        int link;
        bool wall;
    };
    std::vector<Piece> pieces_;
};

/// For each link that was solved, the wanted one on the same places, or -1.
std::vector<int> twinsOfLinks(const Project& solved, const Project& wanted) {
    const auto placesOf = [](const Project& project, const Link& link) {
        return std::pair(spansIn(project.lines, link.on), spansIn(project.lines, link.on).empty() ? link.on : Pieces());
    };
    std::vector<int> twins;
    for (const Link& link : solved.links) {
        const auto twin = std::ranges::find_if(wanted.links, [&, own = placesOf(solved, link)](const Link& other) {
            return other.kind == link.kind && other.on.size() == link.on.size() && placesOf(wanted, other) == own;
        });
        twins.push_back(twin != wanted.links.end() ? static_cast<int>(twin - wanted.links.begin()) : -1);
    }
    return twins;
}

const LinkResult& linkResultAt(const Snapshot& snapshot, std::size_t index) {
    return index < snapshot.links.size() ? snapshot.links[index] : snapshot.otherWalls;
}

} // namespace

Regrouping::Regrouping(const Snapshot& snapshot, const Project& solved, const Project& wanted) {
    const Mesh& old = *snapshot.mesh;
    const std::vector<int> twins = twinsOfLinks(solved, wanted);
    const WallFinder walls(wanted);
    mesh_ = std::make_shared<const Mesh>(relinked(old, [&](SideFace face) {
        const Border& border = old.borderOf(face);
        const int twin = border.link >= 0 ? twins[border.link] : -1;
        return twin < 0 && border.kind == LinkKind::Wall ? walls.linkAt(old.endsOf(face)) : twin;
    }));

    const auto keyOf = [](SideFace face) { return std::array{face.block, static_cast<int>(face.side), face.index}; };
    const auto numberOf = [](std::size_t index, std::size_t count) {
        return index < count ? static_cast<int>(index) : -1;
    };
    const LinkFaces before(old);
    std::map<std::array<int, 3>, Source> sources;
    for (std::size_t link = 0; link <= snapshot.links.size(); ++link) {
        for (int index = 0; const SideFace face : before.of(numberOf(link, snapshot.links.size()))) {
            sources.emplace(keyOf(face), Source{link, index++});
        }
    }
    const LinkFaces after(*mesh_);
    for (std::size_t link = 0; link <= wanted.links.size(); ++link) {
        Group& group = groups_.emplace_back();
        group.name = link < wanted.links.size() ? wanted.links[link].name : otherWallsName(namesOf(wanted.links));
        for (const SideFace face : after.of(numberOf(link, wanted.links.size()))) {
            group.faces.push_back(sources.at(keyOf(face)));
        }
        const std::size_t first = group.faces.empty() ? 0 : group.faces.front().link;
        if (!group.faces.empty() && std::ranges::count(group.faces, first, &Source::link) == std::ssize(group.faces) &&
            linkResultAt(snapshot, first).centres.size() == group.faces.size()) {
            group.twin = first;
        }
    }
}

LinkResult Regrouping::resultOf(const Group& group, const Snapshot& snapshot) const {
    LinkResult result = group.twin ? linkResultAt(snapshot, *group.twin) : LinkResult();
    result.name = group.name;
    if (group.twin) {
        return result;
    }
    result.faces.variables = snapshot.cells.variables;
    for (const auto [link, face] : group.faces) {
        const LinkResult& source = linkResultAt(snapshot, link);
        const FaceFlow& flow = result.flows.emplace_back(source.flows[face]);
        result.centres.push_back(source.centres[face]);
        result.faces.variables = source.faces.variables;
        result.faces.values.insert(result.faces.values.end(), source.faces[face], source.faces[face + 1]);
        result.layers.resize(std::max(result.layers.size(), source.layers.size()));
        for (std::size_t layer = 0; layer < source.layers.size(); ++layer) {
            result.layers[layer].name = source.layers[layer].name;
            result.layers[layer].values.push_back(source.layers[layer].values[face]);
        }
        result.totals = {result.totals.massFlow - flow.mass, result.totals.energyFlow - flow.energy,
                         result.totals.force + Point{flow.force.x, mesh_->axisymmetric ? 0 : flow.force.y}};
    }
    return result;
}

std::shared_ptr<const Snapshot> Regrouping::of(const std::shared_ptr<const Snapshot>& snapshot) const {
    if (snapshot->mesh == mesh_) {
        return snapshot;
    }
    Snapshot changed = *snapshot;
    changed.mesh = mesh_;
    changed.links.clear();
    std::transform(groups_.begin(), groups_.end() - 1, std::back_inserter(changed.links),
                   [&](const Group& group) { return resultOf(group, *snapshot); });
    changed.otherWalls = resultOf(groups_.back(), *snapshot);
    return std::make_shared<const Snapshot>(std::move(changed));
}

Means Regrouping::of(Means means) const {
    constexpr LinkTotals unknown{NAN, NAN, {NAN, NAN}};
    means.mean = of(means.mean);
    means.rms = of(means.rms);
    const std::vector<LinkSwing> old = std::exchange(means.swings, {});
    for (const Group& group : groups_) {
        means.swings.push_back(
            group.twin ? old[*group.twin]
                       : LinkSwing{linkResultAt(*means.mean, means.swings.size()).totals, unknown, unknown});
    }
    return means;
}

} // namespace floret
