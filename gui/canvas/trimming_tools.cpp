#include "core/edit/arcs.h"
#include "core/edit/trimming.h"
#include "gui/canvas/canvas.h"

namespace floret::gui {
namespace {

/// Acts on the point of the drawing that is clicked, and rings the one under the pointer.
class AtPointTool : public Tool {
public:
    using Tool::Tool;

    void move(Point place, bool) override {
        const auto hit = canvas_.sketch().pointNear(place, 1.5 * canvas_.reach());
        lit_ = hit ? std::optional(hit->position) : std::nullopt;
    }

    void press(Point place, Qt::KeyboardModifiers) override {
        move(place, false);
        actAt(std::exchange(lit_, {}).value_or(place));
    }

    void paint(DrawingPainter& painter) const override {
        if (lit_) {
            painter.ring(*lit_, 8, QPen(DrawingPainter::selected(), 2));
        }
    }

private:
    virtual void actAt(Point point) = 0;

    std::optional<Point> lit_;
};

class CornerTool : public AtPointTool {
public:
    CornerTool(Canvas& canvas, CornerCut cut) : AtPointTool(canvas), cut_(cut) {}

    QString hint() const override {
        return cut_ == CornerCut::Fillet ? Canvas::tr("Click a corner, and type the radius.")
                                         : Canvas::tr("Click a corner, and type how much to take off each side.");
    }

private:
    void actAt(Point corner) override {
        if (canvas_.sketch().legsAt(corner).empty()) {
            return;
        }
        canvas_.askForLength(corner, cut_ == CornerCut::Fillet ? Canvas::tr("Fillet") : Canvas::tr("Chamfer"),
                             lastSize_.value_or(canvas_.paperStep()), [this, corner](Project& project, double size) {
                                 (cut_ == CornerCut::Fillet ? filletCorner : chamferCorner)(project, corner, size);
                                 lastSize_ = size;
                             });
    }

    CornerCut cut_;
    Number lastSize_;
};

class ExtendTool : public AtPointTool {
public:
    using AtPointTool::AtPointTool;

    QString hint() const override { return Canvas::tr("Click a loose end to carry it on to the next line."); }

private:
    void actAt(Point end) override {
        canvas_.document().edit(Canvas::tr("Extend"), [&](Project& project) { extendEnd(project, end); });
    }
};

class TrimTool : public Tool {
public:
    using Tool::Tool;

    QString hint() const override { return Canvas::tr("Click the piece of a line that is to go."); }

    void move(Point place, bool) override {
        const SketchView sketch = canvas_.sketch();
        lit_.clear();
        if (const auto hit = sketch.spanNear(place, canvas_.reach())) {
            std::ranges::transform(spansTrimmedWith(sketch, hit->place), std::back_inserter(lit_),
                                   [&](Stretch span) { return sketch.polyline(span); });
        }
    }

    void press(Point place, Qt::KeyboardModifiers) override {
        if (canvas_.sketch().spanNear(place, canvas_.reach())) {
            canvas_.document().edit(Canvas::tr("Trim"), [&](Project& project) { trimAt(project, place); });
        }
        lit_.clear();
    }

    void paint(DrawingPainter& painter) const override {
        std::ranges::for_each(lit_,
                              [&](const Polyline& line) { painter.stroke(line, QPen(DrawingPainter::wrong(), 4)); });
    }

private:
    std::vector<Polyline> lit_;
};

} // namespace

std::unique_ptr<Tool> makeCornerTool(Canvas& canvas, CornerCut cut) {
    return std::make_unique<CornerTool>(canvas, cut);
}
std::unique_ptr<Tool> makeExtendTool(Canvas& canvas) {
    return std::make_unique<ExtendTool>(canvas);
}
std::unique_ptr<Tool> makeTrimTool(Canvas& canvas) {
    return std::make_unique<TrimTool>(canvas);
}

} // namespace floret::gui
