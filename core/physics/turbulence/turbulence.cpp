#include "core/physics/turbulence/turbulence.h"

#include "core/physics/turbulence/models.h"

namespace floret {

std::vector<ModelNames> modelNames() {
    return []<class... Kinds>(TypeList<Kinds...>) {
        return std::vector<ModelNames>{
            {"euler", "Inviscid (Euler)",
             "For shocks, nozzles and lift, where friction does not matter. It is the fastest."},
            {"laminar", "Laminar (Navier-Stokes)",
             "Up to a Reynolds number of about 2,300 in a pipe, or 500,000 along a plate."},
            Kinds::names...};
    }(TurbulenceModels());
}

std::vector<std::string> modelWords() {
    std::vector<std::string> words;
    for (const ModelNames& names : modelNames()) {
        words.emplace_back(names.word);
    }
    return words;
}

Turbulence::Turbulence(Model chosen) : model(chosen) {
    withModel(model, [&]<class Kind>(Kind) {
        traits = Kind::traits;
        if constexpr (requires { Kind::constants; }) {
            for (const auto& [name, value] : Kind::constants) {
                constantNames.emplace_back(name);
                constants.push_back(value);
            }
        }
    });
}

std::vector<Turbulence::Scalar> Turbulence::scalars() const {
    switch (traits.transported) {
    case Transported::NuTilde:
        return {{"nu_tilde", "m2/s"}};
    case Transported::KEpsilon:
        return {{"k", "m2/s2"}, {"epsilon", "m2/s3"}};
    case Transported::KOmega:
        return {{"k", "m2/s2"}, {"omega", "1/s"}};
    case Transported::Nothing:
        break;
    }
    return {};
}

EddyMeasures Turbulence::measures() const {
    return {traits.transported, cMu(),
            model == Model::SpalartAllmaras ? constants[SpalartAllmaras::Cv1]
                                            : SpalartAllmaras::constants[SpalartAllmaras::Cv1].value};
}

} // namespace floret
