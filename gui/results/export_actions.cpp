#include "gui/results/export_actions.h"

#include "gui/figures/case_report.h"
#include "gui/figures/mp4_writer.h"
#include "gui/results/picture_dialogs.h"
#include "gui/results/table_dialog.h"
#include "gui/view/chart_view.h"
#include "gui/view/flow_view.h"
#include "gui/workbench/actions.h"
#include "gui/workbench/dialogs.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QProgressDialog>

namespace floret::gui {

ExportActions::ExportActions(Workbench& bench, QWidget& window, const FlowView& flow, const ChartView& chart)
    : QObject(&window), bench_(bench), window_(window), flow_(flow), chart_(chart) {
    auto* tables = new TableDialog(bench, &window);
    QAction* animation =
        newAction(this, {"export_animation", tr("Export Ani&mation…"), {}}, [this] { saveAnimation(); });
    ofFlow_ = {
        newAction(this, {"export", tr("&Export Numbers…"), {}, Qt::CTRL | Qt::Key_E}, [tables] { tables->ask(); }),
        newAction(this, {"export_picture", tr("Export &Picture…"), {}, Qt::CTRL | Qt::Key_P},
                  [this] { savePicture(false); }),
        animation, newAction(this, {"export_report", tr("Export &Report…"), {}}, [this] { saveReport(); }),
        newAction(this, {"copy_picture", tr("&Copy Picture"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_C},
                  [this] { copyPicture(false); })};
    ofChart_ = {
        newAction(this, {"copy_chart_data", tr("Copy Its Numbers"), {}}, [tables] { tables->copy("chart"); }),
        newAction(this, {"copy_chart", tr("Copy as a Picture"), {}}, [this] { copyPicture(true); }),
        newAction(this, {"export_chart_data", tr("Export Its Numbers…"), {}}, [tables] { tables->ask("chart"); }),
        newAction(this, {"export_chart", tr("Export as a Picture…"), {}}, [this] { savePicture(true); })};
    const auto enable = [this, animation] {
        const Presentation& shown = bench_.viewer.shown();
        std::ranges::for_each(ofFlow_, [&](QAction* action) { action->setEnabled(shown.picture != nullptr); });
        std::ranges::for_each(ofChart_, [&](QAction* action) { action->setEnabled(shown.chart != nullptr); });
        animation->setEnabled(!shown.frames.empty());
    };
    connect(&bench.viewer, &Viewer::presented, this, enable);
    connect(
        &bench.viewer, &Viewer::failed, this, [this](const QString& message) { warn(&window_, message); },
        Qt::QueuedConnection);
    enable();
}

std::optional<Bounds> ExportActions::box() const {
    return bench_.navigator.fitted() ? std::nullopt : std::optional(flow_.box());
}

Figure ExportActions::figure(bool ofChart) const {
    const Presentation& shown = bench_.viewer.shown();
    return ofChart ? chartFigure(*shown.chart, chart_.zoom()) : fieldFigure(shown.illustrator, box());
}

void ExportActions::savePicture(bool ofChart) {
    const Figure wanted = figure(ofChart);
    const QString file = askForFile(&window_, bench_.document, tr("Export Picture"), pictureFilters());
    if (const auto size = file.isEmpty() ? std::nullopt : askForPrintSize(&window_, wanted)) {
        bench_.viewer.work([=](const Presentation&) {
            writeFigure(wanted, file.toStdString(), *size);
            return tr("Exported to %1.").arg(file);
        });
    }
}

void ExportActions::copyPicture(bool ofChart) {
    bench_.viewer.work([wanted = figure(ofChart)](const Presentation&) {
        QMetaObject::invokeMethod(qGuiApp,
                                  [image = imageOf(wanted, {})] { QGuiApplication::clipboard()->setImage(image); });
        return tr("The picture is copied.");
    });
}

void ExportActions::saveReport() {
    const QString file = askForFile(&window_, bench_.document, tr("Export Report"),
                                    {tr("PDF documents (*.pdf)"), tr("Web pages (*.html)")});
    std::vector<std::filesystem::path> series;
    for (const SeriesKind kind : seriesKinds) {
        if (bench_.investigator.findingsOf(kind)) {
            series.push_back(bench_.investigator.folderOf(kind));
        }
    }
    if (!file.isEmpty()) {
        bench_.viewer.work([=](const Presentation& shown) {
            reportPage(shown.cases.front().analysis, series).write(file.toStdString());
            return tr("Exported to %1.").arg(file);
        });
    }
}

void ExportActions::saveAnimation() {
    const Figure first = figure(false);
    Number rate = Animation().framesPerSecond;
    QStringList filters{tr("GIF animations (*.gif)"), tr("Numbered pictures (*.png)")};
    if (Mp4Writer::available()) {
        filters.prepend(tr("MP4 films (*.mp4)"));
    }
    const QString file = askForFile(&window_, bench_.document, tr("Export Animation"), filters);
    const std::optional<PictureSize> size = file.isEmpty() ? std::nullopt : askForFilmSize(&window_, first, rate);
    if (!size) {
        return;
    }
    constexpr int whole = 1000;
    const auto share = std::make_shared<std::atomic<double>>(0);
    const auto cancelled = std::make_shared<std::atomic<bool>>(false);
    bench_.viewer.work([=, box = box()](const Presentation& shown) {
        const Animation animation{
            shown.cases, shown.analysis().project().view, box, shown.frames, rate.value_or(1), [&](double done) {
                *share = done;
                return !*cancelled && !QThread::currentThread()->isInterruptionRequested();
            }};
        return writeAnimation(animation, file.toStdString(), *size).empty() ? tr("Nothing was exported.")
                                                                            : tr("Exported to %1.").arg(file);
    });
    auto* progress = new QProgressDialog(tr("Drawing the frames…"), tr("Cancel"), 0, whole, &window_);
    auto* clock = new QTimer(progress);
    connect(progress, &QProgressDialog::canceled, this, [cancelled] { *cancelled = true; });
    // A cancelled dialog would show itself again at its next value.
    connect(progress, &QProgressDialog::canceled, clock, &QTimer::stop);
    connect(clock, &QTimer::timeout, progress, [=] { progress->setValue(static_cast<int>(*share * (whole - 1))); });
    connect(&bench_.viewer, &Viewer::done, progress, &QObject::deleteLater);
    connect(&bench_.viewer, &Viewer::failed, progress, &QObject::deleteLater);
    progress->setWindowTitle(tr("Export Animation"));
    progress->setMinimumDuration(300);
    clock->start(100);
}

} // namespace floret::gui
