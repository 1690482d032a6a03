#pragma once

#include "core/physics/turbulence/k_epsilon.h"

namespace floret {

/// The renormalisation-group k-epsilon model (Yakhot, Orszag, Thangam, Gatski and Speziale, Phys. Fluids A 4, 1992).
struct Rng {
    static constexpr ModelNames names{"rng", "RNG k-epsilon",
                                      "As the standard k-epsilon model, where the strain is strong."};
    static constexpr ModelTraits traits = KEpsilon::traits;
    enum { Eta0 = KEpsilon::FirstOfVariant, Beta };
    static constexpr ModelConstant constants[] = {
        {"c_mu", 0.0845},          {"c1", 1.42},           {"c2", 1.68},   {"sigma_k", 0.7194},
        {"sigma_epsilon", 0.7194}, {"compressibility", 1}, {"eta0", 4.38}, {"beta", 0.012}};

    template <class Real>
    FLORET_POINT static Closure<Real> close(const Surroundings<Real>& at, const double* given) {
        const Real eta = squareRoot(at.deformation.strainSquared()) * at.scalars[0] / at.scalars[1];
        const Real cube = eta * square(eta);
        const Real added = given[KEpsilon::CMu] * cube * (1.0 - (1 / given[Eta0]) * eta) / (1.0 + given[Beta] * cube);
        return KEpsilon::damped<Real>(at, given, constant<Real>(1), 1.0 + (1 / given[KEpsilon::C2]) * added);
    }
};

} // namespace floret
