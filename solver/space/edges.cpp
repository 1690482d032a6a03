#include "solver/space/edges.h"

#include "core/cascade/blade_row.h"
#include "solver/space/general_boundary.h"

namespace floret {
namespace {

auto valuesAt(ConstPlanes state, int slot) {
    return [=](int variable) { return state[variable][slot]; };
}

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
        condition.blend = link.values.empty() ? Blend() : mixture.blend(link.values.data());
        return condition;
    }
    if (link.values.empty()) {
        condition.kind = link.kind == LinkKind::Exit ? BoundaryKind::Open : BoundaryKind::Wall;
        return condition;
    }
    const GasState<double> given = mixture.state(link.values.data());
    condition.blend = mixture.blend(link.values.data());
    if (link.reservoir) {
        condition.entryLoss = link.entryLoss;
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

double mixedHeightOf(const Mesh& mesh, SideFace face, double height) {
    if (!mesh.cartesian()) {
        return 0;
    }
    const auto [i, j] = mesh.latticeIndexOf(mesh.cellInside(face));
    const Point size = mesh.lattice.node(i + 1, j + 1) - mesh.lattice.node(i, j);
    const Point normal = mesh.shapeOf(face).normal;
    const auto [less, more] = std::minmax({std::abs(normal.x) * size.x, std::abs(normal.y) * size.y});
    // The mixing is complete once the wall crosses a grid line every few cells.
    constexpr double cellsBetweenSteps = 4;
    return less > 1e-6 * more ? std::lerp(height, (less + more) / 2, std::min(1.0, cellsBetweenSteps * less / more))
                              : 0;
}

/// The cell `depth` rows inside a face, following joins. If a boundary comes first: its ghost cell, or else
/// the last cell before it.
CellIndex walkInward(const Mesh& mesh, SideFace face, int depth, bool intoGhosts) {
    const int thickness = mesh.blocks[face.block].cells[1 - axisAlong(face.side)];
    if (depth >= thickness) {
        if (const std::optional<SideFace> next = mesh.across({face.block, opposite(face.side), face.index})) {
            return walkInward(mesh, *next, depth - thickness, intoGhosts);
        }
    }
    return mesh.cellInside(face, intoGhosts ? depth : std::min(depth, thickness - 1));
}

} // namespace

Edges::Edges(const Mesh& mesh, const Layout& layout, const Flow& flow)
    : flow_(flow), irregular_(mesh, layout, flow.variableCount()), leastSpeed_(0.01 * scalesOf(flow).speed),
      given_(flow.links.begin(), flow.links.end()), widths_(flow.links.size()), faceIndices_(mesh.blocks.size()) {
    for (const LinkCondition& link : given_) {
        conditions_.push_back(conditionOf(link, flow));
    }
    const std::size_t wall = conditions_.size();
    conditions_.push_back(conditionOf({}, flow));
    conditions_.emplace_back().kind = BoundaryKind::Symmetry;
    given_.resize(conditions_.size());

    mesh.forEachSideFace([&](SideFace place) {
        std::vector<int>& indices = faceIndices_[place.block][place.side];
        const auto ghost = [&](int layer) { return layout.slotOf(mesh.cellInside(place, -1 - layer)); };
        if (const std::optional<SideFace> beyond = mesh.across(place)) {
            indices.push_back(-1);
            for (int layer = 0; layer < Layout::ghostLayers; ++layer) {
                copies_[layer].push_back({ghost(layer), layout.slotOf(walkInward(mesh, *beyond, layer, true))});
            }
            return;
        }
        const Border& border = mesh.borderOf(place);
        const FaceShape shape = mesh.shapeOf(place);
        const LinkCondition* given = border.link >= 0 ? &given_[border.link] : nullptr;
        std::size_t condition = border.kind == LinkKind::Symmetry ? wall + 1 : border.link >= 0 ? border.link : wall;
        const auto inner = [&](int depth) { return layout.slotOf(walkInward(mesh, place, depth, false)); };
        const auto height = [&](int depth) {
            return dot(shape.centre - mesh.shapeOf(walkInward(mesh, place, depth, false)).centre, shape.normal);
        };
        if (const auto [first, second] = mesh.endsOf(place); given != nullptr) {
            widths_[border.link] += distance(first, second);
        }
        if (given != nullptr && (!given->profiles.empty() || given->nonReflecting)) {
            profiled_.emplace_back(border.link, shape.centre);
            given = &given_.emplace_back(given->at(shape.centre));
            condition = conditions_.size();
            conditions_.push_back(conditionOf(*given, flow));
        }
        indices.push_back(static_cast<int>(faces_.size()));
        faces_.push_back({place,
                          shape,
                          border.link,
                          &conditions_[condition],
                          {inner(0), inner(1), inner(2)},
                          ghost(0),
                          ghost(1) - ghost(0),
                          {height(0), height(1), height(2)},
                          given,
                          irregular_.indexAt(inner(0)),
                          mixedHeightOf(mesh, place, height(0))});
    });
    fluxes_ = values_ = Field(flow.variableCount(), static_cast<int>(faces_.size()));
    enteringScalars_.resize(faces_.size());
    for (int link = 0; link < std::ssize(flow.links); ++link) {
        if (flow.links[link].nonReflecting && spansPitch(mesh, link)) {
            std::vector<int> indices;
            std::vector<FaceShape> shapes;
            for (const SideFace face : mesh.facesOfLink(link)) {
                shapes.push_back(faces_[indices.emplace_back(faceIndices(face.block, face.side)[face.index])].shape);
            }
            quiet_.push_back({link, indices, {shapes, periodOf(mesh).value_or(Point()), 0}});
        }
    }
}

void Edges::setLink(int link, LinkCondition now) {
    const auto set = [&](std::size_t index, LinkCondition own) {
        given_[index] = std::move(own);
        conditions_[index] = conditionOf(given_[index], flow_);
    };
    set(link, std::move(now));
    for (std::size_t face = 0; face < profiled_.size(); ++face) {
        if (profiled_[face].first == link) {
            set(given_.size() - profiled_.size() + face, given_[link].at(profiled_[face].second));
        }
    }
}

void Edges::reload(int link) {
    setLink(link, flow_.links[link]);
}

void Edges::setTime(double time) {
    for (int link = 0; link < std::ssize(flow_.links); ++link) {
        if (flow_.links[link].varies) {
            setLink(link, flow_.linkAt(link, time));
        }
    }
}

void Edges::letWavesOut(const QuietOpening& opening, const Sweep& sweep) {
    // The theory is for small disturbances, and a start is not one.
    constexpr double largestShare = 0.2;
    const LinkCondition& given = given_[opening.link];
    Values mean(sweep.firstScalar());
    std::vector<OpeningModes::Disturbance> inner(opening.faces.size());
    for (std::size_t index = 0; index < inner.size(); ++index) {
        const Face& face = faces_[opening.faces[index]];
        for (int variable = 0; variable < sweep.firstScalar(); ++variable) {
            const double value =
                carriedToFace<double>([&](int depth) { return sweep.state[variable][face.inner[depth]]; },
                                      sweep.slopeOf(variable), trustAt(face, sweep.state[Pressure]));
            mean[variable] += opening.modes.shares()[index] * value;
            if (variable < FirstFraction) {
                inner[index][variable] = value;
            }
        }
    }
    for (OpeningModes::Disturbance& own : inner) {
        std::transform(own.begin(), own.end(), mean.begin(), own.begin(), std::minus());
    }
    const GasState<double> state = flow_.mixture.state(mean.data());
    const std::vector<OpeningModes::Disturbance> outer = opening.modes.leaving(state, 0, inner);
    // The faces' own conditions were made in this order.
    auto own = profiled_.begin();
    for (std::size_t index = 0; index < outer.size(); ++index, ++own) {
        own = std::ranges::find(own, profiled_.end(), opening.link, &std::pair<int, Point>::first);
        BoundaryCondition& condition = conditions_[conditions_.size() - (profiled_.end() - own)];
        if (given.kind == LinkKind::Exit) {
            condition.reservoir.pressure =
                given.values[Pressure] *
                (1 + std::clamp(outer[index][Pressure].real() / state.pressure, -largestShare, largestShare));
        } else {
            const Point along = given.direction.value_or(-1 * faces_[opening.faces[index]].shape.normal);
            const double bend =
                cross({state.u, state.v}, {outer[index][VelocityX].real(), outer[index][VelocityY].real()}) /
                (state.speedSquared() + square(leastSpeed_));
            const Point direction =
                unit(along + std::clamp(bend, -largestShare, largestShare) * Point{-along.y, along.x});
            condition.direction = {direction.x, direction.y};
        }
    }
}

InflowTurbulence Edges::turbulenceOf(const LinkCondition& given, int link) const {
    InflowTurbulence turbulence = given.turbulence;
    if (turbulence.hasStrength() && !turbulence.hasScale() && flow_.turbulence.positive() &&
        given.kind == LinkKind::Inlet) {
        // The mixing length of a developed duct flow.
        turbulence.length = 0.07 * widths_[link];
    }
    return turbulence;
}

Turbulence::Scalars Edges::scalarsEntering(const Face& face, const GasState<double>& onFace) const {
    const Turbulence& model = flow_.turbulence;
    const double viscosity = flow_.conductionAt(face.given->values.data()).viscosity / onFace.density();
    const double speed = std::sqrt(onFace.speedSquared() + square(leastSpeed_));
    const InflowTurbulence given = turbulenceOf(*face.given, face.link);
    // A default that decays too fast for the first cell does so beforehand. Left to that cell, it would wipe out k.
    constexpr double cellsToResolve = 3;
    const double crossing = given.hasStrength() && given.hasScale() ? 0 : cellsToResolve * face.heights[0] / speed;
    return model.scalarsOf(model.lasting(model.eddiesOf(given, speed, viscosity), crossing), viscosity);
}

Number Edges::entering(int face, int variable) const {
    const double* fractions = faces_[face].condition->blend.fractions;
    const int scalar = variable - flow_.mixture.variableCount();
    // The rules of a general boundary have seen to its fractions.
    return fractions == nullptr || (scalar < 0 && faces_[face].condition->kind == BoundaryKind::General) ? Number()
           : scalar < 0 ? fractions[variable - FirstFraction]
                        : enteringScalars_[face][scalar];
}

/// What the gas inside gives on a face. A mirror's ghosts are filled on the way.
void Edges::findInnerValues(const Sweep& sweep, Planes state, const Face& face, double* values) const {
    const BoundaryCondition& condition = *face.condition;
    const Normal<double> normal{face.shape.normal.x, face.shape.normal.y};
    const int variables = sweep.variables();
    const auto [first, second, third] = face.inner;
    const bool mirror = condition.kind == BoundaryKind::Symmetry;
    const double* given = face.irregular >= 0 ? irregular_.valuesOn(face.irregular, face.place.side) : nullptr;

    if (mirror) {
        for (int layer = 0; layer < 2; ++layer) {
            const int ghost = face.ghost + layer * face.outward;
            for (int variable = 0; variable < variables; ++variable) {
                state[variable][ghost] = state[variable][face.inner[layer]];
            }
            const double outward = state[VelocityX][ghost] * normal.x + state[VelocityY][ghost] * normal.y;
            state[VelocityX][ghost] -= 2 * outward * normal.x;
            state[VelocityY][ghost] -= 2 * outward * normal.y;
        }
        const std::array slots{face.ghost + face.outward, face.ghost, first, second, third};
        for (int variable = 0; variable < FirstFraction; ++variable) {
            values[variable] =
                given != nullptr
                    ? given[variable]
                    : state[variable][first] -
                          halfSlopeByRule<double>([&](int offset) { return state[variable][slots[2 + offset]]; },
                                                  sweep.slopes[variable]);
        }
    } else {
        double trust = given != nullptr ? 1 : trustAt(face, state[Pressure]);
        // The slope would feed on itself where a subsonic exit prescribes nothing.
        if (condition.kind == BoundaryKind::Open) {
            const GasState<double> cell =
                sweep.law.stateOf<double>([&](int variable) { return state[variable][face.inner[0]]; });
            trust *= clamped(2 * (normal.speedOf(cell) / cell.soundSpeed() - 1), 0, 1);
        }
        for (int variable = 0; variable < FirstFraction; ++variable) {
            values[variable] =
                given != nullptr ? std::lerp(state[variable][first], given[variable], trust)
                                 : carriedToFace<double>([&](int depth) { return state[variable][face.inner[depth]]; },
                                                         sweep.slopes[variable], trust);
        }
    }
    for (int variable = FirstFraction; variable < variables; ++variable) {
        values[variable] = state[variable][first];
    }
}

void Edges::fillFace(const Sweep& sweep, Planes state, int index) {
    const Face& face = faces_[index];
    const BoundaryCondition& condition = *face.condition;
    const Normal<double> normal{face.shape.normal.x, face.shape.normal.y};
    const int variables = sweep.variables();
    const int first = face.inner[0];
    const bool mirror = condition.kind == BoundaryKind::Symmetry;
    const bool general = condition.kind == BoundaryKind::General;
    double* values = values_[index];
    if (general) {
        setByRules(sweep, face, valuesAt(sweep.state, first), values);
    } else {
        findInnerValues(sweep, state, face, values);
    }
    auto [onFace, flux] = boundaryFace(
        condition, sweep.law.stateOf<double>([&](int variable) { return values[variable]; }), normal, sweep.lowMach);
    if (sweep.scalars > 0 && condition.blend.fractions != nullptr) {
        enteringScalars_[index] = scalarsEntering(face, onFace);
    }
    // The viscous terms see to the heat of walls.
    flux.energy -= condition.kind != BoundaryKind::Wall ? condition.heatFlux : 0;
    if (condition.sticks) {
        onFace.u = -condition.wallSpeed(normal) * normal.y;
        onFace.v = condition.wallSpeed(normal) * normal.x;
    }
    onFace.temperature = condition.wallTemperature > 0 ? condition.wallTemperature : onFace.temperature;
    const auto outerFraction = [&](int variable) { return entering(index, variable).value_or(values[variable]); };
    emitFlux(
        flux, face.shape.area, variables, [&](int variable) { return values[variable]; }, outerFraction,
        [&](int equation, double value) { fluxes_[index][equation] = value; });

    // Ghosts continue the line from the cell through the face. Only what enters, and a wall's hold on the velocity,
    // have a say in that line: the state on an exit jumps as a shock crosses it, and would make the slopes jump.
    const bool wall = condition.kind == BoundaryKind::Wall;
    const double inflow = wall || flux.mass >= 0 ? 0 : clamped(-4 * normal.speedOf(onFace) / onFace.soundSpeed(), 0, 1);
    const std::array imposed{onFace.temperature, onFace.u, onFace.v, onFace.pressure};
    for (int variable = 0; variable < variables; ++variable) {
        double step = 0;
        if (variable < FirstFraction) {
            const double say =
                wall && (variable != Temperature || condition.wallTemperature > 0) && variable != Pressure ? 1 : inflow;
            step = 2 * (values[variable] + say * (imposed[variable] - values[variable]) - state[variable][first]);
            values[variable] = imposed[variable];
        }
        if (!mirror) {
            state[variable][face.ghost] = state[variable][first] + step;
            state[variable][face.ghost + face.outward] = state[variable][first] + 2 * step;
        }
    }
    for (int variable = FirstFraction; variable < sweep.firstScalar() && flux.mass < 0; ++variable) {
        values[variable] = outerFraction(variable);
    }
}

void Edges::fill(const Sweep& sweep, Planes state, const Backend& backend) {
    constexpr int facesInRun = 128;
    constexpr int copiesInRun = 4096;
    irregular_.reconstruct(sweep, backend);
    for (const QuietOpening& opening : quiet_) {
        letWavesOut(opening, sweep);
    }
    backend.forRuns(static_cast<int>(faces_.size()), facesInRun, [&](int begin, int end) {
        for (int index = begin; index < end; ++index) {
            fillFace(sweep, state, index);
        }
    });
    // After the boundaries, whose ghosts a thin block passes on.
    const int layers = 1 + reachOf(sweep.slopes[Pressure].kind);
    backend.forRuns(static_cast<int>(copies_[0].size()), copiesInRun, [&](int begin, int end) {
        for (int variable = 0; variable < sweep.variables(); ++variable) {
            for (int layer = 0; layer < layers; ++layer) {
                for (int index = begin; index < end; ++index) {
                    state[variable][copies_[layer][index].target] = state[variable][copies_[layer][index].source];
                }
            }
        }
    });
}

void Edges::exchange(double* plane) const {
    for (const Copy& copy : copies_[0]) {
        plane[copy.target] = plane[copy.source];
    }
}

} // namespace floret
