#include "gui/frame/main_window.h"

#include "core/base/unit_names.h"
#include "core/picture/patches.h"
#include "core/topology/bodies.h"
#include "gui/cascade/cascade_view.h"
#include "gui/figures/translation.h"
#include "gui/frame/docks.h"
#include "gui/frame/file_menu.h"
#include "gui/frame/language.h"
#include "gui/frame/sketch_bar.h"
#include "gui/frame/solve_menu.h"
#include "gui/frame/welcome_page.h"
#include "gui/help/help_menu.h"
#include "gui/panels/quality_panel.h"
#include "gui/panels/unit_box.h"
#include "gui/results/cell_panel.h"
#include "gui/results/chart_panel.h"
#include "gui/results/export_actions.h"
#include "gui/results/picture_bar.h"
#include "gui/results/time_bar.h"
#include "gui/view/chart_view.h"
#include "gui/view/flow_view.h"
#include "gui/view/vtk_widget.h"
#include "gui/workbench/actions.h"
#include "gui/workbench/dialogs.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QDockWidget>
#include <QDragEnterEvent>
#include <QFileInfo>
#include <QLabel>
#include <QMenuBar>
#include <QMimeData>
#include <QProcess>
#include <QProgressBar>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>

namespace floret::gui {
namespace {

/// Raised when a dock is added, which a layout that was stored earlier would hide.
constexpr int layoutVersion = 5;

QString layoutKey(Step step) {
    return "layout/" + QString::number(static_cast<int>(step));
}

} // namespace

void prepareGraphics() {
    // VTK's OpenGL loader asks for GLX, so a Wayland desktop is reached through XWayland.
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM") && !qEnvironmentVariableIsEmpty("DISPLAY")) {
        qputenv("QT_QPA_PLATFORM", "xcb");
    }
    QCoreApplication::setAttribute(Qt::AA_ShareOpenGLContexts);
    QSurfaceFormat::setDefaultFormat(VtkWidget::surfaceFormat());
}

MainWindow::MainWindow(bool openGl)
    : pages_(new QStackedWidget), welcome_(new WelcomePage),
      canvas_(new Canvas(bench_.document, bench_.checker, bench_.navigator)),
      view_(new FlowView(bench_.viewer, bench_.navigator, openGl)), flowPage_(new QWidget),
      files_(new FileMenu(bench_, this)) {
    applyTheme(QSettings().value("dark").toBool());
    setWindowIcon(QIcon(":/icons/floret.svg"));
    setAcceptDrops(true);
    resize(QSize(1366, 768).boundedTo(screen()->availableSize() - QSize(8, 40))); // The frame needs room too.
    restoreGeometry(QSettings().value("geometry").toByteArray());
    pages_->setMinimumSize(400, 200);
    auto* column = new QVBoxLayout(flowPage_);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(view_, 1);
    column->addWidget(new TimeBar(bench_.viewer));
    flowPage_->setFocusProxy(view_);
    for (QWidget* page : std::initializer_list<QWidget*>{welcome_, canvas_, flowPage_}) {
        pages_->addWidget(page);
    }
    setCentralWidget(pages_);

    menuBar()->addMenu(files_);
    buildEditMenu();
    sketchBar_ = new SketchBar(*canvas_, *menuBar()->addMenu(tr("&Draw")));
    auto* viewMenu = new QMenu(tr("&View"), this);
    buildStepBar(*viewMenu);
    menuBar()->addMenu(viewMenu);
    menuBar()->addMenu(new HelpMenu(this, [this] { return step_; }));
    buildResultParts(*viewMenu);
    buildProbeBar();
    addToolBarBreak();
    for (QToolBar* bar : std::initializer_list<QToolBar*>{sketchBar_, probeBar_, pictureBar_}) {
        addToolBar(bar);
    }
    for (QToolBar* bar : findChildren<QToolBar*>(Qt::FindDirectChildrenOnly)) {
        bar->setMovable(false);
        bar->toggleViewAction()->setVisible(false);
        bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        bar->setIconSize({16, 16});
    }
    buildViewMenu(*viewMenu);
    buildStatusBar();
    if (!openGl) {
        auto* notice = new QLabel(tr("Drawing without OpenGL. "));
        notice->setObjectName("no_opengl");
        notice->setToolTip(
            tr("OpenGL 3.2 is missing or switched off. The picture is the same, but may pan more slowly."));
        statusBar()->insertPermanentWidget(1, notice);
    }
    connectParts();
    setStep(Step::Welcome);
}

