#include "core/edit/arcs.h"
#include "gui/canvas/points_tool.h"

namespace floret::gui {
namespace {

Shape shapeThrough(const Polyline& points) {
    return points.size() == 3 ? Shape::Arc : Shape::Polyline;
}

Polyline curveThrough(const Polyline& points) {
    return SketchView({{Origin(), {}, shapeThrough(points), points}}).polyline(0);
}

class CircleTool : public PointsTool {
public:
    explicit CircleTool(Canvas& canvas) : PointsTool(canvas, 2) {}

    QString hint() const override {
        return Canvas::tr("Click the centre and a point of the rim. For an exact size, type radius < 0.");
    }

private:
    std::vector<Polyline> preview(const Polyline& points) const override {
        const auto [first, second] = circleThrough(points[0], points[1]);
        return {curveThrough(first), curveThrough(second)};
    }

    void finish(const Polyline& points) override {
        canvas_.document().edit(Canvas::tr("Draw"), [&](Project& project) {
            for (const Polyline& half : circleThrough(points[0], points[1])) {
                addLine(project, half, Shape::Arc);
            }
        });
    }
};

class TangentArcTool : public PointsTool {
public:
    explicit TangentArcTool(Canvas& canvas) : PointsTool(canvas, 2) {}

    QString hint() const override {
        return Canvas::tr("Click the loose end of a line, and then where the arc is to end.");
    }

private:
    Polyline arcFor(const Polyline& points) const {
        const std::vector<SketchView::Leg> legs = canvas_.sketch().legsAt(points[0]);
        if (legs.size() != 1) {
            throw Failure({}, {"A tangent arc starts at a loose end."}, {"Click a point that is ringed in red."});
        }
        return tangentArc(points[0], -1 * legs.front().carrier.tangent, points[1]);
    }

    std::vector<Polyline> preview(const Polyline& points) const override { return {curveThrough(arcFor(points))}; }

    void finish(const Polyline& points) override {
        canvas_.document().edit(Canvas::tr("Draw"), [&](Project& project) {
            const Polyline arc = arcFor(points);
            addLine(project, arc, shapeThrough(arc));
        });
    }
};

class RadiusArcTool : public PointsTool {
public:
    explicit RadiusArcTool(Canvas& canvas) : PointsTool(canvas, 3) {}

    QString hint() const override {
        return Canvas::tr("Click both ends and the side to which the arc bulges. Then type its radius.");
    }

private:
    static double radiusThrough(const Polyline& points) {
        const double chord = distance(points[0], points[1]);
        return std::clamp(1 / std::abs(curvatureThrough(points[0], points[2], points[1])), 0.51 * chord, 100 * chord);
    }

    std::vector<Polyline> preview(const Polyline& points) const override {
        return {curveThrough(arcOfRadius(points[0], points[1], radiusThrough(points), points[2]))};
    }

    void finish(const Polyline& points) override {
        canvas_.askForLength(points[2], Canvas::tr("Radius"), radiusThrough(points),
                             [=](Project& project, double radius) {
                                 addLine(project, arcOfRadius(points[0], points[1], radius, points[2]), Shape::Arc);
                             });
    }
};

} // namespace

std::unique_ptr<Tool> makeCircleTool(Canvas& canvas) {
    return std::make_unique<CircleTool>(canvas);
}
std::unique_ptr<Tool> makeTangentArcTool(Canvas& canvas) {
    return std::make_unique<TangentArcTool>(canvas);
}
std::unique_ptr<Tool> makeRadiusArcTool(Canvas& canvas) {
    return std::make_unique<RadiusArcTool>(canvas);
}

} // namespace floret::gui
