#pragma once

#include "core/physics/turbulence/prandtl.h"

namespace floret {

/// The mixing length, damped in the sublayer (van Driest, J. Aeronaut. Sci. 23, 1956).
struct VanDriest {
    static constexpr ModelNames names{"van_driest", "Van Driest's mixing length",
                                      "For teaching, with one thin attached layer."};
    static constexpr ModelTraits traits{.wallLaw = WallLaw::Continuous, .needsWall = true, .readsWallUnit = true};
    enum { Kappa, APlus };
    static constexpr ModelConstant constants[] = {{"kappa", 0.41}, {"a_plus", 26}};

    template <class Real>
    FLORET_POINT static Closure<Real> close(const Surroundings<Real>& at, const double* given) {
        return mixingLengthClosure<Real>(at, given[Kappa] * at.wallDistance *
                                                 (1.0 - exponential<Real>((-1 / given[APlus]) * at.yPlus())));
    }
};

} // namespace floret
