#include "core/analysis/readings.h"
#include "core/analysis/tables.h"
#include "core/analysis/walls.h"
#include "core/chart/chart_data.h"
#include "core/edit/presentation.h"
#include "core/edit/project_tree.h"
#include "core/project_file/project_writer.h"
#include "core/result/result_folder.h"
#include "core/result/y_plus.h"
#include "core/topology/bodies.h"
#include "solver/run/wall_spacing.h"
#include "tests/support/command_line.h"
#include "tests/support/viscous.h"

using namespace floret;
using namespace floret::test;

namespace {

// Couette flow of a gas with R = 287, gamma = 1.4 and a Prandtl number of 0.75.
constexpr double gap = 0.01, lidSpeed = 100, viscosity = 0.002, conductivity = viscosity * 1004.5 / 0.75;

Project couette(const std::string& caseText) {
    return channel(gap, 16,
                   "components = [{ name = 'gas', R = 287, gamma = 1.4, viscosity = 0.002, prandtl = 0.75 }]\n"
                   "physics.model = 'laminar'\n" +
                       caseText);
}

/// An even grid over a plate of 1 m, in a stream at Mach 0.2.
Project plate(const std::string& physics, const std::string& more = {}) {
    const std::string state = "pressure = 1e5";
    Project project = box(1, 0.2, 20, 10,
                          "physics = { " + physics + " }\nboundary.far = { " + state +
                              ", temperature = 300, mach = 0.2 }\nboundary.out.static_" + state + '\n' + more);
    project.links = {linkOf("plate", LinkKind::Wall, {"box.bottom"}),
                     linkOf("far", LinkKind::Farfield, {"box.left", "box.top"}),
                     linkOf("out", LinkKind::Exit, {"box.right"})};
    return project;
}

Values columnOf(const NumberTable& table, const std::string& name) {
    Values column;
    for (std::size_t row = 0; row < table.rows; ++row) {
        Values values;
        table.appendRow(row, values);
        column.push_back(values.at(std::ranges::find(table.columns, name, &Column::name) - table.columns.begin()));
    }
    return column;
}

Values along(const Analysis& analysis, const std::string& link, const std::string& name) {
    return columnOf(profileOf(analysis, linkSection(analysis, link)).table, name);
}

/// The sizes of the cells up one side of a block.
Values heightsOf(const Block& block, int column) {
    Values heights(block.cells[1]);
    for (int row = 0; row < block.cells[1]; ++row) {
        heights[row] = distance(block.node(column, row), block.node(column, row + 1));
    }
    return heights;
}

double largestJump(const Values& sizes) {
    double jump = 1;
    for (std::size_t cell = 1; cell < sizes.size(); ++cell) {
        jump = std::max({jump, sizes[cell] / sizes[cell - 1], sizes[cell - 1] / sizes[cell]});
    }
    return jump;
}

/// The start of a case, whose first link has a given pressure, and the part of `stress` that lies along it.
Analysis withFriction(const Project& project, const std::function<Point(Point)>& stress,
                      const std::function<double(Point)>& pressure) {
    Result result = Simulation(prepare(project), {}).result();
    Snapshot snapshot = *result.snapshot;
    const std::vector<SideFace> faces = snapshot.mesh->facesOfLink(0);
    LinkResult& wall = snapshot.links.front();
    for (int face = 0; face < std::ssize(faces); ++face) {
        const FaceShape shape = snapshot.mesh->shapeOf(faces[face]);
        Point tangent{-shape.normal.y, shape.normal.x};
        if ((std::abs(tangent.x) > 1e-9 ? tangent.x : tangent.y) < 0) {
            tangent = -1 * tangent;
        }
        const double shear = wall.layers.front().values[face] = dot(stress(shape.centre), tangent);
        wall.faces[face][Pressure] = pressure(shape.centre);
        wall.flows[face].force = shape.area * (pressure(shape.centre) * shape.normal + shear * tangent);
    }
    result.snapshot = std::make_shared<const Snapshot>(snapshot);
    return analysisOf(project, result);
}

} // namespace

