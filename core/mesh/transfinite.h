#pragma once

#include "core/mesh/mesh.h"

namespace floret {

/// Places the inner nodes of a block from those on its sides.
/// Transfinite interpolation with arc-length blending (Soni, AIAA 85-1526), which carries the grading inward.
void fillInterior(Block& block);

} // namespace floret
