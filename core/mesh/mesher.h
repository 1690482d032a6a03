#pragma once

#include "core/mesh/mesh.h"
#include "core/mesh/ribbon_plan.h"

namespace floret {

/// Places the nodes of each side, and fills each area by transfinite interpolation, unless the grid gives its nodes.
/// None if cells fold.
std::optional<Mesh> buildMesh(const Project& project, const Grid& grid, const Topology& topology,
                              const std::vector<RibbonPlan>& wantedPlans, Problems& problems);

} // namespace floret
