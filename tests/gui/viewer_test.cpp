#include "core/analysis/readings.h"
#include "core/base/files.h"
#include "core/project_file/project_writer.h"
#include "gui/figures/colours.h"
#include "gui/figures/figure.h"
#include "gui/figures/ticks.h"
#include "gui/results/table_dialog.h"
#include "gui/view/chart_view.h"
#include "tests/gui/driver.h"

#include <QCheckBox>
#include <QClipboard>
#include <QFileDialog>
#include <QImageReader>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QProcess>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>
#include <QTableWidget>
#include <QTreeWidget>

#include <random>

using namespace floret;
using namespace floret::gui;
using namespace floret::test;

class ViewerTest : public QObject {
    Q_OBJECT

    static void solve(const Driver& user, const QString& example, const QString& before = {},
                      const QString& after = {}) {
        user.open(example, before, after);
        user.press("run");
        user.settle();
    }

    static const Presentation& shown(const Driver& user) { return user.bench().viewer.shown(); }

    static void chooseInChartMenu(const Driver& user, const char* name) {
        auto* menu = user.part<QMenu>("chart_menu");
        emit menu->aboutToShow();
        user.action(name)->trigger();
        user.settle();
    }

    /// Answers the next file dialog, and then does `next` to the dialog after it.
    static void nameFile(const QString& path, const std::function<void(QWidget*)>& next = {}) {
        Driver::onDialog([=](QWidget* dialog) {
            if (qobject_cast<QFileDialog*>(dialog) == nullptr) {
                nameFile(path, next);
                return;
            }
            dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
            qobject_cast<QDialog*>(dialog)->accept();
            if (next) {
                Driver::onDialog(next);
            }
        });
    }

    static void hover(QWidget* widget, QPointF pixel) {
        QMouseEvent move(QEvent::MouseMove, pixel, widget->mapToGlobal(pixel), Qt::NoButton, {}, {});
        QApplication::sendEvent(widget, &move);
    }

    static QString fact(const Driver& user, const QString& title) {
        return user.part<QTreeWidget>("cell_facts")->findItems(title, Qt::MatchExactly).front()->text(1);
    }

    static double reading(const Driver& user, const QString& title, const QString& column) {
        const auto* table = user.part<QTableWidget>("readings");
        for (int index = 0; index < table->rowCount() * table->columnCount(); ++index) {
            const auto [row, place] = std::div(index, table->columnCount());
            if (table->verticalHeaderItem(row)->text().startsWith(title) &&
                table->horizontalHeaderItem(place)->text() == column) {
                return table->item(row, place)->text().toDouble();
            }
        }
        return NAN;
    }

public:
    static void initMain() { prepareGraphics(); }

private slots:
    void cellIsHoveredClickedAndFound() {
        const Driver user;
        solve(user, "bump");
        const Mesh& mesh = shown(user).analysis().mesh();
        const int block = static_cast<int>(mesh.blocks.size()) - 1;
        const CellIndex index{block, 7, mesh.blocks[block].cells[1] - 3};
        const int cell = mesh.numberOf(index);
        const QPointF pixel = user.bench().navigator.pixelOf(mesh.shapeOf(index).centre);
        user.choose("quantities", "Pressure");
        user.choose("unit", "kPa");
        hover(user.part<FlowView>(), pixel);
        const std::string pressure = plainNumber(shown(user).analysis().snapshot().cells[cell][Pressure] / 1000, 6);
        QCOMPARE(user.part<FlowView>()->reading().toStdString(),
                 "Pressure: " + pressure + " kPa\ncell " + std::to_string(cell + 1));
        QTest::mouseClick(user.part<FlowView>(), Qt::LeftButton, {}, pixel.toPoint());
        user.settle();
        QCOMPARE(fact(user, "Area").toStdString(), mesh.blocks[block].name);
        QVERIFY(fact(user, "Column").startsWith("8 of") &&
                fact(user, "Cells of the area").endsWith(QString::number(mesh.cellCount())));
        user.photograph("cell");
        Driver::type(user.part<QSpinBox>("cell_number"), "1");
        QCOMPARE(fact(user, "Cell"), "1");
        VERIFY_BELOW(distance(user.bench().navigator.centre(), mesh.shapeOf(mesh.indexOf(0)).centre), 1e-12);
    }

