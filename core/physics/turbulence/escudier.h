#pragma once

#include "core/physics/turbulence/prandtl.h"

namespace floret {

/// The mixing length, at most a share of the layer's thickness (Escudier, Imperial College report TWF/TN/12, 1966).
struct Escudier {
    static constexpr ModelNames names{"escudier", "Escudier's mixing length",
                                      "For teaching, with one attached layer whose thickness you give."};
    static constexpr ModelTraits traits{.wallLaw = WallLaw::Scalable, .readsWallUnit = true, .readsThickness = true};
    enum { Kappa, Lambda };
    static constexpr ModelConstant constants[] = {{"kappa", 0.41}, {"lambda", 0.09}};

    template <class Real>
    FLORET_POINT static Closure<Real> close(const Surroundings<Real>& at, const double* given) {
        return mixingLengthClosure(
            at, minimum<Real>(given[Kappa] * at.wallDistance, constant<Real>(given[Lambda] * at.thickness)));
    }
};

} // namespace floret
