#include "core/base/files.h"
#include "core/edit/arcs.h"
#include "core/edit/boundary_types.h"
#include "core/edit/dimensions.h"
#include "core/edit/project_tree.h"
#include "core/edit/regions.h"
#include "core/edit/trimming.h"
#include "core/project_file/project_writer.h"
#include "gui/frame/setup_report.h"
#include "tests/gui/driver.h"

#include <QClipboard>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QPushButton>
#include <QTableWidget>
#include <QTreeWidget>

#include <random>

using namespace floret;
using namespace floret::test;

using namespace floret::gui;

namespace {

void clickItem(QAbstractItemView* view, const QString& text) {
    const QModelIndex index =
        view->model()
            ->match(view->model()->index(0, 0), Qt::DisplayRole, text, 1, Qt::MatchExactly | Qt::MatchRecursive)
            .value(0);
    QVERIFY2(index.isValid(), qPrintable(text));
    view->scrollTo(index);
    QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, view->visualRect(index).center());
    QTest::qWait(20);
}

void confirm(QWidget* dialog) {
    dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
}

void sketchAtRandom(Project& project, Stretch span, std::mt19937& engine) {
    const Line line = project.lines[span.line];
    const Point corner = line.points[span.first];
    const Point next = line.points[span.first + 1];
    const double size = 0.05 * distance(corner, next) * static_cast<double>(1 + engine() % 4);
    switch (engine() % 9) {
    case 0:
        filletCorner(project, corner, size);
        break;
    case 1:
        chamferCorner(project, corner, size);
        break;
    case 2:
        trimAt(project, between(corner, next, 0.5));
        break;
    case 3:
        extendEnd(project, line.points.back());
        break;
    case 4:
        offsetLines(project, {line.name}, size);
        break;
    case 5:
        repeatLines(project, {line.name}, 2, [&](Point point) { return point + Point{size, size}; });
        break;
    case 6:
        setBoundaryType(project, project.cases.empty() ? throw Failure({}, {}, {}) : project.cases[0].name,
                        setLinkOnAll(project, {line.name}, LinkKind::Inlet), static_cast<BoundaryType>(engine() % 8));
        break;
    default:
        const std::string name = addDimension(project, static_cast<DimensionKind>(engine() % 3), {corner, next});
        setDimension(project, name, (engine() % 2 == 0 ? "gap = " : "") + exactNumber(10 * size), {});
    }
}

void editAtRandom(Project& project, std::mt19937& engine) {
    const auto below = [&](std::size_t count) { return static_cast<int>(engine() % count); };
    const auto anywhere = [&] { return Point{0.1 * below(9), 0.1 * below(9)}; };
    const SketchView sketch(project.lines);
    const auto span = sketch.spanNear(anywhere(), HUGE_VAL);
    const int kind = below(18);
    if (kind < 2 || !span) {
        addLine(project, {anywhere(), anywhere(), anywhere()}, static_cast<Shape>(below(3)));
    } else if (kind == 2) {
        addAllAreas(project);
    } else if (kind == 3) {
        insertPoint(project, span->place, span->position);
    } else if (kind == 4) {
        below(2) == 0 ? removePoint(project, span->place.line, span->place.first)
                      : splitLine(project, span->place.line, span->place.first);
    } else if (kind == 5) {
        moveCorners(project, {project.lines[span->place.line].points[span->place.first]},
                    [shift = 0.1 * anywhere()](Point point) { return point + shift; });
    } else if (kind == 6) {
        setLink(project, sideThrough(project, span->place), static_cast<LinkKind>(below(7)));
    } else if (kind >= 12) {
        sketchAtRandom(project, span->place, engine);
    } else {
        Project copy = project;
        const Node root = treeOf(copy);
        NodePath path;
        while (!nodeAt(root, path)->children.empty() && below(6) > 0) {
            path.push_back(below(nodeAt(root, path)->children.size()));
        }
        const std::vector<Entry>& entries = nodeAt(root, path)->entries;
        const std::array texts{"", "0,25", "3", "1; 2", "true", "tvd", "a \"b\"\t=ż", "air = 1", "1e-7"};
        if (entries.empty() || kind == 7) {
            applyTo(project, path,
                    std::array{&Node::add, &Node::duplicate, &Node::remove}[entries.empty() ? 0 : 1 + below(2)]);
        } else {
            setEntry(project, path, entries[below(entries.size())].setting.key, texts[below(texts.size())]);
        }
    }
}

} // namespace

