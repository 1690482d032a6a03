#include "gui/frame/sketch_bar.h"

#include "core/edit/entry.h"
#include "core/edit/regions.h"
#include "core/edit/ribbon_edits.h"
#include "gui/figures/colours.h"
#include "gui/figures/translation.h"
#include "gui/frame/point_box.h"
#include "gui/frame/transform_actions.h"

#include <QActionGroup>
#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QKeyEvent>
#include <QMenu>
#include <QRegularExpression>
#include <QToolButton>

namespace floret::gui {

SketchBar::SketchBar(Canvas& canvas, QMenu& menu)
    : QToolBar(tr("Drawing tools")), canvas_(canvas), tools_(new QActionGroup(this)) {
    setObjectName("sketch_bar");
    addShapeTools(menu);
    addWidget(newPointBox(canvas));
    addCuttingTools(menu);
    addDimensionTools(menu);
    addLinkTools(menu);
    addRegionTools(menu);
    addEdits(menu);
    select_->setChecked(true);
    connect(&menu, &QMenu::triggered, this, &SketchBar::used);
    connect(&canvas, &Canvas::menuWanted, this, &SketchBar::showContextMenu);
}

QAction* SketchBar::newTool(const ActionLook& look, const std::function<std::unique_ptr<Tool>()>& make) {
    QAction* action = tools_->addAction(newAction(this, look, [this, make] {
        canvas_.setTool(make());
        canvas_.setFocus();
    }));
    action->setCheckable(true);
    return action;
}

void SketchBar::addIcons(QMenu& menu, const QList<QAction*>& actions) {
    std::ranges::for_each(actions, [](QAction* action) { action->setPriority(QAction::LowPriority); });
    addActions(actions);
    menu.addActions(actions);
}

void SketchBar::addMenuButton(QMenu& list) {
    addAction(list.menuAction());
    qobject_cast<QToolButton*>(widgetForAction(list.menuAction()))->setPopupMode(QToolButton::InstantPopup);
}

void SketchBar::addShapeTools(QMenu& menu) {
    const auto shape = [&](const ActionLook& look, Shape kind) {
        return newTool(look, [this, kind] { return makeLineTool(canvas_, kind); });
    };
    select_ = newTool({"select", tr("Select"), tr("Select and move"), Qt::Key_V, "*4,2 12,9 8,9 5,13"},
                      [this] { return makeSelectTool(canvas_); });
    addIcons(menu,
             {select_,
              shape({"polyline", tr("Polyline"), tr("Draw straight lines"), Qt::Key_L, "2,13 6,4 10,11 14,3"},
                    Shape::Polyline),
              newTool({"rectangle", tr("Rectangle"), tr("Draw a rectangle"), Qt::Key_R, "2,4 14,4 14,12 2,12 2,4"},
                      [this] { return makeRectangleTool(canvas_); }),
              newTool({"circle", tr("Circle"), tr("Draw a circle"), Qt::SHIFT | Qt::Key_O,
                       "8,2 11,2.8 13.2,5 14,8 13.2,11 11,13.2 8,14 5,13.2 2.8,11 2,8 2.8,5 5,2.8 8,2"},
                      [this] { return makeCircleTool(canvas_); }),
              shape({"arc", tr("Arc"), tr("Draw an arc through three points"), Qt::Key_C,
                     "2,12 3,8 5,5 8,4 11,5 13,8 14,12"},
                    Shape::Arc),
              newTool({"tangent_arc", tr("Tangent Arc"), tr("Carry a line on with a tangent arc"),
                       Qt::SHIFT | Qt::Key_C, "1,13 8,13 11,12 13,10 14,7 13,4 11,2|8,11 8,15"},
                      [this] { return makeTangentArcTool(canvas_); }),
              newTool({"radius_arc",
                       tr("Arc by Radius"),
                       tr("Draw an arc of a given radius"),
                       {},
                       "2,3 6,3.5 10,6 12.5,10 13,14|3,13 9.5,6.5"},
                      [this] { return makeRadiusArcTool(canvas_); }),
              shape({"spline", tr("Spline"), tr("Draw a smooth curve through points"), Qt::Key_S,
                     "1,12 3,6 5,4 7,6 9,10 11,12 13,10 15,4"},
                    Shape::Spline)});
}

void SketchBar::addCuttingTools(QMenu& menu) {
    addSeparator();
    menu.addSeparator();
    addIcons(menu, {newTool({"fillet", tr("Fillet"), tr("Fillet: round a corner"), Qt::SHIFT | Qt::Key_F,
                             "3,14 3,9 3.8,6 6,3.8 9,3 14,3"},
                            [this] { return makeCornerTool(canvas_, CornerCut::Fillet); }),
                    newTool({"chamfer", tr("Chamfer"), tr("Chamfer: cut a corner off"), {}, "3,14 3,8 8,3 14,3"},
                            [this] { return makeCornerTool(canvas_, CornerCut::Chamfer); }),
                    newTool({"trim", tr("Trim"), tr("Trim a line back to the next"), Qt::Key_T,
                             "7,2 7,14|1,8 7,8|10,6 14,10|14,6 10,10"},
                            [this] { return makeTrimTool(canvas_); }),
                    newTool({"extend", tr("Extend"), tr("Extend a line to the next"), Qt::SHIFT | Qt::Key_T,
                             "14,2 14,14|1,8 5,8|7,8 8,8|10,8 11,8"},
                            [this] { return makeExtendTool(canvas_); })});
    QMenu* changes = menu.addMenu(tr("Transform"));
    ofLines_ = newTransformActions(canvas_.document(), this);
    changes->addActions(ofLines_);
    addMenuButton(*changes);
}

void SketchBar::addDimensionTools(QMenu& menu) {
    const auto dimension = [&](ActionLook look, DimensionKind kind) {
        look.colour = DrawingPainter::measuring();
        return newTool(look, [this, kind] { return makeDimensionTool(canvas_, kind); });
    };
    addSeparator();
    menu.addSeparator();
    addIcons(
        menu,
        {dimension({"dimension", tr("Dimension"), tr("Dimension: set a length, a distance or a radius"), Qt::Key_D,
                    "3,13 13,3|3,9 3,13 7,13|9,3 13,3 13,7"},
                   DimensionKind::Length),
         dimension(
             {"dimension_x", tr("Distance Along x"), tr("Set a distance along x"), {}, "2,4 2,12|14,4 14,12|2,8 14,8"},
             DimensionKind::AlongX),
         dimension(
             {"dimension_y", tr("Distance Along y"), tr("Set a distance along y"), {}, "4,2 12,2|4,14 12,14|8,2 8,14"},
             DimensionKind::AlongY),
         dimension({"dimension_angle", tr("Angle"), tr("Set an angle"), {}, "14,13 2,13 11,3|10,13 9.5,10 7.5,7.5"},
                   DimensionKind::Angle),
         newTool({"measure",
                  tr("Measure"),
                  tr("Measure between two points"),
                  {},
                  "1,5 15,5 15,11 1,11 1,5|4.5,5 4.5,8|8,5 8,8|11.5,5 11.5,8"},
                 [this] { return makeMeasureTool(canvas_); })});
    findChild<QAction*>("dimension")->setPriority(QAction::NormalPriority);
}

void SketchBar::addLinkTools(QMenu& menu) {
    const auto link = [&](ActionLook look, std::optional<LinkKind> kind) {
        look.tip = kind ? tr("Click a side to make it this kind of link") : tr("Click a side to take its link away");
        look.colour = colourOf(kind.value_or(LinkKind::Wall), {});
        return newTool(look, [this, kind] { return makeLinkTool(canvas_, kind); });
    };
    const QList<QAction*> openings{
        link({"inlet", tr("Inlet"), {}, Qt::Key_I, "3,2 3,14|3,8 14,8|10,4 14,8 10,12"}, LinkKind::Inlet),
        link({"exit", tr("Exit"), {}, Qt::Key_E, "14,2 14,14|2,8 12,8|8,4 12,8 8,12"}, LinkKind::Exit)};
    addSeparator();
    menu.addSeparator();
    addActions(openings);
    menu.addActions(openings);
    QMenu* others = menu.addMenu(tr("Other Link"));
    others->addActions({link({"wall", tr("Wall"), {}, Qt::Key_W}, LinkKind::Wall),
                        link({"free", tr("Free Line"), {}}, LinkKind::Free),
                        link({"symmetry", tr("Symmetry"), {}}, LinkKind::Symmetry),
                        link({"farfield", tr("Far Field"), {}}, LinkKind::Farfield),
                        link({"periodic", tr("Periodic"), {}}, LinkKind::Periodic),
                        link({"no_link", tr("No Link"), {}}, std::nullopt)});
    addMenuButton(*others);
}

void SketchBar::addRegionTools(QMenu& menu) {
    const auto body = [&](const ActionLook& look, BodyShape kind) {
        return newTool(look, [this, kind] { return makeBodyTool(canvas_, kind); });
    };
    QMenu* bodies = menu.addMenu(tr("Body"));
    bodies->addActions(
        {body({"circle_body", tr("Circle"), {}, Qt::Key_O}, BodyShape::Circle),
         body({"rectangle_body", tr("Rectangle"), {}}, BodyShape::Rectangle),
         body({"airfoil_body", tr("Airfoil"), {}}, BodyShape::Airfoil),
         newTool({"filling", tr("Gas or Solid"), {}, Qt::Key_G}, [this] { return makeFillingTool(canvas_); })});
    addMenuButton(*bodies);
    const QColor green(40, 180, 80);
    addIcons(menu, {newTool({"area", tr("Area"), tr("Make a closed region an area"), Qt::Key_A, "*2,5 14,3 13,13 3,12",
                             green},
                            [this] { return makeAreaTool(canvas_); }),
                    newAction(this,
                              {"find_areas", tr("Find Areas"), tr("Make every closed region an area"), Qt::Key_F,
                               "*2,3 6,3 6,13 2,13|*10,3 14,3 14,13 10,13", green},
                              [this] { findAreas(); })});
    menu.addAction(newTool({"zone", tr("Finer Zone"), {}, Qt::Key_Z}, [this] { return makeZoneTool(canvas_); }));
    QMenu* tracing = menu.addMenu(tr("Picture to Trace"));
    tracing->addActions(
        {newAction(this, {"trace", tr("Choose…"), {}}, [this] { chooseTracing(); }),
         newTool({"scale_tracing", tr("Scale by Two Points"), {}}, [this] { return makeTracingTool(canvas_); }),
         newAction(this, {"remove_tracing", tr("Remove"), {}}, [this] {
             canvas_.document().edit(tr("Picture to Trace"), [](Project& project) { project.tracing = {}; });
         })});
}

void SketchBar::addEdits(QMenu& menu) {
    const auto selectAll = [this] {
        const std::vector<std::string> names = namesOf(canvas_.document().project().lines);
        canvas_.document().select({{names.begin(), names.end()}, {}, {}, {}});
    };
    menu.addSeparator();
    menu.addActions(
        {newAction(this, {"select_all", tr("Select All"), {}, QKeySequence::SelectAll}, selectAll),
         newAction(this, {"paste", tr("Paste Points as a Line"), {}, QKeySequence::Paste}, [this] { pastePoints(); }),
         newAction(this, {"split", tr("Split at Point"), {}, Qt::Key_X}, [this] { split(); }),
         newAction(
             this, {"delete", tr("Delete"), {}},
             [this] { makeSelectTool(canvas_)->key(QKeyEvent(QEvent::KeyPress, Qt::Key_Delete, Qt::NoModifier)); }),
         newSwitch(this, {"snap", tr("Snap to Paper"), {}}, true, [this](bool on) { canvas_.setSnapToPaper(on); })});
}

void SketchBar::showContextMenu(QPoint onScreen) {
    const Selection& selection = canvas_.document().selection();
    auto* menu = new QMenu(this);
    const auto add = [&](std::initializer_list<const char*> names) {
        std::ranges::for_each(names, [&](const char* name) { menu->addAction(findChild<QAction*>(name)); });
        menu->addSeparator();
    };
    menu->setObjectName("context_menu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (selection != Selection()) {
        add({"delete"});
    }
    if (selection.point) {
        add({"split", "fillet", "chamfer", "extend", "dimension"});
    } else if (!selection.lines.empty()) {
        add({"dimension", "trim", "inlet", "exit"});
        menu->addActions(ofLines_);
    } else {
        add({"select", "polyline", "rectangle", "circle", "dimension", "measure"});
        add({"select_all", "paste"});
    }
    menu->popup(onScreen);
}

void SketchBar::chooseTracing() {
    const QString path =
        QFileDialog::getOpenFileName(this, tr("Picture to Trace"), {}, tr("Pictures (*.png *.jpg *.jpeg *.bmp)"));
    if (path.isEmpty()) {
        return;
    }
    Document& document = canvas_.document();
    document.noteInput(path);
    const QString trouble = document.edit(tr("Picture to Trace"), [&](Project& project) {
        if (QImage(path).isNull()) {
            throw Failure({}, {"The file holds no picture that can be read."}, {"Save it as PNG or JPEG."});
        }
        // A picture beside the project can move with it.
        const QString relative = QFileInfo(document.source().path).dir().relativeFilePath(path);
        project.tracing = {};
        project.tracing.file =
            (document.source().isFile() && !relative.startsWith("..") ? relative : path).toStdString();
    });
    if (trouble.isEmpty()) {
        canvas_.showAll();
        findChild<QAction*>("scale_tracing")->trigger();
    }
}

void SketchBar::findAreas() {
    canvas_.tool().key(QKeyEvent(QEvent::KeyPress, Qt::Key_Return, Qt::NoModifier));
    canvas_.document().edit(tr("Find areas"), [](Project& project) {
        if (addAllAreas(project) == 0) {
            throw Failure({}, {"No closed region of four or more points is without an area."},
                          {"Close the outline: loose ends are ringed in red."});
        }
        ensureCellSize(project);
    });
    canvas_.document().select({});
}

void SketchBar::pastePoints() {
    Selection selection;
    const Shape shape = findChild<QAction*>("spline")->isChecked() ? Shape::Spline : Shape::Polyline;
    canvas_.document().edit(tr("Paste points"), [&](Project& project) {
        // A spreadsheet's columns usually come with their heading.
        const QString text = QApplication::clipboard()->text().trimmed();
        std::vector<Point> points;
        Entry{{"points", "", "m"}, &points, {}, nullptr, nullptr, project.view.units}.assign(
            (text.left(1).contains(QRegularExpression("\\p{L}")) ? text.section('\n', 1) : text).toStdString());
        if (points.size() < 2) {
            throw Failure({}, {"The clipboard holds no line."}, {"Copy two columns, x and y, of at least two rows."});
        }
        selection.lines = {addLine(project, points, shape)};
    });
    canvas_.document().select(selection);
}

void SketchBar::split() {
    const Selection selection = canvas_.document().selection();
    canvas_.document().edit(tr("Split line"), [&](Project& project) {
        for (int line = 0; line < std::ssize(project.lines); ++line) {
            const std::vector<Point>& points = project.lines[line].points;
            const auto index = std::ranges::find(points, selection.point.value_or(Point{NAN, NAN})) - points.begin();
            if (index > 0 && index + 1 < std::ssize(points)) {
                splitLine(project, line, static_cast<int>(index));
                return;
            }
        }
        throw Failure({}, {"No point inside a line is selected."},
                      {"Click one, or double-click a line to insert one."});
    });
}

} // namespace floret::gui
