#include "core/flow/variations.h"

#include "core/base/name_index.h"
#include "core/flow/state_reader.h"
#include "core/project/settings.h"

#include <set>

namespace floret {
namespace {

/// Calls `use(setting, number)` for each setting of a boundary that is one number.
template <class Use>
void forEachNumber(Boundary& boundary, const Use& use) {
    auto visit = [&]<class Value>(const Setting& setting, Value& value) {
        if constexpr (std::is_same_v<Value, Number>) {
            use(setting, value);
        }
    };
    describe(boundary, visit);
}

/// The others keep their proportions.
void varyFraction(const Flow& flow, Fractions& fractions, const std::string& component, double value) {
    const Words& names = flow.mixture.names;
    const double own = fractions.contains(component) ? fractions[component] * value : value;
    fractions.erase(component);
    double others = 0;
    std::ranges::for_each(fractions, [&](const auto& part) { others += part.second; });
    std::ranges::for_each(fractions, [&](auto& part) { part.second *= others > 0 ? (1 - own) / others : 0; });
    if (others == 0) {
        fractions[names.front() != component ? names.front() : names.back()] = 1 - own;
    }
    fractions[component] = own;
}

void vary(const Flow& flow, Boundary& boundary, const Variation& variation, double value, bool velocityGiven) {
    std::optional<Point>& velocity = boundary.state.velocity;
    const std::string& quantity = variation.quantity;
    if (quantity == "fraction") {
        varyFraction(flow, boundary.state.fractions, variation.component, value);
    } else if (quantity == "u" || quantity == "v") {
        velocity = velocity.value_or(Point());
        double& part = quantity == "u" ? velocity->x : velocity->y;
        part = value * (velocityGiven ? part : flow.units.scaleOf("m/s"));
    } else if (quantity == "velocity" && velocity) {
        velocity = value * *velocity;
    } else {
        const std::string key = quantity != "velocity" ? quantity : boundary.state.mach ? "mach" : "speed";
        forEachNumber(boundary, [&](const Setting& setting, Number& number) {
            if (setting.key == key) {
                number = value * number.value_or(flow.units.scaleOf(setting.unit));
            }
        });
    }
}

class FunctionResolver {
public:
    FunctionResolver(Flow& flow, Problems& problems) : flow_(flow), problems_(problems) {
        for (const FunctionOfTime& function : flow.settings.functions) {
            try {
                if (!function.origin.faulty) {
                    readable_.emplace_back(
                        function, flow.units.scaleOf("s"),
                        placeInCase(flow.settings, {"function '%1'", function.name}, function.origin));
                }
            } catch (const Failure& failure) {
                problems.add(failure.problem());
            }
        }
    }

    void use(const std::string& name, const Place& place) {
        if (named(flow_.settings.functions, name) == nullptr) {
            problems_.error(place, {"There is no function '%1'.", name},
                            flow_.settings.functions.empty() ? Text("Add one to the case.")
                                                             : suggestion(name, namesOf(flow_.settings.functions)));
        }
        const TimeFunction* function = named(readable_, name);
        if (function == nullptr || named(flow_.functions, name) != nullptr) {
            return;
        }
        flow_.functions.push_back(*function);
        if (!flow_.transient()) {
            problems_.warning(place, {"A steady case takes the function '%1' at time 0.", name},
                              {"To follow it, give the case an end time ('time' in [case.stop])."});
        }
        for (const double time : function->sampleTimes(flow_.settings.stop.time.value_or(0))) {
            if (!std::isfinite(function->at(time))) {
                problems_.error(
                    place, {"The function '%1' has no finite value at time %2.", name, time / flow_.units.scaleOf("s")},
                    {"Correct its expression."});
                return;
            }
        }
    }

    void useIfNamed(const std::string& name, const Place& place) {
        if (!name.empty()) {
            use(name, place);
        }
    }

