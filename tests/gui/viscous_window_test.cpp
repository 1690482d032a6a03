#include "core/base/files.h"
#include "core/result/y_plus.h"
#include "gui/frame/setup_report.h"
#include "tests/gui/driver.h"

#include <QPlainTextEdit>
#include <QTreeWidget>

using namespace floret;
using namespace floret::test;

using namespace floret::gui;

class ViscousWindowTest : public QObject {
    Q_OBJECT

    static void chooseBoundary(const Driver& user, const QString& title) {
        auto* tree = user.inDock<QTreeWidget>("boundaries_dock");
        const QList<QTreeWidgetItem*> found = tree->findItems(title, Qt::MatchExactly | Qt::MatchRecursive);
        QVERIFY2(!found.empty(), qPrintable(title));
        tree->setCurrentItem(found.front());
    }

    static QString problems(const Driver& user) {
        return QString::fromStdString(user.bench().checker.latest().problems.render());
    }
    static bool offers(const Driver& user, const char* key) {
        const QWidget* field = user.inDock("model_dock", key);
        return field != nullptr && field->isVisible();
    }

public:
    static void initMain() { prepareGraphics(); }

private slots:
    void pickingAModelAndItsSpacingGivesTheFriction() {
        const Driver user;
        user.photograph("viscous_welcome");
        // The plate as an inviscid case on a grid that is even across the flow.
        user.open("flat_plate", "cells = 96, first = 2e-06", "cells = 12");
        user.bench().document.edit({}, [](Project& project) {
            project = coarser(project, 2);
            project.cases[0].physics = {};
        });
        user.press("physics_step");
        user.choose("model", "Spalart-Allmaras");
        QVERIFY(problems(user).contains("too coarse"));
        user.photograph("viscous_offer");
        const int plainCells = user.bench().checker.latest().mesh->cellCount();
        user.click("case_dock", "accept_spacing");
        QVERIFY(problems(user).isEmpty() && user.bench().checker.latest().mesh->cellCount() > 4 * plainCells);
        user.bench().document.history().undo();
        user.settle();
        QCOMPARE(user.bench().checker.latest().mesh->cellCount(), plainCells);
        user.click("case_dock", "accept_spacing");
        user.press("run");
        user.settle();
        QCOMPARE(user.bench().runner.result()->summary.status, Status::Converged);
        QCOMPARE(user.bench().viewer.shown().chart->vertical.name, "y_plus");
        user.inDock("report_dock");
        user.photograph("viscous_y_plus");
        user.choose("chart_quantity", "Skin friction coefficient");
        const std::vector<Point> friction = user.bench().viewer.shown().chart->series.front().points;
        const auto next = std::ranges::upper_bound(friction, 0.97, {}, &Point::x);
        // NASA's Turbulence Modeling Resource.
        VERIFY_NEAR(std::lerp(next[-1].y, next->y, (0.97 - next[-1].x) / (next->x - next[-1].x)), 0.0027056,
                    0.02 * 0.0027056);

        user.press("physics_step");
        Driver::type(user.inDock("model_dock", "y_plus"), "1");
        user.press("results_step");
        user.settle();
        user.click("outcome_dock", "regrade");
        QVERIFY(!user.bench().runner.stale() && !user.project().cases[0].physics.yPlusCorrections.empty());
        QCOMPARE(user.bench().runner.result()->summary.status, Status::Converged);
        VERIFY_NEAR(yPlusOf(*user.bench().runner.result()->snapshot).at(0).judged, 1.0, 0.05);
        user.click("outcome_dock", "chart_y_plus");
        QCOMPARE(user.bench().viewer.shown().chart->vertical.name, "y_plus");
        user.choose("quantities", "Eddy over molecular viscosity");
        QVERIFY(user.bench().viewer.shown().picture->highest > 100);
        QCOMPARE(user.part<QComboBox>("quantities")->findText("Wall shear stress"), -1);
    }

