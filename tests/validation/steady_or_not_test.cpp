#include "core/result/summary_json.h"
#include "tests/support/viscous.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace floret;
using namespace floret::test;

namespace {

Project cylinderAt(double reynolds, const std::string& more = {}) {
    Project project = coarser(example("cylinder"), 2);
    setCase(
        project,
        Text("components = [{ name = 'air', viscosity = %1 }]\nphysics.model = 'laminar'\n"
             "boundary.far.pressure = 86117.4\nboundary.far.temperature = 300\nboundary.far.velocity = [69.4, 0]\n%2",
             69.4 / reynolds, more)
            .render());
    project.charts.clear();
    return project;
}

} // namespace

class SteadyOrNotTest : public QObject {
    Q_OBJECT
private slots:
    void stableWakeIsLeftAsItWasFound() {
        // A cylinder begins to shed at a Reynolds number of 47.
        const Result result = solve(cylinderAt(40));
        VERIFY_CONVERGED(result);
        QCOMPARE(result.snapshot->cells, solve(cylinderAt(40, "numerics.keep_steady = true")).snapshot->cells);
        QVERIFY(!meansOf(result));
    }

    void wakeJustPastItsLimitIsFoundOut() { QCOMPARE(solve(cylinderAt(65)).summary.status, Status::Averaged); }

    void steadyStateIsKeptOnRequest() { VERIFY_CONVERGED(solve(cylinderAt(200, "numerics.keep_steady = true"))); }

    void unstableWakeIsReportedByItsMeans() {
        const Project project = cylinderAt(100);
        const Analysis analysis = analysisOf(project, solve(project));
        QCOMPARE(analysis.result().summary.status, Status::Averaged);
        // The accepted values are 1.33 to 1.35, and Williamson's 0.164. This grid is coarse.
        VERIFY_NEAR(reading(analysis, "body", "drag_coefficient"), 1.35, 0.05);
        VERIFY_NEAR(reading(analysis, "body", "lift_coefficient"), 0, 0.01);
        const QJsonObject summary = QJsonDocument::fromJson(summaryJson(analysis.result()).c_str()).object();
        VERIFY_NEAR(summary["frequency"].toDouble() / 69.4, 0.164, 0.012);
        VERIFY_NEAR(summary["links"]["body"]["mean_force"][0].toDouble() / (0.5 * 69.4 * 69.4),
                    reading(analysis, "body", "mean_drag_coefficient"), 2e-3);
        VERIFY_NEAR(reading(analysis, "body", "amplitude_force_y_coefficient") /
                        reading(analysis, "body", "rms_force_y_coefficient"),
                    std::sqrt(2.0), 0.05);
        // On the middle line the gas swings from side to side, and on average goes neither way.
        const auto behind = [&](const char* quantity) {
            return valueAt(alongLine(analysis, {3, -1}, {3, 1}, quantity), 1);
        };
        VERIFY_BELOW(std::abs(behind("mean_v")), 0.2 * behind("rms_v"));
        QVERIFY(std::ranges::max(alongLink(analysis, "body", "rms_skin_friction"), {}, &Point::y).y > 1e-3);
    }

    void runThatIsStoppedAnywhereRepeatsAnUnbrokenOne() {
        const Project project = coarser(cylinderAt(150), 1.3);
        const Result whole = solve(project);
        QCOMPARE(whole.summary.status, Status::Averaged);
        const auto steadySteps =
            solve(coarser(cylinderAt(150, "numerics.keep_steady = true"), 1.3)).snapshot->iteration;
        Result part;
        for (const std::int64_t stop : {steadySteps, steadySteps + 1, steadySteps + 200, whole.snapshot->iteration}) {
            Simulation simulation(prepare(project), {.threads = 1, .resumeFrom = part.snapshot ? &part : nullptr});
            while (simulation.iteration() < stop) {
                simulation.step();
            }
            part = simulation.result();
        }
        QCOMPARE(part.summary.status, Status::Averaged);
        QCOMPARE(part.snapshot->cells, whole.snapshot->cells);
        QCOMPARE(solve(project, {}, {.resumeFrom = &part}).snapshot->iteration, whole.snapshot->iteration);
    }

    void functionsOfTimeStayAtTheirStart() {
        const Result result =
            solve(coarser(cylinderAt(150, "function = [{ name = 'f', points = [[0, 1], [0.1, 0.5]] }]\n"
                                          "boundary.far.vary = [{ quantity = 'u', function = 'f' }]"),
                          1.3));
        QCOMPARE(result.summary.status, Status::Averaged);
        VERIFY_NEAR(meansOf(result).value_or(Means()).swings.at(0).mean.force.x / (0.5 * 69.4 * 69.4), 1.3, 0.1);
    }

    void averagedRunCanBeResumedToItsSteadyState() {
        const Result averaged = solve(coarser(cylinderAt(150), 1.3));
        const Project kept = coarser(cylinderAt(150, "numerics.keep_steady = true"), 1.3);
        const Result resumed = solve(kept, {}, {.resumeFrom = &averaged});
        QCOMPARE(resumed.summary.status, Status::Converged);
        VERIFY_NEAR(linkIn(resumed, "body").totals.force.x / linkIn(solve(kept), "body").totals.force.x, 1, 1e-4);
    }

    void cancelledTestDecidesNothing() {
        Simulation simulation(prepare(cylinderAt(100)), {.threads = 1});
        const auto steadySteps = solve(cylinderAt(100, "numerics.keep_steady = true")).snapshot->iteration;
        while (simulation.iteration() < steadySteps) {
            simulation.step();
        }
        int asked = 0;
        QVERIFY(!simulation.step([&] { return ++asked > 5; }));
        QCOMPARE(simulation.result().summary.status, Status::Stopped);
        QVERIFY(simulation.step() && simulation.method().transient);
    }
};

QTEST_APPLESS_MAIN(SteadyOrNotTest)
#include "steady_or_not_test.moc"
