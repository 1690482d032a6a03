#include "core/edit/presentation.h"
#include "tests/support/theory.h"
#include "tests/support/viscous.h"

using namespace floret;
using namespace floret::test;

namespace {

/// Over the faces of a wall that lie between two distances from the origin.
double meanOn(const Result& result, const std::string& name, Point span,
              const std::function<double(const LinkResult&, int)>& of) {
    const LinkResult& link = linkIn(result, name);
    const std::vector<SideFace> faces =
        result.snapshot->mesh->facesOfLink(static_cast<int>(&link - result.snapshot->links.data()));
    double sum = 0;
    double whole = 0;
    for (int face = 0; face < link.faces.size(); ++face) {
        if (const auto [from, to] = result.snapshot->mesh->endsOf(faces[face]);
            length(link.centres[face]) > span.x && length(link.centres[face]) < span.y) {
            sum += distance(from, to) * of(link, face);
            whole += distance(from, to);
        }
    }
    return sum / whole;
}

double meanLayer(const Result& result, const char* layer, Point span) {
    return meanOn(result, "plate", span,
                  [&](const LinkResult& link, int face) { return named(link.layers, layer)->values[face]; });
}

/// A warm plate of unit length at Mach 0.2, turned by an angle. At zero it is meshed as an area.
Result plateAt(double angle, double size, const std::string& model, double reynolds) {
    Project project;
    std::vector<Point> points{{-0.1, 0}, {0, 0}, {1, 0}, {1, 0.2}, {-0.1, 0.2}, {-0.1, 0}};
    for (Point& point : points) {
        point = point.x * directionOf(angle) + point.y * directionOf(angle + 90);
    }
    project.lines = {lineOf("rim", points)};
    project.areas.assign(angle == 0 ? 1 : 0, areaOf("flow", {"rim:5-6"}, {"rim:4-5"}, {"rim:3-4"}, {"rim:1-3"}));
    project.links = {linkOf("ahead", LinkKind::Symmetry, {"rim:1-2"}), linkOf("plate", LinkKind::Wall, {"rim:2-3"}),
                     linkOf("out", LinkKind::Exit, {"rim:3-5"}), linkOf("in", LinkKind::Inlet, {"rim:5-6"})};
    setGrid(project, size);
    project.grids[0].kind = angle == 0 ? GridKind::Auto : GridKind::Cartesian;
    setCase(
        project,
        Text("components = [{ name = 'air', viscosity = %1 }]\nphysics.model = '%2'\nboundary.plate.temperature = 330\n"
             "boundary.in = { total_pressure = 88553, total_temperature = 302.4 }\nboundary.out.static_pressure = "
             "86117.4",
             69.4 / reynolds, model)
            .render());
    return solve(project);
}

/// A tube of unit length with two general ends.
Result tubeWith(const std::string& caseText) {
    Project project = box(1, 0.1, 40, 1, "initial = { pressure = 1e5, temperature = 300 }");
    project.links = {linkOf("west", LinkKind::Farfield, {"box.left"}),
                     linkOf("east", LinkKind::Farfield, {"box.right"})};
    setCase(project, caseText);
    return solve(project);
}

Project tubeOfSod(int cells, const std::string& numerics, const std::string& stop = "time = 0.2") {
    return box(1, 1.0 / cells, cells, 1,
               "components = [{ name = 'gas', R = 1, gamma = 1.4 }]\nnumerics = { scheme = 'blended', " + numerics +
                   " }\nstop = { " + stop +
                   " }\ninitial = { pressure = 0.1, density = 0.125, regions = [{ box = [0, 0, 0.5, 1], pressure = 1, "
                   "density = 1 }] }");
}

} // namespace

