#pragma once

#include "solver/kernels/lanes.h"
#include "solver/physics/dual.h"

namespace floret {

/// The loops over a tile, for `Real` = double or a SIMD pack. They work along rows in whole packs: lanes past
/// the end of a row compute rubbish from the padding, which lands in padding or ghost cells and is kept out of
/// every sum.
template <class Real>
class TileLoops : Lanes<Real> {
public:
    static constexpr Kernels kernels(const char* name, const ViscousKernels* viscous) {
        return {name, survey, advance, differentiate, viscous};
    }

private:
    using Lanes<Real>::lanes, Lanes<Real>::load, Lanes<Real>::store, Lanes<Real>::lane, Lanes<Real>::firstLanes,
        Lanes<Real>::sumOf, Lanes<Real>::largestOf;
    // The values of Side, which this layer knows only as indices.
    static constexpr int leftSide = 0, rightSide = 1, bottomSide = 2, topSide = 3;

    /// The gases of a pass. One gas is copied, so that the compiler knows its constants outlive each store. `mixed` is
    /// false for a plain sweep, whose loops are then free of the rest.
    template <bool mixed>
    struct Gases {
        FLORET_POINT explicit Gases(const Sweep& sweep)
            : only(*sweep.law.gases), all(sweep.law), scalars(sweep.scalars) {}
        FLORET_POINT GasLaw law() const { return mixed ? all : GasLaw{&only}; }
        FLORET_POINT int size() const { return law().components; }
        FLORET_POINT int firstScalar() const { return variablesFor(size()); }
        FLORET_POINT int variables() const { return firstScalar() + (mixed ? scalars : 0); }
        FLORET_POINT GasState<Real> stateAt(ConstPlanes planes, int index) const {
            return law().template stateOf<Real>([&](int variable) { return load(planes[variable] + index); });
        }
        Gas only;
        GasLaw all;
        int scalars;
    };

    /// Where the rows of the geometry are all alike, nothing new is wanted: this then stands for a plane that is read
    /// anyway.
    FLORET_POINT static ConstPlanes geometryToFetch(const Sweep& sweep, const Tile& tile) {
        return tile.geometryStride != 0 ? sweep.geometry : ConstPlanes{sweep.state[Pressure], 0};
    }

    template <bool mixed>
    static void surveyTile(const Sweep& sweep, const Tile& tile, TileTotals& totals) {
        const Gases<mixed> gases(sweep);
        const ConstPlanes planes = sweep.state;
        const int stride = tile.stride;
        const ConstPlanes next = geometryToFetch(sweep, tile).at(stride);
        const ConstPlanes beyond = next.at(stride);
        const Upcoming upcoming{{planes[0] + stride, planes[1] + stride, planes[2] + stride, planes[3] + 2 * stride,
                                 next[0], next[1], next[2], beyond[3], beyond[4], beyond[5]},
                                {planes.at(stride), planes}};
        Real largest{};
        for (int row = 0; row < tile.rows; ++row) {
            const int end = tile.origin + row * stride + tile.columns;
            const ConstPlanes geometry = sweep.geometry.at(row * (tile.geometryStride - stride));
            for (int slot = end - tile.columns; slot < end; slot += lanes) {
                if (slot % widestPack == 0) {
                    upcoming.fetch(slot, gases.firstScalar());
                }
                const GasState<Real> state = gases.stateAt(planes, slot);
                const Real sound = state.soundSpeed();
                Real swept{};
                Real jump{};
#pragma GCC unroll 2
                for (int axis = 0; axis < 2; ++axis) {
                    const int step = axis == 0 ? 1 : stride;
                    const auto sweptBy = [&](int face) {
                        const ConstPlanes shape = geometry.at(FacePlanes * axis * geometry.pitch + face);
                        const Normal<Real> normal{load(shape[NormalX]), load(shape[NormalY])};
                        return (magnitude(normal.speedOf(state)) + sound) * load(shape[FaceArea]);
                    };
                    swept += sweptBy(slot) + sweptBy(slot + (axis == 0 ? 1 : tile.geometryStride));
                    jump += squaredJump(load(planes[Pressure] + slot - step), load(planes[Pressure] + slot + step));
                }
                Real rate = 0.5 * swept * load(geometry[InverseVolume] + slot);
                if (mixed && sweep.viscous != nullptr) {
                    rate += load(sweep.viscousRate + slot);
                }
                largest = maximum(largest, firstLanes(end - slot, rate));
                store(sweep.shock + slot, firstLanes(end - slot, shockWeight(jump)));
                if (sweep.rate != nullptr) {
                    store(sweep.rate + slot, rate);
                }
            }
        }
        totals.largestRate = largestOf(largest);
    }

