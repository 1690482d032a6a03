#include "core/flow/flow_sources.h"

#include "core/flow/components.h"
#include "core/flow/state_reader.h"

namespace floret {
namespace {

void resolvePhaseChange(Flow& flow, Problems& problems) {
    const MassExchange& given = flow.settings.massExchange;
    const StateReader reader{flow, problems, Text::verbatim("mass_exchange"), given.origin};
    const auto [constant, water] = given.saturationPressure;
    const std::vector<Point>& table = given.saturationTable;
    PhaseChange change{reader.component(given.liquid, "liquid"),
                       reader.component(given.vapour, "vapour"),
                       temperatureTableOf(constant ? std::vector{Point{0, *constant}} : table,
                                          reader.place("saturation_table"), problems),
                       given.evaporationRate.value_or(0),
                       given.condensationRate.value_or(0),
                       given.latentHeat.value_or(0)};
    if ((constant || water) != table.empty()) {
        problems.error(reader.place("saturation_pressure"), {"It needs one saturation pressure."},
                       {"Give 'saturation_pressure' as a number or as \"water\", or else 'saturation_table'."});
    }
    if (!given.evaporationRate && !given.condensationRate) {
        problems.error(reader.place(), {"It has no rate."}, {"Give 'evaporation_rate', 'condensation_rate' or both."});
    }
    if (change.liquid < 0 || change.vapour < 0) {
        return;
    }
    change.gainOfGasConstant =
        flow.mixture.gases[change.vapour].gasConstant - flow.mixture.gases[change.liquid].gasConstant;
    if (change.liquid == change.vapour) {
        problems.error(reader.place("vapour"), {"The liquid and the vapour are the same component."}, {"Name two."});
    } else if (change.gainOfGasConstant < 0) {
        problems.warning(reader.place("vapour"),
                         {"The vapour is denser than the liquid, so evaporation will lower the pressure further."},
                         {"Swap them, or give the liquid a smaller R."});
    }
    if (water || table.size() > 1) {
        flow.dataRanges.push_back({change.liquid,
                                   reader.place(),
                                   {"saturation pressure"},
                                   water ? TemperatureRange{freezingOfWater, criticalTemperatureOfWater}
                                         : TemperatureRange{table.front().x, table.back().x}});
    }
    flow.phaseChange = change;
}

void resolveReaction(const std::vector<Species>& species, Flow& flow, Problems& problems) {
    const Combustion& given = flow.settings.combustion;
    const StateReader reader{flow, problems, Text::verbatim("combustion"), given.origin};
    const int errorsBefore = problems.errorCount();
    const int fuel = reader.component(given.fuel, "fuel");
    const int oxidiser = reader.component(given.oxidiser, "oxidiser");
    const Values products = reader.composition(given.products, "products");
    if (given.products.empty()) {
        reader.component({}, "products");
    } else if (given.fuel == given.oxidiser || given.products.contains(given.fuel) ||
               given.products.contains(given.oxidiser)) {
        problems.error(reader.place(), {"One component has two roles."},
                       {"Name different ones as fuel, oxidiser and products."});
    } else if (std::ssize(given.products) > Reaction::mostComponents - 2) {
        problems.error(reader.place("products"), {"There are more than %1 products.", Reaction::mostComponents - 2},
                       {"Lump some together."});
    }
    if (fuel < 0 || oxidiser < 0 || problems.errorCount() > errorsBefore) {
        return;
    }
    const auto gasConstantOf = [](std::string_view name) {
        return librarySpecies(name, false).value_or(Species()).gas.gasConstant;
    };
    const bool oxygen = gasConstantOf(given.oxidiser) == gasConstantOf("oxygen");
    const double ratio = given.stoichiometricRatio.value_or(oxygen ? species[fuel].oxygenDemand : 0);
    if (ratio == 0) {
        problems.error(reader.place(), {"'stoichiometric_ratio' is missing."},
                       {"Give the mass of oxidiser that burns a unit of fuel."});
        return;
    }
    Reaction reaction{
        2, {fuel, oxidiser}, {-1, -ratio}, given.completeness.value_or(1), given.ignitionTemperature.value_or(0)};
    for (int component = 0; component < flow.mixture.size(); ++component) {
        if (const double share = products[placeOfFraction(component)]; share > 0) {
            reaction.components[reaction.count] = component;
            reaction.gains[reaction.count++] = (1 + ratio) * share;
        }
    }
    for (int place = 0; place < reaction.count; ++place) {
        const Species& own = species[reaction.components[place]];
        reaction.heat -= reaction.gains[place] * own.heatOfFormation;
        reaction.energy -= reaction.gains[place] * (own.heatOfFormation - own.gas.enthalpy(standardTemperature));
    }
    if (reaction.heat <= 0) {
        problems.warning(reader.place(), {"The reaction gives off no heat."},
                         {"Give the fuel or the products a 'heat_of_formation'."});
    }
    flow.reaction = reaction;
}

void resolveInjection(const GasSource& given, Flow& flow, Problems& problems) {
    const StateReader reader{flow, problems, {"source '%1'", given.name}, given.origin};
    const auto shapes = std::ranges::count(
        std::array{given.at.has_value(), !given.segment.empty(), !given.box.empty(), !given.circle.empty()}, true);
    if (shapes != 1 || !(given.at || given.segment.size() == 4 || given.box.size() == 4 ||
                         (given.circle.size() == 3 && given.circle[2] > 0))) {
        problems.error(
            reader.place(), {"It needs one shape."},
            {"Give at = [x, y], segment or box = [x0, y0, x1, y1], or circle = [x, y, radius] with a radius above 0."});
    }
    Injection& injection = flow.injections.emplace_back(Injection{given, {}});
    if (given.massFlow > 0.0) {
        injection.values = reader.composition(given.fractions);
        injection.values[Temperature] = given.temperature.value_or(0);
        injection.values[VelocityX] = given.velocity.value_or(Point()).x;
        injection.values[VelocityY] = given.velocity.value_or(Point()).y;
        if (!given.temperature) {
            problems.error(reader.place(), {"The gas that it adds has no temperature."}, {"Give 'temperature'."});
        }
    } else if (!given.massFlow && !given.ignitionTemperature) {
        problems.error(reader.place(), {"It does nothing."},
                       {"Give 'mass_flow' and 'temperature', or an 'ignition_temperature'."});
    }
    if (given.stop && given.start >= given.stop) {
        problems.error(reader.place("stop"), {"It stops before it starts."}, {"Give a later 'stop'."});
    } else if (!flow.transient() && (given.start || given.stop)) {
        problems.warning(reader.place(), {"In a steady case a source is always on."},
                         {"Remove 'start' and 'stop', or give the case an end time ('time' in [case.stop])."});
    }
    if (given.ignitionTemperature && !inUse(flow.settings.combustion)) {
        problems.warning(reader.place("ignition_temperature"), {"There is nothing to ignite."},
                         {"Switch combustion on ([case.combustion]), or remove this value."});
    }
    if (!injection.values.empty() && !flow.transient() && flow.closed()) {
        problems.error(reader.place(), {"The gas that it adds cannot leave, so there is no steady flow."},
                       {"Add an exit, or give the case an end time ('time' in [case.stop])."});
    }
}

} // namespace

void resolveSources(const std::vector<Species>& species, Flow& flow, Problems& problems) {
    const Case& settings = flow.settings;
    if (inUse(settings.massExchange) && !settings.massExchange.origin.faulty) {
        resolvePhaseChange(flow, problems);
    }
    if (inUse(settings.combustion) && !settings.combustion.origin.faulty) {
        resolveReaction(species, flow, problems);
    }
    for (const GasSource& source : settings.sources) {
        if (!source.origin.faulty) {
            resolveInjection(source, flow, problems);
        }
    }
}

} // namespace floret