    void cutIsDrawnChartedReportedAndUndone() {
        const Driver user;
        solve(user, "bump");
        const std::size_t before = user.project().cuts.size();
        const Bounds domain = shown(user).illustrator->interest();
        const double x = std::lerp(domain.low.x, domain.high.x, 0.3);
        user.press("cut");
        QTest::mousePress(user.part<FlowView>(), Qt::LeftButton, {}, user.pixelOf({x, domain.low.y}) + QPoint(0, 9));
        QTest::mouseRelease(user.part<FlowView>(), Qt::LeftButton, {},
                            user.pixelOf({x, domain.high.y}) + QPoint(3, -9));
        user.inDock("readings_dock");
        user.settle();
        const Cut cut = user.project().cuts.back();
        QCOMPARE(cut.points.front().x, cut.points.back().x);
        QCOMPARE(shown(user).chart->horizontal.name, "y");
        const QString inlet =
            QString::fromStdString(std::ranges::find(user.project().links, LinkKind::Inlet, &Link::kind)->name);
        VERIFY_BELOW(
            std::abs(reading(user, "Mass flow", QString::fromStdString(cut.name)) / reading(user, "Mass flow", inlet) -
                     1),
            2e-3);
        QVERIFY(!user.bench().runner.stale());
        user.press("isolines");
        user.settle();
        user.photograph("bump_cut");
        user.bench().document.history().undo();
        user.bench().document.history().undo();
        QCOMPARE(user.project().cuts.size(), before);
    }

    void casesAreComparedInPictureAndChart() {
        const Driver user;
        solve(user, "nozzle");
        user.choose("compared", "subsonic");
        QVERIFY(shown(user).pictureTrouble.contains("no result"));
        user.bench().runner.enqueue({"subsonic", "shock"});
        user.settle();
        QCOMPARE(shown(user).picture->panes.size(), 2);
        user.choose("quantities", "Pressure");
        user.choose("unit", "Pa");
        user.choose("chart_kind", "Duct");
        chooseInChartMenu(user, "overlay");
        QGuiApplication::clipboard()->setText("x [m]\tp [Pa]\n0,1\t900000\n0,2\t500000\n");
        chooseInChartMenu(user, "measured_paste");
        chooseInChartMenu(user, "chart_keep");
        QCOMPARE(shown(user).chart->series.size(), 3);
        QCOMPARE(user.project().charts.back().measured, (std::vector<Point>{{0.1, 9e5}, {0.2, 5e5}}));
        user.photograph("compared");

        auto* chart = user.inDock<ChartView>("chart_dock");
        const ChartPainter layout(*shown(user).chart, chart->size(), {});
        hover(chart, layout.pixelOf({0.2, 5e5}));
        QCOMPARE(chart->reading(), "Measured\n0.2; 500000");
        const QPoint corner = layout.plot().center().toPoint();
        QTest::mousePress(chart, Qt::LeftButton, {}, corner);
        QTest::mouseRelease(chart, Qt::LeftButton, {}, corner + QPoint(40, 30));
        QCOMPARE(chart->zoom().value_or(Bounds()).low.x, layout.valueAt(corner).x);

        user.choose("unit", "bar");
        QCOMPARE(shown(user).chart->series.back().points, (std::vector<Point>{{0.1, 9}, {0.2, 5}}));
        Driver::type(user.inDock("view_dock", "units"), "kPa; mm");
        QCOMPARE(user.project().charts.back().measured, (std::vector<Point>{{100, 900}, {200, 500}}));
        user.choose("charts", "Quick chart");
        QCOMPARE(shown(user).chart->series.back().points, (std::vector<Point>{{100, 900}, {200, 500}}));
        user.bench().document.history().undo();
        user.settle();
        QCOMPARE(shown(user).chart->series.back().points, (std::vector<Point>{{0.1, 9}, {0.2, 5}}));

        user.press("difference");
        user.settle();
        QCOMPARE(shown(user).picture->panes.size(), 1);
        QCOMPARE(shown(user).picture->scale.low, -shown(user).picture->scale.high);
        user.photograph("difference");
    }

