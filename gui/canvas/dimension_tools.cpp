#include "core/edit/dimensions.h"
#include "core/geometry/rotation.h"
#include "gui/canvas/dimension_marks.h"
#include "gui/canvas/points_tool.h"

#include <QKeyEvent>

namespace floret::gui {
namespace {

class DimensionTool : public Tool {
public:
    DimensionTool(Canvas& canvas, DimensionKind kind) : Tool(canvas), kind_(kind) {}

    QString hint() const override {
        return (kind_ == DimensionKind::Angle ? Canvas::tr("Click two sides, or one twice for its angle to x.")
                : kind_ == DimensionKind::Length
                    ? Canvas::tr("Click a side, an arc or two points.")
                    : Canvas::tr("Click a side or two points, or one twice to measure from the axis.")) +
               ' ' + Canvas::tr("Then type a value, or gap = 2 mm for a parameter.");
    }

    void move(Point place, bool) override { lit_ = cornersAt(place); }
    void doubleClick(Point place) override {
        if (halfDone()) {
            press(place, {});
        }
    }

    void press(Point place, Qt::KeyboardModifiers) override {
        const Polyline corners = cornersAt(place);
        if (const Dimension* old = corners.empty() ? dimensionAt(canvas_, place) : nullptr) {
            askForDimension(canvas_, *old);
        } else if (corners.empty()) {
            return;
        } else if (kind_ != DimensionKind::Angle && corners.size() > 1) {
            add(corners.size() == 3 ? DimensionKind::Radius : kind_, corners);
        } else if (first_.empty()) {
            first_ = corners;
        } else if (corners == first_) {
            if (kind_ != DimensionKind::Length) {
                add(kind_, kind_ == DimensionKind::Angle && corners[1].x < corners[0].x
                               ? Polyline{corners[1], corners[0]}
                               : corners);
            }
        } else {
            add(kind_, kind_ == DimensionKind::Angle ? angleBetween(first_, corners) : Polyline{first_[0], corners[0]});
        }
    }

    bool halfDone() const override { return !first_.empty(); }
    bool key(const QKeyEvent& event) override {
        return (event.key() == Qt::Key_Escape || event.matches(QKeySequence::Undo)) &&
               !std::exchange(first_, {}).empty();
    }

    void paint(DrawingPainter& painter) const override {
        const QPen pen(DrawingPainter::selected(), 3);
        for (const Polyline* corners : {&first_, &lit_}) {
            std::ranges::for_each(*corners, [&](Point corner) { painter.ring(corner, 5, pen); });
            painter.stroke(corners->size() == 2 ? *corners : Polyline(), pen);
        }
    }

private:
    /// One for a point, two for a side, and three for an arc.
    Polyline cornersAt(Point place) const {
        const SketchView sketch = canvas_.sketch();
        const auto span = sketch.spanNear(place, canvas_.reach());
        if (!span) {
            return {};
        }
        const Line& line = sketch.lines()[span->place.line];
        const auto point = kind_ != DimensionKind::Angle ? sketch.pointNear(place, canvas_.reach()) : std::nullopt;
        const bool forRadius = isArc(line) && kind_ == DimensionKind::Length;
        // A small arc has no room beside its points.
        if (point && !(forRadius && point->position == line.points[1] && first_.empty())) {
            return {point->position};
        }
        return forRadius ? line.points : Polyline{line.points[span->place.first], line.points[span->place.first + 1]};
    }

    /// Both sides point away from where they come nearest.
    static Polyline angleBetween(Polyline first, Polyline second) {
        const auto gapTo = [](const Polyline& side, Point end) {
            return std::min(distance(side[0], end), distance(side[1], end));
        };
        if (gapTo(second, first[1]) < gapTo(second, first[0])) {
            std::ranges::reverse(first);
        }
        if (distance(first[0], second[1]) < distance(first[0], second[0])) {
            std::ranges::reverse(second);
        }
        return first[0] == second[0] ? Polyline{first[1], first[0], second[1]}
                                     : Polyline{first[0], first[1], second[0], second[1]};
    }

    void add(DimensionKind kind, const Polyline& corners) {
        Document& document = canvas_.document();
        const int gesture = document.newGesture();
        const auto change = [&](Project& project) { addDimension(project, kind, corners); };
        if (document.edit(Canvas::tr("Dimension"), change, gesture).isEmpty()) {
            askForDimension(canvas_, document.project().dimensions.back(), gesture);
        }
        first_.clear();
        lit_.clear();
    }

    DimensionKind kind_;
    Polyline first_, lit_;
};

class MeasureTool : public PointsTool {
public:
    explicit MeasureTool(Canvas& canvas) : PointsTool(canvas, 2) {}

    QString hint() const override { return Canvas::tr("Click two points to read the distance between them."); }

    void paint(DrawingPainter& painter) const override {
        if (!measured_.empty() && !halfDone()) {
            const Point step = measured_[1] - measured_[0];
            painter.stroke(measured_, QPen(DrawingPainter::measuring(), 2));
            painter.label(QString("%1 < %2°\nΔx = %3, Δy = %4")
                              .arg(canvas_.textOfLength(length(step), 6))
                              .arg(turn({1, 0}, step) / radiansPerDegree, 0, 'f', 2)
                              .arg(canvas_.textOfLength(step.x, 6), canvas_.textOfLength(step.y, 6)),
                          between(measured_[0], measured_[1], 0.5), {0, 8}, DrawingPainter::measuring());
        }
        PointsTool::paint(painter);
    }

private:
    void finish(const Polyline& points) override { measured_ = points; }

    Polyline measured_;
};

class TracingTool : public PointsTool {
public:
    explicit TracingTool(Canvas& canvas) : PointsTool(canvas, 2) {}

    QString hint() const override {
        return Canvas::tr("Click the picture's origin and one more point of it. Then type the distance between them.");
    }

private:
    Point snapped(Point place) const override { return place; }

    void finish(const Polyline& points) override {
        const double drawn = distance(points[0], points[1]);
        canvas_.askForLength(points[1], Canvas::tr("Distance"), drawn, [=, this](Project& project, double real) {
            Tracing& tracing = project.tracing;
            tracing.corner = real / drawn * (tracing.corner.value_or(Point()) - points[0]);
            tracing.width = real / drawn * tracing.width.value_or(1);
            // The view can follow only once the edit has been made.
            QMetaObject::invokeMethod(
                &canvas_,
                [&canvas = canvas_] {
                    canvas.showAll();
                    emit canvas.toolDropped();
                },
                Qt::QueuedConnection);
        });
    }
};

} // namespace

std::unique_ptr<Tool> makeDimensionTool(Canvas& canvas, DimensionKind kind) {
    return std::make_unique<DimensionTool>(canvas, kind);
}
std::unique_ptr<Tool> makeMeasureTool(Canvas& canvas) {
    return std::make_unique<MeasureTool>(canvas);
}
std::unique_ptr<Tool> makeTracingTool(Canvas& canvas) {
    return std::make_unique<TracingTool>(canvas);
}

} // namespace floret::gui
