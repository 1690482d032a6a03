#include "gui/panels/case_page.h"

#include "core/edit/project_tree.h"
#include "core/physics/gas/species.h"
#include "core/physics/turbulence/turbulence.h"
#include "core/picture/patches.h"
#include "gui/figures/ticks.h"
#include "gui/figures/translation.h"
#include "gui/model/typed_units.h"
#include "gui/panels/entry_form.h"
#include "gui/panels/model_panel.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace floret::gui {
namespace {

Entry entryOf(const Node& root, const NodePath& path, std::string_view key) {
    return *std::ranges::find(nodeAt(root, path)->entries, key, [](const Entry& entry) { return entry.setting.key; });
}

Entry choiceOf(const Setting& setting, const Words& words, std::size_t chosen, std::vector<Text> titles) {
    return {setting, ChoiceOf{words, [chosen] { return chosen; }, {}, std::move(titles)}, {}};
}

Entry fluidOf(const Case& flowCase) {
    const std::string present = flowCase.components.empty() ? "air" : joined(namesOf(flowCase.components), " + ");
    Words names = flowCase.components.size() > 1 ? Words() : libraryGasNames();
    if (std::ranges::count(names, present) == 0) {
        names.insert(names.begin(), present);
    }
    std::vector<Text> titles;
    std::ranges::transform(names, std::back_inserter(titles), [](const std::string& name) {
        return Text::verbatim(QString::fromStdString(name).replace('_', ' ').toStdString());
    });
    return choiceOf(labelled("Fluid", {"fluid", "Mixtures, and gases of your own, are set under Components."}), names,
                    std::ranges::find(names, present) - names.begin(), titles);
}

void setFluid(Project& project, int index, const std::string& name) {
    if (project.cases[index].components.empty()) {
        project.cases[index].components.emplace_back().name = "air";
    }
    setEntry(project, pathOf(treeOf(project), {"case", index, "components", 0}), "name", name);
    // The properties that were typed are those of the other gas.
    Component fresh;
    fresh.name = name;
    project.cases[index].components.front() = fresh;
}

void setTransient(const Project& project, Case& flowCase, bool transient) {
    if (transient) {
        // Time for sound in air to cross the drawing a few times, as a first guess.
        constexpr double metresPerSecond = 340;
        constexpr double crossings = 4;
        flowCase.stop.time = roundAbove(crossings * interestOf(project).diagonal() / metresPerSecond);
    } else {
        flowCase.stop.time = flowCase.output.frameInterval = flowCase.output.averageFrom = flowCase.numerics.step = {};
    }
}

/// A table that is switched off keeps its values.
template <class Table>
void turn(Table& table, bool on) {
    if (on && table.enabled == false) {
        table.enabled.reset();
    } else if (!on && inUse(table)) {
        table.enabled = false;
    }
}

template <class Item>
void turn(std::vector<Item>& items, bool on) {
    items.resize(on ? items.size() : 0);
}

} // namespace

std::vector<OptionalPhysics> optionalPhysics() {
    return {
        {"exchange_dock", CasePage::tr("Cavitation"), [](const Case& own) { return inUse(own.massExchange); },
         [](Case& own, bool on) { turn(own.massExchange, on); }},
        {"combustion_dock", CasePage::tr("Combustion"), [](const Case& own) { return inUse(own.combustion); },
         [](Case& own, bool on) { turn(own.combustion, on); }},
        {"sources_dock", CasePage::tr("Sources"), [](const Case& own) { return !own.sources.empty(); },
         [](Case& own, bool on) { turn(own.sources, on); }},
        {"functions_dock", CasePage::tr("Functions of time"), [](const Case& own) { return !own.functions.empty(); },
         [](Case& own, bool on) { turn(own.functions, on); }},
        {"vibration_dock", CasePage::tr("Blade row"),
         [](const Case& own) { return inUse(own.vibration) || own.cascade != Cascade(); },
         [](Case& own, bool on) {
             turn(own.vibration, on);
             own.cascade = on ? own.cascade : Cascade();
         }},
        {"zones_dock", CasePage::tr("Laminar zones"), [](const Case& own) { return !own.physics.laminarZones.empty(); },
         [](Case& own, bool on) { turn(own.physics.laminarZones, on); }}};
}

