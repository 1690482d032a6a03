#include "core/analysis/quantities.h"
#include "solver/run/timetable.h"
#include "tests/support/theory.h"
#include "tests/support/validation.h"
#include "tests/support/varied_cases.h"
#include "tests/support/viscous.h"

#include <numbers>

using namespace floret;
using namespace floret::test;
using std::numbers::pi;

namespace {

const std::string idealGas = "components = [{ name = 'gas', gamma = 1.4, R = 287 }]\n";
const double soundSpeed = std::sqrt(1.4 * 287 * 300);

/// The lowest mode of a closed tube of 1 m, with an amplitude of 1 Pa.
Result standingWave(double periods, const std::string& more) {
    const Project project = box(1, 0.01, 200, 1,
                                Text("%1initial = { pressure = 1e5, temperature = 300 }\nstop.time = %2\n%3", idealGas,
                                     plainNumber(periods * 2 / soundSpeed, 17), more)
                                    .render());
    return solveFrom(project, [](Point place) {
        const double pressure = 1e5 + std::cos(pi * place.x);
        return Values{300 * std::pow(pressure / 1e5, 0.4 / 1.4), 0, 0, pressure};
    });
}

double errorOfWave(const Result& result) {
    double largest = 0;
    for (const CellSample& cell : cellsOf(result)) {
        const double exact = std::cos(pi * cell.centre.x) * std::cos(pi * soundSpeed * result.snapshot->time);
        largest = std::max(largest, std::abs(cell.state.pressure - 1e5 - exact));
    }
    return largest;
}

double totalOf(const Result& result, double Conserved<double>::*quantity) {
    double total = 0;
    for (const CellSample& cell : cellsOf(result)) {
        total += cell.volume * conservedOf(cell.state).*quantity;
    }
    return total;
}

Project slowCylinder(double speed) {
    Project project = coarser(example("cylinder"), 2.5);
    setCase(project, Text("components = [{ name = 'air', viscosity = %1 }]\nphysics.model = 'laminar'\n"
                          "boundary.far = { pressure = 86117.4, temperature = 300, velocity = [%2, 0] }",
                          speed / 20, speed)
                         .render());
    project.charts.clear();
    return project;
}

} // namespace

class ImplicitTimeTest : public QObject {
    Q_OBJECT
private slots:
    void soundWaveConvergesAtSecondOrder() {
        const auto errorWith = [](int steps) {
            const Result result = standingWave(1.25, "numerics.step = " + plainNumber(2 / soundSpeed / steps, 17));
            return result.snapshot->iteration == steps * 5 / 4 ? errorOfWave(result) : HUGE_VAL;
        };
        const Validation validation{"Standing sound wave, by implicit steps", "Linear acoustics"};
        validation.atLeast("Order in time", std::log2(errorWith(40) / errorWith(80)), 2, 1.8);
        const Result chosen = standingWave(1.25, "numerics.scheme = 'newton'");
        validation.absolute("Largest error over the amplitude, with the step chosen", errorOfWave(chosen), 0, 0.04);
        VERIFY_BELOW(chosen.snapshot->iteration, 150);
    }

    void wallThatStartsToSlideDragsTheGasAsStokesFound() {
        const double viscosity = 1e-4 * 1e5 / 287 / 300;
        Project project = channel(0.1, 60,
                                  Text("components = [{ name = 'air', viscosity = %1 }]\nphysics.model = 'laminar'\n"
                                       "initial = { pressure = 1e5, temperature = 300 }\n"
                                       "boundary.floor.velocity = [1, 0]\nstop.time = 1",
                                       plainNumber(viscosity, 17))
                                      .render());
        setGrid(project, {}, {ribbonOf("box", Along::X, 4), ribbonOf("box", Along::Y, 60, 2e-5)});
        const Result result = solve(project);
        double largest = 0;
        for (const CellSample& cell : cellsOf(result)) {
            largest = std::max(largest, std::abs(cell.state.u - std::erfc(cell.centre.y / 0.02)));
        }
        Validation{"Wall that starts to slide", "Stokes's first problem"}.absolute(
            "Largest error over the wall's speed", largest, 0, 0.005);
        QCOMPARE(result.summary.scheme, "newton-bdf2");
        // Explicit steps would number 20 million.
        VERIFY_BELOW(result.snapshot->iteration, 200);
    }

