#include "core/analysis/quantities.h"
#include "tests/support/random_flow.h"
#include "tests/support/shapes.h"
#include "tests/support/theory.h"
#include "tests/support/varied_cases.h"

using namespace floret;
using namespace floret::test;

namespace {

Project bumpAt(double mach, double coarsening, const std::string& settings = {}) {
    Project project = coarser(example("bump"), coarsening);
    setCase(
        project,
        settings +
            Text("\nboundary.in = { total_pressure = 1e5, total_temperature = 300 }\nboundary.out.static_pressure = %1",
                 exactNumber(1e5 / totalOverStaticPressure(mach)))
                .render());
    return project;
}

double massFlowOf(const Result& result) {
    return linkIn(result, "in").totals.massFlow;
}

/// The area of the example nozzles over that of their throat.
double nozzleArea(double x) {
    return 1 + (x < 0.4 ? 1.5 : 1) * square(std::sin(std::numbers::pi / 2 * (x - 0.4) / (x < 0.4 ? 0.4 : 0.6)));
}

double machAt(double ratio, bool supersonic) {
    return bisect([&](double mach) { return areaRatio(mach) - ratio; }, 1, supersonic ? 10 : 1e-3);
}

} // namespace

class SteadyTest : public QObject {
    Q_OBJECT
private slots:
    void everyInviscidExampleRunsOnItsDefaults() {
        for (const auto& file : std::filesystem::directory_iterator(examplePath("any").parent_path())) {
            const Project project = file.path().extension() == ".floret" ? example(file.path().stem()) : Project();
            for (const Case& flowCase : project.cases) {
                if (flowCase.physics.model != Model::Euler) {
                    continue;
                }
                const Summary summary = solve(project, flowCase.name).summary;
                const std::string outcome = project.title + ", " + flowCase.name + ": " + statusWord(summary.status) +
                                            ' ' + summary.notes.render();
                QVERIFY2(flowCase.stop.time ? summary.status == Status::Finished : summary.status == Status::Converged,
                         outcome.c_str());
                QVERIFY2(flowCase.stop.time || summary.notes.warningCount() == 0, outcome.c_str());
            }
        }
    }

    void nozzlesMatchOneDimensionalTheory() {
        const double chokedFlux = 1e6 / std::sqrt(287.058 * 500) * std::sqrt(1.4) * std::pow(1.2, -3);
        for (const bool round : {false, true}) {
            Project project = example(round ? "round_nozzle" : "nozzle");
            const double throat = round ? std::numbers::pi * 0.03 * 0.03 : 0.02;
            const double exitMach = bisect([](double mach) { return totalOverStaticPressure(mach) - 1 / 0.96; }, 0, 1);
            const Validation validation{"Laval nozzle", "one-dimensional theory"};
            const std::string shape = round ? "Round" : "Planar";
            validation.relative(shape + ", subsonic mass flow", massFlowOf(solve(project, "subsonic")),
                                chokedFlux * throat * 2 / areaRatio(exitMach), 0.005);
            for (const char* name : {"overexpanded", "vacuum"}) {
                const Result result = solve(project, name);
                VERIFY_NEAR(massFlowOf(result) / (chokedFlux * throat), 1, 0.005);
                VERIFY_NEAR(linkIn(result, "out").achievements.front().achieved *
                                totalOverStaticPressure(machAt(2, true)) / 1e6,
                            1, 0.02);
            }
            for (const double back : {0.56, 0.7, 0.85}) {
                project.cases.front().boundaries.back().staticPressure = back * 1e6;
                const double expected = bisect(
                    [&](double x) {
                        const double loss = totalPressureRatioOfShock(machAt(nozzleArea(x), true));
                        return loss / totalOverStaticPressure(machAt(2 * loss, false)) - back;
                    },
                    0.41, 1);
                const Result result = solve(project);
                QCOMPARE(result.summary.status, Status::Converged);
                const LinkResult& wall = linkIn(result, "wall");
                int shock = 1;
                const auto rise = [&](int face) { return wall.faces[face][Pressure] - wall.faces[face - 1][Pressure]; };
                for (int face = 1; face < wall.faces.size(); ++face) {
                    if (rise(face) > rise(shock)) {
                        shock = face;
                    }
                }
                validation.absolute(Text("%1, place of the shock at a pressure ratio of %2", shape, back).render(),
                                    wall.centres[shock].x, expected, 0.02);
            }
        }
    }

    void aerofoilMatchesThePublishedLiftAndDrag() {
        const Point force = linkIn(solve(example("naca0012")), "foil").totals.force;
        const Point coefficients = 1 / (0.7 * 101325 * 0.64) * force;
        // They give 0.348 to 0.356, and 0.02245 to 0.02268.
        const Validation validation{"Inviscid NACA 0012",
                                    "Vassberg and Jameson, Journal of Aircraft 47, 2010, at Mach 0.8 and 1.25 degrees"};
        validation.absolute("Lift coefficient", cross(directionOf(1.25), coefficients), 0.352, 0.004);
        validation.relative("Drag coefficient", dot(directionOf(1.25), coefficients), 0.02256, 0.02);
    }

