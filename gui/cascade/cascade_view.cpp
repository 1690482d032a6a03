#include "gui/cascade/cascade_view.h"

#include "core/analysis/analysis.h"
#include "core/formats/aeroel/plot_charts.h"
#include "core/table/table_files.h"
#include "gui/figures/translation.h"
#include "gui/results/picture_dialogs.h"
#include "gui/workbench/actions.h"
#include "gui/workbench/dialogs.h"

#include <QClipboard>
#include <QComboBox>
#include <QFileDialog>
#include <QGridLayout>
#include <QGuiApplication>
#include <QInputDialog>
#include <QKeyEvent>
#include <QLabel>
#include <QListWidget>
#include <QMenu>
#include <QMessageBox>
#include <QPainter>
#include <QToolBar>
#include <QToolButton>

namespace floret::gui {

CascadeView::CascadeView(Workbench& bench)
    : bench_(bench), list_(new QListWidget), responses_(new QComboBox), sheet_(new QWidget), name_(new QLabel),
      status_(new QLabel) {
    auto* bar = new QToolBar;
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(4, 0, 4, 0);
    layout->setSpacing(3);
    layout->addWidget(bar, 0, 0, 1, 2);
    layout->addWidget(list_, 1, 0);
    layout->addWidget(responses_, 2, 0);
    layout->addWidget(sheet_, 1, 1, 2, 1);
    layout->addWidget(name_, 3, 0);
    layout->addWidget(status_, 3, 1);
    layout->setColumnStretch(1, 1);
    for (QLabel* label : {name_, status_}) {
        label->setTextFormat(Qt::PlainText);
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }
    setFocusProxy(list_);
    list_->setObjectName("cascade_plots");
    list_->setFixedWidth(230);
    list_->setWordWrap(true);
    list_->setSpacing(2);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    responses_->setObjectName("responses");
    responses_->setToolTip(tr("The phase angle and frequency of the plots along the chord"));
    sheet_->setObjectName("cascade_sheet");
    sheet_->setMinimumSize(160, 120);
    sheet_->installEventFilter(this);
    sheet_->setFocusPolicy(Qt::ClickFocus);
    buildActions(*bar);

    auto* clock = new QTimer(this);
    connect(clock, &QTimer::timeout, this, [this] {
        moment_ = std::fmod(moment_ + 1.0 / 36, 1);
        sheet_->update();
    });
    connect(list_, &QListWidget::currentRowChanged, this, [this, clock] {
        plot() == nullptr&& wave_ ? clock->start(60) : clock->stop();
        updateActions();
    });
    connect(responses_, &QComboBox::activated, this, &CascadeView::takeResponse);
    connect(&plots_, &PlotDocument::changed, this, &CascadeView::listPlots);
    connect(&plots_.history(), &QUndoStack::cleanChanged, this, &CascadeView::updateActions);
    connect(&bench.runner, &Runner::resultChanged, this, [this](bool fresh) {
        takeResult();
        if (fresh && response() != nullptr && bench_.runner.queue().empty()) {
            if (!plots_.followsResult()) {
                status_->setText(tr("These plots do not show the new result. Press Add Result or Result Alone."));
            }
            emit wanted();
        }
    });
    listPlots();
}

CascadeView::~CascadeView() {
    // The history speaks up as it goes.
    plots_.history().blockSignals(true);
}

void CascadeView::buildActions(QToolBar& bar) {
    auto* menu = new QMenu(tr("More"), this);
    const auto add = [&](const ActionLook& look, const QString& button, std::function<bool()> possible,
                         std::function<void()> act) {
        QAction* action = newAction(this, look, std::move(act));
        action->setShortcutContext(Qt::WidgetShortcut);
        actions_.emplace_back(action, std::move(possible));
        action->setIconText(button);
        button.isEmpty() ? menu->addAction(action) : bar.addAction(action);
    };
    const auto always = [] { return true; };
    const auto hasPlot = [this] { return plot() != nullptr; };
    const auto hasBoth = [this] { return row() != nullptr && !plots_.followsResult(); };
    add({"cascade_open", tr("&Open AEROEL File…"), tr("Open an AEROEL file"), QKeySequence::Open}, tr("Open…"), always,
        [this] { open({}); });
    add(
        {"cascade_save", tr("&Save as AEROEL File…"), tr("Save all plots as an AEROEL file"), QKeySequence::Save},
        tr("Save…"), [this] { return !file().plots.empty(); }, [this] { save(); });
    add(
        {"cascade_picture", tr("Export &Picture…"), tr("Export what is shown"), Qt::CTRL | Qt::Key_P}, tr("Picture…"),
        [this] { return list_->currentRow() >= 0; }, [this] { exportPicture(); });
    add({"cascade_table", tr("&Export Table…"), tr("Export the plot's numbers"), Qt::CTRL | Qt::Key_E}, tr("Table…"),
        hasPlot, [this] { exportTable(false); });
    add(
        {"cascade_loads", tr("Export All &Loads…"), {}}, {}, [this] { return response() != nullptr; },
        [this] { exportTable(true); });
    bar.addSeparator();
    connect(&plots_.history(), &QUndoStack::indexChanged, this, &CascadeView::updateActions);
    add({"cascade_paste", tr("&Paste Measurements"),
         tr("From a spreadsheet: position, value and any phase. Of two surfaces, this is the upper"),
         QKeySequence::Paste},
        tr("Paste Measurements"), hasPlot, [this] { paste(false); });
    add(
        {"cascade_paste_lower", tr("Paste for the &Lower Surface"), tr("Paste measurements on the lower surface")},
        tr("Paste Lower"), [this] { return plot() != nullptr && aeroel::hasTwoSurfaces(plot()->type); },
        [this] { paste(true); });
    add(
        {"cascade_configuration", tr("&Configuration Number…"), tr("The standard configuration that the file names")},
        {}, [this] { return !file().plots.empty(); }, [this] { askForConfiguration(); });
    add({"cascade_add", tr("&Add Result"), tr("Add the result to these plots, as a further prediction")},
        tr("Add Result"), hasBoth, [this] { addResult(); });
    add({"cascade_alone", tr("Show the Result Al&one"), tr("Leave the file, and show the result's own plots")},
        tr("Result Alone"), hasBoth, [this] {
            if (mayLeave()) {
                plots_.followResult();
            }
        });
    bar.addAction(menu->menuAction());
    qobject_cast<QToolButton*>(bar.widgetForAction(menu->menuAction()))->setPopupMode(QToolButton::InstantPopup);
}

bool CascadeView::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress) {
        for (const auto& [action, possible] : actions_) {
            if (action->shortcut() == QKeySequence(static_cast<QKeyEvent*>(event)->keyCombination())) {
                event->accept();
                if (event->type() == QEvent::KeyPress && possible()) {
                    action->trigger();
                }
                return true;
            }
        }
    }
    return QWidget::event(event);
}

