#pragma once

#include "core/physics/fluxes/flux.h"
#include "core/physics/fluxes/tendency.h"
#include "solver/kernels/pack_gases.h"

namespace floret {

FLORET_POINT Flux<double> sharedExactFlux(const GasState<double>& left, const GasState<double>& right,
                                          const Normal<double>& normal) {
#ifdef __CUDA_ARCH__
    return exactFlux(left, right, normal);
#else
    return exactFluxOfOneFace(left, right, normal);
#endif
}

/// The loops along a row, for `Real` = double or a SIMD pack. They work in whole packs: lanes past the end of a row
/// compute rubbish from the padding, which lands in padding or ghost cells and is kept out of every sum. A GPU calls
/// them for rows of one cell.
template <class Real, int longestRow = scratchRow>
class RowLoops : Lanes<Real> {
    using Lanes<Real>::lanes, Lanes<Real>::load, Lanes<Real>::store, Lanes<Real>::lane, Lanes<Real>::firstLanes;

public:
    /// The values at the low and high face of `count` cells, whose neighbours are `step` slots apart.
    template <bool mixed>
    FLORET_PORTABLE static void reconstruct(const KernelContext& context, int origin, int step, int count, Planes low,
                                            Planes high) {
        // These four share their kind of slope.
        withSlopeKind(context.slopes[Pressure].kind, [&](auto tag) {
            constexpr SlopeKind kind = decltype(tag)::kind;
            context.lead > 0 ? reconstructSome<kind, true, flowVariables>(context, 0, origin, step, count, low, high)
                             : reconstructSome<kind, false, flowVariables>(context, 0, origin, step, count, low, high);
        });
        for (const int variable : mixed ? context.equations.carried() : Places()) {
            withSlopeKind(context.slopeOf(variable).kind, [&](auto tag) {
                constexpr SlopeKind kind = decltype(tag)::kind;
                context.lead > 0 ? reconstructSome<kind, true, 1>(context, variable, origin, step, count, low, high)
                                 : reconstructSome<kind, false, 1>(context, variable, origin, step, count, low, high);
            });
        }
        if (context.flattening == 0) {
            boundDensityInShocks(context, origin, step, count, low, high);
        }
        // The slopes of two fractions cancel. Those of more are limited apart, and no longer do.
        if (mixed && context.thermo.components > 2) {
            normalise(low, context.equations.fractions(), count);
            normalise(high, context.equations.fractions(), count);
        }
    }

    /// Puts the given face values of one irregular cell in place of those.
    FLORET_POINT static void mend(const KernelContext& context, int index, int axis, int variables, Planes low,
                                  Planes high) {
        const double* values = context.irregularValues + (4 * index + 2 * axis) * variables;
        for (int variable = 0; variable < variables; ++variable) {
            *low[variable] = values[variable];
            *high[variable] = values[variables + variable];
        }
    }

    /// Through one pack of faces with a shock weight. `plain` leaves the rarer options out.
    template <bool plain>
    FLORET_POINT static Flux<Real> fluxBetween(const KernelContext& context, const GasState<Real>& left,
                                               const GasState<Real>& right, const Normal<Real>& normal,
                                               const Real& weight) {
        return faceFlux<plain>(context, left, right, normal, weight,
                               [](const auto&... face) { return exactFluxByLane(face...); });
    }

