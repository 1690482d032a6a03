#include "gui/frame/docks.h"

#include "core/analysis/quantities.h"
#include "core/edit/references.h"
#include "gui/figures/translation.h"
#include "gui/panels/gas_shelf.h"
#include "gui/panels/model_panel.h"
#include "gui/panels/physics_panels.h"
#include "gui/panels/quality_panel.h"
#include "gui/panels/ribbon_panel.h"
#include "gui/panels/run_panel.h"
#include "gui/results/readings_panel.h"
#include "gui/results/report_panel.h"
#include "gui/results/unit_change.h"
#include "gui/results/wall_bar.h"
#include "gui/studies/calculator_panel.h"
#include "gui/studies/findings_panel.h"
#include "gui/studies/series_panel.h"
#include "gui/workbench/theme.h"

#include <QDockWidget>
#include <QLabel>
#include <QListWidget>
#include <QMainWindow>
#include <QVBoxLayout>

namespace floret::gui {
namespace {

std::vector<NodePath> existing(std::vector<NodePath> paths) {
    std::erase(paths, NodePath());
    return paths;
}

/// The parameters, and the dimensions of a blade row if it has any.
std::vector<NodePath> dimensionsIn(const Node& root) {
    const NodePath row = pathOf(root, {"blade_row"});
    return existing({pathOf(root, {"parameter"}), nodeAt(root, row)->entries.empty() ? NodePath() : row});
}

Selection selectionOf(const std::string& key, const std::string& name) {
    return {key == "line" ? LineSet{name} : LineSet(),      {}, key == "area" ? name : "",
            key == "link" || key == "boundary" ? name : "", -1, key == "body" ? name : ""};
}

} // namespace

Docks::Docks(Workbench& bench, QMainWindow& window, ChartPanel* chart, QWidget* cell, const QList<QAction*>& series)
    : QObject(&window), bench_(bench), window_(window), quality_(new QualityPanel(bench.checker)),
      problems_(new QListWidget) {
    window.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    window.setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    window.setTabPosition(Qt::RightDockWidgetArea, QTabWidget::East);
    add("model_dock", tr("Model"), newModelPanel(bench.document, bench.checker), Qt::LeftDockWidgetArea,
        {Step::Physics});
    window.setTabPosition(Qt::LeftDockWidgetArea, QTabWidget::West);
    addProjectPanels();
    addSourcePanels();
    add("zones_dock", tr("Laminar zones"),
        new ItemPanel(
            bench.document,
            [&bench](const Node& root) {
                return existing({pathOf(root, {"case", bench.document.caseIndex(), "physics", "laminar_zone"})});
            },
            1),
        Qt::RightDockWidgetArea, {});
    add("vibration_dock", tr("Vibration"), newCasePanel({"vibration", "cascade"}, 0), Qt::LeftDockWidgetArea,
        {Step::Physics});
    add("ribbons_dock", tr("Ribbons"), new RibbonPanel(bench.document, bench.checker), Qt::RightDockWidgetArea,
        {Step::Grid});

    ItemPanel* boundaries = newCasePanel({"boundary"}, 3);
    auto* advice = new QLabel(tr("An inlet takes its two totals, or else a pressure, a temperature and a velocity or "
                                 "Mach number. An exit takes its static pressure. A wall is listed if it has a link "
                                 "and the model is viscous."));
    advice->setWordWrap(true);
    boundaries->addControl(advice);
    add("boundaries_dock", tr("Boundaries"), boundaries, Qt::RightDockWidgetArea, {Step::Physics});
    ItemPanel* components = newCasePanel({"components"}, 3);
    addPropertyPlot(bench.document, *components);
    components->addControl(new GasShelf(bench.document, *components));
    add("components_dock", tr("Components"), components, Qt::RightDockWidgetArea, {Step::Physics});
    add("initial_dock", tr("Initial state"), newCasePanel({"initial"}, 2), Qt::RightDockWidgetArea, {Step::Physics});
    add("numerics_dock", tr("Numerical parameters"),
        newCasePanel({"stop", "numerics", "output", "dimensionless", "hyperflow"}, 1), Qt::RightDockWidgetArea,
        {Step::Physics});
    add("tracking_dock", tr("Cell tracking"), newCasePanel({"probe", "monitor"}, 1), Qt::RightDockWidgetArea,
        {Step::Physics});

    addResultPanels(chart, cell);
    addStudyPanels(series);
    add("run_dock", tr("Run"), new RunPanel(bench.document, bench.checker, bench.runner), Qt::BottomDockWidgetArea,
        {Step::Run});
    add("problems_dock", tr("Problems"), problems_, Qt::BottomDockWidgetArea,
        {Step::Geometry, Step::Grid, Step::Physics});

    problems_->setObjectName("problems");
    problems_->setWordWrap(true);
    problems_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&bench.checker, &Checker::checked, this, &Docks::listProblems);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated}) {
        connect(problems_, signal, this,
                [this](const QListWidgetItem* item) { goTo(Problem(listed_[problems_->row(item)])); });
    }
}

