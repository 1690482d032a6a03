#include "core/edit/regions.h"
#include "core/project_file/project_writer.h"
#include "tests/gui/driver.h"
#include "tests/support/drawings.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QPainter>
#include <QTextBrowser>

using namespace floret;
using namespace floret::gui;
using namespace floret::test;

namespace {

/// Counts what reaches the program from the mouse and the keys.
class Tally : public QObject {
public:
    Tally() { qApp->installEventFilter(this); }

    int clicks = 0, keys = 0;

protected:
    bool eventFilter(QObject*, QEvent* event) override {
        // An event that a widget passes on comes by again.
        if (event->isInputEvent() && event->spontaneous()) {
            clicks += event->type() == QEvent::MouseButtonPress ? 1 : 0;
            keys += event->type() == QEvent::KeyPress ? 1 : 0;
        }
        return false;
    }
};

/// Into whatever has the cursor. A line feed is Enter.
void write(const QString& text) {
    for (const QChar sign : text) {
        sign == '\n' ? QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return)
                     : QTest::keyClick(QApplication::focusWidget(), sign.toLatin1());
        QCoreApplication::processEvents();
    }
}

void clickOn(QWidget* widget) {
    QVERIFY(widget != nullptr && widget->isVisible());
    // A tick box takes clicks only on its tick.
    QTest::mouseClick(widget, Qt::LeftButton, {}, QPoint(8, widget->height() / 2));
    QTest::qWait(20);
}

Point millimetres(double x, double y) {
    return {x / 1000, y / 1000};
}

void answer(const QList<std::pair<const char*, const char*>>& values) {
    Driver::onDialog([values](QWidget* dialog) {
        for (const auto& [key, text] : values) {
            auto* field = dialog->findChild<QLineEdit*>(key);
            field->setFocus();
            field->selectAll();
            QTest::keyClicks(field, text);
        }
        auto* ok = dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
        ok->setFocus();
        ok->click();
    });
}

} // namespace

class SketcherTest : public QObject {
    Q_OBJECT
public:
    static void initMain() { prepareGraphics(); }

private slots:
    /// Half of a round valve: a pipe of radius 10 mm, a conical seat, and a plug on the axis behind it.
    void valveFromAnEmptyWindow() {
        const Driver user;
        const Tally tally;
        auto* templates = user.part<QListWidget>("templates");
        QTest::mouseClick(templates->viewport(), Qt::LeftButton, {},
                          templates->visualItemRect(templates->item(0)).center());
        user.settle();
        QCOMPARE(user.part<QListWidget>("problems")->item(0)->text().count('['), 0);
        user.photograph("empty");
        QTimer::singleShot(100, [&user] {
            auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
            QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(user.action("units_mm_bar_°C")).center());
        });
        clickOn(user.part<QWidget>("working_units"));

        user.press("polyline");
        write("0; 0\n@0; 10\n@20; 0\n@0; -4\n@4; 0\n@8; 8\n@38; 0\n@0; -14\n46; 0\n@-12; 9\n@-9; -9\n0; 0\n");
        user.press("fillet");
        user.click(millimetres(20, 6));
        write("2\n");
        user.click(millimetres(34, 9));
        write("3\n");
        user.press("dimension");
        user.click(millimetres(0, 5));
        write("radius = 10\n");
        user.click(millimetres(70, 7));
        write("15\n");
        VERIFY_NEAR(SketchView(user.project().lines).bounds().high.y, 0.015, 1e-9);
        user.settle();
        user.photograph("sketch");

        user.press("physics_step");
        clickOn(user.inDock("case_dock", "axisymmetric"));
        user.photograph("case");
        user.click(millimetres(0, 5));
        user.photograph("sides");
        clickOn(user.part<QWidget>("make_reservoir"));
        write("4 barg\t20\n");
        user.click(millimetres(70, 7));
        clickOn(user.part<QWidget>("make_back_pressure"));
        write("1\n");
        user.click(millimetres(0, 5));
        user.settle();
        QCOMPARE(user.part<QLineEdit>("total_pressure")->text(), "5.01325");
        QVERIFY(user.part<QLabel>("boundary_notes")->text().contains("Mach"));
        user.photograph("boundary");

