#pragma once

#include "core/project/project.h"
#include "core/result/result.h"

namespace floret {

/// Adds zones of finer cells to a case's grid, on the shocks, wakes and shear layers of a result. That about doubles
/// the cells. If other cases use the grid, this one gets a copy. Throws if the grid or the result is not from outlines,
/// or if the flow is even.
void refineToFlow(Project& project, const std::string& caseName, const Snapshot& snapshot);

} // namespace floret
