#include "core/edit/physics_edits.h"

namespace floret {

bool modelReads(const Case& flowCase, std::string_view key) {
    const Turbulence turbulence(flowCase.physics.model);
    const auto among = [&](std::initializer_list<std::string_view> keys) { return std::ranges::count(keys, key) > 0; };
    const bool mixture = flowCase.components.size() > 1;
    if (among({"y_plus", "y_plus_corrections", "viscosity", "sutherland", "viscosity_table", "prandtl", "conductivity",
               "conductivity_table"})) {
        return turbulence.viscous();
    }
    if (among({"start_iteration", "laminar_areas", "constants", "turbulent_prandtl", "eddy_viscosity_factor",
               "wall_eddy_viscosity_factor"})) {
        return turbulence.turbulent();
    }
    if (among({"turbulence_intensity", "turbulence_length", "viscosity_ratio", "nu_tilde", "k", "epsilon", "omega"})) {
        return turbulence.count() > 0;
    }
    return key == "wall_functions"      ? turbulence.traits.wallLaw == WallLaw::Continuous
           : key == "layer_thickness"   ? turbulence.traits.readsThickness
           : key == "schmidt"           ? mixture && turbulence.viscous()
           : key == "turbulent_schmidt" ? mixture && turbulence.turbulent()
                                        : true;
}

bool functionReads(const FunctionOfTime& function, std::string_view key) {
    const bool table = !function.points.empty();
    return key == "beyond" ? table
           : key == "wave" ? !table && function.expression.empty()
           : key == "expression" || key == "frequency" || key == "phase"
               ? !table
               : key != "points" || (function.expression.empty() && !function.frequency);
}

void addWaterComponents(Case& flowCase) {
    for (const char* name : {"air", "steam", "quasi_water"}) {
        if (named(flowCase.components, name) == nullptr) {
            flowCase.components.emplace_back().name = name;
        }
    }
    MassExchange& exchange = flowCase.massExchange;
    exchange.liquid = "quasi_water";
    exchange.vapour = "steam";
    exchange.saturationPressure.water = !exchange.saturationPressure.constant && exchange.saturationTable.empty();
}

void fitToModel(Physics& physics) {
    const Turbulence turbulence(physics.model);
    std::erase_if(physics.constants, [&](const auto& constant) {
        return std::ranges::count(turbulence.constantNames, constant.first) == 0;
    });
    if (turbulence.traits.wallLaw != WallLaw::Continuous) {
        physics.wallFunctions.reset();
    }
}

std::vector<ConstantInUse> constantsOf(const Physics& physics) {
    const Turbulence turbulence(physics.model);
    std::vector<ConstantInUse> constants;
    for (std::size_t index = 0; index < turbulence.constants.size(); ++index) {
        const auto own = physics.constants.find(turbulence.constantNames[index]);
        const double published = turbulence.constants[index];
        constants.push_back(
            {turbulence.constantNames[index], published, own != physics.constants.end() ? own->second : published});
    }
    return constants;
}

void setConstant(Physics& physics, const std::string& name, Number value) {
    const std::vector<ConstantInUse> constants = constantsOf(physics);
    if (const ConstantInUse* constant = named(constants, name);
        constant != nullptr && value && *value != constant->published) {
        physics.constants[name] = *value;
    } else {
        physics.constants.erase(name);
    }
}

} // namespace floret
