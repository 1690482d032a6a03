#pragma once

#include "core/base/dual.h"
#include "core/physics/turbulence/models.h"
#include "solver/kernels/lanes.h"
#include "solver/kernels/upcoming.h"
#include "solver/kernels/viscous_kernels.h"

namespace floret {

/// The viscous loops over a tile. They follow the rules of RowLoops.
template <class Real>
class ViscousLoops : Lanes<Real> {
public:
    static constexpr ViscousKernels kernels() {
        return {findGradients, close, diffuse, differentiateSources, differentiateFluxes};
    }

    using Lanes<Real>::lanes, Lanes<Real>::load, Lanes<Real>::store;
    using Number = Dual<Real>;

    template <class Visit>
    FLORET_POINT static void forEachPack(const Tile& tile, const Visit& visit) {
        for (int row = 0; row < tile.rows; ++row) {
            for (int column = 0; column < tile.columns; column += lanes) {
                visit(tile.origin + row * tile.stride + column);
            }
        }
    }

    /// Calls `use` with a copy of the context, which no store can change. For one ideal gas the copy's counts are
    /// constants, so that the loops over components vanish, and those over scalars unroll.
    template <int scalars, class Use>
    FLORET_POINT static void withCopyOf(const KernelContext& given, const Use& use) {
        const ViscousContext viscous = *given.viscous;
        KernelContext context = given;
        context.viscous = &viscous;
        if (lanes > 1 && given.oneIdealGas()) {
            const Gas only = *given.thermo.gases;
            context.thermo = Thermo{&only};
            context.equations = {1, scalars, given.equations.positiveScalars};
            use(context);
        } else {
            use(context);
        }
    }
    template <class Use>
    FLORET_POINT static void withCopyOf(const KernelContext& given, const Use& use) {
        static_assert(mostScalars == 2);
        if (lanes > 1 && given.oneIdealGas() && given.equations.scalars > 0) {
            given.equations.scalars == 1 ? withCopyOf<1>(given, use) : withCopyOf<2>(given, use);
        } else {
            withCopyOf<0>(given, use);
        }
    }

    /// Asks for some planes of the row that comes next, once for each cache line.
    FLORET_POINT static void fetch(ConstPlanes planes, int first, int count, int slot) {
        if (slot % widestPack == 0) {
            Upcoming::fetchEach({planes[first], planes.pitch}, count, slot);
        }
    }

    FLORET_POINT static Gradient<Real> pairAt(ConstPlanes planes, int first, int slot) {
        return {load(planes[first] + slot), load(planes[first + 1] + slot)};
    }
    FLORET_POINT static Gradient<Real> gradientAt(const ViscousContext& viscous, int variable, int slot) {
        return pairAt(viscous.derived, FirstGradient + 2 * variable, slot);
    }

    template <class ValueAt>
    FLORET_POINT static Gradient<Real> gradientOf(const ViscousContext& viscous, int slot, int stride,
                                                  const ValueAt& valueAt) {
        const Gradient<Real> across = pairAt(viscous.metrics, WeightX, slot);
        const Gradient<Real> up = pairAt(viscous.metrics, AxisMetrics + WeightX, slot);
        const Real first = valueAt(slot + 1) - valueAt(slot - 1);
        const Real second = valueAt(slot + stride) - valueAt(slot - stride);
        return {across.x * first + up.x * second, across.y * first + up.y * second};
    }

    FLORET_PORTABLE static void findGradients(const KernelContext& context, const Tile& tile) {
        const ViscousContext viscous = *context.viscous;
        for (int variable = 0; variable < context.variables(); ++variable) {
            const double* values = context.state[variable];
            const Planes target = viscous.derived.at((FirstGradient + 2 * variable) * viscous.derived.pitch);
            const bool byRoot = context.equations.positiveScalars && context.equations.turbulence().holds(variable);
            forEachPack(tile, [&](int slot) FLORET_INLINE {
                fetch(context.state, variable, 1, slot + 3 * tile.stride);
                fetch(target, 0, 2, slot + 2 * tile.stride);
                // Positive scalars fall by orders from one cell to the next. Taken through the root, a gradient
                // vanishes with the value, and so do the sinks that it feeds.
                const auto rootAt = [&](int place) {
                    const Real root = squareRoot(magnitude(load(values + place)));
                    return select<Real>(load(values + place) < 0.0, -root, root);
                };
                const Gradient<Real> gradient = gradientOf(viscous, slot, tile.stride, [&](int place) {
                    return byRoot ? rootAt(place) : load(values + place);
                });
                const Real factor = byRoot ? 2.0 * rootAt(slot) : constant<Real>(1);
                store(target[0] + slot, factor * gradient.x);
                store(target[1] + slot, factor * gradient.y);
            });
        }
    }

