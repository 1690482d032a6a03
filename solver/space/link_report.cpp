#include "solver/space/link_report.h"

#include "core/flow/viscous_flow.h"
#include "core/mesh/link_faces.h"
#include "solver/passes/join_pass.h"

namespace floret {

LinkReport::LinkReport(const Domain& domain) : domain_(domain) {
    const LinkFaces linkFaces(domain.mesh());
    for (int link = 0; link < std::ssize(domain.flow().links); ++link) {
        links_.push_back(facesAt(linkFaces.of(link)));
    }
}

LinkReport::Faces LinkReport::facesAt(const std::vector<SideFace>& places) const {
    const Mesh& mesh = domain_.mesh();
    std::pmr::memory_resource* memory = domain_.backend().memory();
    Faces faces{Array<LinkFace>(memory), 0, Array<JoinFace>(memory), Array<double>(memory)};
    faces.entries.reserve(places.size());
    for (const SideFace place : places) {
        LinkFace& entry = faces.entries.emplace_back(LinkFace{mesh.shapeOf(place)});
        faces.area += entry.shape.area;
        if (!domain_.partition().owns(mesh.cellInside(place))) {
            continue;
        }
        entry.boundaryFace = domain_.edges().faceIndices(place.block, place.side)[place.index];
        if (entry.boundaryFace < 0) {
            const IrregularCells& irregular = domain_.edges().irregular();
            const int inner = domain_.layout().slotOf(mesh.cellInside(place));
            const int ghost = domain_.layout().slotOf(mesh.cellInside(place, -1));
            entry.join = static_cast<int>(faces.joins.size());
            faces.joins.push_back({inner,
                                   ghost - inner,
                                   {irregular.indexAt(inner), irregular.indexAt(ghost)},
                                   {place.side, opposite(place.side)},
                                   {entry.shape.normal.x, entry.shape.normal.y},
                                   entry.shape.area});
        }
    }
    faces.ofJoins.resize(2 * faces.joins.size() * domain_.variables());
    return faces;
}

LinkPass LinkReport::passOver(const Faces& faces) const {
    const Planes joinFluxes{faces.ofJoins.data(), domain_.variables()};
    const Planes joinValues = joinFluxes.at(std::ssize(faces.ofJoins) / 2);
    domain_.backend().forItems(faces.joins.size(),
                               JoinPass{domain_.context(), faces.joins.data(), joinFluxes, joinValues});
    return {faces.entries.data(), domain_.edges().context(), friction(), joinFluxes, joinValues};
}

Values LinkReport::pooled(const std::vector<Sums>& sums) const {
    Values own(sums.size());
    std::ranges::transform(sums, own.begin(), &Sums::sum);
    return domain_.team().sums(own);
}

LinkReport::Balance LinkReport::balance() const {
    const Edges& edges = domain_.edges();
    const Values sums =
        pooled(domain_.backend().sumsOverItems(edges.faces().size(), BalancePass{edges.context(), friction()}));
    Balance balance{sums[BalancePass::MassIn], sums[BalancePass::EnergyIn],
                    netForce(sums[BalancePass::WallForceX], sums[BalancePass::WallForceY])};
    double grossMass = sums[BalancePass::GrossMass];
    double grossEnergy = sums[BalancePass::GrossEnergy];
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

LinkTotals LinkReport::totalsOf(const Faces& faces) const {
    const Values sums = pooled(domain_.backend().sumsOverItems(faces.entries.size(), passOver(faces)));
    return {0 - sums[LinkPass::MassOut], 0 - sums[LinkPass::EnergyOut],
            netForce(sums[LinkPass::ForceX], sums[LinkPass::ForceY])};
}

LinkTotals LinkReport::totals(int link) const {
    return totalsOf(links_[link]);
}

Values LinkReport::reversedShares() const {
    Values shares(links_.size());
    for (std::size_t link = 0; link < links_.size(); ++link) {
        const Faces& faces = links_[link];
        if (const LinkKind kind = domain_.flow().links[link].kind; kind == LinkKind::Inlet || kind == LinkKind::Exit) {
            const ReversalPass pass{faces.entries.data(), domain_.edges().context(), domain_.context().thermo,
                                    kind == LinkKind::Inlet};
            shares[link] = domain_.backend().sumsOverItems(faces.entries.size(), pass).front().sum / faces.area;
        }
    }
    return domain_.team().sums(shares);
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
        for (int face = 0; face < faces.size(); ++face) {
            sum += links_[link].entries[face].shape.area * ofFace(face);
        }
        list.push_back({key, unit, requested, sum / links_[link].area});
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
            const int index = links_[link].entries[face].boundaryFace;
            return index >= 0 ? domain_.edges().entering(index, domain_.context().equations.turbulence()[0]).value_or(0)
                              : 0;
        });
        list.back().achieved = domain_.team().sum(list.back().achieved);
    }
    return list;
}

std::vector<Layer> LinkReport::wallLayersOf(const Array<LinkFace>& entries) const {
    const Values zeros(entries.size());
    std::vector<Layer> layers{{"shear", zeros}, {"heat_flux", zeros}, {"y_plus", zeros}};
    for (std::size_t index = 0; index < entries.size(); ++index) {
        const auto& [shape, face, join] = entries[index];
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
    std::ranges::for_each(layers, [&](Layer& layer) { domain_.team().pool(layer.values); });
    return layers;
}

LinkResult LinkReport::resultOf(const Faces& faces) const {
    const auto count = static_cast<int>(faces.entries.size());
    LinkResult result;
    result.faces = Field(domain_.context().equations.gas().count, count);
    Field flows(6, count);
    const LinkPass pass = passOver(faces);
    for (int index = 0; index < count; ++index) {
        if (const LinkFace& face = faces.entries[index]; face.own()) {
            const FaceFlow flow = pass.flowThrough(face);
            std::copy_n(pass.valuesOn(face), result.faces.variables, result.faces[index]);
            std::ranges::copy(
                std::array{flow.mass, flow.energy, flow.momentum.x, flow.momentum.y, flow.force.x, flow.force.y},
                flows[index]);
        }
    }
    domain_.team().pool(result.faces.values);
    domain_.team().pool(flows.values);
    for (int index = 0; index < count; ++index) {
        const double* flow = flows[index];
        result.flows.push_back({flow[0], flow[1], {flow[2], flow[3]}, {flow[4], flow[5]}});
        result.centres.push_back(faces.entries[index].shape.centre);
    }
    result.totals = totalsOf(faces);
    result.layers = domain_.viscous() != nullptr ? wallLayersOf(faces.entries) : std::vector<Layer>();
    return result;
}

LinkResult LinkReport::otherWalls() const {
    LinkResult result = resultOf(facesAt(domain_.mesh().facesOfLink(-1)));
    result.name = otherWallsName(namesOf(domain_.flow().links));
    return result;
}

std::vector<LinkResult> LinkReport::results() const {
    std::vector<LinkResult> results;
    const Values reversed = reversedShares();
    for (int link = 0; link < std::ssize(links_); ++link) {
        LinkResult& result = results.emplace_back(resultOf(links_[link]));
        result.name = domain_.flow().links[link].name;
        result.reversedShare = reversed[link];
        result.achievements = achievements(link, result.faces);
    }
    return results;
}

} // namespace floret
