#include "solver/space/edge_conditions.h"

#include "core/flow/inflow.h"

namespace floret {
namespace {

BoundaryCondition conditionOf(const LinkCondition& link, const Flow& flow) {
    const Mixture& mixture = flow.mixture;
    BoundaryCondition condition;
    if (link.kind == LinkKind::Wall && flow.turbulence.viscous()) {
        condition.sticks = !link.slip;
        condition.wallVelocity = {link.wallVelocity.x, link.wallVelocity.y};
        condition.wallTemperature = link.wallTemperature.value_or(0);
    }
    condition.heatFlux = link.opening() || flow.turbulence.viscous() ? link.heatFlux : 0;
    if (!link.rules.empty()) {
        condition.kind = BoundaryKind::General;

        return condition;
    }
    if (link.values.empty()) {
        condition.kind = link.kind == LinkKind::Exit ? BoundaryKind::Open : BoundaryKind::Wall;
        return condition;
    }
    const GasState<double> given = mixture.state(link.values.data());
    condition.blend = mixture.blend(link.values.data());
    condition.special = link.special;
    condition.specialValue = link.specialValue;
    if (link.reservoir) {
        condition.kind = BoundaryKind::Reservoir;
        condition.reservoir = given;
        if (link.staticPressure) {
            condition.stream = condition.blend.expandedTo(given, *link.staticPressure);
        }
    } else {
        condition.kind = link.kind == LinkKind::Inlet ? BoundaryKind::Stream : BoundaryKind::Farfield;
        condition.stream = {given.temperature, link.direction ? std::sqrt(given.speedSquared()) : given.u, 0,
                            given.pressure, given.gas};
        condition.holdsOutflow = link.hold != Hold::Auto;
        condition.holdsDensity = link.hold == Hold::MassFlux;
        condition.holdsPressure = link.hold == Hold::StaticPressure;
    }
    condition.direction = {link.direction.value_or(Point()).x, link.direction.value_or(Point()).y};

    return condition;
}

/// Conditions that the host renews at each step stay with it.
std::pmr::memory_resource* memoryFor(const Flow& flow, const Backend& backend) {
    const bool renewed =
        std::ranges::any_of(flow.links, [](const LinkCondition& link) { return link.varies || link.nonReflecting; });
    return renewed ? backend.hostMemory() : backend.memory();
}

} // namespace

EdgeConditions::EdgeConditions(const Partition& partition, const Flow& flow, const Thermo& thermo,
                               const Backend& backend)
    : flow_(flow), thermo_(thermo), links_(flow.links), widths_(links_.size()), conditions_(memoryFor(flow, backend)),
      values_(memoryFor(flow, backend)) {
    for (const LinkCondition& link : links_) {
        if (link.kind != LinkKind::Inlet && !link.values.empty()) {
            lowestBackPressure_ = std::min(lowestBackPressure_, link.values[Pressure]);
        }
    }
    const Mesh& mesh = partition.mesh();
    std::size_t count = links_.size() + 2;
    mesh.forEachSideFace([&](SideFace face) {
        if (const Border& border = mesh.borderOf(face); border.link >= 0 && !border.joins()) {
            const auto [first, second] = mesh.endsOf(face);
            widths_[border.link] += distance(first, second);
            if (differsByFace(border.link)) {
                ++count;
            }
        }
    });
    conditions_.resize(count);
    values_.resize(count * flow.mixture.variableCount());
    for (int link = 0; link < std::ssize(links_); ++link) {
        reload(link);
    }
    set(links_.size(), {}, -1);
    conditions_[links_.size() + 1].kind = BoundaryKind::Symmetry;
}

EdgeCondition* EdgeConditions::conditionFor(const Border& border, Point centre) {
    const std::size_t wall = links_.size();
    if (!differsByFace(border.link)) {
        return &conditions_[border.kind == LinkKind::Symmetry ? wall + 1 : border.link >= 0 ? border.link : wall];
    }
    const std::size_t index = wall + 2 + singles_.size();
    singles_.push_back({border.link, centre});
    set(index, links_[border.link].at(centre), border.link);
    return &conditions_[index];
}

void EdgeConditions::set(std::size_t index, const LinkCondition& given, int link) {
    EdgeCondition& condition = conditions_[index] = {};
    static_cast<BoundaryCondition&>(condition) = conditionOf(given, flow_);
    condition.lowestBackPressure = lowestBackPressure_;
    condition.varies = link >= 0 && flow_.links[link].varies;
    if (!given.values.empty()) {
        double* values = &values_[index * flow_.mixture.variableCount()];
        std::ranges::copy(given.values, values);
        condition.values = values;
        condition.blend = {thermo_, flow_.mixture.fractionsIn(values).data()};
        condition.viscosity = flow_.turbulence.count() > 0 ? flow_.conductionAt(values).viscosity : 0;
        condition.turbulence = turbulenceOf(given, link);
    }
    std::ranges::fill(condition.rules,
                      EdgeCondition::Rule{given.kind == LinkKind::Exit ? RuleKind::ZeroGradient : RuleKind::Fixed});
    for (const VariableRule& rule : given.rules) {
        condition.rules[static_cast<int>(rule.quantity)] = {rule.kind, true,
                                                            rule.kind == RuleKind::Mixed ? rule.length.value_or(0) : 0};
    }
}

void EdgeConditions::setLink(int link, const LinkCondition& now) {
    links_[link] = now;
    set(link, now, link);
    for (std::size_t single = 0; single < singles_.size(); ++single) {
        if (singles_[single].link == link) {
            set(links_.size() + 2 + single, now.at(singles_[single].centre), link);
        }
    }
}

void EdgeConditions::setTime(double time) {
    for (int link = 0; link < std::ssize(flow_.links); ++link) {
        if (flow_.links[link].varies) {
            setLink(link, flow_.linkAt(link, time));
        }
    }
}

InflowTurbulence EdgeConditions::turbulenceOf(const LinkCondition& given, int link) const {
    return inflowTurbulenceOf(given, flow_.turbulence, widths_[link]);
}

} // namespace floret
