#pragma once

#include "core/physics/turbulence/prandtl.h"

namespace floret {

/// The subgrid model of Smagorinsky (Mon. Weather Rev. 91, 1963) and Lilly (1967), with the constant that Deardorff
/// found for shear flow (J. Fluid Mech. 41, 1970). Near a wall the length is at most Prandtl's.
struct Smagorinsky {
    static constexpr ModelNames names{"smagorinsky", "Smagorinsky's eddy viscosity",
                                      "It damps the smallest eddies of a transient run."};
    static constexpr ModelTraits traits{.wallLaw = WallLaw::Continuous};
    enum { Cs, Kappa };
    static constexpr ModelConstant constants[] = {{"c_s", 0.1}, {"kappa", 0.41}};

    template <class Real>
    FLORET_POINT static Closure<Real> close(const Surroundings<Real>& at, const double* given) {
        return mixingLengthClosure(at, minimum<Real>(given[Cs] * squareRoot(at.area), given[Kappa] * at.wallDistance));
    }
};

} // namespace floret
