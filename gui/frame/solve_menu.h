#pragma once

#include "gui/workbench/workbench.h"

#include <QMenu>

class QComboBox;
class QToolBar;

namespace floret::gui {

/// The actions that start, hold and stop runs and series. It also puts the main ones on a bar, with the choice of the
/// case.
class SolveMenu : public QMenu {
    Q_OBJECT
public:
    SolveMenu(Workbench& bench, QToolBar& bar, QWidget* window);

    /// By SeriesKind.
    const QList<QAction*>& seriesActions() const { return series_; }
    void updateState();

signals:
    void stepWanted(floret::gui::Step step);
    void dockWanted(const char* name);

private:
    void addSeriesActions();
    /// False, with a word to the user, if the field that has the cursor holds a slip.
    bool typingIsSound();
    void start(OldResult oldResult);
    void refine();
    void offerPrevious(const QString& reason, qint64 iteration);

    Workbench& bench_;
    QComboBox* cases_;
    QAction *run_ = nullptr, *pause_ = nullptr, *resume_ = nullptr, *stop_ = nullptr, *refine_ = nullptr;
    QList<QAction*> series_;
};

} // namespace floret::gui
