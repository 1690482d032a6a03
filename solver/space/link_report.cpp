#include "solver/space/link_report.h"

#include "core/project/viscous_flow.h"

namespace floret {

LinkReport::LinkReport(const Domain& domain) : domain_(domain) {
    for (int link = 0; link < std::ssize(domain.flow().links); ++link) {
        entries_.push_back(entriesOf(link));
    }
}

std::vector<LinkReport::Entry> LinkReport::entriesOf(int link) const {
    std::vector<Entry> entries;
    for (const SideFace place : domain_.mesh().facesOfLink(link)) {
        entries.push_back(
            {place, domain_.mesh().shapeOf(place), domain_.edges().faceIndices(place.block, place.side)[place.index]});
    }
    return entries;
}

FaceFlow LinkReport::evaluate(const Entry& entry, double* values) const {
    const int variables = domain_.variables();
    const auto flowOf = [&](const double* flux) {
        return FaceFlow{flux[Mass],
                        flux[Energy],
                        {flux[MomentumX], flux[MomentumY]},
                        values[Pressure] * entry.shape.area * entry.shape.normal};
    };
    if (entry.boundaryFace >= 0) {
        std::copy_n(domain_.edges().values()[entry.boundaryFace], variables, values);
        FaceFlow flow = flowOf(domain_.edges().fluxes()[entry.boundaryFace]);
        flow.force =
            flow.force + (domain_.viscous() != nullptr ? domain_.viscous()->frictionOn(entry.boundaryFace) : Point());
        return flow;
    }
    Values flux(variables);
    const Sweep& sweep = domain_.sweep();
    const int inner = domain_.layout().slotOf(domain_.mesh().cellInside(entry.place));
    const int outward = domain_.layout().slotOf(domain_.mesh().cellInside(entry.place, -1)) - inner;
    const auto faceValue = [&](int cell, int toFace, int variable) {
        if (const int irregular = domain_.edges().irregular().indexAt(cell); irregular >= 0) {
            return domain_.edges().irregular().valuesOn(
                irregular, cell == inner ? entry.place.side : opposite(entry.place.side))[variable];
        }
        const auto at = [&](int offset) { return sweep.state[variable][cell + offset * toFace]; };
        return at(0) +
               (1 - sweep.flattening * sweep.shock[cell]) * halfSlopeByRule<double>(at, sweep.slopeOf(variable));
    };
    const auto inside = [&](int variable) { return faceValue(inner, outward, variable); };
    const auto outside = [&](int variable) { return faceValue(inner + outward, -outward, variable); };
    GasState<double> left = sweep.law.stateOf<double>(inside);
    GasState<double> right = sweep.law.stateOf<double>(outside);
    const Normal<double> normal{entry.shape.normal.x, entry.shape.normal.y};
    sweep.lowMach.adjust(left, right, normal);
    const WaveFan<double> fan(left, right, normal);
    emitFlux(sweep.centralFlux ? centralFlux(left, right, normal)
                               : fan.smeared(sweep.exactFlux ? exactFluxOfOneFace(left, right, normal) : fan.hllc(),
                                             faceWeight(sweep.shock[inner], sweep.shock[inner + outward])),
             entry.shape.area, variables, inside, outside, [&](int equation, double value) { flux[equation] = value; });
    for (int variable = 0; variable < variables; ++variable) {
        values[variable] = (inside(variable) + outside(variable)) / 2;
    }
    return flowOf(flux.data());
}

LinkReport::Balance LinkReport::balance() const {
    const Edges& edges = domain_.edges();
    Balance balance;
    double grossMass = 0;
    double grossEnergy = 0;
    for (int face = 0; face < std::ssize(edges.faces()); ++face) {
        const double* flux = edges.fluxes()[face];
        if (edges.faces()[face].condition->kind == BoundaryKind::Wall) {
            balance.wallForce =
                balance.wallForce + Point{flux[MomentumX], domain_.mesh().axisymmetric ? 0 : flux[MomentumY]};
        }
        balance.mass -= flux[Mass];
        balance.energy -= flux[Energy];
        grossMass += std::abs(flux[Mass]) / 2;
        grossEnergy += std::abs(flux[Energy]) / 2;
        if (const BoundaryCondition& condition = *edges.faces()[face].condition; condition.sticks) {
            // The work of a moving wall may leave again as heat through the same face.
            grossEnergy += std::abs(
                dot(domain_.viscous()->frictionOn(face), {condition.wallVelocity.x, condition.wallVelocity.y}));
        }
    }
    if (const SourceTerms* sources = domain_.sources()) {
        balance.mass += sources->gains().mass;
        balance.energy += sources->gains().energy;
        grossMass += sources->gains().mass / 2;
        grossEnergy += std::abs(sources->gains().energy) / 2;
    }
    balance.mass = grossMass > 0 ? balance.mass / grossMass : 0;
    balance.energy = grossEnergy > 0 ? balance.energy / grossEnergy : 0;
    return balance;
}

LinkTotals LinkReport::totalsOf(const std::vector<Entry>& entries) const {
    Values values(domain_.variables());
    LinkTotals totals;
    for (const Entry& entry : entries) {
        const FaceFlow flow = evaluate(entry, values.data());
        totals.massFlow -= flow.mass;
        totals.energyFlow -= flow.energy;
        totals.force = totals.force + flow.force;
    }
    if (domain_.mesh().axisymmetric) {
        totals.force.y = 0; // Radial forces cancel round the axis.
    }
    return totals;
}

double LinkReport::reversedShare(int link) const {
    // Gas at rest moves either way by round-off.
    constexpr double noticeableMach = 1e-6;
    const LinkKind kind = domain_.flow().links[link].kind;
    if (kind != LinkKind::Inlet && kind != LinkKind::Exit) {
        return 0;
    }
    double reversed = 0;
    double area = 0;
    for (const Entry& entry : entries_[link]) {
        const bool leaving = domain_.edges().fluxes()[entry.boundaryFace][Mass] > 0;
        if (leaving == (kind == LinkKind::Inlet) &&
            domain_.flow().mixture.state(domain_.edges().values()[entry.boundaryFace]).machSquared() >
                square(noticeableMach)) {
            reversed += entry.shape.area;
        }
        area += entry.shape.area;
    }
    return reversed / area;
}

std::vector<Achievement> LinkReport::achievements(int link, const Field& faces) const {
    const LinkCondition& condition = domain_.edges().link(link);
    const Mixture& mixture = domain_.flow().mixture;
    std::vector<Achievement> list;
    if (condition.values.empty() || !condition.profiles.empty() || !condition.rules.empty()) {
        return list;
    }
    const auto addMean = [&](const char* key, const char* unit, double requested, const auto& ofFace) {
        double sum = 0;
        double area = 0;
        for (int face = 0; face < faces.size(); ++face) {
            sum += entries_[link][face].shape.area * ofFace(face);
            area += entries_[link][face].shape.area;
        }
        list.push_back({key, unit, requested, sum / area});
    };
    const auto add = [&](const char* key, const char* unit, const auto& of) {
        addMean(key, unit, of(condition.values.data()), [&](int face) { return of(faces[face]); });
    };
    const auto pressureOf = [](const double* values) { return values[Pressure]; };
    if (condition.kind == LinkKind::Exit) {
        add("static_pressure", "Pa", pressureOf);
    } else if (condition.reservoir) {
        add("total_pressure", "Pa", [&](const double* values) { return mixture.totals(values).pressure; });
        add("total_temperature", "K", [&](const double* values) { return mixture.totals(values).temperature; });
        if (condition.staticPressure) {
            addMean("static_pressure", "Pa", *condition.staticPressure,
                    [&](int face) { return faces[face][Pressure]; });
        }
    } else {
        add("pressure", "Pa", pressureOf);
        add("temperature", "K", [](const double* values) { return values[Temperature]; });
        if (condition.hold != Hold::StaticPressure) {
            add("mach", "-", [&](const double* values) { return std::sqrt(mixture.state(values).machSquared()); });
        }
    }
    if (condition.turbulence.k && condition.kind != LinkKind::Exit && domain_.flow().turbulence.positive()) {
        addMean("k", "m2/s2", *condition.turbulence.k, [&](int face) {
            return domain_.edges().entering(entries_[link][face].boundaryFace, faces.variables).value_or(0);
        });
    }
    return list;
}

std::vector<Layer> LinkReport::wallLayersOf(const std::vector<Entry>& entries) const {
    const Values zeros(entries.size());
    std::vector<Layer> layers{{"shear", zeros}, {"heat_flux", zeros}, {"y_plus", zeros}};
    for (std::size_t index = 0; index < entries.size(); ++index) {
        const auto& [place, shape, face] = entries[index];
        const BoundaryCondition* condition = face >= 0 ? domain_.edges().faces()[face].condition : nullptr;
        if (condition == nullptr || condition->kind != BoundaryKind::Wall) {
            continue;
        }
        const ViscousFace<double> wall = domain_.viscous()->faceAt(face);
        layers[1].values[index] = wall.heat().flux;
        if (condition->sticks) {
            // Shear counts along +x, or along +y on an upright wall.
            layers[0].values[index] =
                wall.shear() * std::copysign(1.0, std::abs(shape.normal.y) > 1e-9 ? -shape.normal.y : shape.normal.x);
            layers[2].values[index] = wall.yPlus();
        }
    }
    return layers;
}

LinkResult LinkReport::resultOf(const std::vector<Entry>& entries) const {
    LinkResult result;
    result.totals = totalsOf(entries);
    result.faces = Field(domain_.sweep().firstScalar(), static_cast<int>(entries.size()));
    Values values(domain_.variables());
    for (const Entry& entry : entries) {
        result.flows.push_back(evaluate(entry, values.data()));
        std::copy_n(values.begin(), result.faces.variables, result.faces[static_cast<int>(result.centres.size())]);
        result.centres.push_back(entry.shape.centre);
    }
    result.layers = domain_.viscous() != nullptr ? wallLayersOf(entries) : std::vector<Layer>();
    return result;
}

LinkResult LinkReport::otherWalls() const {
    LinkResult result = resultOf(entriesOf(-1));
    result.name = otherWallsName(domain_.flow());
    return result;
}

std::vector<LinkResult> LinkReport::results() const {
    std::vector<LinkResult> results;
    for (int link = 0; link < std::ssize(entries_); ++link) {
        LinkResult& result = results.emplace_back(resultOf(entries_[link]));
        result.name = domain_.flow().links[link].name;
        result.reversedShare = reversedShare(link);
        result.achievements = achievements(link, result.faces);
    }
    return results;
}

} // namespace floret
