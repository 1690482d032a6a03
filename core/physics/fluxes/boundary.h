#pragma once

#include "core/physics/fluxes/flux.h"

// What a boundary does to one face. The normal points out of the gas, so the inner state is the left one. Each
// opening decides by itself, from the waves at the face, whether it is subsonic, supersonic or reversed.

namespace floret {

enum class BoundaryKind {
    Wall,
    Symmetry,
    /// Gas at rest beyond the face: an inlet with total conditions, or an exit with a back pressure.
    Reservoir,
    /// An inlet given by a state.
    Stream,
    Farfield,
    /// An exit with nothing prescribed.
    Open,
    /// An opening on which each variable has a rule of its own. It is handed the state that those give.
    General,
};

struct BoundaryCondition {
    BoundaryKind kind = BoundaryKind::Wall;
    /// The reservoir, at rest.
    GasState<double> reservoir{};
    /// The prescribed stream, if its pressure is above zero. Its speed is in `u`, to be turned into `direction`.
    GasState<double> stream{};
    /// The direction of inflow; zero for along the normal.
    Normal<double> direction{};
    /// The gas that enters. Its fractions are null if it is like the gas inside.
    Blend blend;
    /// The special boundary that takes the place of the usual one, or -1; and the value of its key.
    int special = -1;
    double specialValue = 0;
    /// What a subsonic stream keeps to. With none of these it keeps a velocity that points inward, and its temperature.
    bool holdsOutflow = false, holdsDensity = false, holdsPressure = false;
    /// That of the exits and far fields, Pa.
    double lowestBackPressure = HUGE_VAL;
    /// In viscous flow: whether gas sticks to the wall, its velocity, and its temperature or else zero.
    bool sticks = false;
    Normal<double> wallVelocity{};
    double wallTemperature = 0;
    /// Into the gas, W/m2, from an inlet or from a wall that has no temperature.
    double heatFlux = 0;

