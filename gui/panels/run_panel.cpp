#include "gui/panels/run_panel.h"

#include "gui/figures/translation.h"
#include "gui/panels/hardware_box.h"
#include "solver/run/timetable.h"

#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QVBoxLayout>

namespace floret::gui {
namespace {

/// The defaults, or first order if those have been tried.
Numerics saferThan(const Numerics& tried) {
    Numerics firstOrder;
    firstOrder.reconstruction = Reconstruction::God;
    return tried == Numerics() || tried == firstOrder ? firstOrder : Numerics();
}

} // namespace

RunPanel::RunPanel(Document& document, const Checker& checker, Runner& runner) {
    auto* cases = new QListWidget;
    auto* queue = new QPushButton(tr("Queue ticked cases"));
    auto* waiting = new QLabel;
    auto* retry = new QPushButton;
    auto* steps = new QLabel;
    steps->setObjectName("expected_steps");
    steps->setWordWrap(true);
    cases->setObjectName("queued_cases");
    queue->setObjectName("queue");
    retry->setObjectName("retry");
    waiting->setWordWrap(true);
    waiting->setTextFormat(Qt::PlainText);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(2, 2, 2, 2);
    for (QWidget* part :
         std::initializer_list<QWidget*>{retry, steps, new HardwareBox(document, runner), cases, queue, waiting}) {
        layout->addWidget(part);
    }

    const auto refresh = [=, &document, &runner] {
        const std::vector<Case>& all = document.project().cases;
        while (cases->count() > std::ssize(all)) {
            delete cases->item(cases->count() - 1);
        }
        for (int index = 0; index < std::ssize(all); ++index) {
            if (index == cases->count()) {
                (new QListWidgetItem(cases))->setCheckState(Qt::Checked);
            }
            cases->item(index)->setText(QString::fromStdString(all[index].name));
        }
        waiting->setText(runner.queue().empty() ? QString()
                                                : tr("Waiting: %1")
                                                      .arg(QString::fromStdString(
                                                          joined({runner.queue().begin(), runner.queue().end()}))));
        const Numerics numerics = document.caseIndex() >= 0 ? all[document.caseIndex()].numerics : Numerics();
        const bool diverged =
            !runner.busy() && runner.result() && runner.result()->summary.status == Status::Diverged && !runner.stale();
        retry->setVisible(diverged && numerics != saferThan(numerics));
        retry->setText(numerics != Numerics() ? tr("Retry with the default numerics") : tr("Retry at first order"));
    };
    connect(&checker, &Checker::checked, this, [steps, &checker] {
        const std::optional<PreparedCase>& prepared = checker.latest().prepared;
        steps->setText(prepared && prepared->flow.transient()
                           ? tr("Expected: %1").arg(translated(expectedStepsLine(prepared->flow, *prepared->mesh)))
                           : QString());
        steps->setVisible(!steps->text().isEmpty());
    });
    connect(&document, &Document::changed, this, refresh);
    connect(&runner, &Runner::stateChanged, this, refresh);
    connect(queue, &QPushButton::clicked, this, [cases, &runner] {
        std::vector<std::string> names;
        for (int index = 0; index < cases->count(); ++index) {
            if (cases->item(index)->checkState() == Qt::Checked) {
                names.push_back(cases->item(index)->text().toStdString());
            }
        }
        runner.enqueue(names);
    });
    connect(retry, &QPushButton::clicked, this, [&document, &runner] {
        document.edit(tr("Use safer numerics"), [&](Project& project) {
            Numerics& numerics = document.caseIn(project).numerics;
            numerics = saferThan(numerics);
        });
        runner.run(OldResult::SetAside);
    });
    refresh();
}

} // namespace floret::gui
