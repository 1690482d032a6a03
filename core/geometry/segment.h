#pragma once

#include "core/base/point.h"

#include <algorithm>
#include <vector>

namespace floret {

inline double distanceToSegment(Point point, Point from, Point to) {
    const double squared = dot(to - from, to - from);
    return distance(point,
                    between(from, to, squared > 0 ? std::clamp(dot(point - from, to - from) / squared, 0.0, 1.0) : 0));
}

inline double distanceToPolyline(Point point, const std::vector<Point>& line) {
    double least = HUGE_VAL;
    for (std::size_t index = 1; index < line.size(); ++index) {
        least = std::min(least, distanceToSegment(point, line[index - 1], line[index]));
    }
    return least;
}

} // namespace floret
