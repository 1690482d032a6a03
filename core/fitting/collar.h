#pragma once

#include "core/fitting/core_patches.h"

namespace floret {

/// Lays the collar round a core, and gives all patches their borders. Those of the collar come first. `rungs` are
/// 2 `cells` a stride.
std::vector<GridPatch> withCollar(Core core, const GasBoundary& boundary, const Front& front,
                                  const std::vector<Rung>& rungs, int cells, const SizeWishes& wishes);

} // namespace floret
