#include "core/edit/entry.h"

#include "core/base/measure.h"
#include "core/project/parameters.h"
#include "core/table/value_columns.h"

namespace floret {
namespace {

Words split(std::string_view text, std::string_view separator) {
    Words parts;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        if (const std::string_view part = trimmed(text.substr(start, end - start)); !part.empty()) {
            parts.emplace_back(part);
        }
        start = end + separator.size();
    }
    return parts;
}

/// Numbers as they are typed or pasted. A bare comma parts them only if nothing else does, as it may be a
/// decimal sign.
Words numbersIn(std::string_view text) {
    for (const char* separator : {"\t", ";", ", ", " ", ","}) {
        if (Words parts = split(text, separator); parts.size() > 1) {
            return parts;
        }
    }
    return split(text, ";");
}

/// The points of a table that was pasted with its headings or with further columns. None for plain pairs, which may be
/// formulas, and in which nothing is to be passed over.
std::optional<std::vector<Point>> pastedPoints(std::string_view text, const Setting& setting) {
    DataTable table;
    try {
        table = readTable(std::string(text), {});
    } catch (const Failure&) {
        return std::nullopt;
    }
    const auto isHeaded = [&](int column) {
        return !table.headings[column].text.empty() || !table.headings[column].unit.empty();
    };
    if (table.numeric.size() == 2 && !std::ranges::all_of(table.numeric, isHeaded)) {
        return std::nullopt;
    }
    WantedColumns wanted;
    if (std::string_view(setting.unit) == "m") {
        wanted = {{{"x", "m"}, {"y", "m"}}};
    } else if (std::string_view(setting.key) == "measured") {
        // These are in the units of a chart's axes, which only the chart knows.
        wanted = {{{{}, "-"}, {{}, "-"}}};
    }
    Problems notes;
    const std::vector<Point> points = valuesIn(table, columnsFor(table, wanted, notes), wanted);
    const auto holdsValues = [&](int column) { return !table.countsRows(column) && !table.isConstant(column); };
    if (!notes.all().empty() && std::ranges::count_if(table.numeric, holdsValues) > 2) {
        throw Failure({}, {"The table has %n columns of numbers.", table.numeric.size()},
                      {"Copy only the two that are meant."});
    }
    if (points.size() < table.rows.size()) {
        throw Failure({}, {"A row of the table lacks a value."}, {"Fill it in, or remove the row."});
    }
    return points;
}

struct TextWriter {
    const Entry& entry;
    Formulas formulas;
    std::size_t numbersShown = 0;

    static std::string shown(const std::string& text) { return text; }
    static std::string shown(bool flag) { return flag ? "true" : "false"; }
    std::string shown(std::int64_t count) { return formulaOr(std::to_string(count)); }

    std::string shown(double number) {
        const ShownUnit unit = shownUnit(entry.setting.unit, entry.workingUnits);
        if ((unit.factor != 1 || unit.offset != 0) && entry.countAt != numbersShown) {
            // The conversion leaves noise in the last digits, and an offset in more of them.
            return formulaOr(
                plainNumber(withDigits(unit.of(number) + unit.offset, 14) - unit.offset, unit.offset != 0 ? 11 : 14));
        }
        // 100000 and 0.0007 read better than the shorter 1e+05 and 7e-04.
        constexpr int digits = 15;
        return formulaOr(withDigits(number, digits) == number ? plainNumber(number, digits) : exactNumber(number));
    }

    std::string shown(Point point) { return joined({shown(point.x), shown(point.y)}, "; "); }

    template <class Value>
    std::string shown(const std::optional<Value>& value) {
        return value ? shown(*value) : "";
    }

    template <class Value>
    std::string shown(const std::vector<Value>& values) {
        Words words;
        for (const Value& value : values) {
            words.push_back(shown(value));
        }
        return joined(words, std::is_same_v<Value, Point> ? "\n" : "; ");
    }

    std::string shown(const SaturationPressure& pressure) {
        return pressure.water ? SaturationPressure::word : shown(pressure.constant);
    }

    std::string shown(const Fractions& fractions) {
        Words words;
        for (const auto& [name, fraction] : fractions) {
            words.push_back(name + " = " + shown(fraction));
        }
        return joined(words, "; ");
    }

    std::string formulaOr(const std::string& number) {
        const auto found = formulas.find(numbersShown++);
        return found != formulas.end() ? found->second : number;
    }
};

struct TextReader {
    const Entry& entry;
    const Parameters& parameters;
    Formulas& formulas;
    bool decimalCommas;
    const Setting& setting = entry.setting;
    mutable std::size_t numbersRead = 0;

    void read(std::string_view text, std::string& value) const { value = trimmed(text); }
    void read(std::string_view text, bool& value) const { value = text == "true"; }