class WallsTest : public QObject, CommandLine {
    Q_OBJECT

private slots:
    void init() { folder_ = std::make_unique<QTemporaryDir>(); }

    void couetteFlowHasItsExactWallValues() {
        Project project =
            couette("boundary.floor.temperature = 320\nboundary.lid = { temperature = 300, velocity = [100, 0] }\n"
                    "initial = { pressure = 1e5, temperature = 300 }\nreference = { speed = 100, density = 1.2 }");
        project.formulas = {{{}, "doubled", "2 * shear", "Pa"}};
        const Analysis analysis = analysisOf(project, solve(project));
        const double shear = viscosity * lidSpeed / gap;
        const double heat = conductivity * 20 / gap - shear * lidSpeed / 2;
        VERIFY_NEAR(along(analysis, "floor", "shear")[1], shear, 1e-4 * shear);
        VERIFY_NEAR(along(analysis, "lid", "doubled")[1], -2 * shear, 2e-4 * shear);
        VERIFY_NEAR(along(analysis, "floor", "skin_friction")[1], shear / 6000, 1e-4 * shear / 6000);
        VERIFY_NEAR(along(analysis, "floor", "heat_flux")[1], heat, 1e-3 * heat);
        const double recovery = 300 + 10 + std::sqrt(0.75) * square(lidSpeed) / (2 * 1004.5);
        VERIFY_NEAR(analysis.reference().recoveryTemperature, recovery, 1.0); // Friction warms the mean by 0.6 K.
        const double stanton = heat / (1.2 * lidSpeed * 1004.5 * (320 - analysis.reference().recoveryTemperature));
        VERIFY_NEAR(along(analysis, "floor", "stanton")[1], stanton, 1e-3 * stanton);
        const double yPlus = gap / 32 * std::sqrt(shear * along(analysis, "floor", "density")[1]) / viscosity;
        VERIFY_NEAR(reading(analysis, "floor", "y_plus_mean"), yPlus, 2e-3 * yPlus);
        VERIFY_NEAR(reading(analysis, "floor", "y_plus_largest"), yPlus, 2e-3 * yPlus);
        VERIFY_NEAR(reading(analysis, "floor", "heat_flow"), 0.02 * heat, 2e-5 * heat);
        VERIFY_NEAR(reading(analysis, "floor", "friction_drag_coefficient"), shear / 6000, 1e-4 * shear / 6000);
        VERIFY_NEAR(reading(analysis, "floor", "pressure_drag"), 0.0, 1e-9);
        VERIFY_NEAR(columnOf(cellTable(analysis), "strain_rate")[30], lidSpeed / gap, 1.0);
        QVERIFY(std::isnan(reading(analysis, "floor", "separation_1.x")));
        QVERIFY(named(cellTable(analysis).columns, "shear") == nullptr &&
                named(cellTable(analysis).columns, "doubled") == nullptr);
        QVERIFY_THROWS_EXCEPTION(Failure, cellTable(analysis, {"y_plus"}));
    }

    void dimensionlessCaseGivesRatios() {
        const Project project =
            couette("dimensionless = { critical_speed = 400, critical_density = 2 }\nboundary.floor.temperature = 0.5\n"
                    "boundary.lid = { temperature = 0.5, velocity = [0.25, 0] }\ninitial = { pressure = 0.3, "
                    "temperature = 0.5 }");
        const Analysis analysis = analysisOf(project, solve(project));
        const double shear = viscosity * lidSpeed / gap / (2 * square(400.0));
        VERIFY_NEAR(along(analysis, "floor", "shear")[0], shear, 1e-4 * shear);
        VERIFY_NEAR(along(analysis, "floor", "friction_x")[0], shear, 1e-4 * shear);
        VERIFY_NEAR(along(analysis, "floor", "heat_flux")[0], -shear * 0.25 / 2, 1e-3 * shear);
        VERIFY_NEAR(columnOf(cellTable(analysis), "viscosity")[0], viscosity / 800, 1e-15);
    }