    FLORET_POINT static GasState<Real> stateAt(const KernelContext& context, int slot) {
        return context.thermo.template stateOf<Real>(
            [&](int variable) { return load(context.state[variable] + slot); });
    }

    /// Where the model is off it sees no deformation, and so makes no turbulence.
    template <class Kind>
    FLORET_POINT static Surroundings<Real> surroundingsOf(const KernelContext& context, const GasState<Real>& state,
                                                          int slot, int stride) {
        const ViscousContext& viscous = *context.viscous;
        const auto metric = [&](int plane) { return load(viscous.metrics[plane] + slot); };
        const Real active = metric(ModelActive);
        const auto felt = [&](int variable) {
            const Gradient<Real> gradient = gradientAt(viscous, variable, slot);
            return Gradient<Real>{active * gradient.x, active * gradient.y};
        };
        // The weights of a gradient span two cells.
        const auto crossingRate = [&](int axis) {
            return 2.0 * pairAt(viscous.metrics, AxisMetrics * axis + WeightX, slot).dot({state.u, state.v});
        };
        Surroundings<Real> at{state.density(),
                              load(viscous.derived[ViscosityPlane] + slot),
                              state.gas.soundSpeedSquared(state.temperature),
                              {},
                              {},
                              {felt(VelocityX), felt(VelocityY), active * load(viscous.derived[HoopPlane] + slot)},
                              {},
                              metric(WallDistance),
                              metric(FrictionVelocity),
                              {},
                              metric(PlaneArea),
                              square(crossingRate(0)) + square(crossingRate(1)),
                              viscous.thickness};
        for (int scalar = 0; scalar < scalarCount(Kind::traits.transported); ++scalar) {
            at.scalars[scalar] = load(context.state[context.equations.turbulence()[scalar]] + slot);
            at.gradients[scalar] = gradientAt(viscous, context.equations.turbulence()[scalar], slot);
        }
        const auto addToDensityGradient = [&](int variable, const Real& factor) {
            const Gradient<Real> gradient = gradientAt(viscous, variable, slot);
            at.densityGradient = {at.densityGradient.x + factor * gradient.x,
                                  at.densityGradient.y + factor * gradient.y};
        };
        addToDensityGradient(Pressure, 1.0 / state.pressure);
        addToDensityGradient(Temperature, -1.0 / state.temperature);
        for (const int variable : context.equations.fractions()) {
            addToDensityGradient(variable,
                                 -context.thermo.gases[context.equations.fractions().memberAt(variable)].gasConstant /
                                     state.gas.gasConstant);
        }
        for (int part = 0; Kind::traits.readsBend && part < 4; ++part) {
            const double* plane = viscous.derived[FirstGradient + 2 * VelocityX + part];
            const Gradient<Real> second =
                gradientOf(viscous, slot, stride, [&](int place) { return load(plane + place); });
            at.bend += active * second.dot(second);
        }
        return at;
    }

    template <class Kind>
    [[gnu::flatten]] FLORET_APART static void closeTile(const KernelContext& given, const Tile& tile) {
        withCopyOf<scalarCount(Kind::traits.transported)>(
            given, [&](const KernelContext& context) FLORET_INLINE { closeCells<Kind>(context, tile); });
    }

