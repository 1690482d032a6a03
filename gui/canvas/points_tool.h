#pragma once

#include "gui/canvas/canvas.h"

namespace floret::gui {

/// "x; y" in the working unit, and the length and the angle of the step `from` an earlier point.
QString readoutOf(const Canvas& canvas, Point place, std::optional<Point> from);

/// Takes a fixed count of points, clicked or typed, and then does something with them.
class PointsTool : public Tool {
public:
    PointsTool(Canvas& canvas, std::size_t count) : Tool(canvas), count_(count) {}

    void press(Point place, Qt::KeyboardModifiers /*modifiers*/) override { type(snapped(place)); }
    void move(Point place, bool /*dragging*/) override { next_ = snapped(place); }
    void type(Point place) override;
    bool halfDone() const override { return !points_.empty(); }
    std::optional<Point> lastPoint() const override;
    bool key(const QKeyEvent& event) override;
    void paint(DrawingPainter& painter) const override;

protected:
    virtual Point snapped(Point place) const { return canvas_.snapped(place, canvas_.sketch()); }
    /// What all of the points would make. It may throw Failure.
    virtual std::vector<Polyline> preview(const Polyline& points) const { return std::vector<Polyline>(1, points); }
    virtual void finish(const Polyline& points) = 0;

private:
    std::size_t count_;
    Polyline points_;
    std::optional<Point> next_;
};

} // namespace floret::gui
