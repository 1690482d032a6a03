#include "gui/figures/mp4_writer.h"
#include "gui/figures/translation.h"
#include "tests/gui/driver.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QMenu>
#include <QTextBrowser>

using namespace floret;
using namespace floret::gui;
using namespace floret::test;

namespace {

void chooseInChartMenu(const Driver& user, const QString& name) {
    auto* menu = user.part<QMenu>("chart_menu");
    emit menu->aboutToShow();
    QAction* action = menu->findChild<QAction*>(name);
    QVERIFY2(action != nullptr, qPrintable(name));
    action->trigger();
    user.settle();
}

/// Gives the dialog that follows that for the file a width, and accepts it.
void answerSize(const QString& path, const QString& width) {
    Driver::answerFile(path, [width] {
        Driver::onDialog([width](QWidget* dialog) {
            QVERIFY(!dialog->findChild<QLabel*>("preview")->pixmap().isNull());
            if (qEnvironmentVariableIsSet("FLORET_SCREENSHOTS")) {
                dialog->grab().save(qEnvironmentVariable("FLORET_SCREENSHOTS") + "/export.png");
            }
            Driver::type(dialog->findChild<QLineEdit*>("width"), width);
        });
    });
}

void exportWith(const Driver& user, const char* action, const QString& path, const QString& width) {
    answerSize(path, width);
    user.action(action)->trigger();
    user.window->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(user.window.get()));
    user.settle();
}

QString folderForPictures(const Driver& user) {
    return qEnvironmentVariable("FLORET_SCREENSHOTS", user.folder.path());
}

} // namespace

class FiguresWindowTest : public QObject {
    Q_OBJECT
public:
    static void initMain() { prepareGraphics(); }

private slots:
    void figuresForAJournal() {
        const Driver user;
        user.open("bump");
        user.press("run");
        user.settle();
        user.press("seed");
        for (const double y : {0.3, 0.6}) {
            QTest::mouseClick(user.part<FlowView>(), Qt::LeftButton, {}, user.pixelOf({0.2, y}));
        }
        user.press("seed");
        user.settle();
        QCOMPARE(user.project().view.seeds.size(), 2U);
        const QString picture = folderForPictures(user) + "/column.png";
        QFile::remove(picture);
        exportWith(user, "export_picture", picture, "85");
        QCOMPARE(QImage(picture).width(), 1004);
        QCOMPARE(QImage(picture).dotsPerMeterX(), 11811);

        auto* view = user.part<FlowView>();
        QTest::mousePress(view, Qt::LeftButton, {}, {view->width() - 60, view->height() / 2});
        QTest::mouseRelease(view, Qt::LeftButton, {}, {view->width() / 4, 10});
        QVERIFY(user.project().view.legend && user.project().view.legend->y == 1 && user.bench().navigator.fitted());
        user.settle();
        user.photograph("legend");
        user.press("undo");

        user.choose("chart_kind", "Link");
        user.choose("chart_subject", "floor");
        chooseInChartMenu(user, "curve_mach");
        chooseInChartMenu(user, "chart_form");
        Driver::type(user.inDock("definitions_dock", "title"), "Along the bump");
        Driver::type(user.inDock("definitions_dock", "y_range"), "6e4; 1e5");
        Driver::type(user.inDock("definitions_dock", "y_label"), "p_w [N/m^2]");
        user.settle();
        const ChartData& chart = *user.bench().viewer.shown().chart;
        QVERIFY(chart.series.size() == 2 && chart.right && chart.title == "Along the bump");
        user.photograph("chart_form");
        QFile::remove(folderForPictures(user) + "/chart.png");
        exportWith(user, "export_chart", folderForPictures(user) + "/chart.png", "85");
        user.action("units_mm_bar_°C")->trigger();
        QCOMPARE(user.project().charts.back().yRange, (Point{0.6, 1}));
    }

    void theCardOfAnAirfoilHasItsCoefficients() {
        const Driver user;
        user.open("naca0012");
        user.press("run");
        user.settle();
        user.choose("charts", QString::fromStdString(user.project().charts.front().name));
        const QString card = user.part<QTextBrowser>("outcome")->toPlainText();
        QVERIFY2(card.contains("Lift coefficient") && card.contains("Drag coefficient"), qPrintable(card));
        user.photograph("results");
    }