    void wallTableSumsToTheReportedForce() {
        Project project = coarser(example("cylinder"), 4);
        project.cases[0].stop = {{}, {}, 3, {}};
        project.cases[0].output = {};
        const Result result = solve(project);
        const Analysis analysis = analysisOf(project, result);
        for (const std::string axis : {"x", "y"}) {
            const Values areas = along(analysis, "body", "area");
            const Values pressures = along(analysis, "body", "pressure");
            const Values normals = along(analysis, "body", "normal_" + axis);
            const Values frictions = along(analysis, "body", "friction_" + axis);
            double pressing = 0;
            double rubbing = 0;
            for (std::size_t face = 0; face < areas.size(); ++face) {
                pressing += areas[face] * pressures[face] * normals[face];
                rubbing += areas[face] * frictions[face];
            }
            const Point force = linkIn(result, "body").totals.force;
            VERIFY_NEAR(pressing + rubbing, axis == "x" ? force.x : force.y, 1e-8);
            VERIFY_NEAR(reading(analysis, "body", "pressure_force_" + axis), pressing, 1e-8);
            VERIFY_NEAR(reading(analysis, "body", "friction_force_" + axis), rubbing, 1e-8);
        }
        QVERIFY(reading(analysis, "body", "friction_force_x") > 1);
    }

    void everyModelHasTheQuantitiesThatCheckKnows() {
        for (const std::string& model : choices(Model())) {
            const Project project = plate("model = '" + model + "', layer_thickness = 0.02");
            const PreparedCase prepared = prepare(project);
            const Analysis analysis = analysisOf(project, Simulation(prepared, {}).result());
            Problems none;
            QCOMPARE(namesOf(quantitiesOf(analysis, Reach::Links)),
                     namesOf(quantityColumns(project, prepared.flow, *prepared.mesh, none, Reach::Links)));
        }
        const Project project =
            plate("model = 'sst'",
                  "stop.iterations = 1\nprobe = [{ name = 'p', cell = 1, quantities = ['viscosity_ratio', 'omega'] }]");
        const Analysis analysis = analysisOf(project, solve(project));
        const NumberTable cells = cellTable(analysis);
        QCOMPARE(columnOf(historyTable(analysis, "probes"), "p.viscosity_ratio").back(),
                 columnOf(cells, "eddy_viscosity")[0] / columnOf(cells, "viscosity")[0]);
    }

    void bubbleIsFoundAndMarked() {
        const Analysis analysis = withFriction(
            plate("model = 'laminar'"),
            [](Point place) {
                return Point{std::abs(place.x - 0.5) - 0.21, 0};
            },
            [](Point) { return 1e5; });
        VERIFY_NEAR(reading(analysis, "plate", "separation_1.x"), 0.29, 1e-9);
        VERIFY_NEAR(reading(analysis, "plate", "reattachment_1.x"), 0.71, 1e-9);
        Chart chart;
        chart.trace.kind = TraceKind::Link;
        chart.quantity = "skin_friction";
        const ChartData data = chartOf(chart, {analysis});
        QCOMPARE(data.marks.size(), 2U);
        VERIFY_BELOW(distance(data.marks[1].place, {0.71, 0}), 1e-9);
    }