    void defaultStopLeavesNothingThatShows() {
        for (const auto& [name, caseName] :
             std::initializer_list<std::pair<const char*, const char*>>{{"flat_plate", "sa"},
                                                                        {"backward_step", "sst"},
                                                                        {"jet", "sa"},
                                                                        {"cavity", "re_100"},
                                                                        {"naca0012", ""}}) {
            Project project = coarser(example(name), 3);
            const Result settled = solve(project, caseName);
            std::ranges::for_each(project.cases, [](Case& own) { own.stop.residual = 1e-10; });
            const Result exact = solve(project, caseName);
            QCOMPARE(settled.summary.status, Status::Converged);
            VERIFY_BELOW(settled.snapshot->iteration, exact.snapshot->iteration);
            VERIFY_BELOW(differenceBetween(*settled.snapshot, *exact.snapshot), 2e-4);
        }
    }

    void pressureScalesWithMachSquaredAtNoExtraCost() {
        const auto suction = [](const Result& result, double mach) {
            const double exit = 1e5 / totalOverStaticPressure(mach);
            return (linkIn(result, "floor").faces[96][Pressure] - exit) / (0.7 * exit * mach * mach);
        };
        const Result reference = solve(bumpAt(0.1, 1));
        const std::int64_t steps = solve(bumpAt(0.5, 1)).snapshot->iteration;
        for (const double mach : {0.03, 0.01}) {
            Project project = bumpAt(mach, 1);
            project.cases[0].stop.residual = 1e-8;
            const Result result = solve(project);
            QCOMPARE(result.summary.status, Status::Converged);
            QVERIFY(result.summary.residualOrders >= 8);
            VERIFY_NEAR(suction(result, mach) / suction(reference, 0.1), 1, 0.015);
            QVERIFY(result.snapshot->iteration <= 2 * steps);
        }
    }

    void slowFlowRoundACylinderIsPotentialFlow() {
        Project project = ring(60, 128, 65, 0.04);
        setCase(project, "[case.boundary.outer]\npressure = 1e5\ntemperature = 300\nmach = 0.01");
        const Result result = solve(project);
        QCOMPARE(result.summary.status, Status::Converged);
        const LinkResult& wall = linkIn(result, "inner");
        for (int face = 0; face < wall.faces.size(); ++face) {
            VERIFY_NEAR((wall.faces[face][Pressure] - 1e5) / 7, 1 - 4 * square(wall.centres[face].y), 0.06);
        }
    }

    void entropyErrorOfSubsonicBendIsSecondOrder() {
        const auto error = [](int cells) {
            Project project = bend(1, 1.5, 3 * cells, cells);
            addQuadrilateral(project, "before", {{{1, -1}, {1.5, -1}, {1.5, 0}, {1, 0}}});
            addQuadrilateral(project, "after", {{{-1, 1}, {0, 1}, {0, 1.5}, {-1, 1.5}}});
            project.grids.front().cellSize = 0.6 / cells;
            project.links = {linkOf("in", LinkKind::Inlet, {"before.bottom"}),
                             linkOf("out", LinkKind::Exit, {"after.left"})};
            setCase(
                project,
                "boundary.in = { total_pressure = 1e5, total_temperature = 300 }\nboundary.out.static_pressure = 9e4");
            double sum = 0;
            for (const CellSample& cell : cellsOf(solve(project))) {
                sum += cell.volume * square(cell.state.totalPressure() - 1e5);
            }
            return std::sqrt(sum);
        };
        const double order = std::log2(error(24) / error(48));
        Validation{"Orders of accuracy", "exact smooth flows"}.atLeast("Total pressure in a steady bend", order, 2,
                                                                       1.8);
    }

    void allSchemesReachTheSameFlow() {
        const double expected = massFlowOf(solve(bumpAt(0.675, 3)));
        for (const char* numerics : {"scheme = 'exp'", "scheme = 'exp', time_step = 'com'", "scheme = 'imp', cfl = 20",
                                     "scheme = 'imp', time_step = 'com', cfl = 20",
                                     "scheme = 'imp', cfl_schedule = [[0, 1], [10, 5], [30, 20]]",
                                     "preconditioner = 'ilu'", "time_step = 'com'"}) {
            const Result result = solve(bumpAt(0.675, 3, std::string("numerics = { ") + numerics + " }"));
            qInfo("%s: %d steps", numerics, static_cast<int>(result.snapshot->iteration));
            QCOMPARE(result.summary.status, Status::Converged);
            VERIFY_NEAR(massFlowOf(result) / expected, 1, 1e-6);
        }
    }

    void everyReconstructionAndFluxConverges() {
        for (const char* numerics :
             {"reconstruction = 'god'", "reconstruction = 'eno'", "limiter = 'minmod'", "flux = 'exact'"}) {
            for (const double mach : {0.5, 0.675}) {
                const Result result = solve(bumpAt(mach, 2, std::string("numerics.") + numerics));
                QVERIFY2(result.summary.status == Status::Converged,
                         (numerics + result.summary.notes.render()).c_str());
            }
        }
    }

