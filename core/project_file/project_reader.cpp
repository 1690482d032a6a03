#include "core/project_file/project_reader.h"

#include "core/edit/cascade_template.h"
#include "core/edit/dimensions.h"
#include "core/project/bindings.h"
#include "core/project/parameters.h"
#include "core/project_file/size_limits.h"

#include <toml++/toml.h>

#include <set>

namespace floret {
namespace {

int lineOf(const toml::node& node) {
    return static_cast<int>(node.source().begin.line);
}

double numberIn(const toml::node& node) {
    return node.is_integer() ? static_cast<double>(node.as_integer()->get()) : node.value_or(double{NAN});
}

/// The library's words name the sign that it met, and not the habit behind it.
Text cureFor(const toml::parse_error& error) {
    const std::string_view words = error.description();
    const auto says = [&](std::string_view part) { return words.find(part) != std::string_view::npos; };
    const Text correct("Correct the line at or before column %1.", error.source().begin.column);
    const Text hint = says("saw ','")   ? Text("Numbers need a decimal point, and lists need brackets.")
                      : says("boolean") ? Text("Write true and false in small letters, and text in quotes.")
                      : says("u00A0")   ? Text("It has a no-break space; type a plain one.")
                      : says("'='")     ? Text("A title or a remark needs # before it.")
                                        : Text();
    return hint.empty() ? correct : Text("%1 %2", correct, hint);
}

/// What is wrong with them is reported when they are read as items.
Parameters parametersIn(const toml::table& project) {
    Parameters parameters;
    if (const toml::array* list = project["parameter"].as_array()) {
        for (const toml::node& element : *list) {
            const toml::node_view<const toml::node> item(element);
            parameters.define(item["name"].value_or(std::string()),
                              item["value"] ? numberIn(*item["value"].node()) : NAN,
                              item["value"].value_or(std::string()));
        }
    }
    return parameters;
}

/// Fills one item from one TOML table.
class TableReader {
public:
    template <Table Item>
    static void read(const toml::table& table, Text object, Item& item, const Parameters& parameters,
                     Problems& problems) {
        item.origin.line = std::max(lineOf(table), 1);
        TableReader reader(table, std::move(object), item.origin, parameters, problems);
        describe(item, reader);
        reader.reportUnknownAndMissingKeys();
    }

    template <class Value>
    void operator()(const Setting& setting, Value& value) {
        known_.emplace_back(setting.key);
        setting_ = setting;
        if (const toml::node* node = table_.get(setting.key)) {
            origin_.keyLines[setting.key] = lineOf(*node);
            formulas_.clear();
            numbersTaken_ = 0;
            take(*node, value);
            if constexpr (HoldsNumbers<Value>) {
                bindFormulas(origin_, setting.key, &value, formulas_);
            }
        } else if (setting.required) {
            missing_.push_back(setting);
        }
    }

private:
    TableReader(const toml::table& table, Text object, Origin& origin, const Parameters& parameters, Problems& problems)
        : table_(table), object_(std::move(object)), origin_(origin), parameters_(parameters), problems_(problems) {}

    bool reject(int line, Text what, Text cure) {
        problems_.error({object_, line}, std::move(what), std::move(cure));
        origin_.faulty = true;
        return false;
    }

    bool rejectType(const toml::node& node, Text cure) {
        return reject(lineOf(node), {"'%1' has the wrong kind of value.", setting_.key}, std::move(cure));
    }

    void reportUnknownAndMissingKeys() {
        for (const auto& [key, node] : table_) {
            if (std::ranges::find(known_, key.str()) == known_.end()) {
                const Text cure = suggestion(key.str(), known_);
                reject(static_cast<int>(key.source().begin.line), {"The key '%1' is unknown.", std::string(key.str())},
                       cure);
                std::erase_if(missing_, [&](const Setting& meant) { return cure == suggestion(meant.key, known_); });
            }
        }
        for (const Setting& setting : missing_) {
            reject(origin_.line, {"'%1' is missing.", setting.key}, {"Add it. %1", setting.explanation()});
        }
    }