class ImmersedTest : public QObject {
    Q_OBJECT
private slots:
    void wedgeAndConeMatchFittedGrids() {
        for (const char* name : {"ramp", "cone"}) {
            const auto pressureOf = [&](GridKind kind) {
                Project project = example(name);
                project.grids[0].kind = kind;
                const Result result = solve(project);
                return meanOn(result, name, {0.2, 2},
                              [](const LinkResult& link, int face) { return link.faces[face][Pressure]; }) /
                       result.snapshot->cells[0][Pressure];
            };
            const double immersed = pressureOf(GridKind::Cartesian);
            const double fitted = pressureOf(GridKind::Fitted);
            const double exact = example(name).axisymmetric ? conePressure(2, 15) : wedgePressure(2, 15);
            const Validation validation{"Wedge and cone on Cartesian grids",
                                        "oblique and conical shock theory, and fitted grids",
                                        {"cartesian"}};
            validation.relative(std::string("Pressure ratio against theory: ") + name, immersed, exact, 0.01);
            validation.relative(std::string("Against a fitted grid: ") + name, immersed, fitted, 0.01);
        }
    }

    void inclinedLaminarPlateMatchesAFittedOne() {
        const Result fitted = plateAt(0, 0.004, "laminar", 2500);
        for (const double angle : {10, 30}) {
            const Result immersed = plateAt(angle, 0.004, "laminar", 2500);
            VERIFY_CONVERGED(immersed);
            for (const char* layer : {"shear", "heat_flux"}) {
                for (const Point span : {Point{0.3, 0.5}, {0.5, 0.7}, {0.7, 0.9}}) {
                    Validation{"Inclined laminar plate on a Cartesian grid", "a fitted grid"}.relative(
                        Text("%1 at %2 degrees, from x = %3", layer, angle, span.x).render(),
                        meanLayer(immersed, layer, span), meanLayer(fitted, layer, span), 0.05);
                }
            }
        }
    }

    void wallFunctionsHoldOnAnInclinedPlate() {
        const Result immersed = plateAt(20, 0.004, "sa", 1e6);
        QCOMPARE(immersed.summary.status, Status::Converged);
        const double ratio =
            meanLayer(immersed, "shear", {0.3, 0.9}) / meanLayer(plateAt(0, 0.004, "sa", 1e6), "shear", {0.3, 0.9});
        qInfo("%.3f", ratio);
        VERIFY_NEAR(ratio, 1, 0.15);
        QEXPECT_FAIL("", "A known limit, which the manual states: friction is 12 % high.", Continue);
        QVERIFY(std::abs(ratio - 1) < 0.1);
    }

    void cylinderHasThePublishedDragWhereverItLies() {
        Values drags;
        for (const Point shift : {Point(), {0.0125, 0}, {0.007, 0.011}}) {
            Project project = example("immersed_cylinder");
            project.bodies[0].circle = {shift.x, shift.y, 0.5};
            const Result result = solve(project);
            VERIFY_CONVERGED(result);
            VERIFY_BELOW(std::abs(result.summary.massImbalance), 1e-8);
            drags.push_back(linkIn(result, "cylinder").totals.force.x / (0.5 * 34.7 * 34.7));
            Validation{
                "Cylinder on a Cartesian grid", "Dennis and Chang, J. Fluid Mech. 42, 1970, at Re 40", {"cartesian"}}
                .relative(Text("Drag coefficient, with the centre at %1", shift).render(), drags.back(), 1.522, 0.03);
            VERIFY_NEAR(drags.back() / drags.front(), 1, 0.01);
        }
    }

    void airfoilKeepsItsLiftWhenItMoves() {
        Project project = example("immersed_airfoil");
        project.bodies.pop_back();
        project.links.erase(project.links.begin() + 1);
        project.grids[0].cellSize = 0.008;
        project.grids[0].fineBox = {-0.05, -0.08, 1.05, 0.1};
        const Point first = linkIn(solve(project), "wing").totals.force;
        project.bodies[0].leadingEdge = {0.003, 0.004};
        const Point second = linkIn(solve(project), "wing").totals.force;
        qInfo("lift %.4f, change %.4f", first.y / (0.7 * 101325 * 0.09), distance(first, second) / length(first));
        VERIFY_BELOW(distance(first, second) / length(first), 0.01);
    }

