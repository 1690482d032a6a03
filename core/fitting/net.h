#pragma once

#include "core/base/point.h"

#include <array>
#include <vector>

namespace floret {

/// Faces of three or four sides that share their vertices.
struct Net {
    /// Anticlockwise. A triangle ends in -1.
    using Face = std::array<int, 4>;
    static int cornersOf(const Face& face) { return face[3] < 0 ? 3 : 4; }

    int add(Point point, bool isFixed) {
        points.push_back(point);
        fixed.push_back(isFixed);
        return static_cast<int>(points.size()) - 1;
    }

    std::vector<Point> points;
    std::vector<bool> fixed;
    std::vector<Face> faces;
};

/// The sine of the angle at `corner`, on the left of the way through it.
inline double sineAt(Point before, Point corner, Point after) {
    const Point onward = after - corner;
    const Point back = before - corner;
    return cross(onward, back) / std::sqrt(dot(onward, onward) * dot(back, back));
}

/// Moves each free vertex towards the mean of its neighbours, as far as that spoils no angle. One that has a bad angle
/// round it goes to where that is better.
void smooth(Net& net, int sweeps);

} // namespace floret