    template <class Kind>
    FLORET_POINT static void closeCells(const KernelContext& context, const Tile& tile) {
        constexpr int scalars = scalarCount(Kind::traits.transported);
        const ViscousContext& viscous = *context.viscous;
        forEachPack(tile, [&](int slot) FLORET_INLINE {
            const auto metric = [&](int plane) { return load(viscous.metrics[plane] + slot); };
            const int above = slot + tile.stride;
            fetch(context.state, 0, context.variables(), above);
            fetch(viscous.derived, 0, FirstGradient + 2 * context.variables(), above);
            fetch(viscous.outflow, 0, context.variables(), above);
            fetch(viscous.metrics, InverseRadius, MetricPlanes - InverseRadius, above);
            const GasState<Real> state = stateAt(context, slot);
            const Conduction<Real> molecular = heldInVacuum<Real>(
                conductionOf(context.thermo.gases, viscous.transports, context.thermo.components, state.temperature,
                             [&](int component) { return load(context.state[placeOfFraction(component)] + slot); }),
                state, metric(PlaneArea), viscous.thinDensity);
            const Deformation<Real> strain{gradientAt(viscous, VelocityX, slot), gradientAt(viscous, VelocityY, slot),
                                           state.v * metric(InverseRadius)};
            store(viscous.derived[ViscosityPlane] + slot, molecular.viscosity);
            store(viscous.derived[ConductivityPlane] + slot, molecular.conductivity);
            store(viscous.derived[HoopPlane] + slot, strain.hoop);

            const Surroundings<Real> at = surroundingsOf<Kind>(context, state, slot, tile.stride);
            const Closure<Real> closure = Kind::close(at, viscous.constants);
            const Medium<Real> medium{molecular, metric(EddyFactor) * closure.eddyViscosity, {}};
            const Real volume = 1.0 / load(context.geometry[InverseVolume] + slot);
            store(viscous.derived[EddyPlane] + slot, medium.eddyViscosity);
            for (const int equation : context.equations.gas()) {
                store(viscous.outflow[equation] + slot, Real{});
            }
            store(viscous.outflow[MomentumY] + slot,
                  volume * metric(InverseRadius) * normalStress(medium.viscosity(), strain.hoop, strain.divergence()));

            // The stress of an algebraic model grows with the square of the strain.
            Real fastest =
                maximum<Real>((4.0 / 3) * (medium.viscosity() + (scalars == 0 ? medium.eddyViscosity : Real{})),
                              maximum<Real>(medium.conductivity(state.gas, viscous.rule) / state.gas.heatCapacity,
                                            medium.massDiffusivity(viscous.rule)));
            for (int scalar = 0; scalar < scalars; ++scalar) {
                store(viscous.derived[FirstDiffusivity + scalar] + slot, closure.diffusivities[scalar]);
                store(viscous.outflow[context.equations.turbulence()[scalar]] + slot,
                      -volume * closure.sources[scalar]);
                fastest = maximum(fastest, closure.diffusivities[scalar]);
            }
            Real nearness = 0.5 * square(metric(InverseRadius));
            for (int axis = 0; axis < 2; ++axis) {
                const double* reach = viscous.metrics[AxisMetrics * axis + InverseReach] + slot;
                const double* area = context.geometry[FacePlanes * axis + FaceArea] + slot;
                const int step = axis == 0 ? 1 : tile.stride;
                nearness += (load(reach) * load(area) + load(reach + step) * load(area + step)) *
                            load(context.geometry[InverseVolume] + slot);
            }
            store(viscous.derived[DecayPlane] + slot, closure.decayRate);
            store(viscous.rate + slot, fastest * nearness / at.density + closure.decayRate);
        });
    }

    FLORET_PORTABLE static void close(const KernelContext& context, const Tile& tile) {
        withModel(context.viscous->model, [&]<class Kind>(Kind) { closeTile<Kind>(context, tile); });
    }