    void generalBoundaryConductsHeatByItsRules() {
        // Still gas conducts along a straight line: T(0) = 400, and T + 0.5 dT/dx = 250 at x = 1.
        const Result result = tubeWith(R"(components = [{ name = 'air', viscosity = 1 }]
physics.model = 'laminar'
boundary.west = { pressure = 1e5, temperature = 400, rule = [{ quantity = 'u' }] }
boundary.east = { pressure = 1e5, temperature = 250, rule = [{ quantity = 'pressure' }, { quantity = 'temperature', kind = 'mixed', length = 0.5 }] })");
        QCOMPARE(result.summary.status, Status::Converged);
        for (const CellSample& cell : cellsOf(result)) {
            VERIFY_NEAR(cell.state.temperature, 400 - 100 * cell.centre.x, 1e-3);
        }
    }

    void generalBoundaryFixesAndCarriesOn() {
        const Result result = tubeWith(R"(components = [{ name = 'air' }, { name = 'helium' }]
initial = { pressure = 1e5, temperature = 300, velocity = [50, 0] }
stop.time = 0.012
boundary.west = { pressure = 1e5, density = 0.8, velocity = [50, 0], fractions = { air = 0.9, helium = 0.1 }, rule = [{ quantity = 'pressure' }, { quantity = 'density', kind = 'fixed' }] }
boundary.east = { pressure = 1e5, temperature = 300, rule = [{ quantity = 'u', kind = 'zero_second_derivative' }, { quantity = 'temperature' }, { quantity = 'fractions' }] })");
        VERIFY_NEAR(linkIn(result, "west").totals.massFlow, 0.8 * 50 * 0.1, 1e-12);
        VERIFY_NEAR(result.snapshot->cells[0][placeOfFraction(1)], 0.1, 1e-4);
        const Field& cells = result.snapshot->cells;
        const double* east = linkIn(result, "east").faces[0];
        VERIFY_NEAR(east[VelocityX], 1.5 * cells[39][VelocityX] - 0.5 * cells[38][VelocityX], 1e-10);
        QCOMPARE(east[Temperature], cells[39][Temperature]);
        QCOMPARE(east[Pressure], 1e5);
    }

    void blendedSchemeFollowsItsFormula() {
        // Gas at rest has no mass flux, so the first step only takes 1 - beta of the mean of the four neighbours.
        const Result result =
            solve(tubeOfSod(10, "beta = 0.9, beta_schedule = [[0, 0.6], [10, 1]]", "time = 1, iterations = 1"));
        VERIFY_NEAR(cellsOf(result)[5].state.density(), 0.6 * 0.125 + 0.4 * (1 + 3 * 0.125) / 4, 1e-14);
        VERIFY_NEAR(result.snapshot->time, 0.1 * 0.1 / std::sqrt(1.4), 1e-14);
        // The betas after it, by the six functions of that cell's relative change.
        const double change = 0.4 * 0.875 / 4 / 0.125;
        for (const auto& [name, measure] :
             {std::pair("linear", change), {"square", change * change}, {"root", std::sqrt(change)}}) {
            for (const bool relaxed : {false, true}) {
                const Values betas = solve(tubeOfSod(10,
                                                     Text("beta_schedule = [[0, 0.6], [10, 1]], blending = '%1%2'",
                                                          name, relaxed ? "_relaxed" : "")
                                                         .render(),
                                                     "time = 1, iterations = 1"))
                                         .memory.at("blended");
                VERIFY_NEAR(betas[5 * 4], 0.64 * 0.64 / (0.64 + measure), 1e-12);
                VERIFY_NEAR(betas[0], relaxed ? 0.62 : 0.64, 1e-12);
            }
        }
    }

