#pragma once

#include "core/physics/fluxes/tendency.h"
#include "solver/kernels/pack_gases.h"
#include "solver/kernels/stirred_cells.h"
#include "solver/kernels/upcoming.h"

namespace floret {

/// What is found from the state before a step's length is known. It follows the rules of RowLoops.
template <class Real>
class SurveyLoops : Lanes<Real> {
public:
    FLORET_PORTABLE static void survey(const KernelContext& context, const Tile& tile, TileTotals& totals) {
        totals.largestRate = context.plain() ? surveyTile<false>(context, tile) : surveyTile<true>(context, tile);
    }

    /// Returns the largest rate.
    template <bool mixed>
    FLORET_PORTABLE static double surveyTile(const KernelContext& context, const Tile& tile) {
        Real largest{};
        for (int row = 0; row < tile.rows; ++row) {
            const int origin = tile.origin + row * tile.stride;
            const ConstPlanes metrics = context.waveMetrics.at(row * (tile.geometryStride - tile.stride));
            findWeights<mixed>(context, tile, origin);
            // A level cell has the rate of the one below, if they have one shape.
            findRates<mixed>(context, tile, metrics, origin, row > 0 && tile.geometryStride == 0, largest);
            if (context.tendency.data != nullptr) {
                withSlopeKind(context.slopes[Pressure].kind,
                              [&](auto tag) { predict<mixed, decltype(tag)::kind>(context, tile, metrics, origin); });
            }
        }
        return largestOf(largest);
    }

private:
    using Lanes<Real>::lanes, Lanes<Real>::load, Lanes<Real>::store, Lanes<Real>::firstLanes, Lanes<Real>::largestOf;

    /// The shock weights of one row. For Hancock's scheme, level cells get their mark instead, and no tendency.
    template <bool mixed>
    FLORET_POINT static void findWeights(const KernelContext& context, const Tile& tile, int origin) {
        const PackGases<Real, mixed> gases(context);
        const ConstPlanes planes = context.state;
        const Planes tendency = context.tendency;
        const double noise = square(context.levelWithin);
        double* shock = context.shock;
        const bool axisymmetric = context.axisymmetric;
        const int stride = tile.stride;
        for (int slot = origin, end = origin + tile.columns; slot < end; slot += lanes) {
            if (slot % widestPack == 0) {
                Upcoming::fetchEach(planes, gases.variables(), slot + 2 * stride);
                Upcoming::fetchEach({shock, 0}, 1, slot + stride);
            }
            const Real pressure = load(planes[Pressure] + slot);
            const Real spread = spreadOf(planes[Pressure] + slot, stride);
            // The lanes past the end of a row keep what the ghosts there hold.
            const auto put = [&](const Real& weight) {
                store(shock + slot, firstLanes(end - slot, weight, load(shock + slot)));
            };
            if (tendency.data != nullptr && isNoise(end - slot, spread, noise * square(pressure)) &&
                isLevel(gases, planes.at(slot), end - slot, stride, noise, axisymmetric)) {
                if (shock[slot] >= 0) {
                    put(constant<Real>(levelMark));
                    for (int variable = 0; variable < gases.variables(); ++variable) {
                        store(tendency[variable] + slot, Real{});
                    }
                }
                continue;
            }
            Real weight{};
            if (Arithmetic<Real>::any(mayHoldShock(spread, pressure))) {
                const auto jumpAlong = [&](int step) {
                    return squaredJump(load(planes[Pressure] + slot - step), load(planes[Pressure] + slot + step));
                };
                weight = shockWeight<Real>(jumpAlong(1) + jumpAlong(stride));
            }
            put(weight);
        }
    }

    /// The sum of the squared differences from the four neighbours.
    FLORET_POINT static Real spreadOf(const double* values, int stride) {
        const auto from = [&](int offset) { return square<Real>(load(values + offset) - load(values)); };
        return (from(-1) + from(1)) + (from(-stride) + from(stride));
    }

    FLORET_POINT static bool isNoise(int count, const Real& spread, const Real& limit) {
        return !Arithmetic<Real>::any(firstLanes(count, spread - limit) > 0.0);
    }