    static void survey(const Sweep& sweep, const Tile& tile, TileTotals& totals) {
        (sweep.plain() ? surveyTile<false> : surveyTile<true>)(sweep, tile, totals);
    }

    /// The values at the low and high face of `count` cells, whose neighbours are `step` slots apart.
    template <bool mixed>
    static void reconstruct(const Sweep& sweep, int origin, int step, int count, Planes low, Planes high) {
        const int variables = mixed ? sweep.variables() : FirstFraction;
        for (int variable = 0; variable < variables; ++variable) {
            const SlopeRule rule = sweep.slopeOf(variable);
            const double* values = sweep.state[variable] + origin;
            double* lowRow = low[variable];
            double* highRow = high[variable];
            const double* shock = sweep.shock + origin;
            const double flattening = sweep.flattening;
            withSlopeKind(rule.kind, [=](auto tag) {
                for (int cell = 0; cell < count; cell += lanes) {
                    const auto at = [&](int offset) { return load(values + cell + offset * step); };
                    const Real own = at(0);
                    Real half = halfSlope<decltype(tag)::kind, Real>(at, rule);
                    if (flattening > 0) {
                        half *= 1.0 - flattening * load(shock + cell);
                    }
                    store(lowRow + cell, own - half);
                    store(highRow + cell, own + half);
                }
            });
        }
        if (sweep.flattening == 0) {
            boundDensityInShocks(sweep, origin, step, count, low, high);
        }
        // The slopes of two fractions cancel. Those of more are limited apart, and no longer do.
        if (mixed && sweep.law.components > 2) {
            normalise(low, sweep.firstScalar(), count);
            normalise(high, sweep.firstScalar(), count);
        }
    }

    /// Pressure and temperature both leap in a strong shock. Limited apart, their ratio can be far beyond the
    /// density of any neighbour, which squirts gas ahead of the front. So there the ratio is limited instead.
    static void boundDensityInShocks(const Sweep& sweep, int origin, int step, int count, Planes low, Planes high) {
        for (int cell = 0; cell < count; cell += lanes) {
            const Real weight = load(sweep.shock + origin + cell);
            if (!Arithmetic<Real>::any(weight > 0.0)) {
                continue;
            }
            const auto ratioAt = [&](int offset) {
                const int slot = origin + cell + offset * step;
                // A boundary's ghost continues a slope, and may be below zero.
                const Real least = 0.01 * load(sweep.state[Temperature] + origin + cell);
                const Real temperature = load(sweep.state[Temperature] + slot);
                return load(sweep.state[Pressure] + slot) / select<Real>(temperature > 0.0, temperature, least);
            };
            const Real own = ratioAt(0);
            const Real half =
                limitedTo<Real>(halfSlopeByRule<Real>(ratioAt, sweep.slopes[Temperature]), -0.9 * own, 0.9 * own);
            const auto blend = [&](Planes face, const Real& ratio) {
                const Real temperature = load(face[Temperature] + cell);
                store(face[Temperature] + cell,
                      temperature + weight * (load(face[Pressure] + cell) / ratio - temperature));
            };
            blend(low, own - half);
            blend(high, own + half);
        }
    }

