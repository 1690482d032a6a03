// Which panel each dock holds.

#include "core/analysis/quantities.h"
#include "gui/frame/docks.h"
#include "gui/panels/boundary_panel.h"
#include "gui/panels/case_page.h"
#include "gui/panels/gas_shelf.h"
#include "gui/panels/model_panel.h"
#include "gui/panels/physics_panels.h"
#include "gui/panels/quality_panel.h"
#include "gui/panels/ribbon_panel.h"
#include "gui/results/outcome_card.h"
#include "gui/results/readings_panel.h"
#include "gui/results/report_panel.h"
#include "gui/results/wall_bar.h"
#include "gui/studies/calculator_panel.h"
#include "gui/studies/findings_panel.h"
#include "gui/studies/series_panel.h"

#include <QDockWidget>
#include <QFontDatabase>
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

Words fontFamilies() {
    Words names;
    std::ranges::transform(QFontDatabase::families(), std::back_inserter(names), &QString::toStdString);
    return names;
}

} // namespace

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

void Docks::addCasePanels() {
    Document& document = bench_.document;
    auto* page = new CasePage(document, bench_.checker);
    add("case_dock", tr("Case"), page, Slot::Right, {Step::Physics});
    add("boundaries_dock", tr("Boundaries"), new BoundaryPanel(document, bench_.checker), Slot::Right, {Step::Physics});
    ItemPanel* components = newCasePanel({"components"}, 3);
    addPropertyPlot(document, *components);
    components->addControl(new GasShelf(document, *components));
    add("components_dock", tr("Components"), components, Slot::Left, {});
    add("model_dock", tr("Model"), newModelPanel(document), Slot::Left, {});
    add("initial_dock", tr("Initial state"), newCasePanel({"initial"}, 2), Slot::Left, {});
    add("numerics_dock", tr("Numerical parameters"),
        newCasePanel({"stop", "numerics", "output", "dimensionless", "hyperflow"}, 1), Slot::Left, {});
    add("tracking_dock", tr("Cell tracking"), newCasePanel({"probe", "monitor"}, 1), Slot::Left, {});
    connect(page, &CasePage::dockWanted, this,
            [this](const QString& name, bool open) { open ? bringUp(name) : placedAs(name).dock->hide(); });
}

void Docks::addSourcePanels() {
    ItemPanel* exchange = newCasePanel({"mass_exchange"}, 0);
    exchange->hideTree();
    addWaterButton(bench_.document, *exchange);
    add("exchange_dock", tr("Mass exchange"), exchange, Slot::Left, {});
    ItemPanel* combustion = newCasePanel({"combustion"}, 0);
    combustion->hideTree();
    add("combustion_dock", tr("Combustion"), combustion, Slot::Left, {});
    add("sources_dock", tr("Sources"), newCasePanel({"source"}, 1), Slot::Left, {});
    ItemPanel* functions = newCasePanel({"function"}, 1);
    addFunctionPlot(bench_.document, *functions);
    add("functions_dock", tr("Functions"), functions, Slot::Left, {});
    add("vibration_dock", tr("Vibration"), newCasePanel({"vibration", "cascade"}, 0), Slot::Left, {});
    const auto zones = [this](const Node& root) {
        return existing({pathOf(root, {"case", bench_.document.caseIndex(), "physics", "laminar_zone"})});
    };
    add("zones_dock", tr("Laminar zones"), new ItemPanel(bench_.document, zones, 1), Slot::Left, {});
    auto* page = static_cast<CasePage*>(placedAs("case_dock").dock->widget());
    for (const OptionalPhysics& part : optionalPhysics()) {
        connect(placedAs(part.dock).dock->toggleViewAction(), &QAction::toggled, page,
                [page, name = part.dock](bool open) { page->noteDock(name, open); });
    }
}