const Response* CascadeView::response() const {
    return responses_->currentIndex() >= 0 ? &row()->responses[responses_->currentIndex()] : nullptr;
}

const aeroel::Plot* CascadeView::plot() const {
    const int index = list_->currentRow();
    return index >= 0 && index < std::ssize(file().plots) ? &file().plots[index] : nullptr;
}

std::optional<Figure> CascadeView::figure() const {
    if (plot() != nullptr) {
        return aeroelFigure(*plot(), row());
    }
    return wave_ ? std::optional(wave_->at(moment_)) : std::nullopt;
}

void CascadeView::takeResult() {
    result_ = bench_.runner.result();
    responses_->clear();
    for (std::size_t index = 0; row() != nullptr && index < row()->responses.size(); ++index) {
        const Response& own = row()->responses[index];
        const bool least = &own == row()->leastStable();
        responses_->addItem((least ? tr("σ = %1°, k = %2, least stable") : tr("σ = %1°, k = %2"))
                                .arg(own.phaseAngle)
                                .arg(own.reducedFrequency));
        responses_->setCurrentIndex(least ? responses_->count() - 1 : responses_->currentIndex());
    }
    responses_->setVisible(response() != nullptr);
    takeResponse();
}

void CascadeView::takeResponse() {
    wave_.reset();
    if (response() != nullptr) {
        wave_.emplace(result_, *response());
    }
    plots_.offer(row() != nullptr ? aeroel::fileOf(*row(), response(), projectOf(*result_)) : aeroel::File());
}

void CascadeView::listPlots() {
    const QString before = list_->currentRow() >= 0 ? list_->currentItem()->text() : QString();
    int chosen = list_->currentRow();
    QStringList titles;
    for (const aeroel::Plot& own : file().plots) {
        const QString text = plots_.path().isEmpty() ? QString() : QString::fromStdString(own.text[0]).trimmed();
        titles.append(translated(Text("%1. %2", titles.size() + 1, aeroel::titleOf(own.type))) +
                      (text.isEmpty() ? QString() : "\n" + text));
    }
    if (wave_) {
        titles.append(tr("Unsteady pressure field"));
    }
    if (chosen < 0 || titles.value(chosen) != before) {
        const auto damping = std::ranges::find(file().plots, aeroel::Damping, &aeroel::Plot::type);
        chosen = damping == file().plots.end() ? 0 : static_cast<int>(damping - file().plots.begin());
    }
    list_->clear();
    list_->addItems(titles);
    list_->setCurrentRow(chosen);
    responses_->setVisible(response() != nullptr);
    updateActions();
}