    void read(std::string_view text, double& value) const {
        try {
            std::string number(text);
            std::ranges::replace(number, ',', decimalCommas ? '.' : ',');
            value = parseMeasure(number, entry.countAt == numbersRead ? "" : setting.unit, entry.workingUnits);
        } catch (const Failure&) {
            if (!parameters.readsAsFormula(std::string(text))) {
                throw;
            }
            value = parameters.valueOf(formulas[numbersRead] = trimmed(text));
        }
        ++numbersRead;
        requireInRange(value);
    }

    void requireInRange(double value) const {
        if (!setting.range.contains(value)) {
            throw Failure({}, {"%1 is out of range.", value}, {"Give a value %1.", setting.range.words()});
        }
    }

    void read(std::string_view text, std::int64_t& value) const {
        double number = 0;
        read(text, number);
        if ((number != std::round(number) && formulas.empty()) || std::abs(number) > 1e15) {
            throw Failure({}, {"%1 is not a count.", number}, {"Write a whole number of at most 15 digits."});
        }
        value = std::llround(number);
    }

    void read(std::string_view text, Point& point) const {
        const Words parts = numbersIn(text);
        if (parts.size() != 2) {
            throw Failure({}, {"'%1' is not a pair of numbers.", std::string(text)},
                          {"Write two, such as 0.5; 20 mm."});
        }
        read(parts[0], point.x);
        read(parts[1], point.y);
    }

    template <class Value>
    void read(std::string_view text, std::optional<Value>& value) const {
        if (!trimmed(text).empty()) {
            read(text, value.emplace());
        }
    }

    template <class Value>
    void read(std::string_view text, std::vector<Value>& values) const {
        for (const std::string& part : std::is_same_v<Value, double> ? numbersIn(text) : split(text, ";")) {
            read(part, values.emplace_back());
        }
    }

    void read(std::string_view text, std::vector<Point>& points) const {
        try {
            for (const std::string& line : split(text, "\n")) {
                read(line, points.emplace_back());
            }
        } catch (const Failure&) {
            // A fault further down is a slip in typed points, which the table's reader might pass over.
            std::optional<std::vector<Point>> pasted = points.size() == 1 ? pastedPoints(text, setting) : std::nullopt;
            if (!pasted) {
                throw;
            }
            formulas.clear();
            points = std::move(*pasted);
            for (const Point point : points) {
                requireInRange(point.x);
                requireInRange(point.y);
            }
        }
    }

    void read(std::string_view text, SaturationPressure& pressure) const {
        pressure.water = trimmed(text) == SaturationPressure::word;
        read(pressure.water ? "" : text, pressure.constant);
    }

    void read(std::string_view text, Fractions& fractions) const {
        // Numbers count in the order of their names.
        std::map<std::string, std::string> parts;
        for (const std::string& part : split(text, ";")) {
            const std::size_t sign = part.rfind('=');
            parts[std::string(trimmed(std::string_view(part).substr(0, sign)))] =
                sign == std::string::npos ? "1" : part.substr(sign + 1);
        }
        for (const auto& [name, number] : parts) {
            read(number, fractions[name]);
        }
    }
};

} // namespace

std::optional<NumberHolder> Entry::numbers() const {
    return std::visit(
        []<class Held>(const Held& held) -> std::optional<NumberHolder> {
            if constexpr (HoldsNumbers<std::remove_pointer_t<Held>>) {
                return held;
            } else {
                return std::nullopt;
            }
        },
        value);
}

Formulas Entry::formulas() const {
    const std::optional<NumberHolder> holder = numbers();
    return origin != nullptr && holder ? formulasOf(*origin, setting.key, *holder) : Formulas();
}

std::string Entry::text() const {
    return std::visit(
        [&](const auto& held) {
            if constexpr (std::is_pointer_v<std::decay_t<decltype(held)>>) {
                return TextWriter{*this, formulas()}.shown(*held);
            } else {
                return held.words[held.get()];
            }
        },
        value);
}

void Entry::assign(std::string_view text) const {
    std::visit(
        [&](const auto& held) {
            if constexpr (std::is_pointer_v<std::decay_t<decltype(held)>>) {
                std::decay_t<decltype(*held)> parsed{};
                Formulas typed;
                const Parameters known = parameters != nullptr ? Parameters(*parameters) : Parameters();
                TextReader{*this, known, typed, hasDecimalComma(text)}.read(text, parsed);
                *held = std::move(parsed);
                if (const std::optional<NumberHolder> holder = numbers(); holder && origin != nullptr) {
                    bindFormulas(*origin, setting.key, *holder, typed);
                }
            } else if (const auto word = std::ranges::find(held.words, text); word != held.words.end()) {
                held.set(word - held.words.begin());
            } else {
                throw Failure({}, {"'%1' cannot be '%2'.", setting.key, std::string(text)},
                              suggestion(text, held.words));
            }
        },
        value);
}

} // namespace floret
