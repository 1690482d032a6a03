#pragma once

#include "gui/workbench/workbench.h"

#include <variant>

class QDockWidget;
class QListWidget;
class QMainWindow;

namespace floret::gui {

class ChartPanel;
class ItemPanel;
class QualityPanel;

/// The dock panels, which of them each step shows, and the way from a problem to its place.
class Docks : public QObject {
    Q_OBJECT
public:
    /// `series` are the actions that start each SeriesKind.
    Docks(Workbench& bench, QMainWindow& window, ChartPanel* chart, QWidget* cell, const QList<QAction*>& series);

    /// Shows the docks of a step where they first belong.
    void arrange(Step step);
    /// Returns the form of a chart to its tab, if it was moved to the left for editing.
    void putFormBack();
    /// Opens the docks of the optional physics that the case uses, and closes the others.
    void followCase();
    /// Brings up the form of the source that was added last.
    void showLastSource();
    /// Shows the dock of that name, in front.
    void bringUp(const QString& name);
    QualityPanel& quality() { return *quality_; }
    QList<QAction*> switches() const;

signals:
    void stepWanted(floret::gui::Step step);
    void selectionWanted();

private:
    /// Of a column of forms, in pixels.
    static constexpr int usualWidth = 350;

    /// Docks in the same one are tabs.
    enum class Slot { Left, Right, LowerRight, Bottom };

    struct Placed {
        QDockWidget* dock;
        Slot slot;
        /// Those that show it. A dock on the left belongs to Physics, but waits until it is asked for.
        std::vector<Step> steps;
        ItemPanel* panel;
    };

    void add(const char* name, const QString& title, QWidget* content, Slot slot, std::vector<Step> steps);
    const Placed& placedAs(const QString& name) const;
    void showForm(const char* dock, const std::vector<std::variant<const char*, int>>& steps);
    void addCasePanels();
    ItemPanel* newCasePanel(const std::vector<const char*>& keys, int depth);
    void addProjectPanels();
    void addSourcePanels();
    void addResultPanels(ChartPanel* chart, QWidget* cell);
    void addStudyPanels(const QList<QAction*>& series);
    void listProblems();
    void goTo(const Problem& problem);

    Workbench& bench_;
    QMainWindow& window_;
    std::vector<Placed> docks_;
    QualityPanel* quality_;
    QListWidget* problems_;
    std::vector<Problem> listed_;
    bool formMoved_ = false;
};

} // namespace floret::gui