    void panelsShowWhatTheModelReads() {
        const Driver user;
        user.open("flat_plate");
        user.press("physics_step");
        const auto flowCase = [&] { return user.project().cases[0]; };
        QVERIFY(offers(user, "wall_functions") && !offers(user, "layer_thickness") && !offers(user, "schmidt"));
        Driver::type(user.inDock("model_dock", "cb1"), "0.14");
        QVERIFY(flowCase().physics.constants == (Fractions{{"cb1", 0.14}}));
        chooseBoundary(user, "plate");
        Driver::type(user.inDock("boundaries_dock", "temperature"), "323.15");
        VERIFY_NEAR(named(flowCase().boundaries, "plate")->state.temperature.value_or(0), 323.15, 1e-9);
        user.settle();
        user.photograph("viscous_wall");
        writeSetupReport(user.bench().checker.latest(), "sa", user.folder.filePath("setup.html"));
        const QString report = QString::fromStdString(readTextFile(user.folder.filePath("setup.html").toStdString()));
        QVERIFY(report.contains("0.14 (published: 0.1355)") && report.contains("323.15") &&
                report.contains("Estimated y+"));

        chooseBoundary(user, "Profiles");
        user.click("boundaries_dock", "add");
        auto* points = user.inDock<QPlainTextEdit>("boundaries_dock", "points");
        points->setPlainText("0; 60\n1; 70");
        QTest::keyClick(points, Qt::Key_Return, Qt::ControlModifier);
        user.settle();
        user.photograph("viscous_profile");
        QCOMPARE(named(flowCase().boundaries, "far")->profiles.at(0).points.size(), 2U);
        QCOMPARE(problems(user), "");

        user.inDock("case_dock");
        user.choose("model", "Escudier's mixing length");
        QVERIFY(offers(user, "layer_thickness") && !offers(user, "wall_functions") && !offers(user, "cb1"));
        QVERIFY(problems(user).contains("layer_thickness") && !problems(user).contains("cb1"));
        user.choose("model", "Inviscid (Euler)");
        QVERIFY(!offers(user, "y_plus") && !user.inDock("case_dock", "accept_spacing")->isVisible());
    }

    void ownGasKeepsItsViscosity() {
        const Driver user;
        user.open("flat_plate");
        user.press("physics_step");
        Driver::type(user.inDock("components_dock", "sutherland"), "2e-5; 300; 120");
        Driver::type(user.inDock("components_dock", "prandtl"), "0.8");
        user.click("components_dock", "keep_gas");
        user.bench().document.history().setIndex(0);
        user.click("components_dock", "use_gas");
        const Component& gas = user.project().cases[0].components.back();
        QVERIFY(gas.sutherland == (Values{2e-5, 300, 120}) && gas.prandtl == 0.8);
    }

    void separationIsMarkedInThePicture() {
        const Driver user;
        user.open("cavity", "cells = 80, first = 0.004, last = 0.004", "cells = 32, first = 0.01, last = 0.01");
        user.press("run");
        user.settle();
        user.choose("chart_kind", "Link");
        user.choose("chart_subject", "box");
        user.choose("chart_quantity", "Skin friction coefficient");
        user.photograph("viscous_cavity");
        // Each lower corner holds an eddy, with a tiny one inside it. The main vortex turns clockwise.
        std::string letters;
        std::size_t points = 0;
        for (const Label& label : user.bench().viewer.shown().picture->panes[0].labels) {
            if (label.role == Role::Separation) {
                ++points;
                if (std::min(distance(label.place, {0, 0}), distance(label.place, {1, 0})) > 0.1) {
                    letters += label.text;
                }
            }
        }
        QCOMPARE(letters, "RSRS");
        QCOMPARE(user.bench().viewer.shown().chart->marks.size(), points);
    }
};

QTEST_MAIN(ViscousWindowTest)
#include "viscous_window_test.moc"
