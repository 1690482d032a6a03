#pragma once

#include "core/physics/turbulence/closure.h"

namespace floret {

template <class Real>
FLORET_POINT Closure<Real> mixingLengthClosure(const Surroundings<Real>& at, const Real& length) {
    return {at.density * square(length) * squareRoot(at.deformation.strainSquared())};
}

/// Prandtl's mixing length (ZAMM 5, 1925), which grows with the distance from the wall.
struct Prandtl {
    static constexpr ModelNames names{"prandtl", "Prandtl's mixing length",
                                      "For teaching, with one thin attached layer."};
    static constexpr ModelTraits traits{.wallLaw = WallLaw::Scalable, .needsWall = true, .readsWallUnit = true};
    static constexpr ModelConstant constants[] = {{"kappa", 0.41}};

    template <class Real>
    FLORET_POINT static Closure<Real> close(const Surroundings<Real>& at, const double* given) {
        return mixingLengthClosure<Real>(at, given[0] * at.wallDistance);
    }
};

} // namespace floret