    /// The fluxes through a row of faces along either axis. One ideal gas is not `mixed`, though it `carries` scalars.
    template <bool mixed, bool plain, class Ahead, bool carries = mixed>
    FLORET_PORTABLE static void fluxes(const KernelContext& context, int axis, int origin, int originOfShape, int back,
                                       int count, ConstPlanes lefts, ConstPlanes rights, Planes target,
                                       const Ahead& upcoming, int ahead) {
        const PackGases<Real, mixed> gases(context);
        const EquationPlaces equations{gases.size(), carries ? context.equations.scalars : 0};
        const ConstPlanes shape = context.geometry.at(FacePlanes * axis * context.geometry.pitch + originOfShape);
        lefts = inScratch(lefts);
        rights = inScratch(rights);
        target = inScratch(target);
        const double* shock = context.shock + origin;
        // A loop of their own lets the processor mix the gases of several packs at once.
        alignas(Real) double mixes[2][4][longestRow];
        for (int side = 0; mixed && side < 2; ++side) {
            for (int face = 0; face < count; face += lanes) {
                const IdealGas<Real> gas = gases.stateAt(side == 0 ? lefts : rights, face).gas;
                store(mixes[side][0] + face, gas.gasConstant);
                store(mixes[side][1] + face, gas.heatCapacity);
                store(mixes[side][2] + face, gas.gamma);
                store(mixes[side][3] + face, gas.energyOffset);
            }
        }
        const auto stateAt = [&](int side, ConstPlanes planes, int face) {
            if constexpr (mixed) {
                return GasState<Real>{load(planes[Temperature] + face),
                                      load(planes[VelocityX] + face),
                                      load(planes[VelocityY] + face),
                                      load(planes[Pressure] + face),
                                      {load(mixes[side][0] + face), load(mixes[side][1] + face),
                                       load(mixes[side][2] + face), load(mixes[side][3] + face)}};
            } else {
                return gases.stateAt(planes, face);
            }
        };
        for (int face = 0; face < count; face += lanes) {
            if (face % widestPack == 0) {
                upcoming.fetch(ahead + face, equations.carried());
            }
            const Flux<Real> flux = fluxBetween<plain>(context, stateAt(0, lefts, face), stateAt(1, rights, face),
                                                       {load(shape[NormalX] + face), load(shape[NormalY] + face)},
                                                       faceWeight(load(shock + face - back), load(shock + face)));
            emitFlux(
                flux, load(shape[FaceArea] + face), equations,
                [&](int variable) { return load(lefts[variable] + face); },
                [&](int variable) { return load(rights[variable] + face); },
                [&](int equation, const Real& value) { store(target[equation] + face, value); });
        }
    }

    /// Writes what leaves each cell. `measure(equation, sums)` gets the sums of the residuals' sizes, lane by lane.
    template <bool mixed, class Measure>
    FLORET_PORTABLE static void netOutflows(const KernelContext& context, int origin, int originOfShape, int stride,
                                            int count, const RowFluxes& given, Planes target, const Measure& measure) {
        const RowFluxes flux{inScratch(given.across), inScratch(given.below), inScratch(given.above)};
        const ConstPlanes geometry = context.geometry.at(originOfShape);
        const ConstPlanes further = context.furtherOutflow;
        const double* pressure = context.state[Pressure] + origin;
        const bool axisymmetric = context.axisymmetric;
        const auto finish = [&](int equation, int cell, SumsOf<Real>& sums) FLORET_INLINE {
            Real net = (load(flux.across[equation] + cell + 1) - load(flux.across[equation] + cell)) +
                       (load(flux.above[equation] + cell) - load(flux.below[equation] + cell));
            if (mixed && further.data != nullptr) {
                net += load(further[equation] + origin + cell);
            }
            if (equation == MomentumY && axisymmetric) {
                // The hoop force. Taking its area from the faces makes it cancel a uniform pressure exactly.
                const auto radialArea = [&](int axis, int face) {
                    return load(geometry[FacePlanes * axis + NormalY] + face) *
                           load(geometry[FacePlanes * axis + FaceArea] + face);
                };
                net -= load(pressure + cell) * ((radialArea(0, cell + 1) - radialArea(0, cell)) +
                                                (radialArea(1, cell + stride) - radialArea(1, cell)));
            }
            store(target[equation] + cell, net);
            sums.add(firstLanes(count - cell, magnitude<Real>(net * load(geometry[InverseVolume] + cell))));
        };
        SumsOf<Real> sums[flowVariables];
        for (int cell = 0; cell < count; cell += lanes) {
            FLORET_UNROLL(4)
            for (int equation = 0; equation < flowVariables; ++equation) {
                finish(equation, cell, sums[equation]);
            }
        }
        FLORET_UNROLL(4)
        for (int equation = 0; equation < flowVariables; ++equation) {
            measure(equation, sums[equation]);
        }
        for (const int equation : mixed ? context.equations.carried() : Places()) {
            SumsOf<Real> own;
            for (int cell = 0; cell < count; cell += lanes) {
                finish(equation, cell, own);
            }
            measure(equation, own);
        }
    }

