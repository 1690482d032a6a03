#pragma once

#include "core/physics/turbulence/jones_launder.h"

namespace floret {

/// The k-epsilon model of Launder and Sharma (Lett. Heat Mass Transfer 1, 1974), with Yap's correction of the length
/// scale near walls (PhD thesis, Manchester, 1987).
struct LaunderSharma {
    static constexpr ModelNames names{"launder_sharma", "Launder and Sharma's k-epsilon",
                                      "For heat transfer, with cells that resolve the wall."};
    static constexpr ModelTraits traits = JonesLaunder::traits;
    enum { CYap = KEpsilon::FirstOfVariant, Kappa };
    static constexpr ModelConstant constants[] = {{"c_mu", 0.09},  {"c1", 1.44},           {"c2", 1.92},
                                                  {"sigma_k", 1},  {"sigma_epsilon", 1.3}, {"compressibility", 1},
                                                  {"c_yap", 0.83}, {"kappa", 0.41}};

    template <class Real>
    FLORET_POINT static Closure<Real> close(const Surroundings<Real>& at, const double* given) {
        const Real k = at.scalars[0];
        const Real epsilon = at.scalars[1];
        Closure<Real> closure = JonesLaunder::damped(
            at, given, exponential<Real>(-3.4 / square<Real>(1.0 + 0.02 * KEpsilon::turbulentReynolds(at))));
        const double cMu = given[KEpsilon::CMu];
        const Real lengthRatio =
            ::sqrt(cMu * ::sqrt(cMu)) / given[Kappa] * k * squareRoot(k) / (epsilon * at.wallDistance);
        closure.sources[1] = closure.sources[1] + given[CYap] * at.density * square<Real>(epsilon * lengthRatio) / k *
                                                      maximum<Real>(lengthRatio - 1.0, Real{});
        return closure;
    }
};

} // namespace floret
