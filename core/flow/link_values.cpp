#include "core/flow/link_values.h"

#include "core/flow/state_reader.h"
#include "core/flow/variations.h"
#include "core/project/settings.h"

namespace floret {
namespace {

std::optional<Opening> openingOf(LinkKind kind, const Boundary& boundary) {
    switch (kind) {
    case LinkKind::Inlet:
        return hasTotals(boundary) ? Opening::InletWithTotals : Opening::InletWithState;
    case LinkKind::Exit:
        return Opening::Exit;
    case LinkKind::Farfield:
        return Opening::Farfield;
    default:
        return std::nullopt;
    }
}

class LinkValues {
public:
    LinkValues(const Flow& flow, const Boundary& boundary, LinkCondition& link, Problems& problems)
        : mixture_(flow.mixture), boundary_(boundary), link_(link),
          problems_(problems), reader_{flow, problems, {"boundary '%1'", boundary.name}, boundary.origin} {}

    void set() {
        link_.heatFlux = boundary_.heatFlux.value_or(0);
        link_.varies = !boundary_.variations.empty();
        if (link_.kind == LinkKind::Wall) {
            link_.wallVelocity = boundary_.state.velocity.value_or(Point());
            link_.wallTemperature = boundary_.state.temperature;
        } else if (link_.kind == LinkKind::Exit) {
            setExit();
        } else if (link_.kind == LinkKind::Inlet && hasTotals(boundary_)) {
            setReservoir();
        } else if (link_.opening()) {
            setStream();
        }
        setTurbulence();
        setRules();
        setSpecial();
        const bool possible =
            link_.reservoir && link_.rules.empty() && !reader_.flow.transient() && boundary_.profiles.empty();
        link_.nonReflecting = possible && boundary_.nonReflecting.value_or(isBladeRow(reader_.flow.settings));
        if (!possible && boundary_.nonReflecting == true) {
            refuse("non_reflecting",
                   {"Only even totals or a back pressure in a steady case can be made non-reflecting."},
                   {"Remove the key. In a transient case a far field lets waves out."});
        }
    }

private:
    void refuse(const char* key, Text what, Text cure) {
        if (!boundary_.origin.faulty) {
            problems_.error(reader_.place(key), std::move(what), std::move(cure));
        }
    }

    void setExit() {
        const Values given = reader_.composition(boundary_.state.fractions);
        if (!boundary_.staticPressure) {
            return;
        }
        if (link_.values.empty()) {
            link_.values = given;
        } else if (!boundary_.state.fractions.empty()) {
            for (const int place : reader_.flow.places().fractions()) {
                link_.values[place] = given[place];
            }
        }
        link_.values[Temperature] = boundary_.backflowTemperature.value_or(link_.values[Temperature]);
        link_.values[Pressure] = *boundary_.staticPressure;
        link_.reservoir = true;
    }

    void setReservoir() {
        link_.reservoir = true;
        link_.values = reader_.composition(boundary_.state.fractions);
        if (!boundary_.totalPressure || boundary_.totalTemperature.has_value() == boundary_.totalDensity.has_value()) {
            refuse("",
                   boundary_.totalPressure && boundary_.totalDensity ? Text("The total conditions are given twice.")
                                                                     : Text("The total conditions are incomplete."),
                   {"Give both total_pressure and total_temperature, or total_density in place of that."});
            return;
        }
        if (boundary_.staticPressure > boundary_.totalPressure) {
            refuse("static_pressure", {"The static pressure is above the total pressure."},
                   {"Lower static_pressure, or leave it out."});
        }
        link_.values[Pressure] = *boundary_.totalPressure;
        link_.values[Temperature] = boundary_.totalTemperature.value_or(
            mixture_.state(link_.values.data())
                .gas.temperature(*boundary_.totalPressure, boundary_.totalDensity.value_or(1)));
        link_.staticPressure = boundary_.staticPressure;
        link_.direction = boundary_.state.angle ? std::optional(directionOf(*boundary_.state.angle)) : std::nullopt;
    }