    /// The flux through a pack of faces. `valueOf(side, variable)` and `closureOf(side, plane)` give the state and the
    /// planes from EddyPlane on, for the cell before (0) and after (1) the face. `lift` makes a Value of a constant.
    template <class Value, class Lift, class ValueOf, class ClosureOf, class Put>
    FLORET_POINT static void emitFace(const KernelContext& context, int axis, int slot, int back, const Lift& lift,
                                      const ValueOf& valueOf, const ClosureOf& closureOf, const Put& put) {
        const ViscousContext& viscous = *context.viscous;
        const auto metric = [&](int plane) { return load(viscous.metrics[AxisMetrics * axis + plane] + slot); };
        const Real share = metric(OwnShare);
        const Gradient<Real> normal = pairAt(context.geometry, FacePlanes * axis + NormalX, slot);
        const Gradient<Real> step{metric(StepX), metric(StepY)};
        const auto between = [&](const Value& before, const Value& after) {
            return before + lift(share) * (after - before);
        };
        const auto derived = [&](int plane) {
            const Real before = load(viscous.derived[plane] + slot - back);
            return before + share * (load(viscous.derived[plane] + slot) - before);
        };
        // Eddies change fast, and are taken halfway between the centres, where the difference is exact.
        const auto closure = [&](int plane) { return 0.5 * (closureOf(0, plane) + closureOf(1, plane)); };
        // A cell of near vacuum must not feel the whole viscosity of its denser neighbour.
        const auto molecular = [&](int plane) {
            return lift(minimum<Real>(derived(plane), 8.0 * minimum(load(viscous.derived[plane] + slot - back),
                                                                    load(viscous.derived[plane] + slot))));
        };
        Medium<Value> medium{{molecular(ViscosityPlane), molecular(ConductivityPlane)}, closure(0), {}};
        for (int scalar = 0; scalar < context.equations.scalars; ++scalar) {
            medium.diffusivities[scalar] = closure(1 + scalar);
        }
        medium.eddyViscosity = medium.eddyViscosity - lift(metric(Relief)) * medium.viscosity();
        if (context.equations.scalars == 2) {
            medium.diffusivities[1] = lift(1.0 - metric(OmegaRelief)) * medium.diffusivities[1];
        }
        const auto gradientOfVariable = [&](int variable) FLORET_INLINE {
            const Gradient<Real> mean{derived(FirstGradient + 2 * variable), derived(FirstGradient + 2 * variable + 1)};
            if (context.equations.fractions().holds(variable) ||
                (context.equations.turbulence().holds(variable) && context.equations.positiveScalars)) {
                // On skewed cells the mean could draw more out of a cell than it holds, so its part fades with the
                // smaller value.
                const Real before = load(context.state[variable] + slot - back);
                const Real after = load(context.state[variable] + slot);
                const Real room = 2.0 * before * after / (before + after + 1e-100) * metric(InverseReach);
                const Real skew = mean.dot(normal) - mean.dot(step) * metric(InverseReach);
                const Value slope = (valueOf(1, variable) - valueOf(0, variable)) * lift(metric(InverseReach)) +
                                    lift(skew * room / squareRoot<Real>(square(room) + square(skew) + 1e-200));
                return Gradient<Value>{slope * lift(normal.x), slope * lift(normal.y)};
            }
            return gradientOnFace<Value>(mean, valueOf(1, variable) - valueOf(0, variable), step, metric(InverseReach),
                                         normal, lift);
        };
        const Real area = metric(InnerArea);
        emitViscousFlux<Value>(
            context.thermo, context.equations.turbulence(), viscous.rule, medium, lift(derived(HoopPlane)),
            {lift(normal.x), lift(normal.y)}, lift(area),
            [&](int variable) { return between(valueOf(0, variable), valueOf(1, variable)); }, gradientOfVariable,
            [&](int equation, const Value& value) { put(equation, select<Value>(area > 0.0, value, Value{})); });
    }

    [[gnu::flatten]] FLORET_PORTABLE static void fluxes(const KernelContext& given, int axis, int origin, int stride,
                                                        int count, Planes target) {
        withCopyOf(given, [&](const KernelContext& context)
                              FLORET_INLINE { fluxesOfRow(context, axis, origin, stride, count, target); });
    }

    FLORET_POINT static void fluxesOfRow(const KernelContext& context, int axis, int origin, int stride, int count,
                                         Planes target) {
        const int back = axis == 0 ? 1 : stride;
        const ViscousContext& viscous = *context.viscous;
        for (int face = 0; face < count; face += lanes) {
            const int slot = origin + face;
            fetch(viscous.metrics, AxisMetrics * axis + StepX, AxisMetrics - StepX, slot + stride);
            fetch(context.geometry, FacePlanes * axis + NormalX, 2, slot + stride);
            if (axis == 1) {
                fetch(viscous.derived, 0, FirstGradient + 2 * context.variables(), slot + stride);
            } else {
                fetch(context.state, 0, context.variables(), slot + 2 * stride);
                fetch(viscous.outflow, 0, context.variables(), slot + stride);
            }
            emitFace<Real>(
                context, axis, slot, back, [](const Real& value) { return value; },
                [&](int side, int variable) { return load(context.state[variable] + slot - (1 - side) * back); },
                [&](int side, int plane) {
                    return load(viscous.derived[EddyPlane + plane] + slot - (1 - side) * back);
                },
                [&](int equation, const Real& value) { store(target[equation] + face, value); });
        }
    }

