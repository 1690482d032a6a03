#pragma once

#include "core/fitting/gas_boundary.h"

namespace floret {

inline Place markedAt(Place place, Point point) {
    place.point = point;
    return place;
}

/// None if lines cross, if an outline has a gap, or if there is no gas. That is reported, with the place.
std::optional<GasBoundary> checkedGasBoundaryOf(const CutGeometry& geometry, Problems& problems);

} // namespace floret
