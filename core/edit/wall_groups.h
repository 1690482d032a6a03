#pragma once

#include "core/project/project.h"

// A wall link with no values only names some walls, so the flow does not depend on it.

namespace floret {

/// Whether two cases have the same flow. Their projects may differ in all that `flowInputsOf` leaves out, in the names
/// of lines and links, and in how plain walls are grouped.
bool haveSameFlow(const Project& first, const std::string& firstCase, const Project& second,
                  const std::string& secondCase);

} // namespace floret
