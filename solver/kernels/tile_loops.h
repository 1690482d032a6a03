#pragma once

#include "solver/kernels/contact_loops.h"
#include "solver/kernels/jacobian_loops.h"
#include "solver/kernels/row_loops.h"
#include "solver/kernels/smoothing_loops.h"
#include "solver/kernels/survey_loops.h"

namespace floret {

/// The loops over a tile, for `Real` = double or a SIMD pack. `Rough` may be a faster type of less precision.
template <class Real, class Rough = Real>
class TileLoops : Lanes<Real> {
public:
    static constexpr Kernels kernels(const char* name, const ViscousKernels* viscous) {
        return {name,    SurveyLoops<Real>::survey,   advance, JacobianLoops<Real, Rough>::differentiate, addStorage,
                viscous, SmoothingLoops<Real>::smooth};
    }

private:
    using Rows = RowLoops<Real>;
    using Stirred = StirredCells<Real>;
    using Lanes<Real>::lanes, Lanes<Real>::load, Lanes<Real>::store, Lanes<Real>::sumOf, Lanes<Real>::largestOf;
    // The values of Side, which this layer knows only as indices.
    static constexpr int leftSide = 0, rightSide = 1, bottomSide = 2, topSide = 3;

    /// Puts the given face values of irregular cells in place of those that `reconstruct` found from `origin` on.
    FLORET_POINT static void mend(const KernelContext& context, const Tile& tile, int row, int axis, int origin,
                                  int variables, Planes low, Planes high) {
        if (tile.irregularRanges == nullptr) {
            return;
        }
        for (int entry = tile.irregularRanges[2 * row + 2]; entry < tile.irregularRanges[2 * row + 3]; ++entry) {
            if (const int column = tile.irregularSlots[entry].slot - origin; column >= 0) {
                Rows::mend(context, tile.irregularSlots[entry].index, axis, variables, low.at(column), high.at(column));
            }
        }
    }

    /// Puts the boundary's flux in place of the one computed from ghost cells, if the face is a boundary.
    FLORET_POINT static void impose(const KernelContext& context, const Tile& tile, int side, int index, int variables,
                                    Planes target) {
        const int face = tile.boundaryFaces[side][index];
        const double outward = side == leftSide || side == bottomSide ? -1 : 1;
        for (int equation = 0; face >= 0 && equation < variables; ++equation) {
            *target[equation] = outward * context.boundaryFluxes[face * variables + equation];
        }
    }

    /// The lanes of the Sums of each equation lie at the start of one scratch row.
    FLORET_POINT static void addResiduals(double* sums, const SumsOf<Real>& more) {
        store(sums, load(sums) + more.sum);
        store(sums + lanes, load(sums + lanes) + more.squares);
        store(sums + 2 * lanes, maximum(load(sums + 2 * lanes), more.largest));
    }

    template <bool mixed, bool plain>
    static auto fluxLoopFor(const KernelContext& context) {
        if (context.oneIdealGas()) {
            return &Rows::template fluxes<false, plain, Upcoming, mixed>;
        }
        return &Rows::template fluxes<true, plain, Upcoming>;
    }