    /// An imposed state may have more values than the two that fix a gas. Those that vary in time go first.
    State withTwoValues() {
        struct Candidate {
            const char* key;
            Number* value;
        };
        State state = boundary_.state;
        Number energy = boundary_.energy;
        std::vector<Candidate> given{{"pressure", &state.pressure},
                                     {"density", &state.density},
                                     {"energy", &energy},
                                     {"temperature", &state.temperature}};
        std::stable_partition(given.begin(), given.end(),
                              [&](const Candidate& one) { return varies(boundary_, {one.key}); });
        Words used;
        Words dropped;
        bool compressed = false;
        for (const auto& [key, value] : given) {
            // Pressure and energy say the same of an ideal gas.
            const bool mechanical = value == &state.pressure || value == &energy;
            if (*value && (used.size() == 2 || (mechanical && compressed))) {
                dropped.emplace_back(key);
                value->reset();
            } else if (*value) {
                used.emplace_back(key);
                compressed = compressed || mechanical;
            }
        }
        if (used.size() < 2) {
            return {};
        }
        if (!dropped.empty()) {
            problems_.warning(
                reader_.place(dropped.front()),
                {"The state is over-determined. It uses %1 and %2, and not %3.", used[0], used[1], joined(dropped)},
                {"Remove what is not used."});
        }
        if (!state.pressure) {
            Values values = reader_.composition(state.fractions);
            values[Temperature] = state.temperature.value_or(standardTemperature);
            const Gas gas = mixture_.state(values.data()).gas;
            const double density = state.density.value_or(energy.value_or(0) / gas.energy(values[Temperature]));
            mixture_.setEnergy(values.data(), density, energy ? *energy / density : gas.energy(values[Temperature]));
            state.pressure = values[Pressure];
            state.temperature = values[Temperature];
            state.density.reset();
        }
        return state;
    }

    void setHold(bool moving) {
        const bool paced = varies(boundary_, {"velocity", "u", "v", "speed", "mach"});
        const bool pressed = varies(boundary_, {"pressure", "energy", "pressure_shift"});
        link_.hold = boundary_.hold != Hold::Auto                                 ? boundary_.hold
                     : paced                                                      ? Hold::Velocity
                     : pressed || (!moving && (boundary_.energy || link_.varies)) ? Hold::StaticPressure
                                                                                  : Hold::Auto;
        if (link_.kind != LinkKind::Inlet || mixture_.state(link_.values.data()).machSquared() >= 1) {
            return;
        }
        if (link_.hold == Hold::StaticPressure && paced) {
            problems_.warning(reader_.place("hold"),
                              {"While the inflow is subsonic its speed follows the flow, and not its function."},
                              {"Set 'hold' to velocity or mass_flux."});
        } else if (link_.hold == Hold::Velocity && pressed) {
            problems_.warning(
                reader_.place("hold"),
                {"While the inflow is subsonic its pressure follows the flow, and not its function."},
                {"Set 'hold' to pressure, or make the link a far field, which lets in the waves of a whole state."});
        }
    }

    void setStream() {
        if (!boundary_.state.given() && !boundary_.energy) {
            if (!reader_.flow.settings.origin.faulty) {
                refuse("", {"The %1 has no values.", wordFor(link_.kind)},
                       link_.kind == LinkKind::Inlet
                           ? Text("Give it total_pressure and total_temperature, or pressure, temperature and velocity "
                                  "(in a file, under [case.boundary.%1]).",
                                  boundary_.name)
                           : Text("Give it pressure, temperature and velocity (in a file, under [case.boundary.%1]).",
                                  boundary_.name));
            }
            return;
        }
        const bool imposed = boundary_.energy || boundary_.hold != Hold::Auto || link_.varies;
        const State state = imposed ? withTwoValues() : boundary_.state;
        Values& values = link_.values = reader_.valuesOf(state);
        if (boundary_.speed && (state.velocity || state.mach)) {
            refuse("speed", {"'speed' is given together with 'velocity' or 'mach'."}, {"Keep one."});
        }
        const Point velocity = boundary_.speed ? *boundary_.speed * directionOf(state.angle.value_or(0))
                                               : Point{values[VelocityX], values[VelocityY]};
        values[VelocityX] = velocity.x;
        values[VelocityY] = velocity.y;
        const bool directed = state.velocity || state.angle || link_.kind == LinkKind::Farfield;
        link_.direction = directed && length(velocity) > 0 ? unit(velocity)
                          : state.angle                    ? std::optional(directionOf(*state.angle))
                                                           : std::nullopt;
        setHold(state.velocity || state.mach || boundary_.speed);
    }

    void setRules() {
        link_.rules = link_.opening() ? boundary_.rules : std::vector<VariableRule>();
        const auto countOf = [&](Ruled quantity) {
            return std::ranges::count(link_.rules, quantity, &VariableRule::quantity);
        };
        if (countOf(Ruled::Pressure) > 0 && countOf(Ruled::Temperature) > 0 && countOf(Ruled::Density) > 0) {
            refuse("rule", {"Pressure, temperature and density all have a rule."},
                   {"Remove one: it follows from the others."});
        }
        for (const VariableRule& rule : link_.rules) {
            const std::string name = wordFor(rule.quantity);
            const bool needsValue = rule.kind == RuleKind::Fixed || rule.kind == RuleKind::Mixed;
            if (countOf(rule.quantity) > 1) {
                refuse("rule", {"'%1' has more than one rule.", name}, {"Keep one."});
            } else if ((rule.kind == RuleKind::Mixed) != rule.length.has_value() && !rule.origin.faulty) {
                refuse("rule", {"The rule for '%1' has a length if, and only if, it is mixed.", name},
                       {"Add or remove 'length'."});
            } else if (needsValue && link_.kind == LinkKind::Exit && !boundary_.staticPressure) {
                refuse("rule", {"The rule for '%1' needs a value, and this exit has none.", name},
                       {"Give it a static_pressure, or make the link a far field with a whole state."});
            }
        }
    }

