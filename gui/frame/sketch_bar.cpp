#include "gui/frame/sketch_bar.h"

#include "core/edit/regions.h"
#include "core/edit/ribbon_edits.h"
#include "gui/figures/colours.h"
#include "gui/figures/translation.h"
#include "gui/panels/entry_form.h"
#include "gui/workbench/actions.h"

#include <QActionGroup>
#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenu>
#include <QRegularExpression>
#include <QToolButton>

namespace floret::gui {

SketchBar::SketchBar(Canvas& canvas, QMenu& menu) : QToolBar(tr("Drawing tools")), canvas_(canvas) {
    setObjectName("sketch_bar");
    addTools(menu);
    menu.addSeparator();
    addChanges(menu);
    addPointBox();
    connect(&menu, &QMenu::triggered, this, &SketchBar::used);
}

void SketchBar::addTools(QMenu& menu) {
    auto* group = new QActionGroup(this);
    const auto tool = [&](const ActionLook& look, const std::function<std::unique_ptr<Tool>()>& make) {
        QAction* action = group->addAction(newAction(this, look, [this, make] {
            canvas_.setTool(make());
            canvas_.setFocus();
        }));
        action->setCheckable(true);
        return action;
    };
    const auto shape = [&](const ActionLook& look, Shape kind) {
        return tool(look, [this, kind] { return makeLineTool(canvas_, kind); });
    };
    const auto link = [&](ActionLook look, std::optional<LinkKind> kind) {
        look.tip = kind ? tr("Click a side to make it this kind of link") : tr("Click a side to take its link away");
        look.colour = colourOf(kind.value_or(LinkKind::Wall), {});
        return tool(look, [this, kind] { return makeLinkTool(canvas_, kind); });
    };
    select_ = tool({"select", tr("Select"), tr("Select and move"), Qt::Key_V, "*4,2 12,9 8,9 5,13"},
                   [this] { return makeSelectTool(canvas_); });
    const QList<QAction*> main{
        select_,
        shape({"polyline", tr("Polyline"), tr("Draw straight lines"), Qt::Key_L, "2,13 6,4 10,11 14,3"},
              Shape::Polyline),
        shape({"spline", tr("Spline"), tr("Draw a smooth curve through points"), Qt::Key_S,
               "1,12 3,6 5,4 7,6 9,10 11,12 13,10 15,4"},
              Shape::Spline),
        shape({"arc", tr("Arc"), tr("Draw an arc through three points"), Qt::Key_C, "2,12 3,8 5,5 8,4 11,5 13,8 14,12"},
              Shape::Arc),
        tool({"rectangle", tr("Rectangle"), tr("Draw a rectangle"), Qt::Key_R, "2,4 14,4 14,12 2,12 2,4"},
             [this] { return makeRectangleTool(canvas_); }),
        tool({"area", tr("Area"), tr("Make a closed region an area"), Qt::Key_A, "*2,5 14,3 13,13 3,12",
              QColor(40, 180, 80)},
             [this] { return makeAreaTool(canvas_); }),
        newAction(this,
                  {"find_areas", tr("Find Areas"), tr("Make every closed region an area"), Qt::Key_F,
                   "*2,3 6,3 6,13 2,13|*10,3 14,3 14,13 10,13", QColor(40, 180, 80)},
                  [this] { findAreas(); }),
        link({"inlet", tr("Inlet"), {}, Qt::Key_I, "3,2 3,14|3,8 14,8|10,4 14,8 10,12"}, LinkKind::Inlet),
        link({"exit", tr("Exit"), {}, Qt::Key_E, "14,2 14,14|2,8 12,8|8,4 12,8 8,12"}, LinkKind::Exit)};
    addActions(main);
    menu.addActions(main);
    QMenu* others = menu.addMenu(tr("Other Link"));
    others->addActions({link({"wall", tr("Wall"), {}, Qt::Key_W}, LinkKind::Wall),
                        link({"free", tr("Free Line"), {}}, LinkKind::Free),
                        link({"symmetry", tr("Symmetry"), {}}, LinkKind::Symmetry),
                        link({"farfield", tr("Far Field"), {}}, LinkKind::Farfield),
                        link({"periodic", tr("Periodic"), {}}, LinkKind::Periodic),
                        link({"no_link", tr("No Link"), {}}, std::nullopt)});
    const auto body = [&](const ActionLook& look, BodyShape kind) {
        return tool(look, [this, kind] { return makeBodyTool(canvas_, kind); });
    };
    QMenu* bodies = menu.addMenu(tr("Body"));
    bodies->addActions(
        {body({"circle_body", tr("Circle"), {}, Qt::Key_O}, BodyShape::Circle),
         body({"rectangle_body", tr("Rectangle"), {}}, BodyShape::Rectangle),
         body({"airfoil_body", tr("Airfoil"), {}}, BodyShape::Airfoil),
         tool({"filling", tr("Gas or Solid"), {}, Qt::Key_G}, [this] { return makeFillingTool(canvas_); })});
    menu.addAction(tool({"zone", tr("Finer Zone"), {}, Qt::Key_Z}, [this] { return makeZoneTool(canvas_); }));
    for (const QMenu* list : {others, bodies}) {
        addAction(list->menuAction());
        qobject_cast<QToolButton*>(widgetForAction(list->menuAction()))->setPopupMode(QToolButton::InstantPopup);
    }
    select_->setChecked(true);
}

void SketchBar::addChanges(QMenu& menu) {
    const auto shift = [this](const QString& title, bool copy) {
        std::optional<Point> by = Point();
        transformSelection(title, {{{"by", "By", "m"}, &by, {}}}, copy,
                           [&](Point point) { return point + by.value_or(Point()); });
    };
    const auto mirror = [this] {
        std::optional<Point> from = Point();
        std::optional<Point> to = Point{1, 0};
        transformSelection(tr("Mirror"), {{{"from", "In the line from", "m"}, &from, {}}, {{"to", "To", "m"}, &to, {}}},
                           true, [&](Point point) {
                               if (from == to) {
                                   throw Failure({}, {"The two points coincide."}, {"Give two points on the mirror."});
                               }
                               const Point normal =
                                   unit(inwardOf(Bottom, to.value_or(Point()) - from.value_or(Point())));
                               return point - 2 * dot(point - from.value_or(Point()), normal) * normal;
                           });
    };
    const auto scale = [this] {
        Number factor = 1;
        std::optional<Point> about = Point();
        transformSelection(
            tr("Scale"), {{{"factor", "Factor", "", positive}, &factor, {}}, {{"about", "About", "m"}, &about, {}}},
            false, [&](Point point) { return between(about.value_or(Point()), point, factor.value_or(1)); });
    };
    const auto selectAll = [this] {
        const std::vector<std::string> names = namesOf(canvas_.document().project().lines);
        canvas_.document().select({{names.begin(), names.end()}, {}, {}, {}});
    };
    menu.addActions(
        {newAction(this, {"select_all", tr("Select All"), {}, QKeySequence::SelectAll}, selectAll),
         newAction(this, {"paste", tr("Paste Points as a Line"), {}, QKeySequence::Paste}, [this] { pastePoints(); }),
         newAction(this, {"move", tr("Move…"), {}, Qt::Key_M}, [shift] { shift(tr("Move"), false); }),
         newAction(this, {"copy", tr("Copy…"), {}, Qt::CTRL | Qt::Key_D}, [shift] { shift(tr("Copy"), true); }),
         newAction(this, {"mirror", tr("Mirror…"), {}}, mirror), newAction(this, {"scale", tr("Scale…"), {}}, scale),
         newAction(this, {"split", tr("Split at Point"), {}, Qt::Key_X}, [this] { split(); })});
    menu.addSeparator();
    menu.addAction(
        newSwitch(this, {"snap", tr("Snap to Paper"), {}}, true, [this](bool on) { canvas_.setSnapToPaper(on); }));
}

void SketchBar::addPointBox() {
    auto* box = new QLineEdit;
    box->setObjectName("point");
    box->setAccessibleName(tr("Point"));
    box->setPlaceholderText(tr("Point: x; y"));
    box->setToolTip(tr("Type a point, such as 0.2; 30 mm, and press Enter. Enter alone ends a line. (P)"));
    box->setFixedWidth(150);
    addSeparator();
    addWidget(box);
    canvas_.addAction(newAction(this, {"type_point", {}, {}, Qt::Key_P}, [box] { box->setFocus(); }));
    connect(box, &QLineEdit::returnPressed, this, [this, box] {
        try {
            std::optional<Point> point;
            Entry{{"point", "", "m"}, &point, {}}.assign(box->text().toStdString());
            if (point) {
                canvas_.tool().type(*point);
            } else {
                canvas_.tool().key(QKeyEvent(QEvent::KeyPress, Qt::Key_Return, Qt::NoModifier));
            }
            box->clear();
            canvas_.update();
        } catch (const Failure& failure) {
            emit canvas_.document().refused(messageOf(failure));
        }
    });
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
        Entry{{"points", "", "m"}, &points, {}}.assign(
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

void SketchBar::transformSelection(const QString& title, std::vector<Entry> entries, bool copyByDefault,
                                   const Transform& transform) {
    Document& document = canvas_.document();
    Selection selection = document.selection();
    if (selection.lines.empty()) {
        emit document.refused(tr("Select some lines first."));
        return;
    }
    bool copy = copyByDefault;
    entries.push_back({{"copy", "Keep the original"}, &copy, {}});
    askFor(this, title, entries, [&] {
        transform({}); // Faulty values keep the dialog open.
        document.edit(title, [&](Project& project) {
            if (copy) {
                selection.lines = copyLines(project, selection.lines, transform);
            } else {
                moveCorners(project, pointsOf(project, selection.lines), transform);
            }
        });
        document.select({selection.lines, {}, {}, {}});
    });
}

} // namespace floret::gui