void CascadeView::updateActions() {
    for (const auto& [action, possible] : actions_) {
        action->setEnabled(possible());
    }
    const QString name = QFileInfo(plots_.path()).fileName();
    name_->setText(plots_.history().isClean() ? name : tr("%1 (not saved)").arg(name).trimmed());
    sheet_->update();
}

bool CascadeView::eventFilter(QObject* watched, QEvent* event) {
    if (watched != sheet_ || event->type() != QEvent::Paint) {
        return false;
    }
    QPainter painter(sheet_);
    painter.setBackground(palette().base());
    painter.fillRect(sheet_->rect(), palette().base());
    painter.setRenderHint(QPainter::Antialiasing);
    if (const std::optional<Figure> shown = figure()) {
        shown->paint(painter, sheet_->size(), sheet_->devicePixelRatioF());
    } else {
        painter.setPen(Qt::darkGray);
        painter.drawText(sheet_->rect(), Qt::AlignCenter, tr("Run a blade row, or open an AEROEL file."));
    }
    return true;
}

void CascadeView::tell(const Problems& notes) {
    status_->setText(translated(notes).replace('\n', ' '));
    status_->setToolTip(translated(notes).toHtmlEscaped().replace('\n', "<br>"));
}

void CascadeView::open(QString path) {
    if (path.isEmpty()) {
        path = QFileDialog::getOpenFileName(window(), tr("Open an AEROEL file"));
    }
    if (!path.isEmpty() && mayLeave() && attempt(window(), [&] { tell(plots_.open(path)); })) {
        bench_.document.noteInput(path);
        emit wanted();
    }
}

bool CascadeView::mayLeave() {
    if (plots_.history().isClean()) {
        return true;
    }
    const auto answer =
        QMessageBox::question(this, "Floret", tr("The cascade's plots have changes that are not saved. Save them?"),
                              QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool CascadeView::save() {
    const QString path =
        askWhereToSave(this, plots_.path().isEmpty() ? bench_.document.source() : Source{plots_.path()},
                       tr("Save the plots"), {tr("AEROEL files (*.dat)")});
    return !path.isEmpty() && attempt(this, [&] { plots_.saveAs(path); });
}

void CascadeView::addResult() {
    plots_.edit(tr("Add Result"),
                [&](aeroel::File& edited) { tell(aeroel::addPredictions(edited, *row(), response())); });
}

void CascadeView::askForConfiguration() {
    bool accepted = false;
    const int number =
        QInputDialog::getInt(this, "Floret", tr("The number of the standard configuration, or 0 for none:"),
                             file().configuration, 0, aeroel::largestConfiguration, 1, &accepted);
    if (accepted) {
        plots_.edit(tr("Configuration Number"), [&](aeroel::File& edited) { edited.configuration = number; });
    }
}

void CascadeView::paste(bool lower) {
    attempt(this, [&] {
        plots_.edit(tr("Paste Measurements"), [&](aeroel::File& edited) {
            aeroel::addMeasurements(edited, list_->currentRow(), QGuiApplication::clipboard()->text().toStdString(),
                                    lower);
        });
    });
}

void CascadeView::exportPicture() {
    // The result may change while a dialog is up.
    const std::optional<PressureWave> wave = plot() == nullptr ? wave_ : std::nullopt;
    const Figure shown = figure().value_or(Figure());
    Number rate = Animation().framesPerSecond;
    const QString path =
        askForFile(this, bench_.document, tr("Export Picture"),
                   (wave ? QStringList(tr("GIF animations (*.gif)")) : QStringList()) + pictureFilters());
    if (path.isEmpty()) {
        return;
    }
    if (const auto size =
            isFilm(path.toStdString()) ? askForFilmSize(this, shown, rate) : askForPrintSize(this, shown)) {
        attempt(this, [&] {
            wave ? writePressureWave(*wave, path.toStdString(), *size, rate.value_or(1))
                 : writeFigure(shown, path.toStdString(), *size);
            status_->setText(tr("Exported to %1.").arg(path));
        });
    }
}

void CascadeView::exportTable(bool loads) {
    const NumberTable table = loads ? aeroel::loadsTable(*row()) : aeroel::tableOf(*plot());
    const QString path =
        askForFile(this, bench_.document, tr("Export Table"),
                   {tr("Tables with tabs (*.tsv)"), tr("Tables with commas (*.csv)"), tr("Workbooks (*.xlsx)")});
    if (!path.isEmpty() && attempt(this, [&] { writeTable(table, path.toStdString(), {}); })) {
        status_->setText(tr("Exported to %1.").arg(path));
    }
}

} // namespace floret::gui
