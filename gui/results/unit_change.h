#pragma once

#include "core/analysis/analysis.h"

// Levels and measured points are written in the unit that is shown. These keep what they mean when that unit changes.

namespace floret::gui {

/// Converts a chart's measured points and ranges from one list of preferred units to another.
void convertMeasured(Chart& chart, const Analysis& analysis, const std::vector<std::string>& before,
                     const std::vector<std::string>& after);

/// Converts the view's levels and the charts' measured points from the units `before` to those that the view has now.
void followUnits(Project& project, const Analysis& analysis, const std::vector<std::string>& before);

} // namespace floret::gui
