#include "gui/frame/docks.h"

#include "core/edit/references.h"
#include "gui/figures/translation.h"
#include "gui/panels/case_page.h"
#include "gui/panels/item_panel.h"
#include "gui/panels/quality_panel.h"
#include "gui/panels/run_panel.h"
#include "gui/results/unit_change.h"
#include "gui/workbench/theme.h"

#include <QDockWidget>
#include <QListWidget>
#include <QMainWindow>
#include <QScrollArea>

namespace floret::gui {
namespace {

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
    window.setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    addCasePanels();
    addSourcePanels();
    addProjectPanels();
    add("run_dock", tr("Run"), new RunPanel(bench.document, bench.checker, bench.runner), Slot::Right, {Step::Run});
    addResultPanels(chart, cell);
    addStudyPanels(series);
    add("problems_dock", tr("Problems"), problems_, Slot::Bottom, {Step::Geometry, Step::Grid, Step::Physics});
    bench.document.onUnitChange([&bench](Project& edited, const Words& before) {
        if (bench.viewer.hasResult()) {
            followUnits(edited, bench.viewer.shown().analysis(), before);
        }
    });

    problems_->setMinimumHeight(2 * problems_->fontMetrics().height());
    problems_->setObjectName("problems");
    problems_->setWordWrap(true);
    problems_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&bench.checker, &Checker::checked, this, &Docks::listProblems);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated}) {
        connect(problems_, signal, this,
                [this](const QListWidgetItem* item) { goTo(Problem(listed_[problems_->row(item)])); });
    }
}

void Docks::add(const char* name, const QString& title, QWidget* content, Slot slot, std::vector<Step> steps) {
    auto* dock = new QDockWidget(title, &window_);
    dock->setObjectName(name);
    if (slot == Slot::Right && qobject_cast<QAbstractScrollArea*>(content) == nullptr) {
        // On a small screen it scrolls, in place of pushing the window past the edge.
        auto* scroll = new QScrollArea;
        scroll->setWidgetResizable(true);
        scroll->setFrameShape(QFrame::NoFrame);
        scroll->setFocusPolicy(Qt::NoFocus);
        scroll->setWidget(content);
        dock->setWidget(scroll);
    } else {
        dock->setWidget(content);
    }
    docks_.push_back({dock, slot, std::move(steps), qobject_cast<ItemPanel*>(content)});
    if (const ItemPanel* panel = docks_.back().panel) {
        connect(panel, &ItemPanel::picked, this, [this](const QString& key, const QString& item, int index) {
            bench_.document.setCase(key == "case" ? index : -1);
            bench_.document.setGrid(key == "grid" ? index : -1);
            bench_.document.select(selectionOf(key.toStdString(), item.toStdString()));
        });
    }
}

const Docks::Placed& Docks::placedAs(const QString& name) const {
    return *std::ranges::find(docks_, name, [](const Placed& own) { return own.dock->objectName(); });
}

void Docks::bringUp(const QString& name) {
    const Placed& wanted = placedAs(name);
    if (wanted.dock->isHidden() && !wanted.dock->isFloating()) {
        const auto neighbour = std::ranges::find_if(docks_, [&](const Placed& other) {
            return other.slot == wanted.slot && !other.dock->isHidden() && !other.dock->isFloating();
        });
        wanted.dock->show();
        neighbour != docks_.end() ? window_.tabifyDockWidget(neighbour->dock, wanted.dock)
                                  : window_.resizeDocks({wanted.dock}, {usualWidth}, Qt::Horizontal);
    }
    wanted.dock->show();
    wanted.dock->raise();
}

void Docks::putFormBack() {
    if (std::exchange(formMoved_, false)) {
        window_.tabifyDockWidget(placedAs("cell_dock").dock, placedAs("definitions_dock").dock);
        placedAs("outcome_dock").dock->raise();
    }
}

void Docks::followCase() {
    const int index = bench_.document.caseIndex();
    for (const OptionalPhysics& part : optionalPhysics()) {
        if (index < 0 || !part.used(bench_.document.project().cases[index])) {
            placedAs(part.dock).dock->hide();
        } else if (placedAs(part.dock).dock->isHidden()) {
            bringUp(part.dock);
        }
    }
}

void Docks::showForm(const char* dock, const std::vector<std::variant<const char*, int>>& steps) {
    Project project = bench_.document.project();
    bringUp(dock);
    placedAs(dock).panel->choose(pathOf(treeOf(project), steps));
}

void Docks::showLastSource() {
    const int index = bench_.document.caseIndex();
    showForm("sources_dock",
             {"case", index, "source", static_cast<int>(bench_.document.project().cases[index].sources.size()) - 1});
}

QList<QAction*> Docks::switches() const {
    QList<QAction*> actions;
    for (const Placed& placed : docks_) {
        actions.append(placed.dock->toggleViewAction());
    }
    return actions;
}

void Docks::arrange(Step step) {
    constexpr std::array areas{Qt::LeftDockWidgetArea, Qt::RightDockWidgetArea, Qt::RightDockWidgetArea,
                               Qt::BottomDockWidgetArea};
    std::map<Slot, QDockWidget*> fronts;
    for (const Placed& placed : docks_) {
        window_.removeDockWidget(placed.dock);
        placed.dock->setFloating(false);
    }
    for (const Slot slot : {Slot::Left, Slot::Right, Slot::LowerRight, Slot::Bottom}) {
        for (const Placed& placed : docks_) {
            if (placed.slot != slot) {
                continue;
            }
            window_.addDockWidget(areas[static_cast<std::size_t>(slot)], placed.dock);
            if (std::ranges::count(placed.steps, step) > 0) {
                if (const auto [front, isFirst] = fronts.try_emplace(slot, placed.dock); !isFirst) {
                    window_.tabifyDockWidget(front->second, placed.dock);
                }
                placed.dock->show();
            }
        }
    }
    // These leave the picture half of the window.
    const int width = step >= Step::Run ? std::min(480, window_.width() * 2 / 5) : usualWidth;
    const int bottom = step == Step::Studies ? 280 : 76;
    for (const auto& [slot, dock] : fronts) {
        window_.resizeDocks({dock}, {slot == Slot::Bottom ? bottom : width},
                            slot == Slot::Bottom ? Qt::Vertical : Qt::Horizontal);
        dock->raise();
    }
    if (fronts.contains(Slot::LowerRight)) {
        window_.resizeDocks({fronts.at(Slot::Right), fronts.at(Slot::LowerRight)},
                            step == Step::Grid  ? QList{400, 200}
                            : step == Step::Run ? QList{250, 350}
                                                : QList{300, 300},
                            Qt::Vertical);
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
                            object + adviceFrom(problem.what) + ' ' + adviceFrom(problem.cure), problems_);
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
            emit stepWanted(placed->slot == Slot::Left ? Step::Physics
                            : placed->steps.empty()    ? Step::Grid
                                                       : placed->steps.back());
            bringUp(placed->dock->objectName());
            placed->panel->choose(path);
            break;
        }
    }
    bench_.document.select(selectionOf(nodeAt(root, path)->key, nodeAt(root, path)->name));
    emit selectionWanted();
}

} // namespace floret::gui
