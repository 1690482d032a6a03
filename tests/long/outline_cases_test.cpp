#include "core/base/files.h"
#include "solver/run/flow_refinement.h"
#include "tests/support/imports.h"
#include "tests/support/viscous.h"

using namespace floret;
using namespace floret::test;

namespace {

/// Ends the test program unless the case converges.
Analysis converged(const Project& project, const std::string& caseName = {}, const Snapshot* start = nullptr) {
    SimulationOptions options;
    options.startFrom = start;
    Result result = solve(project, caseName, options);
    qInfo("%d cells, %.0f s", result.snapshot->mesh->cellCount(), result.summary.solverCpuSeconds);
    if (result.summary.status != Status::Converged) {
        qFatal("The run is %s.", statusWord(result.summary.status).c_str());
    }
    return analysisOf(project, std::move(result));
}

/// With the wall "foil" on some outlines, in a far field.
Project wingOf(Project project, const std::string& caseText, double reach) {
    Pieces walls = namesOf(project.lines);
    std::ranges::copy(namesOf(project.bodies), std::back_inserter(walls));
    project.links = {linkOf("foil", LinkKind::Wall, walls), linkOf("far", LinkKind::Farfield, {"box"})};
    setGrid(project, {});
    project.grids[0].box = {-reach, -reach, reach, reach};
    setCase(project, "reference.length = 1\n" + caseText);
    return project;
}

Project linesIn(const std::string& folder, const std::vector<std::string>& files) {
    Project project;
    for (const std::string& file : files) {
        const std::filesystem::path path = sharedData(folder) / file;
        project = recognise(path).importer(path)->addTo(project, optionsOf({{"as", "line"}})).project;
    }
    return project;
}

/// Without its areas, the lines that only part those, and its settings for the grid.
Project outlineAlone(Project project, const std::vector<std::string>& partitions) {
    project.areas.clear();
    std::erase_if(project.lines, [&](const Line& line) { return std::ranges::count(partitions, line.name) > 0; });
    project.grids = {Grid{Origin(), project.grids[0].name}};
    std::ranges::for_each(project.cases, [](Case& flowCase) { flowCase.physics.yPlus.reset(); });
    return project;
}

} // namespace

class OutlineCasesTest : public QObject {
    Q_OBJECT
private slots:
    void twoElementsHaveTheirExactLift() {
        REQUIRE_SHARED("williams-two-element");
        const Project project = wingOf(linesIn("williams-two-element", {"main_300.csv", "flap_300.csv"}),
                                       "boundary.far = { pressure = 101325, temperature = 288, mach = 0.05 }", 500);
        Validation{"Two elements from their outlines", "Williams, ARC R&M 3717, 1973"}.relative(
            "Lift coefficient", reading(converged(project), "foil", "lift_coefficient"), 3.7386, 0.01);
    }

    void aFlowThatComesToAStandInTimeHasConverged() {
        // These bodies choke the intake. Newton's method fails while the shock runs out, so the run goes on in time.
        Project project = projectOf(readTextFile(examplePath("outline")) + R"(
[[body]]
name = "plug"
circle = [1.3, 0.3, 0.06]
[[body]]
name = "vane"
naca = "2408"
leading_edge = [0.1, 0.2]
chord = 0.3
angle_of_attack = 4
)");
        project.grids[0].cellSize = 0.0125;
        const Analysis analysis = converged(project);
        QCOMPARE(analysis.snapshot().time, 0.0);
        VERIFY_BELOW(std::abs(analysis.result().summary.massImbalance), 1e-6);
    }

