#pragma once

#include "core/physics/turbulence/eddies.h"

#include <string>
#include <vector>

// core/physics/turbulence holds one file for each model, with one point function, and the laws of the wall.

namespace floret {

/// In the order of Model.
std::vector<ModelNames> modelNames();
std::vector<std::string> modelWords();

/// A model with its constants.
struct Turbulence {
    struct Scalar {
        const char *name, *unit;
    };
    using Scalars = EddyMeasures::Scalars;

    /// With the published constants.
    explicit Turbulence(Model chosen = Model::Euler);

    bool viscous() const { return model != Model::Euler; }
    bool turbulent() const { return viscous() && model != Model::Laminar; }
    int count() const { return scalarCount(traits.transported); }
    std::vector<Scalar> scalars() const;
    /// Whether its scalars mean nothing unless they are above zero.
    bool positive() const { return count() == 2; }
    /// The ratio of stress to k in a shear layer, squared: c_mu or beta_star.
    double cMu() const { return positive() ? constants.front() : 0.09; }

    EddyMeasures measures() const;
    Scalars scalarsOf(const Eddies& eddies, double viscosity) const { return measures().scalarsOf(eddies, viscosity); }
    Eddies eddiesOf(const InflowTurbulence& inflow, double speed, double viscosity) const {
        return measures().eddiesOf(inflow, speed, viscosity);
    }
    Eddies lasting(Eddies eddies, double time) const { return measures().lasting(eddies, time); }

    Model model;
    ModelTraits traits;
    std::vector<std::string> constantNames;
    std::vector<double> constants;
};

} // namespace floret
