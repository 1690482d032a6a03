#include "core/fitting/fitting.h"

#include "core/fitting/collar.h"
#include "core/fitting/cusps.h"
#include "core/fitting/fairing.h"
#include "core/fitting/outline_faults.h"
#include "core/fitting/symmetry.h"
#include "core/geometry/segment.h"
#include "core/mesh/quality.h"
#include "core/topology/bodies.h"

namespace floret {
namespace {

struct Attempt {
    std::optional<Mesh> mesh = {};
    /// Where smaller cells may help.
    std::vector<Point> faults = {};
    bool tooMany = false;
};

class Fitter {
public:
    /// With a `half`, that is meshed and mirrored.
    Fitter(const GasBoundary& whole, const std::optional<Half>& half, const SizeWishes& wishes, bool axisymmetric,
           double mostCells)
        : whole_(whole), half_(half), boundary_(half ? half->boundary : whole), wishes_(wishes),
          axisymmetric_(axisymmetric),
          cells_(std::max(1, static_cast<int>(std::round(cellsAlongTile / 2.0 * wishes.refinement)))),
          mostCells_(mostCells) {}

    Attempt fitted() const {
        const std::optional<FourSides> sides = fourSidesOf(boundary_);
        Attempt attempt = sides ? fitted(sides) : Attempt();
        return attempt.mesh ? std::move(attempt) : fitted(std::nullopt);
    }

private:
    /// With `sides` the core is one block, or there is no mesh.
    Attempt fitted(const std::optional<FourSides>& sides) const {
        constexpr int mostAttempts = 8;
        auto [sources, leastCells] = sizingOf(whole_, wishes_, sides.has_value());
        if (leastCells * wishes_.refinement * wishes_.refinement > mostCells_) {
            return {.tooMany = true};
        }
        // What the whole count of cells in a tile leaves of the refinement.
        sources.scale = 2 * cells_ / (cellsAlongTile * wishes_.refinement);
        for (int count = 1;; ++count) {
            const SizeField sizes(sources);
            Attempt attempt = attemptWith(sizes, sides);
            if (attempt.faults.empty() || sides || count == mostAttempts) {
                return attempt;
            }
            for (const Point fault : attempt.faults) {
                sources.details.push_back({fault, fault, 0.5 * sizes.at(fault) / sources.scale});
            }
        }
    }

    Attempt attemptWith(const SizeField& sizes, const std::optional<FourSides>& sides) const {
        const double mostTiles = mostCells_ / (4.0 * cells_ * cells_) / (half_ ? 2 : 1);
        const Spacing spacing(boundary_, sizes, sides);
        Front front(boundary_, spacing, wishes_);
        if (sides ? spacing.tilesAlong((*sides)[0]) * spacing.tilesAlong((*sides)[1]) > mostTiles
                  : std::ssize(front.strides()) > mostTiles) {
            return {.tooMany = true};
        }
        if (std::vector<Point> faults = front.settle(); !faults.empty()) {
            return {.faults = std::move(faults)};
        }
        const std::vector<Rung> rungs = front.rungs(2 * cells_);
        std::optional<Core> core;
        if (sides) {
            core = coreOfFourSides(*sides, front, rungs, cells_, sizes);
        } else if (Tiles tiles = tilesWithin(front, sizes, mostTiles); tiles.faults.empty() && !tiles.tooMany) {
            core = coreOfTiles(std::move(tiles), front, rungs, cells_);
        } else {
            return {.faults = std::move(tiles.faults), .tooMany = tiles.tooMany};
        }
        if (!core) {
            return {};
        }
        std::vector<GridPatch> patches = withCollar(std::move(*core), boundary_, front, rungs, cells_, wishes_);
        Mesh mesh = meshOfPatches(half_ ? withImages(patches, *half_) : patches, axisymmetric_);
        std::vector<Point> folded = foldedCells(mesh);
        return folded.empty() ? Attempt{.mesh = std::move(mesh)} : Attempt{.faults = std::move(folded)};
    }

