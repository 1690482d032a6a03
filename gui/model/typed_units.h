#pragma once

#include "core/base/measure.h"

namespace floret::gui {

/// The first unit of a kind that a user types, for a value in the SI `unit`, becomes the working one.
inline void adoptTypedUnit(std::vector<std::string>& working, std::string_view text, const std::string& unit) {
    if (const std::optional<NamedUnit> typed = unitTypedIn(text, unit);
        typed && shownUnit(unit, working).name == unit) {
        preferUnit(working, std::string(typed->name));
    }
}

} // namespace floret::gui
