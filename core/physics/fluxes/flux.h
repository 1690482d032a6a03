#pragma once

#include "core/physics/gas/blend.h"
#include "core/physics/gas/waves.h"

namespace floret {

/// What crosses a unit of area along the normal, which points from left to right.
template <class Real>
struct Flux {
    Real mass, momentumX, momentumY, energy;
    /// The part of `mass` that has the left state's composition.
    Real massFromLeft;
};

/// Hands each equation's flux through a whole face to `put(equation, value)`. `left(variable)` and
/// `right(variable)` give the fractions on the two sides.
template <class Real, class Left, class Right, class Put>
FLORET_POINT void emitFlux(const Flux<Real>& flux, const Real& area, const EquationPlaces& equations, const Left& left,
                           const Right& right, const Put& put) {
    put(Mass, area * flux.mass);
    put(MomentumX, area * flux.momentumX);
    put(MomentumY, area * flux.momentumY);
    put(Energy, area * flux.energy);
    FLORET_ROLLED
    for (const int variable : equations.carried()) {
        put(variable, area * (flux.massFromLeft * left(variable) + (flux.mass - flux.massFromLeft) * right(variable)));
    }
}

/// The conserved quantities in a unit of volume.
template <class Real>
struct Conserved {
    Real mass, momentumX, momentumY, energy;
};

template <class Real>
FLORET_POINT Conserved<Real> conservedOf(const GasState<Real>& state) {
    const Real density = state.density();
    return {density, density * state.u, density * state.v, density * state.totalEnergy()};
}

/// Hands each equation's conserved quantity to `put(equation, value)`. `valueOf(variable)` gives the fractions.
template <class Real, class ValueOf, class Put>
FLORET_POINT void emitConserved(const GasState<Real>& state, const EquationPlaces& equations, const ValueOf& valueOf,
                                const Put& put) {
    const Conserved<Real> conserved = conservedOf(state);
    put(Mass, conserved.mass);
    put(MomentumX, conserved.momentumX);
    put(MomentumY, conserved.momentumY);
    put(Energy, conserved.energy);
    FLORET_ROLLED
    for (const int variable : equations.carried()) {
        put(variable, conserved.mass * valueOf(variable));
    }
}

/// `guess` is a temperature near the answer.
template <class Real, class FractionOf>
FLORET_POINT GasState<Real> primitiveOf(const Conserved<Real>& conserved, const Thermo& thermo, const Real& guess,
                                        const FractionOf& fractionOf) {
    const Real volume = 1.0 / conserved.mass;
    const Real u = conserved.momentumX * volume;
    const Real v = conserved.momentumY * volume;
    const Real energy = conserved.energy * volume - 0.5 * (u * u + v * v);
    const IdealGas<Real> gas = thermo.gasWithEnergy(energy, guess, fractionOf);
    const Real temperature = gas.temperatureAtEnergy(energy);
    return {temperature, u, v, gas.pressure(conserved.mass, temperature), gas};
}

/// The flux of one state. Gas that moves along the normal has the left composition.
template <class Real>
FLORET_POINT Flux<Real> fluxOf(const GasState<Real>& state, const Normal<Real>& normal) {
    const Real speed = normal.speedOf(state);
    const Real mass = state.density() * speed;
    return {mass, mass * state.u + state.pressure * normal.x, mass * state.v + state.pressure * normal.y,
            mass * state.totalEnergy() + state.pressure * speed, maximum<Real>(mass, Real{})};
}

/// Godunov's flux.
template <class Real>
FLORET_POINT Flux<Real> exactFlux(const GasState<Real>& left, const GasState<Real>& right, const Normal<Real>& normal) {
    return fluxOf(riemannState(left, right, normal), normal);
}

/// Above zero if the gas exceeds a Mach number along the normal.
template <class Real>
FLORET_POINT Real excessOverMach(double mach, const GasState<Real>& state, const Normal<Real>& normal) {
    const Real speed = normal.speedOf(state);
    return speed * maximum<Real>(speed, Real{}) - square(mach) * state.gas.soundSpeedSquared(state.temperature);
}

template <class Real>
FLORET_POINT Flux<Real> centralFlux(const GasState<Real>& left, const GasState<Real>& right,
                                    const Normal<Real>& normal) {
    const Flux<Real> first = fluxOf(left, normal);
    const Flux<Real> second = fluxOf(right, normal);
    const Real mass = 0.5 * (first.mass + second.mass);
    // The composition is still taken from upwind, which keeps fractions within 0 and 1.
    return {mass, 0.5 * (first.momentumX + second.momentumX), 0.5 * (first.momentumY + second.momentumY),
            0.5 * (first.energy + second.energy), maximum<Real>(mass, Real{})};
}

/// What rounds off the corner of max(value, 0), within `band` of it.
template <class Real>
FLORET_POINT Real roundingOf(const Real& value, const Real& band) {
    return 0.25 * square(maximum<Real>(band - magnitude(value), Real{})) / band;
}

/// Where less than `stillSpeed` crosses a face, a trace of gas crosses it both ways. Newton's method would otherwise
/// hop between the two upwind sides in dead water, whose state nothing else would fix.
template <class Real>
FLORET_POINT Flux<Real> withTraceOfMixing(const Flux<Real>& flux, const GasState<Real>& left,
                                          const GasState<Real>& right, double stillSpeed) {
    const Real band = stillSpeed * minimum(left.density(), right.density());
    if (!Arithmetic<Real>::any(band > magnitude(flux.mass))) {
        return flux;
    }
    const Real exchanged = roundingOf(flux.mass, band);
    return {flux.mass, flux.momentumX + exchanged * (left.u - right.u), flux.momentumY + exchanged * (left.v - right.v),
            flux.energy + exchanged * (left.totalEnthalpy() - right.totalEnthalpy()), flux.massFromLeft + exchanged};
}

/// Upwinding scaled on the speed of sound is too strong in velocity and too weak in pressure when the gas is
/// slow. This rescales both on the speed of the gas, through the states that the Riemann solver is given
/// (Thornber and others, J. Comput. Phys. 227, 2008; Weiss and Smith, AIAA Journal 33, 1995).
struct LowMachRule {
    /// Mach numbers that stand in at stagnation points. A value of 1 turns that part off.
    double velocityFloor = 1, pressureFloor = 1;
    /// For withTraceOfMixing, m/s.
    double stillSpeed = 0;
    /// Far fields then go without the rule, which would make them reflect.
    bool followsSound = false;