void Docks::add(const char* name, const QString& title, QWidget* content, Qt::DockWidgetArea area,
                std::vector<Step> steps) {
    auto* dock = new QDockWidget(title, &window_);
    dock->setObjectName(name);
    dock->setWidget(content);
    docks_.push_back({dock, area, std::move(steps), qobject_cast<ItemPanel*>(content)});
    if (const ItemPanel* panel = docks_.back().panel) {
        connect(panel, &ItemPanel::picked, this, [this](const QString& key, const QString& item, int index) {
            bench_.document.setCase(key == "case" ? index : -1);
            bench_.document.setGrid(key == "grid" ? index : -1);
            bench_.document.select(selectionOf(key.toStdString(), item.toStdString()));
        });
    }
}

ItemPanel* Docks::newCasePanel(const std::vector<const char*>& keys, int depth) {
    return new ItemPanel(
        bench_.document,
        [this, keys](const Node& root) {
            std::vector<NodePath> paths;
            paths.reserve(keys.size());
            for (const char* key : keys) {
                paths.push_back(pathOf(root, {"case", bench_.document.caseIndex(), key}));
            }
            return existing(paths);
        },
        depth);
}

void Docks::addSourcePanels() {
    ItemPanel* exchange = newCasePanel({"mass_exchange"}, 0);
    exchange->hideTree();
    addWaterButton(bench_.document, *exchange);
    add("exchange_dock", tr("Mass exchange"), exchange, Qt::LeftDockWidgetArea, {Step::Physics});
    ItemPanel* combustion = newCasePanel({"combustion"}, 0);
    combustion->hideTree();
    add("combustion_dock", tr("Combustion"), combustion, Qt::LeftDockWidgetArea, {Step::Physics});
    add("sources_dock", tr("Sources"), newCasePanel({"source"}, 1), Qt::LeftDockWidgetArea, {Step::Physics});
    ItemPanel* functions = newCasePanel({"function"}, 1);
    addFunctionPlot(bench_.document, *functions);
    add("functions_dock", tr("Functions"), functions, Qt::LeftDockWidgetArea, {Step::Physics});
}

void Docks::bringUp(const QString& name) {
    auto* dock = window_.findChild<QDockWidget*>(name);
    dock->show();
    dock->raise();
}

void Docks::showLastSource() {
    Project project = bench_.document.project();
    const int index = bench_.document.caseIndex();
    const Placed& placed =
        *std::ranges::find(docks_, "sources_dock", [](const Placed& own) { return own.dock->objectName(); });
    placed.dock->show();
    placed.dock->raise();
    placed.panel->choose(
        pathOf(treeOf(project), {"case", index, "source", static_cast<int>(project.cases[index].sources.size()) - 1}));
}