    /// Whether a pack is level in all but its pressure, as far as it holds the `count` cells that are left.
    template <bool mixed>
    FLORET_POINT static bool isLevel(const PackGases<Real, mixed>& gases, ConstPlanes planes, int count, int stride,
                                     double noise, bool axisymmetric) {
        const GasState<Real> state = gases.stateAt(planes, 0);
        // Even a uniform stream thins out as it leaves the axis.
        const Real ofVelocity = spreadOf(planes[VelocityX], stride) + spreadOf(planes[VelocityY], stride) +
                                (axisymmetric ? square(state.v) : Real{});
        bool level = isNoise(count, spreadOf(planes[Temperature], stride), noise * square(state.temperature)) &&
                     isNoise(count, ofVelocity, noise * state.gas.soundSpeedSquared(state.temperature));
        for (const int variable : gases.equations().carried()) {
            level = level && isNoise(count, spreadOf(planes[variable], stride), constant<Real>(noise));
        }
        return level;
    }

    FLORET_POINT static Normal<Real> vectorAt(ConstPlanes metrics, int plane, int slot) {
        return {load(metrics[plane] + slot), load(metrics[plane + 1] + slot)};
    }

    /// Half of what the fastest waves sweep through a cell's four faces in a second, over its volume.
    template <bool mixed>
    FLORET_POINT static void findRates(const KernelContext& context, const Tile& tile, ConstPlanes metrics, int origin,
                                       bool skipLevel, Real& largest) {
        const PackGases<Real, mixed> gases(context);
        const ConstPlanes planes = context.state;
        const double* shock = context.shock;
        double* rates = context.rate;
        const bool axisymmetric = context.axisymmetric;
        const int upward = tile.geometryStride;
        for (int slot = origin, end = origin + tile.columns; slot < end; slot += lanes) {
            if (skipLevel && shock[slot] < 0) {
                continue;
            }
            if (upward != 0 && slot % widestPack == 0) {
                Upcoming::fetchEach(metrics, InverseRadiusOfCell + (axisymmetric ? 1 : 0), slot + upward);
            }
            const GasState<Real> state = gases.stateAt(planes, slot);
            // For two opposite faces, |a| + |b| is the larger of |a + b| and |a - b|.
            const Real widening = vectorAt(metrics, WideningX, slot).speedOf(state);
            const Real narrowing =
                axisymmetric ? widening - state.v * load(metrics[InverseRadiusOfCell] + slot) : widening;
            const Real carried =
                maximum(magnitude(vectorAt(metrics, FirstDualX, slot).speedOf(state)), magnitude(widening)) +
                maximum(magnitude(vectorAt(metrics, SecondDualX, slot).speedOf(state)), magnitude(narrowing));
            Real rate = 0.5 * (carried + state.soundSpeed() * load(metrics[SurfaceOfCell] + slot));
            if (mixed && context.viscous != nullptr) {
                rate += load(context.viscousRate + slot);
            }
            largest = maximum(largest, firstLanes(end - slot, rate));
            if (rates != nullptr) {
                store(rates + slot, rate);
            }
        }
    }

    /// The tendencies of one row's cells, but for the level ones.
    template <bool mixed, SlopeKind kind>
    [[gnu::flatten]] FLORET_APART static void predict(const KernelContext& context, const Tile& tile,
                                                      ConstPlanes metrics, int origin) {
        const PackGases<Real, mixed> gases(context);
        const ConstPlanes state = context.state;
        const Planes tendency = context.tendency;
        const double* shock = context.shock;
        const bool axisymmetric = context.axisymmetric;
        const SlopeRule rules[] = {context.slopes[0], context.slopes[1], context.slopes[2], context.slopes[3]};
        const int stride = tile.stride;
        for (int slot = origin, end = origin + tile.columns; slot < end; slot += lanes) {
            if (shock[slot] < 0) {
                continue;
            }
            Upcoming::fetchEach(tendency, gases.variables(), slot + stride);
            const Normal<Real> duals[] = {vectorAt(metrics, FirstDualX, slot), vectorAt(metrics, SecondDualX, slot)};
            emitTendency<Real>(
                gases.stateAt(state, slot), duals, axisymmetric ? load(metrics[InverseRadiusOfCell] + slot) : Real{},
                gases.equations(),
                [&](int variable, int axis) {
                    const auto at = [&](int offset) {
                        return load(state[variable] + slot + offset * (axis == 0 ? 1 : stride));
                    };
                    return flowPlaces().holds(variable) ? halfSlope<kind, Real>(at, rules[variable])
                                                        : halfSlopeByRule<Real>(at, context.fractionSlopes);
                },
                [&](int variable, const Real& rate) { store(tendency[variable] + slot, rate); });
        }
    }
};

} // namespace floret
