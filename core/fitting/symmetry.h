#pragma once

#include "core/fitting/patches.h"
#include "core/fitting/sizing.h"

// A symmetric shape gets a symmetric grid, so that a wing at no incidence has no lift. One half is meshed and mirrored.

namespace floret {

/// A level or an upright line. The half that is kept lies where the normal points.
struct Mirror {
    Point normal;
    double offset = 0;

    double heightOf(Point point) const { return dot(point, normal) - offset; }
    Point imageOf(Point point) const { return point - 2 * heightOf(point) * normal; }
};

struct Half {
    Mirror mirror;
    /// Along the mirror it is free. A run that joins its own image has no twin.
    GasBoundary boundary;
    /// Each border, and that of its image.
    std::vector<std::pair<Border, Border>> borders;
};

/// None unless the boundary, the kinds of its links and the wishes are all symmetric.
std::optional<Half> halfOf(const CutGeometry& geometry, const GasBoundary& whole, const SizeWishes& wishes);

/// Each patch of a half, followed by its image.
std::vector<GridPatch> withImages(const std::vector<GridPatch>& patches, const Half& half);

} // namespace floret