    void stagnationPointsAndCornersAreNoSeparation() {
        // Gas meets a cylinder at 20 degrees, and leaves it 100 degrees to either side.
        const Point front = directionOf(200);
        const Analysis round = withFriction(
            coarser(example("cylinder"), 2),
            [&](Point place) {
                const double angle = turn(front, place);
                return angle * (100 * radiansPerDegree - std::abs(angle)) * Point{-place.y, place.x};
            },
            [&](Point place) { return 86117.4 + 2408 * (1 - 2 * std::min(square(turn(front, place)), 1.0)); });
        std::vector<Separation> found = separationsOf(round, linkSection(round, "body"));
        std::erase_if(
            found, [&](const Separation& point) { return dot(unit(point.place), front) < -0.99 && point.reattaches; });
        QCOMPARE(found.size(), 2U);
        for (const Separation& point : found) {
            QVERIFY(!point.reattaches);
            VERIFY_NEAR(std::abs(turn(front, point.place)) / radiansPerDegree, 100.0, 0.2);
        }
        // One vortex fills a box, so the sign of `shear` changes at the corners.
        Project cavity = box(1, 1, 8, 8, "physics.model = 'laminar'\ninitial = { pressure = 1e5, temperature = 300 }");
        cavity.links = {linkOf("walls", LinkKind::Wall, {"box.left", "box.bottom", "box.right", "box.top"})};
        const Analysis square = withFriction(
            cavity,
            [](Point place) {
                return Point{0.5 - place.y, place.x - 0.5};
            },
            [](Point) { return 1e5; });
        QVERIFY(separationsOf(square, linkSection(square, "walls")).empty());
    }

    void onlyNoSlipWallsGetLayers() {
        const Mesh plain = *prepare(plate("model = 'sa'")).mesh;
        const PreparedCase graded = prepare(plate("model = 'sa', y_plus = 0.5"));
        const Block& block = graded.mesh->blocks[0];
        const Values heights = heightsOf(block, 7);
        QCOMPARE(block.cells[0], 20);
        const double wanted = WallSpacing(graded.flow, plain).cells().at(0);
        VERIFY_NEAR(heights.front(), wanted, 0.01 * wanted);
        VERIFY_NEAR(heights.back(), 0.02, 1e-4);
        VERIFY_NEAR(largestJump(heights), 1.195, 0.01);
        QVERIFY(*prepare(plate("model = 'sa', y_plus = 0.5", "boundary.plate.slip = true")).mesh == plain);
        QVERIFY(*prepare(plate("model = 'euler', y_plus = 0.5")).mesh == plain);
    }

    void fineGradingIsUndoneForWallFunctions() {
        Project project = example("flat_plate");
        project.cases[0].physics.model = Model::KEpsilon;
        QVERIFY(problemsOf(projectText(project)).find("too fine") != std::string::npos);
        project.cases[0].physics.yPlus = 40;
        const PreparedCase prepared = prepare(project);
        VERIFY_NEAR(WallSpacing(prepared.flow, *prepared.mesh).estimated(), 40.0, 2.0);
        QVERIFY(prepared.mesh->blocks[1].cells[1] < 96);
        QCOMPARE(problemsOf(projectText(project)), "");
    }

    void bothHandsOfAWakeCutAreGraded() {
        Project project = example("backward_step");
        setGrid(project, 0.005);
        project.cases[0].grid.clear();
        project.cases[0].physics.yPlus = 1;
        const PreparedCase prepared = prepare(project);
        const Block& wake = *named(prepared.mesh->blocks, "wake");
        const Values heights = heightsOf(wake, wake.cells[0]);
        VERIFY_BELOW(largestJump(heights), 1.25);
        const int cut = named(prepared.mesh->blocks, "bubble")->cells[1];
        VERIFY_NEAR(heights[cut - 1], heights.front(), 0.02 * heights.front());
        VERIFY_NEAR(heights[cut], heights.front(), 0.02 * heights.front());
    }

    void everyExampleCanBeGraded() {
        for (const auto& file : std::filesystem::directory_iterator(examplePath("bump").parent_path())) {
            Project project = example(file.path().stem());
            if (meshingOf(project, project.grids[0]) != Meshing::Areas) {
                continue;
            }
            project.cases[0].physics.model = Model::SpalartAllmaras;
            project.cases[0].physics.yPlus = 0.5;
            std::ranges::for_each(project.cases[0].components, [](Component& gas) { gas.viscosity = 2e-5; });
            const std::string problems = problemsOf(projectText(project));
            QVERIFY2(problems.empty(), (file.path().stem().string() + problems).c_str());
        }
    }