void Docks::addProjectPanels() {
    Document& document = bench_.document;
    auto* project = new ItemPanel(
        document,
        [](const Node& root) {
            return std::vector{NodePath(), pathOf(root, {"grid"}), pathOf(root, {"case"})};
        },
        1);

    auto* geometry = new ItemPanel(
        document,
        [](const Node& root) {
            std::vector<NodePath> paths = dimensionsIn(root);
            paths.insert(paths.begin(), NodePath());
            for (const char* key : {"dimension", "line", "area", "body", "region", "link", "tracing"}) {
                paths.push_back(pathOf(root, {key}));
            }
            return paths;
        },
        1);
    add("geometry_dock", tr("Geometry"), geometry, Slot::Right, {Step::Geometry});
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
    add("grid_dock", tr("Grid"), grid, Slot::Right, {Step::Grid});
    const auto newListOfGrid = [&document](const char* key) {
        return new ItemPanel(
            document,
            [&document, key](const Node& root) {
                return existing({pathOf(root, {"grid", document.gridIndex(), key})});
            },
            1);
    };
    add("size_zones_dock", tr("Finer zones"), newListOfGrid("zone"), Slot::Right, {Step::Grid});
    add("project_dock", tr("Project"), project, Slot::Right, {Step::Grid, Step::Physics});
    add("ribbons_dock", tr("Ribbons"), new RibbonPanel(document, bench_.checker), Slot::LowerRight, {Step::Grid});
    // Entries that span several ribbons have no row in the table of ribbons, and are edited here.
    add("entries_dock", tr("Ribbon entries"), newListOfGrid("ribbons"), Slot::Right, {});
}

void Docks::addResultPanels(ChartPanel* chart, QWidget* cell) {
    add("chart_dock", tr("Chart"), chart, Slot::LowerRight, {Step::Run, Step::Results});
    connect(chart, &ChartPanel::formWanted, this, [this](int index) {
        // Above the chart its form would have little room.
        QDockWidget* form = placedAs("definitions_dock").dock;
        formMoved_ = formMoved_ || window_.dockWidgetArea(form) != Qt::LeftDockWidgetArea;
        window_.addDockWidget(Qt::LeftDockWidgetArea, form);
        window_.resizeDocks({form}, {usualWidth}, Qt::Horizontal);
        showForm("definitions_dock", {"chart", index});
    });
    auto* outcome = new QWidget;
    auto* column = new QVBoxLayout(outcome);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(new OutcomeCard(bench_.runner, bench_.viewer));
    column->addWidget(newWallBar(bench_, *chart));
    add("outcome_dock", tr("Outcome"), outcome, Slot::Right, {Step::Run, Step::Results});
    add("readings_dock", tr("Numbers"), new ReadingsPanel(bench_.viewer), Slot::Right, {Step::Results});
    connect(docks_.back().dock, &QDockWidget::visibilityChanged, this,
            [this](bool visible) { bench_.viewer.wantReadings(visible); });
    auto* view = new ItemPanel(
        bench_.document, [](const Node& root) { return existing({pathOf(root, {"view"})}); }, 0);
    view->hideTree();
    view->suggest({"font"}, fontFamilies());
    add("view_dock", tr("Picture"), view, Slot::Right, {Step::Results});
    add("cell_dock", tr("Cell"), cell, Slot::Right, {Step::Results});
    auto* definitions = new ItemPanel(
        bench_.document,
        [this](const Node& root) {
            return existing({pathOf(root, {"case", bench_.document.caseIndex(), "reference"}),
                             pathOf(root, {"formula"}), pathOf(root, {"cut"}), pathOf(root, {"chart"}),
                             pathOf(root, {"report"})});
        },
        3);
    definitions->shortenTree();
    add("definitions_dock", tr("Definitions"), definitions, Slot::Right, {Step::Results});
    add("report_dock", tr("Details"), new ReportPanel(bench_.runner), Slot::Right, {Step::Run, Step::Results});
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
    add("findings_dock", tr("Findings"), findings, Slot::Bottom, {Step::Studies});
    for (const SeriesKind kind : seriesKinds) {
        const auto index = static_cast<std::size_t>(kind);
        add(std::array{"study_dock", "sweep_dock", "goal_dock"}[index],
            std::array{tr("Grid study"), tr("Sweep"), tr("Goal")}[index],
            newSeriesPanel(bench_, kind, series[static_cast<qsizetype>(index)]), Slot::Right, {Step::Studies});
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
    add("parameters_dock", tr("Parameters"), new ItemPanel(bench_.document, dimensionsIn, 1), Slot::Right,
        {Step::Studies});
    add("calculator_dock", tr("Calculator"), new CalculatorPanel, Slot::Right, {Step::Studies});
}

} // namespace floret::gui
