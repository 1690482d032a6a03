#include "solver/space/method.h"

#include "solver/kernels/backend.h"

namespace floret {
namespace {

SlopeKind slopeKindOf(const Numerics& numerics, bool transient, bool hypersonic) {
    if (numerics.scheme == Scheme::Blended) {
        return SlopeKind::Flat;
    }
    if (numerics.reconstruction != Reconstruction::Tvd) {
        return numerics.reconstruction == Reconstruction::God ? SlopeKind::Flat
               : transient                                    ? SlopeKind::Eno
                                                              : SlopeKind::SmoothEno;
    }
    switch (numerics.limiter) {
    case Limiter::Minmod:
        return SlopeKind::Minmod;
    case Limiter::MonotonisedCentral:
        return SlopeKind::MonotonisedCentral;
    case Limiter::VanAlbada:
        return SlopeKind::VanAlbada;
    case Limiter::Auto:
        break;
    }
    // The sharper limiter lets a hypersonic bow shock shed noise for ever.
    return transient && !hypersonic ? SlopeKind::MonotonisedCentral : SlopeKind::VanAlbada;
}

} // namespace

Number lowestOtherPressure(const Flow& flow) {
    Number lowest;
    for (int index = 0; index < std::ssize(flow.links); ++index) {
        if (index != flow.leadingLink && !flow.links[index].values.empty()) {
            lowest = std::min(lowest.value_or(HUGE_VAL), flow.links[index].values[Pressure]);
        }
    }
    return lowest;
}

FlowScales scalesOf(const Flow& flow) {
    Values values = flow.initial.empty() && !flow.regions.empty() ? flow.regions.front().values : flow.initial;
    const LinkCondition* feed = flow.leadingLink ? &flow.links[*flow.leadingLink] : nullptr;
    if (feed != nullptr) {
        values = feed->values;
    }
    FlowScales scales;
    // A closed domain that starts from another result tells nothing, and standard conditions stand in.
    scales.state = values.empty() ? GasState<double>{288.15, 0, 0, 101325, flow.mixture.gases.front()}
                                  : flow.mixture.state(values.data());
    if (feed != nullptr && (feed->reservoir || scales.state.speedSquared() == 0)) {
        const Blend blend = flow.mixture.blend(values.data());
        scales.state = blend.expandedTo(
            scales.state, std::max(lowestOtherPressure(flow).value_or(0), blend.sonicFrom(scales.state).pressure));
    }
    double mach = std::sqrt(scales.state.machSquared());
    if (flow.turbulence.viscous()) {
        for (const LinkCondition& link : flow.links) {
            mach = std::max(mach, length(link.wallVelocity) / scales.state.soundSpeed());
            for (const InletProfile& profile : link.profiles) {
                std::ranges::for_each(profile.points, [&](Point point) {
                    mach = std::max(
                        mach, profile.quantity <= Profiled::V ? std::abs(point.y) / scales.state.soundSpeed() : 0);
                });
            }
        }
        scales.viscosity = (values.empty() ? flow.transports.front().viscosity(scales.state.temperature)
                                           : flow.conductionAt(values.data()).viscosity) /
                           scales.state.density();
    }
    scales.mach = mach > 0 ? std::clamp(mach, 1e-4, 1.0) : 1;
    scales.speed = scales.mach * scales.state.soundSpeed();
    return scales;
}

double Method::cflAt(std::int64_t iteration) const {
    double current = cfl;
    for (const Point entry : cflSchedule) {
        if (entry.x <= static_cast<double>(iteration)) {
            current = entry.y;
        }
    }
    return current;
}

Method Method::firstOrder() const {
    Method method = *this;
    method.slopes.fill({});
    method.fractionSlopes = {};
    return method;
}

std::string Method::name() const {
    constexpr std::array names{"runge-kutta", "beam-warming", "newton-krylov", "blended", "hancock"};
    return names[static_cast<std::size_t>(marching)];
}

Marching marchingOf(const Case& flowCase) {
    if (flowCase.numerics.scheme == Scheme::Auto && !flowCase.stop.time) {
        return Marching::NewtonKrylov;
    }
    // Hancock's predictor knows nothing of diffusion.
    if (flowCase.numerics.scheme == Scheme::Auto && flowCase.physics.model == Model::Euler) {
        return Marching::Hancock;
    }
    return flowCase.numerics.scheme == Scheme::Implicit  ? Marching::BeamWarming
           : flowCase.numerics.scheme == Scheme::Blended ? Marching::Blended
                                                         : Marching::RungeKutta;
}

Method methodOf(const Flow& flow, bool onDevice) {
    const Numerics& numerics = flow.settings.numerics;
    Method method;
    method.marching = marchingOf(flow.settings);
    method.standsIn = onDevice && method.marching == Marching::NewtonKrylov;
    if (method.standsIn) {
        method.marching = Marching::RungeKutta;
    }
    method.transient = flow.transient();
    method.individualSteps = !method.transient && numerics.timeStep != TimeStep::Common;
    method.exactFlux = numerics.flux == FluxKind::Exact;
    method.multigrid = numerics.preconditioner == Preconditioner::Multigrid;
    method.scales = scalesOf(flow);
    // Transient runs keep the full upwinding, which sound waves and weak shocks need to stay monotone.
    if (!method.transient && method.marching != Marching::Blended) {
        // Slopes inside a strong shock keep it from settling.
        method.flattening = 1;
        // The firmer coupling of pressure needs a fully implicit scheme.
        method.lowMach = {0.3 * method.scales.mach, method.marching == Marching::NewtonKrylov ? method.scales.mach : 1,
                          1e-4 * method.scales.speed};
    }

    // Differences below this share of what the flow can produce count as smooth. Pressure varies with the
    // square of the Mach number.
    constexpr double smoothShare = 0.02;
    constexpr double hypersonicMach = 5;
    const SlopeKind kind = slopeKindOf(numerics, method.transient,
                                       flow.leadingLink && method.scales.state.machSquared() > square(hypersonicMach));
    const double relative = smoothShare * square(method.scales.mach);
    method.slopes[Temperature] = {kind, 0, (method.scales.state.gas.gamma - 1) * smoothShare, true};
    method.slopes[Pressure] = {kind, 0, relative, true};
    method.slopes[VelocityX] = method.slopes[VelocityY] = {kind, smoothShare * method.scales.speed, 0, false};
    // Fractions must not leave the range of their neighbours.
    const SlopeKind bounded = isSmooth(kind)           ? SlopeKind::BoundedVanAlbada
                              : kind == SlopeKind::Eno ? SlopeKind::Minmod
                                                       : kind;
    method.fractionSlopes = {bounded, smoothShare, 0, false};

    const bool newton = method.marching == Marching::NewtonKrylov;
    const std::array defaultCfl{0.8, method.transient ? 4.0 : 10.0, 1e10, 0.1, 0.95};
    method.cflSchedule = numerics.cflSchedule;
    method.cfl = method.cflSchedule.empty() ? defaultCfl[static_cast<std::size_t>(method.marching)]
                                            : method.cflSchedule.front().y;
    if (!newton) {
        method.cfl = numerics.cfl.value_or(method.cfl);
    }
    if (method.marching == Marching::Hancock && !numerics.cfl && method.cflSchedule.empty()) {
        // A start with a jump has waves that its cells' speeds do not yet show (Toro, Riemann Solvers and Numerical
        // Methods for Fluid Dynamics, chapter 6).
        method.cflSchedule = {{0, 0.2 * method.cfl}, {5, method.cfl}};
    }
    // By default the gas, not the sound, crosses a few cells in the first step.
    method.firstCfl = numerics.cfl.value_or(3 / method.scales.mach);
    return method;
}

double bytesPerCell(const Case& flowCase, bool onDevice) {
    const Turbulence turbulence(flowCase.physics.model);
    const double variables = equationPlacesOf(static_cast<int>(flowCase.components.size()), turbulence).all().count;
    const double explicitBytes =
        (onDevice                    ? 45 + 16 * variables
         : inUse(flowCase.vibration) ? 2500 + 5000 * availableThreads()
                                     : 0) +
        175 + 48 * variables +
        (inUse(flowCase.massExchange) || inUse(flowCase.combustion) || !flowCase.sources.empty() ? 60 + 8 * variables
                                                                                                 : 0) +
        (turbulence.viscous() ? 350 + 24 * variables : 0);
    return onDevice || isExplicit(marchingOf(flowCase))
               ? explicitBytes + (marchingOf(flowCase) == Marching::Blended ? 24 * variables : 0)
               : explicitBytes + 250 * variables + 50 * square(variables);
}

} // namespace floret