    void suggestedLaminarSpacingGivesBlasiusFriction() {
        Project project = withOneCase(example("flat_plate"), "laminar");
        project.grids[0].ribbons.back() = ribbonOf("above", Along::Y, 12);
        QVERIFY(problemsOf(projectText(project)).find("too coarse") != std::string::npos);
        const PreparedCase even = prepare(project);
        project.cases[0].physics.yPlus = WallSpacing(even.flow, *even.mesh).suggested();
        const Analysis analysis = analysisOf(project, solve(project));
        QCOMPARE(analysis.result().summary.notes.render(), "");
        const Values places = along(analysis, "plate", "x");
        const auto face = std::ranges::upper_bound(places, 0.25) - places.begin();
        VERIFY_NEAR(along(analysis, "plate", "skin_friction")[face] * std::sqrt(1e6 * places[face]), 0.664,
                    0.01 * 0.664);
    }

    void commandsGradeFlagAndRegrade() {
        const QByteArray text = "# A comment.\n" + QByteArray::fromStdString(projectText(plate("model = 'sa'")));
        write("p.floret", text);
        QVERIFY(call("check p.floret") == 0 && output_.contains("too coarse") && output_.contains("y+ = 0.5"));
        QVERIFY(call("grade p.floret --y-plus -1") == 2 && read("p.floret") == text);
        QVERIFY(call("run p.floret --regrade") == 2 && read("p.floret") == text);
        QVERIFY2(call("run p.floret") == 0, qPrintable(output_));
        QVERIFY(read("p.results/summary.json").contains("The grid is too coarse on 'plate'"));
        QVERIFY2(call("run p.floret --regrade") == 0 && output_.contains("carried over"), qPrintable(output_));
        QVERIFY(read("p.floret~") == text && read("p.floret").contains("y_plus_corrections"));
        QVERIFY(!read("p.results/earlier-1/summary.json").isEmpty() &&
                !read("p.results/summary.json").contains("too coarse"));
        QCOMPARE(call("grade p.floret --from p.results --y-plus 1"), 0);
        QVERIFY2(call("run p.floret --resume") == 0, qPrintable(output_));
        VERIFY_NEAR(yPlusOf(*loadResult(folder_->filePath("p.results").toStdString()).snapshot).at(0).judged, 1.0,
                    0.05);
        QCOMPARE(call("export p.results --link plate -o wall.tsv"), 0);
        QVERIFY(read("wall.tsv").contains("shear [Pa]\theat_flux [W/m2]\ty_plus [-]"));
        QVERIFY(call("plot p.results --field y_plus -o y.png") == 2 && output_.contains("only on walls"));
        QCOMPARE(call("plot p.results --kind link --quantity y_plus -o y.png"), 0);
        use("bump");
        QVERIFY(call("grade p.floret") == 2 && output_.contains("sticks to no wall"));
    }

