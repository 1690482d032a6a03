#pragma once

#include "core/cartesian/cut_geometry.h"

#include <map>

namespace floret {

/// One of the regions into which the lines of a geometry part its box.
struct LineRegion {
    /// Its area, in any unit.
    double size = 0;
    Point inside;
    /// It is open to the world beyond the drawing; or only a line, or the box, parts it from that.
    bool outside = false, outermost = false;
    /// For each, whether an odd number of lines lies between.
    std::map<int, bool> neighbours;
    std::optional<bool> gas;
};

bool isWallOfLines(const Chain& chain);

/// Settles `gas` where seeds have left it open. With areas, the gas is in those. Otherwise the largest region that
/// reaches the outside holds gas, and each line that is crossed from there changes the filling.
void fillRegions(std::vector<LineRegion>& regions, const CutGeometry& geometry);

} // namespace floret
