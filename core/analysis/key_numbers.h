#pragma once

#include "core/analysis/readings.h"

namespace floret {

/// The few of a result's readings that a user looks for first. Their titles name their links.
std::vector<Reading> keyNumbersOf(const Analysis& analysis, const Readings& readings);

} // namespace floret
