#pragma once

#include "core/geometry/curve.h"

#include <optional>
#include <unordered_map>
#include <unordered_set>

namespace floret {

/// A constrained Delaunay triangulation, which is kept so by flipping edges (Lawson 1977; Sloan 1993).
class Triangulation {
public:
    /// Anticlockwise.
    using Triangle = std::array<int, 3>;

    /// It holds any points within the bounds.
    explicit Triangulation(const Bounds& bounds);

    /// The number of a new vertex, or of the one that is there.
    int add(Point point);
    /// Makes an edge that no flip removes. False if it would cross another such, or pass through a vertex.
    bool constrain(int from, int to);
    /// Marks as inside all that can be reached from the left of a constrained edge. False if that is not enclosed.
    bool markLeftOf(int from, int to);

    /// Whether a point is inside, and at least so far from each vertex and each constrained edge that it sees.
    bool hasRoom(Point point, double fromVertices, double fromEdges);

    const std::vector<Point>& points() const { return points_; }
    std::vector<Triangle> insideTriangles() const;
    bool constrained(int from, int to) const { return constrained_.contains(keyOf(from, to)); }

private:
    struct Apex {
        int vertex;
        bool inside;
    };

    static std::uint64_t keyOf(int from, int to) { return static_cast<std::uint64_t>(from) << 32 | to; }
    /// Of the triangle on the left of an edge, or -1.
    int apexOf(int from, int to) const;
    Point snapped(Point point) const;
    /// Its sign is exact, and positive if the point is on the left of the edge.
    double sideOf(int from, int to, Point point) const;
    void put(const Triangle& triangle, bool inside);
    std::optional<Triangle> locate(Point point);
    bool canFlip(int from, int to) const;
    void flip(int from, int to);
    void restoreDelaunay(std::vector<std::pair<int, int>> edges);

    /// Points lie on a lattice of this pitch, so that their differences are exact.
    double pitch_;
    std::vector<Point> points_;
    std::unordered_map<std::uint64_t, Apex> apexes_;
    std::unordered_set<std::uint64_t> constrained_;
    /// An edge from which the next search starts.
    std::pair<int, int> recent_;
};

} // namespace floret
