#include "core/cartesian/cutting.h"

#include "core/base/stopping.h"
#include "core/cartesian/evening.h"
#include "core/cartesian/filling.h"
#include "core/cartesian/wall_nodes.h"
#include "core/geometry/box_index.h"

namespace floret {
namespace {

std::vector<Bounds> boundsOfChains(const CutGeometry& geometry) {
    std::vector<Bounds> bounds(geometry.chains.size());
    std::ranges::transform(geometry.chains, bounds.begin(), boundsOfPoints, &Chain::points);
    return bounds;
}

class Cutter {
public:
    Cutter(const CutGeometry& geometry, const Lattice& lattice, Problems& problems)
        : geometry_(geometry), crossings_(geometry, lattice), cut_{lattice, gasCellsOf(geometry, lattice, crossings_)},
          problems_(problems), uses_(geometry.chains.size()), reaches_(boundsOfChains(geometry)) {}

    std::optional<Mesh> mesh() {
        if (std::ranges::count(cut_.gas, 1) == 0) {
            problems_.error(
                geometry_.boxEncloses ? boxPlace() : Place{{}, 1},
                geometry_.boxEncloses || !geometry_.areas.empty()
                    ? Text("No cell of the grid holds gas.")
                    : Text("The project has no area, and no closed outline holds a cell."),
                {"Close the outline, use a smaller cell_size, or mark where the gas is (with a [[region]])."});
            return std::nullopt;
        }
        stopIfAsked();
        fillPockets();
        crossings_.forEachCrossedFace([&](Site site, Side side) {
            stopIfAsked();
            close(site, side);
            close(site.beyond(side), opposite(side));
            noteThinness(site, side);
        });
        const std::vector<Site> slivers = moveNodesToWalls(cut_, geometry_, crossings_, walls_);
        evenOut(cut_);
        if (!slivers.empty()) {
            problems_.warning(
                boxPlace(),
                {"A gap at %1 is much thinner than a cell, and has been widened.", centreOf(slivers.front())},
                {"If it matters, use a smaller cell_size there."});
        }
        reportThinness();
        reportInsideOut();
        return periodicSidesMatch() ? std::optional(blocksOf(cut_, geometry_.axisymmetric)) : std::nullopt;
    }

private:
    /// How a chain fares in the lattice.
    struct Usage {
        bool met = false;
        /// Where it is thinner than a cell with gas on both hands, and where it leaves such a gap in a solid.
        std::vector<Point> thin, shut;
    };

    const Place& boxPlace() const { return geometry_.chains.back().place; }
    Point centreOf(Site site) const { return cut_.lattice.centre(site.i, site.j); }
    const Border& borderOf(const Passage& passage) const {
        return geometry_.chains[passage.chain].borders[passage.segment];
    }

    /// Whether a later body with that filling lies over a passage.
    bool covered(const Passage& passage, Filling fill) const {
        return std::ranges::any_of(reaches_.reaching({passage.place, passage.place}), [&](int index) {
            const Chain& chain = geometry_.chains[index];
            return index > passage.chain && chain.source == Chain::Source::Body && chain.fill == fill &&
                   encloses(chain.points, passage.place);
        });
    }

    /// The passage that stops the gas of a cell on one side, or null.
    const Passage* wallOf(Site site, Side side) const {
        const bool open = cut_.holdsGas(site.beyond(side));
        const Passage* best = nullptr;
        const auto rankOf = [&](const Passage& passage) {
            // Of chains that lie on each other, one with a link counts.
            const double bonus = borderOf(passage).link >= 0                                    ? 2
                                 : geometry_.chains[passage.chain].source != Chain::Source::Box ? 1
                                                                                                : 0;
            return distance(passage.place, crossings_.centre(site)) - bonus * crossings_.slackAt(site);
        };
        for (const Passage& passage : crossings_.between(site, side)) {
            const Chain& chain = geometry_.chains[passage.chain];
            const bool stops = borderOf(passage).kind != LinkKind::Free &&
                               !(open && (chain.fill == Filling::Gas || covered(passage, Filling::Gas)));
            if (stops && (best == nullptr || rankOf(passage) < rankOf(*best))) {
                best = &passage;
            }
        }
        return best;
    }