    FLORET_POINT bool active() const { return velocityFloor < 1; }
    /// Wave fans have this band wherever the rule is in use.
    FLORET_POINT double sonicBand() const { return active() ? 0.2 : 0; }

    /// The share of a jump in normal velocity that is kept: about twice the Mach number when that is low, and
    /// all of it from Mach 1. Pressure errors then scale with the square of the Mach number.
    template <class Real>
    FLORET_POINT Real velocityShare(const Real& machSquared) const {
        const Real mach = minimum<Real>(squareRoot<Real>(machSquared + square(velocityFloor)), constant<Real>(1));
        return mach * (2.0 - mach);
    }

    template <class Real>
    FLORET_POINT void adjust(GasState<Real>& left, GasState<Real>& right, const Normal<Real>& normal) const {
        const Real soundSquared =
            0.5 * (left.gas.soundSpeedSquared(left.temperature) + right.gas.soundSpeedSquared(right.temperature));
        const Real machSquared = 0.5 * (left.speedSquared() + right.speedSquared()) / soundSquared;
        const Real closing = 0.5 * (1.0 - velocityShare(machSquared)) * (normal.speedOf(right) - normal.speedOf(left));
        Real drift{};
        if (pressureFloor < 0.5) {
            // A drift down the pressure jump couples neighbouring cells as firmly as it does at high speed.
            const Real boost = maximum<Real>(0.5 / squareRoot<Real>(machSquared + square(pressureFloor)) - 1.0, Real{});
            drift = boost * (left.pressure - right.pressure) * squareRoot(soundSquared) /
                    (left.stiffness() + right.stiffness());
        }
        left = withAddedSpeed<Real>(left, normal, drift + closing);
        right = withAddedSpeed<Real>(right, normal, drift - closing);
    }
};

/// The fan of waves between two states, with Davis's bounds on their speeds (Toro, Riemann Solvers and Numerical
/// Methods for Fluid Dynamics, chapter 10).
template <class Real>
class WaveFan {
public:
    /// Within `sonicBand` of Mach 1, the outer waves are rounded off from standing still (Harten, J. Comput. Phys. 49,
    /// 1983). A standing wave is not damped, and would leave Newton's method no slope to follow in a choked pipe.
    FLORET_POINT WaveFan(const GasState<Real>& left, const GasState<Real>& right, const Normal<Real>& normal,
                         double sonicBand = 0)
        : left_(sideOf(left, normal)), right_(sideOf(right, normal)), normal_(normal) {
        const Real leftSound = left.soundSpeed();
        const Real rightSound = right.soundSpeed();
        left_.wave = minimum<Real>(left_.speed - leftSound, right_.speed - rightSound);
        right_.wave = maximum<Real>(left_.speed + leftSound, right_.speed + rightSound);
        if (sonicBand > 0) {
            const Real band = sonicBand * minimum(leftSound, rightSound);
            left_.wave = minimum<Real>(left_.wave, Real{}) - roundingOf(left_.wave, band);
            right_.wave = maximum<Real>(right_.wave, Real{}) + roundingOf(right_.wave, band);
        }
    }

