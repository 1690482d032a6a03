#include "core/project_file/project_writer.h"
#include "tests/support/outlines.h"

#include <fstream>

using namespace floret;
using namespace floret::test;

/// FLORET_FIRST_SEED and FLORET_SEEDS choose other outlines. Each miss is saved in the working folder.
class RandomOutlinesTest : public QObject {
    Q_OBJECT

    /// The share of the seeds for which `succeeds`.
    static double shareThat(int defaultCount, const std::function<bool(int, const RandomOutline&)>& succeeds) {
        const int first = qEnvironmentVariableIntValue("FLORET_FIRST_SEED");
        const int count =
            qEnvironmentVariableIsSet("FLORET_SEEDS") ? qEnvironmentVariableIntValue("FLORET_SEEDS") : defaultCount;
        int successes = 0;
        for (int seed = first; seed < first + count; ++seed) {
            if (const RandomOutline outline = randomOutline(seed); succeeds(seed, outline)) {
                ++successes;
            } else {
                std::ofstream("outline-" + std::to_string(seed) + ".floret") << projectText(outline.project);
            }
        }
        qInfo("%d of %d", successes, count);
        return static_cast<double>(successes) / count;
    }

private slots:
    void allAreMeshed() {
        const double share = shareThat(1000, [](int seed, const RandomOutline& outline) {
            Problems problems;
            const std::optional<PreparedCase> prepared = Preparation(outline.project, problems).prepare({});
            const std::string flaw = !prepared ? problems.render()
                                     : std::abs(areaOf(*prepared->mesh) / outline.area - 1) > 2e-3
                                         ? "The area is wrong."
                                         : flawOf(*prepared->mesh);
            if (!flaw.empty()) {
                qInfo("seed %d: %s", seed, flaw.c_str());
            }
            return flaw.empty();
        });
        QCOMPARE(share, 1.0);
    }

    void nearlyAllConverge() {
        const double share = shareThat(50, [](int seed, const RandomOutline& outline) {
            Project project = outline.project;
            // Many of these flows shed vortices, and following them all in time would take hours.
            project.cases[0].numerics.keepSteady = true;
            const Result result = solve(project);
            qInfo("seed %d %s %.1f orders %d steps %.1f s %d cells: %s", seed,
                  statusWord(result.summary.status).c_str(), result.summary.residualOrders,
                  static_cast<int>(result.snapshot->iteration), result.summary.solverCpuSeconds,
                  result.snapshot->mesh->cellCount(), outline.project.title.c_str());
            return isSuccess(result.summary.status);
        });
        QVERIFY(share >= 0.98);
    }
};

QTEST_APPLESS_MAIN(RandomOutlinesTest)
#include "random_outlines_test.moc"
