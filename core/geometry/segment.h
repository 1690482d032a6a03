#pragma once

#include "core/base/point.h"

#include <algorithm>

namespace floret {

inline double distanceToSegment(Point point, Point from, Point to) {
    const double squared = dot(to - from, to - from);
    return distance(point,
                    between(from, to, squared > 0 ? std::clamp(dot(point - from, to - from) / squared, 0.0, 1.0) : 0));
}

} // namespace floret
