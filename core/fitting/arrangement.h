#pragma once

#include "core/cartesian/cut_geometry.h"

namespace floret {

/// The faces into which chains part the plane. Chains are split wherever they cross or touch.
struct Arrangement {
    /// A segment of a chain that lies along an edge.
    struct Owner {
        int chain = 0, segment = 0;
        /// It runs like the edge's even half.
        bool forward = true;
    };
    /// One direction of an edge. Halves 2n and 2n + 1 belong to edge n.
    struct Half {
        int from = 0;
        /// The half that follows it round the face on its left.
        int next = -1;
        int face = 0;
    };
    struct Face {
        /// The outer one, anticlockwise.
        std::vector<Point> outline;
        Bounds bounds;
        /// Less that of its holes, m2.
        double area = 0;
        Point inside;
    };
    /// The face round all others. It has no outline.
    static constexpr int beyond = 0;

    Arrangement(const std::vector<Chain>& chains, double tolerance);

    Point startOf(int half) const { return vertices[halves[half].from]; }
    Point endOf(int half) const { return startOf(half ^ 1); }
    int faceAt(Point point) const;

    std::vector<Point> vertices;
    std::vector<Half> halves;
    /// By edge.
    std::vector<std::vector<Owner>> owners;
    std::vector<Face> faces;
};

/// The share of the way from `from` to `to` at which another segment crosses. None if they only touch, or miss.
Number crossingOf(Point from, Point to, Point otherFrom, Point otherTo);

/// Positive if it runs anticlockwise, m2.
double areaWithin(const std::vector<Point>& polygon);

} // namespace floret
