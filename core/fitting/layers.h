#pragma once

#include "core/base/point.h"

#include <vector>

// What the collars of outlines and of areas have in common.

namespace floret {

/// A collar can end on a boundary that it meets about squarely. `turn` is anticlockwise, in radians.
inline bool collarCanEndAt(double turn) {
    return turn > 45 * radiansPerDegree && turn < 135 * radiansPerDegree;
}

/// The count of layers in a collar that is so many first layers thick. It can be halved twice, like the core.
int layersWithin(double firstLayers);

/// Their positions from 0 to 1. The last gets its wanted share, if that is not much more than steady growth gives it.
std::vector<double> layerShares(int layers, double first, double wantedLast);

} // namespace floret
