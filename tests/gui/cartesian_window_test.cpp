#include "tests/gui/driver.h"

using namespace floret;
using namespace floret::gui;
using namespace floret::test;

class CartesianWindowTest : public QObject {
    Q_OBJECT

    static int cellsOf(const Driver& user) {
        user.settle();
        return user.bench().checker.latest().mesh ? user.bench().checker.latest().mesh->cellCount() : 0;
    }

private slots:
    void bodiesAreDrawnMovedAndSolved() {
        const Driver user;
        user.open("outline", "cell_size = 0.005", "cell_size = 0.0125");
        const int before = cellsOf(user);
        user.action("circle_body")->trigger();
        user.click({1.2, 0.3});
        user.click({1.25, 0.3});
        VERIFY_NEAR(before - cellsOf(user),
                    std::numbers::pi * std::pow(user.project().bodies.at(0).circle[2] / 0.0125, 2), 6);
        user.action("airfoil_body")->trigger();
        Driver::type(user.part<QWidget>("point"), "0.1; 0.2");
        Driver::type(user.part<QWidget>("point"), "0.4; 0.2");
        user.settle();
        Driver::type(user.inDock("geometry_dock", "naca"), "2408");
        Driver::type(user.inDock("geometry_dock", "angle_of_attack"), "4");
        QCOMPARE(user.project().bodies.at(1).naca, "2408");
        QCOMPARE(user.project().bodies[1].angleOfAttack, 4.0);

        user.press("select");
        QTest::mousePress(user.canvas(), Qt::LeftButton, {}, user.pixelOf({1.2, 0.3}));
        QTest::mouseMove(user.canvas(), user.pixelOf({1.3, 0.3}));
        QTest::mouseRelease(user.canvas(), Qt::LeftButton, {}, user.pixelOf({1.3, 0.3}));
        VERIFY_NEAR(user.project().bodies[0].circle[0], 1.3, 0.021);
        user.settle();
        user.photograph("bodies");
        user.press("grid_step");
        user.photograph("cartesian_grid");
        user.press("run");
        user.settle();
        QCOMPARE(user.bench().runner.result()->summary.status, Status::Converged);
        QVERIFY(linkIn(*user.bench().runner.result(), "circle1").totals.force.x > 0);
        user.photograph("cartesian");

        user.press("geometry_step");
        user.click({1.3, 0.3});
        QTest::keyClick(user.canvas(), Qt::Key_Delete);
        QVERIFY(named(user.project().links, "circle1") == nullptr && user.project().bodies.size() == 1);
        user.bench().document.history().undo();
        QVERIFY(named(user.project().links, "circle1") != nullptr);
    }

    void regionsTurnAndBoxesTakeLinks() {
        const Driver user;
        user.open("outline");
        const int before = cellsOf(user);
        user.action("filling")->trigger();
        user.click({0.75, 0.33});
        VERIFY_NEAR(cellsOf(user) - before, 600, 10);
        user.click({0.75, 0.33});
        QCOMPARE(cellsOf(user), before);
        QCOMPARE(user.project().seeds.size(), 1U);
        user.bench().document.history().setClean();

        user.open("immersed_cylinder");
        user.bench().navigator.fit({{-60, -60}, {60, 60}});
        user.press("exit");
        user.click({50, 10});
        QCOMPARE(user.project().links.back().on, Pieces{"box.right"});
        QVERIFY(cellsOf(user) > 0);
        user.photograph("box");
        user.press("physics_step");
        user.press("probe");
        user.click({0, 0});
        user.click({10, 10});
        QCOMPARE(user.project().cases[0].probes.size(), 1U);
    }
};

QTEST_MAIN(CartesianWindowTest)
#include "cartesian_window_test.moc"
