#include "gui/canvas/points_tool.h"

#include <QKeyEvent>

namespace floret::gui {
namespace {

class LineTool : public Tool {
public:
    LineTool(Canvas& canvas, Shape shape, bool rectangle) : Tool(canvas), shape_(shape), rectangle_(rectangle) {}

    QString hint() const override {
        if (rectangle_) {
            return Canvas::tr("Click two opposite corners, or type them in the Point box.");
        }
        return shape_ == Shape::Arc ? Canvas::tr("Click the start, a point on the way, and the end.")
                                    : Canvas::tr("Click points, or type them: x; y or @dx; dy or length < angle. Enter "
                                                 "ends the line; Escape drops it.");
    }

    void press(Point place, Qt::KeyboardModifiers) override { type(snapped(place)); }
    void move(Point place, bool) override { next_ = snapped(place); }
    void doubleClick(Point) override { finish(); }

    void release(Point place) override {
        if (rectangle_ && points_.size() == 1 && distance(place, points_.front()) > 3 * canvas_.reach()) {
            type(snapped(place));
        }
    }

    void type(Point place) override {
        // Relative steps come back to the start only within round-off.
        if (points_.size() > 2 && distance(place, points_.front()) < 1e-9 * distance(place, points_.back())) {
            place = points_.front();
        }
        if (points_.empty() || place != points_.back()) {
            points_.push_back(place);
        }
        const bool closed = points_.size() > 3 && place == points_.front();
        if (closed || points_.size() == (rectangle_ ? 2U : shape_ == Shape::Arc ? 3U : 0U)) {
            finish();
        }
    }

    bool halfDone() const override { return !points_.empty(); }
    std::optional<Point> lastPoint() const override {
        return points_.empty() ? std::nullopt : std::optional(points_.back());
    }

    bool key(const QKeyEvent& event) override {
        if (points_.empty()) {
            return false;
        }
        switch (event.matches(QKeySequence::Undo) ? Qt::Key_Backspace : event.key()) {
        case Qt::Key_Return:
        case Qt::Key_Enter:
            finish();
            return true;
        case Qt::Key_Escape:
            points_.clear();
            return true;
        case Qt::Key_Backspace:
            points_.pop_back();
            return true;
        default:
            return false;
        }
    }

    void paint(DrawingPainter& painter) const override {
        Polyline points = points_;
        if (next_) {
            painter.ring(*next_, 5, QPen(DrawingPainter::selected(), 2));
            painter.label(readoutOf(canvas_, *next_, lastPoint()), *next_, {10, -10}, painter.ink());
            points.push_back(*next_);
        }
        painter.stroke(SketchView({lineThrough(points)}).polyline(0), QPen(DrawingPainter::selected(), 2));
    }

private:
    Line lineThrough(const Polyline& points) const {
        if (rectangle_ && points.size() == 2) {
            return {Origin(),
                    {},
                    shape_,
                    {points[0], {points[1].x, points[0].y}, points[1], {points[0].x, points[1].y}, points[0]}};
        }
        return {Origin(), {}, shape_ == Shape::Arc && points.size() != 3 ? Shape::Polyline : shape_, points};
    }

    Point snapped(Point place) const {
        const bool closing = !points_.empty() && distance(place, points_.front()) < canvas_.reach();
        return closing ? points_.front() : canvas_.snapped(place, canvas_.sketch());
    }

    void finish() {
        const Line line = lineThrough(std::exchange(points_, {}));
        if (line.points.size() < 2) {
            return;
        }
        Selection selection;
        canvas_.document().edit(Canvas::tr("Draw"), [&](Project& project) {
            Problems problems;
            spansOf(line, 0, problems);
            if (!problems.all().empty()) {
                throw Failure(problems.all().front());
            }
            selection.lines = {addLine(project, line.points, line.shape)};
        });
        canvas_.document().select(selection);
    }

    Shape shape_;
    bool rectangle_;
    Polyline points_;
    std::optional<Point> next_;
};

} // namespace

std::unique_ptr<Tool> makeLineTool(Canvas& canvas, Shape shape) {
    return std::make_unique<LineTool>(canvas, shape, false);
}
std::unique_ptr<Tool> makeRectangleTool(Canvas& canvas) {
    return std::make_unique<LineTool>(canvas, Shape::Polyline, true);
}

} // namespace floret::gui
