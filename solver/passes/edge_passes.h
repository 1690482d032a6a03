#pragma once

#include "core/physics/fluxes/tendency.h"
#include "solver/kernels/device.h"
#include "solver/kernels/upcoming.h"
#include "solver/passes/general_boundary.h"

namespace floret {

/// The flux through a boundary face and the values on it. Unless the context looks ahead, it also fills the ghosts.
struct BoundaryPass {
    KernelContext context;
    EdgeContext edges;
    Planes state;

    FLORET_PORTABLE void operator()(int index) const {
        // Level gas does not change within the step, so its flux stands.
        if (const EdgeFace& face = edges.faces[index];
            context.lead > 0 && context.shock[face.inner[0]] < 0 && face.irregular < 0 && !face.condition->varies) {
            return;
        }
#ifndef __CUDA_ARCH__
        if (context.plain() && context.equations.scalars == 0) {
            return edges.faces[index].condition->kind == BoundaryKind::Wall ? treat<true, true>(index)
                                                                            : treat<true, false>(index);
        }
#endif
        treat<false, false>(index);
    }

private:
    /// What is known of the gas and of the boundary lets the compiler unroll the loops and drop the other cases.
    template <bool plain, bool onWall>
    [[gnu::flatten]] FLORET_PORTABLE void treat(int index) const {
        const EdgeFace& face = edges.faces[index];
        const BoundaryCondition& condition = *face.condition;
        const BoundaryKind kind = onWall ? BoundaryKind::Wall : condition.kind;
        const Normal<double> normal = face.normal();
        const Thermo thermo = plain ? Thermo{context.thermo.gases} : context.thermo;
        const EquationPlaces equations = plain ? EquationPlaces() : context.equations;
        const int variables = equations.all().count;
        const int first = face.inner[0];
        const bool mirror = kind == BoundaryKind::Symmetry;
        const bool general = kind == BoundaryKind::General;
        double* __restrict values = edges.values[index];
        if (general) {
            setByRules(
                context, face,
                [&](int variable) {
                    return context.lead > 0 ? ledBy(state[variable][first],
                                                    context.lead * context.tendency[variable][first], variable)
                                            : state[variable][first];
                },
                values);
        } else if (context.lead > 0 && face.irregular < 0) {
            FLORET_UNROLL(4)
            for (int variable = 0; variable < variables; ++variable) {
                values[variable] = ledBy(edges.innerValues[index][variable],
                                         context.lead * context.tendency[variable][first], variable);
            }
        } else {
            findInnerValues(face, kind, equations, values);
            const int kept = context.tendency.data != nullptr ? variables : 0;
            FLORET_UNROLL(4)
            for (int variable = 0; variable < kept; ++variable) {
                edges.innerValues[index][variable] = values[variable];
            }
        }
        const GasState<double> inner = thermo.stateOf<double>([&](int variable) { return values[variable]; });
        auto [onFace, flux] =
            onWall ? wallFace(inner, normal, context.lowMach) : boundaryFace(condition, inner, normal, context.lowMach);
        if (equations.scalars > 0 && condition.blend.fractions != nullptr) {
            edges.enteringScalars[index] = scalarsEntering(face, onFace);
        }
        // The viscous terms see to the heat of walls.
        flux.energy -= kind != BoundaryKind::Wall ? condition.heatFlux : 0;
        if (condition.sticks) {
            onFace.u = -condition.wallSpeed(normal) * normal.y;
            onFace.v = condition.wallSpeed(normal) * normal.x;
        }
        if (condition.wallTemperature > 0) {
            onFace.temperature = condition.wallTemperature;
        }
        const auto outerFraction = [&](int variable) {
            return edges.entering(index, variable).value_or(values[variable]);
        };
        emitFlux(
            flux, face.shape.area, equations, [&](int variable) { return values[variable]; }, outerFraction,
            [&](int equation, double value) { edges.fluxes[index][equation] = value; });
        if (context.lead > 0) {
            return;
        }

        // Ghosts continue the line from the cell through the face. Only what enters, and a wall's hold on the velocity,
        // have a say in that line: the state on an exit jumps as a shock crosses it, and would make the slopes jump.
        const bool wall = kind == BoundaryKind::Wall;
        const double inflow =
            wall || flux.mass >= 0 ? 0 : clamped(-4 * normal.speedOf(onFace) / onFace.soundSpeed(), 0, 1);
        const std::array imposed{onFace.temperature, onFace.u, onFace.v, onFace.pressure};
        FLORET_UNROLL(4)
        for (int variable = 0; variable < variables; ++variable) {
            double step = 0;
            if (flowPlaces().holds(variable)) {
                const double say =
                    wall && (variable != Temperature || condition.wallTemperature > 0) && variable != Pressure ? 1
                                                                                                               : inflow;
                step = 2 * (values[variable] + say * (imposed[variable] - values[variable]) - state[variable][first]);
                values[variable] = imposed[variable];
            }
            if (!mirror) {
                state[variable][face.ghost] = state[variable][first] + step;
                state[variable][face.ghost + face.outward] = state[variable][first] + 2 * step;
            }
        }
        if (flux.mass < 0) {
            for (const int variable : equations.fractions()) {
                values[variable] = outerFraction(variable);
            }
        }
    }

