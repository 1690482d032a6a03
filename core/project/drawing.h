#pragma once

#include "core/geometry/curve.h"
#include "core/project/values.h"

// What users draw: lines, areas, bodies and links. drawing_settings.h declares their keys.

namespace floret {

inline Words choices(Shape) {
    return {"polyline", "spline", "arc", "contour"};
}

/// The dimensions from which the cascade template draws the lines.
struct BladeDrawing {
    Origin origin;
    std::string profile;
    Number chord, pitch, stagger, inflowAngle, clearance, fineness;
    /// Those six, as they were when the lines were drawn.
    std::vector<double> drawn;
    Count configuration = {};
    bool operator==(const BladeDrawing&) const = default;
};

struct Line {
    Origin origin;
    std::string name;
    Shape shape = Shape::Polyline;
    std::vector<Point> points;
    bool operator==(const Line&) const = default;
};

inline bool isArc(const Line& line) {
    return line.shape == Shape::Arc && line.points.size() == 3;
}

struct Area {
    Origin origin;
    std::string name;
    Pieces left, top, right, bottom;
    bool operator==(const Area&) const = default;
};

enum class Filling { Solid, Gas };
inline Words choices(Filling) {
    return {"solid", "gas"};
}

/// A shape that is given by a few numbers.
struct Body {
    Origin origin;
    std::string name;
    Filling fill = Filling::Solid;
    std::vector<double> box, circle;
    std::string naca;
    std::vector<Point> section;
    std::optional<Point> leadingEdge;
    Number chord, angleOfAttack;
    bool operator==(const Body&) const = default;
};

/// Says what fills the region between lines that holds a point.
struct Seed {
    Origin origin;
    std::optional<Point> at;
    Filling fill = Filling::Solid;
    bool operator==(const Seed&) const = default;
};

enum class DimensionKind { Length, AlongX, AlongY, Radius, Angle };
inline Words choices(DimensionKind) {
    return {"length", "x", "y", "radius", "angle"};
}

/// A measure of the lines, which they follow.
struct Dimension {
    Origin origin;
    std::string name;
    DimensionKind kind = DimensionKind::Length;
    /// Each is "line:3".
    Words points;
    Number value;

    const char* unit() const { return kind == DimensionKind::Angle ? "degree" : "m"; }
    bool operator==(const Dimension&) const = default;
};

/// A picture that lies under the drawing.
struct Tracing {
    Origin origin;
    std::string file;
    std::optional<Point> corner;
    Number width;
    bool operator==(const Tracing&) const = default;
};

enum class LinkKind { Inlet, Exit, Free, Wall, Symmetry, Farfield, Periodic };
inline Words choices(LinkKind) {
    return {"inlet", "exit", "free", "wall", "symmetry", "farfield", "periodic"};
}

struct Link {
    Origin origin;
    std::string name;
    LinkKind kind = LinkKind::Wall;
    Pieces on, partner;
    bool operator==(const Link&) const = default;
};

/// The spans of a line, one fewer than its points. None if the line is faulty, which is then reported.
/// Points nearer than `tolerance` count as the same.
std::vector<Span> spansOf(const Line& line, double tolerance, Problems& problems);

} // namespace floret