    /// Puts the given face values of irregular cells in place of those that `reconstruct` found from `origin` on.
    FLORET_POINT static void mend(const Sweep& sweep, const Tile& tile, int row, int axis, int origin, int variables,
                                  Planes low, Planes high) {
        if (tile.irregularRanges == nullptr) {
            return;
        }
        for (int entry = tile.irregularRanges[2 * row + 2]; entry < tile.irregularRanges[2 * row + 3]; ++entry) {
            const int column = tile.irregularSlots[entry].slot - origin;
            const double* values =
                sweep.irregularValues + (4 * tile.irregularSlots[entry].index + 2 * axis) * variables;
            for (int variable = 0; column >= 0 && variable < variables; ++variable) {
                low[variable][column] = values[variable];
                high[variable][column] = values[variables + variable];
            }
        }
    }

    static void normalise(Planes values, int variables, int count) {
        for (int cell = 0; cell < count; cell += lanes) {
            Real sum{};
            for (int variable = FirstFraction; variable < variables; ++variable) {
                sum += load(values[variable] + cell);
            }
            const Real share = 1.0 / sum;
            for (int variable = FirstFraction; variable < variables; ++variable) {
                store(values[variable] + cell, load(values[variable] + cell) * share);
            }
        }
    }

    [[gnu::noinline]] static Flux<Real> exactFluxByLane(GasState<Real> left, GasState<Real> right,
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
                exactFluxOfOneFace(pick(left), pick(right), {lane(normal.x, index), lane(normal.y, index)});
            results[0][index] = flux.mass;
            results[1][index] = flux.momentumX;
            results[2][index] = flux.momentumY;
            results[3][index] = flux.energy;
            results[4][index] = flux.massFromLeft;
        }
        return {load(results[0]), load(results[1]), load(results[2]), load(results[3]), load(results[4])};
    }

    /// Rows that will be read soon. The processor does not foresee the jump from one row of a tile to the next,
    /// so the flux loops, which have time to spare for it, ask for them.
    struct Upcoming {
        static constexpr int count = 10;
        const double* rows[count];

        /// The fractions and scalars of these are wanted too.
        ConstPlanes further[2] = {};

        FLORET_POINT void fetch(int offset, int variables) const {
            for (int variable = FirstFraction; variable < variables; ++variable) {
                __builtin_prefetch(further[0][variable] + offset, 0, 2);
                __builtin_prefetch(further[1][variable] + offset, 0, 2);
            }
#pragma GCC unroll 10
            for (const double* row : rows) {
                __builtin_prefetch(row + offset, 0, 2);
            }
        }
    };