    const GasBoundary& whole_;
    const std::optional<Half>& half_;
    const GasBoundary& boundary_;
    const SizeWishes& wishes_;
    bool axisymmetric_;
    /// Along half a side of a tile.
    int cells_;
    double mostCells_;
};

const Run& runNearest(const GasBoundary& boundary, Point place) {
    return *std::ranges::min_element(boundary.runs, {},
                                     [&](const Run& run) { return distanceToPolyline(place, run.points); });
}

std::vector<Point> outlineOfZone(const SizeZone& zone) {
    constexpr int chords = 36;
    std::vector<Point> outline = zone.polygon;
    if (const std::optional<Bounds> box = boundsOfBox(zone.box)) {
        outline = outlineOfRectangle(*box);
    }
    for (int chord = 0; zone.circle.size() == 3 && zone.circle[2] > 0 && chord < chords; ++chord) {
        outline.push_back(Point{zone.circle[0], zone.circle[1]} + zone.circle[2] * directionOf(360.0 * chord / chords));
    }
    return outline;
}

} // namespace

std::optional<SizeWishes> sizeWishesOf(const Project& project, const Grid& grid, Problems& problems) {
    Problems found;
    SizeWishes wishes;
    wishes.refinement = grid.refinement.value_or(1);
    if (const std::optional<Bounds> fineBox = boundsOfBox(grid.fineBox); fineBox && grid.cellSize) {
        wishes.zones.push_back({outlineOfRectangle(*fineBox), *grid.cellSize});
    } else if (fineBox || grid.fineBox.empty()) {
        wishes.cellSize = grid.cellSize;
    } else {
        found.error(placeOf("grid", grid, "fine_box"), {"It is no rectangle."}, {"Give it as [x0, y0, x1, y1]."});
    }
    for (const auto& [name, size] : grid.linkSizes) {
        const Place place = placeOf("grid", grid, "link_sizes");
        if (const Link* link = named(project.links, name); link == nullptr) {
            found.error(place, {"There is no link '%1'.", name}, suggestion(name, namesOf(project.links)));
        } else {
            wishes.onLinks[static_cast<int>(link - project.links.data())] = size;
        }
    }
    for (const SizeZone& zone : grid.zones) {
        const double size = zone.cellSize.value_or(HUGE_VAL);
        const std::vector<Point> outline = outlineOfZone(zone);
        const std::array absent{zone.box.empty(), zone.circle.empty(), zone.polygon.empty(), zone.points.empty()};
        std::ranges::for_each(zone.points, [&](Point point) { wishes.spots.push_back({point, point, size}); });
        if (!outline.empty()) {
            wishes.zones.push_back({outline, size});
        }
        if (std::ranges::count(absent, false) != 1 || (zone.points.empty() && outline.size() < 3)) {
            found.error(
                {placeOf("grid", grid).object, zone.origin.line}, {"A zone needs one shape."},
                {"Give box = [x0, y0, x1, y1], circle = [x, y, radius], or a polygon of three or more points."});
        }
    }
    problems.addAll(found);
    return found.errorCount() == 0 && !grid.origin.faulty ? std::optional(std::move(wishes)) : std::nullopt;
}

std::optional<Mesh> meshOfOutlines(const CutGeometry& geometry, const SizeWishes& wishes, double mostCells,
                                   const Place& grid, Problems& problems) {
    const CutGeometry smooth = faired(geometry, problems);
    std::optional<GasBoundary> boundary = checkedGasBoundaryOf(smooth, problems);
    if (!boundary) {
        return std::nullopt;
    }
    const auto fitted = [&](const std::optional<Half>& half) {
        return Fitter(*boundary, half, wishes, geometry.axisymmetric, mostCells).fitted();
    };
    std::optional<Half> half = halfOf(smooth, *boundary, wishes);
    bluntCusps(*boundary);
    if (half) {
        bluntCusps(half->boundary);
    }
    Attempt attempt = fitted(half);
    if (half && !attempt.mesh && !attempt.tooMany) {
        attempt = fitted(std::nullopt);
    }
    if (attempt.tooMany) {
        problems.error(
            grid, {"It would have more than %1 cells, which is all that fit in memory.", roundedNumber(mostCells, 2)},
            {"Use larger sizes or a lower refinement, or leave out the smallest details."});
    } else if (!attempt.mesh) {
        const Point place = attempt.faults.front();
        problems.error(markedAt(runNearest(*boundary, place).place, place),
                       {"No sound cells can be fitted to it at %1.", place},
                       {"Blunt the sharp wedge or widen the gap there, or use kind = \"cartesian\" for the grid."});
    }
    return std::move(attempt.mesh);
}

} // namespace floret
