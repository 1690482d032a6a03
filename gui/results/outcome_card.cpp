#include "gui/results/outcome_card.h"

#include "core/base/measure.h"
#include "core/result/report.h"
#include "gui/figures/translation.h"
#include "gui/panels/entry_form.h"

#include <QEvent>

namespace floret::gui {
namespace {

constexpr QColor green(30, 160, 70);
constexpr QColor amber(235, 160, 0);
constexpr QColor red(225, 30, 30);
constexpr QColor grey(128, 128, 128);

QString meaningOf(Status status) {
    switch (status) {
    case Status::Converged:
        return OutcomeCard::tr("The flow has settled.");
    case Status::Finished:
        return OutcomeCard::tr("The run has reached its end.");
    case Status::Averaged:
        return OutcomeCard::tr("The flow is unsteady. The numbers are its means.");
    case Status::Stopped:
        return OutcomeCard::tr("The run is not complete. Continue carries it on.");
    default:
        return OutcomeCard::tr("Do not rely on this result.");
    }
}

QString cell(const QString& text, const char* alignment = "right") {
    return QString("<td align='%1'>%2</td>").arg(alignment, text.toHtmlEscaped());
}

} // namespace

OutcomeCard::OutcomeCard(Runner& runner, const Viewer& viewer) : runner_(runner), viewer_(viewer) {
    setObjectName("outcome");
    setPlaceholderText(tr("The outcome of a run appears here."));
    const auto forget = [this] {
        messages_.clear();
        refresh();
    };
    connect(&runner, &Runner::started, this, forget);
    connect(&runner, &Runner::resultChanged, this, forget);
    connect(&runner, &Runner::message, this, [this](const QString& text) {
        messages_.append(text);
        refresh();
    });
    connect(&runner, &Runner::stateChanged, this, &OutcomeCard::refresh);
    connect(&viewer, &Viewer::presented, this, &OutcomeCard::refresh);
}

void OutcomeCard::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        refresh();
    }
}

QString OutcomeCard::banner(const QString& html, QColor tint) const {
    tint.setAlpha(palette().color(QPalette::Base).lightnessF() < 0.5 ? 80 : 50);
    return QString("<table width='100%' cellpadding='5' cellspacing='2'><tr><td bgcolor='%1'>%2</td></tr></table>")
        .arg(tint.name(QColor::HexArgb), html);
}

QString OutcomeCard::heading() const {
    const Summary& summary = runner_.result()->summary;
    const bool stale = runner_.inspected().empty() && runner_.stale();
    return banner(QString("<big><b>%1</b></big> &nbsp;(%2)<br>%3")
                      .arg(titleOf(statusWord(summary.status)), translated(durationOf(summary.solverSeconds)),
                           stale ? tr("The result is stale: its inputs have changed.") : meaningOf(summary.status)),
                  stale                                ? grey
                  : isSuccess(summary.status)          ? green
                  : summary.status == Status::Diverged ? red
                                                       : amber);
}

QString OutcomeCard::progress() const {
    const Case* flowCase =
        viewer_.hasResult() && viewer_.shown().outcomes.empty()
            ? named(runner_.solvedProject().cases, viewer_.shown().analysis().result().summary.caseName)
            : nullptr;
    const bool followed = flowCase != nullptr && !flowCase->stop.time && viewer_.shown().analysis().snapshot().time > 0;
    return banner("<big><b>" + tr("Running") + "</b></big>", grey) +
           (followed ? banner(tr("This flow does not stay steady, so it is now followed in time until its means "
                                 "settle. For the "
                                 "steady state alone, tick Keep steady in the numerical parameters."),
                              amber)
                     : QString());
}

QString OutcomeCard::numbers() const {
    const std::vector<Outcome>& outcomes = viewer_.shown().outcomes;
    if (outcomes.empty()) {
        return {};
    }
    const Words& units = viewer_.shown().analysis().project().view.units;
    const auto textOf = [&](const Reading& reading) {
        return QString::fromStdString(measureIn(reading.value, reading.unit, units, 4));
    };
    QString rows;
    if (outcomes.size() > 1) {
        rows += "<tr><td></td>";
        for (const Outcome& outcome : outcomes) {
            const QString name = outcome.name == previousRun
                                     ? tr("Previous run")
                                     : QString::fromStdString(std::filesystem::path(outcome.name).filename().string());
            rows +=
                "<th align='right'>" + (outcome.stale ? tr("%1 (stale)").arg(name) : name).toHtmlEscaped() +
                (isSuccess(outcome.status) ? QString() : "<br>(" + translatedWord(statusWord(outcome.status)) + ')') +
                "</th>";
        }
        rows += "<th align='right'>" + tr("Change") + "</th></tr>";
    }
    for (const Reading& reading : outcomes.front().numbers) {
        rows += "<tr>" + cell(translated(reading.title), "left") + cell(textOf(reading));
        const std::vector<Reading>& others = outcomes.back().numbers;
        if (const auto other = std::ranges::find(others, reading.key, &Reading::key);
            outcomes.size() > 1 && other != others.end()) {
            const double percent = std::round(1000 * (reading.value / other->value - 1)) / 10 + 0.0;
            rows += cell(textOf(*other)) +
                    cell(std::isfinite(percent) ? QString::asprintf("%+.1f %%", percent) : QString());
        }
        rows += "</tr>";
    }
    return "<table width='100%' cellpadding='2'>" + rows + "</table>";
}

QString OutcomeCard::doubts() const {
    const QString caseNamed = translated(Text("case '%1'", runner_.result()->summary.caseName));
    QString html;
    for (const Problem& note : runner_.result()->summary.notes.all()) {
        // The whole card is about that case.
        const QString text =
            adviceFrom(note.message()).remove(caseNamed + ", ").remove(caseNamed + ": ").toHtmlEscaped();
        html +=
            note.severity == Severity::Note ? QString() : banner(text, note.severity == Severity::Error ? red : amber);
    }
    return html;
}

void OutcomeCard::refresh() {
    QString html = runner_.result() ? heading() + doubts() : runner_.running() ? progress() : QString();
    for (const QString& message : messages_) {
        html += banner(message.toHtmlEscaped().replace('\n', "<br>"), amber);
    }
    html += runner_.result() ? numbers() : QString();
    if (std::exchange(html_, html) != html) {
        setHtml(html);
    }
}

} // namespace floret::gui
