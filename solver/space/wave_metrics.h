#pragma once

#include "solver/kernels/kernels.h"

namespace floret {

/// Fills a tile's planes of WaveMetric: only their first row, if it stands for all.
void measureForWaves(const Tile& tile, ConstPlanes geometry, bool axisymmetric, Planes metrics);

} // namespace floret
