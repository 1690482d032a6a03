#include "core/import/dxf/dxf_curves.h"

#include "core/import/dxf/dxf_spline.h"
#include "core/import/text_scanning.h"

namespace floret::dxf {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

struct Placement {
    Point xAxis{1, 0}, yAxis{0, 1}, origin = {};

    Point direction(Point vector) const { return vector.x * xAxis + vector.y * yAxis; }
    Point operator()(Point point) const { return origin + direction(point); }
    /// This, after `inner`.
    Placement after(const Placement& inner) const {
        return {direction(inner.xAxis), direction(inner.yAxis), (*this)(inner.origin)};
    }
    bool keepsCircles() const {
        const double slack = 1e-9 * dot(xAxis, xAxis);
        return std::abs(dot(xAxis, yAxis)) <= slack && std::abs(dot(xAxis, xAxis) - dot(yAxis, yAxis)) <= slack;
    }
};

Point onUnitCircle(double radians) {
    return {std::cos(radians), std::sin(radians)};
}

/// Anticlockwise from one angle to another. Equal angles make a whole turn.
double sweepBetween(double from, double to) {
    const double sweep = std::fmod(std::fmod(to - from, fullTurn) + fullTurn, fullTurn);
    return sweep < 1e-9 ? fullTurn : sweep;
}

class CurveCollector {
public:
    explicit CurveCollector(const File& file) : file_(file) {}

    /// `layer` is what layer 0 stands for.
    void collect(const std::vector<Entity>& entities, const Placement& placement, const std::string& layer) {
        for (const Entity& entity : entities) {
            spend(entity, 1);
            layer_ = entity.layer == "0" ? layer : entity.layer;
            constexpr int paperSpace = 67;
            if (entity.number(paperSpace) != 1 && !add(entity, placement)) {
                ++leftOut[entity.type];
            }
        }
    }

    std::vector<Line> curves;
    std::map<std::string, int> leftOut;
    const Entity* tilted = nullptr;

private:
    /// Blocks within blocks can multiply a small file without bound.
    void spend(const Entity& entity, double count) {
        constexpr double most = 500'000;
        if ((spent_ += count) > most) {
            entity.refuse({"The drawing has more than %1 entities and points, with its blocks put in place.", most},
                          {"Export only the outline that the flow needs."});
        }
    }

    bool add(const Entity& entity, const Placement& placement) {
        const std::string& type = entity.type;
        const bool inSpace = type == "POLYLINE" && entity.flag(8);
        if (type == "LINE") {
            addLine(entity, Shape::Polyline, {entity.point(10), entity.point(11)}, placement);
            return true;
        }
        if (type == "SPLINE") {
            addSpline(entity, placement);
            return true;
        }
        const double upward = entity.number(230, 1);
        if (!inSpace && std::hypot(entity.number(210), entity.number(220)) > 1e-6 * std::abs(upward)) {
            tilted = tilted != nullptr ? tilted : &entity;
            return false;
        }
        // By the arbitrary axis algorithm, an entity that is extruded along -z has its x axis turned round.
        const double sense = upward < 0 && !inSpace ? -1 : 1;
        const Placement own = placement.after({{sense, 0}});
        if (type == "CIRCLE" || type == "ARC") {
            const double radius = entity.number(40);
            const double from = entity.number(50) * radiansPerDegree;
            addArc(entity, own.after({{radius, 0}, {0, radius}, entity.point(10)}), from,
                   sweepBetween(from, entity.number(51) * radiansPerDegree));
        } else if (type == "ELLIPSE") {
            // Its centre and major axis are in world coordinates.
            const Point major = entity.point(11);
            addArc(entity,
                   placement.after({major, sense * entity.number(40, 1) * Point{-major.y, major.x}, entity.point(10)}),
                   entity.number(41), sweepBetween(entity.number(41), entity.number(42)));
        } else if (type == "LWPOLYLINE" || (type == "POLYLINE" && !entity.flag(16) && !entity.flag(64))) {
            addPolyline(entity, own);
        } else if (type == "INSERT") {
            addBlock(entity, own);
        } else {
            return false;
        }
        return true;
    }

    void addLine(const Entity& entity, Shape shape, std::vector<Point> points, const Placement& placement) {
        spend(entity, static_cast<double>(points.size()));
        for (Point& point : points) {
            point = placement(point);
            if (!std::isfinite(length(point))) {
                entity.refuse({"Its numbers are too large to draw."}, {"Remove it from the drawing."});
            }
        }
        curves.push_back({Origin(), layer_, points.size() > 2 ? shape : Shape::Polyline, std::move(points)});
    }

