#pragma once

#include "core/physics/turbulence/k_epsilon.h"

namespace floret {

/// The k-epsilon model of Jones and Launder for low Reynolds numbers (Int. J. Heat Mass Transfer 15, 1972). Its epsilon
/// is zero at a wall.
struct JonesLaunder {
    static constexpr ModelNames names{"jones_launder", "Jones and Launder's k-epsilon",
                                      "For heat transfer, with cells that resolve the wall."};
    static constexpr ModelTraits traits{.transported = Transported::KEpsilon, .readsBend = true};
    static constexpr ModelConstant constants[] = {{"c_mu", 0.09}, {"c1", 1.55},           {"c2", 2},
                                                  {"sigma_k", 1}, {"sigma_epsilon", 1.3}, {"compressibility", 1}};

    /// With the dissipation at the wall and the production by a bent profile.
    template <class Real>
    FLORET_POINT static Closure<Real> damped(const Surroundings<Real>& at, const double* given, const Real& fMu) {
        Closure<Real> closure = KEpsilon::damped<Real>(
            at, given, fMu, 1.0 - 0.3 * exponential<Real>(-square(KEpsilon::turbulentReynolds(at))));
        const Real wallDissipation = 0.5 * at.viscosity * at.gradients[0].dot(at.gradients[0]) / at.scalars[0];
        closure.sources[0] = closure.sources[0] - wallDissipation;
        closure.sources[1] = closure.sources[1] + 2.0 * at.viscosity * closure.eddyViscosity / at.density * at.bend;
        closure.decayRate = closure.decayRate + wallDissipation / (at.density * at.scalars[0]);
        return closure;
    }

    template <class Real>
    FLORET_POINT static Closure<Real> close(const Surroundings<Real>& at, const double* given) {
        return damped(at, given, exponential<Real>(-2.5 / (1.0 + 0.02 * KEpsilon::turbulentReynolds(at))));
    }
};

} // namespace floret