    void shockTubeStaysRightAndKeepsMassAndEnergy() {
        Project project =
            box(1, 0.01, 400, 1,
                idealGas + "numerics.scheme = 'newton'\nstop.time = 6e-4\n"
                           "initial = { pressure = 1e4, density = 0.125, regions = [{ box = [0, 0, 0.5, 1], "
                           "pressure = 1e5, density = 1 }] }");
        const Result result = solve(project);
        double error = 0;
        for (const CellSample& cell : cellsOf(result)) {
            const TubeState exact = exactTube({1, 0, 1e5}, {0.125, 0, 1e4}, (cell.centre.x - 0.5) / 6e-4);
            error += std::abs(cell.state.density() - exact.density) / 400;
        }
        Validation{"Sod's shock tube, by implicit steps", "The exact Riemann solution"}.absolute(
            "Mean error of the density, kg/m3", error, 0, 0.004);
        VERIFY_NEAR(totalOf(result, &Conserved<double>::mass) / (0.005 * 1.125), 1, 1e-11);
        VERIFY_NEAR(totalOf(result, &Conserved<double>::energy) / (0.005 * 1.1e5 / 0.4), 1, 1e-8);
    }

    void slowFlowSettlesOnTheSteadySolversDrag() {
        for (const double speed : {0.35, 3.5, 35.0}) {
            Project project = slowCylinder(speed);
            const double steady = linkIn(solve(project), "body").totals.force.x;
            project.cases[0].stop.time = 200 / speed;
            const Result result = solve(project);
            VERIFY_NEAR(linkIn(result, "body").totals.force.x / steady, 1, 0.003);
            VERIFY_BELOW(result.snapshot->iteration, 400);
        }
    }

    void slowExplicitStepsHaveTheLowMachRuleToo() {
        Project project = slowCylinder(17);
        const double steady = linkIn(solve(project), "body").totals.force.x;
        project.cases[0].stop.time = 30.0 / 17;
        project.cases[0].numerics.scheme = Scheme::Explicit;
        VERIFY_NEAR(linkIn(solve(project), "body").totals.force.x / steady, 1, 0.04);
    }

    void sourceAddsItsMassBetweenItsTimes() {
        const Result result = solve(box(
            1, 1, 12, 12,
            idealGas + "initial = { pressure = 1e5, temperature = 300 }\nstop.time = 1\nnumerics.scheme = 'newton'\n"
                       "source = [{ name = 's', box = [0.3, 0.3, 0.6, 0.6], mass_flow = 2, temperature = 300, "
                       "start = 0.41, stop = 0.43 }]"));
        VERIFY_NEAR((totalOf(result, &Conserved<double>::mass) - 1e5 / 287 / 300) / 0.04, 1, 0.005);
    }