    /// Turns the net outflows in the target into the new variables.
    template <bool mixed>
    FLORET_PORTABLE static void updateRow(const KernelContext& context, const Update& given, int origin,
                                          int originOfShape, int count, Real& unphysical) {
        constexpr double roundOffInFraction = 1e-13;
        const PackGases<Real, mixed> gases(context);
        const Update update = given;
        const Planes target = update.target.at(origin);
        const ConstPlanes planes = context.state.at(origin);
        const ConstPlanes geometry = context.geometry.at(originOfShape);
        const bool averaging = update.averageWith.data != nullptr;
        Real faults = unphysical;
        const auto conservedIn = [&](int cell) {
            return Conserved<Real>{load(target[Mass] + cell), load(target[MomentumX] + cell),
                                   load(target[MomentumY] + cell), load(target[Energy] + cell)};
        };
        for (int cell = 0; cell < count; cell += lanes) {
            const GasState<Real> state = gases.stateAt(planes, cell);
            const Conserved<Real> net = conservedIn(cell);
            const Real inverseVolume = load(geometry[InverseVolume] + cell);
            const Real factor =
                (update.individual ? update.step / load(context.rate + origin + cell) : constant<Real>(update.step)) *
                inverseVolume;
            const Conserved<Real> old = conservedOf(state);
            Conserved<Real> next{old.mass - factor * net.mass, old.momentumX - factor * net.momentumX,
                                 old.momentumY - factor * net.momentumY, old.energy - factor * net.energy};
            Conserved<Real> base{};
            if (averaging) {
                base = conservedOf(gases.stateAt(update.averageWith, origin + cell));
                next = {0.5 * (base.mass + next.mass), 0.5 * (base.momentumX + next.momentumX),
                        0.5 * (base.momentumY + next.momentumY), 0.5 * (base.energy + next.energy)};
            }
            if constexpr (mixed) {
                Real least = next.mass;
                for (const int variable : gases.equations().carried()) {
                    Real mass = old.mass * load(planes[variable] + cell) - factor * load(target[variable] + cell);
                    if (averaging) {
                        mass = 0.5 * (base.mass * load(update.averageWith[variable] + origin + cell) + mass);
                    }
                    if (gases.equations().turbulence().holds(variable)) {
                        if (context.equations.positiveScalars) {
                            least = minimum(least, mass);
                        }
                        store(target[variable] + cell, mass / next.mass);
                        continue;
                    }
                    const Real margin = mass + roundOffInFraction * next.mass;
                    least = minimum(least, margin);
                    store(target[variable] + cell, select<Real>(margin > 0.0, maximum<Real>(mass, Real{}), mass));
                }
                faults += firstLanes(count - cell, select<Real>(least > 0.0, Real{}, constant<Real>(1)));
            }
            // Short loops let the processor work on several packs at once, so another one finishes.
            store(target[Mass] + cell, next.mass);
            store(target[MomentumX] + cell, next.momentumX);
            store(target[MomentumY] + cell, next.momentumY);
            store(target[Energy] + cell, next.energy);
        }
        if (gases.size() > 1) {
            normalise(target, gases.equations().fractions(), count);
        }
        for (int cell = 0; cell < count; cell += lanes) {
            const Conserved<Real> next = conservedIn(cell);
            const GasState<Real> result =
                primitiveOf(next, gases.thermo(), load(planes[Temperature] + cell),
                            [&](int component) { return load(target[placeOfFraction(component)] + cell); });
            store(target[Temperature] + cell, result.temperature);
            store(target[VelocityX] + cell, result.u);
            store(target[VelocityY] + cell, result.v);
            store(target[Pressure] + cell, result.pressure);
            // In this order a temperature that is not a number fails the test too.
            faults += firstLanes(count - cell,
                                 select<Real>(minimum(next.mass, result.temperature) > 0.0, Real{}, constant<Real>(1)));
        }
        unphysical = faults;
    }

private:
    /// Tells the compiler the pitch of a tile's scratch rows, so that one register reaches all of them.
    template <class Number>
    FLORET_POINT static PlanesOf<Number> inScratch(PlanesOf<Number> planes) {
        return {planes.data, longestRow > 1 ? longestRow : planes.pitch};
    }