    /// A part of the unit circle.
    void addArc(const Entity& entity, const Placement& placement, double from, double sweep) {
        if (!placement.keepsCircles()) {
            const auto ellipse = [&](double angle) { return placement(onUnitCircle(angle)); };
            addLine(entity, Shape::Spline, sampledCurve(ellipse, from, from + sweep), {});
            return;
        }
        // Three points fix an arc well only up to about a half turn.
        const int parts = std::abs(sweep) > 0.6 * fullTurn ? 2 : 1;
        for (int part = 0; part < parts; ++part) {
            const auto at = [&](double share) { return onUnitCircle(from + sweep * (part + share) / parts); };
            addLine(entity, Shape::Arc, {at(0), at(0.5), at(1)}, placement);
        }
    }

    void addPolyline(const Entity& entity, const Placement& placement) {
        struct Vertex {
            Point point;
            /// The tangent of a quarter of the angle through which the segment after it turns.
            double bulge = 0;
        };
        std::vector<Vertex> vertices;
        for (const Entity& vertex : entity.vertices) {
            constexpr int frameOfSpline = 16;
            vertices.insert(vertices.end(), vertex.flag(frameOfSpline) ? 0 : 1, {vertex.point(10), vertex.number(42)});
        }
        for (const auto& [code, value] : entity.numbers) {
            if (code == 10 && entity.type == "LWPOLYLINE") {
                vertices.push_back({{value, 0}});
            } else if ((code == 20 || code == 42) && entity.type == "LWPOLYLINE" && !vertices.empty()) {
                (code == 20 ? vertices.back().point.y : vertices.back().bulge) = value;
            }
        }
        spend(entity, static_cast<double>(vertices.size()));
        for (std::size_t index = 0; index + (entity.flag(1) ? 0 : 1) < vertices.size(); ++index) {
            const Point from = vertices[index].point;
            const Point to = vertices[(index + 1) % vertices.size()].point;
            const double bulge = vertices[index].bulge;
            if (std::abs(bulge) < 1e-6 || from == to) {
                addLine(entity, Shape::Polyline, {from, to}, placement);
                continue;
            }
            const Point centre = between(from, to, 0.5) + (1 / bulge - bulge) / 4 * Point{from.y - to.y, to.x - from.x};
            const Point radius = from - centre;
            addArc(entity, placement.after({radius, {-radius.y, radius.x}, centre}), 0, 4 * std::atan(bulge));
        }
    }

    void addSpline(const Entity& entity, const Placement& placement) {
        if (std::vector<Point> fitted = entity.points(11); entity.points(10).empty() && fitted.size() > 1) {
            if (entity.flag(1)) {
                fitted.push_back(Point(fitted.front()));
            }
            addLine(entity, Shape::Spline, fitted, placement);
            return;
        }
        spend(entity, static_cast<double>(entity.numbers.size()));
        for (const std::vector<Point>& stretch : splineStretches(entity)) {
            addLine(entity, Shape::Spline, stretch, placement);
        }
    }

    void addBlock(const Entity& entity, const Placement& placement) {
        constexpr std::size_t deepest = 64;
        const auto block = file_.blocks.find(lowerCase(entity.name));
        if (block == file_.blocks.end()) {
            entity.refuse({"There is no block '%1'.", excerptOf(entity.name)}, {"Export the drawing with its blocks."});
        }
        if (open_.size() == deepest || !open_.insert(block->first).second) {
            entity.refuse(
                {"The block '%1' is inserted into itself, or more than %2 deep.", excerptOf(entity.name), deepest},
                {"Explode the blocks, and export the drawing again."});
        }
        const double columns = std::max(entity.number(70), 1.0);
        const double rows = std::max(entity.number(71), 1.0);
        spend(entity, columns * rows);
        const Point along = directionOf(entity.number(50));
        const Placement turned = placement.after({along, {-along.y, along.x}, entity.point(10)});
        const std::string layer = layer_;
        for (int row = 0; row < rows; ++row) {
            for (int column = 0; column < columns; ++column) {
                const Placement scaled{{entity.number(41, 1), 0},
                                       {0, entity.number(42, 1)},
                                       {column * entity.number(44), row * entity.number(45)}};
                collect(block->second.entities, turned.after(scaled).after({.origin = -1 * block->second.base}), layer);
            }
        }
        open_.erase(block->first);
    }

    const File& file_;
    std::string layer_;
    std::set<std::string> open_;
    double spent_ = 0;
};

} // namespace

std::vector<Line> curvesOf(const File& file, Problems& notes) {
    CurveCollector collector(file);
    collector.collect(file.entities, {}, "0");
    std::vector<std::string> counts;
    counts.reserve(collector.leftOut.size());
    for (const auto& [type, count] : collector.leftOut) {
        counts.push_back(Text("%1 %2", count, type).render());
    }
    if (!counts.empty()) {
        notes.warning({}, {"These entities are left out: %1.", joined(counts)},
                      {"If one belongs to the outline, explode it into lines and arcs."});
    }
    if (const Entity* tilted = collector.tilted) {
        notes.warning({Text::verbatim(tilted->type), tilted->line},
                      {"It is the first that does not lie in the x-y plane."}, {"Turn the drawing into that plane."});
    }
    return std::move(collector.curves);
}

} // namespace floret::dxf
