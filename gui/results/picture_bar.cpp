#include "gui/results/picture_bar.h"

#include "core/base/measure.h"
#include "core/edit/presentation.h"
#include "core/edit/project_tree.h"
#include "core/result/result_folder.h"
#include "gui/results/quantity_items.h"
#include "gui/view/flow_view.h"
#include "gui/workbench/actions.h"

#include <QActionGroup>
#include <QMenu>

namespace floret::gui {

PictureBar::PictureBar(Workbench& bench, FlowView& view, QMenu& viewMenu)
    : QToolBar(tr("Picture")), bench_(bench), quantities_(new ChoiceBox("quantities", tr("Quantity shown"),
                                                                        [this](const std::string& name) {
                                                                            change([&](View& shown) {
                                                                                if (fieldOf(shown) != name) {
                                                                                    shown.field = name;
                                                                                    forgetLevels(shown);
                                                                                }
                                                                            });
                                                                        })),
      units_(new ChoiceBox("unit", tr("Unit"), [this](const std::string& unit) { chooseUnit(unit); })),
      compared_(new ChoiceBox("compared", tr("Another case to show beside this one"), [this](const std::string& name) {
          change([&](View& shown) { shown.compare = name; });
      })) {
    setObjectName("result_bar");
    quantities_->setMinimumContentsLength(17);
    compared_->setMinimumContentsLength(10);
    addWidget(quantities_);
    addWidget(units_);
    addSwitches(viewMenu);
    addCutTool(view, viewMenu);
    connect(&bench.document, &Document::changed, this, &PictureBar::refresh);
    connect(&bench.viewer, &Viewer::presented, this, &PictureBar::refresh);
    refresh();
}

void PictureBar::change(const std::function<void(View&)>& edit) {
    bench_.document.edit(tr("Change the picture"), [&](Project& project) { edit(project.view); });
}

void PictureBar::chooseUnit(const std::string& unit) {
    bench_.document.edit(tr("Change the unit"), [&](Project& project) { preferUnit(project.view.units, unit); });
}

void PictureBar::addSwitches(QMenu& viewMenu) {
    const auto add = [&]<class Value>(const ActionLook& look, Value View::*member, Value on, Value off) {
        QAction* action = newAction(
            this, look, [=, this] { change([&](View& view) { view.*member = view.*member == off ? on : off; }); });
        action->setCheckable(true);
        switches_.emplace_back(action, [=](const View& view) { return view.*member != off; });
        addAction(action);
        viewMenu.addAction(action);
    };
    add({"field", tr("Colour"), tr("Fill with the colours of the quantity")}, &View::fill, Fill::Smooth, Fill::None);
    add({"isolines", tr("Isolines"), tr("Draw isolines")}, &View::isolines, true, false);
    add({"vectors", tr("Vectors"), tr("Draw velocity arrows")}, &View::vectors, true, false);
    add({"streamlines", tr("Streamlines"), tr("Draw streamlines")}, &View::streamlines, true, false);
    add({"sonic_line", tr("Sonic Line"), tr("Draw the line of Mach 1")}, &View::sonicLine, true, false);
    add({"grid", tr("Grid"), tr("Draw the grid over the flow")}, &View::grid, true, false);
    add({"geometry", tr("Outline"), tr("Draw boundaries, cuts and probes")}, &View::outline, Outlining::Named,
        Outlining::None);
    add({"mirror_image", tr("Mirror"), tr("Add the image in the axis or a symmetry line")}, &View::mirror, true, false);
    addSeparator();
    addWidget(compared_);
    add({"difference", tr("Difference"), tr("Show this case less the other")}, &View::difference, true, false);
    addSeparator();
}

void PictureBar::addCutTool(FlowView& view, QMenu& viewMenu) {
    QAction* cut = newSwitch(
        this,
        {"cut", tr("Cut"), tr("Drag a line through the flow, to chart it and report on it"), {}, "3,14 13,2|1,8 15,8"},
        false, [](bool) {});
    QAction* seed = newSwitch(this,
                              {"seed",
                               tr("Seeds"),
                               tr("Click where a streamline is to pass. A click on a seed takes it away"),
                               {},
                               "1,11 5,10 8,8 11,5 15,4|*7,7 9,7 9,9 7,9"},
                              false, [](bool) {});
    auto* group = new QActionGroup(this);
    group->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    for (QAction* action : {cut, seed}) {
        addAction(group->addAction(action));
        viewMenu.addAction(action);
        connect(&bench_.document, &Document::loaded, action, [action] { action->setChecked(false); });
        connect(action, &QAction::toggled, &view, [=, &view] {
            using enum FlowView::Pointing;
            view.setPointing(cut->isChecked() ? Cut : seed->isChecked() ? Seed : Cell);
        });
    }
    connect(&view, &FlowView::seedClicked, this, [this](Point place) {
        const double reach = 8 * bench_.navigator.metresPerPixel();
        change([&](View& shown) {
            if (std::erase_if(shown.seeds, [&](Point old) { return distance(old, place) < reach; }) == 0) {
                shown.seeds.push_back(place);
            }
            shown.streamlines = true;
        });
    });
    connect(&view, &FlowView::legendMoved, this,
            [this](std::optional<Point> place) { change([&](View& shown) { shown.legend = place; }); });
    connect(&view, &FlowView::cutDrawn, this, [this, cut](Point from, Point to) {
        const std::string name = freshName(bench_.document.project().cuts, "cut");
        bench_.document.edit(tr("Draw a cut"), [&](Project& project) {
            Cut& added = project.cuts.emplace_back();
            added.name = name;
            added.points = {from, to};
        });
        cut->setChecked(false);
        emit cutAdded(name);
    });
}

void PictureBar::refresh() {
    const Project& project = bench_.document.project();
    const View& view = project.view;
    const bool any = bench_.viewer.hasResult();
    quantities_->offer(quantityItems(bench_.viewer), fieldOf(view));
    const std::string standard = any ? quantityOf(bench_.viewer.shown().analysis(), quantities_->chosen()).unit : "-";
    std::vector<std::string> units = unitsLike(standard);
    std::erase_if(units, [&](const std::string& name) { return shownUnit(standard, {name}).name != name; });
    units_->offer(ChoiceBox::ofNames(units.empty() || standard.empty() ? std::vector{standard} : units),
                  shownUnit(standard, view.units).name);
    std::vector<std::string> others = namesOf(project.cases);
    std::erase(others, bench_.document.caseName());
    others.insert(others.begin(), std::string());
    std::vector<ChoiceBox::Item> items = ChoiceBox::ofNames(others, tr("Compare with…"));
    if (view.compare == previousRun || (any && !previousRunIn(bench_.runner.resultFolder()).empty())) {
        items.push_back({previousRun, tr("Previous run")});
    }
    compared_->offer(items, view.compare);
    for (const auto& [action, isOn] : switches_) {
        action->setChecked(isOn(view));
        action->setEnabled(any && (action->objectName() != "difference" || !compared_->chosen().empty()));
    }
    findChild<QActionGroup*>()->setEnabled(any);
    quantities_->setEnabled(any);
    units_->setEnabled(units_->count() > 1);
    compared_->setEnabled(any && items.size() > 1);
}

} // namespace floret::gui