    /// Either one fraction or scalar, or all the variables before those.
    template <SlopeKind kind, bool leading, int width>
    [[gnu::flatten]] FLORET_PORTABLE static void reconstructSome(const KernelContext& context, int first, int origin,
                                                                 int step, int count, Planes low, Planes high) {
        low = inScratch(low);
        high = inScratch(high);
        SlopeRule rules[width];
        for (int part = 0; part < width; ++part) {
            rules[part] = width > 1 ? context.slopes[part] : context.fractionSlopes;
        }
        const ConstPlanes state = context.state.at(origin);
        const ConstPlanes tendency = leading ? ConstPlanes(context.tendency.at(origin)) : ConstPlanes();
        const double* shock = context.shock + origin;
        const double flattening = context.flattening;
        const double lead = context.lead;
        for (int cell = 0; cell < count; cell += lanes) {
            const bool flattened = !leading && flattening > 0 && Arithmetic<Real>::any(load(shock + cell) > 0.0);
            const Real kept =
                flattened ? keptInShock<Real>(flattening * load(shock + cell), load(state[Pressure] + cell - step),
                                              load(state[Pressure] + cell + step))
                          : Real{};
            FLORET_UNROLL(4)
            for (int part = 0; part < width; ++part) {
                const int variable = width > 1 ? part : first;
                const auto at = [&](int offset) { return load(state[variable] + cell + offset * step); };
                const Real own = at(0);
                const Real whole = halfSlope<kind, Real>(at, rules[part]);
                const Real half = flattened ? kept * whole : whole;
                const Real change = leading ? lead * load(tendency[variable] + cell) : Real{};
                const auto onFace = [&](const Real& value) {
                    return leading ? ledBy(value, change, width > 1 ? part : placeOfFraction(0)) : value;
                };
                store(low[variable] + cell, onFace(own - half));
                store(high[variable] + cell, onFace(own + half));
            }
        }
    }

    /// Pressure and temperature both leap in a strong shock. Limited apart, their ratio can be far beyond the
    /// density of any neighbour, which squirts gas ahead of the front. So there the ratio is limited instead.
    FLORET_PORTABLE static void boundDensityInShocks(const KernelContext& context, int origin, int step, int count,
                                                     Planes low, Planes high) {
        for (int cell = 0; cell < count; cell += lanes) {
            const Real weight = load(context.shock + origin + cell);
            if (!Arithmetic<Real>::any(weight > 0.0)) {
                continue;
            }
            const auto ratioAt = [&](int offset) {
                const int slot = origin + cell + offset * step;
                // A boundary's ghost continues a slope, and may be below zero.
                const Real least = 0.01 * load(context.state[Temperature] + origin + cell);
                const Real temperature = load(context.state[Temperature] + slot);
                return load(context.state[Pressure] + slot) / select<Real>(temperature > 0.0, temperature, least);
            };
            const auto ownOf = [&](int variable) {
                const Real value = load(context.state[variable] + origin + cell);
                return context.lead > 0
                           ? ledBy<Real>(value, context.lead * load(context.tendency[variable] + origin + cell),
                                         variable)
                           : value;
            };
            const Real own = ownOf(Pressure) / ownOf(Temperature);
            const Real half =
                limitedTo<Real>(halfSlopeByRule<Real>(ratioAt, context.slopes[Temperature]), -0.9 * own, 0.9 * own);
            const auto blend = [&](Planes face, const Real& ratio) {
                const Real temperature = load(face[Temperature] + cell);
                store(face[Temperature] + cell,
                      temperature + weight * (load(face[Pressure] + cell) / ratio - temperature));
            };
            blend(low, own - half);
            blend(high, own + half);
        }
    }

    FLORET_PORTABLE static void normalise(Planes values, Places fractions, int count) {
        for (int cell = 0; cell < count; cell += lanes) {
            Real sum{};
            for (const int variable : fractions) {
                sum += load(values[variable] + cell);
            }
            const Real share = 1.0 / sum;
            for (const int variable : fractions) {
                store(values[variable] + cell, load(values[variable] + cell) * share);
            }
        }
    }

    [[gnu::noinline]] FLORET_PORTABLE static Flux<Real> exactFluxByLane(GasState<Real> left, GasState<Real> right,
                                                                        Normal<Real> normal) {
        double results[5][lanes];
        for (int index = 0; index < lanes; ++index) {
            const auto pick = [&](const GasState<Real>& state) {
                return GasState<double>{lane(state.temperature, index),
                                        lane(state.u, index),
                                        lane(state.v, index),
                                        lane(state.pressure, index),
                                        {lane(state.gas.gasConstant, index), lane(state.gas.heatCapacity, index),
                                         lane(state.gas.gamma, index), lane(state.gas.energyOffset, index)}};
            };
            const Flux<double> flux =
                sharedExactFlux(pick(left), pick(right), {lane(normal.x, index), lane(normal.y, index)});
            results[0][index] = flux.mass;
            results[1][index] = flux.momentumX;
            results[2][index] = flux.momentumY;
            results[3][index] = flux.energy;
            results[4][index] = flux.massFromLeft;
        }
        return {load(results[0]), load(results[1]), load(results[2]), load(results[3]), load(results[4])};
    }
};

using CellLoops = RowLoops<double, 1>;

} // namespace floret
