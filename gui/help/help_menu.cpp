#include "gui/help/help_menu.h"

#include "core/base/version.h"
#include "gui/help/manual_window.h"
#include "gui/workbench/actions.h"

#include <QApplication>
#include <QDockWidget>
#include <QMessageBox>

namespace floret::gui {

QString topicOf(const QString& dock, Step step) {
    static const QHash<QString, const char*> ofDocks{{"geometry_dock", "window.md#geometry"},
                                                     {"grid_dock", "window.md#grid"},
                                                     {"ribbons_dock", "projects.md#ribbons-and-grids"},
                                                     {"entries_dock", "projects.md#ribbons-and-grids"},
                                                     {"zones_dock", "viscous.md"},
                                                     {"size_zones_dock", "outlines.md#sizes"},
                                                     {"case_dock", "window.md#physics"},
                                                     {"model_dock", "viscous.md#which-model"},
                                                     {"boundaries_dock", "projects.md#links"},
                                                     {"components_dock", "gases.md#gas-properties"},
                                                     {"initial_dock", "solving.md#the-start"},
                                                     {"numerics_dock", "solving.md#schemes"},
                                                     {"tracking_dock", "solving.md#probes-and-monitors"},
                                                     {"exchange_dock", "gases.md#mass-exchange"},
                                                     {"combustion_dock", "gases.md#combustion"},
                                                     {"sources_dock", "gases.md#sources"},
                                                     {"functions_dock", "functions.md"},
                                                     {"vibration_dock", "cascades.md#vibration"},
                                                     {"problems_dock", "troubleshooting.md"},
                                                     {"chart_dock", "window.md#charts"},
                                                     {"outcome_dock", "solving.md#stop-rules-and-statuses"},
                                                     {"report_dock", "solving.md#stop-rules-and-statuses"},
                                                     {"readings_dock", "results.md#the-report"},
                                                     {"view_dock", "results.md#pictures"},
                                                     {"cell_dock", "results.md#quantities"},
                                                     {"definitions_dock", "results.md#quantities"},
                                                     {"study_dock", "studies.md#grid-study"},
                                                     {"sweep_dock", "studies.md#sweep"},
                                                     {"goal_dock", "studies.md#goal"},
                                                     {"parameters_dock", "studies.md#parameters"},
                                                     {"calculator_dock", "theory.md#calculator"}};
    constexpr std::array ofSteps{"tutorial.md",   "window.md#geometry", "window.md#grid", "window.md#physics",
                                 "window.md#run", "window.md#results",  "studies.md"};
    return ofDocks.value(dock, ofSteps[static_cast<std::size_t>(step)]);
}

HelpMenu::HelpMenu(QWidget* window, std::function<Step()> step) : QMenu(tr("&Help"), window) {
    QAction* here = newAction(this, {"help", tr("&Help on This Panel"), {}, Qt::Key_F1},
                              [this, step = std::move(step)] { open(topicOf(presentDock(), step())); });
    // Floating docks are windows of their own.
    here->setShortcutContext(Qt::ApplicationShortcut);
    addAction(here);
    addAction(newAction(this, {"tutorial", tr("&Tutorial"), {}}, [this] { open("tutorial.md"); }));
    addAction(newAction(this, {"troubleshooting", tr("T&roubleshooting"), {}}, [this] { open("troubleshooting.md"); }));
    addSeparator();
    addAction(newAction(this, {"about", tr("&About Floret"), {}}, [window] {
        QMessageBox::about(
            window, tr("About Floret"),
            tr("Floret %1 solves two-dimensional compressible flow.").arg(QString::fromStdString(programVersion())) +
                "\n\n" +
                tr("The Polish translation was made by a language model, and has had no native review. The manual is "
                   "in English."));
    }));
}

QString HelpMenu::presentDock() {
    for (const QWidget* start : {QApplication::focusWidget(), QApplication::widgetAt(QCursor::pos())}) {
        for (const QWidget* widget = start; widget != nullptr; widget = widget->parentWidget()) {
            if (qobject_cast<const QDockWidget*>(widget) != nullptr) {
                return widget->objectName();
            }
        }
    }
    return {};
}

void HelpMenu::open(const QString& topic) {
    const QWidget* cascade = parentWidget()->findChild<QWidget*>("cascade_sheet");
    if (manual_ == nullptr) {
        manual_ = new ManualWindow(parentWidget());
    }
    manual_->open(cascade->isVisible() && topic == topicOf({}, Step::Results) ? "cascades.md#the-cascade-view" : topic);
}

} // namespace floret::gui