        QElapsedTimer clock;
        clock.start();
        user.press("run");
        user.settle();
        user.photograph("valve");
        qInfo("%d clicks, %d keys, and a run of %.0f s", tally.clicks, tally.keys,
              static_cast<double>(clock.elapsed()) / 1e3);
        qInfo("%s", qPrintable(user.part<QTextBrowser>("outcome")->toPlainText()));
        QVERIFY(tally.clicks <= 30);
        const Result& result = *user.bench().runner.result();
        QVERIFY(isSuccess(result.summary.status));
        // The flow chokes in the narrowest ring, and a sharp seat passes somewhat less than the ideal.
        const double ideal = 0.6847 * 501325 / std::sqrt(287.05 * 293.15) * std::numbers::pi * 0.006 * 0.006;
        const double share = std::abs(linkIn(result, "inlet").totals.massFlow) / ideal;
        qInfo("%.3f of the ideal flow", share);
        QVERIFY(share > 0.7 && share < 1);
    }

    void everyToolDrawsAndUndoes() {
        const Driver user;
        user.action("new")->trigger();
        user.settle();
        const auto grows = [&](double by, const std::function<void()>& draw) {
            const std::string before = projectText(user.project());
            draw();
            VERIFY_NEAR(lengthOf(user.project()) - lengthOf(projectOf(before)), by, 1e-7);
            const std::string after = projectText(user.project());
            user.press("undo");
            QCOMPARE(projectText(user.project()), before);
            user.press("redo");
            QCOMPARE(projectText(user.project()), after);
        };
        const auto use = [&](const char* tool, const Polyline& points, const char* text = "") {
            user.press(tool);
            std::ranges::for_each(points, [&](Point point) { user.click(point); });
            write(text);
        };
        constexpr double pi = std::numbers::pi;
        grows(0.8, [&] { use("rectangle", {{0, 0}, {0.2, 0.2}}); });
        grows(0.2 * pi, [&] { use("circle", {{0.7, 0.2}, {0.8, 0.2}}); });
        grows(0.1, [&] { use("polyline", {{0.3, -0.1}}, "0.1 < 0\n\n"); });
        grows(0.05 * pi, [&] { use("tangent_arc", {{0.4, -0.1}, {0.5, 0}}); });
        grows(0.1 * pi / 3, [&] { use("radius_arc", {{0.6, -0.1}, {0.7, -0.1}, {0.65, 0}}, "0.1\n"); });
        grows((std::numbers::sqrt2 - 2) * 0.04, [&] { use("chamfer", {{0.2, 0.2}}, "0.04\n"); });
        grows(0.1, [&] { use("polyline", {{0.4, 0.1}, {0.3, 0.1}}, "\n"); });
        grows(0.1, [&] { use("extend", {{0.3, 0.1}}); });
        grows(-0.1, [&] { use("trim", {{0.2, 0.05}}); });
        grows(0.1, [&] { use("dimension_x", {{0.35, 0.1}}, "0.3\n"); });
        use("dimension_angle", {{0.1, 0.2}, {0.18, 0.18}}, "\n");
        VERIFY_NEAR(user.project().dimensions.back().value.value_or(0), 135, 1e-7);
        use("measure", {{0, 0}, {0.5, 0}});
        user.photograph("tools");

        use("select", {{0.33, -0.1}});
        for (const auto& [name, values, growth] :
             {std::tuple("offset", QList{std::pair("distance", "0.02")}, 0.1),
              std::tuple("pattern_row", QList{std::pair("by", "0; 0.01"), std::pair("count", "3")}, 0.2),
              std::tuple("rotate", QList{std::pair("angle", "-90")}, 0.0)}) {
            grows(growth, [&, name = name, values = values] {
                answer(values);
                user.action(name)->trigger();
            });
        }
        QTest::mouseClick(user.canvas(), Qt::RightButton, {}, user.pixelOf({0.7, 0.3}));
        auto* menu = user.part<QMenu>("context_menu");
        QVERIFY(menu->isVisible() && menu->actions().contains(user.action("delete")));
        menu->close();
    }

    void aRoughSketchTakesTheScaleOfItsFirstDimension() {
        const Driver user;
        user.action("new")->trigger();
        user.press("rectangle");
        user.click({0, 0});
        user.click({0.6, 0.2});
        user.press("dimension");
        user.click({0.3, 0});
        write("30 mm\n");
        VERIFY_NEAR(lengthOf(user.project()), 0.08, 1e-12);
        QCOMPARE(user.project().view.units, Words{"mm"});
        user.press("select");
        QTest::mouseClick(user.canvas(), Qt::LeftButton, {}, user.pixelOf({0.015, 0}) + QPoint(0, 26));
        write("40\n");
        VERIFY_NEAR(lengthOf(user.project()), 0.1, 1e-9);
        for (const char* text : {"gap = 35\n", "32\n"}) {
            QTest::mouseClick(user.canvas(), Qt::LeftButton, {},
                              user.pixelOf({user.project().dimensions[0].value.value_or(0) / 2, 0}) + QPoint(0, 26));
            write(text);
        }
        QCOMPARE(user.project().parameters.at(0).value, 0.032);
        VERIFY_NEAR(lengthOf(user.project()), 0.084, 1e-9);
    }

    void aPictureIsScaledByTwoPoints() {
        const Driver user;
        QImage drawing(400, 200, QImage::Format_RGB32);
        drawing.fill(Qt::white);
        QPainter(&drawing).drawRect(100, 50, 200, 100);
        drawing.save(user.folder.filePath("drawing.png"));
        user.action("new")->trigger();
        Driver::answerFile(user.folder.filePath("drawing.png"));
        user.action("trace")->trigger();
        user.window->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(user.window.get()));
        user.click({0.25, 0.125});
        user.click({0.75, 0.125});
        write("50 mm\n");
        user.settle();
        const Tracing& tracing = user.project().tracing;
        VERIFY_NEAR(tracing.width.value_or(0), 0.1, 5e-4);
        VERIFY_BELOW(distance(tracing.corner.value_or(Point()), {-0.025, -0.0125}), 3e-4);
        QVERIFY(projectOf(projectText(user.project())) == user.project());
        user.photograph("tracing");
    }

    void sidesBecomeOneWallAndTheResultStays() {
        const Driver user;
        user.open("step", "0.00625", "0.05");
        user.press("run");
        user.settle();
        user.press("physics_step");
        for (const Point place : {Point{0.6, 0.1}, {2, 0.2}}) {
            QTest::mouseClick(user.canvas(), Qt::LeftButton, Qt::ShiftModifier, user.pixelOf(place));
        }
        clickOn(user.part<QWidget>("make_wall"));
        write("obstacle\n");
        user.settle();
        QCOMPARE(user.bench().document.selection().link, "obstacle");
        QCOMPARE(spansIn(user.project().lines, named(user.project().links, "obstacle")->on).size(), 2U);
        QVERIFY(!user.bench().runner.stale());
        QVERIFY(user.part<QTextBrowser>("outcome")->toPlainText().contains("obstacle"));
    }

    void theCasePageOpensOnlyWhatIsSwitchedOn() {
        const Driver user;
        user.open("nozzle");
        user.press("physics_step");
        QVERIFY(!user.part<QDockWidget>("combustion_dock")->isVisible());
        clickOn(user.inDock("case_dock", "with_combustion_dock"));
        QVERIFY(user.part<QDockWidget>("combustion_dock")->isVisible());
        clickOn(user.inDock("case_dock", "with_combustion_dock"));
        QVERIFY(!user.part<QDockWidget>("combustion_dock")->isVisible());
        const std::string before = projectText(user.project());
        user.choose("flow", "Transient");
        user.choose("fluid", "helium");
        user.choose("model", "Menter's k-omega SST");
        const Case& flowCase = user.project().cases[0];
        QVERIFY(flowCase.stop.time && flowCase.components[0].name == "helium" && !flowCase.components[0].gamma);
        QVERIFY(user.part<QLabel>("model_advice")->text().contains("separation"));
        user.bench().document.history().setIndex(0);
        QCOMPARE(projectText(user.project()), before);
    }
};

QTEST_MAIN(SketcherTest)
#include "sketcher_test.moc"
