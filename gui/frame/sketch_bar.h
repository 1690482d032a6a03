#pragma once

#include "gui/canvas/canvas.h"
#include "gui/workbench/actions.h"

#include <QToolBar>

class QActionGroup;
class QMenu;

namespace floret::gui {

/// The tools of the Geometry step, and the box for typed points. It also fills the Draw menu.
class SketchBar : public QToolBar {
    Q_OBJECT
public:
    SketchBar(Canvas& canvas, QMenu& menu);

    /// Takes up the Select tool.
    void reset() { select_->trigger(); }

signals:
    /// An action was used, which makes sense only in the Geometry step.
    void used();

private:
    QAction* newTool(const ActionLook& look, const std::function<std::unique_ptr<Tool>()>& make);
    /// To the menu, and as icons to the bar.
    void addIcons(QMenu& menu, const QList<QAction*>& actions);
    void addMenuButton(QMenu& list);
    void addShapeTools(QMenu& menu);
    void addCuttingTools(QMenu& menu);
    void addDimensionTools(QMenu& menu);
    void addLinkTools(QMenu& menu);
    void addRegionTools(QMenu& menu);
    void addEdits(QMenu& menu);
    void showContextMenu(QPoint onScreen);
    void chooseTracing();
    void findAreas();
    void pastePoints();
    void split();

    Canvas& canvas_;
    QActionGroup* tools_;
    QAction* select_ = nullptr;
    QList<QAction*> ofLines_;
};

} // namespace floret::gui