void Docks::addProjectPanels() {
    Document& document = bench_.document;
    auto* project = new ItemPanel(
        document,
        [](const Node& root) {
            return std::vector{NodePath(), pathOf(root, {"grid"}), pathOf(root, {"case"})};
        },
        1);
    add("project_dock", tr("Project"), project, Qt::LeftDockWidgetArea, {Step::Grid, Step::Physics});

    auto* geometry = new ItemPanel(
        document,
        [](const Node& root) {
            std::vector<NodePath> paths = dimensionsIn(root);
            paths.insert(paths.begin(), NodePath());
            for (const char* key : {"line", "area", "body", "region", "link"}) {
                paths.push_back(pathOf(root, {key}));
            }
            return paths;
        },
        1);
    add("geometry_dock", tr("Geometry"), geometry, Qt::RightDockWidgetArea, {Step::Geometry});
    connect(&document, &Document::selectionChanged, this, [geometry, &document] {
        Project copy = document.project();
        const Selection& selection = document.selection();
        const auto choose = [&](const char* key, const auto& items, const std::string& name) {
            if (const auto* item = named(items, name)) {
                geometry->choose(pathOf(treeOf(copy), {key, static_cast<int>(item - items.data())}));
            }
        };
        choose("line", copy.lines, selection.lines.size() == 1 ? *selection.lines.begin() : "");
        choose("area", copy.areas, selection.area);
        choose("body", copy.bodies, selection.body);
        choose("link", copy.links, selection.link);
    });

    auto* grid = new ItemPanel(
        document,
        [&document](const Node& root) {
            return existing({pathOf(root, {"grid", document.gridIndex()})});
        },
        0);
    grid->hideTree();
    grid->addControl(quality_);
    add("grid_dock", tr("Grid"), grid, Qt::RightDockWidgetArea, {Step::Grid});
    const auto newListOfGrid = [&document](const char* key) {
        return new ItemPanel(
            document,
            [&document, key](const Node& root) {
                return existing({pathOf(root, {"grid", document.gridIndex(), key})});
            },
            1);
    };
    add("size_zones_dock", tr("Finer zones"), newListOfGrid("zone"), Qt::LeftDockWidgetArea, {Step::Grid});
    // Entries that span several ribbons have no row in the table of ribbons, and are edited here.
    add("entries_dock", tr("Ribbon entries"), newListOfGrid("ribbons"), Qt::RightDockWidgetArea, {});
}

void Docks::addResultPanels(ChartPanel* chart, QWidget* cell) {
    add("chart_dock", tr("Chart"), chart, Qt::BottomDockWidgetArea, {Step::Run, Step::Results});
    auto* outcome = new QWidget;
    auto* column = new QVBoxLayout(outcome);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(new ReportPanel(bench_.runner));
    column->addWidget(newWallBar(bench_, *chart));
    add("report_dock", tr("Outcome"), outcome, Qt::BottomDockWidgetArea, {Step::Run, Step::Results});
    add("readings_dock", tr("Numbers"), new ReadingsPanel(bench_.viewer), Qt::BottomDockWidgetArea, {Step::Results});
    connect(docks_.back().dock, &QDockWidget::visibilityChanged, this,
            [this](bool visible) { bench_.viewer.wantReadings(visible); });
    auto* view = new ItemPanel(
        bench_.document, [](const Node& root) { return existing({pathOf(root, {"view"})}); }, 0);
    view->hideTree();
    view->setFollowUp([this](Project& edited) {
        if (bench_.viewer.hasResult()) {
            followUnits(edited, bench_.viewer.shown().analysis(), bench_.document.project().view.units);
        }
    });
    add("view_dock", tr("Picture"), view, Qt::RightDockWidgetArea, {Step::Results});
    add("cell_dock", tr("Cell"), cell, Qt::RightDockWidgetArea, {Step::Results});
    auto* definitions = new ItemPanel(
        bench_.document,
        [this](const Node& root) {
            return existing({pathOf(root, {"case", bench_.document.caseIndex(), "reference"}),
                             pathOf(root, {"formula"}), pathOf(root, {"cut"}), pathOf(root, {"chart"}),
                             pathOf(root, {"report"})});
        },
        1);
    add("definitions_dock", tr("Formulas, cuts"), definitions, Qt::RightDockWidgetArea, {Step::Results});
    connect(&bench_.viewer, &Viewer::presented, this, [=, this] {
        const auto namesFor = [&](Reach reach) {
            return bench_.viewer.hasResult() ? namesOf(quantitiesOf(bench_.viewer.shown().analysis(), reach)) : Words();
        };
        view->suggest({"field", "isoline_field"}, namesFor(Reach::Field));
        definitions->suggest({"quantity"}, namesFor(Reach::Links));
    });
}

void Docks::addStudyPanels(const QList<QAction*>& series) {
    auto* findings = new FindingsPanel(bench_);
    add("findings_dock", tr("Findings"), findings, Qt::BottomDockWidgetArea, {Step::Studies});
    for (const SeriesKind kind : seriesKinds) {
        const auto index = static_cast<std::size_t>(kind);
        add(std::array{"study_dock", "sweep_dock", "goal_dock"}[index],
            std::array{tr("Grid study"), tr("Sweep"), tr("Goal")}[index],
            newSeriesPanel(bench_, kind, series[static_cast<qsizetype>(index)]), Qt::RightDockWidgetArea,
            {Step::Studies});
        QDockWidget* dock = docks_.back().dock;
        connect(dock, &QDockWidget::visibilityChanged, findings, [this, findings, kind](bool visible) {
            if (visible && !bench_.investigator.running()) {
                findings->showKind(kind);
            }
        });
        connect(&bench_.investigator, &Investigator::started, dock, [dock, kind](SeriesKind started) {
            if (started == kind) {
                dock->raise();
            }
        });
    }
    add("parameters_dock", tr("Parameters"), new ItemPanel(bench_.document, dimensionsIn, 1), Qt::RightDockWidgetArea,
        {Step::Studies});
    add("calculator_dock", tr("Calculator"), new CalculatorPanel, Qt::RightDockWidgetArea, {Step::Studies});
}

