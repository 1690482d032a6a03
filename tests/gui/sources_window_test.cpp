#include "core/base/files.h"
#include "gui/view/chart_view.h"
#include "tests/gui/driver.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTreeWidget>

using namespace floret;
using namespace floret::gui;
using namespace floret::test;

class SourcesWindowTest : public QObject {
    Q_OBJECT

    static void fill(const Driver& user, const char* dock,
                     std::initializer_list<std::pair<const char*, const char*>> values) {
        for (const auto& [key, text] : values) {
            Driver::type(user.inDock(dock, key), text);
        }
        user.settle();
    }

    static void chooseItem(const Driver& user, const char* dock, const QString& title, int which = 0) {
        auto* tree = user.inDock<QTreeWidget>(dock);
        const QList<QTreeWidgetItem*> found = tree->findItems(title, Qt::MatchExactly | Qt::MatchRecursive);
        QVERIFY2(found.size() > which, qPrintable(title));
        tree->setCurrentItem(found[which]);
    }

    /// An example on a coarse grid, without the part that the test is to set up.
    static void openWithout(const Driver& user, const QString& name, double factor,
                            const std::function<void(Case&)>& strip) {
        user.open(name);
        user.bench().document.edit({}, [&](Project& project) {
            project = coarser(project, factor);
            strip(project.cases[0]);
        });
        user.press("physics_step");
        user.settle();
    }

    static double largestAfterRun(const Driver& user, const char* layer) {
        user.press("run");
        user.settle();
        const Result& result = *user.bench().runner.result();
        const bool done = result.summary.status == Status::Converged || result.summary.status == Status::Finished;
        return done ? std::ranges::max(named(result.snapshot->layers, layer)->values) : NAN;
    }

public:
    static void initMain() { prepareGraphics(); }

private slots:
    void cavitatingOrificeIsSetUpAndRun() {
        const Driver user;
        openWithout(user, "cavitating_orifice", 2, [](Case& flowCase) {
            flowCase.massExchange = {};
            flowCase.components.resize(1);
        });
        user.click("exchange_dock", "use_water");
        fill(user, "exchange_dock",
             {{"saturation_pressure", "0.97 bar"}, {"evaporation_rate", "20"}, {"condensation_rate", "2000"}});
        QCOMPARE(user.bench().checker.latest().problems.render(), "");
        user.photograph("mass_exchange");
        QVERIFY(largestAfterRun(user, "void_fraction") > 0.1);
        user.press("results_step");
        user.choose("chart_kind", "History");
        user.choose("chart_subject", "Total mass steam");
        QVERIFY(user.bench().viewer.shown().chart->series.front().points.back().y > 0);
        user.photograph("cavitation");
    }

    void hydrogenFlameIsSetUpAndRun() {
        const Driver user;
        openWithout(user, "hydrogen_flame", 2, [](Case& flowCase) {
            flowCase.combustion = {};
            flowCase.sources.clear();
        });
        chooseItem(user, "components_dock", "steam");
        QVERIFY(user.part<QLabel>("property_source")->text().contains("a constant cp"));
        fill(user, "combustion_dock",
             {{"fuel", "hydrogen"}, {"oxidiser", "oxygen"}, {"products", "steam"}, {"ignition_temperature", "850"}});
        QVERIFY(user.part<QLabel>("property_source")->text().contains("cp from 200 to 6000 K"));
        user.photograph("combustion");
        user.press("place_source");
        user.bench().navigator.fit({{0, 0}, {0.004, 0.004}});
        QTest::mousePress(user.canvas(), Qt::LeftButton, Qt::ControlModifier, user.pixelOf({0.0003, 0.0005}));
        QTest::mouseRelease(user.canvas(), Qt::LeftButton, Qt::ControlModifier, user.pixelOf({0.0003, 0.0013}));
        QCOMPARE(user.project().cases[0].sources.at(0).circle.size(), 3U);
        fill(user, "sources_dock", {{"ignition_temperature", "0"}});
        user.click({0.003, 0.002});
        QVERIFY(user.project().cases[0].sources.at(1).at.has_value());
        user.bench().document.history().undo();
        user.settle();
        QCOMPARE(user.bench().checker.latest().problems.render(), "");
        user.photograph("sources");
        QVERIFY(largestAfterRun(user, "heat_release") > 1e8);
        user.photograph("flame");
    }

    void pulsedJetIsSetUpAndRun() {
        const Driver user;
        openWithout(user, "pulsed_jet", 3, [](Case& flowCase) {
            flowCase.functions.clear();
            flowCase.boundaries.back().variations.clear();
        });
        user.click("functions_dock", "add");
        const QImage empty = user.part<ChartView>("function_plot")->grab().toImage();
        fill(user, "functions_dock", {{"frequency", "1 kHz"}});
        QVERIFY(user.part<ChartView>("function_plot")->grab().toImage() != empty);
        chooseItem(user, "boundaries_dock", "Values in time", 1);
        user.click("boundaries_dock", "add");
        fill(user, "boundaries_dock", {{"quantity", "speed"}, {"function", "function1"}});
        fill(user, "functions_dock", {{"name", "pulse"}});
        QCOMPARE(user.project().cases[0].boundaries.back().variations.at(0).function, "pulse");
        QCOMPARE(user.bench().checker.latest().problems.render(), "");
        user.photograph("functions");
        QVERIFY(largestAfterRun(user, "residual") > 0);
        // At 3.5 periods the wave is back at its mean.
        VERIFY_NEAR(linkIn(*user.bench().runner.result(), "nozzle").faces[0][VelocityX], 120, 1e-6);
    }

    void radiossInletGoesInAndOut() {
        QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        const Driver user;
        user.open("bump");
        const Project before = user.project();
        const auto acceptNext = [](const std::function<void()>& next) {
            Driver::onDialog([next](QWidget* dialog) {
                next();
                dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
            });
        };
        Driver::answerFile(QString::fromStdString(sourceFolder() / "tests/samples/inlet.rad"),
                           [&] { acceptNext([&] { acceptNext([] {}); }); });
        user.action("import_radioss")->trigger();
        QCOMPARE(named(user.project().cases[0].boundaries, "in")->variations.size(), 2U);
        user.press("physics_step");
        user.inDock("functions_dock");
        user.settle();
        user.photograph("radioss");
        Driver::answerFile(user.folder.filePath("out.rad"));
        user.action("export_radioss")->trigger();
        QVERIFY(readTextFile(user.folder.filePath("out.rad").toStdString()).find("/IMPVEL/1") != std::string::npos);
        user.bench().document.history().undo();
        QVERIFY(user.project() == before);
    }
};

QTEST_MAIN(SourcesWindowTest)
#include "sources_window_test.moc"