    /// The fluxes through a row of faces along either axis. `plain` leaves the rarer options out of the loop.
    template <bool mixed, bool plain>
    static void fluxes(const Sweep& sweep, int axis, int origin, int originOfShape, int back, int count,
                       ConstPlanes lefts, ConstPlanes rights, Planes target, const Upcoming& upcoming, int ahead) {
        const Gases<mixed> gases(sweep);
        const ConstPlanes shape = sweep.geometry.at(FacePlanes * axis * sweep.geometry.pitch + originOfShape);
        const double* shock = sweep.shock + origin;
        // A loop of their own lets the processor mix the gases of several packs at once.
        alignas(Real) double mixes[2][4][mixed ? scratchRow : 1];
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
                upcoming.fetch(ahead + face, gases.variables());
            }
            GasState<Real> left = stateAt(0, lefts, face);
            GasState<Real> right = stateAt(1, rights, face);
            const Normal<Real> normal{load(shape[NormalX] + face), load(shape[NormalY] + face)};
            if (!plain && sweep.lowMach.active()) {
                sweep.lowMach.adjust(left, right, normal);
            }
            const WaveFan<Real> fan(left, right, normal);
            const Flux<Real> flux =
                !plain && sweep.centralFlux
                    ? centralFlux(left, right, normal)
                    : fan.smeared(!plain && sweep.exactFlux ? exactFluxByLane(left, right, normal) : fan.hllc(),
                                  faceWeight(load(shock + face - back), load(shock + face)));
            emitFlux(
                flux, load(shape[FaceArea] + face), gases.variables(),
                [&](int variable) { return load(lefts[variable] + face); },
                [&](int variable) { return load(rights[variable] + face); },
                [&](int equation, const Real& value) { store(target[equation] + face, value); });
        }
    }

    /// Puts the boundary's flux in place of the one computed from ghost cells, if the face is a boundary.
    FLORET_POINT static void impose(const Sweep& sweep, const Tile& tile, int side, int index, int variables,
                                    Planes target) {
        const int face = tile.boundaryFaces[side][index];
        const double outward = side == leftSide || side == bottomSide ? -1 : 1;
        for (int equation = 0; face >= 0 && equation < variables; ++equation) {
            *target[equation] = outward * sweep.boundaryFluxes[face * variables + equation];
        }
    }

    struct RowFluxes {
        ConstPlanes across, below, above;
    };
    /// The lanes of the ResidualSums of each equation lie at the start of one scratch row.
    FLORET_POINT static void addResidual(double* sums, const Real& residual) {
        store(sums, load(sums) + residual);
        store(sums + lanes, load(sums + lanes) + square(residual));
        store(sums + 2 * lanes, maximum(load(sums + 2 * lanes), residual));
    }

    template <bool mixed>
    static void updateRow(const Sweep& sweep, const Update& given, int origin, int originOfShape, int stride, int count,
                          const RowFluxes& flux, Planes sums, Real& unphysical) {
        constexpr double roundOffInFraction = 1e-13;
        const Gases<mixed> gases(sweep);
        const Update update = given;
        const Planes target = update.target.at(origin);
        const ConstPlanes planes = sweep.state.at(origin);
        const ConstPlanes geometry = sweep.geometry.at(originOfShape);
        const bool averaging = update.averageWith.data != nullptr;
        Real faults = unphysical;
        const auto finish = [&](int cell, const Conserved<Real>& next) __attribute__((always_inline)) {
            const GasState<Real> result =
                primitiveOf(next, gases.law(), load(planes[Temperature] + cell),
                            [&](int component) { return load(target[FirstFraction + component] + cell); });
            store(target[Temperature] + cell, result.temperature);
            store(target[VelocityX] + cell, result.u);
            store(target[VelocityY] + cell, result.v);
            store(target[Pressure] + cell, result.pressure);
            // In this order a temperature that is not a number fails the test too.
            faults += firstLanes(count - cell,
                                 select<Real>(minimum(next.mass, result.temperature) > 0.0, Real{}, constant<Real>(1)));
        };
        for (int cell = 0; cell < count; cell += lanes) {
            const auto outflow = [&](int equation) {
                const Real carried = (load(flux.across[equation] + cell + 1) - load(flux.across[equation] + cell)) +
                                     (load(flux.above[equation] + cell) - load(flux.below[equation] + cell));
                return mixed && sweep.furtherOutflow.data != nullptr
                           ? carried + load(sweep.furtherOutflow[equation] + origin + cell)
                           : carried;
            };
            const GasState<Real> state = gases.stateAt(planes, cell);
            Conserved<Real> net{outflow(Mass), outflow(MomentumX), outflow(MomentumY), outflow(Energy)};
            if (sweep.axisymmetric) {
                // The hoop force. Taking its area from the faces makes it cancel a uniform pressure exactly.
                const auto radialArea = [&](int axis, int face) {
                    return load(geometry[FacePlanes * axis + NormalY] + face) *
                           load(geometry[FacePlanes * axis + FaceArea] + face);
                };
                net.momentumY -= state.pressure * ((radialArea(0, cell + 1) - radialArea(0, cell)) +
                                                   (radialArea(1, cell + stride) - radialArea(1, cell)));
            }
            const Real inverseVolume = load(geometry[InverseVolume] + cell);
            if (!averaging) {
                const auto add = [&](int equation, const Real& value) {
                    addResidual(sums[equation], firstLanes(count - cell, magnitude<Real>(value * inverseVolume)));
                };
                add(Mass, net.mass);
                add(MomentumX, net.momentumX);
                add(MomentumY, net.momentumY);
                add(Energy, net.energy);
                for (int equation = FirstComponent; equation < gases.variables(); ++equation) {
                    add(equation, outflow(equation));
                }
            }
            if (update.residualOnly) {
                store(target[Mass] + cell, net.mass);
                store(target[MomentumX] + cell, net.momentumX);
                store(target[MomentumY] + cell, net.momentumY);
                store(target[Energy] + cell, net.energy);
                for (int equation = FirstComponent; equation < gases.variables(); ++equation) {
                    store(target[equation] + cell, outflow(equation));
                }
                continue;
            }
            const Real factor =
                (update.individual ? update.step / load(sweep.rate + origin + cell) : constant<Real>(update.step)) *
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
                for (int variable = FirstFraction; variable < gases.variables(); ++variable) {
                    Real mass = old.mass * load(planes[variable] + cell) - factor * outflow(variable);
                    if (averaging) {
                        mass = 0.5 * (base.mass * load(update.averageWith[variable] + origin + cell) + mass);
                    }
                    if (variable >= gases.firstScalar()) {
                        least = sweep.positiveScalars ? minimum(least, mass) : least;
                        store(target[variable] + cell, mass / next.mass);
                        continue;
                    }
                    const Real margin = mass + roundOffInFraction * next.mass;
                    least = minimum(least, margin);
                    store(target[variable] + cell, select<Real>(margin > 0.0, maximum<Real>(mass, Real{}), mass));
                }
                // Short loops let the processor work on several packs at once, so a second one finishes.
                store(target[Mass] + cell, next.mass);
                store(target[MomentumX] + cell, next.momentumX);
                store(target[MomentumY] + cell, next.momentumY);
                store(target[Energy] + cell, next.energy);
                faults += firstLanes(count - cell, select<Real>(least > 0.0, Real{}, constant<Real>(1)));
            } else {
                finish(cell, next);
            }
        }
        if (mixed && !update.residualOnly) {
            if (gases.size() > 1) {
                normalise(target, gases.firstScalar(), count);
            }
            for (int cell = 0; cell < count; cell += lanes) {
                finish(cell, {load(target[Mass] + cell), load(target[MomentumX] + cell), load(target[MomentumY] + cell),
                              load(target[Energy] + cell)});
            }
        }
        unphysical = faults;
    }

    /// Walks up the tile, so that each row's slopes and fluxes are used while they are in the nearest cache.
    template <bool mixed>
    static void advanceTile(const Sweep& sweep, const Update& update, const Tile& tile, double* scratch,
                            TileTotals& totals) {
        const int variables = mixed ? sweep.variables() : FirstFraction;
        const auto rows = [&](int index) { return Planes{scratch + index * variables * scratchRow, scratchRow}; };
        const auto fluxRow =
            sweep.exactFlux || sweep.centralFlux || sweep.lowMach.active() ? fluxes<mixed, false> : fluxes<mixed, true>;
        const Planes low = rows(0);
        const Planes across = rows(1);
        const Planes high[2] = {rows(2), rows(3)};
        const Planes upward[2] = {rows(4), rows(5)};
        const int columns = tile.columns;
        const ConstPlanes state = sweep.state.at(tile.stride);
        const ConstPlanes base = update.averageWith.data != nullptr ? update.averageWith : sweep.state;
        const ConstPlanes geometry = geometryToFetch(sweep, tile);
        const Upcoming reads{{state[0], state[1], state[2], state[3], sweep.shock, geometry[0], geometry[1],
                              geometry[2], geometry[3], geometry[4]},
                             {state, sweep.furtherOutflow.data != nullptr ? sweep.furtherOutflow : state}};
        const Upcoming writes{{geometry[5] + tile.stride, geometry[InverseVolume], base[0], base[1], base[2], base[3],
                               update.target[0], update.target[1], update.target[2], update.target[3]},
                              {base, update.target}};
        const Planes sums = rows(6);
        for (int entry = 0; entry < 3 * variables; ++entry) {
            store(sums[entry / 3] + entry % 3 * lanes, Real{});
        }
        Real unphysical{};
        reconstruct<mixed>(sweep, tile.origin - tile.stride, tile.stride, columns, low, high[1]);
        mend(sweep, tile, -1, 1, tile.origin - tile.stride, variables, low, high[1]);
        for (int row = 0; row <= tile.rows; ++row) {
            const int origin = tile.origin + row * tile.stride;
            const int now = row % 2;
            reconstruct<mixed>(sweep, origin, tile.stride, columns, low, high[now]);
            mend(sweep, tile, row, 1, origin, variables, low, high[now]);
            fluxRow(sweep, 1, origin, tile.origin + row * tile.geometryStride, tile.stride, columns, high[1 - now], low,
                    upward[now], reads, origin + tile.stride);
            const int side = row == 0 ? bottomSide : topSide;
            if ((row == 0 || row == tile.rows) && tile.boundaryFaces[side] != nullptr) {
                for (int column = 0; column < columns; ++column) {
                    impose(sweep, tile, side, column, variables, upward[now].at(column));
                }
            }
            if (row == 0) {
                continue;
            }
            // The row below now has both of these fluxes, and its high values are free to be reused.
            const int below = origin - tile.stride;
            reconstruct<mixed>(sweep, below - 1, 1, columns + 2, low, high[1 - now]);
            mend(sweep, tile, row - 1, 0, below - 1, variables, low, high[1 - now]);
            const int shapeBelow = tile.origin + (row - 1) * tile.geometryStride;
            fluxRow(sweep, 0, below, shapeBelow, 1, columns + 1, high[1 - now], low.at(1), across, writes, origin);
            if (tile.boundaryFaces[leftSide] != nullptr) {
                impose(sweep, tile, leftSide, row - 1, variables, across);
            }
            if (tile.boundaryFaces[rightSide] != nullptr) {
                impose(sweep, tile, rightSide, row - 1, variables, across.at(columns));
            }
            updateRow<mixed>(sweep, update, below, shapeBelow, tile.geometryStride, columns,
                             {across, upward[1 - now], upward[now]}, sums, unphysical);
        }
        for (int equation = 0; equation < variables; ++equation) {
            totals.residuals[equation] = {sumOf(load(sums[equation])), sumOf(load(sums[equation] + lanes)),
                                          largestOf(load(sums[equation] + 2 * lanes))};
        }
        totals.unphysical = sumOf(unphysical) > 0;
    }

    static void advance(const Sweep& sweep, const Update& update, const Tile& tile, double* scratch,
                        TileTotals& totals) {
        (sweep.plain() ? advanceTile<false> : advanceTile<true>)(sweep, update, tile, scratch, totals);
    }

    static void differentiate(const Sweep& sweep, const JacobianRow& row) {
        using Number = Dual<Real>;
        const int variables = sweep.variables();
        const ConstPlanes shape = sweep.geometry.at(FacePlanes * row.axis * sweep.geometry.pitch + row.origin);
        for (int column = 0; column < 2 * variables; ++column) {
            const Planes target{row.derivatives + column * variables * scratchRow, scratchRow};
            for (int face = 0; face < row.count; face += lanes) {
                const int slot = row.origin + face;
                const auto leftValue = [&](int variable) {
                    return Number{load(sweep.state[variable] + slot - row.back),
                                  constant<Real>(variable == column ? 1 : 0)};
                };
                const auto rightValue = [&](int variable) {
                    return Number{load(sweep.state[variable] + slot),
                                  constant<Real>(variables + variable == column ? 1 : 0)};
                };
                GasState<Number> left = sweep.law.template stateOf<Number>(leftValue);
                GasState<Number> right = sweep.law.template stateOf<Number>(rightValue);
                const Normal<Number> normal{{load(shape[NormalX] + face), Real{}},
                                            {load(shape[NormalY] + face), Real{}}};
                sweep.lowMach.adjust(left, right, normal);
                const Real weight = faceWeight(load(sweep.shock + slot - row.back), load(sweep.shock + slot));
                const WaveFan<Number> fan(left, right, normal);
                emitFlux(fan.smeared(fan.hllc(), {maximum(weight, constant<Real>(row.leastWeight)), Real{}}),
                         Number{load(shape[FaceArea] + face), Real{}}, variables, leftValue, rightValue,
                         [&](int equation, const Number& value) { store(target[equation] + face, value.derivative); });
            }
        }
    }
};

} // namespace floret