    /// The tip of a cusp may hold the centres of a few cells that nothing joins to the rest.
    void fillPockets() {
        constexpr int largestPocket = 8;
        const std::vector<int> groups = groupsOf(cut_.lattice, [&](Site site, Side side) {
            return cut_.holdsGas(site) == cut_.holdsGas(site.beyond(side)) &&
                   (!cut_.holdsGas(site) || wallOf(site, side) == nullptr);
        });
        std::vector<int> sizes(std::ranges::max(groups) + 1);
        for (std::size_t cell = 0; cell < groups.size(); ++cell) {
            sizes[groups[cell]] += cut_.gas[cell];
        }
        const int smallestKept = std::min(largestPocket + 1, std::ranges::max(sizes));
        for (std::size_t cell = 0; cell < groups.size(); ++cell) {
            cut_.gas[cell] = static_cast<char>(sizes[groups[cell]] >= smallestKept);
        }
    }

    void close(Site site, Side side) {
        if (!cut_.holdsGas(site)) {
            return;
        }
        const std::int64_t key = cut_.keyOf(site, side);
        if (const Passage* wall = wallOf(site, side)) {
            Border& border = cut_.borders[key] = borderOf(*wall);
            walls_[key] = *wall;
            if (geometry_.axisymmetric && side == Bottom && wall->place.y <= crossings_.slackAt(site)) {
                const bool solid = border.kind == LinkKind::Wall || border.kind == LinkKind::Symmetry;
                border = {LinkKind::Symmetry, solid ? border.link : -1};
            }
            return;
        }
        if (!cut_.holdsGas(site.beyond(side))) {
            return;
        }
        // A free link stays a staircase of faces, which carries exactly the flow that crosses it.
        const Point outward = crossings_.centre(site.beyond(side)) - crossings_.centre(site);
        int net = 0;
        Border border;
        for (const Passage& passage : crossings_.between(site, side)) {
            if (borderOf(passage).kind == LinkKind::Free) {
                border = borderOf(passage);
                net += (cross(geometry_.chains[passage.chain].along(passage.segment), outward) > 0) == border.reports
                           ? 1
                           : -1;
            }
        }
        if (net != 0) {
            cut_.borders[key] = {LinkKind::Free, border.link, net > 0};
        }
    }

    void noteThinness(Site site, Side side) {
        const Site other = site.beyond(side);
        std::vector<Passage> passages;
        for (const Passage& passage : crossings_.between(site, side)) {
            uses_[passage.chain].met = true;
            if (borderOf(passage).kind != LinkKind::Free) {
                passages.push_back(passage);
            }
        }
        if (passages.size() < 2 || cut_.holdsGas(site) != cut_.holdsGas(other) || !cut_.lattice.holds(site.i, site.j) ||
            !cut_.lattice.holds(other.i, other.j) ||
            distance(passages.front().place, passages.back().place) <= crossings_.slackAt(site)) {
            return;
        }
        const Passage& first = passages.front();
        if (cut_.holdsGas(site) ? wallOf(site, side) != nullptr
                                : std::ranges::none_of(passages, [&](const Passage& passage) {
                                      return covered(passage, Filling::Solid);
                                  })) {
            if (!nearTip(first, distance(centreOf(site), centreOf(other)))) {
                (cut_.holdsGas(site) ? uses_[first.chain].thin : uses_[first.chain].shut).push_back(first.place);
            }
        }
    }

    /// The last cells of a sharp edge are thin by nature, and so are those between lines that meet.
    bool nearTip(const Passage& passage, double cellSize) const {
        constexpr double cellsOfTip = 10;
        constexpr double sharpTurn = 120 * radiansPerDegree;
        const Chain& chain = geometry_.chains[passage.chain];
        for (int vertex = 0; vertex <= chain.segments(); ++vertex) {
            const bool end = !chain.closed() && (vertex == 0 || vertex == chain.segments());
            if (distance(chain.points[vertex], passage.place) < cellsOfTip * cellSize &&
                (end || std::abs(turn(chain.along((vertex + chain.segments() - 1) % chain.segments()),
                                      chain.along(vertex % chain.segments()))) > sharpTurn)) {
                return true;
            }
        }

        return false;
    }

    void reportThinness() {
        // One or two faces may merely clip a corner.
        constexpr std::size_t fewestFaces = 3;
        const Text refine("If its shape matters, use a smaller cell_size, and let any fine_box cover it.");
        for (std::size_t index = 0; index < uses_.size(); ++index) {
            const Chain& chain = geometry_.chains[index];
            const auto& [met, thin, shut] = uses_[index];
            if (!met && chain.closed()) {
                const bool inside = geometry_.box.reaches(boundsOfPoints(chain.points), 0);
                problems_.warning(chain.place,
                                  inside
                                      ? Text("It slips between the centres of the cells, so the flow does not meet it.")
                                      : Text("It lies outside the box of the grid."),
                                  inside ? refine : Text("Move it, or use a larger box."));
            }
            if (thin.size() >= fewestFaces) {
                problems_.warning(
                    chain.place,
                    {"It is thinner than a cell, first at %1. It is kept as a wall with two faces.", thin.front()},
                    refine);
            }
            if (shut.size() >= fewestFaces) {
                problems_.warning(
                    chain.place,
                    {"A gap beside it is thinner than a cell, first at %1, and is closed there.", shut.front()},
                    refine);
            }
        }
    }

