#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace floret {

struct NamedUnit {
    /// The SI unit that measures the same, which is empty for a pure number.
    std::string_view of;
    std::string_view name;
    double factor = 1, offset = 0;

    double toSi(double value) const;
};

/// Those that users may type in a form, and choose for pictures.
std::span<const NamedUnit> offeredUnits();

/// The unit that a file means by that name, in any letter case: "MM", "inches" or "kg/m^3".
std::optional<NamedUnit> unitCalled(std::string_view name);

/// A unit in which values are shown.
struct ShownUnit {
    std::string name;
    double factor = 1, offset = 0;

    double of(double siValue) const { return (siValue - offset) / factor; }
};

/// The last of the `preferred` units that measures the same as the SI `unit`, or else that unit itself.
ShownUnit shownUnit(const std::string& unit, const std::vector<std::string>& preferred);

/// Makes `name` the one of its kind among the `preferred` units. An SI unit is not listed.
void preferUnit(std::vector<std::string>& preferred, const std::string& name);

/// The units that measure the same as an SI unit, that one first. With none given, all units.
std::vector<std::string> unitsLike(std::string_view unit = {});

} // namespace floret