    void flameInAClosedTubeMakesNoMatter() {
        for (const char* step : {"1e-5", "5e-5"}) {
            const Result result = solve(box(0.02, 0.001, 60, 2, std::string("numerics.step = ") + step + R"(
components = [{ name = 'hydrogen' }, { name = 'oxygen' }, { name = 'steam' }, { name = 'nitrogen' }]
source = [{ name = 'spark', box = [0, 0, 0.001, 0.001], ignition_temperature = 0, start = 1e-4 }]
physics.model = 'laminar'
combustion = { fuel = 'hydrogen', oxidiser = 'oxygen', products = 'steam', ignition_temperature = 850 }
initial = { pressure = 1e5, temperature = 300, fractions = { hydrogen = 0.02, oxygen = 0.22, nitrogen = 0.76 } }
stop.time = 0.002)"));
            // By the molar masses, in g/mol.
            const double density = 1e5 / 300 / (8314.46 * (0.02 / 2.016 + 0.22 / 31.999 + 0.76 / 28.013));
            VERIFY_NEAR(totalOf(result, &Conserved<double>::mass) / 2e-5 / density, 1, 1e-4);
            for (const CellSample& cell : cellsOf(result)) {
                const double hydrogen =
                    cell.values[placeOfFraction(0)] + cell.values[placeOfFraction(2)] * 2.016 / 18.015;
                VERIFY_NEAR(hydrogen / 0.02, 1, 0.01);
            }
        }
    }

    void everyModelSourceAndGridResumesBitForBit() {
        for (VariedCase& varied : variedCases(16)) {
            Case& flowCase = varied.project.cases[0];
            if (flowCase.numerics.scheme == Scheme::Blended || isBladeRow(flowCase)) {
                continue;
            }
            flowCase.numerics.scheme = Scheme::Newton;
            flowCase.numerics.timeStep = TimeStep::Auto;
            flowCase.stop.time = flowCase.stop.time.value_or(1);
            flowCase.stop.residual.reset();
            flowCase.monitors.clear();
            flowCase.output.averageFrom = 0;
            const Result whole = solve(varied.project);
            QVERIFY2(whole.summary.status == Status::Finished, (varied.name + whole.summary.notes.render()).c_str());
            flowCase.stop.iterations = 11;
            const Result part = solve(varied.project);
            flowCase.stop.iterations = 16;
            const Result resumed = solve(varied.project, {}, {.resumeFrom = &part});
            QVERIFY2(resumed.snapshot->cells == whole.snapshot->cells, varied.name.c_str());
            QVERIFY2(resumed.memory.at("means.mean.cells.states") == whole.memory.at("means.mean.cells.states"),
                     varied.name.c_str());
        }
    }

    void fixedStepIsKeptOrEvenlyShortenedToMeetFrames() {
        for (const auto& [frames, step] : {std::pair("8e-4", 4e-4), {"1e-3", 1e-3 / 3}}) {
            const History history =
                standingWave(1, std::string("numerics.step = 4e-4\noutput.frame_interval = ") + frames)
                    .histories.front();
            for (std::size_t row = 0; row < 8; ++row) {
                VERIFY_NEAR(history.at(row, TimeColumn), step * static_cast<double>(row), 1e-15);
            }
        }
    }

    void autoChoosesByCostAndForetellsTheSteps() {
        for (const auto& [name, scheme] : {std::pair("shock_tube", "hancock"), {"cylinder", "newton-bdf2"}}) {
            Project project = coarser(example(name), 2);
            const PreparedCase prepared = prepare(project);
            const double expected = expectedStepsOf(prepared.flow, methodOf(prepared.flow, *prepared.mesh));
            const Result result = solve(project);
            QCOMPARE(result.summary.scheme, scheme);
            VERIFY_NEAR(std::log2(static_cast<double>(result.snapshot->iteration) / expected), 0, 1.2);
            QVERIFY(expectedStepsLine(prepared.flow, *prepared.mesh).render().find(scheme) != std::string::npos);
        }
    }

    void meansOfAWaveAreExact() {
        for (const char* scheme : {"auto", "newton"}) {
            const std::string settings = Text("numerics.scheme = '%1'\noutput.average_from = %2", std::string(scheme),
                                              plainNumber(0.6 / soundSpeed, 17))
                                             .render();
            const Analysis analysis(std::make_shared<const Result>(standingWave(2.3, settings)), {});
            const Values means = cellValues(analysis, quantityOf(analysis, "mean_pressure"));
            const Values rms = cellValues(analysis, quantityOf(analysis, "rms_pressure"));
            for (int cell = 0; cell < 200; ++cell) {
                VERIFY_NEAR(means[cell], 1e5, 0.01);
                VERIFY_NEAR(rms[cell], std::abs(std::cos(pi * (cell + 0.5) / 200)) / std::numbers::sqrt2, 0.01);
            }
            // The two ends are pushed the same way.
            VERIFY_NEAR(analysis.means()->swings.back().amplitude.force.x, 0.02, 4e-4);
        }
    }

    void stepAndMeansNeedATime() {
        const auto problemsWith = [](const std::string& text) {
            return problemsOf(projectText(box(1, 1, 4, 4, "initial = { pressure = 1e5, temperature = 300 }\n" + text)));
        };
        QVERIFY(problemsWith("numerics.step = 1").find("has no time step") != std::string::npos);
        QVERIFY(problemsWith("output.average_from = 1").find("span of its means") != std::string::npos);
        QVERIFY(problemsWith("stop.time = 1\noutput.average_from = 1").find("before 1") != std::string::npos);
        QVERIFY(problemsWith("stop.time = 1\nnumerics.step = 1e-12").find("more than") != std::string::npos);
    }
};

QTEST_APPLESS_MAIN(ImplicitTimeTest)
#include "implicit_time_test.moc"