    void framesArePlayedAndExported() {
        const Driver user;
        user.open("shock_tube");
        user.bench().document.edit({}, [](Project& project) {
            project.cases[0].output.frameInterval = project.cases[0].stop.time.value_or(0) / 4;
        });
        user.press("run");
        const QImage last = user.picture();
        const double end = shown(user).analysis().snapshot().time;
        user.part<QSlider>("frames")->setValue(2);
        QVERIFY(user.picture() != last);
        VERIFY_BELOW(std::abs(shown(user).analysis().snapshot().time / end - 0.5), 1e-9);
        user.photograph("frames");
        user.press("play");
        QVERIFY(Driver::waitFor([&] { return !user.action("play")->isChecked(); }));
        QCOMPARE(user.picture(), last);

        nameFile(user.folder.filePath("film.gif"),
                 [](QWidget* dialog) { Driver::type(dialog->findChild<QWidget*>("width"), "400"); });
        user.action("export_animation")->trigger();
        user.settle();
        QImageReader reader(user.folder.filePath("film.gif"));
        QCOMPARE(reader.imageCount(), 5);
        QCOMPARE(reader.read().width(), 400);
    }

    void framesFollowTheirFolderWhenSavingMovesIt() {
        const Driver user;
        solve(user, "lesson_5_tube");
        user.bench().document.edit({}, [](Project& project) {
            project.cases[0].output.frameInterval = project.cases[0].stop.time.value_or(0) / 4;
        });
        user.bench().document.load({}, std::string(user.bench().document.text()));
        user.settle();
        user.press("run");
        user.settle();
        user.bench().document.saveAs(user.folder.filePath("named.floret"));
        user.part<QSlider>("frames")->setValue(2);
        user.settle();
        QCOMPARE(shown(user).pictureTrouble, QString());
        VERIFY_NEAR(shown(user).analysis().snapshot().time / user.project().cases[0].stop.time.value_or(0), 0.5, 1e-9);
    }

    void endedRunIsNotPassedOffAsThatOfNewValues() {
        const Driver user;
        solve(user, "lesson_5_tube");
        user.bench().document.edit({}, [](Project& project) {
            Component& gas = project.cases[0].components.emplace_back();
            gas.name = "helium";
        });
        user.settle();
        user.press("resume");
        user.settle();
        QVERIFY(user.bench().runner.stale());
        QVERIFY(user.part<QPlainTextEdit>("report")->toPlainText().contains("already reached its end"));
        user.bench().document.edit(
            {}, [](Project& project) { project.cases[0].stop.time = 1.1 * project.cases[0].stop.time.value_or(0); });
        user.settle();
        user.press("resume");
        user.settle();
        QVERIFY(user.bench().runner.result() && !user.bench().runner.stale());
    }

    void numbersAndPicturesAreExported() {
        const Driver user;
        solve(user, "ramp");
        const auto saveTable = [&](const QString& name) {
            nameFile(user.folder.filePath(name));
            user.part<QPushButton>("save_table")->click();
        };
        const auto linesOf = [&](const QString& name) {
            user.settle();
            return std::ranges::count(readBytes(user.folder.filePath(name).toStdString()), '\n');
        };
        const std::array<int, 2> cells = shown(user).analysis().mesh().blocks[0].cells;
        for (int times = 1; times <= 2; ++times) {
            user.action("export")->trigger();
            user.choose("table", "Row");
            user.part<QCheckBox>("append")->setChecked(true);
            user.part<TableDialog>()->grab().save(qEnvironmentVariable("FLORET_SCREENSHOTS", user.folder.path()) +
                                                  "/table.png");
            saveTable("rows.tsv");
            QCOMPARE(linesOf("rows.tsv"), 1 + times * cells[0]);
        }
        user.action("export")->trigger();
        user.choose("table", "Report");
        saveTable("rows.tsv");
        QString warning;
        Driver::onDialog([&](QWidget* box) {
            warning = qobject_cast<QMessageBox*>(box)->text();
            box->close();
        });
        QVERIFY(Driver::waitFor([&] { return warning.contains("columns"); }));
        QCOMPARE(linesOf("rows.tsv"), 1 + 2 * cells[0]);

        user.action("export")->trigger();
        user.choose("table", "Column averages");
        user.part<QPushButton>("copy_table")->click();
        user.settle();
        QCOMPARE(QGuiApplication::clipboard()->text().count('\n'), 1 + cells[0]);

        nameFile(user.folder.filePath("flow.png"),
                 [](QWidget* dialog) { Driver::type(dialog->findChild<QWidget*>("width"), "4 in"); });
        user.action("export_picture")->trigger();
        user.settle();
        QCOMPARE(QImage(user.folder.filePath("flow.png")).width(), 4 * 300);
    }

