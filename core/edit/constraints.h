#pragma once

#include "core/base/point.h"

#include <functional>
#include <vector>

namespace floret {

/// A measure of some points, and the value that it is to have.
struct Constraint {
    using Measure = std::function<double(const std::vector<Point>&)>;

    /// Their numbers.
    std::vector<int> points;
    Measure measure;
    double target = 0;
    /// It is given up if those before it nearly decide it. Any other is given up only if they do so wholly.
    bool wish = false;
};

/// Moves points by as little as meets the constraints, of which earlier ones go before later ones. It comes as near as
/// it can, so the caller checks those that matter. `size` is that of the whole drawing. Throws Failure if too many must
/// move.
std::vector<Point> meetConstraints(std::vector<Point> points, const std::vector<Constraint>& constraints, double size);

} // namespace floret