class WorkbenchTest : public QObject {
    Q_OBJECT
public:
    static void initMain() { prepareGraphics(); }

private slots:
    void orificeFromAnEmptyWindow() {
        const Driver user;
        user.photograph("welcome");
        clickItem(user.part<QListWidget>("templates"), "Empty");
        QCOMPARE(user.window->step(), Step::Geometry);

        user.press("polyline");
        for (const Point point : std::vector<Point>{{0, 0},
                                                    {0.2, 0},
                                                    {0.2, 0.03},
                                                    {0.22, 0.03},
                                                    {0.22, 0},
                                                    {0.7, 0},
                                                    {0.7, 0.1},
                                                    {0.22, 0.1},
                                                    {0.22, 0.07},
                                                    {0.2, 0.07},
                                                    {0.2, 0.1},
                                                    {0, 0.1},
                                                    {0, 0}}) {
            user.click(point);
        }
        user.click({0.2, 0.03});
        user.click({0.2, 0.07});
        QTest::keyClick(user.canvas(), Qt::Key_Return);
        for (const char* point : {"0,22; 30 mm", "0.22; 0.07", ""}) {
            Driver::type(user.part<QLineEdit>("point"), point);
        }
        user.press("area");
        user.click({0.1, 0.05});
        user.press("find_areas");
        QCOMPARE(user.project().areas.size(), 3U);
        user.press("inlet");
        user.click({0, 0.04});
        user.press("exit");
        user.click({0.7, 0.06});
        user.press("select");
        user.click({0.4, 0.05});
        user.settle();
        user.photograph("geometry");

        user.press("grid_step");
        Driver::type(user.inDock("grid_dock", "cell_size"), "2 mm");
        user.settle();
        user.click({0.21, 0.032});
        QTest::keyClicks(user.canvas(), "12");
        QTest::keyClick(user.canvas(), Qt::Key_Return);
        user.settle();
        QCOMPARE(user.bench().checker.latest().mesh->cellCount(), 17240);
        QTest::keyClick(user.canvas(), Qt::Key_Z, Qt::ControlModifier);
        QTest::keyClick(user.canvas(), Qt::Key_Tab);
        user.settle();
        QCOMPARE(user.bench().checker.latest().mesh->cellCount(), 17200);
        user.photograph("grid");

        user.press("physics_step");
        user.choose("flow", "Transient");
        Driver::type(user.inDock("case_dock", "time"), "10 ms");
        user.press("probe");
        user.click({0.35, 0.05});
        user.press("probe");
        user.click({0.7, 0.06});
        Driver::type(user.inDock("boundaries_dock", "static_pressure"), "10 bar");
        user.click({0, 0.04});
        Driver::type(user.inDock("boundaries_dock", "total_pressure"), "12 bar");
        Driver::type(user.inDock("boundaries_dock", "total_temperature"), "293");
        QTest::mouseClick(user.inDock("boundaries_dock", "advanced"), Qt::LeftButton);
        Driver::type(user.inDock("boundaries_dock", "static_pressure"), "1,15 MPa");
        user.settle();
        user.photograph("physics");
        Driver::type(user.inDock("components_dock", "R"), "287,1");

        user.press("run");
        QVERIFY(Driver::waitFor([&] { return user.chartRows() > 2200; }));
        user.photograph("run");
        user.settle();
        const Result& result = *user.bench().runner.result();
        QCOMPARE(result.summary.status, Status::Finished);
        QVERIFY(named(result.histories, "probes") != nullptr);
        const double ratio =
            linkIn(result, "inlet").totals.massFlow / linkIn(solve(example("orifice")), "in").totals.massFlow;
        qInfo("mass flow over that of the example: %.6f", ratio);
        VERIFY_NEAR(ratio, 1, 0.005);

        user.press("streamlines");
        user.press("cut");
        QTest::mousePress(user.part<FlowView>(), Qt::LeftButton, {}, user.pixelOf({0.26, -0.005}));
        QTest::mouseRelease(user.part<FlowView>(), Qt::LeftButton, {}, user.pixelOf({0.26, 0.105}));
        user.inDock("readings_dock");
        user.settle();
        QCOMPARE(user.bench().viewer.shown().readings->cuts.size(), 1);
        user.photograph("cut");
    }

