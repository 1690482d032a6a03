#pragma once

#include "core/fitting/gas_boundary.h"

namespace floret {

/// Where a round body touches a wall, the gas ends in a cusp that no cells can fill. A short wall cuts its tip off.
void bluntCusps(GasBoundary& boundary);

} // namespace floret