    void formulaIsShownAndItsFaultExplained() {
        const Driver user;
        solve(user, "ramp");
        const auto define = [&](const char* expression) {
            user.bench().document.edit({}, [&](Project& project) {
                project.formulas.assign(1, UserFormula());
                project.formulas[0].name = "twice";
                project.formulas[0].expression = expression;
                project.view = {};
            });
            user.settle();
        };
        define("2 * mach");
        const double highest = shown(user).picture->highest;
        QVERIFY(user.inDock<QComboBox>("view_dock", "isoline_field")->findText("twice") >= 0);
        user.choose("quantities", "twice");
        QCOMPARE(shown(user).picture->highest, 2 * highest);
        define("2 * mack");
        user.choose("quantities", "twice");
        QVERIFY2(shown(user).pictureTrouble.contains("mack"), qPrintable(shown(user).pictureTrouble));
    }

    void resultOfTheCommandLineIsOpenedAndFollowed() {
        const Driver user;
        user.open("ramp");
        const QString folder = user.folder.filePath("elsewhere");
        const auto run = [&](const QString& steps, const QString& flag) {
            Project project = user.project();
            project.cases[0].stop.iterations = steps.toInt();
            writeAtomically(user.folder.filePath("other.floret").toStdString(),
                            [&](std::ostream& file) { file << projectText(project); });
            QProcess::execute(FLORET_CLI, {"run", user.folder.filePath("other.floret"), "--out", folder, flag});
        };
        run("2", "--overwrite");
        user.window->open({folder});
        user.settle();
        QCOMPARE(user.window->step(), Step::Results);
        QCOMPARE(shown(user).analysis().snapshot().iteration, 2);
        run("4", "--resume");
        QVERIFY(Driver::waitFor([&] { return shown(user).analysis().snapshot().iteration == 4; }));
        user.bench().document.saveAs(user.folder.filePath("mine.floret"));
        QVERIFY(QFile::exists(folder + "/summary.json") &&
                QDir(QString::fromStdString(user.bench().runner.resultFolder().string())).exists("summary.json"));
    }

    void linesAreWideWithAndWithoutOpenGl() {
        for (const bool openGl : {true, false}) {
            const Driver user(openGl);
            solve(user, "bump");
            const QImage picture = user.picture();
            const Bounds domain = shown(user).illustrator->interest();
            const QPoint inlet = user.pixelOf({domain.low.x, std::lerp(domain.low.y, domain.high.y, 0.8)});
            int whole = 0;
            for (int step = -4; step <= 4; ++step) {
                if (picture.pixelColor(inlet + QPoint(step, 0)) == colourOf(Role::Border, LinkKind::Inlet)) {
                    ++whole;
                }
            }
            QVERIFY2(whole >= 2, openGl ? "OpenGL" : "QPainter");
        }
    }

    void ticksAreFewAndInsideAnyScale() {
        std::mt19937 random(5);
        std::uniform_real_distribution<double> power(-12, 12);
        for (int trial = 0; trial < 2000; ++trial) {
            const bool logarithmic = trial % 2 == 0;
            const double low = std::pow(10, power(random)) * (logarithmic || trial % 3 == 0 ? 1 : -1);
            const Scale scale{low, low + std::abs(low) * std::pow(10, power(random) / 2), logarithmic};
            const std::vector<double> ticks = ticksOf(scale, 8);
            QVERIFY(ticks.size() >= 2 && ticks.size() <= 10 && std::ranges::is_sorted(ticks));
            QVERIFY(scale.shareOf(ticks.front()) > -1e-6 && scale.shareOf(ticks.back()) < 1 + 1e-6);
        }
    }
};

QTEST_MAIN(ViewerTest)
#include "viewer_test.moc"
