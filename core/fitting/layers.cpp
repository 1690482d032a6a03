#include "core/fitting/layers.h"

#include "core/mesh/grading.h"
#include "core/mesh/wall_layers.h"

namespace floret {

int layersWithin(double firstLayers) {
    const double count = std::log(1 + (layerGrowth - 1) * firstLayers) / std::log(layerGrowth);
    return 4 * std::max(1, static_cast<int>(std::round(count / 4)));
}

std::vector<double> layerShares(int layers, double first, double wantedLast) {
    first = std::min(first, 1.0 / layers);
    const std::vector<double> steady = gradedPositions(layers, first, {});
    const double last = 1 - steady[layers - 1];
    return wantedLast > last ? gradedPositions(layers, first, std::min(wantedLast, 2 * last)) : steady;
}

} // namespace floret
