#include "core/project_file/project_writer.h"
#include "tests/support/cases.h"
#include "tests/support/random_flow.h"

#include <fstream>

using namespace floret;
using namespace floret::test;

class RandomFlowsTest : public QObject {
    Q_OBJECT
private slots:
    /// FLORET_FIRST_SEED and FLORET_SEEDS choose other flows. Each miss is saved in the working folder.
    void nearlyAllConverge() {
        const int first = qEnvironmentVariableIntValue("FLORET_FIRST_SEED");
        const int count =
            qEnvironmentVariableIsSet("FLORET_SEEDS") ? qEnvironmentVariableIntValue("FLORET_SEEDS") : 200;
        int converged = 0;
        for (int seed = first; seed < first + count; ++seed) {
            const Project project = randomFlow(seed);
            const Result result = solve(project);
            if (isSuccess(result.summary.status)) {
                ++converged;
            } else {
                std::ofstream("random-" + std::to_string(seed) + ".floret") << projectText(project);
            }
            qInfo("seed %d %s %.1f orders %d steps %.2f s %d cells: %s", seed,
                  statusWord(result.summary.status).c_str(), result.summary.residualOrders,
                  static_cast<int>(result.snapshot->iteration), result.summary.solverCpuSeconds,
                  result.snapshot->mesh->cellCount(), project.title.c_str());
        }
        qInfo("%d of %d converged", converged, count);
        QVERIFY(converged >= 0.98 * count);
    }
};

QTEST_APPLESS_MAIN(RandomFlowsTest)
#include "random_flows_test.moc"
