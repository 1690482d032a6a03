#pragma once

#include "core/turbulence/closure.h"

// The layer between a wall and the centre of its first cell. These functions branch, and take double or Dual<double>.

namespace floret {

// The log law u+ = log(y+) / kappa + B, with Coles's constants, and the y+ at which it meets u+ = y+.
constexpr double karman = 0.41;
constexpr double logLawIntercept = 5;
constexpr double sublayerEdge = 10.804870813050718;

template <class Real>
struct WallLayer {
    /// The stress is this times the speed over the height, Pa s.
    Real viscosity;
    /// The velocity gradient at the cell's centre, over the speed there, 1/m.
    Real slope;
    /// The height of that centre, as a model without a sublayer sees it.
    Real height;
    /// The share of the speed that is gained inside the sublayer.
    Real sublayerShare;
};

template <class Real>
struct LawPoint {
    Real uPlus, yPlus;
    /// d y+ / d u+: the whole viscosity over the molecular one.
    Real steepness;
};

/// Spalding's single formula (J. Appl. Mech. 28, 1961).
template <class Real>
FLORET_POINT LawPoint<Real> spaldingAt(const Real& uPlus) {
    const double weight = ::exp(-karman * logLawIntercept);
    const Real z = karman * uPlus;
    const Real beyondSquare = exponential(z) - 1.0 - z - 0.5 * square(z);
    return {uPlus, uPlus + weight * (beyondSquare - (1.0 / 6) * z * square(z)), 1.0 + weight * karman * beyondSquare};
}

/// The point of Spalding's law at which y+ u+^`power` is `product`.
template <class Real>
FLORET_POINT LawPoint<Real> spaldingWhere(const Real& product, int power) {
    LawPoint<Real> point = spaldingAt(minimum<Real>(power == 0 ? product : squareRoot(product),
                                                    (1 / karman) * logarithm<Real>(product + 1.0) + logLawIntercept));
    FLORET_ROLLED
    for (int step = 0; step < 30; ++step) {
        const Real change = logarithm<Real>((power == 0 ? point.yPlus : point.yPlus * point.uPlus) / product) /
                            (static_cast<double>(power) / point.uPlus + point.steepness / point.yPlus);
        point = spaldingAt<Real>(point.uPlus - change);
        if (magnitude(change) < 1e-7 * point.uPlus) {
            break;
        }
    }
    return point;
}

FLORET_POINT LawPoint<double> lawAt(WallLaw law, double yPlus) {
    return law == WallLaw::Scalable ? LawPoint<double>{::log(yPlus) / karman + logLawIntercept, yPlus, karman * yPlus}
                                    : spaldingWhere(yPlus, 0);
}
template <class Real>
FLORET_POINT WallLayer<Real> continuousLayer(const Real& density, const Real& viscosity, const Real& speed,
                                             double height) {
    const Real reynolds = height * density * speed / viscosity;
    const Real one = constant<Real>(1);
    if (reynolds < 1e-6) {
        return {viscosity, (1 / height) * one, height * one, one};
    }
    const auto [uPlus, yPlus, steepness] = spaldingWhere(reynolds, 1);
    return {viscosity * yPlus / uPlus, (1 / height) * yPlus / (uPlus * steepness), height * one,
            minimum<Real>(sublayerEdge / uPlus, one)};
}

/// The log law for a velocity scale, kept outside the sublayer (Grotjans and Menter, ECCOMAS 1998).
template <class Real>
FLORET_POINT WallLayer<Real> scalableLayer(const Real& density, const Real& viscosity, const Real& scale,
                                           double height) {
    const Real unit = viscosity / (density * scale);
    const Real seen = maximum<Real>(constant<Real>(height), sublayerEdge * unit);
    const Real uPlus = (1 / karman) * logarithm<Real>(seen / unit) + logLawIntercept;
    return {height * density * scale / uPlus, 1.0 / (karman * seen * uPlus), seen, sublayerEdge / uPlus};
}

/// The friction velocity for which that law gives a speed.
template <class Real>
FLORET_POINT Real scalableFrictionVelocity(const Real& density, const Real& viscosity, const Real& speed,
                                           double height) {
    const Real reynolds =
        maximum<Real>(height * density * speed / viscosity, constant<Real>(sublayerEdge * sublayerEdge));
    Real uPlus = constant<Real>(sublayerEdge);
    FLORET_ROLLED
    for (int step = 0; step < 5; ++step) {
        uPlus =
            uPlus - (karman * (uPlus - logLawIntercept) - logarithm<Real>(reynolds / uPlus)) / (karman + 1.0 / uPlus);
    }
    return speed / uPlus;
}

} // namespace floret
