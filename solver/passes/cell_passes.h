#pragma once

#include "solver/kernels/contact_loops.h"
#include "solver/kernels/device.h"
#include "solver/kernels/row_loops.h"
#include "solver/kernels/survey_loops.h"
#include "solver/kernels/viscous_loops.h"
#include "solver/passes/edge_face.h"

// The loops of the tiles, cut up for a device that has a thread for each cell or face. The fluxes that a tile keeps in
// its scratch rows are in whole planes here.

namespace floret {

FLORET_POINT Tile tileOf(const CellPlace& place) {
    return {place.slot, place.stride, 1, 1};
}

/// It returns the cell's rate.
template <bool mixed>
struct SurveyPass {
    KernelContext context;

    FLORET_PORTABLE double operator()(const CellPlace& place) const {
        return SurveyLoops<double>::surveyTile<mixed>(context, tileOf(place));
    }
};

/// Each cell is reconstructed for both of its faces, which costs less than a trip to memory.
template <bool mixed>
struct FluxPass {
    KernelContext context;
    /// By slot: the index among the irregular cells, or -1. Null if there are none.
    const int* irregular;
    int axis;
    Planes target;

    FLORET_PORTABLE void operator()(const CellPlace& face) const {
        constexpr int room = mixed ? mostDeviceVariables : flowVariables;
        double before[room], after[room], unused[room];
        reconstruct(face.slot - face.stride, face.stride, {unused, 1}, {before, 1});
        reconstruct(face.slot, face.stride, {after, 1}, {unused, 1});
        CellLoops::fluxes<mixed, !mixed>(context, axis, face.slot, face.slot, face.stride, 1, {before, 1}, {after, 1},
                                         target.at(face.slot), NothingUpcoming(), 0);
    }

private:
    FLORET_POINT void reconstruct(int slot, int step, Planes low, Planes high) const {
        if (irregular != nullptr && irregular[slot] >= 0) {
            CellLoops::mend(context, irregular[slot], axis, mixed ? context.variables() : flowVariables, low, high);
        } else {
            CellLoops::reconstruct<mixed>(context, slot, step, 1, low, high);
        }
    }
};

/// Puts a boundary's flux in place of the one from ghost cells.
struct ImposePass {
    EdgeContext edges;
    Planes across, upward;

    FLORET_PORTABLE void operator()(int index) const {
        const EdgeFace& face = edges.faces[index];
        const Planes target =
            (axisAlong(face.place.side) == 0 ? upward : across).at(face.outward > 0 ? face.ghost : face.inner[0]);
        for (int equation = 0; equation < edges.fluxes.pitch; ++equation) {
            *target[equation] = (face.outward > 0 ? 1 : -1) * edges.fluxes[index][equation];
        }
    }
};

FLORET_POINT RowFluxes fluxesRound(const CellPlace& place, Planes across, Planes upward) {
    return {across.at(place.slot), upward.at(place.slot), upward.at(place.slot + place.stride)};
}

/// Its terms are the size of each equation's residual, and then more than zero if the new state is not physical.
template <bool mixed>
struct UpdatePass {
    KernelContext context;
    Update update;
    Planes across, upward;

    FLORET_POINT int termCount() const { return context.variables() + 1; }
    FLORET_PORTABLE void operator()(const CellPlace& place, Planes terms) const {
        const RowFluxes flux = fluxesRound(place, across, upward);
        CellLoops::netOutflows<mixed>(context, place.slot, place.slot, place.stride, 1, flux,
                                      update.target.at(place.slot),
                                      [&](int equation, const Sums& size) { *terms[equation] = size.sum; });
        if (update.residualOnly) {
            return;
        }
        if (mixed && context.contactEnergy != nullptr) {
            ContactLoops<double>::keepVolume(context, update, place.slot, place.slot, 1, flux);
        }
        CellLoops::updateRow<mixed>(context, update, place.slot, place.slot, 1, *terms[context.variables()]);
    }
};

struct GradientPass {
    KernelContext context;

    FLORET_PORTABLE void operator()(const CellPlace& place) const {
        ViscousLoops<double>::findGradients(context, tileOf(place));
    }
};

struct ClosurePass {
    KernelContext context;

    FLORET_PORTABLE void operator()(const CellPlace& place) const {
        ViscousLoops<double>::close(context, tileOf(place));
    }
};

struct DiffusiveFluxPass {
    KernelContext context;
    int axis;
    Planes target;

    FLORET_PORTABLE void operator()(const CellPlace& face) const {
        ViscousLoops<double>::fluxes(context, axis, face.slot, face.stride, 1, target.at(face.slot));
    }
};

struct DiffusionPass {
    KernelContext context;
    Planes across, upward;

    FLORET_PORTABLE void operator()(const CellPlace& place) const {
        ViscousLoops<double>::addDiffusion(context, place.slot, 1, fluxesRound(place, across, upward));
    }
};

} // namespace floret
