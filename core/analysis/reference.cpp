#include "core/analysis/reference.h"

#include "core/flow/flow.h"

namespace floret {
namespace {

struct MeanState {
    double weight = 0, pressure = 0, density = 0, temperature = 0, sound = 0;
    Point velocity;

    void add(double share, const GasState<double>& state) {
        weight += share;
        pressure += share * state.pressure;
        density += share * state.density();
        temperature += share * state.temperature;
        sound += share * state.soundSpeed();
        velocity = velocity + share * Point{state.u, state.v};
    }
};

/// The given state of the opening that drives the flow, or else the mean on it, or else that of the whole field.
MeanState oncomingState(const Snapshot& snapshot, const std::optional<Flow>& flow) {
    MeanState mean;
    const Mesh& mesh = *snapshot.mesh;
    const LinkCondition* feed = flow && flow->leadingLink ? &flow->links[*flow->leadingLink] : nullptr;
    const LinkResult* link = feed != nullptr ? named(snapshot.links, feed->name) : nullptr;
    if (link == nullptr) {
        mesh.forEachCell([&](CellIndex cell) {
            GasState<double> state = snapshot.mixture.state(snapshot.cells[mesh.numberOf(cell)]);
            state.u = state.v = 0;
            mean.add(mesh.shapeOf(cell).volume, state);
        });
    } else if (!feed->reservoir && feed->direction) {
        mean.add(1, flow->mixture.state(feed->values.data()));
    } else {
        const std::vector<SideFace> faces = mesh.facesOfLink(*flow->leadingLink);
        for (int face = 0; face < link->faces.size(); ++face) {
            mean.add(mesh.shapeOf(faces[face]).area, snapshot.mixture.state(link->faces[face]));
        }
    }
    return mean;
}

/// Of the named walls, or of all walls if none is named, or of all sides if there is no wall.
Bounds boundsOfBody(const Mesh& mesh) {
    std::array<Bounds, 3> candidates;
    mesh.forEachSideFace([&](SideFace face) {
        const Border& border = mesh.borderOf(face);
        for (const Point end : mesh.endsOf(face)) {
            candidates[border.kind != LinkKind::Wall ? 2 : border.link < 0 ? 1 : 0].include(end);
        }
    });
    return *std::ranges::find_if(candidates, [](const Bounds& bounds) { return bounds.low.x <= bounds.high.x; });
}

} // namespace

double ambientPressureOf(const Flow& flow) {
    Number lowest;
    for (const LinkCondition& link : flow.links) {
        if (link.kind != LinkKind::Inlet && !link.values.empty()) {
            lowest = std::min(lowest.value_or(HUGE_VAL), link.values[Pressure]);
        }
    }
    return lowest.value_or(0);
}

Reference referenceOf(const Snapshot& snapshot, const Project& project, const Case* flowCase) {
    Problems reportedByTheRun;
    const std::optional<Flow> flow =
        flowCase != nullptr ? resolveFlow(project, *flowCase, reportedByTheRun) : std::nullopt;
    const ReferenceValues given = flow ? flow->settings.reference : ReferenceValues();
    const MeanState mean = oncomingState(snapshot, flow);
    // With no stream to refer to, the speed of sound keeps the coefficients finite.
    const bool moving = length(mean.velocity) > 1e-6 * mean.sound;
    const Bounds body = boundsOfBody(*snapshot.mesh);
    const Point extent = body.high - body.low;
    const bool round = snapshot.mesh->axisymmetric;

    Reference reference;
    reference.pressure = given.pressure.value_or(mean.pressure / mean.weight);
    reference.density = given.density.value_or(mean.density / mean.weight);
    reference.speed = given.speed.value_or((moving ? length(mean.velocity) : mean.sound) / mean.weight);
    reference.direction = given.angle        ? directionOf(*given.angle)
                          : moving && !round ? unit(mean.velocity)
                                             : Point{1, 0};
    reference.length = given.length.value_or(std::max(extent.x, extent.y));
    reference.area = given.area.value_or(round ? std::numbers::pi * square(body.high.y) : reference.length);
    reference.centre =
        given.centre.value_or(Point{body.low.x + extent.x / 4, std::clamp(0.0, body.low.y, body.high.y)});
    reference.ambientPressure = given.ambientPressure.value_or(flow ? ambientPressureOf(*flow) : 0);
    reference.throatArea = given.throatArea;
    if (flow && flow->turbulence.viscous() && flow->mixture.size() == snapshot.mixture.size()) {
        const double* first = snapshot.cells[0];
        Values values = flow->leadingLink ? flow->links[*flow->leadingLink].values
                                          : Values(first, first + snapshot.cells.variables);
        values[Temperature] = mean.temperature / mean.weight;
        const Gas gas = flow->mixture.state(values.data()).gas;
        const Conduction<double> conduction = flow->conductionAt(values.data());
        reference.heatCapacity = gas.heatCapacityAtPressure();
        const double prandtl = conduction.viscosity * reference.heatCapacity / conduction.conductivity;
        // The recovery factor of a flat plate.
        const double recovered = flow->turbulence.turbulent() ? std::cbrt(prandtl) : std::sqrt(prandtl);
        reference.recoveryTemperature =
            values[Temperature] + recovered * gas.stagnationRise(moving || given.speed ? square(reference.speed) : 0);
    }
    return reference;
}

} // namespace floret