    /// A box that is put round a duct takes the gas out of it.
    void reportInsideOut() {
        const auto has = [](const Chain& chain, LinkKind kind) {
            return std::ranges::count(chain.borders, kind, &Border::kind) > 0;
        };
        const bool sealed = std::ranges::any_of(walls_, [&](const auto& wall) {
            return geometry_.chains[wall.second.chain].source == Chain::Source::Box && borderOf(wall.second).link < 0;
        });
        for (const Chain& chain : geometry_.chains) {
            if (geometry_.boxEncloses && sealed && geometry_.seeds.empty() && geometry_.areas.empty() &&
                chain.source == Chain::Source::Lines && chain.closed() && has(chain, LinkKind::Inlet) &&
                has(chain, LinkKind::Exit)) {
                problems_.warning(
                    chain.place,
                    {"This outline has an inlet and an exit, but the gas is outside it, in the grid's box."},
                    {"For flow through it, remove the box, or mark gas inside and solid outside (each with a "
                     "[[region]])."});
            }
        }
    }

    bool periodicSidesMatch() {
        for (const auto& [key, wall] : walls_) {
            const Border& border = cut_.borders.at(key);
            const Site site = cut_.siteOf(key);
            const auto side = static_cast<Side>(key % 4);
            const Site other = cut_.across(site, side);
            const auto twin = cut_.borders.find(cut_.keyOf(other, opposite(side)));
            bool matches = twin != cut_.borders.end() &&
                           twin->second == Border{border.kind, border.link, !border.reports} &&
                           !cut_.lattice.holds(site.beyond(side).i, site.beyond(side).j) &&
                           !(geometry_.axisymmetric && axisAlong(side) == 0);
            for (const int corner : {0, 1, 2, 3}) {
                const int mirrored = axisAlong(side) == 0 ? 3 - corner : corner ^ 1;
                const bool onSide = (axisAlong(side) == 0 ? corner / 2 : (corner + 1) / 2 % 2) == endOf(side);
                const auto moveOf = [&](Site own, int which) {
                    return cut_.cornerOf(own, which) - cut_.homeOf(own, which);
                };
                matches = matches && (!onSide || distance(moveOf(site, corner), moveOf(other, mirrored)) <=
                                                     100 * crossings_.slackAt(site));
            }
            if (border.kind == LinkKind::Periodic && !matches) {
                problems_.error(
                    boxPlace(), {"The periodic link at %1 has no partner straight across the box.", wall.place},
                    {"On a Cartesian grid, put it and its partner on opposite sides of the box, cut alike."});
                return false;
            }
        }
        return true;
    }

    const CutGeometry& geometry_;
    Crossings crossings_;
    CutLattice cut_;
    Problems& problems_;
    WallPassages walls_;
    std::vector<Usage> uses_;
    /// Of the chains.
    BoxIndex reaches_;
};

} // namespace

std::optional<Mesh> cutMesh(const std::shared_ptr<const CutGeometry>& geometry, const Lattice& lattice,
                            Problems& problems) {
    std::optional<Mesh> mesh = Cutter(*geometry, lattice, problems).mesh();
    if (mesh) {
        mesh->provenance.geometry = geometry;
    }
    return mesh;
}

std::vector<bool> linksTouched(const Mesh& mesh, std::size_t links) {
    std::vector<bool> used(links);
    mesh.forEachSideFace([&](SideFace face) {
        if (const int link = mesh.borderOf(face).link; link >= 0) {
            used[link] = true;
        }
    });
    return used;
}

bool checkLinksOn(const Mesh& mesh, const Project& project, Problems& problems) {
    const std::vector<bool> used = linksTouched(mesh, project.links.size());
    for (std::size_t link = 0; link < used.size(); ++link) {
        if (!used[link]) {
            problems.error(placeOf("link", project.links[link], "on"), {"No gas of the grid touches it."},
                           mesh.cartesian()
                               ? Text("Move it, use a smaller cell_size, or mark where the gas is (with a [[region]]).")
                           : mesh.hasAreas()
                               ? Text("Name pieces that an area uses, or remove the areas.")
                               : Text("Close the outline, or mark where the gas is (with a [[region]]). A "
                                      "line that gas should pass needs a free link."));
        }
    }
    return std::ranges::count(used, false) == 0;
}

} // namespace floret
