#include "core/edit/body_edits.h"
#include "core/edit/references.h"
#include "core/edit/regions.h"
#include "gui/canvas/dimension_marks.h"

#include <QKeyEvent>

namespace floret::gui {
namespace {

class SelectTool : public Tool {
public:
    using Tool::Tool;

    QString hint() const override {
        return Canvas::tr("Click or drag a box to select; drag to move. Click a dimension to change it. The right "
                          "button pans, or opens a menu.");
    }

    void press(Point place, Qt::KeyboardModifiers modifiers) override {
        Document& document = canvas_.document();
        const SketchView sketch = canvas_.sketch();
        start_ = place;
        moving_.clear();
        gesture_ = 0;
        Selection selection;
        if (const auto point = sketch.pointNear(place, canvas_.reach())) {
            selection.point = anchor_ = point->position;
            selection.lines = {sketch.lines()[point->place.line].name};
            moving_ = {anchor_};
        } else if (const auto span = sketch.spanNear(place, canvas_.reach())) {
            const std::string& name = sketch.lines()[span->place.line].name;
            const bool adding = modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
            selection.lines =
                adding || document.selection().lines.contains(name) ? document.selection().lines : LineSet();
            if (!selection.lines.insert(name).second && adding) {
                selection.lines.erase(name);
            }
            anchor_ = sketch.lines()[span->place.line].points[span->place.first];
            moving_ = pointsOf(document.project(), selection.lines);
        } else if (const Dimension* dimension = dimensionAt(canvas_, place)) {
            start_.reset();
            askForDimension(canvas_, *dimension);
        } else if (const std::optional<std::string> body = bodyAt(document.project(), place, canvas_.reach())) {
            selection.body = *body;
        } else {
            selection.area = areaAt(document.project(), place).value_or("");
        }
        document.select(selection);
        before_ = document.project();
    }

    void move(Point place, bool dragging) override {
        if (!dragging || !start_ || (gesture_ == 0 && distance(place, *start_) < canvas_.reach() / 2)) {
            return;
        }
        Document& document = canvas_.document();
        if (gesture_ == 0) {
            gesture_ = document.newGesture();
        }
        if (const Body* body = named(before_.bodies, document.selection().body)) {
            const SketchView paperAlone({});
            document.edit(
                Canvas::tr("Move"),
                [&](Project& project) {
                    project = before_;
                    moveBody(project.bodies[body - before_.bodies.data()],
                             canvas_.roundedToPixels(canvas_.snapped(place - *start_, paperAlone)));
                },
                gesture_);
            return;
        }
        if (moving_.empty()) {
            box_ = Bounds();
            box_->include(*start_);
            box_->include(place);
            return;
        }
        // What moves must not snap to itself.
        std::vector<Line> still = before_.lines;
        std::erase_if(still, [&](const Line& line) {
            return std::ranges::find_first_of(line.points, moving_) != line.points.end();
        });
        const Point target = canvas_.snapped(anchor_ + place - *start_, SketchView(still));
        document.edit(
            Canvas::tr("Move"),
            [&](Project& project) {
                project = before_;
                moveCorners(project, moving_,
                            [&](Point point) { return point == anchor_ ? target : point + (target - anchor_); });
            },
            gesture_);
        if (Selection selection = document.selection(); selection.point) {
            selection.point = target;
            document.select(selection);
        }
    }

    void release(Point) override {
        if (const std::optional<Bounds> box = std::exchange(box_, std::nullopt)) {
            Selection selection;
            for (const Line& line : canvas_.document().project().lines) {
                if (std::ranges::all_of(line.points, [&](Point point) { return box->reaches({point, point}, 0); })) {
                    selection.lines.insert(line.name);
                }
            }
            canvas_.document().select(selection);
        }
        start_.reset();
    }

    void doubleClick(Point place) override {
        const SketchView sketch = canvas_.sketch();
        const auto span = sketch.spanNear(place, canvas_.reach());
        const Point point = canvas_.snapped(place, sketch);
        if (span && !sketch.pointNear(point, canvas_.reach())) {
            canvas_.document().edit(Canvas::tr("Insert point"),
                                    [&](Project& project) { insertPoint(project, span->place, point); });
        }
    }

    std::optional<Point> lastPoint() const override { return canvas_.document().selection().point; }

    /// Typed coordinates move the selected point.
    void type(Point place) override {
        if (Selection selection = canvas_.document().selection(); selection.point) {
            const Point from = std::exchange(*selection.point, place);
            canvas_.document().edit(Canvas::tr("Move"), [&](Project& project) {
                moveCorners(project, {from}, [&](Point) { return place; });
            });
            canvas_.document().select(selection);
        }
    }

    bool key(const QKeyEvent& event) override {
        if (event.key() != Qt::Key_Delete && event.key() != Qt::Key_Backspace) {
            return false;
        }
        const Selection selection = canvas_.document().selection();
        canvas_.document().edit(Canvas::tr("Delete"), [&](Project& project) {
            if (selection.point) {
                while (const auto hit = SketchView(project.lines).pointNear(*selection.point, canvas_.reach() / 1000)) {
                    removePoint(project, hit->place.line, hit->place.first);
                }
            } else {
                removeLines(project, selection.lines);
                removeBody(project, selection.body);
                std::erase_if(project.areas, [&](const Area& area) { return area.name == selection.area; });
                std::erase_if(project.links, [&](const Link& link) { return link.name == selection.link; });
                dropOrphans(project);
            }
        });
        canvas_.document().select({});
        return true;
    }

    void paint(DrawingPainter& painter) const override {
        if (box_) {
            painter.fill({box_->low, {box_->high.x, box_->low.y}, box_->high, {box_->low.x, box_->high.y}},
                         QColor(255, 140, 0, 50));
        }
    }

private:
    std::optional<Point> start_;
    /// The corners that a drag moves, and the one of them that snaps.
    std::vector<Point> moving_;
    Point anchor_;
    Project before_;
    int gesture_ = 0;
    std::optional<Bounds> box_;
};

} // namespace

std::unique_ptr<Tool> makeSelectTool(Canvas& canvas) {
    return std::make_unique<SelectTool>(canvas);
}

} // namespace floret::gui
