#include "gui/canvas/points_tool.h"

#include "core/base/unit_names.h"
#include "core/geometry/rotation.h"

#include <QKeyEvent>

namespace floret::gui {

QString readoutOf(const Canvas& canvas, Point place, std::optional<Point> from) {
    const ShownUnit unit = shownUnit("m", canvas.units());
    QString text = QString::fromStdString(plainNumber(unit.of(place.x), 6) + "; ") + canvas.textOfLength(place.y, 6);
    if (from && *from != place) {
        text += QString("\n%1 < %2°")
                    .arg(canvas.textOfLength(distance(*from, place), 4))
                    .arg(turn({1, 0}, place - *from) / radiansPerDegree, 0, 'f', 1);
    }
    return text;
}

void PointsTool::type(Point place) {
    if (lastPoint() != place) {
        points_.push_back(place);
    }
    if (points_.size() == count_) {
        finish(std::exchange(points_, {}));
    }
}

std::optional<Point> PointsTool::lastPoint() const {
    return points_.empty() ? std::nullopt : std::optional(points_.back());
}

bool PointsTool::key(const QKeyEvent& event) {
    if (points_.empty() ||
        !(event.key() == Qt::Key_Escape || event.key() == Qt::Key_Backspace || event.matches(QKeySequence::Undo))) {
        return false;
    }
    points_.resize(event.key() == Qt::Key_Escape ? 0 : points_.size() - 1);
    return true;
}

void PointsTool::paint(DrawingPainter& painter) const {
    const QPen pen(DrawingPainter::selected(), 2);
    std::ranges::for_each(points_, [&](Point point) { painter.ring(point, 5, pen); });
    if (!next_) {
        return;
    }
    painter.ring(*next_, 5, pen);
    painter.label(readoutOf(canvas_, *next_, lastPoint()), *next_, {10, -10}, painter.ink());
    Polyline points = points_;
    points.push_back(*next_);
    try {
        for (const Polyline& line :
             points.size() == count_ && lastPoint() != next_ ? preview(points) : std::vector<Polyline>(1, points)) {
            painter.stroke(line, pen);
        }
    } catch (const Failure&) {
        // The click will say why.
        painter.stroke(points, QPen(DrawingPainter::wrong(), 1, Qt::DashLine));
    }
}

} // namespace floret::gui
