#pragma once

#include "core/project/defaults.h"
#include "core/project/values.h"

#include <limits>

// Each setting is declared once. `describe(item, visit)` calls `visit(setting, member)` for each setting of an item;
// the reader, the writer, the forms, the unit scaling and the reference page are such visitors.

namespace floret {

struct Range {
    double low = -std::numeric_limits<double>::infinity();
    double high = std::numeric_limits<double>::infinity();
    bool excludesLow = false;

    bool contains(double value) const { return (excludesLow ? value > low : value >= low) && value <= high; }
    bool bounded() const { return std::isfinite(low); }
    /// "above 0", "from 0 to 1" and so on. Only for a bounded range.
    Text words() const {
        if (std::isfinite(high)) {
            return excludesLow ? Text("above %1 and at most %2", low, high) : Text("from %1 to %2", low, high);
        }
        return excludesLow ? Text("above %1", low) : Text("at least %1", low);
    }
};

constexpr Range anyValue{};
constexpr Range positive{.low = 0, .excludesLow = true};
constexpr Range notNegative{.low = 0};
constexpr Range atLeastOne{.low = 1};

struct Setting {
    const char* key = "";
    const char* help = "";
    const char* unit = "";
    Range range = anyValue;
    bool required = false;
    /// What forms call it, if its key would not read well.
    const char* label = nullptr;
    /// The number that holds if none is given.
    Number byDefault = {};

    /// The help, with that number.
    Text explanation() const {
        return byDefault ? Text("%1 Default: %2.", Text(help), plainNumber(*byDefault)) : Text(help);
    }
};

constexpr Setting labelled(const char* label, Setting setting) {
    setting.label = label;
    return setting;
}

constexpr Setting withDefault(double value, Setting setting) {
    setting.byDefault = value;
    return setting;
}

constexpr Setting required(Setting setting) {
    setting.required = true;
    return setting;
}

/// An item that is written as a table of its own.
template <class Item>
concept Table = requires(Item item) {
    item.origin;
};

constexpr Setting nameSetting = required({"name", "A name that no other item of this kind has."});
constexpr Setting notesSetting{"notes", "Free text."};

constexpr Setting boxSetting{"box", "[x0, y0, x1, y1]. Give this, `circle` or `polygon`.", "m"};
constexpr Setting circleSetting{"circle", "[x, y, radius].", "m"};
constexpr Setting polygonSetting{"polygon", "[[x, y], ...] round it.", "m"};

} // namespace floret
