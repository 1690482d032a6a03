#pragma once

#include "core/physics/turbulence/k_epsilon.h"

namespace floret {

/// Chien's k-epsilon model for low Reynolds numbers (AIAA Journal 20, 1982). Its epsilon is zero at a wall.
struct Chien {
    static constexpr ModelNames names{"chien", "Chien's k-epsilon",
                                      "For heat transfer, with cells that resolve the wall."};
    static constexpr ModelTraits traits{.transported = Transported::KEpsilon, .readsWallUnit = true};
    enum { C3 = KEpsilon::FirstOfVariant, C4 };
    static constexpr ModelConstant constants[] = {
        {"c_mu", 0.09},         {"c1", 1.35},           {"c2", 1.8},    {"sigma_k", 1},
        {"sigma_epsilon", 1.3}, {"compressibility", 1}, {"c3", 0.0115}, {"c4", 0.5}};

    template <class Real>
    FLORET_POINT static Closure<Real> close(const Surroundings<Real>& at, const double* given) {
        const Real yPlus = at.yPlus();
        Closure<Real> closure = KEpsilon::damped<Real>(
            at, given, 1.0 - exponential<Real>(-given[C3] * yPlus),
            1.0 - (0.4 / 1.8) * exponential<Real>((-1.0 / 36) * square(KEpsilon::turbulentReynolds(at))));
        const Real wallSink = 2.0 * at.viscosity / square(at.wallDistance);
        closure.sources[0] = closure.sources[0] - wallSink * at.scalars[0];
        closure.sources[1] = closure.sources[1] - wallSink * at.scalars[1] * exponential<Real>(-given[C4] * yPlus);
        closure.decayRate = closure.decayRate + wallSink / at.density;
        return closure;
    }
};

} // namespace floret
