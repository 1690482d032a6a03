#include "solver/space/method.h"

#include "solver/kernels/backend.h"
#include "solver/space/pace.h"

namespace floret {
namespace {

SlopeKind slopeKindOf(const Numerics& numerics, bool sharp, bool hypersonic) {
    if (numerics.scheme == Scheme::Blended) {
        return SlopeKind::Flat;
    }
    if (numerics.reconstruction != Reconstruction::Tvd) {
        return numerics.reconstruction == Reconstruction::God ? SlopeKind::Flat
               : sharp                                        ? SlopeKind::Eno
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
    return sharp && !hypersonic ? SlopeKind::MonotonisedCentral : SlopeKind::VanAlbada;
}

constexpr double lowestMach = 1e-4;

/// The firmer coupling of pressure, below a `pressureFloor` of 1, needs a fully implicit scheme.
LowMachRule lowMachRuleFor(const FlowScales& scales, double pressureFloor) {
    return {0.3 * scales.mach, pressureFloor, 1e-4 * scales.speed};
}

/// Below this Mach number, upwinding at the speed of sound spoils a flow.
constexpr double slowMach = 0.25;

/// Of the step that a flow is expected to need. A case with waves may hold sharper ones than its cells tell.
constexpr double shortestShare = 0.25, shortestShareWithWaves = 0.05;

/// An implicit run begins with short steps, and divides even the dullest change into many.
constexpr double fewestImplicitSteps = 150;

/// The scheme that the settings alone give. In a transient case with "auto" the grid has a say too.
Marching marchingOf(const Case& flowCase) {
    switch (flowCase.numerics.scheme) {
    case Scheme::Explicit:
        return Marching::RungeKutta;
    case Scheme::Implicit:
        return Marching::BeamWarming;
    case Scheme::Blended:
        return Marching::Blended;
    case Scheme::Auto:
    case Scheme::Newton:
        break;
    }
    if (!flowCase.stop.time) {
        return Marching::NewtonKrylov;
    }
    if (flowCase.numerics.scheme == Scheme::Newton || flowCase.numerics.step) {
        return Marching::NewtonInTime;
    }
    // Hancock's predictor knows nothing of diffusion.
    return flowCase.physics.model == Model::Euler ? Marching::Hancock : Marching::RungeKutta;
}

double implicitStepsOf(const Flow& flow, double step) {
    const double end = flow.settings.stop.time.value_or(0);
    return std::max({fewestImplicitSteps, end / step, end / flow.longestStep(0)});
}

Marching cheapestInTime(const Flow& flow, const Pace& pace, bool mayBeImplicit) {
    const bool viscous = flow.turbulence.viscous();
    // Hancock's step is not stable with the low-Mach rule.
    const bool slow = pace.mach > 0 && pace.mach < slowMach && !pace.hasWaves;
    const Marching explicitOne = viscous || slow ? Marching::RungeKutta : Marching::Hancock;
    // In explicit steps: rough estimates, as the cost varies with the grid and the flow.
    const double costOfImplicitStep = viscous ? 15 : slow ? 30 : 100;
    const double explicitSteps = flow.settings.stop.time.value_or(0) / pace.explicitStep;
    return mayBeImplicit && costOfImplicitStep * implicitStepsOf(flow, pace.flowStep) < explicitSteps
               ? Marching::NewtonInTime
               : explicitOne;
}

/// Sets the scheme of a transient case, and how its fluxes are scaled.
void suitToPace(const Flow& flow, const Pace& pace, bool onDevice, Method& method) {
    const Numerics& numerics = flow.settings.numerics;
    if (numerics.scheme == Scheme::Auto && (!numerics.step || onDevice)) {
        // One who gives a CFL number has explicit steps in mind.
        method.marching = cheapestInTime(flow, pace, !onDevice && !numerics.cfl && numerics.cflSchedule.empty());
    }
    const bool implicit = method.marching == Marching::NewtonInTime;
    method.fixedStep = numerics.step;
    method.expectedStep = implicit ? std::min(pace.flowStep, flow.settings.stop.time.value_or(0) / fewestImplicitSteps)
                                   : pace.explicitStep;
    method.shortestStep = (pace.hasWaves ? shortestShareWithWaves : shortestShare) * method.expectedStep;
    const bool slow =
        pace.mach < slowMach && method.marching != Marching::Hancock && method.marching != Marching::Blended;
    // In gas at rest, sound waves and weak shocks keep the full upwinding that they need to stay monotone.
    if (pace.mach > 0 && (implicit || slow)) {
        FlowScales& scales = method.scales;
        scales.mach = std::max(pace.mach, lowestMach);
        scales.speed = scales.mach * scales.state.soundSpeed();
        // The firmer coupling of pressure would damp sound, so it fades where steps are short enough to follow that.
        const double soundCourant =
            numerics.step.value_or(method.expectedStep) * scales.state.soundSpeed() / pace.detail;
        method.lowMach = lowMachRuleFor(scales, implicit ? std::clamp(0.25 / soundCourant, scales.mach, 1.0) : 1);
        method.lowMach.followsSound = pace.hasWaves || !implicit;
    }
    if (pace.hasWaves || pace.mach == 0) {
        // A wave's errors add up as it runs to and fro, where a stream sweeps its own out.
        method.stepTolerance /= 4;
    }
    method.flattening = implicit ? 1 : 0;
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
    scales.moves = mach > 0;
    scales.mach = scales.moves ? std::clamp(mach, lowestMach, 1.0) : 1;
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

Method Method::inTime(const Flow& flow, const Mesh& mesh) const {
    Method method = *this;
    method.marching = Marching::NewtonInTime;
    method.transient = true;
    method.individualSteps = false;
    method.expectedStep = paceOf(flow, mesh, scales).flowStep;
    method.shortestStep = shortestShare * method.expectedStep;
    return method;
}

std::string Method::name() const {
    constexpr std::array names{"runge-kutta", "beam-warming", "newton-krylov", "blended", "hancock", "newton-bdf2"};
    return names[static_cast<std::size_t>(marching)];
}

Method methodOf(const Flow& flow, const Mesh& mesh, bool onDevice) {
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
    if (method.transient) {
        suitToPace(flow, paceOf(flow, mesh, method.scales), onDevice, method);
    } else if (method.marching != Marching::Blended) {
        // Slopes inside a strong shock keep it from settling.
        method.flattening = 1;
        method.lowMach =
            lowMachRuleFor(method.scales, method.marching == Marching::NewtonKrylov ? method.scales.mach : 1);
    }

    // Differences below this share of what the flow can produce count as smooth. Pressure varies with the
    // square of the Mach number.
    constexpr double smoothShare = 0.02;
    constexpr double hypersonicMach = 5;
    // Newton's method needs smooth slopes.
    const SlopeKind kind = slopeKindOf(numerics, method.transient && method.marching != Marching::NewtonInTime,
                                       flow.leadingLink && method.scales.state.machSquared() > square(hypersonicMach));
    const double relative = smoothShare * square(method.scales.mach);
    method.slopes[Temperature] = {kind, 0, (method.scales.state.gas.gamma - 1) * smoothShare, true};
    method.slopes[Pressure] = {kind, 0, relative, true};
    method.slopes[VelocityX] = method.slopes[VelocityY] = {kind, smoothShare * method.scales.speed, 0, false};
    // Fractions must not leave the range of their neighbours.
    const SlopeKind bounded = isSmooth(kind)           ? SlopeKind::BoundedVanAlbada
                              : kind == SlopeKind::Eno ? SlopeKind::Minmod
                                                       : kind;
    // A threshold treats a scarce gas unlike a plentiful one, which upsets their ratio in a moving flame.
    const double smoothFraction = method.marching == Marching::NewtonInTime ? 1e-5 : smoothShare;
    method.fractionSlopes = {bounded, smoothFraction, 0, false};

    const bool newton = method.marching == Marching::NewtonKrylov;
    const std::array defaultCfl{0.8, method.transient ? 4.0 : 10.0, 1e10, 0.1, 0.95, 1e10};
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

double expectedStepsOf(const Flow& flow, const Method& method) {
    const double end = flow.settings.stop.time.value_or(0);
    if (method.marching == Marching::NewtonInTime) {
        return method.fixedStep ? end / *method.fixedStep : implicitStepsOf(flow, method.expectedStep);
    }
    return end / std::min({method.cfl * method.expectedStep, method.fixedStep.value_or(HUGE_VAL), flow.longestStep(0)});
}

double bytesPerCell(const Case& flowCase) {
    return bytesPerCell(flowCase, marchingOf(flowCase));
}

double bytesPerCell(const Case& flowCase, Marching marching, bool onDevice) {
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
    // Three numbers for each variable and layer, here and in a result.
    const double ofMeans = flowCase.output.averageFrom ? 56 * (variables + 8) : 0;
    if (onDevice || isExplicit(marching)) {
        return explicitBytes + ofMeans + (marching == Marching::Blended ? 24 * variables : 0);
    }
    return explicitBytes + ofMeans + (marching == Marching::NewtonInTime ? 340 : 250) * variables +
           50 * square(variables);
}

} // namespace floret