    void dimensionlessCaseIsTheSameFlow() {
        const Result plain = solve(bumpAt(0.675, 3));
        Project project = bumpAt(0.675, 3);
        const double gasConstant = plain.snapshot->mixture.gases.front().gasConstant;
        const double speed = std::sqrt(1.4 * gasConstant * 250);
        const double density = 1e5 / totalOverStaticPressure(1) / gasConstant / 250;
        const double total = totalOverStaticPressure(1) / 1.4;
        setCase(project, Text("dimensionless = { critical_speed = %1, critical_density = %2 }\nboundary.in = { "
                              "total_pressure = %3, total_temperature = %4 }\nboundary.out.static_pressure = %5",
                              exactNumber(speed), exactNumber(density), exactNumber(total), exactNumber(1.2 / 1.4),
                              exactNumber(total / totalOverStaticPressure(0.675)))
                             .render());
        const Result scaled = solve(project);
        const Analysis analysis(std::make_shared<const Result>(scaled), project);
        const std::vector<Quantity> quantities = quantitiesOf(analysis);
        QCOMPARE(named(quantities, "u")->unit, "-");
        for (int cell = 0; cell < plain.snapshot->cells.size(); ++cell) {
            VERIFY_NEAR(named(quantities, "u")->of(sampleOf(analysis, cell)),
                        plain.snapshot->cells[cell][VelocityX] / speed, 1e-6);
        }
    }

    void exitTakesItsBackflowWhenTheFlowReverses() {
        Project project = bumpAt(0.5, 4);
        setCase(project,
                "components = [{ name = 'air' }, { name = 'argon' }]\nboundary.in = { total_pressure = 1e5, "
                "total_temperature = 300 }\n"
                "boundary.out = { static_pressure = 1.1e5, backflow_temperature = 450, fractions = { argon = 1 } }");
        const Result result = solve(project);
        QCOMPARE(result.summary.status, Status::Converged);
        QCOMPARE(linkIn(result, "out").reversedShare, 1.0);
        QVERIFY(result.summary.notes.render().find("reversed") != std::string::npos);
        const LinkTotals leaving = linkIn(result, "in").totals;
        VERIFY_NEAR(leaving.energyFlow / leaving.massFlow / result.snapshot->mixture.gases[1].heatCapacityAtPressure(),
                    450, 1e-3);
        for (const CellSample& cell : cellsOf(result)) {
            VERIFY_NEAR(cell.values[placeOfFraction(1)], 1, 1e-5);
        }
    }

    void inletsHoldWhatTheyAreGiven() {
        for (const auto& [inlet, mach] :
             {std::pair("pressure = 1e5, temperature = 300, mach = 0.3", 0.3),
              {"pressure = 1e5, temperature = 300, mach = 2.5", 2.5},
              {"total_pressure = 782444.9, total_temperature = 540, static_pressure = 1e5", 2.0}}) {
            Project project = coarser(example("bump"), 3);
            setCase(
                project,
                std::string("physics.properties = 'constant'\nboundary.out.static_pressure = 1e5\nboundary.in = { ") +
                    inlet + " }");
            const Result result = solve(project);
            QCOMPARE(result.summary.status, Status::Converged);
            const GasState<double> face = result.snapshot->mixture.state(linkIn(result, "in").faces[3]);
            VERIFY_NEAR(face.temperature, 300, 1e-4);
            VERIFY_NEAR(std::sqrt(face.machSquared()), mach, 1e-6);
        }
    }

    void linksBetweenAreasMeasureTheFlow() {
        Project project = coarser(example("blade_passage"), 3);
        project.links.push_back(linkOf("gauge", LinkKind::Free, {"tail"}));
        const Result result = solve(project);
        VERIFY_NEAR(linkIn(result, "gauge").totals.massFlow / massFlowOf(result), 1, 1e-7);
    }

    void uniformFlowIsConvergedAtOnce() {
        Project project = fan(5, 0, 9);
        project.links = {linkOf("far", LinkKind::Farfield, {"rim"})};
        for (const std::string scheme : {"auto", "exp", "imp"}) {
            setCase(project, "numerics.scheme = '" + scheme +
                                 "'\n[case.boundary.far]\npressure = 1e5\ntemperature = 300\nmach = 0.5\nangle = 20");
            const Result result = solve(project);
            QCOMPARE(result.summary.status, Status::Converged);
            VERIFY_BELOW(result.snapshot->iteration, 10);
        }
    }

    void someRandomFlowsConverge() {
        for (unsigned seed = 0; seed < 10; ++seed) {
            QCOMPARE(solve(randomFlow(seed)).summary.status, Status::Converged);
        }
    }
};

QTEST_APPLESS_MAIN(SteadyTest)
#include "steady_test.moc"
