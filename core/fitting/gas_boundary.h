#pragma once

#include "core/cartesian/cut_geometry.h"

namespace floret {

/// A corner is where the boundary turns by more than this, in radians.
constexpr double cornerTurn = 20 * radiansPerDegree;

/// Where one half of a symmetric shape meets the other.
constexpr Border seam{LinkKind::Free};

/// A stretch of the boundary that has one border and no corner. The gas is on its left.
struct Run {
    std::vector<Point> points;
    /// The arc length at each point, m.
    std::vector<double> arcs;
    Border border;
    Place place;
    int previous = 0, next = 0;
    /// Anticlockwise onto the next run, in radians. It is negative where a corner juts into the gas.
    double turnAfter = 0;
    /// The other face of a thin wall or a free link, or the partner of a periodic one; or -1. It runs the other way.
    int twin = -1;
    /// From here to the twin, m.
    Point shift = {};

    double length() const { return arcs.back(); }
    Point at(double arc) const;
    /// Into the gas, averaged over `reach` on each hand, or over as much as the ends allow.
    Point normalAt(double arc, double reach = 0) const;
    bool straight() const { return points.size() == 2; }
    /// Takes the arc lengths from the points.
    void measure();
};

/// Points that are nearer than this are one, m.
inline double toleranceOf(const CutGeometry& geometry) {
    return 1e-10 * geometry.box.diagonal();
}

struct GasBoundary {
    std::vector<Run> runs;
    Bounds bounds;
    /// Of the gas, m2.
    double area = 0;
};

/// It has no runs if there is no gas. None if periodic links do not match, which is reported.
std::optional<GasBoundary> gasBoundaryOf(const CutGeometry& geometry, Problems& problems);

} // namespace floret
