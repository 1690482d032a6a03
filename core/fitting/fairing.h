#pragma once

#include "core/cartesian/cut_geometry.h"

namespace floret {

/// The shapes that lists of points stand for. Rounded or traced points give an outline hundreds of tiny corners, so it
/// is straightened a little, which is reported. A wall of many close points is taken as the curve through them, as
/// cells that resolved its facets would lose total pressure at each.
CutGeometry faired(CutGeometry geometry, Problems& problems);

} // namespace floret