    void bodyGivesTheAnswerOfTheCGrid() {
        const Validation validation{"NACA 0012 as a body",
                                    "the C-grid of the example naca0012_turbulent, at 10 degrees"};
        for (const std::string model : {"euler", "sa"}) {
            const std::string stream =
                "physics.model = '" + model + "'\nboundary.far = { pressure = 183127, temperature = 300, mach = 0.15";
            Project blocked = example("naca0012_turbulent");
            setCase(blocked, "reference.length = 1\n" + stream + ", angle = 10 }");
            if (model == "euler") {
                blocked.grids[0].ribbons[1].first = 3e-4;
            }
            const Analysis expert = converged(blocked);
            const Analysis own = converged(wingOf(
                projectOf("body = [{ name = 'wing', naca = '0012', angle_of_attack = 10 }]"), stream + " }", 500));
            validation.relative("Lift coefficient, " + model, reading(own, "foil", "lift_coefficient"),
                                reading(expert, "foil", "lift_coefficient"), 0.01);
            if (model == "sa") {
                validation.relative("Drag coefficient, sa", reading(own, "foil", "drag_coefficient"),
                                    reading(expert, "foil", "drag_coefficient"), 0.03);
            }
        }
    }

    void threeElementsHaveTheirLiftAndDrag() {
        REQUIRE_SHARED("tmr-multielement-crmhl");
        const Validation validation{"Three elements from their outlines",
                                    "the adapted grids for sa in NASA's Turbulence Modeling Resource"};
        Project project = wingOf(
            linesIn("tmr-multielement-crmhl", {"slat.dat", "main.dat", "flap.dat"}),
            "physics.model = 'sa'\nboundary.far = { pressure = 101020, temperature = 272.1, mach = 0.2, angle = 16 }",
            1000);
        const Analysis first = converged(project);
        VERIFY_BELOW(first.mesh().cellCount(), 150000);
        validation.relative("Lift coefficient", reading(first, "foil", "lift_coefficient"), 3.802, 0.03);
        validation.relative("Drag coefficient", reading(first, "foil", "drag_coefficient"), 0.0606, 0.2);
        refineToFlow(project, "case", first.snapshot());
        const Analysis second = converged(project, {}, &first.snapshot());
        validation.relative("Lift coefficient, refined to the flow", reading(second, "foil", "lift_coefficient"), 3.802,
                            0.015);
        validation.relative("Drag coefficient, refined to the flow", reading(second, "foil", "drag_coefficient"),
                            0.0606, 0.08);
    }

    void stepReattachesAsOnItsAreas() {
        const auto reattachmentOf = [](const Project& project, const std::string& model) {
            std::vector<Point> shear = alongLink(converged(project, model), "floor", "shear");
            std::erase_if(shear, [](Point point) { return point.x < 3 * 0.0127; });
            std::ranges::sort(shear, {}, &Point::x);
            return placeOfValue(shear, 0) / 0.0127;
        };
        const Project blocked = example("backward_step");
        for (const std::string model : {"sa", "sst"}) {
            Validation{"Backward step from its outline", "the areas of the example backward_step"}.relative(
                "Reattachment in step heights, " + model,
                reattachmentOf(outlineAlone(blocked, {"start", "lip", "shear", "middle"}), model),
                reattachmentOf(blocked, model), 0.03);
        }
    }

    void studentsShapesNeedFewCells() {
        REQUIRE_SHARED("../faults/shapes");
        using Names = std::vector<std::string>;
        for (const auto& [name, partitions] :
             {std::pair("valve.floret", Names{"line2", "line3", "line4"}),
              std::pair("rocket.floret", Names{"line2", "line3"}),
              std::pair("pin.floret", Names{"line4", "line5", "line6", "line7", "line8", "line9", "line10"})}) {
            Project blocked = projectOf(readTextFile(sharedData("../faults/shapes") / name));
            // The pin sheds vortices, and a valve may whistle.
            blocked.cases[0].numerics.keepSteady = true;
            const Analysis own = converged(outlineAlone(blocked, partitions));
            VERIFY_BELOW(own.mesh().cellCount(), 30000);
            const Analysis onAreas = converged(blocked);
            VERIFY_BELOW(onAreas.mesh().cellCount(), 12000);
        }
    }
};

QTEST_GUILESS_MAIN(OutlineCasesTest)
#include "outline_cases_test.moc"
