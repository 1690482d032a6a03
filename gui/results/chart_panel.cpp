#include "gui/results/chart_panel.h"

#include "core/analysis/tables.h"
#include "core/chart/measured_points.h"
#include "core/edit/project_tree.h"
#include "core/result/result_folder.h"
#include "core/table/table_file.h"
#include "gui/figures/translation.h"
#include "gui/panels/entry_form.h"
#include "gui/results/quantity_items.h"
#include "gui/results/unit_change.h"
#include "gui/view/chart_view.h"
#include "gui/workbench/actions.h"
#include "gui/workbench/dialogs.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QLabel>
#include <QMenu>
#include <QSpinBox>
#include <QToolButton>

namespace floret::gui {
namespace {

bool onlyOnWalls(const Viewer& viewer, const std::string& name) {
    const std::vector<Quantity> all =
        viewer.hasResult() ? quantitiesOf(viewer.shown().analysis(), Reach::Links) : std::vector<Quantity>();
    return named(all, name) != nullptr && named(all, name)->reach == Reach::Links;
}

/// The names that Floret has made up are turned into words.
std::vector<ChoiceBox::Item> subjectItems(const Presentation& shown, TraceKind kind) {
    const Project& project = shown.analysis().project();
    std::vector<ChoiceBox::Item> items = ChoiceBox::ofNames(shown.subjects.at(kind), ChartPanel::tr("Along x"));
    for (ChoiceBox::Item& item : items) {
        const bool recorded = std::ranges::any_of(project.cases, [&](const Case& own) {
            return named(own.probes, item.name) != nullptr || named(own.monitors, item.name) != nullptr;
        });
        if (kind < TraceKind::Link ? !recorded
                                   : kind == TraceKind::Link && named(project.links, item.name) == nullptr) {
            item.title = titleOf(item.name);
        }
    }
    return items;
}

} // namespace

ChartPanel::ChartPanel(Workbench& bench, ChartView& view, QList<QAction*> exports)
    : bench_(bench), view_(view), charts_(new ChoiceBox("charts", tr("The project's charts"),
                                                        [this](const std::string&) {
                                                            kept_ = charts_->currentIndex() - 1;
                                                            refresh();
                                                        })),
      kinds_(new ChoiceBox(
          "chart_kind", tr("What to chart"),
          [this](const std::string&) {
              change([&](Chart& edited) {
                  edited.trace = {static_cast<TraceKind>(kinds_->currentIndex()), {}, {}, edited.trace.weighting};
                  if (edited.trace.kind != TraceKind::Link && onlyOnWalls(bench_.viewer, edited.quantity)) {
                      edited.quantity.clear();
                  }
                  edited.curves.clear();
                  if (edited.trace.kind < TraceKind::Link) {
                      edited.theory = Theory::None;
                  }
              });
          })),
      subjects_(new ChoiceBox("chart_subject", tr("The equation, probe, monitor, link, cut or area"),
                              [this](const std::string& name) {
                                  change([&](Chart& edited) {
                                      edited.trace.of = name;
                                      edited.trace.index.reset();
                                  });
                              })),
      quantities_(
          new ChoiceBox("chart_quantity", tr("Quantity"),
                        [this](const std::string& name) { change([&](Chart& edited) { edited.quantity = name; }); })),
      index_(new QSpinBox), notes_(new QLabel) {
    notes_->setObjectName("chart_notes");
    notes_->setWordWrap(true);
    notes_->setTextFormat(Qt::PlainText);
    notes_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    index_->setObjectName("chart_index");
    index_->setAccessibleName(tr("Row or column"));
    index_->setKeyboardTracking(false);
    auto* more = new QToolButton;
    auto* menu = new QMenu(more);
    menu->setObjectName("chart_menu");
    more->setText(tr("More"));
    more->setMinimumWidth(fontMetrics().horizontalAdvance(more->text()) + 28); // Room for the arrow.
    more->setMenu(menu);
    more->setPopupMode(QToolButton::InstantPopup);
    quantities_->setMinimumContentsLength(9);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(2, 2, 2, 2);
    layout->setSpacing(3);
    for (const QWidgetList& parts : {QWidgetList{charts_, kinds_, more}, QWidgetList{subjects_, index_, quantities_}}) {
        auto* row = new QHBoxLayout;
        for (QWidget* part : parts) {
            row->addWidget(part, qobject_cast<QComboBox*>(part) != nullptr ? 1 : 0);
        }
        layout->addLayout(row);
    }
    layout->addWidget(&view, 1);
    layout->addWidget(notes_);

    connect(menu, &QMenu::aboutToShow, this, [this, menu, exports = std::move(exports)] { fillMenu(*menu, exports); });
    connect(index_, &QSpinBox::valueChanged, this,
            [this](int index) { change([&](Chart& edited) { edited.trace.index = index; }); });
    connect(&bench.document, &Document::loaded, this, [this] { showQuickly(TraceKind::Convergence, {}, {}); });
    connect(&bench.document, &Document::changed, this, [this] {
        // The quick chart is no part of the project, so it follows an undone change of unit too.
        const std::vector<std::string>& units = bench_.document.project().view.units;
        if (const auto before = std::exchange(quickUnits_, units); before != units && bench_.viewer.hasResult()) {
            convertMeasured(quick_, bench_.viewer.shown().analysis(), before, units);
        }
        refresh();
    });
    connect(&bench.runner, &Runner::resultChanged, this, [this] {
        // A project that leads with a theory, as a lesson does, is about that chart.
        const std::vector<Chart>& charts = bench_.document.project().charts;
        if (bench_.runner.result() && chart() == Chart() && !charts.empty() && charts.front().theory != Theory::None) {
            kept_ = 0;
            refresh();
        }
    });
    connect(&bench.viewer, &Viewer::presented, this, &ChartPanel::refresh);
    refresh();
}

const Chart& ChartPanel::chart() const {
    const std::vector<Chart>& charts = bench_.document.project().charts;
    return kept_ >= 0 && kept_ < std::ssize(charts) ? charts[kept_] : quick_;
}

void ChartPanel::change(const std::function<void(Chart&)>& edit) {
    if (&chart() == &quick_) {
        edit(quick_);
    } else {
        bench_.document.edit(tr("Change the chart"), [&](Project& project) { edit(project.charts[kept_]); });
    }
    refresh();
}

void ChartPanel::showQuickly(TraceKind kind, const std::string& subject, const std::string& quantity) {
    kept_ = -1;
    quick_ = {};
    quickUnits_ = bench_.document.project().view.units;
    quick_.trace.kind = kind;
    quick_.trace.of = subject;
    quick_.quantity = quantity;
    refresh();
}

void ChartPanel::layOver(const std::string& text, const QString& source) {
    const std::shared_ptr<const ChartData> shown = bench_.viewer.shown().chart;
    if (!shown) {
        throw Failure({}, {"There is no chart to lay the points over."}, {"Run the case, and choose what to chart."});
    }
    const DataTable table = readTable(text, source.toStdString());
    const WantedColumns wanted = columnsOfAxes(*shown);
    const auto apply = [&](std::array<int, 2> columns) {
        const std::vector<Point> points = valuesIn(table, columns, wanted);
        change([&](Chart& edited) {
            edited.measured = points;
            edited.measuredName = source.toStdString();
        });
    };
    Problems notes;
    if (table.numeric.size() == 2) {
        apply(columnsFor(table, wanted, notes));
        return;
    }
    std::array<int, 2> likely{table.numeric[0], table.numeric[1]};
    try {
        likely = columnsFor(table, wanted, notes);
    } catch (const Failure&) {
        // The user is about to choose.
    }
    Count across = likely[0] + 1;
    Count up = likely[1] + 1;
    const auto columns = static_cast<double>(table.headings.size());
    askFor(this, tr("Measured points"),
           {{{"across", "Column of the horizontal axis", "", {1, columns}}, &across, {}},
            {{"up", "Column of the vertical axis", "", {1, columns}}, &up, {}}},
           [&] {
               apply({static_cast<int>(across.value_or(1)) - 1, static_cast<int>(up.value_or(2)) - 1});
           });
}

void ChartPanel::addTheories(QMenu& menu) {
    const std::array titles{tr("None"),          tr("One-Dimensional Nozzle"), tr("Normal Shock"),
                            tr("Oblique Shock"), tr("Conical Shock"),          tr("Prandtl-Meyer Fan"),
                            tr("Shock Tube"),    tr("Blasius's Layer"),        tr("Log Law")};
    for (int index = 0; index < std::ssize(titles); ++index) {
        const auto theory = static_cast<Theory>(index);
        menu.addAction(newSwitch(
            &menu, {wordFor(theory).c_str(), titles[index], {}}, chart().theory == theory,
            [this, theory](bool on) { change([&](Chart& edited) { edited.theory = on ? theory : Theory::None; }); }));
    }
}

void ChartPanel::addOverlays(QMenu& menu) {
    Words others = namesOf(bench_.document.project().cases);
    if (!previousRunIn(bench_.runner.resultFolder()).empty()) {
        others.emplace_back(previousRun);
    }
    for (const std::string& name : others) {
        if (name != bench_.document.caseName()) {
            menu.addAction(newSwitch(
                &menu,
                {"overlay",
                 name == previousRun ? tr("Lay the Previous Run Over It")
                                     : tr("Lay Case '%1' Over It").arg(QString::fromStdString(name).replace('&', "&&")),
                 {}},
                std::ranges::count(chart().cases, name) > 0, [this, name](bool on) {
                    change([&](Chart& edited) {
                        std::erase(edited.cases, name);
                        if (on) {
                            edited.cases.push_back(name);
                        }
                    });
                }));
        }
    }
    menu.addAction(newAction(&menu, {"measured_file", tr("Measured Points from a File…"), {}}, [this] {
        if (const QString path = QFileDialog::getOpenFileName(this, tr("Measured points")); !path.isEmpty()) {
            bench_.document.noteInput(path);
            attempt(this, [&] {
                Problems notes;
                layOver(textOfTableFile(path.toStdString(), notes), QFileInfo(path).completeBaseName());
            });
        }
    }));
    menu.addAction(newAction(&menu, {"measured_paste", tr("Paste Measured Points"), {}}, [this] {
        attempt(this, [&] { layOver(QGuiApplication::clipboard()->text().toStdString(), tr("Measured")); });
    }));
    if (!chart().measured.empty()) {
        menu.addAction(newAction(&menu, {"measured_remove", tr("Remove Measured Points"), {}}, [this] {
            change([](Chart& edited) {
                edited.measured.clear();
                edited.measuredName.clear();
            });
        }));
    }
}

void ChartPanel::keep() {
    Chart kept = chart();
    kept.name = freshName(bench_.document.project().charts, "chart");
    kept_ = static_cast<int>(bench_.document.project().charts.size());
    bench_.document.edit(tr("Keep the chart"), [&](Project& project) { project.charts.push_back(kept); });
}

void ChartPanel::addCurves(QMenu& menu) {
    const auto offer = [&](const QString& title, const ChoiceBox& box, std::string ChartCurve::*member) {
        QMenu* list = menu.addMenu(title);
        list->setEnabled(box.isVisibleTo(this) && chart().trace.kind != TraceKind::Convergence);
        for (const ChoiceBox::Item& item : box.items()) {
            ChartCurve curve;
            curve.*member = item.name;
            if (item.name != box.chosen()) {
                const auto same = [=](const ChartCurve& own) {
                    return own.of == curve.of && own.quantity == curve.quantity;
                };
                list->addAction(newSwitch(list,
                                          {("curve_" + item.name).c_str(), QString(item.title).replace('&', "&&"), {}},
                                          std::ranges::any_of(chart().curves, same), [=, this](bool on) {
                                              change([&](Chart& edited) {
                                                  std::erase_if(edited.curves, same);
                                                  edited.curves.insert(edited.curves.end(), on ? 1 : 0, curve);
                                              });
                                          }));
            }
        }
    };
    offer(tr("Add Another Place"), *subjects_, &ChartCurve::of);
    offer(tr("Add Another Quantity"), *quantities_, &ChartCurve::quantity);
}

void ChartPanel::fillMenu(QMenu& menu, const QList<QAction*>& exports) {
    qDeleteAll(menu.findChildren<QMenu*>());
    menu.clear();
    const TraceKind kind = chart().trace.kind;
    const auto addSwitch = [&](const ActionLook& look, bool on, const std::function<void(Chart&, bool)>& set) {
        menu.addAction(newSwitch(&menu, look, on,
                                 [=, this](bool wanted) { change([&](Chart& edited) { set(edited, wanted); }); }));
    };
    if (kind != TraceKind::Convergence) {
        addSwitch({"chart_log", tr("Logarithmic"), {}}, chart().logarithmic,
                  [](Chart& edited, bool on) { edited.logarithmic = on; });
        addSwitch({"chart_log_x", tr("Logarithmic Across"), {}}, chart().logarithmicAcross,
                  [](Chart& edited, bool on) { edited.logarithmicAcross = on; });
        addSwitch({"chart_inverted", tr("Values Rise Downward"), {}}, chart().inverted,
                  [](Chart& edited, bool on) { edited.inverted = on; });
    }
    if (kind >= TraceKind::RowAverages) {
        addSwitch({"chart_by_mass", tr("Weight by Mass Flow"), {}}, chart().trace.weighting == Weighting::Mass,
                  [](Chart& edited, bool on) { edited.trace.weighting = on ? Weighting::Mass : Weighting::Area; });
    }
    if (kind >= TraceKind::Link) {
        for (const auto& [against, title] :
             {std::pair(Against::X, tr("Against x")), std::pair(Against::Y, tr("Against y")),
              std::pair(Against::Distance, tr("Against Distance"))}) {
            addSwitch({"chart_against", title, {}}, chart().against == against,
                      [axis = against](Chart& edited, bool on) { edited.against = on ? axis : Against::Auto; });
        }
    }
    menu.addAction(newAction(&menu, {"chart_all", tr("Show All of It"), {}}, [this] { view_.showAll(); }));
    menu.addSeparator();
    addCurves(menu);
    QMenu* theories = menu.addMenu(tr("Lay a Theory Over It"));
    theories->setEnabled(kind >= TraceKind::Link);
    addTheories(*theories);
    addOverlays(menu);
    menu.addSeparator();
    menu.addAction(newAction(&menu, {"chart_form", tr("Title, Axes and Lines…"), {}}, [this] {
        if (&chart() == &quick_) {
            keep();
        }
        emit formWanted(kept_);
    }));
    menu.addAction(newAction(&menu,
                             {"chart_keep", &chart() == &quick_ ? tr("Keep in the Project") : tr("Keep a Copy"), {}},
                             [this] { keep(); }));
    menu.addActions(exports);
}

void ChartPanel::refresh() {
    const Presentation& shown = bench_.viewer.shown();
    const Trace& trace = chart().trace;
    std::vector<std::string> names = namesOf(bench_.document.project().charts);
    names.insert(names.begin(), std::string());
    charts_->offer(ChoiceBox::ofNames(names, tr("Quick chart")), chart().name);
    charts_->setVisible(names.size() > 1);
    kinds_->offer(ChoiceBox::ofKeys(choices(trace.kind)), wordFor(trace.kind));
    subjects_->offer(shown.picture ? subjectItems(shown, trace.kind) : std::vector<ChoiceBox::Item>(), trace.of);
    quantities_->offer(quantityItems(bench_.viewer, trace.kind == TraceKind::Link ? Reach::Links : Reach::Field),
                       chart().quantity.empty() ? "pressure" : chart().quantity);
    quantities_->setVisible(trace.kind >= TraceKind::Link ||
                            (trace.kind != TraceKind::Convergence && shown.picture &&
                             shown.analysis().result().probeCells.contains(subjects_->chosen())));
    const auto cells = shown.picture && (trace.kind == TraceKind::Row || trace.kind == TraceKind::Column)
                           ? cellsOfArea(shown.analysis().mesh(), subjects_->chosen())
                           : std::nullopt;
    const QSignalBlocker quiet(index_);
    index_->setVisible(cells.has_value());
    if (cells && !index_->hasFocus()) {
        index_->setRange(1, (*cells)[trace.kind == TraceKind::Row ? 1 : 0]);
        index_->setValue(static_cast<int>(trace.index.value_or(1)));
    }
    view_.setChart(shown.chart, shown.picture ? shown.chartTrouble : tr("Charts appear here once the case runs."));
    QStringList notes;
    for (const Text& note : shown.chart && !bench_.runner.running() ? shown.chart->notes : std::vector<Text>()) {
        notes.append(adviceFrom(note));
    }
    notes_->setText(notes.join(' '));
    notes_->setVisible(!notes.empty());
    bench_.viewer.setChart(chart());
}

} // namespace floret::gui