    void thePreviousRunStandsBesideThisOne() {
        const Driver user;
        user.open("nozzle");
        user.press("run");
        user.settle();
        const auto card = [&] { return user.part<QTextBrowser>("outcome")->toPlainText(); };
        QVERIFY(card().contains("Converged") && user.bench().runner.result()->summary.notes.warningCount() == 0);
        user.photograph("outcome");
        user.bench().document.edit({}, [](Project& project) {
            for (Boundary& boundary : project.cases[0].boundaries) {
                boundary.totalPressure = boundary.totalPressure ? Number(1.1 * *boundary.totalPressure) : Number();
            }
        });
        user.settle();
        QVERIFY(card().contains("stale"));
        user.press("run");
        user.settle();
        user.choose("compared", "Previous run");
        // A choked flow goes as its total pressure.
        QVERIFY2(card().contains("+10.0 %"), qPrintable(card()));
        user.action("dark")->trigger();
        user.settle();
        QVERIFY(user.picture().pixelColor(100, 20).lightnessF() < 0.3);
        user.photograph("compare_dark");
        for (const QString step : {"welcome", "geometry", "grid", "physics", "run", "studies"}) {
            user.press(qPrintable(step + "_step"));
            user.photograph("dark_" + step);
        }
        user.action("dark")->trigger();
    }

    void aTransientRunMakesAFilmByDefault() {
        const Driver user;
        user.open("orifice");
        user.bench().document.edit({}, [](Project& project) {
            project.cases[0].output = {};
            project = coarser(project, 4);
        });
        user.press("run");
        user.settle();
        QVERIFY(user.bench().viewer.shown().frames.size() >= 40);
        QVERIFY(!user.part<QTextBrowser>("outcome")->toPlainText().contains("mbalance"));
        user.photograph("transient");
        if (!Mp4Writer::available()) {
            QSKIP("ffmpeg is not installed.");
        }
        exportWith(user, "export_animation", user.folder.filePath("film.mp4"), "401");
        QProcess probe;
        probe.start("ffprobe", {"-v", "error", "-show_entries", "stream=nb_frames", "-of", "csv=p=0",
                                user.folder.filePath("film.mp4")});
        QVERIFY(probe.waitForFinished());
        QCOMPARE(probe.readAllStandardOutput().trimmed().toULong(), user.bench().viewer.shown().frames.size());
    }

    void thePictureHasHalfOfTheWindowAndASmallScreenHoldsAll() {
        const Driver user;
        user.window->resize(1366, 768);
        user.open("nozzle");
        user.press("run");
        user.settle();
        const std::array steps{"geometry_step", "grid_step", "physics_step", "run_step", "results_step"};
        for (const char* step : steps) {
            user.press(step);
            const QSize picture = user.window->centralWidget()->size();
            QVERIFY2(2 * picture.width() * picture.height() >= 1366 * 768, step);
        }
        // A screen of 1920 by 1080 at scale factor 2, less the window's frame.
        constexpr QSize small(952, 500);
        user.action("reset_layout")->trigger();
        for (const char* step : {"welcome_step", "geometry_step", "grid_step", "physics_step", "run_step",
                                 "results_step", "studies_step"}) {
            user.action(step)->trigger();
            user.window->resize(small);
            user.settle();
            user.photograph(QString("small_") + step);
            QCOMPARE(user.window->size(), small);
            QVERIFY(user.part<QToolBar>("step_bar")->widgetForAction(user.action("run"))->isVisible());
        }
    }

    void messagesSpeakOfFormsAndNotOfFiles() {
        QCOMPARE(
            adviceFrom(Text("Give %1 an end time ('time' in [case.stop]), or a frame_interval.", "my_case [1, 2]")),
            "Give my_case [1, 2] an end time, or a frame interval.");
        QCOMPARE(helpFrom(Text("[[x, y], ...] round it.")), "x; y, one to a line round it.");
    }
};

QTEST_MAIN(FiguresWindowTest)
#include "figures_window_test.moc"