QList<QAction*> Docks::switches() const {
    QList<QAction*> actions;
    for (const Placed& placed : docks_) {
        actions.append(placed.dock->toggleViewAction());
    }
    return actions;
}

void Docks::arrange(Step step) {
    std::map<Qt::DockWidgetArea, QList<QDockWidget*>> shown;
    for (const Placed& placed : docks_) {
        window_.removeDockWidget(placed.dock);
        placed.dock->setFloating(false);
    }
    for (const Placed& placed : docks_) {
        window_.addDockWidget(placed.area, placed.dock);
        if (std::ranges::count(placed.steps, step) > 0) {
            const bool bottom = placed.area == Qt::BottomDockWidgetArea;
            if (QList<QDockWidget*>& docks = shown[placed.area]; (step == Step::Physics || step >= Step::Results) &&

                                                                 docks.size() > (bottom ? 1 : 0)) {
                window_.tabifyDockWidget(docks.back(), placed.dock);
            } else {
                docks.append(placed.dock);
            }
            placed.dock->show();
        }
    }
    for (const auto& [area, docks] : shown) {
        const bool bottom = area == Qt::BottomDockWidgetArea;
        const int size = bottom                           ? (step >= Step::Run ? 280 : 100)
                         : area == Qt::LeftDockWidgetArea ? (step == Step::Physics ? 340 : 230)
                         : step == Step::Results          ? 280
                                                          : 350;
        window_.resizeDocks(docks, QList<int>(docks.size(), size), bottom ? Qt::Vertical : Qt::Horizontal);
        window_.resizeDocks(docks,
                            (bottom ? QList<int>{500, 560, 260} : QList<int>(docks.size(), 280)).mid(0, docks.size()),
                            bottom ? Qt::Horizontal : Qt::Vertical);
        std::ranges::for_each(docks, &QWidget::raise);
    }
}

void Docks::listProblems() {
    if (listed_ == bench_.checker.latest().problems.all()) {
        return;
    }
    listed_ = bench_.checker.latest().problems.all();
    problems_->clear();
    for (const Problem& problem : listed_) {
        const bool error = problem.severity == Severity::Error;
        const QString object = problem.place.object.empty() ? QString() : translated(problem.place.object) + ": ";
        new QListWidgetItem(error ? strokeIcon("4,4 12,12|12,4 4,12", QColor(225, 30, 30))
                                  : strokeIcon("8,3 8,9|8,12.5 8,13", QColor(220, 150, 0)),
                            object + translated(problem.what) + ' ' + translated(problem.cure), problems_);
    }
}

void Docks::goTo(const Problem& problem) {
    Project project = bench_.checker.latest().project;
    tidyBoundaries(project);
    const Node root = treeOf(project);
    NodePath path = pathOfLine(root, problem.place.line);
    // An opening that has no values yet has no line of its own.
    const NodePath openings = pathOf(root, {"case", bench_.document.caseIndex(), "boundary"});
    for (int index = 0; !openings.empty() && index < std::ssize(nodeAt(root, openings)->children); ++index) {
        if (problem.place.object == Text("case '%1', %2", bench_.document.caseName(),
                                         Text("boundary '%1'", nodeAt(root, openings)->children[index].name))) {
            path = pathOf(root, {"case", bench_.document.caseIndex(), "boundary", index});
        }
    }
    // The later panels are the more particular.
    for (auto placed = docks_.rbegin(); placed != docks_.rend(); ++placed) {
        if (placed->panel != nullptr && placed->panel->choose(path)) {
            emit stepWanted(placed->steps.empty() ? Step::Grid : placed->steps.back());
            placed->dock->show();
            placed->dock->raise();
            placed->panel->choose(path);
            break;
        }
    }
    bench_.document.select(selectionOf(nodeAt(root, path)->key, nodeAt(root, path)->name));
    emit selectionWanted();
}

} // namespace floret::gui
