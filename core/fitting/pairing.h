#pragma once

#include "core/fitting/net.h"
#include "core/fitting/triangulation.h"

namespace floret {

/// Joins the inside triangles in pairs, and leaves as few single as it can. Corners at `fixed` vertices must be good as
/// they are, while smoothing will mend the others.
std::vector<Net::Face> pairedFaces(const Triangulation& triangulation, const std::vector<bool>& fixed);

} // namespace floret
