#include "solver/run/preparation.h"

#include "core/analysis/quantities.h"
#include "core/analysis/walls.h"
#include "core/base/files.h"
#include "core/base/measure.h"
#include "core/base/stopping.h"
#include "core/cartesian/cutting.h"
#include "core/cartesian/lattice_plan.h"
#include "core/edit/presentation.h"
#include "core/fitting/area_collars.h"
#include "core/fitting/fitting.h"
#include "core/formats/catalogue/further_output.h"
#include "core/mesh/mesher.h"
#include "core/mesh/quality.h"
#include "core/mesh/resampling.h"
#include "core/mesh/source_cells.h"
#include "core/topology/bodies.h"
#include "solver/run/plausibility.h"
#include "solver/run/wall_spacing.h"
#include "solver/space/layout.h"
#include "solver/space/method.h"

namespace floret {
namespace {

/// Indices of a cell's four neighbours must fit an int.
constexpr double mostSlots = 5e8;

/// The slots that the solver's planes need. A thin block is mostly ghost cells.
double plannedSlots(const Topology& topology, const std::vector<RibbonPlan>& plans) {
    double slots = 0;
    for (const AreaTopology& area : topology.areas) {
        slots +=
            (plannedCount(area, 0, plans) + 2 * widestPack) * (plannedCount(area, 1, plans) + 2 * Layout::ghostLayers);
    }
    return slots;
}

std::vector<RibbonPlan> refined(std::vector<RibbonPlan> plans, double refinement) {
    for (RibbonPlan& plan : plans) {
        plan.unrefinedCells = refinement != 1 ? static_cast<int>(plan.cells) : 0;
        plan.cells = refinedCount(plan.cells, refinement);
    }
    return plans;
}

std::optional<Mesh> refinedMesh(const Project& project, const Grid& grid, const Topology& topology,
                                const std::vector<RibbonPlan>& plans, Problems& problems) {
    const double refinement = grid.refinement.value_or(1);
    if (grid.nodes.empty() || refinement == 1) {
        return buildMesh(project, grid, topology, refined(plans, refinement), problems);
    }
    std::optional<Mesh> mesh = buildMesh(project, grid, topology, plans, problems);
    if (mesh) {
        mesh = resampled(*mesh, refinement);
        if (std::ranges::any_of(mesh->blocks, [](const Block& block) { return !foldedCells(block).empty(); })) {
            problems.error(placeOf("grid", grid, "refinement"), {"At this refinement the given nodes fold some cells."},
                           {"Use one that is nearer to 1."});
            return std::nullopt;
        }
    }
    return mesh;
}

/// Warnings only, as the case can be solved all the same.
void checkShownNames(const Project& project, const PreparedCase& prepared, Problems& problems) {
    const auto namesFor = [&](Reach reach) {
        std::vector<std::string> names = meanQuantityNames(prepared.flow, *prepared.mesh, reach);
        std::ranges::copy(namesOf(quantityColumns(project, prepared.flow, *prepared.mesh, problems, reach)),
                          std::back_inserter(names));
        return names;
    };
    const std::vector<std::string> quantities = namesFor(Reach::Field);
    const auto check = [&](Place place, const char* pattern, const std::string& name,
                           const std::vector<std::string>& known) {
        if (!name.empty() && std::ranges::count(known, name) == 0) {
            problems.warning(std::move(place), {pattern, name}, suggestion(name, known));
        }
    };
    const View& view = project.view;
    const auto inView = [&](const char* key) { return Place{{"view"}, view.origin.lineOf(key)}; };
    check(inView("field"), "There is no quantity '%1'.", view.field, quantities);
    check(inView("isoline_field"), "There is no quantity '%1'.", view.isolineField, quantities);
    for (const std::string& unit : view.units) {
        check(inView("units"), "There is no unit '%1'.", unit, unitsLike());
    }
    for (const Chart& chart : project.charts) {
        check(placeOf("chart", chart, "quantity"), "There is no quantity '%1'.", chart.quantity,
              chart.trace.kind == TraceKind::Link ? namesFor(Reach::Links) : quantities);
    }
}

} // namespace

std::map<std::string, int> PreparedCase::probeCellsByName() const {
    std::map<std::string, int> cells;
    for (std::size_t probe = 0; probe < probeCells.size(); ++probe) {
        cells[flow.settings.probes[probe].name] = probeCells[probe];
    }
    return cells;
}

Preparation::Preparation(const Project& project, Problems& problems, double share)
    : project_(project), problems_(problems), share_(share) {
    const bool needsAreas = project.grids.empty() || std::ranges::any_of(project.grids, [&](const Grid& grid) {
                                return meshingOf(project, grid) == Meshing::Areas;
                            });
    if (needsAreas || !project.areas.empty()) {
        topology_ = buildTopology(withoutOutlines(project), problems);
    }
}

bool Preparation::fitsMemory(const Grid& grid, double cells, double paddedCells, double bytesPerCell) {
    constexpr double bytesOfMeshPerCell = 32;

    const double bytes = paddedCells * std::max(share_ * bytesPerCell, bytesOfMeshPerCell);
    if (bytes > usableMemory() || paddedCells > mostSlots) {
        problems_.error(placeOf("grid", grid, "cell_size"),
                        {"Its %1 cells are too many: they need about %2 GB of memory, and there are %3 GB.", cells,
                         roundedNumber(bytes / 1e9, 3), roundedNumber(usableMemory() / 1e9, 3)},
                        {"Use a larger cell_size or fewer cells."});
        return false;
    }
    return true;
}

std::shared_ptr<const Mesh> Preparation::mesh(const Grid& grid, double bytesPerCell, const WallCells& walls) {
    switch (meshingOf(project_, grid)) {
    case Meshing::Areas:
        return meshOfAreas(grid, bytesPerCell, walls);
    case Meshing::Outlines:
        return outlinedMesh(grid, bytesPerCell, walls);
    case Meshing::Cartesian:
        break;
    }
    return cartesianMesh(grid, bytesPerCell);
}

std::shared_ptr<const Mesh> Preparation::outlinedMesh(const Grid& grid, double bytesPerCell, const WallCells& walls) {
    // The blocks of the core are small, and need as many ghost cells again.
    constexpr double slotsPerCell = 2;
    // Meshing itself takes about so much.
    constexpr double leastBytesPerCell = 200;
    if (const auto known = meshes_.find({&grid, walls}); known != meshes_.end()) {
        return known->second;
    }
    const std::optional<CutGeometry> geometry = cutGeometryOf(project_, grid, problems_);
    std::optional<SizeWishes> wishes = sizeWishesOf(project_, grid, problems_);
    std::optional<Mesh> mesh;
    if (geometry && wishes) {
        wishes->walls = walls;
        const double mostCells =
            std::min(usableMemory() / std::max(share_ * bytesPerCell, leastBytesPerCell), mostSlots) / slotsPerCell;
        mesh = meshOfOutlines(*geometry, *wishes, mostCells, placeOf("grid", grid, "cell_size"), problems_);
    }
    return meshes_[{&grid, walls}] = mesh && checkLinksOn(*mesh, project_, problems_)
                                         ? std::make_shared<const Mesh>(std::move(*mesh))
                                         : nullptr;
}

std::shared_ptr<const Mesh> Preparation::cartesianMesh(const Grid& grid, double bytesPerCell) {
    if (!grid.linkSizes.empty() || !grid.zones.empty()) {
        problems_.error(placeOf("grid", grid, "kind"), {"A Cartesian grid takes no link_sizes or zones."},
                        {"Use fine_box, or set kind = \"outlines\"."});
        return nullptr;
    }
    std::optional<CutGeometry> geometry = cutGeometryOf(project_, grid, problems_);
    if (!geometry || grid.origin.faulty) {
        return nullptr;
    }
    Problems found;
    const LatticePlan plan(grid, geometry->box, found);
    std::ranges::for_each(found.all(), [&](const Problem& problem) { problems_.add(problem); });
    const double slots = (plan.cells(0) + 2 * widestPack) * (plan.cells(1) + 2 * Layout::ghostLayers);
    if (found.errorCount() > 0 || !fitsMemory(grid, plan.cells(0) * plan.cells(1), slots, bytesPerCell)) {
        return nullptr;
    }
    const auto [entry, isNew] = meshes_.try_emplace({&grid, {}});
    if (isNew) {
        std::optional<Mesh> mesh =
            cutMesh(std::make_shared<const CutGeometry>(std::move(*geometry)), plan.lattice(), problems_);
        entry->second =
            mesh && checkLinksOn(*mesh, project_, problems_) ? std::make_shared<const Mesh>(std::move(*mesh)) : nullptr;
    }
    return entry->second;
}

std::shared_ptr<const Mesh> Preparation::collaredMesh(const Grid& grid, double bytesPerCell, const WallCells& walls,
                                                      double cellsInRibbons) {
    // Along a wake cut or a plate, the layers of a ribbon cost little more, and resolve the flow better.
    constexpr double leastSaving = 2;
    const std::shared_ptr<const Mesh> plain = grid.nodes.empty() ? meshOfAreas(grid, bytesPerCell, {}) : nullptr;
    const double refinement = grid.refinement.value_or(1);
    const double mostCells = cellsInRibbons * square(refinement) / leastSaving;
    // Ribbons that add so few cells are left as they are.
    if (!plain || 2.0 * plain->cellCount() >= mostCells) {
        return nullptr;
    }
    std::optional<Mesh> mesh = withCollars(*plain, walls, refinement);
    if (!mesh || mesh->cellCount() >= mostCells ||
        !fitsMemory(grid, mesh->cellCount(), mesh->cellCount(), bytesPerCell)) {
        return nullptr;
    }
    return std::make_shared<const Mesh>(std::move(*mesh));
}

std::shared_ptr<const Mesh> Preparation::meshOfAreas(const Grid& grid, double bytesPerCell, const WallCells& walls) {
    if (!grid.fineBox.empty() || grid.cellHeight || grid.growth || !grid.linkSizes.empty() || !grid.zones.empty()) {
        problems_.error(placeOf("grid", grid, "kind"),
                        {"Areas take no fine_box, growth, cell_height, link_sizes or zones."},
                        {"Set kind = \"outlines\" or \"cartesian\", or remove them."});
        return nullptr;
    }
    auto plans = topology_ ? planRibbons(project_, grid, *topology_, problems_) : std::nullopt;
    if (!plans || !topology_) {
        return nullptr;
    }
    const std::pair key(&grid, walls);
    // Planning the layers takes memory too.
    bool fits = fitsMemory(grid, plannedCells(*topology_, *plans), plannedSlots(*topology_, *plans), bytesPerCell);
    if (fits && !walls.empty()) {
        addWallLayers(*plans, *topology_, walls);
        if (auto collared = collaredMesh(grid, bytesPerCell, walls, plannedCells(*topology_, *plans))) {
            return meshes_[key] = std::move(collared);
        }
        fits = fitsMemory(grid, plannedCells(*topology_, *plans), plannedSlots(*topology_, *plans), bytesPerCell);
    }
    if (fits && grid.refinement > 1.0) {
        const std::vector<RibbonPlan> finer = refined(*plans, grid.refinement.value_or(1));
        fits = fitsMemory(grid, plannedCells(*topology_, finer), plannedSlots(*topology_, finer), bytesPerCell);
    }
    if (!fits) {
        return meshes_[key] = nullptr;
    }
    if (!meshes_.contains(key)) {
        std::optional<Mesh> mesh = refinedMesh(project_, grid, *topology_, *plans, problems_);
        meshes_[key] =
            mesh && checkLinksOn(*mesh, project_, problems_) ? std::make_shared<const Mesh>(std::move(*mesh)) : nullptr;
    }
    return meshes_[key];
}

const Grid* Preparation::gridOf(const Case& flowCase) {
    if (project_.grids.empty()) {
        if (!project_.origin.faulty) {
            problems_.error(placeOf("case", flowCase), {"The project has no grid."},
                            {"Add a grid (a [[grid]] with a name)."});
        }
        return nullptr;
    }
    const Grid* grid = flowCase.grid.empty() ? &project_.grids.front() : named(project_.grids, flowCase.grid);
    if (grid == nullptr) {
        problems_.error(placeOf("case", flowCase, "grid"), {"There is no grid '%1'.", flowCase.grid},
                        suggestion(flowCase.grid, namesOf(project_.grids)));
    }
    return grid;
}

void Preparation::checkKindOfGrid(const Case& flowCase, const Grid& grid) {
    const auto refuse = [&](const char* part, const Origin& origin, const char* key, Text what, Text cure) {
        problems_.error(placeInCase(flowCase, Text::verbatim(part), origin, key), std::move(what), std::move(cure));
    };
    const Meshing meshing = meshingOf(project_, grid);
    if (meshing == Meshing::Areas) {
        return;
    }
    if (flowCase.physics.yPlus && meshing == Meshing::Cartesian) {
        refuse("physics", flowCase.physics.origin, "y_plus", {"A Cartesian grid cannot be graded towards its walls."},
               {"Remove 'y_plus', and set the grid's cell_size, cell_height and fine_box."});
    }
    if (!flowCase.physics.laminarAreas.empty()) {
        refuse("physics", flowCase.physics.origin, "laminar_areas", {"The cells of this grid belong to no area."},
               {"Use a laminar zone ([[case.physics.laminar_zone]]) instead."});
    }
    if (inUse(flowCase.vibration)) {
        refuse("vibration", flowCase.vibration.origin, "", {"Blades can vibrate only in a grid of areas."},
               {"Use the cascade template."});
    }
}

std::optional<PreparedCase> Preparation::prepare(const std::string& caseName) {
    if (project_.cases.empty()) {
        if (!project_.origin.faulty) {
            problems_.error({{}, 1}, {"The project has no case."}, {"Add a case ([[case]]) with its boundary values."});
        }
        return std::nullopt;
    }
    const Case* flowCase = caseName.empty() ? &project_.cases.front() : named(project_.cases, caseName);
    if (flowCase == nullptr) {
        problems_.error({}, {"There is no case '%1'.", caseName}, suggestion(caseName, namesOf(project_.cases)));
        return std::nullopt;
    }
    Problems ofValues;
    std::optional<Flow> flow = resolveFlow(project_, *flowCase, ofValues);
    problems_.addAll(ofValues);
    const Grid* grid = gridOf(*flowCase);
    std::shared_ptr<const Mesh> cells = grid != nullptr ? mesh(*grid, bytesPerCell(*flowCase)) : nullptr;
    if (const WallCells walls = flow && cells ? WallSpacing(*flow, *cells).cells() : WallCells(); !walls.empty()) {
        cells = mesh(*grid, bytesPerCell(*flowCase), walls);
    }
    if (!flow || !cells) {
        return std::nullopt;
    }
    const int errorsBefore = problems_.errorCount();
    PreparedCase prepared{std::move(cells), std::move(*flow), {}, withOneCase(project_, flowCase->name)};
    stopIfAsked();
    checkKindOfGrid(*flowCase, *grid);
    if (const Marching marching = methodOf(prepared.flow, *prepared.mesh).marching;
        marching == Marching::NewtonInTime) {
        const double count = prepared.mesh->cellCount();
        fitsMemory(*grid, count, count, bytesPerCell(*flowCase, marching));
    }
    checkFurtherOutput(project_, prepared.flow, prepared.mesh->cartesian(), problems_);
    prepared.row = bladeRowOf(prepared.flow, *prepared.mesh, problems_);
    checkOnMesh(prepared, ofValues);
    checkPlausibility(prepared.flow, *prepared.mesh, ofValues);
    problems_.addAll(ofValues);
    prepared.warnings = ofValues;
    checkProbes(prepared);
    WallSpacing(prepared.flow, *prepared.mesh).check(problems_);
    checkShownNames(project_, prepared, problems_);
    const bool faulty = problems_.errorCount() > errorsBefore || ofValues.errorCount() > 0;
    return faulty ? std::nullopt : std::optional(std::move(prepared));
}

void Preparation::checkProbes(PreparedCase& prepared) {
    const Mesh& cells = *prepared.mesh;
    const std::vector<Column> quantities = quantityColumns(project_, prepared.flow, cells, problems_);
    const std::vector<Probe>& probes = prepared.flow.settings.probes;
    if (probes.empty()) {
        return;
    }
    const CellLocator locator(cells);
    for (const Probe& probe : probes) {
        const std::optional<CellIndex> holder = probe.at ? locator.cellAt(*probe.at) : std::nullopt;
        const std::int64_t cell = holder ? cells.numberOf(*holder) : probe.cell.value_or(0) - 1;
        if (cell < 0 || cell >= cells.cellCount()) {
            problems_.error(placeOf("probe", probe), {"It is outside the grid."},
                            {"Give a point inside an area, or a cell from 1 to %1.", cells.cellCount()});
        }
        prepared.probeCells.push_back(static_cast<int>(cell));
        for (const std::string& name : probe.quantities) {
            if (named(quantities, name) == nullptr) {
                problems_.error(placeOf("probe", probe, "quantities"), {"There is no quantity '%1'.", name},
                                suggestion(name, namesOf(quantities)));
            }
        }
    }
}

void Preparation::checkOnMesh(const PreparedCase& prepared, Problems& problems) {
    const Mesh& cells = *prepared.mesh;
    const Flow& flow = prepared.flow;
    const Case& settings = flow.settings;

    std::vector<bool> entered(flow.links.size());
    cells.forEachSideFace([&](SideFace face) {
        if (const int link = cells.borderOf(face).link; link >= 0) {
            const std::optional<Point>& direction = flow.links[link].direction;
            entered[link] = entered[link] || !direction || dot(*direction, cells.shapeOf(face).normal) < -1e-9;
        }
    });
    for (std::size_t link = 0; link < entered.size(); ++link) {
        if (flow.links[link].kind == LinkKind::Inlet && !entered[link] && !flow.links[link].varies) {
            problems.error(flow.links[link].place, {"The inflow does not point into the domain."},
                           {"Correct 'angle' or 'velocity'; angles are anticlockwise from +x."});
        }
    }

    if (flow.initial.empty() && settings.initial.from.empty() && !flow.leadingLink) {
        std::optional<int> bare;
        cells.forEachCell([&](CellIndex cell) {
            const Point centre = cells.shapeOf(cell).centre;
            if (!bare &&
                std::ranges::none_of(flow.regions, [&](const InitialRegion& region) { return region.holds(centre); })) {
                bare = cells.numberOf(cell);
            }
        });
        if (bare && flow.closed() && flow.regions.empty()) {
            problems.error(placeOf("case", settings), {"No gas enters or leaves."},
                           {"Mark an inlet and an exit. A closed vessel needs an initial state ([case.initial])."});
            return;
        }
        if (bare) {
            problems.error(placeOf("case", settings, "initial"),
                           {"Nothing tells the starting state of %1.", cells.describe(*bare)},
                           {"Give an initial state ([case.initial]), or add an inlet."});
        }
    }

    for (const InitialRegion& region : flow.regions) {
        bool used = false;
        cells.forEachCell([&](CellIndex cell) { used = used || region.holds(cells.shapeOf(cell).centre); });
        if (!used) {
            problems.warning({placeOf("case", settings).object, region.shape.origin.line},
                             {"An initial region holds the centre of no cell."},
                             {"Move it, make it larger, or use a finer grid."});
        }
    }
    for (const GasSource& source : settings.sources) {
        if (sharesOf(source, cells, CellLocator(cells)).empty()) {
            problems.error(placeInCase(settings, {"source '%1'", source.name}, source.origin),
                           cells.cartesian() ? Text("It is not in the gas.") : Text("It is outside the grid."),
                           cells.cartesian() ? Text("Move it out of solids, and into the grid's box.")
                                             : Text("Move it into an area."));
        }
    }
    if (flow.turbulence.traits.needsWall && noSlipFaces(flow, cells).empty()) {
        problems.error({placeOf("case", settings).object, settings.physics.origin.lineOf("model")},
                       {"This model takes its length from the nearest wall, and gas sticks to none."},
                       {"Set 'model' to sa, sst or k_epsilon, or remove 'slip' from a wall."});
    }
    // As a ratio, the total temperature of the flow that gives the scales is near 1.
    constexpr double hottestRatio = 50;
    if (const double ratio = scalesOf(flow).state.temperature / flow.units.scaleOf("K");
        settings.dimensionless.criticalSpeed && ratio > hottestRatio) {
        problems.warning(placeOf("case", settings, "dimensionless"),
                         {"The case is dimensionless, so its temperature of %1 means %2 K.", roundedNumber(ratio),
                          roundedNumber(ratio * flow.units.scaleOf("K"))},
                         {"Give its values as ratios, or remove the two scales."});
    }
    const Method method = methodOf(flow, cells);
    const bool keepsMass = flow.turbulence.viscous() && method.marching == Marching::NewtonKrylov;
    if (!flow.transient() && flow.closed() && !keepsMass && method.individualSteps) {
        problems.warning(placeOf("case", settings),
                         {"The domain is closed, and a steady run does not keep its mass and energy."},
                         {"Give the case an end time ('time' in [case.stop])."});
    }

    const double highestCfl =
        std::max(method.cfl, method.cflSchedule.empty() ? 0 : std::ranges::max(method.cflSchedule, {}, &Point::y).y);
    if (method.marching == Marching::RungeKutta && highestCfl > explicitStabilityLimit) {
        problems.warning({placeOf("case", settings).object, settings.numerics.origin.lineOf("cfl")},
                         {"The explicit scheme is not stable above a CFL number of 1."},
                         {"Lower it, or use scheme = \"imp\"."});
    }
}

} // namespace floret
