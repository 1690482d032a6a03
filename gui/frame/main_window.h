#pragma once

#include "gui/workbench/workbench.h"

#include <QMainWindow>
#include <QUndoGroup>

// gui/frame puts the window together from its steps, docks and menus.

class QLabel;
class QProgressBar;
class QStackedWidget;

namespace floret::gui {

class Canvas;
class CascadeView;
class CellPanel;
class Docks;
class FileMenu;
class FlowView;
class PictureBar;
class SketchBar;
class SolveMenu;
class WelcomePage;

/// Call before the QApplication is made.
void prepareGraphics();

/// The one window. It leads through the steps, and gives each its view, tools and docks.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    /// Without `openGl` the flow is painted by QPainter.
    explicit MainWindow(bool openGl);
    ~MainWindow() override;

    void open(const Source& source);
    void offerRecovery();
    Workbench& bench() { return bench_; }
    Step step() const { return step_; }
    void setStep(Step step);

protected:
    void closeEvent(QCloseEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void buildStepBar(QMenu& viewMenu);
    void buildEditMenu();
    void buildProbeBar();
    void buildCascadePage(QMenu& viewMenu);
    void buildViewMenu(QMenu& menu);
    void buildResultParts(QMenu& viewMenu);
    void buildStatusBar();
    void connectParts();

    void zoomToCell(const Mesh& mesh, int cell);
    void zoomToSelection();
    void fit();
    void showPage();
    void rememberLayout();
    void resetTool();
    void updateCanvas();
    void updateState();
    void markSteps();
    QString outcome() const;

    Workbench bench_;
    /// The project's, and that of the cascade's plots.
    QUndoGroup histories_;
    Step step_ = Step::Welcome;
    bool arranged_ = false;
    /// The view has gone to the cell in which a run diverged.
    bool showsFault_ = false;

    QStackedWidget* pages_;
    WelcomePage* welcome_;
    Canvas* canvas_;
    FlowView* view_;
    /// Holds the view and its time bar.
    QWidget* flowPage_;
    CellPanel* cell_ = nullptr;
    CascadeView* cascade_ = nullptr;
    FileMenu* files_;
    SolveMenu* solve_ = nullptr;
    SketchBar* sketchBar_ = nullptr;
    QToolBar* probeBar_ = nullptr;
    PictureBar* pictureBar_ = nullptr;
    Docks* docks_ = nullptr;

    QList<QAction*> steps_;
    QAction *numbers_ = nullptr, *probe_ = nullptr, *source_ = nullptr, *cascadeShown_ = nullptr;
    QLabel *hint_ = nullptr, *status_ = nullptr;
    QProgressBar* progress_ = nullptr;
};

} // namespace floret::gui
