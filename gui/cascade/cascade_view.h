#pragma once

#include "gui/cascade/plot_document.h"
#include "gui/figures/cascade_figures.h"
#include "gui/workbench/workbench.h"

#include <QWidget>

// gui/cascade is the view of AEROEL plots, which have an undo history of their own.

class QComboBox;
class QLabel;
class QListWidget;
class QToolBar;

namespace floret::gui {

/// Shows the plots of a blade row's result or of an AEROEL file, and the unsteady pressure.
class CascadeView : public QWidget {
    Q_OBJECT
public:
    explicit CascadeView(Workbench& bench);
    ~CascadeView() override;

    QUndoStack& history() { return plots_.history(); }
    /// Asks for the file if `path` is empty.
    void open(QString path);
    /// Offers to save changed plots. Says whether the user went on.
    bool mayLeave();
    const aeroel::File& file() const { return plots_.file(); }

signals:
    /// It has something new to show.
    void wanted();

protected:
    /// While it is in use, its keys go before the window's.
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void buildActions(QToolBar& bar);
    void takeResult();
    void takeResponse();
    void listPlots();
    void updateActions();

    const RowResult* row() const { return result_ ? result_->row.get() : nullptr; }
    const Response* response() const;
    /// Null while the list is empty or on the unsteady pressure.
    const aeroel::Plot* plot() const;
    std::optional<Figure> figure() const;

    bool save();
    void addResult();
    void askForConfiguration();
    void paste(bool lower);
    void exportPicture();
    void exportTable(bool loads);
    void tell(const Problems& notes);

    Workbench& bench_;
    PlotDocument plots_;
    std::shared_ptr<const Result> result_;
    std::optional<PressureWave> wave_;
    /// The share of the cycle that the wave has reached.
    double moment_ = 0;
    QListWidget* list_;
    QComboBox* responses_;
    QWidget* sheet_;
    QLabel *name_, *status_;
    /// Each with the condition under which it is enabled.
    std::vector<std::pair<QAction*, std::function<bool()>>> actions_;
};

} // namespace floret::gui
