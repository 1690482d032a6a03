#include "tests/gui/driver.h"

#include <QLabel>

using namespace floret;
using namespace floret::gui;
using namespace floret::test;

class UnsteadyWindowTest : public QObject {
    Q_OBJECT
private slots:
    void stepsAreForetoldAndASteadyCaseEndsWithMeans() {
        const Driver user;
        user.open("cylinder");
        user.press("run_step");
        const auto* steps = user.part<QLabel>("expected_steps");
        QVERIFY(steps->text().contains("implicit steps"));
        Document& document = user.bench().document;
        document.edit("Fix the step", [](Project& project) { project.cases[0].numerics.step = 0.002; });
        user.settle();
        QVERIFY(steps->text().contains("about 800 implicit steps"));
        user.photograph("expected-steps");
        document.history().undo();
        document.edit("Keep the steady case", [](Project& project) {
            project.cases.erase(project.cases.begin());
            project.grids[0].refinement = 0.4;
        });
        user.settle();
        QVERIFY(steps->text().isEmpty());
        user.press("run");
        user.settle();
        QCOMPARE(user.bench().runner.result()->summary.status, Status::Averaged);
        const QImage moment = user.picture();
        user.photograph("averaged");
        user.choose("quantities", "Velocity along y, rms over time");
        user.settle();
        QVERIFY(user.picture() != moment);
        user.photograph("averaged-rms");
    }
};

QTEST_MAIN(UnsteadyWindowTest)
#include "unsteady_window_test.moc"
