#include "gui/frame/solve_menu.h"

#include "core/result/result_folder.h"
#include "gui/workbench/actions.h"
#include "gui/workbench/dialogs.h"
#include "solver/run/flow_refinement.h"

#include <QComboBox>
#include <QMessageBox>
#include <QToolBar>

namespace floret::gui {

SolveMenu::SolveMenu(Workbench& bench, QToolBar& bar, QWidget* window)
    : QMenu(tr("&Solve"), window), bench_(bench), cases_(new QComboBox) {
    cases_->setObjectName("cases");
    cases_->setAccessibleName(tr("Case"));
    cases_->setToolTip(tr("Case"));
    cases_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    connect(cases_, &QComboBox::activated, &bench_.document, &Document::setCase);
    run_ = newAction(this,
                     {"run", tr("&Run"), tr("Solve the case afresh. An earlier result is kept in a subfolder"),
                      Qt::Key_F5, "*4,3 13,8 4,13", QColor(30, 160, 70)},
                     [this] { start(OldResult::SetAside); });
    pause_ = newSwitch(
        this, {"pause", tr("&Pause"), tr("Hold the run"), Qt::Key_F7, "*4,3 6,3 6,13 4,13|*10,3 12,3 12,13 10,13"},
        false, [this](bool on) { bench_.runner.setPaused(on); });
    resume_ = newAction(this,
                        {"resume", tr("&Continue"),
                         tr("Carry on from where the run stopped, with the values as they are now"), Qt::Key_F6,
                         "3,3 3,13|*7,3 14,8 7,13"},
                        [this] { bench_.runner.paused() ? bench_.runner.setPaused(false) : start(OldResult::Resume); });
    stop_ = newAction(
        this, {"stop", tr("&Stop"), tr("Stop, and keep the result"), Qt::SHIFT | Qt::Key_F5, "*4,4 12,4 12,12 4,12"},
        [this] {
            bench_.runner.stop();
            bench_.investigator.stop();
        });
    refine_ =
        newAction(this,
                  {"refine", tr("Refine to the &Flow"),
                   tr("Put finer cells on the result's shocks and wakes, and carry on from it"), Qt::CTRL | Qt::Key_F6},
                  [this] { refine(); });
    addActions({run_, pause_, resume_, stop_, refine_});
    addSeriesActions();
    connect(&bench_.runner, &Runner::previousOffered, this, &SolveMenu::offerPrevious);
    bar.addWidget(cases_);
    bar.addActions({run_, pause_, resume_, stop_});
}

void SolveMenu::addSeriesActions() {
    const std::array looks{ActionLook{"study", tr("Study the &grid"), tr("Solve on several grids, for error bands"),
                                      Qt::CTRL | Qt::Key_F5},
                           ActionLook{"sweep", tr("S&weep"), tr("Solve for each value of an input")},
                           ActionLook{"seek", tr("See&k"), tr("Find the input that gives a wanted output")}};
    for (const SeriesKind kind : seriesKinds) {
        series_.append(newAction(this, looks[static_cast<std::size_t>(kind)], [this, kind] {
            if (!typingIsSound()) {
                return;
            }
            emit stepWanted(Step::Studies);
            emit dockWanted("findings_dock");
            bench_.investigator.start(kind);
        }));
    }
    addSeparator();
    addActions(series_);
    addAction(newAction(this, {"calculator", tr("C&alculator"), tr("The relations of gas dynamics")},
                        [this] { emit dockWanted("calculator_dock"); }));
}

void SolveMenu::updateState() {
    const Document& document = bench_.document;
    const Runner& runner = bench_.runner;
    cases_->clear();
    for (const Case& flowCase : document.project().cases) {
        cases_->addItem(QString::fromStdString(flowCase.name));
    }
    cases_->setCurrentIndex(document.caseIndex());
    const bool working = runner.running() || bench_.investigator.running();
    cases_->setEnabled(!working);
    run_->setEnabled(!working);
    std::ranges::for_each(series_, [&](QAction* action) { action->setEnabled(!working); });
    const bool stored = (runner.result() && runner.inspected().empty()) ||
                        (!document.source().path.isEmpty() && holdsResult(runner.folderOf(document.caseName())));
    resume_->setEnabled(runner.paused() || (!working && stored));
    refine_->setEnabled(!working && runner.result() && runner.inspected().empty());
    pause_->setEnabled(runner.running());
    pause_->setChecked(runner.paused());
    stop_->setEnabled(working);
}

bool SolveMenu::typingIsSound() {
    const bool sound = finishTyping();
    if (!sound) {
        emit bench_.document.refused(tr("Nothing was started. First correct the value that you have typed."));
    }
    return sound;
}

void SolveMenu::start(OldResult oldResult) {
    if (!typingIsSound()) {
        return;
    }
    if (!bench_.checker.busy() && !bench_.checker.latest().prepared) {
        const Checked& checked = bench_.checker.latest();
        emit stepWanted(!checked.drawn ? Step::Geometry : !checked.mesh ? Step::Grid : Step::Physics);
        emit bench_.document.refused(
            tr("The case cannot run yet. Click a line of the Problems panel to go to its place."));
        return;
    }
    bench_.runner.run(oldResult);
}

void SolveMenu::refine() {
    Document& document = bench_.document;
    const auto edit = [&](Project& project) {
        refineToFlow(project, document.caseName(), *bench_.runner.result()->snapshot);
    };
    if (typingIsSound() && document.edit(tr("Refine to the flow"), edit).isEmpty()) {
        bench_.runner.run(OldResult::Resume);
    }
}

void SolveMenu::offerPrevious(const QString& reason, qint64 iteration) {
    auto* box = new QMessageBox(QMessageBox::Question, tr("Continue"),
                                tr("%1\n\nThe checkpoint before it, from step %2, is sound. Continue from that one?")
                                    .arg(reason)
                                    .arg(iteration),
                                QMessageBox::Yes | QMessageBox::No, parentWidget());
    box->setAttribute(Qt::WA_DeleteOnClose);
    connect(box, &QDialog::finished, this, [this](int answer) {
        if (answer == QMessageBox::Yes) {
            start(OldResult::ResumePrevious);
        }
    });
    box->open();
}

} // namespace floret::gui
