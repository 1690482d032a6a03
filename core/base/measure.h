#pragma once

#include "core/base/problem.h"
#include "core/base/unit_names.h"

namespace floret {

/// Reads what a user types for a number: an expression, with a comma or a point as the decimal sign, and then
/// perhaps a unit, such as "12 bar", "2 barg", "20 °C" or "2,5 * 20 mm". Returns it in `unit`, which is that of a
/// setting. A number with no unit is in the `working` one of its kind. Throws Failure, also for a comma that may part
/// thousands.
double parseMeasure(std::string_view text, std::string_view unit, const std::vector<std::string>& working = {});

/// The offered unit of that kind in which such a text ends, if any.
std::optional<NamedUnit> unitTypedIn(std::string_view text, std::string_view unit);

/// Whether a comma in some numbers can only be a decimal sign. The others then are too.
bool hasDecimalComma(std::string_view text);

/// A value of an SI unit, in the working unit of its kind and with that unit's name.
std::string measureIn(double value, const std::string& unit, const std::vector<std::string>& working, int digits = 6);

} // namespace floret