    FLORET_POINT static void addDiffusion(const KernelContext& context, int origin, int count, const RowFluxes& flux) {
        for (int equation = MomentumX; equation < context.variables(); ++equation) {
            double* outflow = context.viscous->outflow[equation] + origin;
            for (int cell = 0; cell < count; cell += lanes) {
                store(outflow + cell,
                      load(outflow + cell) +
                          (load(flux.across[equation] + cell + 1) - load(flux.across[equation] + cell)) +
                          (load(flux.above[equation] + cell) - load(flux.below[equation] + cell)));
            }
        }
    }

private:
    static void diffuse(const KernelContext& context, const Tile& tile, double* scratch) {
        const int variables = context.variables();
        const auto rows = [&](int index) { return Planes{scratch + index * variables * scratchRow, scratchRow}; };
        fluxes(context, 1, tile.origin, tile.stride, tile.columns, rows(0));
        for (int row = 0; row < tile.rows; ++row) {
            const int origin = tile.origin + row * tile.stride;
            const Planes below = rows(row % 2);
            const Planes above = rows(1 - row % 2);
            const Planes across = rows(2);
            fluxes(context, 1, origin + tile.stride, tile.stride, tile.columns, above);
            fluxes(context, 0, origin, tile.stride, tile.columns + 1, across);
            addDiffusion(context, origin, tile.columns, {across, below, above});
        }
    }

    FLORET_POINT static Number held(const Real& value) { return {value, Real{}}; }
    FLORET_POINT static Gradient<Number> held(const Gradient<Real>& gradient) {
        return {held(gradient.x), held(gradient.y)};
    }

    /// With derivatives by one input. That is its gradient along `direction`, or else a scalar's value in the cell.
    FLORET_POINT static Surroundings<Number> seeded(const Surroundings<Real>& plain, int input,
                                                    const Gradient<Real>& direction, double ofValue) {
        const auto gradient = [&](int index, const Gradient<Real>& value) {
            const double seed = index == input ? 1 : 0;
            return Gradient<Number>{{value.x, seed * direction.x}, {value.y, seed * direction.y}};
        };
        const auto scalar = [&](int index) {
            return Number{plain.scalars[index], constant<Real>(2 + index == input ? ofValue : 0)};
        };
        return {held(plain.density),
                held(plain.viscosity),
                held(plain.soundSpeedSquared),
                {scalar(0), scalar(1)},
                {gradient(2, plain.gradients[0]), gradient(3, plain.gradients[1])},
                {gradient(0, plain.deformation.u), gradient(1, plain.deformation.v), held(plain.deformation.hoop)},
                held(plain.densityGradient),
                held(plain.wallDistance),
                held(plain.frictionVelocity),
                held(plain.bend),
                held(plain.area),
                held(plain.squaredCrossingRate),
                plain.thickness};
    }

    /// The derivative of a cell's gradient of an input by its value in a neighbour, over the weights of that axis.
    FLORET_POINT static Real shareOfNeighbour(const KernelContext& context, int slot, int stride, int place,
                                              int input) {
        const int sense = place % 2 == 0 ? -1 : 1;
        if (input < 2) {
            return static_cast<double>(sense) * load(context.viscous->metrics[ModelActive] + slot);
        }
        if (!context.equations.positiveScalars) {
            return constant<Real>(sense);
        }
        const double* values = context.state[context.equations.turbulence()[input - 2]] + slot;
        return static_cast<double>(sense) *
               squareRoot<Real>(load(values) / magnitude(load(values + sense * (place < 2 ? 1 : stride))));
    }