    /// Walks up the tile, so that each row's slopes and fluxes are used while they are in the nearest cache.
    template <bool mixed>
    static void advanceTile(const KernelContext& context, const Update& update, const Tile& tile, double* scratch,
                            TileTotals& totals) {
        const int variables = mixed ? context.variables() : flowVariables;
        const auto rows = [&](int index) { return Planes{scratch + index * variables * scratchRow, scratchRow}; };
        const auto fluxRow =
            context.hasOptions() ? fluxLoopFor<mixed, false>(context) : fluxLoopFor<mixed, true>(context);
        const Planes low = rows(0);
        const Planes across = rows(1);
        const Planes high[2] = {rows(2), rows(3)};
        const Planes upward[2] = {rows(4), rows(5)};
        const int columns = tile.columns;
        const ConstPlanes state = context.state.at(tile.stride);
        const ConstPlanes base = update.averageWith.data != nullptr ? update.averageWith
                                 : context.lead > 0                 ? ConstPlanes(context.tendency.at(tile.stride))
                                                                    : context.state;
        // Where the rows of the geometry are alike, nothing new is wanted: a plane that is read anyway stands in.
        const ConstPlanes geometry =
            tile.geometryStride != 0 ? context.geometry : ConstPlanes{context.state[Pressure], 0};
        const Upcoming reads{{state[0], state[1], state[2], state[3], context.shock, geometry[0], geometry[1],
                              geometry[2], geometry[3], geometry[4]},
                             {state, context.furtherOutflow.data != nullptr ? context.furtherOutflow : state}};
        const Upcoming writes{{geometry[5] + tile.stride, geometry[InverseVolume], base[0], base[1], base[2], base[3],
                               update.target[0], update.target[1], update.target[2], update.target[3]},
                              {base, update.target}};
        const Planes sums = rows(6);
        for (int entry = 0; entry < 3 * variables; ++entry) {
            store(sums[entry / 3] + entry % 3 * lanes, Real{});
        }
        Real unphysical{};

        const auto weightsOf = [&](int row) { return context.shock + tile.origin + row * tile.stride; };
        const auto unevenIn = [&](int row) {
            return context.lead > 0 ? Stirred::unevenIn(weightsOf(row), columns) : Stirred::all(columns);
        };
        Stirred uneven[2] = {unevenIn(-1), unevenIn(0)};
        // To be asked for each row in turn, as `uneven` keeps that row and the one below it.
        const auto stirredIn = [&](int row) {
            if (row >= tile.rows) {
                return Stirred();
            }
            const Stirred soFar = uneven[0] | uneven[1].widened(weightsOf(row), columns);
            uneven[0] = uneven[1];
            uneven[1] = unevenIn(row + 1);
            return soFar | uneven[1];
        };
        const auto reconstructUpward = [&](int row, Stirred cells, Planes highs) {
            const int origin = tile.origin + row * tile.stride;
            cells.forEachRun(columns, [&](int first, int count) {
                Rows::template reconstruct<mixed>(context, origin + first, tile.stride, count, low.at(first),
                                                  highs.at(first));
            });
            mend(context, tile, row, 1, origin, variables, low, highs);
        };
        Stirred under;
        Stirred here = stirredIn(0);
        reconstructUpward(-1, here, high[1]);
        for (int row = 0; row <= tile.rows; ++row) {
            const int origin = tile.origin + row * tile.stride;
            const int now = row % 2;
            const Stirred over = stirredIn(row + 1);
            reconstructUpward(row, under | here | over, high[now]);
            (under | here).forEachRun(columns, [&](int first, int count) {
                fluxRow(context, 1, origin + first, tile.origin + row * tile.geometryStride + first, tile.stride, count,
                        high[1 - now].at(first), low.at(first), upward[now].at(first), reads,
                        origin + tile.stride + first);
            });
            const int side = row == 0 ? bottomSide : topSide;
            if ((row == 0 || row == tile.rows) && tile.boundaryFaces[side] != nullptr) {
                for (int column = 0; column < columns; ++column) {
                    impose(context, tile, side, column, variables, upward[now].at(column));
                }
            }
            // The row below now has both of these fluxes, and its high values are free to be reused.
            const int below = origin - tile.stride;
            under.forEachRun(columns, [&](int first, int count) {
                const int shape = tile.origin + (row - 1) * tile.geometryStride + first;
                Rows::template reconstruct<mixed>(context, below + first - 1, 1, count + 2, low, high[1 - now]);
                mend(context, tile, row - 1, 0, below + first - 1, variables, low, high[1 - now]);
                fluxRow(context, 0, below + first, shape, 1, count + 1, high[1 - now], low.at(1), across, writes,
                        origin + first);
                if (first == 0 && tile.boundaryFaces[leftSide] != nullptr) {
                    impose(context, tile, leftSide, row - 1, variables, across);
                }
                if (first + count == columns && tile.boundaryFaces[rightSide] != nullptr) {
                    impose(context, tile, rightSide, row - 1, variables, across.at(count));
                }
                const RowFluxes flux{across, upward[1 - now].at(first), upward[now].at(first)};
                Rows::template netOutflows<mixed>(
                    context, below + first, shape, tile.geometryStride, count, flux, update.target.at(below + first),
                    [&](int equation, const SumsOf<Real>& more) { addResiduals(sums[equation], more); });
                if (!update.residualOnly) {
                    if (mixed && context.contactEnergy != nullptr) {
                        ContactLoops<Real>::keepVolume(context, update, below + first, shape, count, flux);
                    }
                    Rows::template updateRow<mixed>(context, update, below + first, shape, count, unphysical);
                }
            });
            under.others(row > 0 ? columns : 0).forEachRun(columns, [&](int first, int count) {
                const ConstPlanes source = context.state;
                const Planes target = update.target;
                for (int slot = below + first; slot < below + first + count; slot += lanes) {
                    FLORET_UNROLL(4)
                    for (int variable = 0; variable < variables; ++variable) {
                        store(target[variable] + slot, load(source[variable] + slot));
                    }
                }
            });
            under = here;
            here = over;
        }
        for (int equation = 0; equation < variables; ++equation) {
            totals.residuals[equation] = {sumOf(load(sums[equation])), sumOf(load(sums[equation] + lanes)),
                                          largestOf(load(sums[equation] + 2 * lanes))};
        }
        totals.unphysical = sumOf(unphysical) > 0;
    }

    static void addStorage(const KernelContext& context, const Tile& tile, const Storage& given) {
        const PackGases<Real, true> gases(context);
        const Storage storage = given;
        const double* inverseVolumes = context.geometry[InverseVolume];
        for (int row = 0; row < tile.rows; ++row) {
            for (int column = 0; column < tile.columns; column += lanes) {
                const int slot = tile.origin + row * tile.stride + column;
                const Real volume = 1.0 / load(inverseVolumes + slot);
                emitConserved(
                    gases.stateAt(storage.state, slot), gases.equations(),
                    [&](int variable) { return load(storage.state[variable] + slot); },
                    [&](int equation, const Real& held) {
                        double* outflow = storage.outflow[equation] + slot;
                        store(outflow,
                              load(outflow) + volume * (storage.rate * held - load(storage.known[equation] + slot)));
                    });
            }
        }
    }

    static void advance(const KernelContext& context, const Update& update, const Tile& tile, double* scratch,
                        TileTotals& totals) {
        (context.plain() ? advanceTile<false> : advanceTile<true>)(context, update, tile, scratch, totals);
    }
};

} // namespace floret