MainWindow::~MainWindow() {
    // The parts refer to the workbench, which as a member would go before them.
    for (QObject* source :
         std::initializer_list<QObject*>{&bench_.document, &bench_.document.history(), &bench_.checker, &bench_.runner,
                                         &bench_.investigator, &bench_.viewer, &bench_.navigator}) {
        source->blockSignals(true);
    }
    histories_.blockSignals(true);
    hide();
    qDeleteAll(findChildren<QDockWidget*>());
    delete pages_;
}

void MainWindow::buildProbeBar() {
    probeBar_ = new QToolBar(tr("Probes"));
    probeBar_->setObjectName("probe_bar");
    probe_ =
        newSwitch(this, {"probe", tr("Place Probes"), tr("Click in the flow to track a cell"), {}, "8,1 8,15|1,8 15,8"},
                  false, [this](bool on) {
                      source_->setChecked(source_->isChecked() && !on);
                      resetTool();
                  });
    source_ = newSwitch(this,
                        {"place_source",
                         tr("Place Sources"),
                         tr("Click or drag where gas is added or lit"),
                         {},
                         "8,8 8,1|8,8 14,12|8,8 2,12"},
                        false, [this](bool on) {
                            probe_->setChecked(probe_->isChecked() && !on);
                            resetTool();
                        });
    probeBar_->addActions({probe_, source_});
}

void MainWindow::buildEditMenu() {
    histories_.addStack(&bench_.document.history());
    QAction* undo = histories_.createUndoAction(this);
    QAction* redo = histories_.createRedoAction(this);
    undo->setObjectName("undo");
    redo->setObjectName("redo");
    undo->setShortcuts(QKeySequence::Undo);
    redo->setShortcuts({QKeySequence(Qt::CTRL | Qt::SHIFT | Qt::Key_Z), QKeySequence(Qt::CTRL | Qt::Key_Y)});
    undo->setIcon(strokeIcon("6,2 2,6 6,10|2,6 10,6 12.5,7 14,9.5 12.5,12 10,13 7,13"));
    redo->setIcon(strokeIcon("10,2 14,6 10,10|14,6 6,6 3.5,7 2,9.5 3.5,12 6,13 9,13"));
    menuBar()->addMenu(tr("&Edit"))->addActions({undo, redo});
}

void MainWindow::buildStepBar(QMenu& viewMenu) {
    QToolBar* bar = addToolBar(tr("Steps"));
    bar->setObjectName("step_bar");
    for (const char* name : {"open", "save", "undo", "redo"}) {
        bar->addAction(findChild<QAction*>(name));
        bar->actions().back()->setPriority(QAction::LowPriority);
    }
    bar->addSeparator();
    auto* group = new QActionGroup(this);
    const std::array names{"welcome_step", "geometry_step", "grid_step",   "physics_step",
                           "run_step",     "results_step",  "studies_step"};
    const std::array titles{tr("Welcome"), tr("Geometry"), tr("Grid"),   tr("Physics"),
                            tr("Run"),     tr("Results"),  tr("Studies")};
    for (int index = 0; index < std::ssize(names); ++index) {
        const QKeySequence keys(Qt::ALT | static_cast<Qt::Key>(Qt::Key_0 + index));
        steps_.append(group->addAction(newAction(this, {names[index], titles[index], titles[index], keys},
                                                 [this, index] { setStep(static_cast<Step>(index)); })));
        steps_.back()->setCheckable(true);
        steps_.back()->setIconText(index == 0 ? titles[index] : QString("%1 %2").arg(index).arg(titles[index]));
    }
    steps_.front()->setIcon(strokeIcon("2,8 8,2 14,8|4,7 4,14 12,14 12,7"));
    bar->addActions(steps_);
    viewMenu.addActions(steps_);
    viewMenu.addSeparator();
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(gap);
    solve_ = new SolveMenu(bench_, *bar, this);
    menuBar()->addMenu(solve_);
    connect(solve_, &SolveMenu::stepWanted, this, &MainWindow::setStep);
    connect(solve_, &SolveMenu::dockWanted, this, [this](const char* name) { docks_->bringUp(name); });
}

