#include "gui/results/report_panel.h"

#include "core/formats/hyperflow/original_files.h"
#include "core/result/report.h"
#include "gui/figures/translation.h"

namespace floret::gui {

namespace {

std::vector<Text> figuresOfDeck(const std::shared_ptr<const Result>& result, const Project& project) {
    const Case* flowCase = named(project.cases, result->summary.caseName);
    if (flowCase == nullptr || flowCase->hyperflow == HyperflowOutput()) {
        return {};
    }
    Problems reportedBeforeTheRun;
    const std::optional<Flow> flow = resolveFlow(project, *flowCase, reportedBeforeTheRun);
    try {
        return flow ? hyperflow::originalFigures(Analysis(result), *flow) : std::vector<Text>();
    } catch (const Failure& failure) {
        return {failure.problem().what};
    }
}

} // namespace

ReportPanel::ReportPanel(Runner& runner) {
    setObjectName("report");
    setReadOnly(true);
    setPlaceholderText(tr("The outcome of a run appears here."));
    connect(&runner, &Runner::started, this, &QPlainTextEdit::clear);
    connect(&runner, &Runner::message, this, &QPlainTextEdit::appendPlainText);
    connect(&runner, &Runner::resultChanged, this, [this, &runner] {
        QStringList lines;
        if (const std::shared_ptr<const Result>& result = runner.result()) {
            for (const Text& line : reportOf(*result)) {
                lines.append(translated(line));
            }
            for (const Text& line : figuresOfDeck(result, runner.solvedProject())) {
                lines.append(translated(line));
            }
            lines.insert(1, adviceFrom(result->summary.notes));
            lines.append(tr("The result is in %1").arg(QString::fromStdString(runner.resultFolder().string())));
            lines.removeAll(QString());
        }
        setPlainText(lines.join('\n'));
    });
}

} // namespace floret::gui
