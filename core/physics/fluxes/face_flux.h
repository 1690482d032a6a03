#pragma once

#include "core/physics/fluxes/flux.h"

// core/physics/fluxes holds slopes, fluxes, boundaries and sources as pure functions of a few states. They are
// templates on the number type, and serve doubles, SIMD packs, dual numbers and CUDA alike.

namespace floret {

/// The shock weight of a face from those of its two cells.
template <class Real>
FLORET_POINT Real faceWeight(const Real& left, const Real& right) {
    return left + right - left * right;
}

/// How a case finds its inviscid fluxes.
struct FluxRule {
    /// Godunov's, in place of HLLC.
    bool exactFlux = false;
    /// The mean of the two sides' fluxes, with no upwinding at all.
    bool centralFlux = false;
    LowMachRule lowMach;

    FLORET_POINT bool hasOptions() const { return exactFlux || centralFlux || lowMach.active(); }
};

/// The inviscid flux through an inner face, for residuals, Jacobians and vibrations alike. `exact(left, right, normal)`
/// gives Godunov's flux for this type of number. `plain` promises that the rule asks for none of its options.
template <bool plain, class Real, class Exact>
FLORET_POINT Flux<Real> faceFlux(const FluxRule& rule, GasState<Real> left, GasState<Real> right,
                                 const Normal<Real>& normal, const Real& shockWeight, const Exact& exact) {
    if (!plain && rule.lowMach.active()) {
        rule.lowMach.adjust(left, right, normal);
    }
    if (!plain && rule.centralFlux) {
        return centralFlux(left, right, normal);
    }
    // Where both sides outrun sound, no wave runs back through the face.
    const double band = plain ? 0 : rule.lowMach.sonicBand();
    if (!Arithmetic<Real>::any(
            minimum(excessOverMach(1 + band, left, normal), excessOverMach(1 + band, right, normal)) <= 0.0)) {
        return fluxOf(left, normal);
    }
    const WaveFan<Real> fan(left, right, normal, band);
    const Flux<Real> flux =
        fan.smeared(!plain && rule.exactFlux ? exact(left, right, normal) : fan.hllc(), shockWeight);
    return plain ? flux : withTraceOfMixing(flux, left, right, rule.lowMach.stillSpeed);
}

} // namespace floret