    void dragIsOneStepAndMovesTheSharedCorner() {
        const Driver user;
        user.open("step");
        const std::string before = projectText(user.project());
        QTest::mousePress(user.canvas(), Qt::LeftButton, {}, user.pixelOf({0.6, 0.2}));
        for (const double height : {0.25, 0.3, 0.4}) {
            QTest::mouseMove(user.canvas(), user.pixelOf({0.6, height}));
        }
        QTest::mouseRelease(user.canvas(), Qt::LeftButton, {}, user.pixelOf({0.6, 0.4}));
        user.settle();
        QVERIFY(named(user.project().lines, "gap")->points[0] == (Point{0.6, 0.4}) &&
                user.bench().checker.latest().prepared);
        QCOMPARE(user.bench().document.history().count(), 1);
        QTest::keyClick(user.canvas(), Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(projectText(user.project()), before);
    }

    void lineAcrossAnAreaDividesIt() {
        const Driver user;
        user.open("step");
        user.press("polyline");
        for (const Point point : {Point{2, 0.2}, {2.5, 0.5}}) {
            user.click(point);
        }
        QTest::keyClick(user.canvas(), Qt::Key_Z, Qt::ControlModifier);
        user.click({2, 1});
        user.press("find_areas");
        user.settle();
        QVERIFY(user.project().lines.back().points.size() == 2 && user.project().areas.size() == 3);
        QCOMPARE(user.bench().checker.latest().mesh->cellCount(), 64512);
    }

    void chosenGridIsTheOneThatIsEdited() {
        const Driver user;
        user.open("step");
        user.press("grid_step");
        clickItem(user.inDock<QTreeWidget>("project_dock"), "Grids");
        QTest::mouseClick(user.inDock<QPushButton>("project_dock", "add"), Qt::LeftButton);
        Driver::type(user.inDock("grid_dock", "cell_size"), "0.1");
        user.settle();
        QVERIFY(user.project().grids[0].cellSize == 0.00625 && user.bench().checker.latest().mesh->cellCount() == 252);
    }

    void linesArePastedMirroredAndDeleted() {
        const Driver user;
        user.action("new")->trigger();
        QApplication::clipboard()->setText("x [m]\ty [m]\r\n0\t0,1\r\n0,3\t0,05\r\n0,6\t0,12\r\n");
        user.press("spline");
        QTest::keyClick(user.canvas(), Qt::Key_V, Qt::ControlModifier);
        Driver::onDialog(confirm);
        user.action("mirror")->trigger();
        QVERIFY(user.project().lines.size() == 2 && user.project().lines[1].points[1] == (Point{0.3, -0.05}));
        user.press("select");
        QTest::keyClick(user.canvas(), Qt::Key_Delete);
        QVERIFY(user.project().lines.size() == 1 && user.project().lines[0].shape == Shape::Spline);
    }

    void templateTakesItsDimensions() {
        const Driver user;
        Driver::onDialog([](QWidget* dialog) { Driver::type(dialog->findChild<QLineEdit*>("Length"), "450 mm"); });
        clickItem(user.part<QListWidget>("templates"), "Laval nozzle");
        user.settle();
        QVERIFY(user.bench().checker.latest().prepared);
        VERIFY_NEAR(SketchView(user.project().lines).bounds().high.x, 0.45, 1e-12);
        user.press("grid_step");
        auto* ribbons = user.inDock<QTableWidget>("ribbons_dock");
        ribbons->item(1, 3)->setText("0,9");
        user.settle();
        VERIFY_NEAR(user.bench().checker.latest().worstCells[SizeJump].value, 1 / 0.9, 0.01);
        user.part<QComboBox>("measure")->setCurrentIndex(1);
        user.photograph("quality");
        const double wide = user.bench().navigator.metresPerPixel();
        QTest::mouseClick(user.part<QPushButton>("worst"), Qt::LeftButton);
        VERIFY_BELOW(user.bench().navigator.metresPerPixel(), wide);
    }

    void ownGasIsKeptAndCopiedIntoProjects() {
        const Driver user;
        user.action("new")->trigger();
        user.press("physics_step");
        Driver::type(user.inDock("components_dock", "name"), "mine");
        Driver::type(user.inDock("components_dock", "R"), "400");
        Driver::type(user.inDock("components_dock", "gamma"), "1.25");
        QTest::mouseClick(user.part<QPushButton>("keep_gas"), Qt::LeftButton);
        user.photograph("components");
        user.bench().document.history().setIndex(0);
        QTest::mouseClick(user.part<QPushButton>("use_gas"), Qt::LeftButton);
        const Component& gas = user.project().cases[0].components.back();
        QVERIFY(gas.name == "mine" && gas.gasConstant == 400.0 && gas.gamma == 1.25 &&
                user.part<QComboBox>("gases")->count() > 15);
    }

    void randomEditsAreUndoneRedoneAndSaved() {
        const QTemporaryDir folder;
        for (unsigned seed = 0; seed < 16; ++seed) {
            std::mt19937 engine(seed);
            Document document;
            document.load({}, Source::example(seed % 2 == 0 ? "orifice" : "shock_tube").text());
            const Project first = document.project();
            for (int edit = 0; edit < 55; ++edit) {
                document.edit({}, [&](Project& project) { editAtRandom(project, engine); });
            }
            const Project last = document.project();
            QVERIFY(document.history().count() > 20);
            document.history().setIndex(0);
            QVERIFY(document.project() == first);
            document.history().setIndex(document.history().count());
            QVERIFY(document.project() == last);
            document.saveAs(folder.filePath("edited.floret"));
            Document reopened;
            reopened.load(document.source(), document.source().text());
            QCOMPARE(QString::fromStdString(projectText(reopened.project())).split('\n'),
                     QString::fromStdString(projectText(last)).split('\n'));
            QVERIFY2(reopened.project() == last, qPrintable(QString::number(seed)));
        }
    }

    void unsavedWorkIsAskedAboutAndRecovered() {
        const Driver user;
        user.open("step", "format = 1", "# A comment.\nformat = 1");
        Driver::type(user.inDock("geometry_dock", "title"), "Changed");
        const auto answer = [](QMessageBox::StandardButton button) {
            Driver::onDialog([button](QWidget* box) { qobject_cast<QMessageBox*>(box)->button(button)->click(); });
        };
        answer(QMessageBox::Cancel);
        QVERIFY(!user.window->close());
        // What a crash leaves is a copy whose lock is gone.
        const QDir copies(dataFolder() + "/recovery");
        QVERIFY(Driver::waitFor([&] { return !copies.entryList({"*.floret"}).empty(); }));
        QVERIFY(Recovery::abandonedCopy().isEmpty());
        QFile::copy(copies.entryInfoList({"*.floret"}).front().filePath(), copies.filePath("crashed.floret"));
        user.bench().document.history().undo();
        answer(QMessageBox::Yes);
        user.window->offerRecovery();
        QVERIFY(user.project().title == "Changed" && user.bench().document.modified());
        answer(QMessageBox::Save);
        QVERIFY(user.window->close());
        QCOMPARE(projectOf(readTextFile(user.folder.filePath("project.floret").toStdString())).title, "Changed");
        QVERIFY(readTextFile(user.folder.filePath("project.floret~").toStdString()).starts_with("# A comment."));
    }

    void reportKeepsNamesAsText() {
        const Driver user;
        user.open("step", "\"front\"", "\"<b>front\"");
        for (const QString ending : {"html", "pdf"}) {
            const QString path = qEnvironmentVariable("FLORET_SCREENSHOTS", user.folder.path()) + "/report." + ending;
            writeSetupReport(user.bench().checker.latest(), "mach3", path);
            const std::string text = readTextFile(path.toStdString());
            QVERIFY(ending == "pdf"
                        ? text.starts_with("%PDF")
                        : text.find("&lt;b&gt;front") != std::string::npos && text.find("64512") != std::string::npos);
        }
    }
};

QTEST_MAIN(WorkbenchTest)
#include "workbench_test.moc"