    /// Along the normal turned anticlockwise.
    FLORET_POINT double wallSpeed(const Normal<double>& normal) const {
        return wallVelocity.y * normal.x - wallVelocity.x * normal.y;
    }
};

template <class Real>
struct BoundaryFace {
    GasState<Real> state;
    Flux<Real> flux;
};

template <class Real>
FLORET_POINT GasState<Real> asReal(const GasState<double>& state) {
    return {constant<Real>(state.temperature),
            constant<Real>(state.u),
            constant<Real>(state.v),
            constant<Real>(state.pressure),
            {constant<Real>(state.gas.gasConstant), constant<Real>(state.gas.heatCapacity),
             constant<Real>(state.gas.gamma), constant<Real>(state.gas.energyOffset)}};
}

/// Gas from a reservoir at `speed`. It has the pressure that an expansion to `effort` times that kinetic energy gives.
template <class Real>
FLORET_POINT GasState<Real> expandedFrom(const Blend& blend, const GasState<Real>& reservoir,
                                         const Normal<Real>& direction, const Real& speed, double effort) {
    const Real kinetic = 0.5 * square(speed);
    const GasState<Real> state = blend.compressedTo(reservoir, blend.cooledBy<Real>(reservoir, effort * kinetic));
    return withAddedSpeed(effort > 1 ? blend.heatedTo(state, blend.cooledBy(reservoir, kinetic)) : state, direction,
                          speed);
}

/// The cosine of the angle between the inflow and the inward normal. Gas that would not enter is turned to that normal.
template <class Real>
FLORET_POINT Real steerInward(Normal<Real>& direction, const Normal<Real>& normal) {
    const Real cosine = -(direction.x * normal.x + direction.y * normal.y);
    if (cosine < 0.01) {
        direction = -normal;
    }
    return cosine < 0.01 ? constant<Real>(1) : cosine;
}

/// The state on a face between the gas and a reservoir. Inflow is at most sonic.
template <class Real>
FLORET_POINT GasState<Real> reservoirState(const GasState<Real>& inner, const Normal<Real>& normal,
                                           const GasState<Real>& reservoir, Normal<Real> direction,
                                           const Blend& blend = {}, double loss = 0) {
    const Real outward = normal.speedOf(inner);
    if (outward > slowingTo(inner, reservoir.pressure).speed) {
        return outflowState(inner, normal, reservoir.pressure);
    }
    const Real cosine = steerInward(direction, normal);
    const double effort = 1 + loss;
    // Newton's method for the speed at which the inflow matches the gas behind the wave that it sends in.
    const Real sonic =
        1 / ::sqrt(effort) * blend.heatedTo(reservoir, blend.criticalTemperature(reservoir)).soundSpeed();
    Real speed = minimum<Real>(maximum<Real>(-outward / cosine, Real{}), sonic);
    for (int step = 0; step < 30; ++step) {
        const GasState<Real> state = expandedFrom(blend, reservoir, direction, speed, effort);
        const Slowing<Real> slowing = slowingTo(inner, state.pressure);
        const Real mismatch = speed * cosine + outward - slowing.speed;
        const Real previous = speed;
        speed = minimum<Real>(
            maximum<Real>(speed - mismatch / (cosine + effort * slowing.perPressure * state.density() * speed), Real{}),
            sonic);
        if (magnitude<Real>(speed - previous) < 1e-8 * sonic) {
            break;
        }
    }
    return expandedFrom(blend, reservoir, direction, speed, effort);
}

/// The state on a face whose pressure is given, like the temperature of gas that enters. Inflow is at most sonic.
template <class Real>
FLORET_POINT GasState<Real> pressureState(const GasState<Real>& inner, const Normal<Real>& normal, GasState<Real> given,
                                          Normal<Real> direction) {
    const Real inward = slowingTo(inner, given.pressure).speed - normal.speedOf(inner);
    if (inward < 0.0) {
        return outflowState(inner, normal, given.pressure);
    }
    const Real speed = minimum<Real>(inward / steerInward(direction, normal), given.soundSpeed());
    given.u = speed * direction.x;
    given.v = speed * direction.y;
    return given;
}

/// The state on a face whose subsonic velocity is given. The pressure is what the gas inside answers with.
template <class Real>
FLORET_POINT GasState<Real> velocityState(const BoundaryCondition& condition, const GasState<Real>& inner,
                                          const Normal<Real>& normal, GasState<Real> stream) {
    const Real closing = normal.speedOf(inner) - normal.speedOf(stream);
    if (!(normal.speedOf(stream) < 0.0)) {
        GasState<Real> drawn = withAddedSpeed<Real>(inner, normal, -closing);
        drawn.pressure = maximum<Real>(pistonPressure(inner, closing), 0.01 * inner.pressure);
        drawn.temperature = inner.temperature * inner.gas.isentropicTemperatureRatio(drawn.pressure / inner.pressure);
        return drawn;
    }
    // It is no less than the stream's, or that of gas at the back pressure, when that is expanded to the speed of
    // sound.
    const Real choked = minimum(stream.totalPressure(), constant<Real>(condition.lowestBackPressure)) *
                        stream.gas.isentropicPressureRatio(stream.gas.criticalTemperatureRatio());
    const Real density = stream.density();
    stream.pressure = maximum<Real>(pistonPressure(inner, closing), choked);
    return condition.holdsDensity ? condition.blend.heatedTo(stream, stream.gas.temperature(stream.pressure, density))
                                  : stream;
}

/// A share of the way from one state to another.
template <class Real>
FLORET_POINT GasState<Real> partWay(const GasState<Real>& from, const GasState<Real>& to, const Real& share) {
    const auto blend = [&](const Real& first, const Real& second) { return first + share * (second - first); };
    return {blend(from.temperature, to.temperature), blend(from.u, to.u), blend(from.v, to.v),
            blend(from.pressure, to.pressure), from.gas};
}

/// A face through which the gas inside has pushed a shock out against a stream. It is fed as from `behind` a shock that
/// lies along the face, which leaves the speed along the face as it is.
template <class Real>
FLORET_POINT BoundaryFace<Real> faceBehindShock(const GasState<Real>& inner, const Normal<Real>& normal,
                                                const GasState<Real>& stream, const GasState<Real>& behind) {
    const Normal<Real> tangent{-normal.y, normal.x};
    const Real along = tangent.speedOf(behind);
    const GasState<Real> across = withAddedSpeed<Real>(behind, tangent, -along);
    const GasState<Real> reservoir{across.totalTemperature(), Real{}, Real{}, across.totalPressure(), across.gas};
    const GasState<Real> fed = withAddedSpeed(
        reservoirState<Real>(withAddedSpeed<Real>(inner, tangent, -along), normal, reservoir, -normal), tangent, along);
    const Flux<Real> flux = fluxOf(fed, normal);
    // The flux does not jump as the shock leaves. Nor may the state, on which slopes and stresses depend.
    constexpr double spillOfWholeShock = 0.1;
    const Real spill = 1.0 - flux.mass / (stream.density() * normal.speedOf(stream));
    return {partWay(stream, fed, clamped<Real>((1 / spillOfWholeShock) * spill, 0, 1)), flux};
}

/// Whatever waves arise between the gas and a given state pass through the face.
template <class Real>
FLORET_POINT BoundaryFace<Real> transparentFace(const GasState<Real>& inner, const Normal<Real>& normal,
                                                const GasState<Real>& outer, const LowMachRule& lowMach) {
    GasState<Real> left = inner;
    GasState<Real> right = outer;
    lowMach.adjust(left, right, normal);
    const Real inflowMach = clamped<Real>(-normal.speedOf(inner) / inner.soundSpeed(), 0, 1);
    return {partWay(inner, outer, inflowMach), WaveFan<Real>(left, right, normal, lowMach.sonicBand()).hllc()};
}

/// The gas beyond a subsonic far field in a steady flow. A wave that leaves changes the pressure with the speed, but a
/// jet leaves at the stream's pressure, and gas that is drawn in has the stream's total pressure. So the stream takes
/// on the normal speed of the gas inside, as far as that differs from its own by more than a disturbance would.
template <class Real>
FLORET_POINT GasState<Real> yieldingStream(const Blend& blend, const GasState<Real>& inner, const Normal<Real>& normal,
                                           const GasState<Real>& stream) {
    constexpr double disturbance = 0.5;
    const Real own = normal.speedOf(stream);
    const Real excess = maximum<Real>(normal.speedOf(inner), -stream.soundSpeed()) - own;
    const Real small = square(disturbance) * stream.speedSquared();
    const Real added = small > 0.0 ? excess * square(excess) / (square(excess) + small) : excess;
    const Real kinetic = 0.5 * (square(minimum<Real>(own + added, Real{})) - square(minimum<Real>(own, Real{})));
    return withAddedSpeed(blend.compressedTo(stream, blend.cooledBy(stream, kinetic)), normal, added);
}

template <class Real>
FLORET_POINT BoundaryFace<Real> wallFace(const GasState<Real>& inner, const Normal<Real>& normal,
                                         const LowMachRule& lowMach) {
    const Real outward = normal.speedOf(inner);
    GasState<Real> state = withAddedSpeed<Real>(inner, normal, -outward);
    const Real push =
        pistonPressure<Real>(inner, lowMach.active() ? outward * lowMach.velocityShare(inner.machSquared()) : outward);
    state.pressure = maximum<Real>(push, 0.01 * inner.pressure);
    return {state, {Real{}, state.pressure * normal.x, state.pressure * normal.y, Real{}, Real{}}};
}

template <class Real>
FLORET_POINT BoundaryFace<Real> imposedFace(const GasState<Real>& state, const Normal<Real>& normal) {
    return {state, fluxOf(state, normal)};
}

template <class Real>
FLORET_POINT Normal<Real> inflowDirectionOf(const BoundaryCondition& condition, const Normal<Real>& normal) {
    const bool directed = condition.direction.x != 0 || condition.direction.y != 0;
    return directed ? Normal<Real>{constant<Real>(condition.direction.x), constant<Real>(condition.direction.y)}
                    : -normal;
}

template <class Real>
FLORET_POINT GasState<Real> streamOf(const BoundaryCondition& condition, const Normal<Real>& direction) {
    GasState<Real> stream = asReal<Real>(condition.stream);
    stream.v = stream.u * direction.y;
    stream.u = stream.u * direction.x;
    return stream;
}

template <class Real>
FLORET_POINT bool entersSupersonically(const GasState<Real>& stream, const Normal<Real>& normal) {
    return stream.pressure > 0.0 && -normal.speedOf(stream) > stream.soundSpeed();
}

/// Whether a shock that stood on the face, with this state `behind` it, would be swept into the domain.
template <class Real>
FLORET_POINT bool sweepsShockIn(const GasState<Real>& inner, const Normal<Real>& normal, const GasState<Real>& behind) {
    return slowingTo(inner, behind.pressure).speed > normal.speedOf(inner) - normal.speedOf(behind);
}

/// For any BoundaryKind.
template <class Real>
FLORET_POINT BoundaryFace<Real> usualFace(const BoundaryCondition& condition, const GasState<Real>& inner,
                                          const Normal<Real>& normal, const LowMachRule& lowMach) {
    const auto imposed = [&](const GasState<Real>& state) { return imposedFace(state, normal); };
    if (condition.kind == BoundaryKind::Wall || condition.kind == BoundaryKind::Symmetry) {
        return wallFace(inner, normal, lowMach);
    }
    if (condition.kind == BoundaryKind::Open || condition.kind == BoundaryKind::General) {
        BoundaryFace<Real> face = imposed(inner);
        if (condition.kind == BoundaryKind::Open) {
            face.flux.massFromLeft = face.flux.mass;
        }
        return face;
    }
    const LowMachRule ofOpening = lowMach.followsSound ? LowMachRule() : lowMach;
    const Normal<Real> direction = inflowDirectionOf(condition, normal);
    GasState<Real> stream = streamOf(condition, direction);
    if (entersSupersonically(stream, normal)) {
        const GasState<Real> behind = behindStandingShock(stream, normal);
        // A bow shock leaves through the flank of a far field.
        if (condition.kind == BoundaryKind::Farfield && behind.machSquared() > 1.0) {
            return transparentFace(inner, normal, stream, ofOpening);
        }
        if (sweepsShockIn(inner, normal, behind)) {
            return imposed(stream);
        }
        if (condition.kind != BoundaryKind::Reservoir) {
            return faceBehindShock(inner, normal, stream, behind);
        }
    }
    if (condition.kind == BoundaryKind::Reservoir) {
        return imposed(reservoirState(inner, normal, asReal<Real>(condition.reservoir), direction, condition.blend));
    }
    if (condition.kind == BoundaryKind::Stream && stream.machSquared() < 1.0) {
        if (condition.holdsPressure) {
            return imposed(pressureState(inner, normal, stream, direction));
        }
        if (normal.speedOf(stream) < 0.0 || condition.holdsOutflow) {
            return imposed(velocityState(condition, inner, normal, stream));
        }
    }
    if (condition.kind == BoundaryKind::Farfield && ofOpening.active() && stream.machSquared() < 1.0) {
        stream = yieldingStream(condition.blend, inner, normal, stream);
    }
    return transparentFace(inner, normal, stream, ofOpening);
}

} // namespace floret
