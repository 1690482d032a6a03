#include "solver/run/flow_refinement.h"

#include "core/project/settings.h"
#include "core/topology/bodies.h"

#include <set>

namespace floret {
namespace {

struct RoughCell {
    Point centre;
    /// Its longer side, m.
    double size = 0;
    /// A measure of its error, which falls with the square of the size in smooth flow.
    double roughness = 0;
};

/// A shock shows in all three of these, a wake in the last, and a mixing layer in the density.
std::array<double, 3> tellingValuesOf(const Snapshot& snapshot, CellIndex cell) {
    const GasState<double> state = snapshot.mixture.state(snapshot.cells[snapshot.mesh->numberOf(cell)]);
    return {state.pressure, state.density(), state.pressure + state.density() * state.speedSquared() / 2};
}

/// The largest second difference of those along an axis, relative to the values.
double bendAt(const Snapshot& snapshot, CellIndex cell, int axis) {
    const std::optional<Neighbour> before = snapshot.mesh->neighbourOf(cell, sideAlong(1 - axis, 0));
    const std::optional<Neighbour> after = snapshot.mesh->neighbourOf(cell, sideAlong(1 - axis, 1));
    if (!before || !after) {
        return 0;
    }
    const std::array<double, 3> first = tellingValuesOf(snapshot, before->cell);
    const std::array<double, 3> own = tellingValuesOf(snapshot, cell);
    const std::array<double, 3> last = tellingValuesOf(snapshot, after->cell);
    double bend = 0;
    for (std::size_t index = 0; index < own.size(); ++index) {
        bend = std::max(bend, std::abs(first[index] - 2 * own[index] + last[index]) /
                                  (first[index] + 2 * own[index] + last[index]));
    }
    return bend;
}

std::vector<RoughCell> roughCellsOf(const Snapshot& snapshot) {
    // Smaller cells of the core would not help across the thin layers on walls.
    constexpr double thinnestShare = 0.25;
    // Below this, differences are what a converged run leaves of an even flow.
    constexpr double leastBend = 1e-9;
    const Mesh& mesh = *snapshot.mesh;
    std::vector<RoughCell> cells;
    mesh.forEachCell([&](CellIndex cell) {
        const auto [first, second, third, fourth] = mesh.blocks[cell.block].corners(cell.i, cell.j);
        const std::array widths{distance(first + fourth, second + third) / 2,
                                distance(first + second, third + fourth) / 2};
        const double size = std::ranges::max(widths);
        double bend = 0;
        for (const int axis : {0, 1}) {
            bend = std::max(bend, widths[axis] >= thinnestShare * size ? bendAt(snapshot, cell, axis) : 0);
        }
        if (bend > leastBend) {
            // The weight keeps a shock, which no cells resolve, from taking all of them.
            cells.push_back({0.25 * (first + second + third + fourth), size, bend * std::sqrt(size)});
        }
    });
    return cells;
}

/// Into how many cells one must be cut to be no rougher than a threshold.
double partsOf(const RoughCell& cell, double threshold) {
    constexpr double mostParts = 9;
    return std::clamp(cell.roughness / threshold, 1.0, mostParts);
}

double thresholdFor(const std::vector<RoughCell>& cells, double addedCells) {
    double high = std::ranges::max(cells, {}, &RoughCell::roughness).roughness;
    double low = 1e-4 * high;
    for (int bisection = 0; bisection < 20; ++bisection) {
        const double middle = std::sqrt(low * high);
        double added = 0;
        std::ranges::for_each(cells, [&](const RoughCell& cell) { added += partsOf(cell, middle) - 1; });
        (added > addedCells ? low : high) = middle;
    }
    return high;
}

Grid& ownGridOf(Project& project, Case& flowCase) {
    const auto gridOf = [&](const Case& any) { return any.grid.empty() ? project.grids.front().name : any.grid; };
    const std::string shared = gridOf(flowCase);
    const auto grid = std::ranges::find(project.grids, shared, &Grid::name);
    if (std::ranges::count(project.cases, shared, gridOf) == 1) {
        return *grid;
    }
    Grid copy = *grid;
    while (named(project.grids, copy.name) != nullptr) {
        copy.name += '_' + flowCase.name;
    }
    std::ranges::for_each(project.cases, [&](Case& any) { any.grid = gridOf(any); });
    flowCase.grid = copy.name;
    return project.grids.emplace_back(std::move(copy));
}

void addSpot(Grid& grid, Point place, double size) {
    auto zone = std::ranges::find_if(grid.zones,
                                     [&](const SizeZone& own) { return own.cellSize == size && !own.points.empty(); });
    if (zone == grid.zones.end()) {
        zone = grid.zones.insert(zone, {Origin(), size});
    }
    const double perMetre = std::pow(10, std::ceil(-std::log10(size)));
    zone->points.push_back({std::round(place.x * perMetre) / perMetre, std::round(place.y * perMetre) / perMetre});
}

} // namespace

void refineToFlow(Project& project, const std::string& caseName, const Snapshot& snapshot) {
    // The growth of cells away from the spots adds about as many again.
    constexpr double addedShare = 0.4;
    constexpr double fewestParts = 1.5;
    constexpr double cellsBetweenSpots = 4;
    Case& flowCase = *std::ranges::find(project.cases, caseName, &Case::name);
    Grid& grid = ownGridOf(project, flowCase);
    if (meshingOf(project, grid) != Meshing::Outlines || !snapshot.mesh->fittedToOutlines()) {
        throw Failure({placeOf("grid", grid, "kind"),
                       {"Only a grid from outlines can be refined to the flow."},
                       {"Set kind = \"outlines\", and run the case first."}});
    }
    const std::vector<RoughCell> cells = roughCellsOf(snapshot);
    if (cells.empty()) {
        throw Failure({placeOf("case", flowCase),
                       {"The flow is even, so there is nothing to refine."},
                       {"For smaller cells everywhere, raise the grid's refinement."}});
    }
    const double threshold = thresholdFor(cells, addedShare * snapshot.mesh->cellCount());
    std::set<std::array<double, 3>> taken;
    for (const RoughCell& cell : cells) {
        const double parts = partsOf(cell, threshold);
        // Sizes come in steps, so that a few zones hold all spots.
        const double size = std::exp2(std::round(2 * std::log2(cell.size / std::sqrt(parts))) / 2);
        const Point place = 1 / (cellsBetweenSpots * size) * cell.centre;
        if (parts > fewestParts && taken.insert({size, std::floor(place.x), std::floor(place.y)}).second) {
            addSpot(grid, cell.centre, withDigits(size * grid.refinement.value_or(1), 2));
        }
    }
}

} // namespace floret