    void setSpecial() {
        link_.special = -1;
        for (int index = 0; index < std::ssize(boundary_.special); ++index) {
            if (!boundary_.special[index] || specialKeys()[index].opening != openingOf(link_.kind, boundary_)) {
                continue;
            }
            if (link_.special >= 0 || !link_.rules.empty() || link_.values.empty()) {
                const char* key = specialKeys()[index].word;
                refuse(key, {"'%1' needs an opening with a pressure, and with no other law or rule.", key},
                       {"Give the pressure, or remove the key."});
            }
            link_.special = index;
            link_.specialValue = *boundary_.special[index];
        }
    }

    void setTurbulence() {
        InflowTurbulence& turbulence = link_.turbulence = boundary_.turbulence;
        if (link_.values.empty()) {
            return;
        }
        const double density = mixture_.state(link_.values.data()).density();
        if ((boundary_.densityTimesK && turbulence.k) || (boundary_.densityTimesEpsilon && turbulence.epsilon)) {
            refuse("", {"The turbulence is given for a unit of mass and for a unit of volume."},
                   {"Keep k or rho_k, and epsilon or rho_epsilon."});
        }
        if (boundary_.densityTimesK) {
            turbulence.k = *boundary_.densityTimesK / density;
        }
        if (boundary_.densityTimesEpsilon) {
            turbulence.epsilon = *boundary_.densityTimesEpsilon / density;
        }
    }

    const Mixture& mixture_;
    const Boundary& boundary_;
    LinkCondition& link_;
    Problems& problems_;
    StateReader reader_;
};

} // namespace

void setLinkValues(const Flow& flow, const Boundary& boundary, LinkCondition& link, Problems& problems) {
    LinkValues(flow, boundary, link, problems).set();
}

bool hasTotals(const Boundary& boundary) {
    return boundary.totalPressure || boundary.totalTemperature || boundary.totalDensity ||
           varies(boundary, {"total_pressure", "total_temperature", "total_density"});
}

LinkCondition Flow::linkAt(int link, double time) const {
    Problems reportedBeforeTheRun;
    LinkCondition now = links[link];
    setLinkValues(*this, boundaryAt(*this, now.name, time, reportedBeforeTheRun), now, reportedBeforeTheRun);
    return now;
}

Words boundaryKeys(LinkKind kind, const Boundary& boundary, Model model) {
    const bool totals = kind == LinkKind::Inlet && hasTotals(boundary);
    Words keys;
    if (kind == LinkKind::Inlet && (totals || (!boundary.state.given() && !boundary.energy))) {
        keys = {"total_pressure", "total_temperature", "static_pressure"};
    }
    if (kind == LinkKind::Inlet || kind == LinkKind::Farfield) {
        if (!totals) {
            keys.insert(keys.end(), {"pressure", "temperature", "density", "velocity", "mach", "energy", "rule"});
        }
        if (kind == LinkKind::Inlet) {
            keys.insert(keys.end(),
                        {totals ? "total_density" : "speed", totals ? "non_reflecting" : "hold", "heat_flux"});
        }
        keys.insert(keys.end(), {"angle", "fractions", "pressure_shift", "vary", "profile"});
    } else if (kind == LinkKind::Exit) {
        keys = {
            "static_pressure", "backflow_temperature", "fractions", "pressure_shift", "non_reflecting", "vary", "rule"};
    } else if (kind == LinkKind::Wall) {
        return model == Model::Euler ? Words{"slip"} : Words{"slip", "temperature", "velocity", "heat_flux", "vary"};
    }
    for (const SpecialKey& key : specialKeys()) {
        if (key.opening == openingOf(kind, boundary)) {
            keys.emplace_back(key.word);
        }
    }
    if (!keys.empty() && Turbulence(model).count() > 0) {
        keys.insert(keys.end(), {"turbulence_intensity", "turbulence_length", "viscosity_ratio", "nu_tilde", "k",
                                 "epsilon", "omega"});
        if (kind != LinkKind::Exit) {
            keys.insert(keys.end(), {"rho_k", "rho_epsilon"});
        }
    }
    return keys;
}

} // namespace floret
