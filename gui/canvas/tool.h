#pragma once

#include "gui/canvas/drawing_painter.h"

class QKeyEvent;

namespace floret::gui {

class Canvas;

/// What the mouse and the keys do on the canvas. Places are in the drawing, and not yet snapped. This base does
/// nothing.
class Tool {
public:
    explicit Tool(Canvas& canvas) : canvas_(canvas) {}
    virtual ~Tool() = default;
    Tool(const Tool&) = delete;
    Tool& operator=(const Tool&) = delete;

    /// One sentence on how to use it.
    virtual QString hint() const { return {}; }
    virtual void press(Point /*place*/, Qt::KeyboardModifiers /*modifiers*/) {}
    virtual void move(Point /*place*/, bool /*dragging*/) {}
    virtual void release(Point /*place*/) {}
    virtual void doubleClick(Point /*place*/) {}
    /// A point that was typed, which is like a click that needs no snapping.
    virtual void type(Point place) {
        press(place, {});
        release(place);
    }
    /// The point from which a relative one is measured.
    virtual std::optional<Point> lastPoint() const { return {}; }
    /// Whether it holds points that are not yet part of the project, which Undo should take back first.
    virtual bool halfDone() const { return false; }
    /// Says whether it took the key.
    virtual bool key(const QKeyEvent& /*event*/) { return false; }
    virtual void paint(DrawingPainter& /*painter*/) const {}

protected:
    Canvas& canvas_;
};

std::unique_ptr<Tool> makeSelectTool(Canvas& canvas);
std::unique_ptr<Tool> makeLineTool(Canvas& canvas, Shape shape);
std::unique_ptr<Tool> makeRectangleTool(Canvas& canvas);
std::unique_ptr<Tool> makeCircleTool(Canvas& canvas);
std::unique_ptr<Tool> makeTangentArcTool(Canvas& canvas);
std::unique_ptr<Tool> makeRadiusArcTool(Canvas& canvas);
enum class CornerCut { Fillet, Chamfer };
std::unique_ptr<Tool> makeCornerTool(Canvas& canvas, CornerCut cut);
std::unique_ptr<Tool> makeTrimTool(Canvas& canvas);
std::unique_ptr<Tool> makeExtendTool(Canvas& canvas);
/// With Length it also gives arcs their radius.
std::unique_ptr<Tool> makeDimensionTool(Canvas& canvas, DimensionKind kind);
std::unique_ptr<Tool> makeMeasureTool(Canvas& canvas);
/// It sets the size and the place of the picture under the drawing.
std::unique_ptr<Tool> makeTracingTool(Canvas& canvas);
/// It selects links, and sides that have none.
std::unique_ptr<Tool> makeBoundaryTool(Canvas& canvas);
enum class BodyShape { Circle, Rectangle, Airfoil };
std::unique_ptr<Tool> makeBodyTool(Canvas& canvas, BodyShape shape);
/// It turns regions and bodies from gas to solid, and back.
std::unique_ptr<Tool> makeFillingTool(Canvas& canvas);
std::unique_ptr<Tool> makeAreaTool(Canvas& canvas);
/// With no kind it removes links.
std::unique_ptr<Tool> makeLinkTool(Canvas& canvas, std::optional<LinkKind> kind);
std::unique_ptr<Tool> makeRibbonTool(Canvas& canvas);
/// It adds zones of finer cells to a grid from outlines.
std::unique_ptr<Tool> makeZoneTool(Canvas& canvas);
std::unique_ptr<Tool> makeProbeTool(Canvas& canvas);
/// `placed` is called after each new source.
std::unique_ptr<Tool> makeSourceTool(Canvas& canvas, std::function<void()> placed);

} // namespace floret::gui
