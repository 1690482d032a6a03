#pragma once

#include "core/analysis/quantities.h"

namespace floret {

/// The means and rms values over time, such as mean_u and rms_u, of those `plain` quantities that have any. With no
/// analysis they have only their names.
std::vector<Quantity> meanQuantitiesOf(const std::vector<Quantity>& plain, const Mixture& mixture,
                                       const Analysis* analysis);

} // namespace floret