void MainWindow::buildCascadePage(QMenu& viewMenu) {
    cascade_ = new CascadeView(bench_);
    pages_->addWidget(cascade_);
    histories_.addStack(&cascade_->history());
    const ActionLook look{"cascade_view", tr("&Cascade"), tr("The plots of a blade row, in place of the flow"),
                          Qt::Key_F9, "2,7 7,3 14,2|2,11 7,7 14,6|2,15 7,11 14,10"};
    const auto offer = [this] {
        cascadeShown_->isChecked() || (bench_.runner.result() && bench_.runner.result()->row)
            ? pictureBar_->insertAction(pictureBar_->findChild<QAction*>("field"), cascadeShown_)
            : pictureBar_->removeAction(cascadeShown_);
    };
    cascadeShown_ = newSwitch(this, look, false, [this, offer](bool on) {
        setStep(on ? Step::Results : step_);
        offer();
        showPage();
        pages_->currentWidget()->setFocus();
    });
    viewMenu.addAction(cascadeShown_);
    connect(&bench_.runner, &Runner::resultChanged, this, offer);
    connect(cascade_, &CascadeView::wanted, this, [this] { cascadeShown_->setChecked(true); });
    files_->insertAction(
        files_->findChild<QAction*>("reload"),
        newAction(this, {"open_aeroel", tr("Open A&EROEL File…"), {}}, [this] { cascade_->open({}); }));
}

