#include "core/project_file/project_writer.h"
#include "tests/support/shapes.h"

using namespace floret;
using namespace floret::test;

namespace {

Project bumpWith(const std::string& settings) {
    Project project = coarser(example("bump"), 4);
    setCase(project,
            "boundary.in = { total_pressure = 1e5, total_temperature = 300 }\nboundary.out.static_pressure = 8e4\n" +
                settings);
    return project;
}

bool says(const Result& result, const char* words) {
    return result.summary.notes.render().find(words) != std::string::npos;
}

} // namespace

class StatusTest : public QObject {
    Q_OBJECT
private slots:
    void firstStopRuleEndsTheRun() {
        const Result counted = solve(bumpWith("stop.iterations = 40"));
        QCOMPARE(counted.summary.status, Status::Finished);
        QCOMPARE(counted.snapshot->iteration, 40);
        QCOMPARE(solve(bumpWith("stop = { iterations = 2, residual = 1e-9 }")).summary.status, Status::Stalled);
        const Result loose = solve(bumpWith("numerics.scheme = 'exp'\nstop.residual = 1e-3"));
        QCOMPARE(loose.summary.status, Status::Converged);
        VERIFY_NEAR(loose.summary.residualOrders, 3.1, 0.1);
        QCOMPARE(solve(bumpWith("stop = { time = 1, iterations = 7 }")).snapshot->iteration, 7);
        QCOMPARE(solve(bumpWith("stop.time = 0.0123")).snapshot->time, 0.0123);
    }

    void monitorsAreStopRules() {
        const double exact = linkIn(solve(bumpWith("")), "in").totals.massFlow;
        for (const std::string scheme : {"auto", "exp"}) {
            const Result settled = solve(bumpWith("numerics.scheme = '" + scheme +
                                                  "'\nmonitor = [{ name = 'm', link = 'in', steady_within = 1e-4 }]"));
            QCOMPARE(settled.summary.status, Status::Converged);
            VERIFY_NEAR(linkIn(settled, "in").totals.massFlow / exact, 1, 1e-3);
        }
        const Result crossed =
            solve(bumpWith("stop.time = 1\nmonitor = [{ name = 'm', link = 'out', stop_below = -20 }]"));
        const History& history = *named(crossed.histories, "monitors");
        QCOMPARE(crossed.summary.status, Status::Finished);
        QVERIFY(history.at(history.rows() - 1, 2) < -20 && history.at(history.rows() - 2, 2) >= -20);
    }

    void probesRecordTheirCellAtEveryStep() {
        const Result result = solve(bumpWith("stop = { time = 1, iterations = 25 }\nprobe = [{ name = 'a', cell = 17 "
                                             "}, { name = 'b', at = [0.01, 0.07] }]"));
        const History& probes = *named(result.histories, "probes");
        QCOMPARE(probes.rows(), 26U);
        for (const std::size_t first : {2, 8}) {
            QCOMPARE(probes.at(25, first), result.snapshot->cells[16][VelocityX]);
            QCOMPARE(probes.at(25, first + 2), result.snapshot->cells[16][Pressure]);
        }
    }

    void unstableRunNamesItsCellAndKeepsAGoodField() {
        const Result result = solve(bumpWith("numerics.cfl = 5\nstop.time = 1"));
        QCOMPARE(result.summary.status, Status::Diverged);
        QVERIFY(says(result, "in cell ") && says(result, "area '") && says(result, "cfl = 0.8") &&
                (says(result, "pressure") || says(result, "density")));
        for (const CellSample& cell : cellsOf(result)) {
            QVERIFY(cell.state.pressure > 0 && cell.state.temperature > 0);
        }
    }

    void badStepsAreRetriedAndCounted() {
        const Result result =
            solve(box(1, 1, 60, 60,
                      "stop.time = 2e-4\n[case.initial]\npressure = 1\ntemperature = 300\nmach = 30\nangle = 30\n"
                      "regions = [{ circle = [0.5, 0.5, 0.1], pressure = 1e8, temperature = 300 }]"));
        QCOMPARE(result.summary.status, Status::Finished);
        QVERIFY(result.summary.retriedSteps > 0);
    }

    void sheddingFlowIsCalledOscillating() {
        Project project = coarser(example("orifice"), 2.5);
        project.cases.front().stop = {};
        project.cases.front().numerics.scheme = Scheme::Explicit;
        project.cases.front().numerics.timeStep = TimeStep::Individual;
        const Result result = solve(project);
        qInfo("%s %s", statusWord(result.summary.status).c_str(), result.summary.notes.render().c_str());
        QCOMPARE(result.summary.status, Status::Oscillating);
        QVERIFY(says(result, "give the case an end time") && !says(result, "probably unsteady"));
    }

    void onlyLastingBackflowIsReported() {
        Project project = bumpWith("stop.time = 0.02");
        QVERIFY(!says(solve(project), "reversed"));
        project.cases.front().boundaries.back().staticPressure = 1.2e5;
        QVERIFY(says(solve(project), "reversed"));
    }

    void tracerIsCarriedThroughBeforeTheRunIsConverged() {
        Project project =
            box(1, 1, 20, 2,
                "components = [{ name = 'a', R = 287, gamma = 1.4 }, { name = 'b', R = 287, gamma = 1.4 "
                "}]\nnumerics.scheme = 'exp'\n"
                "initial.fractions = { b = 1 }\nboundary.in = { pressure = 1e5, temperature = 300, mach = 2 }");
        project.links = {linkOf("in", LinkKind::Inlet, {"box.left"}), linkOf("out", LinkKind::Exit, {"box.right"})};
        const Result result = solve(project);
        QCOMPARE(result.summary.status, Status::Converged);
        VERIFY_NEAR(linkIn(result, "out").faces[0][placeOfFraction(0)], 1, 1e-3);
    }

    void inletThatOverfeedsAChokedDuctIsNamed() {
        for (const std::string stop : {"", "stop.time = 10"}) {
            Project project = coarser(example("bump"), 4);
            setCase(project, stop + "\nboundary.in = { pressure = 1e5, temperature = 300, mach = 0.9 "
                                    "}\nboundary.out.static_pressure = 1e5");
            const Result result = solve(project);
            QCOMPARE(result.summary.status, Status::Diverged);
            QVERIFY(says(result, "more gas than can pass"));
        }
    }

    void lostSupersonicInflowIsNamed() {
        for (const double back : {1e5, 5e5}) {
            Project project = box(1, 0.2, 40, 2,
                                  Text("stop.time = 0.03\nboundary.in = { pressure = 1e5, temperature = 300, mach = 2 "
                                       "}\nboundary.out.static_pressure = %1",
                                       back)
                                      .render());
            project.links = {linkOf("in", LinkKind::Inlet, {"box.left"}), linkOf("out", LinkKind::Exit, {"box.right"})};
            // A standing shock holds 4.5 times the stream's pressure.
            QCOMPARE(says(solve(project), "supersonic inflow is lost"), back > 4.5e5);
        }
    }

    void valuesInKelvinAreDoubtedInADimensionlessCase() {
        for (const double temperature : {0.8, 293.0}) {
            const Project project = box(1, 1, 4, 4,
                                        Text("stop.time = 1\ndimensionless = { critical_speed = 313, critical_density "
                                             "= 9 }\ninitial = { pressure = 1, temperature = %1 }",
                                             temperature)
                                            .render());
            QCOMPARE(problemsOf(projectText(project)).find("is dimensionless") != std::string::npos, temperature > 1);
        }
    }
};

QTEST_APPLESS_MAIN(StatusTest)
#include "status_test.moc"
