#pragma once

#include "core/physics/turbulence/closure.h"

namespace floret {

/// Menter's shear-stress transport model (AIAA Journal 32, 1994), with k left out of the stress and the energy. NASA's
/// Turbulence Modeling Resource calls this form SSTm. A correction for compressibility acts outside wall layers.
struct Sst {
    static constexpr ModelNames names{
        "sst", "Menter's k-omega SST",
        "For separation, jets and rising pressure, or where the turbulence of the inflow matters."};
    static constexpr ModelTraits traits{Transported::KOmega, WallLaw::Continuous};
    enum {
        BetaStar,
        Kappa,
        A1,
        SigmaK1,
        SigmaK2,
        SigmaOmega1,
        SigmaOmega2,
        Beta1,
        Beta2,
        ProductionLimit,
        Compressibility
    };
    static constexpr ModelConstant constants[] = {
        {"beta_star", 0.09},   {"kappa", 0.41},         {"a1", 0.31},     {"sigma_k1", 0.85}, {"sigma_k2", 1},
        {"sigma_omega1", 0.5}, {"sigma_omega2", 0.856}, {"beta1", 0.075}, {"beta2", 0.0828},  {"production_limit", 20},
        {"compressibility", 1}};

    template <class Real>
    FLORET_POINT static Closure<Real> close(const Surroundings<Real>& at, const double* given) {
        const Real k = at.scalars[0];
        const Real omega = at.scalars[1];
        const Real timeScale = 1.0 / omega;
        const Real nearness = 1.0 / at.wallDistance;
        const Real crossDiffusion =
            2 * given[SigmaOmega2] * at.density * timeScale * at.gradients[0].dot(at.gradients[1]);
        const Real lengthRatio = (1 / given[BetaStar]) * squareRoot(k) * timeScale * nearness;
        const Real sublayer = 500.0 * at.viscosity / at.density * timeScale * square(nearness);
        // In a dead corner k is a mere trace, whose shape must not switch the model.
        const Real traceOfK = 1e-4 * at.viscosity * omega;
        const Real edge = 4 * given[SigmaOmega2] * (at.density * k + traceOfK) * square(nearness) /
                          maximum(crossDiffusion, constant<Real>(1e-20));
        const Real f1 = hyperbolicTangent<Real>(square(square(minimum(maximum(lengthRatio, sublayer), edge))));
        const Real f2 = hyperbolicTangent<Real>(square(maximum<Real>(2.0 * lengthRatio, sublayer)));
        const auto blend = [&](double inner, double outer) { return outer + (inner - outer) * f1; };
        const auto gammaOf = [&](int beta, int sigma) {
            return given[beta] / given[BetaStar] - given[sigma] * square(given[Kappa]) / ::sqrt(given[BetaStar]);
        };

        // A limited stress does not grow with the shear, so only omega's answer to that shear keeps the speed smooth.
        // Where the gas crosses a thin cell in a tenth of omega's time, the speed would zigzag, and the limiter fades.
        constexpr double shareOfTimeScale = 0.1;
        const Real haste = square<Real>(shareOfTimeScale * timeScale) * at.squaredCrossingRate;
        const Real limiter = (1 / given[A1]) * at.deformation.vorticity() * f2 / (1.0 + square(haste));
        const Real eddy = at.density * k / maximum(omega, limiter);
        const Real strainSquared = at.deformation.strainSquared();
        const Real dissipation = given[BetaStar] * at.density * omega * k;
        const Real production = minimum<Real>(eddy * strainSquared, given[ProductionLimit] * dissipation);
        const Real loss = given[Compressibility] * (1.0 - f1) * dilatationLoss(at, production, dissipation);
        // That loss leaves epsilon as it is, so omega gains what k loses.
        return {eddy,
                {at.viscosity + blend(given[SigmaK1], given[SigmaK2]) * eddy,
                 at.viscosity + blend(given[SigmaOmega1], given[SigmaOmega2]) * eddy},
                {production - dissipation - loss,
                 at.density * (blend(gammaOf(Beta1, SigmaOmega1), gammaOf(Beta2, SigmaOmega2)) * strainSquared -
                               blend(given[Beta1], given[Beta2]) * square(omega)) +
                     (1.0 - f1) * crossDiffusion + loss * omega / (k + 1e-100)},
                2 * given[Beta2] * omega + (1.0 - f1) * magnitude(crossDiffusion) * timeScale / at.density};
    }
};

} // namespace floret