void MainWindow::buildResultParts(QMenu& viewMenu) {
    auto* chartView = new ChartView;
    const auto* exports = new ExportActions(bench_, *this, *view_, *chartView);
    auto* chart = new ChartPanel(bench_, *chartView, exports->ofChart());
    files_->addExports(exports->ofFlow());
    pictureBar_ = new PictureBar(bench_, *view_, viewMenu);
    buildCascadePage(viewMenu);
    cell_ = new CellPanel(bench_.viewer);
    docks_ = new Docks(bench_, *this, chart, cell_, solve_->seriesActions());
    connect(pictureBar_, &PictureBar::cutAdded, chart, [this, chart](const std::string& name) {
        chart->showQuickly(TraceKind::Cut, name, fieldOf(bench_.document.project().view));
    });
    connect(view_, &FlowView::cellClicked, this, [this](std::size_t pane, int cell) {
        docks_->bringUp("cell_dock");
        cell_->choose(pane, cell);
    });
    connect(cell_, &CellPanel::chosen, view_, &FlowView::markCell);
    connect(cell_, &CellPanel::wanted, this, &MainWindow::zoomToCell);
    connect(files_, &FileMenu::resultOpened, this, [this] { setStep(Step::Results); });
    connect(files_, &FileMenu::aeroelChosen, cascade_, &CascadeView::open);
    connect(files_, &FileMenu::imported, this, [this](const QString& advice) {
        // Lines that are added may lie outside the view.
        if (step_ == Step::Welcome || !advice.isEmpty()) {
            setStep(Step::Geometry);
            fit();
        }
        statusBar()->showMessage(advice, 20'000);
    });
    connect(&bench_.viewer, &Viewer::presented, this, &MainWindow::showPage);
    connect(&bench_.viewer, &Viewer::done, this,
            [this](const QString& message) { statusBar()->showMessage(message, 10'000); });
}

void MainWindow::buildViewMenu(QMenu& menu) {
    numbers_ =
        newSwitch(this, {"numbers", tr("&Names and Numbers"), {}, Qt::Key_N}, false, [this](bool) { updateCanvas(); });
    QAction* fit = newAction(this,
                             {"fit", tr("&Fit"), tr("Fit the drawing to the window"), Qt::CTRL | Qt::Key_0,
                              "2,6 2,2 6,2|10,2 14,2 14,6|14,10 14,14 10,14|6,14 2,14 2,10"},
                             [this] { this->fit(); });
    menu.addActions({numbers_, fit});
    sketchBar_->addAction(fit);
    pictureBar_->addAction(fit);
    menu.addSeparator();
    menu.addMenu(tr("&Panels"))->addActions(docks_->switches());
    menu.addAction(newAction(this, {"reset_layout", tr("Reset &Layout"), {}}, [this] {
        QSettings().remove("layout");
        docks_->arrange(step_);
    }));
    menu.addAction(
        newSwitch(this, {"dark", tr("&Dark Colours"), {}}, QSettings().value("dark").toBool(), [](bool dark) {
            QSettings().setValue("dark", dark);
            applyTheme(dark);
        }));
    menu.addMenu(newLanguageMenu(this, [this] {
        if (close()) {
            const Source& source = bench_.document.source();
            QSettings().sync();
            QProcess::startDetached(QCoreApplication::applicationFilePath(),
                                    source.isFile() ? QStringList{"--", source.path} : QStringList());
        }
    }));
}

void MainWindow::buildStatusBar() {
    hint_ = new QLabel;
    status_ = new QLabel;
    auto* pointer = new QLabel;
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    status_->setObjectName("status");
    status_->setTextFormat(Qt::PlainText);
    progress_ = new QProgressBar;
    progress_->setFixedSize(140, 16);
    statusBar()->addWidget(hint_, 1);
    for (QWidget* part : std::initializer_list<QWidget*>{pointer, status_, progress_, newUnitBox(bench_.document)}) {
        statusBar()->addPermanentWidget(part);
    }
    connect(&bench_.navigator, &Navigator::pointerMoved, pointer, [this, pointer](double x, double y) {
        const ShownUnit unit = shownUnit("m", bench_.document.units());
        pointer->setText(QString::fromStdString(plainNumber(unit.of(x), 4) + "; " + plainNumber(unit.of(y), 4) + ' ' +
                                                unit.name + ' '));
    });
    connect(&bench_.document, &Document::changed, pointer, &QLabel::clear);
    connect(canvas_, &Canvas::toolChanged, hint_, [this](const QString& hint) {
        hint_->setText(hint);
        hint_->setToolTip(hint.toHtmlEscaped());
    });
    connect(&bench_.document, &Document::refused, this,
            [this](const QString& message) { statusBar()->showMessage(message, 10'000); });
    connect(&bench_.document, &Document::changed, statusBar(), &QStatusBar::clearMessage);
    connect(canvas_, &Canvas::toolChanged, statusBar(), &QStatusBar::clearMessage);
    const auto advance = [this](double share, const QString& line) {
        progress_->setValue(static_cast<int>(100 * share));
        status_->setText(line);
    };
    connect(&bench_.runner, &Runner::advanced, this, advance);
    connect(&bench_.investigator, &Investigator::advanced, this, advance);
}

void MainWindow::connectParts() {
    Document& document = bench_.document;
    Runner& runner = bench_.runner;
    connect(welcome_, &WelcomePage::sourceChosen, files_, &FileMenu::open);
    connect(welcome_, &WelcomePage::projectMade, files_, &FileMenu::start);
    connect(welcome_, &WelcomePage::fileRead, &bench_.document, &Document::noteInput);
    connect(&document, &Document::loaded, this, [this] {
        setStep(Step::Geometry);
        bench_.navigator.fit(hasDrawing(bench_.document.project()) ? interestOf(bench_.document.project())
                                                                   : Bounds{{0, -0.1}, {0.7, 0.25}});
    });
    connect(&document, &Document::caseChanged, this, [this] {
        if (step_ == Step::Physics) {
            docks_->followCase();
        }
    });
    connect(&document, &Document::selectionChanged, this, [this] {
        const Selection& selection = bench_.document.selection();
        if (step_ == Step::Physics && !(selection.link.empty() && selection.sides.empty())) {
            docks_->bringUp("boundaries_dock");
        }
    });
    connect(&runner, &Runner::message, this, [this] {
        if (step_ == Step::Run) {
            docks_->bringUp("outcome_dock");
        }
    });
    connect(&document, &Document::changed, this, &MainWindow::updateState);
    connect(&document.history(), &QUndoStack::cleanChanged, this, &MainWindow::updateState);
    connect(&bench_.checker, &Checker::checked, this, &MainWindow::updateState);
    connect(&runner, &Runner::stateChanged, this, &MainWindow::updateState);
    connect(&bench_.investigator, &Investigator::stateChanged, this, &MainWindow::updateState);
    if (auto* scene = dynamic_cast<VtkWidget*>(view_->findChild<QOpenGLWidget*>())) {
        connect(&runner, &Runner::stateChanged, scene,
                [scene, &runner] { scene->setHurried(runner.running() && !runner.paused()); });
    }
    connect(&runner, &Runner::started, this, [this] {
        setStep(Step::Run);
        if (std::exchange(showsFault_, false)) {
            view_->markCell(0, -1);
            fit();
        }
    });
    connect(&runner, &Runner::resultChanged, this, [this](bool fresh) {
        const std::shared_ptr<const Result>& result = bench_.runner.result();
        if (const std::optional<int> cell = fresh ? result->summary.faultyCell : std::nullopt) {
            zoomToCell(*result->snapshot->mesh, *cell);
            view_->markCell(0, *cell);
            showsFault_ = true;
        } else if (fresh && step_ == Step::Run && bench_.runner.queue().empty() &&
                   result->summary.status != Status::Stopped && result->summary.status != Status::Diverged) {
            setStep(Step::Results);
        }
        if (fresh && (step_ == Step::Run || step_ == Step::Results)) {
            docks_->bringUp("outcome_dock");
        }
    });
    connect(sketchBar_, &SketchBar::used, this, [this] { setStep(Step::Geometry); });
    connect(canvas_, &Canvas::toolDropped, this, [this] {
        probe_->setChecked(false);
        source_->setChecked(false);
        resetTool();
    });
    connect(docks_, &Docks::stepWanted, this, &MainWindow::setStep);
    connect(docks_, &Docks::selectionWanted, this, &MainWindow::zoomToSelection);
    connect(&docks_->quality(), &QualityPanel::colouringChanged, this, &MainWindow::updateCanvas);
    connect(&docks_->quality(), &QualityPanel::cellWanted, this,
            [this](int cell) { zoomToCell(*bench_.checker.latest().mesh, cell); });
}

void MainWindow::open(const Source& source) {
    files_->open(source);
}

void MainWindow::offerRecovery() {
    files_->offerRecovery();
}

void MainWindow::rememberLayout() {
    if (arranged_ && isVisible()) {
        docks_->putFormBack();
        QSettings().setValue(layoutKey(step_), saveState(layoutVersion));
    }
}

void MainWindow::setStep(Step step) {
    if (step == step_ && arranged_) {
        return;
    }
    finishTyping();
    rememberLayout();
    step_ = step;
    if (step != Step::Grid) {
        bench_.document.setGrid(-1);
    }
    arranged_ = true;
    steps_[static_cast<int>(step)]->setChecked(true);
    if (!restoreState(QSettings().value(layoutKey(step)).toByteArray(), layoutVersion)) {
        docks_->arrange(step);
    }
    if (step == Step::Physics) {
        docks_->followCase();
    }
    if (step != Step::Results) {
        cascadeShown_->setChecked(false);
    }
    if (step < Step::Results && !bench_.runner.inspected().empty()) {
        bench_.runner.inspect({});
    }
    sketchBar_->setVisible(step == Step::Geometry);
    probeBar_->setVisible(step == Step::Physics);
    pictureBar_->setVisible(step >= Step::Run);
    showPage();
    updateCanvas();
    pages_->currentWidget()->setFocus();
    if (bench_.navigator.fitted() && hasDrawing(bench_.document.project())) {
        fit();
    }
    probe_->setChecked(false);
    source_->setChecked(false);
    // A drawing tool that led here, by its key, stays in hand.
    if (step != Step::Geometry || sender() != sketchBar_) {
        resetTool();
    }
    updateState();
}

void MainWindow::showPage() {
    pages_->setCurrentWidget(step_ == Step::Welcome                            ? static_cast<QWidget*>(welcome_)
                             : cascadeShown_->isChecked()                      ? cascade_
                             : step_ >= Step::Run && bench_.viewer.hasResult() ? flowPage_
                                                                               : canvas_);
    histories_.setActiveStack(cascadeShown_->isChecked() ? &cascade_->history() : &bench_.document.history());
}

void MainWindow::fit() {
    pages_->currentWidget() == flowPage_ ? bench_.navigator.fit(bench_.viewer.shown().illustrator->interest())
                                         : canvas_->showAll();
}

void MainWindow::resetTool() {
    if (step_ == Step::Geometry) {
        sketchBar_->reset();
    } else if (step_ == Step::Grid) {
        const Project& project = bench_.document.project();
        const int grid = bench_.document.gridIndex();
        const bool zoned = grid >= 0 && meshingOf(project, project.grids[grid]) == Meshing::Outlines;
        canvas_->setTool(zoned ? makeZoneTool(*canvas_) : makeRibbonTool(*canvas_));
    } else {
        canvas_->setTool(probe_->isChecked()      ? makeProbeTool(*canvas_)
                         : source_->isChecked()   ? makeSourceTool(*canvas_, [this] { docks_->showLastSource(); })
                         : step_ == Step::Physics ? makeBoundaryTool(*canvas_)
                                                  : std::make_unique<Tool>(*canvas_));
    }
}

void MainWindow::updateCanvas() {
    canvas_->setLayers({step_ == Step::Geometry, step_ <= Step::Grid, numbers_->isChecked(), step_ >= Step::Physics});
    canvas_->setColouring(step_ == Step::Grid ? docks_->quality().colouring() : std::nullopt);
}

void MainWindow::markSteps() {
    const Runner& runner = bench_.runner;
    const Checked& checked = bench_.checker.latest();
    const bool reached = runner.result() && (!runner.inspected().empty() || !runner.stale()) &&
                         runner.result()->summary.status != Status::Diverged;
    const bool studied = std::ranges::any_of(
        seriesKinds, [&](SeriesKind kind) { return bench_.investigator.findingsOf(kind) != nullptr; });
    const std::array done{true,    checked.drawn, checked.mesh != nullptr, checked.prepared.has_value(), reached,
                          reached, studied};
    const auto next = std::ranges::find(done, false) - done.begin();
    for (int index = 1; index < steps_.size(); ++index) {
        const char* shape = index < next ? "3,9 7,13 13,3" : index == next ? "2,8 13,8|9,4 13,8 9,12" : "7,8 9,8";
        if (steps_[index]->data() != shape) {
            steps_[index]->setData(shape);
            steps_[index]->setIcon(strokeIcon(shape, index < next    ? QColor(30, 160, 70)
                                                     : index == next ? QColor(235, 130, 0)
                                                                     : QColor()));
        }
    }
}

QString MainWindow::outcome() const {
    const Runner& runner = bench_.runner;
    const QString shown = QString::fromStdString(runner.inspected().filename().string());
    return !runner.subtracted().empty()
               ? tr("Showing %1 less %2.").arg(shown, QString::fromStdString(runner.subtracted().filename().string()))
           : !shown.isEmpty() ? tr("Showing %1.").arg(shown)
           : runner.stale()   ? tr("The result is stale: its inputs have changed.")
           : runner.result()
               ? tr("Result: %1.").arg(translated(Text(statusWord(runner.result()->summary.status).c_str())))
           : bench_.checker.latest().prepared ? tr("Ready to run.")
                                              : QString();
}

void MainWindow::updateState() {
    const Document& document = bench_.document;
    const Runner& runner = bench_.runner;
    const Checked& checked = bench_.checker.latest();
    const QString file = document.source().isFile() ? QFileInfo(document.source().path).fileName()
                                                    : QString::fromStdString(document.project().title);
    setWindowTitle((file.isEmpty() ? tr("Untitled") : file) + "[*] – Floret");
    setWindowModified(document.modified());
    markSteps();

    const bool working = runner.running() || bench_.investigator.running();
    solve_->updateState();
    progress_->setVisible(working);
    if (!working) {
        progress_->setValue(0);
        status_->setText((checked.mesh ? tr("%1 cells. ").arg(checked.mesh->cellCount()) : QString()) + outcome());
    }
}

void MainWindow::zoomToCell(const Mesh& mesh, int cell) {
    const CellIndex index = mesh.indexOf(cell);
    const std::array<Point, 4> corners = mesh.blocks[index.block].corners(index.i, index.j);
    const Point centre = mesh.shapeOf(index).centre;
    const Point margin = 6 * distance(corners[0], corners[2]) * Point{1, 1};
    bench_.navigator.lookAt({centre - margin, centre + margin});
    canvas_->mark(centre);
}

void MainWindow::zoomToSelection() {
    const Project& project = bench_.document.project();
    const Selection& selection = bench_.document.selection();
    Pieces pieces(selection.lines.begin(), selection.lines.end());
    if (const Area* area = named(project.areas, selection.area)) {
        for (const Pieces* side : {&area->left, &area->top, &area->right, &area->bottom}) {
            pieces.insert(pieces.end(), side->begin(), side->end());
        }
    }
    Bounds bounds;
    for (const Stretch& stretch : stretchesOf(project.lines, pieces)) {
        std::ranges::for_each(SketchView(project.lines).polyline(stretch), [&](Point point) { bounds.include(point); });
    }
    if (bounds.low.x <= bounds.high.x) {
        bench_.navigator.fit(bounds);
    }
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(cascade_->mayLeave() && files_->mayLeave());
    rememberLayout();
    QSettings().setValue("geometry", saveGeometry());
}

void MainWindow::resizeEvent(QResizeEvent*) {
    // On a small screen Run must stay in sight.
    const QAction::Priority withText = width() > 1250 ? QAction::NormalPriority : QAction::LowPriority;
    for (const char* name : {"welcome_step", "pause", "resume", "stop"}) {
        findChild<QAction*>(name)->setPriority(withText);
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(event->mimeData()->urls().size() == 1 && event->mimeData()->urls().front().isLocalFile());
}

void MainWindow::dropEvent(QDropEvent* event) {
    // The program that the file is dragged from waits until this returns, and so must not wait for a dialog.
    QMetaObject::invokeMethod(
        this, [this, path = event->mimeData()->urls().front().toLocalFile()] { open({path}); }, Qt::QueuedConnection);
}

} // namespace floret::gui