    /// Keeps contacts and shear layers sharp.
    FLORET_POINT Flux<Real> hllc() const {
        const Real leftSwept = left_.density * (left_.wave - left_.speed);
        const Real rightSwept = right_.density * (right_.wave - right_.speed);
        // The contact's speed stays a fraction for now, so that neither division waits for the other.
        const Real shove = left_.pressure - right_.pressure + rightSwept * right_.speed - leftSwept * left_.speed;
        const Real inertia = rightSwept - leftSwept;
        const auto fromLeft = shove > 0.0;
        const auto upwind = [&](const Real& onLeft, const Real& onRight) {
            return select<Real>(fromLeft, onLeft, onRight);
        };
        const Real speed = upwind(left_.speed, right_.speed);
        const Real pressure = upwind(left_.pressure, right_.pressure);
        const Real swept = upwind(leftSwept, rightSwept);
        // The wave's speed times the relative compression behind it, if it passes the face at all.
        const Real gain = upwind(minimum<Real>(left_.wave, Real{}), maximum<Real>(right_.wave, Real{})) *
                          (shove - speed * inertia) / (upwind(left_.wave, right_.wave) * inertia - shove);
        const Real mass = upwind(left_.density, right_.density) * (speed + gain);
        const Real push = pressure + gain * swept;
        const Real u = upwind(left_.u, right_.u);
        const Real v = upwind(left_.v, right_.v);
        return {mass, mass * u + push * normal_.x, mass * v + push * normal_.y,
                mass * (upwind(left_.energy, right_.energy) + 0.5 * (u * u + v * v)) + pressure * (speed + gain) +
                    gain * swept * (shove / inertia),
                upwind(mass, Real{})};
    }

    /// Smears them, which is what keeps a grid-aligned shock from growing a carbuncle.
    FLORET_POINT Flux<Real> hll() const {
        const Real slow = minimum<Real>(left_.wave, Real{});
        const Real fast = maximum<Real>(right_.wave, Real{});
        const Real leftShare = fast / (fast - slow);
        const Real rightShare = 1.0 - leftShare;
        const Real leftMass = leftShare * left_.density * (left_.speed - slow);
        const Real rightMass = rightShare * right_.density * (right_.speed - fast);
        const Real leftPush = leftShare * left_.pressure;
        const Real rightPush = rightShare * right_.pressure;
        return {leftMass + rightMass, leftMass * left_.u + rightMass * right_.u + (leftPush + rightPush) * normal_.x,
                leftMass * left_.v + rightMass * right_.v + (leftPush + rightPush) * normal_.y,
                leftMass * left_.totalEnergy() + rightMass * right_.totalEnergy() + leftPush * left_.speed +
                    rightPush * right_.speed,
                leftMass};
    }

    /// `sharp`, moved towards HLL by a weight from 0 to 1.
    FLORET_POINT Flux<Real> smeared(const Flux<Real>& sharp, const Real& weight) const {
        if (!Arithmetic<Real>::any(weight > 0.0)) {
            return sharp;
        }
        const Flux<Real> smooth = hll();
        const auto blend = [&](const Real& from, const Real& to) { return from + weight * (to - from); };
        return {blend(sharp.mass, smooth.mass), blend(sharp.momentumX, smooth.momentumX),
                blend(sharp.momentumY, smooth.momentumY), blend(sharp.energy, smooth.energy),
                blend(sharp.massFromLeft, smooth.massFromLeft)};
    }

private:
    struct SideOfFan {
        Real density, u, v, pressure;
        Real energy; ///< internal
        Real speed;  ///< along the normal
        Real wave;   ///< the speed of the outermost wave on this side

        FLORET_POINT Real totalEnergy() const { return energy + 0.5 * (u * u + v * v); }
    };

    FLORET_POINT static SideOfFan sideOf(const GasState<Real>& state, const Normal<Real>& normal) {
        return {state.density(),       state.u, state.v, state.pressure, state.gas.energy(state.temperature),
                normal.speedOf(state), Real{}};
    }

    SideOfFan left_, right_;
    Normal<Real> normal_;
};

} // namespace floret
