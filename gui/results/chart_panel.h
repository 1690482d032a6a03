#pragma once

#include "gui/workbench/workbench.h"

#include <QWidget>

// gui/results holds the docks and bars for looking at a result, and for exporting it.

class QLabel;
class QMenu;
class QSpinBox;

namespace floret::gui {

class ChartView;
class ChoiceBox;

/// Shows one of the project's charts, or a quick one that is not kept, with the controls that change it.
class ChartPanel : public QWidget {
    Q_OBJECT
public:
    /// `exports` are listed at the end of its menu.
    ChartPanel(Workbench& bench, ChartView& view, QList<QAction*> exports);

    /// Shows the quick chart, of that subject.
    void showQuickly(TraceKind kind, const std::string& subject, const std::string& quantity);
    /// Whether the quick chart is shown, and is of that kind and quantity.
    bool showsQuickly(TraceKind kind, const std::string& quantity) const {
        return &chart() == &quick_ && quick_.trace.kind == kind && quick_.quantity == quantity;
    }

signals:
    /// The user asks for the form of the project's chart with that index.
    void formWanted(int index);

private:
    const Chart& chart() const;
    void keep();
    void addCurves(QMenu& menu);
    void change(const std::function<void(Chart&)>& edit);
    void fillMenu(QMenu& menu, const QList<QAction*>& exports);
    void addTheories(QMenu& menu);
    void addOverlays(QMenu& menu);
    void layOver(const std::string& text, const QString& source);
    void refresh();

    Workbench& bench_;
    ChartView& view_;
    Chart quick_;
    /// The view's units, in which the quick chart's measured points are written.
    std::vector<std::string> quickUnits_;
    /// The index of the project's chart that is shown; -1 for the quick one.
    int kept_ = -1;
    ChoiceBox *charts_, *kinds_, *subjects_, *quantities_;
    QSpinBox* index_;
    QLabel* notes_;
};

} // namespace floret::gui