CasePage::CasePage(Document& document, const Checker& checker)
    : document_(document),
      form_(new EntryForm([this](const std::string& key, const std::string& text) { return commit(key, text); })),
      advice_(new QLabel) {
    advice_->setObjectName("model_advice");
    advice_->setWordWrap(true);
    advice_->setAlignment(Qt::AlignTop);
    advice_->setMinimumHeight(2 * fontMetrics().lineSpacing() + 4);
    advice_->setIndent(4);
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(2, 4, 2, 2);
    column->addWidget(form_);
    column->addWidget(advice_);
    addSwitches(*column);
    addButtons(*column);
    column->addWidget(newSpacingOffer(document, checker));
    column->addStretch(1);
    setWidget(content);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    connect(&document, &Document::changed, this, &CasePage::refresh);
    connect(&document, &Document::loaded, this, [this] { endTime_.reset(); });
    refresh();
}

void CasePage::addSwitches(QVBoxLayout& column) {
    auto* grid = new QGridLayout;
    for (const OptionalPhysics& part : optionalPhysics()) {
        auto* box = new QCheckBox(part.title);
        const auto index = static_cast<int>(switches_.size());
        box->setObjectName(QString("with_") + part.dock);
        grid->addWidget(box, index / 2, index % 2);
        switches_.push_back(box);
        connect(box, &QCheckBox::clicked, this, [this, part](bool on) {
            emit dockWanted(part.dock, on);
            document_.edit(part.title, [&](Project& project) { part.turn(document_.caseIn(project), on); });
        });
    }
    column.addWidget(new QLabel("<b>" + tr("Further physics") + "</b>"));
    column.addLayout(grid);
}

void CasePage::addButtons(QVBoxLayout& column) {
    auto* grid = new QGridLayout;
    for (const auto& [dock, title] :
         {std::pair("components_dock", tr("Components")), std::pair("model_dock", tr("Model")),
          std::pair("initial_dock", tr("Initial state")), std::pair("numerics_dock", tr("Numerical parameters")),
          std::pair("tracking_dock", tr("Cell tracking"))}) {
        auto* button = new QPushButton(title);
        button->setObjectName(QString("to_") + dock);
        grid->addWidget(button, grid->count() / 2, grid->count() % 2);
        connect(button, &QPushButton::clicked, this, [this, name = dock] { emit dockWanted(name, true); });
    }
    column.addWidget(new QLabel("<b>" + tr("Details, with defaults that work") + "</b>"));
    column.addLayout(grid);
}

void CasePage::noteDock(const QString& dock, bool open) {
    if (open) {
        open_.insert(dock);
    } else {
        open_.erase(dock);
    }
    refresh();
}

QString CasePage::commit(const std::string& key, const std::string& text) {
    return document_.edit(ItemPanel::tr("Set %1").arg(titleOf(key).toLower()), [&](Project& project) {
        Case& flowCase = document_.caseIn(project);
        const int index = document_.caseIndex();
        if (key == "flow") {
            const Number before = flowCase.stop.time;
            setTransient(project, flowCase, text == "transient");
            if (const Number earlier = std::exchange(endTime_, before); earlier && flowCase.stop.time) {
                flowCase.stop.time = earlier;
            }
        } else if (key == "fluid") {
            setFluid(project, index, text);
        } else if (key == "axisymmetric") {
            setEntry(project, {}, key, text);
        } else {
            if (key == "time") {
                adoptTypedUnit(project.view.units, text, "s");
            }
            setEntry(project, pathOf(treeOf(project), {"case", index, key == "time" ? "stop" : "physics"}), key, text,
                     Words(project.view.units));
        }
    });
}

void CasePage::refresh() {
    const int index = document_.caseIndex();
    setEnabled(index >= 0);
    if (index < 0) {
        return;
    }
    // The tree of a whole drawing would take longer to build, and this page follows every edit.
    Project project;
    project.axisymmetric = document_.project().axisymmetric;
    const Case& flowCase = project.cases.emplace_back(document_.project().cases[index]);
    const Node root = treeOf(project);
    Entry end = entryOf(root, pathOf(root, {"case", 0, "stop"}), "time");
    end.setting = labelled("End time", end.setting);
    form_->display(
        inUnits({choiceOf(labelled("Flow", {"flow", "Whether the flow settles, or is followed in time."}),
                          {"steady", "transient"}, flowCase.stop.time ? 1 : 0, {Text("Steady"), Text("Transient")}),
                 end, entryOf(root, {}, "axisymmetric"), fluidOf(flowCase),
                 entryOf(root, pathOf(root, {"case", 0, "physics"}), "model")},
                document_.units()));
    form_->findChild<QWidget*>("time")->setEnabled(flowCase.stop.time.has_value());
    advice_->setText(translatedWord(modelNames()[static_cast<std::size_t>(flowCase.physics.model)].advice));
    const std::vector<OptionalPhysics> parts = optionalPhysics();
    for (std::size_t part = 0; part < parts.size(); ++part) {
        switches_[part]->setChecked(parts[part].used(flowCase) || open_.contains(parts[part].dock));
    }
}

} // namespace floret::gui
