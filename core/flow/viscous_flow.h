#pragma once

#include "core/flow/flow.h"

namespace floret {

/// The name under which results have the walls with no link.
std::string otherWallsName(const std::vector<std::string>& links);

/// Fills in the model, the transport laws, the walls and the inflow of a flow whose gases and links are known.
void resolveViscousFlow(const Project& project, const std::vector<Species>& species, Flow& flow, Problems& problems);

} // namespace floret
