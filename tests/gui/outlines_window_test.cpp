#include "core/mesh/cell_locator.h"
#include "tests/gui/driver.h"

using namespace floret;
using namespace floret::gui;
using namespace floret::test;

class OutlinesWindowTest : public QObject {
    Q_OBJECT

    static const Checked& checked(const Driver& user) {
        user.settle();
        return user.bench().checker.latest();
    }

    static void draw(const Driver& user, const QStringList& points) {
        user.press("polyline");
        for (const QString& point : points) {
            Driver::type(user.part<QWidget>("point"), point);
        }
        user.press("select");
    }

    static void drag(const Driver& user, Point from, Point to) {
        QTest::mousePress(user.canvas(), Qt::LeftButton, {}, user.pixelOf(from));
        QTest::mouseMove(user.canvas(), user.pixelOf(to));
        QTest::mouseRelease(user.canvas(), Qt::LeftButton, {}, user.pixelOf(to));
    }

private slots:
    void gridFollowsTheDrawing() {
        const Driver user;
        user.open("outline", "kind = \"cartesian\"\ncell_size = 0.005", "");
        QVERIFY(checked(user).mesh->fittedToOutlines());

        draw(user, {"1.1; 0.2", "1.3; 0.2", "1.2; 0.4", "1.1; 0.21"});
        QVERIFY(!checked(user).drawn && !checked(user).mesh);
        VERIFY_NEAR(checked(user).problems.all().front().place.point.value_or(Point()).x, 1.1, 1e-9);
        user.photograph("gap");
        draw(user, {"1.1; 0.21", "1.1; 0.2"});
        QVERIFY(checked(user).drawn && !CellLocator(*checked(user).mesh).cellAt({1.2, 0.25}));

        QTest::mousePress(user.canvas(), Qt::LeftButton, {}, user.pixelOf({1.3, 0.2}));
        QTest::mouseMove(user.canvas(), user.pixelOf({1.42, 0.2}));
        QVERIFY(!CellLocator(*checked(user).mesh).cellAt({1.33, 0.21}));
        QTest::mouseRelease(user.canvas(), Qt::LeftButton, {}, user.pixelOf({1.42, 0.2}));

        const int before = checked(user).mesh->cellCount();
        user.press("grid_step");
        drag(user, {0.1, 0.1}, {0.4, 0.4});
        QCOMPARE(user.project().grids[0].zones.size(), 1U);
        VERIFY_BELOW(1.15 * before, checked(user).mesh->cellCount());
        QVERIFY(user.part<QWidget>("size_zones_dock")->isVisible());
        user.photograph("zone");
        user.bench().document.history().undo();
        QCOMPARE(checked(user).mesh->cellCount(), before);
    }

    void oneActionRefinesToTheFlow() {
        const Driver user;
        user.open("wing_and_flap", "box = [", "refinement = 0.5\nbox = [");
        const int before = checked(user).mesh->cellCount();
        QVERIFY(!user.action("refine")->isEnabled());
        user.photograph("outlines");
        user.press("run");
        user.settle();
        user.action("refine")->trigger();
        user.settle();
        const Result& result = *user.bench().runner.result();
        QCOMPARE(result.summary.status, Status::Converged);
        VERIFY_BELOW(1.3 * before, result.snapshot->mesh->cellCount());
        user.photograph("refined");
        user.bench().document.history().undo();
        QCOMPARE(checked(user).mesh->cellCount(), before);
    }
};

QTEST_MAIN(OutlinesWindowTest)
#include "outlines_window_test.moc"