    void faultyCaseIsRefusedWithItsKey_data() {
        QTest::addColumn<QString>("physics");
        QTest::addColumn<QString>("more");
        QTest::addColumn<QString>("message");
        const auto row = [](const char* physics, const QString& more, const char* message) {
            QTest::newRow(message) << physics << more << message;
        };
        const char* sa = "model = 'sa'";
        const QString gas = "components = [{ name = 'own', R = 300, gamma = 1.3%1 }]";
        const QString profile = "[[case.boundary.far.profile]]\nquantity = '%1'\npoints = %2";
        row(sa, gas.arg(""), "Give it 'viscosity', 'sutherland'");
        row(sa, gas.arg(", viscosity = 1, sutherland = [1, 2, 3]"), "Keep one of: viscosity");
        row(sa, gas.arg(", sutherland = [1, 2]"), "'sutherland' needs three");
        row(sa, gas.arg(", viscosity_table = [[300, 1], [200, 1]]"), "rising temperatures");
        row("model = 'escudier'", "", "'layer_thickness' in");
        row("model = 'sa', constants = { cb11 = 1 }", "", "no constant 'cb11'");
        row("model = 'sa', laminar_areas = ['bx']", "", "no area 'bx'");
        row("model = 'chien', wall_functions = true", "", "has no wall functions");
        row("model = 'rng', wall_functions = false", "", "needs wall functions");
        row(sa, "boundary.plate = { temperature = 300, heat_flux = 1 }", "Both 'temperature' and 'heat_flux'");
        row(sa, "boundary.plate = { slip = true, velocity = [1, 0] }", "Remove 'slip' or 'velocity'");
        row("model = 'prandtl'", "boundary.plate.slip = true", "gas sticks to none");
        row(sa, "initial = { k = 1, turbulence_intensity = 0.1 }", "Both 'turbulence_intensity' and 'k'");
        row(sa, "initial = { omega = 1, viscosity_ratio = 2 }", "Keep one of turbulence_length");
        row(sa, profile.arg("u", "[[1, 1], [0, 1]]"), "rising coordinates");
        row(sa, profile.arg("temperature", "[[0, 0], [1, 300]]"), "Give values above 0");
        row(sa, profile.arg("total_pressure", "[[0, 1e5]]"), "Tabulate totals");
        row(sa, "probe = [{ name = 'p', cell = 1, quantities = ['k'] }]", "no quantity 'k'");
    }
    void faultyCaseIsRefusedWithItsKey() {
        QFETCH(QString, physics);
        QFETCH(QString, more);
        QFETCH(QString, message);
        const bool table = more.startsWith("[[");
        const std::string text = projectText(plate(physics.toStdString(), table ? "" : more.toStdString())) +
                                 (table ? more.toStdString() : "");
        const QString problems = QString::fromStdString(problemsOf(text));
        QVERIFY2(problems.contains(message) && problems.contains("error"), qPrintable(problems));
    }

    void viscousKeysSurviveASave() {
        const Project project = test::projectOf(R"([[case]]
name = "all"
components = [{ name = "a", viscosity = 1e-5, prandtl = 0.7 }, { name = "b", sutherland = [1e-5, 273, 0] },
              { name = "c", viscosity_table = [[200, 1e-5], [400, 2e-5]] }]
boundary.wall = { slip = false, temperature = 400, velocity = [1, 0], heat_flux = 0 }
boundary.in = { turbulence_intensity = 0.1, k = 2, profile = [{ quantity = "k", along = "x", points = [[0, 1]] }] }
initial = { turbulence_length = 1, viscosity_ratio = 2, nu_tilde = 3, epsilon = 4, omega = 5 }
[case.physics]
model = "klebanoff"
y_plus = 30
y_plus_corrections = { "a wall" = 1.5 }
wall_functions = false
layer_thickness = 0.1
start_iteration = 0
laminar_areas = ["front"]
constants = { kappa = 0.4 }
schmidt = 1
turbulent_prandtl = 0.8
turbulent_schmidt = 0.6)");
        QVERIFY(project.cases[0].physics.wallFunctions == false && project.cases[0].boundaries[0].profiles.size() == 1);
        QVERIFY(test::projectOf(projectText(project)) == project);
    }

    void editsKeepTheModelWhole() {
        Project project = plate("model = 'sa', laminar_areas = ['box'], constants = { cb1 = 0.1 }, wall_functions = "
                                "false, y_plus_corrections = { plate = 2 }");
        const auto set = [&](const std::vector<std::variant<const char*, int>>& steps, const char* key,
                             const char* text) { setEntry(project, pathOf(treeOf(project), steps), key, text); };
        set({"area", 0}, "name", "front");
        set({"link", 0}, "name", "floor");
        set({"case", 0, "physics"}, "model", "k_epsilon");
        const Physics& physics = project.cases[0].physics;
        QVERIFY(physics.laminarAreas == Words{"front"} && physics.constants.empty() && !physics.wallFunctions);
        QVERIFY(physics.yPlusCorrections == (Fractions{{"floor", 2}}) && named(project.cases[0].boundaries, "floor"));
        applyTo(project, pathOf(treeOf(project), {"area", 0}), &Node::remove);
        QVERIFY(project.cases[0].physics.laminarAreas.empty());
    }
};

QTEST_GUILESS_MAIN(WallsTest)
#include "walls_test.moc"