    void check(const Boundary& boundary, LinkKind kind) {
        const Words usable = variableQuantities(boundaryKeys(kind, boundary, Model::Sst));
        std::set<std::pair<std::string, std::string>> seen;
        for (const Variation& variation : boundary.variations) {
            const StateReader reader{flow_, problems_, {"boundary '%1'", boundary.name}, variation.origin};
            if (variation.origin.faulty) {
                continue;
            }
            use(variation.function, reader.place("function"));
            if (std::ranges::count(usable, variation.quantity) == 0) {
                problems_.error(reader.place("quantity"), {"'%1' cannot vary here.", variation.quantity},
                                suggestion(variation.quantity, usable));
            } else if (!seen.emplace(variation.quantity, variation.component).second) {
                problems_.error(reader.place("quantity"), {"'%1' follows two functions.", variation.quantity},
                                {"Remove one."});
            } else if (variation.quantity == "fraction") {
                reader.component(variation.component, "component");
            }
        }
    }

private:
    Flow& flow_;
    Problems& problems_;
    std::vector<TimeFunction> readable_;
};

} // namespace

Words variableQuantities(const Words& keys) {
    Words quantities;
    Boundary blank;
    forEachNumber(blank, [&](const Setting& setting, Number&) {
        quantities.insert(quantities.end(), std::ranges::count(keys, setting.key), setting.key);
    });
    if (std::ranges::count(keys, "velocity") > 0) {
        quantities.insert(quantities.end(), {"velocity", "u", "v"});
    }
    quantities.insert(quantities.end(), std::ranges::count(keys, "fractions"), "fraction");
    return quantities;
}

bool varies(const Boundary& boundary, std::initializer_list<std::string_view> quantities) {
    return std::ranges::any_of(boundary.variations, [&](const Variation& variation) {
        return std::ranges::count(quantities, variation.quantity) > 0;
    });
}

void resolveFunctions(const Project& project, Flow& flow, Problems& problems) {
    const Case& settings = flow.settings;
    FunctionResolver resolver(flow, problems);
    const NameIndex links(project.links);
    for (const Boundary& boundary : settings.boundaries) {
        if (const Link* link = links.find(boundary.name)) {
            resolver.check(boundary, link->kind);
        }
    }
    for (const GasSource& source : settings.sources) {
        resolver.useIfNamed(source.function,
                            placeInCase(settings, {"source '%1'", source.name}, source.origin, "function"));
    }
    if (const MassExchange& exchange = settings.massExchange; inUse(exchange)) {
        const Text part = Text::verbatim("mass_exchange");
        resolver.useIfNamed(exchange.evaporationFunction,
                            placeInCase(settings, part, exchange.origin, "evaporation_function"));
        resolver.useIfNamed(exchange.condensationFunction,
                            placeInCase(settings, part, exchange.origin, "condensation_function"));
    }
}

Boundary boundaryAt(const Flow& flow, const std::string& link, double time, Problems& problems) {
    const Boundary* given = named(flow.settings.boundaries, link);
    Boundary boundary = given != nullptr ? *given : Boundary();
    boundary.name = link;
    if (given == nullptr || (given->variations.empty() && !given->pressureShift)) {
        return boundary;
    }
    for (const Variation& variation : given->variations) {
        const TimeFunction* function = named(flow.functions, variation.function);
        vary(flow, boundary, variation, function != nullptr ? function->at(time) : 1,
             given->state.velocity.has_value());
    }
    for (Number* pressure : {&boundary.state.pressure, &boundary.totalPressure, &boundary.staticPressure}) {
        *pressure = *pressure ? Number(**pressure + boundary.pressureShift.value_or(0)) : std::nullopt;
    }
    // Turbulence is often ramped up from nothing, where the ratios of its values must still exist.
    for (Number* faint : {&boundary.turbulence.intensity, &boundary.turbulence.k, &boundary.turbulence.epsilon,
                          &boundary.densityTimesK, &boundary.densityTimesEpsilon}) {
        if (*faint == 0.0) {
            *faint = 1e-10;
        }
    }
    const auto check = [&](const std::string& key, const Range& range, double value) {
        if (!range.contains(value)) {
            problems.error(placeInCase(flow.settings, {"boundary '%1'", link}, boundary.origin, key),
                           {"'%1' comes to %2 at time %3.", key, value, time / flow.units.scaleOf("s")},
                           {"Keep it %1.", range.words()});
        }
    };
    forEachNumber(boundary, [&](const Setting& setting, const Number& number) {
        if (number && setting.range.bounded()) {
            check(setting.key, setting.range, *number);
        }
    });
    std::ranges::for_each(boundary.state.fractions, [&](const auto& part) { check(part.first, {0, 1}, part.second); });
    return boundary;
}

std::vector<double> sampleTimesOf(const Flow& flow, const Boundary& boundary) {
    std::set<double> times{0};
    for (const Variation& variation : boundary.variations) {
        if (const TimeFunction* function = named(flow.functions, variation.function)) {
            std::ranges::for_each(function->sampleTimes(flow.settings.stop.time.value_or(0)),
                                  [&](double time) { times.insert(time); });
        }
    }
    return {times.begin(), times.end()};
}

double Flow::factorOf(const std::string& function, double from, double to) const {
    return function.empty() ? 1 : named(functions, function)->positiveMean(from, to);
}

double Flow::longestStep(double time) const {
    // A formula tells nothing of its features.
    constexpr double fewestSteps = 200;
    double longest = functions.empty() ? HUGE_VAL : settings.stop.time.value_or(HUGE_VAL) / fewestSteps;
    for (const TimeFunction& function : functions) {
        longest = std::min(longest, transient() ? function.longestStep(time) : HUGE_VAL);
    }
    return longest;
}

} // namespace floret
