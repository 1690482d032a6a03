#pragma once

#include "core/physics/turbulence/prandtl.h"

namespace floret {

/// Prandtl's eddy viscosity times the intermittency that Klebanoff measured (NACA Report 1247, 1955), in the fit of
/// Cebeci and Smith (Analysis of Turbulent Boundary Layers, 1974).
struct Klebanoff {
    static constexpr ModelNames names{"klebanoff", "Mixing length with Klebanoff's intermittency",
                                      "For teaching, with one attached layer whose thickness you give."};
    static constexpr ModelTraits traits{
        .wallLaw = WallLaw::Scalable, .needsWall = true, .readsWallUnit = true, .readsThickness = true};
    enum { Kappa, Intermittency };
    static constexpr ModelConstant constants[] = {{"kappa", 0.41}, {"c_intermittency", 5.5}};

    template <class Real>
    FLORET_POINT static Closure<Real> close(const Surroundings<Real>& at, const double* given) {
        const Real height = (1 / at.thickness) * at.wallDistance;
        return mixingLengthClosure<Real>(
            at, given[Kappa] * at.wallDistance /
                    squareRoot<Real>(1.0 + given[Intermittency] * square<Real>(height * square(height))));
    }
};

} // namespace floret
