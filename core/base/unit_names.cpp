#include "core/base/unit_names.h"

#include "core/base/point.h"

#include <QString>

#include <algorithm>
#include <array>
#include <cmath>

namespace floret {
namespace {

// The factors are exact by definition (NIST Special Publication 811).
constexpr double poundForce = 0.45359237 * 9.80665;
constexpr double inch = 0.0254;
constexpr auto unitNames = std::to_array<NamedUnit>({
    {"m", "m"},
    {"m", "km", 1e3},
    {"m", "cm", 1e-2},
    {"m", "mm", 1e-3},
    {"m", "um", 1e-6},
    {"m", "µm", 1e-6},
    {"m", "in", inch},
    {"m", "ft", 12 * inch},
    {"m2", "m2"},
    {"m2", "cm2", 1e-4},
    {"m2", "mm2", 1e-6},
    {"Pa", "Pa"},
    {"Pa", "hPa", 1e2},
    {"Pa", "kPa", 1e3},
    {"Pa", "MPa", 1e6},
    {"Pa", "mbar", 1e2},
    {"Pa", "bar", 1e5},
    {"Pa", "atm", 101325},
    {"Pa", "psi", poundForce / (inch * inch)},
    {"K", "K"},
    {"K", "°C", 1, 273.15},
    {"K", "C", 1, 273.15},
    {"K", "°F", 5.0 / 9, 459.67 * 5 / 9},
    {"K", "F", 5.0 / 9, 459.67 * 5 / 9},
    {"s", "s"},
    {"s", "ms", 1e-3},
    {"s", "us", 1e-6},
    {"s", "µs", 1e-6},
    {"s", "min", 60},
    {"m/s", "m/s"},
    {"m/s", "km/h", 1 / 3.6},
    {"m/s", "km/s", 1e3},
    {"m/s", "ft/s", 12 * inch},
    {"kg/m3", "kg/m3"},
    {"kg/m3", "kg/m³"},
    {"kg/m3", "g/cm3", 1e3},
    {"J/(kg K)", "J/(kg K)"},
    {"J/(kg K)", "kJ/(kg K)", 1e3},
    {"J/kg", "J/kg"},
    {"J/kg", "kJ/kg", 1e3},
    {"J/kg", "MJ/kg", 1e6},
    {"kg/s", "kg/s"},
    {"kg/s", "g/s", 1e-3},
    {"Hz", "Hz"},
    {"Hz", "kHz", 1e3},
    {"degree", "degree"},
    {"degree", "deg"},
    {"degree", "°"},
    {"degree", "rad", 1 / radiansPerDegree},
    {"", "%", 0.01},
});

/// What the headings of tables say besides. Floret reads these, and does not offer them.
constexpr auto otherUnitNames = std::to_array<NamedUnit>({
    {"m", "metre"},
    {"m", "meter"},
    {"m", "kilometre", 1e3},
    {"m", "kilometer", 1e3},
    {"m", "dm", 1e-1},
    {"m", "centimetre", 1e-2},
    {"m", "centimeter", 1e-2},
    {"m", "millimetre", 1e-3},
    {"m", "millimeter", 1e-3},
    {"m", "micrometre", 1e-6},
    {"m", "micrometer", 1e-6},
    {"m", "micron", 1e-6},
    {"m", "nm", 1e-9},
    {"m", "inch", inch},
    {"m", "inches", inch},
    {"m", "\"", inch},
    {"m", "mil", inch / 1000},
    {"m", "thou", inch / 1000},
    {"m", "foot", 12 * inch},
    {"m", "feet", 12 * inch},
    {"m", "yd", 36 * inch},
    {"m", "yard", 36 * inch},
    {"m2", "in2", inch* inch},
    {"Pa", "pascal"},
    {"Pa", "N/m2"},
    {"Pa", "kN/m2", 1e3},
    {"Pa", "mPa", 1e-3},
    {"Pa", "bara", 1e5},
    {"Pa", "psia", poundForce / (inch * inch)},
    {"Pa", "psf", poundForce / (144 * inch * inch)},
    {"Pa", "torr", 101325.0 / 760},
    {"Pa", "mmHg", 133.322387415},
    {"Pa", "mmH2O", 9.80665},
    {"K", "kelvin"},
    {"K", "degC", 1, 273.15},
    {"K", "Celsius", 1, 273.15},
    {"K", "degF", 5.0 / 9, 459.67 * 5 / 9},
    {"K", "Fahrenheit", 5.0 / 9, 459.67 * 5 / 9},
    {"K", "°R", 5.0 / 9},
    {"K", "degR", 5.0 / 9},
    {"s", "sec"},
    {"s", "second"},
    {"s", "msec", 1e-3},
    {"s", "millisecond", 1e-3},
    {"s", "minute", 60},
    {"m/s", "cm/s", 1e-2},
    {"m/s", "mm/s", 1e-3},
    {"kg/s", "kg/h", 1.0 / 3600},
    {"W/m2", "W/m2"},
    {"W/m2", "kW/m2", 1e3},
    {"W/m2", "MW/m2", 1e6},
    {"W/m2", "W/cm2", 1e4},
    {"", "-"},
    {"", "1"},
    {"", "%c", 0.01},
    {"", "% chord", 0.01},
    {"", "percent", 0.01},
    {"", "per cent", 0.01},
});

/// "kg / m³" and "kg/m^3" come out alike.
QString plainSpelling(std::string_view name) {
    return QString::fromUtf8(name.data(), std::ssize(name))
        .normalized(QString::NormalizationForm_KC)
        .remove(' ')
        .remove('^')
        .remove('.');
}

} // namespace

double NamedUnit::toSi(double value) const {
    // Dividing by a thousand gives the number that typing it in metres would, where multiplying by 1e-3 may not.
    const double divisor = std::round(1 / factor);
    return (factor < 1 && divisor * factor == 1 ? value / divisor : value * factor) + offset;
}

std::span<const NamedUnit> offeredUnits() {
    return unitNames;
}

std::optional<NamedUnit> unitCalled(std::string_view name) {
    static const std::vector<std::pair<QString, NamedUnit>> spellings = [] {
        std::vector<std::pair<QString, NamedUnit>> all;
        const auto add = [&](const NamedUnit& unit) { all.emplace_back(plainSpelling(unit.name), unit); };
        std::ranges::for_each(unitNames, add);
        std::ranges::for_each(otherUnitNames, add);
        return all;
    }();
    // A file in a Windows code page has lost its signs beyond ASCII. In a unit, only one of them ever fits.
    if (const QString lost = QString::fromUtf8(name.data(), std::ssize(name));
        lost.contains(QChar::ReplacementCharacter)) {
        for (const QChar sign : QString("°µ²³")) {
            if (std::optional<NamedUnit> unit =
                    unitCalled(QString(lost).replace(QChar::ReplacementCharacter, sign).toStdString())) {
                return unit;
            }
        }
    }
    const QString spelt = plainSpelling(name);
    constexpr int shortestPlural = 4;
    const QString singular =
        spelt.size() >= shortestPlural && spelt.endsWith('s', Qt::CaseInsensitive) ? spelt.chopped(1) : spelt;
    // The letter case is heeded first, as it tells mPa from MPa.
    for (const Qt::CaseSensitivity letterCase : {Qt::CaseSensitive, Qt::CaseInsensitive}) {
        for (const auto& [spelling, unit] : spellings) {
            if (spelling.compare(spelt, letterCase) == 0 || spelling.compare(singular, letterCase) == 0) {
                return unit;
            }
        }
    }
    return std::nullopt;
}

ShownUnit shownUnit(const std::string& unit, const std::vector<std::string>& preferred) {
    ShownUnit shown{unit};
    for (const std::string& name : preferred) {
        for (const NamedUnit& candidate : unitNames) {
            if (candidate.name == name && candidate.of == unit) {
                shown = {name == "C" || name == "F" ? "°" + name : name, candidate.factor, candidate.offset};
            }
        }
    }
    return shown;
}

void preferUnit(std::vector<std::string>& preferred, const std::string& name) {
    const auto* unit = std::ranges::find(unitNames, name, &NamedUnit::name);
    if (unit == unitNames.end() || unit->of.empty()) {
        return;
    }
    const std::vector<std::string> alike = unitsLike(unit->of);
    std::erase_if(preferred, [&](const std::string& other) { return std::ranges::count(alike, other) > 0; });
    if (unit->factor != 1 || unit->offset != 0) {
        preferred.push_back(shownUnit(std::string(unit->of), {name}).name);
    }
}

std::vector<std::string> unitsLike(std::string_view unit) {
    std::vector<std::string> names;
    for (const NamedUnit& candidate : unitNames) {
        if (unit.empty() || candidate.of == unit) {
            names.emplace_back(candidate.name);
        }
    }
    return names;
}

} // namespace floret
