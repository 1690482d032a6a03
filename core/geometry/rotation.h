#pragma once

#include "core/base/point.h"

namespace floret {

/// Anticlockwise.
inline Point rotated(Point vector, double radians) {
    return std::cos(radians) * vector + std::sin(radians) * Point{-vector.y, vector.x};
}

} // namespace floret
