#pragma once

#include "core/physics/turbulence/closure.h"

namespace floret {

/// The standard k-epsilon model (Launder and Spalding, Comput. Methods Appl. Mech. Eng. 3, 1974). Its variants start
/// their constants with the same six.
struct KEpsilon {
    static constexpr ModelNames names{"k_epsilon", "Standard k-epsilon",
                                      "For mixing and ducts, with coarse cells on the walls."};
    static constexpr ModelTraits traits{Transported::KEpsilon, WallLaw::Scalable};
    enum { CMu, C1, C2, SigmaK, SigmaEpsilon, Compressibility, FirstOfVariant };
    static constexpr ModelConstant constants[] = {{"c_mu", 0.09}, {"c1", 1.44},           {"c2", 1.92},
                                                  {"sigma_k", 1}, {"sigma_epsilon", 1.3}, {"compressibility", 1}};

    /// Menter's bound on the production of k over its dissipation. It acts at stagnation points, not in shear layers.
    static constexpr double productionLimit = 20;

    template <class Real>
    FLORET_POINT static Real turbulentReynolds(const Surroundings<Real>& at) {
        return at.density * square(at.scalars[0]) / (at.viscosity * at.scalars[1]);
    }

    /// With factors on the eddy viscosity and on the destruction of epsilon.
    template <class Real>
    FLORET_POINT static Closure<Real> damped(const Surroundings<Real>& at, const double* given, const Real& fMu,
                                             const Real& f2) {
        const Real rate = at.scalars[1] / at.scalars[0];
        const Real eddy = given[CMu] * fMu * at.density * at.scalars[0] / rate;
        const Real production = eddy * at.deformation.strainSquared();
        const Real dissipation = at.density * at.scalars[1];
        // The test for a wall layer is that of SST's F2: the eddies are as large as their distance from the wall.
        const Real lengthRatio = squareRoot(at.scalars[0]) / (rate * at.wallDistance);
        const Real freeShare = 1.0 - hyperbolicTangent<Real>(square<Real>(2.0 * lengthRatio));
        const Real limited = minimum<Real>(production, productionLimit * dissipation);
        return {eddy,
                {at.viscosity + (1 / given[SigmaK]) * eddy, at.viscosity + (1 / given[SigmaEpsilon]) * eddy},
                {limited - dissipation - given[Compressibility] * freeShare * dilatationLoss(at, limited, dissipation),
                 rate * (given[C1] * production - given[C2] * f2 * dissipation)},
                2 * given[C2] * rate};
    }

    template <class Real>
    FLORET_POINT static Closure<Real> close(const Surroundings<Real>& at, const double* given) {
        return damped(at, given, constant<Real>(1), constant<Real>(1));
    }
};

} // namespace floret