    FLORET_PORTABLE EddyMeasures::Scalars scalarsEntering(const EdgeFace& face, const GasState<double>& onFace) const {
        const EddyMeasures& model = edges.measures;
        const double viscosity = face.condition->viscosity / onFace.density();
        const double speed = ::sqrt(onFace.speedSquared() + square(edges.leastSpeed));
        const InflowTurbulence& given = face.condition->turbulence;
        // A default that decays too fast for the first cell does so beforehand. Left to that cell, it would wipe out k.
        constexpr double cellsToResolve = 3;
        const double crossing = given.hasStrength() && given.hasScale() ? 0 : cellsToResolve * face.heights[0] / speed;
        return model.scalarsOf(model.lasting(model.eddiesOf(given, speed, viscosity), crossing), viscosity);
    }

    /// What the gas inside gives on a face. A mirror's ghosts are filled on the way.
    FLORET_PORTABLE void findInnerValues(const EdgeFace& face, BoundaryKind kind, const EquationPlaces& equations,
                                         double* values) const {
        const Normal<double> normal = face.normal();
        const int first = face.inner[0];
        const bool mirror = kind == BoundaryKind::Symmetry;
        const double* given =
            face.irregular >= 0 ? context.irregularValuesOn(face.irregular, face.place.side) : nullptr;

        if (mirror) {
            for (int layer = 0; layer < 2 && context.lead == 0; ++layer) {
                const int ghost = face.ghost + layer * face.outward;
                for (const int variable : equations.all()) {
                    state[variable][ghost] = state[variable][face.inner[layer]];
                }
                const double outward = state[VelocityX][ghost] * normal.x + state[VelocityY][ghost] * normal.y;
                state[VelocityX][ghost] -= 2 * outward * normal.x;
                state[VelocityY][ghost] -= 2 * outward * normal.y;
            }
            const std::array line{face.ghost + face.outward, face.ghost, first, face.inner[1], face.inner[2]};
            for (const int variable : flowPlaces()) {
                values[variable] =
                    given != nullptr
                        ? given[variable]
                        : state[variable][first] -
                              halfSlopeByRule<double>([&](int offset) { return state[variable][line[2 + offset]]; },
                                                      context.slopes[variable]);
            }
        } else {
            double trust = given != nullptr ? 1 : face.trust(state[Pressure]);
            // The slope would feed on itself where a subsonic exit prescribes nothing.
            if (kind == BoundaryKind::Open) {
                const GasState<double> cell =
                    context.thermo.stateOf<double>([&](int variable) { return state[variable][face.inner[0]]; });
                trust *= clamped(2 * (normal.speedOf(cell) / cell.soundSpeed() - 1), 0, 1);
            }
            FLORET_UNROLL(4)
            for (int variable = 0; variable < flowVariables; ++variable) {
                values[variable] =
                    given != nullptr
                        ? given[variable] + (1 - trust) * (state[variable][first] - given[variable])
                        : carriedToFace<double>([&](int depth) { return state[variable][face.inner[depth]]; },
                                                context.slopes[variable], trust);
            }
        }
        for (const int variable : equations.carried()) {
            values[variable] = given != nullptr ? given[variable] : state[variable][first];
        }
    }
};

/// Fills ghost cells from other slots.
struct CopyPass {
    /// A processor asks for the slots of a later copy meanwhile, so the list has this many more than are made.
    static constexpr int ahead = 4;

    const SlotCopy* copies;
    Planes planes;
    int planeCount;

    FLORET_POINT void operator()(int index) const {
        const SlotCopy copy = copies[index];
        const SlotCopy later = copies[index + ahead];
        Upcoming::fetchEach(planes, planeCount, later.source);
        Upcoming::fetchEach(planes, planeCount, later.target);
        for (int plane = 0; plane < planeCount; ++plane) {
            const double* source = planes[plane] + copy.source;
            double* target = planes[plane] + copy.target;
            FLORET_UNROLL(4)
            for (int next = 0; next < copy.count; ++next) {
                target[next * copy.targetStep] = source[next * copy.sourceStep];
            }
        }
    }
};

/// What the gas inside gives on some faces: [item][variable]. It is zero for a face of -1.
struct CarryPass {
    KernelContext context;
    const EdgeFace* faces;
    const int* indices;
    Planes values;

    FLORET_PORTABLE void operator()(int item) const {
        const EdgeFace* face = indices[item] >= 0 ? faces + indices[item] : nullptr;
        for (const int variable : context.equations.gas()) {
            values[item][variable] =
                face == nullptr || !face->own
                    ? 0
                    : carriedToFace<double>([&](int depth) { return context.state[variable][face->inner[depth]]; },
                                            context.slopeOf(variable), face->trust(context.state[Pressure]));
        }
    }
};

} // namespace floret
