#pragma once

#include "core/physics/turbulence/closure.h"

namespace floret {

/// Spalart and Allmaras (La Recherche Aérospatiale 1, 1994) with no trip, in the conservative form, with the limited
/// vorticity and the negative branch of Allmaras, Johnson and Spalart (ICCFD7-1902, 2012).
struct SpalartAllmaras {
    static constexpr ModelNames names{
        "sa", "Spalart-Allmaras", "For attached layers, airfoils and nozzles, or if in doubt. It converges fastest."};
    static constexpr ModelTraits traits{Transported::NuTilde, WallLaw::Continuous};
    enum { Cb1, Cb2, Sigma, Kappa, Cw2, Cw3, Cv1, Ct3, Ct4, Cn1 };
    static constexpr ModelConstant constants[] = {{"cb1", 0.1355}, {"cb2", 0.622}, {"sigma", 2.0 / 3}, {"kappa", 0.41},
                                                  {"cw2", 0.3},    {"cw3", 2},     {"cv1", 7.1},       {"ct3", 1.2},
                                                  {"ct4", 0.5},    {"cn1", 16}};

    template <class Real>
    FLORET_POINT static Closure<Real> close(const Surroundings<Real>& at, const double* given) {
        constexpr double cv2 = 0.7;
        constexpr double cv3 = 0.9;
        constexpr double largestR = 10;
        const double cw1 = given[Cb1] / square(given[Kappa]) + (1 + given[Cb2]) / given[Sigma];
        const double cw3ToSixth = square(given[Cw3] * square(given[Cw3]));
        const Real nuTilde = at.scalars[0];
        const auto positive = nuTilde > 0.0;
        const Real signedChi = at.density * nuTilde / at.viscosity;
        const Real chi = maximum<Real>(signedChi, Real{});
        const Real fv1 = eddyDamping(chi, given[Cv1]);
        // A hundredth of the strain rounds off the corner that the vorticity has at zero, in the core of a stream.
        const Real vorticity =
            squareRoot<Real>(square(at.deformation.vorticity()) + 1e-4 * at.deformation.strainSquared() + 1e-100);
        const Real nearness = nuTilde / square(at.wallDistance);
        const Real wallRate = (1 / square(given[Kappa])) * magnitude(nearness) + 1e-100;

        const Real added = wallRate * (1.0 - chi / (1.0 + chi * fv1));
        const auto mild = added > -cv2 * vorticity;
        const Real limited = vorticity * (cv2 * cv2 * vorticity + cv3 * added) /
                             select<Real>(mild, constant<Real>(1), (cv3 - 2 * cv2) * vorticity - added + 1e-100);
        const Real modified = vorticity + select<Real>(mild, added, limited);
        const Real r = wallRate / maximum<Real>(modified, (1 / largestR) * wallRate);
        const Real g = r + given[Cw2] * (square<Real>(r * square(r)) - r);
        const Real fw = g * exponential<Real>((1.0 / 6) * logarithm<Real>((1 + cw3ToSixth) /
                                                                          (square<Real>(g * square(g)) + cw3ToSixth)));
        const Real ft2 = given[Ct3] * exponential<Real>(-given[Ct4] * square(chi));

        const Real growth = given[Cb1] * (1.0 - ft2) * select<Real>(positive, modified, vorticity);
        const Real decay =
            nearness * select<Real>(positive, cw1 * fw - given[Cb1] / square(given[Kappa]) * ft2, constant<Real>(-cw1));
        const Real negativeCube = (signedChi - chi) * square(signedChi);
        const Real diffusivity = (1 / given[Sigma]) * at.viscosity *
                                 (1.0 + signedChi * (given[Cn1] + negativeCube) / (given[Cn1] - negativeCube));
        const Gradient<Real>& gradient = at.gradients[0];
        return {at.viscosity * chi * fv1,
                {diffusivity},
                {at.density * ((growth - decay) * nuTilde + given[Cb2] / given[Sigma] * gradient.dot(gradient)) -
                 diffusivity * at.densityGradient.dot(gradient)},
                2.0 * magnitude(decay) + magnitude(growth)};
    }
};

} // namespace floret
