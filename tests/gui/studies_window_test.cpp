#include "core/base/files.h"
#include "gui/view/chart_view.h"
#include "tests/gui/driver.h"

#include <QLabel>
#include <QMenu>
#include <QPlainTextEdit>
#include <QTableWidget>
#include <QTreeWidget>

using namespace floret;
using namespace floret::test;

class StudiesWindowTest : public QObject {
    Q_OBJECT

    static QString linesOf(const Driver& user) { return user.part<QPlainTextEdit>("finding_lines")->toPlainText(); }
    static QString statusOf(const Driver& user) { return user.part<QLabel>("status")->text(); }

private slots:
    void lessonShowsItsTheory() {
        const Driver user;
        user.photograph("lessons");
        user.open("lesson_2_wedge");
        user.press("run");
        user.settle();
        QVERIFY(user.part<QLabel>("chart_notes")->text().contains("a shock of 36.94 degrees"));
        user.photograph("theory");
        auto* menu = user.part<QMenu>("chart_menu");
        emit menu->aboutToShow();
        menu->findChild<QAction*>("none")->trigger();
        user.settle();
        QVERIFY(!user.part<QLabel>("chart_notes")->isVisible());
        user.bench().document.history().undo();
        QCOMPARE(user.project().charts[0].theory, Theory::ObliqueShock);
    }

    void quantityIsRefusedOnceItsCaseIsGone() {
        const Driver user;
        user.open("lesson_1_nozzle");
        QMenu* menu = user.inDock<QPushButton>("study_dock", "pick_quantity")->menu();
        emit menu->aboutToShow();
        user.bench().document.edit("Remove", [](Project& project) { project.cases.clear(); });
        QString refusal;
        connect(&user.bench().document, &gui::Document::refused, menu, [&](const QString& text) { refusal = text; });
        menu->actions().front()->menu()->actions().front()->menu()->actions().front()->trigger();
        QVERIFY2(refusal.contains("no case"), qPrintable(refusal));
    }

    void studyGivesBandsAGridAndAReport() {
        const Driver user;
        user.open("lesson_1_nozzle", "[case.study]", "[case.study]\naccuracy = 1e-5");
        user.action("study")->trigger();
        user.settle();
        QVERIFY2(linesOf(user).contains("links.in.mass_flow = ") && linesOf(user).contains("±"),
                 qPrintable(linesOf(user)));
        QVERIFY(statusOf(user).contains("Showing grid-1."));
        user.photograph("study");
        Driver::answerFile(user.folder.filePath("report.html"));
        user.action("export_report")->trigger();
        user.settle();
        QVERIFY(readBytes(user.folder.filePath("report.html").toStdString()).find("±") != std::string::npos);
        user.click("findings_dock", "disagreement");
        QVERIFY(user.bench().viewer.shown().picture->title.render().ends_with("difference"));
        user.photograph("disagreement");
        user.click("findings_dock", "adopt");
        QVERIFY(user.project().grids[0].refinement > 1.0);
        QVERIFY(linesOf(user).contains("stale"));
        user.bench().document.history().undo();
        QVERIFY(!linesOf(user).contains("stale"));
    }

    void clickOnASweepOpensThatPoint() {
        const Driver user;
        user.open("nozzle");
        user.press("studies_step");
        user.click("sweep_dock", "start");
        QVERIFY2(linesOf(user).contains("needs an input"), qPrintable(linesOf(user)));
        Driver::type(user.inDock<QComboBox>("sweep_dock", "input"), "boundary.out.static_pressure");
        Driver::type(user.inDock("sweep_dock", "range"), "9,8 barr; 8.8; 6");
        user.action("run")->trigger();
        QVERIFY(!user.bench().runner.running());
        Driver::type(user.inDock("sweep_dock", "range"), "9,8 bar; 8.8; 6");
        user.click("sweep_dock", "start");
        auto* table = user.part<QTableWidget>("finding_table");
        QCOMPARE(table->rowCount(), 6);
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, table->visualItemRect(table->item(1, 0)).center());
        user.settle();
        QCOMPARE(user.bench().runner.solvedProject().cases[0].boundaries.back().staticPressure, 960000);
        user.photograph("sweep");
        auto* chart = user.part<gui::ChartView>("finding_chart");
        QTest::mouseClick(chart, Qt::LeftButton, {}, {chart->width() - 30, chart->height() - 45});
        user.settle();
        QVERIFY2(statusOf(user).contains("point-980000"), qPrintable(statusOf(user)));
        user.press("physics_step");
        user.settle();
        QVERIFY(!user.bench().runner.result());
    }

    void goalSetsItsParameter() {
        const Driver user;
        user.open("lesson_1_nozzle");
        user.press("studies_step");
        user.click("goal_dock", "start");
        user.click("findings_dock", "adopt");
        user.photograph("goal");
        user.press("run");
        user.settle();
        VERIFY_NEAR(linkIn(*user.bench().runner.result(), "in").totals.massFlow, 25, 0.003);
    }

    void parametersRedrawAndTheCalculatorAnswers() {
        const Driver user;
        user.open("lesson_2_wedge");
        auto* tree = user.inDock<QTreeWidget>("geometry_dock");
        tree->setCurrentItem(tree->findItems("angle", Qt::MatchRecursive).front());
        Driver::type(user.inDock("geometry_dock", "value"), "18 * mach");
        VERIFY_NEAR(user.project().lines[0].points[2].y, 1, 1e-12);
        user.settle();
        user.photograph("parameters");
        Driver::type(user.inDock("geometry_dock", "value"), "angle + 1");
        QCOMPARE(user.project().parameters[1].value, 45);
        user.bench().document.history().undo();
        VERIFY_NEAR(user.project().lines[0].points[2].y, 0.26795, 1e-5);

        user.press("studies_step");
        user.action("calculator")->trigger();
        user.choose("relation", "Normal shock");
        Driver::type(user.inDock("calculator_dock", "mach"), "3");
        QVERIFY(user.part<QLabel>("calculated")->text().contains("10.3333"));
        user.photograph("calculator");
    }
};

QTEST_MAIN(StudiesWindowTest)
#include "studies_window_test.moc"