    bool take(const toml::node& node, double& value) {
        if (const std::string text = node.value_or(std::string());
            node.is_string() && parameters_.readsAsFormula(text)) {
            try {
                value = parameters_.valueOf(text);
            } catch (const Failure& failure) {
                return reject(lineOf(node), failure.problem().what, failure.problem().cure);
            }
            formulas_[numbersTaken_] = text;
        } else if (node.is_number()) {
            value = numberIn(node);
        } else {
            return rejectType(node, {"Write a number, with a decimal point and no quotes or unit; or a formula of "
                                     "[[parameter]] names in quotes."});
        }
        ++numbersTaken_;
        if (!std::isfinite(value)) {
            return reject(lineOf(node), {"'%1' holds %2, which is not a finite number.", setting_.key, value},
                          {"Write a finite number."});
        }
        return setting_.range.contains(value) ||
               reject(lineOf(node), {"'%1' is %2, which is out of range.", setting_.key, value},
                      {"Give a value %1.", setting_.range.words()});
    }

    bool take(const toml::node& node, std::int64_t& value) {
        constexpr double largestExactWhole = 9e15;
        double number = 0;
        if (!take(node, number)) {
            return false;
        }
        if (node.is_string()) {
            number = std::round(number);
        }
        if (number != std::floor(number) || std::abs(number) > largestExactWhole) {
            return rejectType(node, {"Write a whole number of at most 15 digits."});
        }
        value = static_cast<std::int64_t>(number);
        return true;
    }

    bool take(const toml::node& node, bool& value) {
        value = node.value_or(false);
        return node.is_boolean() || rejectType(node, {"Write true or false."});
    }

    bool take(const toml::node& node, std::string& value) {
        value = node.value_or(std::string());
        return node.is_string() || rejectType(node, {"Write text in quotes."});
    }

    bool take(const toml::node& node, Point& value) {
        const toml::array* pair = node.as_array();
        if (pair == nullptr || pair->size() != 2) {
            return rejectType(node, {"Write each pair as two numbers in brackets, such as [1.5, 0]."});
        }
        return take((*pair)[0], value.x) && take((*pair)[1], value.y);
    }

    template <class Choice>
    requires std::is_enum_v<Choice>
    bool take(const toml::node& node, Choice& value) {
        std::string word;
        if (!take(node, word)) {
            return false;
        }
        const Words words = choices(value);
        const auto found = std::ranges::find(words, word);
        if (found == words.end()) {
            return reject(lineOf(node), {"'%1' cannot be '%2'.", setting_.key, word}, suggestion(word, words));
        }
        value = static_cast<Choice>(found - words.begin());
        return true;
    }

    template <class Value>
    bool take(const toml::node& node, std::optional<Value>& value) {
        Value given{};
        value = take(node, given) ? std::optional(given) : std::nullopt;
        return value.has_value();
    }

    template <class Value>
    bool take(const toml::node& node, std::vector<Value>& values) {
        if constexpr (std::is_same_v<Value, std::string> || std::is_same_v<Value, double>) {
            if (node.is_string() || (std::is_same_v<Value, double> && node.is_number())) {
                return take(node, values.emplace_back());
            }
        }
        const toml::array* list = node.as_array();
        if (list == nullptr) {
            return rejectType(node, Table<Value> ? Text("Write a list of tables, such as with double [[brackets]].")
                                                 : Text("Write a list in brackets."));
        }
        bool whole = true;
        std::set<std::string> names;
        for (const toml::node& element : *list) {
            whole = take(element, values.emplace_back()) && whole;
            if constexpr (requires { values.back().name; }) {
                checkName(values.back(), names);
            }
        }
        if (!whole) {
            values.clear();
        }
        return whole;
    }

    void checkName(const auto& item, std::set<std::string>& names) {
        if (item.origin.faulty && item.name.empty()) {
            return;
        }
        if (item.name.empty() || !names.insert(item.name).second) {
            problems_.error(placeOf(setting_.key, item, "name"), {"The name is empty or already taken."},
                            {"Give each %1 a name of its own.", setting_.key});
        }
    }

