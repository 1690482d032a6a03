#include "core/theory/expected_inflow.h"

#include "core/theory/gas_dynamics.h"

namespace floret {
namespace {

/// Of an inlet, which is a diameter if it reaches the axis; or the length of the walls that a far field lies round.
double lengthFor(const Mesh& mesh, int link, LinkKind kind) {
    Bounds bounds;
    mesh.forEachSideFace([&](SideFace face) {
        if (const Border& border = mesh.borderOf(face);
            kind == LinkKind::Inlet ? border.link == link : border.kind == LinkKind::Wall) {
            std::ranges::for_each(mesh.endsOf(face), [&](Point end) { bounds.include(end); });
        }
    });
    if (kind != LinkKind::Inlet) {
        return std::max(bounds.high.x - bounds.low.x, bounds.high.y - bounds.low.y);
    }
    return (mesh.axisymmetric && bounds.low.y == 0 ? 2 : 1) * bounds.diagonal();
}

} // namespace

std::vector<Reading> expectedInflowOf(const Flow& flow, const Mesh& mesh, const std::string& link) {
    const LinkCondition* feed = named(flow.links, link);
    if (feed == nullptr || feed->values.empty() || feed->kind == LinkKind::Exit) {
        return {};
    }
    Values values = feed->values;
    GasState<double> gas = flow.mixture.state(values.data());
    if (feed->reservoir) {
        const double ratio = ambientPressureOf(flow) / gas.pressure;
        if (!(ratio > 0 && ratio < 1)) {
            return {};
        }
        gas = theory::atMach(gas, theory::machForPressureRatio(ratio, gas.gas.gamma));
        values[Temperature] = gas.temperature;
    }
    std::vector<Reading> readings;
    const auto add = [&](const char* key, Text title, const char* unit, double value) {
        readings.push_back({key, std::move(title), flow.units.label(unit), value / flow.units.scaleOf(unit)});
    };
    const double speed = std::sqrt(gas.speedSquared());
    add("mach", {"Mach number"}, "-", theory::machOf(gas));
    add("speed", {"Speed"}, "m/s", speed);
    add("density", {"Density"}, "kg/m3", gas.density());
    if (const double size = lengthFor(mesh, static_cast<int>(feed - flow.links.data()), feed->kind);
        flow.turbulence.viscous() && size > 0 && std::isfinite(size)) {
        add("reynolds", {"Reynolds number"}, "-",
            gas.density() * speed * size / flow.conductionAt(values.data()).viscosity);
        add("length", {"on a length of"}, "m", size);
    }
    return readings;
}

} // namespace floret
