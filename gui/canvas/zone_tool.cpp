#include "gui/canvas/canvas.h"

#include "core/edit/zone_edits.h"
#include "core/topology/bodies.h"

namespace floret::gui {
namespace {

class ZoneTool : public Tool {
public:
    using Tool::Tool;

    QString hint() const override { return Canvas::tr("Drag a rectangle where the cells should be half as large."); }

    void press(Point place, Qt::KeyboardModifiers) override { first_ = pointer_ = canvas_.roundedToPixels(place); }
    void move(Point place, bool) override { pointer_ = canvas_.roundedToPixels(place); }

    void release(Point place) override {
        const Point last = canvas_.roundedToPixels(place);
        const Point first = std::exchange(first_, std::nullopt).value_or(last);
        if (std::min(std::abs(last.x - first.x), std::abs(last.y - first.y)) > canvas_.reach()) {
            canvas_.document().edit(Canvas::tr("Add zone"), [&](Project& project) {
                addFinerZone(project, canvas_.document().gridIndex(), canvas_.checker().latest().mesh.get(),
                             boundsOfPoints({first, last}));
            });
        }
    }

    void paint(DrawingPainter& painter) const override {
        if (first_) {
            painter.stroke(outlineOfRectangle(boundsOfPoints({*first_, pointer_})),
                           QPen(DrawingPainter::selected(), 2));
        }
    }

private:
    std::optional<Point> first_;
    Point pointer_;
};

} // namespace

std::unique_ptr<Tool> makeZoneTool(Canvas& canvas) {
    return std::make_unique<ZoneTool>(canvas);
}

} // namespace floret::gui