    void blendingAtNodesFollowsItsFormula() {
        // The second step of Sod's tube, in the first cell of thin gas. The flux form takes the lower beta of a face.
        const std::string numerics = "beta = 0.6, blending = 'linear', blend_at_nodes = true";
        const Result first = solve(tubeOfSod(10, numerics, "time = 1, iterations = 1"));
        const Result second = solve(tubeOfSod(10, numerics, "time = 1, iterations = 2"));
        const auto cells = cellsOf(first);
        const auto density = [&](int cell) { return cells[cell].state.density(); };
        for (const auto& [cell, start] : {std::pair(4, 1.0), {5, 0.125}}) {
            const double beta = 0.6 * 0.6 / (0.6 + std::abs(density(cell) - start) / start);
            const double mean = (density(cell - 1) + density(cell + 1) + 2 * density(cell)) / 4;
            const double divergence =
                (density(cell + 1) * cells[cell + 1].state.u - density(cell - 1) * cells[cell - 1].state.u) / 0.2;
            VERIFY_NEAR(cellsOf(second)[cell].state.density(),
                        beta * density(cell) + (1 - beta) * mean -
                            (second.snapshot->time - first.snapshot->time) * divergence,
                        1e-13);
        }

        // Gas that runs at a slip wall: the mass flux is whole in the neighbour, and nothing in the wall's node.
        Project stream =
            box(1, 0.1, 10, 1,
                "numerics = { scheme = 'blended', blend_at_nodes = true }\nstop = { time = 1, iterations = 1 }\n"
                "initial = { pressure = 1e5, density = 1, velocity = [100, 0] }");
        Result result = solve(stream);
        VERIFY_NEAR(cellsOf(result)[9].state.density(), 1 + result.snapshot->time * 100 / 0.2, 1e-13);
        stream.cases[0].numerics.blendAtNodes = false;
        result = solve(stream);
        VERIFY_NEAR(cellsOf(result)[9].state.density(), 1 + result.snapshot->time * 100 / 0.1, 1e-13);
    }

    void blendedSchemeStopsByItsChange() {
        // The first step swaps this density between two of the ten cells.
        const double swapped = 0.4 * 0.875 / 4;
        const double overall = swapped * std::sqrt(2 / (5 + 5 * square(0.125)));
        const double byCell = swapped * std::sqrt((1 + 1 / square(0.125)) / 10);
        for (const auto& [change, rule] : {std::pair(overall, "false"), {byCell, "true"}}) {
            for (const double factor : {0.999, 1.001}) {
                const std::string stop =
                    "iterations = 2, change_of = 'density', change = " + exactNumber(factor * change) +
                    ", change_by_cell = " + rule;
                QCOMPARE(solve(tubeOfSod(10, "beta = 0.6", stop)).snapshot->iteration, factor > 1 ? 1 : 2);
            }
        }
    }

    void blendedSchemeConvergesOnAShockTube() {
        const auto errorOn = [](int cells) {
            double error = 0;
            for (const CellSample& cell : cellsOf(solve(tubeOfSod(cells, "beta = 0.95")))) {
                error += std::abs(cell.state.density() -
                                  exactTube({1, 0, 1}, {0.125, 0, 0.1}, (cell.centre.x - 0.5) / 0.2).density) /
                         cells;
            }
            return error;
        };
        Validation{"Blended scheme", "the exact solution of Sod's tube", {"blended"}}.absolute(
            "L1 error of density on 800 cells", errorOn(800), 0, 0.01);
        // A first-order scheme smears a contact with the root of the cell size.
        VERIFY_BELOW(errorOn(800) / errorOn(200), 0.5);
    }

    void laminarZonesAndFactorsActOnTheEddyViscosity() {
        Project project = channel(0.1, 20,
                                  "physics.model = 'prandtl'\nboundary.lid.velocity = [100, 0]\ninitial = { pressure = "
                                  "1e5, temperature = 300 }\nstop = { time = 1, iterations = 0 }");
        const auto eddiesOf = [&] {
            return layerOf(solveFrom(project,
                                     [](Point place) {
                                         return Values{300, 1000 * place.y, 0, 1e5};
                                     }),
                           "eddy_viscosity");
        };
        const Values plain = eddiesOf();
        Physics& physics = project.cases[0].physics;
        physics.eddyViscosityFactor = 2;
        physics.wallEddyViscosityFactor = 3;
        physics.laminarZones = {{Origin(), {}, {}, {{-9, 0.07}, {9, 0.07}, {0, 9}}}};
        const Values changed = eddiesOf();
        VERIFY_NEAR(changed.front() / plain.front(), 3, 1e-12);
        VERIFY_NEAR(changed[plain.size() / 2] / plain[plain.size() / 2], 2, 1e-12);
        QCOMPARE(changed.back(), 0.0);
    }
};

QTEST_GUILESS_MAIN(ImmersedTest)
#include "immersed_test.moc"