    template <class Kind>
    [[gnu::flatten]] static void differentiateRow(const KernelContext& context, const Tile& tile, int row,
                                                  double* scratch) {
        constexpr int scalars = scalarCount(Kind::traits.transported);
        constexpr int inputs = 2 + scalars;
        const ViscousContext& viscous = *context.viscous;
        double constants[std::extent_v<decltype(Kind::constants)>];
        __builtin_memcpy(constants, viscous.constants, sizeof constants);
        for (int cell = 0; cell < tile.columns; cell += lanes) {
            const int slot = tile.origin + row * tile.stride + cell;
            const Surroundings<Real> plain = surroundingsOf<Kind>(context, stateAt(context, slot), slot, tile.stride);
            // Each input along each axis, which serves the neighbours on both sides, and then each scalar's own value.
            // The compiler finds the closure's own values once for all of them.
            for (int index = 0; index < 2 * inputs + scalars; ++index) {
                const int axis = index / inputs;
                const bool own = axis == 2;
                const int input = index % inputs + (own ? 2 : 0);
                Gradient<Real> direction{};
                if (!own) {
                    direction = pairAt(viscous.metrics, AxisMetrics * axis + WeightX, slot);
                } else if (context.equations.positiveScalars) {
                    // The gradient is taken through the root.
                    const int variable = context.equations.turbulence()[input - 2];
                    const Real factor = 0.5 / load(context.state[variable] + slot);
                    const Gradient<Real> gradient = gradientAt(viscous, variable, slot);
                    direction = {factor * gradient.x, factor * gradient.y};
                }
                const Closure<Number> closure = Kind::close(seeded(plain, input, direction, own ? 1 : 0), constants);
                for (int place = 2 * axis; place <= (own ? ownPlace : 2 * axis + 1); ++place) {
                    const Real share =
                        own ? constant<Real>(1) : shareOfNeighbour(context, slot, tile.stride, place, input);
                    FLORET_UNROLL(2)
                    for (int scalar = 0; scalar < scalars; ++scalar) {
                        store(scratch + sourceRow(place, input, scalar) * scratchRow + cell,
                              share * closure.sources[scalar].derivative);
                    }
                }
                if (own) {
                    const Planes target =
                        viscous.sensitivities.at(closurePlanes * (input - 2) * viscous.sensitivities.pitch + slot);
                    store(target[0], load(viscous.metrics[EddyFactor] + slot) * closure.eddyViscosity.derivative);
                    store(target[1], closure.diffusivities[0].derivative);
                    store(target[2], closure.diffusivities[1].derivative);
                }
            }
        }
    }

    static void differentiateSources(const KernelContext& context, const Tile& tile, int row, double* scratch) {
        withModel(context.viscous->model, [&]<class Kind>(Kind) {
            if constexpr (scalarCount(Kind::traits.transported) > 0) {
                differentiateRow<Kind>(context, tile, row, scratch);
            }
        });
    }

    [[gnu::flatten]] static void differentiateFluxes(const KernelContext& given, const JacobianRow& row) {
        withCopyOf(given,
                   [&](const KernelContext& context) FLORET_INLINE { differentiateFaces(context, JacobianRow(row)); });
    }

    FLORET_POINT static void differentiateFaces(const KernelContext& context, const JacobianRow& row) {
        const ViscousContext& viscous = *context.viscous;
        const int variables = context.variables();
        // The stress of an algebraic model grows with the square of the strain.
        const double stiffening = context.equations.scalars == 0 ? 2 : 1;
        for (int column = 0; column < 2 * variables; ++column) {
            const Planes target{row.derivatives + column * variables * scratchRow, scratchRow};
            const int seededSide = column / variables;
            const int seeded = column % variables;
            const int scalar = context.equations.turbulence().memberAt(seeded);
            const double factor = seeded == VelocityX || seeded == VelocityY ? stiffening : 1;
            for (int face = 0; face < row.count && seeded != Pressure; face += lanes) {
                const auto slotOf = [&](int side) { return row.origin + face - (1 - side) * row.back; };
                emitFace<Number>(
                    context, row.axis, slotOf(1), row.back, [](const Real& value) { return held(value); },
                    [&](int side, int variable) {
                        return Number{load(context.state[variable] + slotOf(side)),
                                      constant<Real>(side == seededSide && variable == seeded ? 1 : 0)};
                    },
                    [&](int side, int plane) {
                        return Number{factor * load(viscous.derived[EddyPlane + plane] + slotOf(side)),
                                      side == seededSide && context.equations.turbulence().holds(seeded)
                                          ? load(viscous.sensitivities[closurePlanes * scalar + plane] + slotOf(side))
                                          : Real{}};
                    },
                    [&](int equation, const Number& value) {
                        store(target[equation] + face, load(target[equation] + face) + value.derivative);
                    });
            }
        }
    }
};

} // namespace floret