    bool take(const toml::node& node, SaturationPressure& pressure) {
        pressure.water = node.value_or(std::string()) == SaturationPressure::word;
        return pressure.water || (node.is_number() || parameters_.readsAsFormula(node.value_or(std::string()))
                                      ? take(node, pressure.constant)
                                      : rejectType(node, {"Write a number, or \"water\"."}));
    }

    bool take(const toml::node& node, Fractions& fractions) {
        if (node.is_string()) {
            fractions[node.value_or(std::string())] = 1;
            return true;
        }
        const toml::table* table = node.as_table();
        if (table == nullptr) {
            return rejectType(node, {"Write it as { NAME = fraction, ... }."});
        }
        bool whole = true;
        for (const auto& [name, value] : *table) {
            whole = take(value, fractions[std::string(name.str())]) && whole;
        }
        if (!whole) {
            fractions.clear();
        }
        return whole;
    }

    bool take(const toml::node& node, Boundaries& boundaries) {
        const toml::table* table = node.as_table();
        if (table == nullptr) {
            return rejectType(node, {"Write it as [case.boundary.LINK]."});
        }
        for (const auto& [name, value] : *table) {
            Boundary& boundary = boundaries.emplace_back();
            boundary.name = name.str();
            boundary.origin.faulty = !takeTable(value, boundary, boundary.name) || boundary.origin.faulty;
        }
        return true;
    }

    template <Table Item>
    bool take(const toml::node& node, Item& item) {
        const toml::table* table = node.as_table();
        return takeTable(node, item, table != nullptr ? (*table)["name"].value_or(std::string()) : std::string());
    }

    template <Table Item>
    bool takeTable(const toml::node& node, Item& item, const std::string& name) {
        if (!node.is_table()) {
            return rejectType(node, {"Write a table of keys and values."});
        }
        const Text own = name.empty() ? Text(setting_.key) : Text("%1 '%2'", Text(setting_.key), name);
        read(*node.as_table(), object_.empty() ? own : Text("%1, %2", object_, own), item, parameters_, problems_);
        return true;
    }

    const toml::table& table_;
    Text object_;
    Origin& origin_;
    const Parameters& parameters_;
    Problems& problems_;
    Setting setting_;
    /// Of the setting in hand.
    Formulas formulas_;
    std::size_t numbersTaken_ = 0;
    Words known_;
    std::vector<Setting> missing_;
};

} // namespace

std::optional<Project> parseProject(std::string_view text, Problems& problems) {
    if (!textIsWithinLimits(text, problems)) {
        return std::nullopt;
    }
    toml::table table;
    try {
        table = toml::parse(text);
    } catch (const toml::parse_error& error) {
        problems.error({{}, static_cast<int>(error.source().begin.line)},
                       {"This is not valid TOML (%1).", std::string(error.description())}, cureFor(error));
        return std::nullopt;
    }
    if (const std::int64_t format = table["format"].value_or(projectFormat); format > projectFormat) {
        problems.error({{}, lineOf(*table.get("format"))},
                       {"The project has format %1, and this Floret reads formats up to %2.", format, projectFormat},
                       {"Open it with a newer Floret."});
        return std::nullopt;
    }
    Project project;
    TableReader::read(table, {}, project, parametersIn(table), problems);
    if (!countsAreWithinLimits(project, problems)) {
        return std::nullopt;
    }
    const auto attempt = [&](const Place& place, const auto& work) {
        try {
            work();
        } catch (const Failure& failure) {
            problems.error(place, failure.problem().what, failure.problem().cure);
        }
    };
    for (const Parameter& parameter : project.parameters) {
        attempt(placeOf("parameter", parameter, "name"), [&] { checkParameterName(parameter.name); });
    }
    attempt({Text::verbatim("blade_row"), project.bladeDrawing.origin.line}, [&] { redrawBladeRow(project); });
    try {
        followDimensions(project);
    } catch (const Failure& failure) {
        problems.add(failure.problem());
    }
    return project;
}

} // namespace floret
