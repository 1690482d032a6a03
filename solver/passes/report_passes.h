#pragma once

#include "solver/kernels/device.h"
#include "solver/kernels/row_loops.h"

namespace floret {

/// Copies the values of some slots: [item][plane]. They are zero for a slot of -1.
struct SamplePass {
    const int* places;
    ConstPlanes source;
    Planes values;

    FLORET_POINT void operator()(int item) const {
        for (int plane = 0; plane < values.pitch; ++plane) {
            values[item][plane] = places[item] >= 0 ? source[plane][places[item]] : 0;
        }
    }
};

/// What leaves a block through a face where another joins it, and the values on that face: [item][variable].
struct JoinPass {
    struct Face {
        /// The slot of the cell inside, and the step to the ghost.
        int inner, outward;
        /// Of those two: the index among the irregular cells or -1, and the Side that faces the other.
        int irregular[2], sides[2];
        Normal<double> normal;
        double area;
    };

    Sweep sweep;
    const Face* faces;
    Planes fluxes, values;

    FLORET_PORTABLE void operator()(int item) const {
        const Face& face = faces[item];
        const auto valueOn = [&](int hand, int variable) {
            if (face.irregular[hand] >= 0) {
                return sweep.irregularValuesOn(face.irregular[hand], face.sides[hand])[variable];
            }
            const int cell = face.inner + hand * face.outward;
            const auto at = [&](int offset) {
                return sweep.state[variable][cell + offset * (1 - 2 * hand) * face.outward];
            };
            return at(0) +
                   (1 - sweep.flattening * sweep.shock[cell]) * halfSlopeByRule<double>(at, sweep.slopeOf(variable));
        };
        const auto inside = [&](int variable) { return valueOn(0, variable); };
        const auto outside = [&](int variable) { return valueOn(1, variable); };
        const Flux<double> flux = CellLoops::fluxBetween<false>(
            sweep, sweep.law.stateOf<double>(inside), sweep.law.stateOf<double>(outside), face.normal,
            faceWeight(sweep.shock[face.inner], sweep.shock[face.inner + face.outward]));
        emitFlux(flux, face.area, sweep.variables(), inside, outside,
                 [&](int equation, double value) { fluxes[item][equation] = value; });
        for (int variable = 0; variable < sweep.variables(); ++variable) {
            values[item][variable] = (inside(variable) + outside(variable)) / 2;
        }
    }
};

/// It returns the mass of one component in a cell.
struct MassPass {
    /// The density needs only R, which no temperature changes, so this needs no pieces.
    GasLaw law;
    ConstPlanes state;
    const double* inverseVolumes;
    int component;

    FLORET_POINT double operator()(const CellPlace& place) const {
        const double fraction = law.components > 1 ? state[FirstFraction + component][place.slot] : 1;
        return fraction == 0
                   ? 0
                   : fraction / inverseVolumes[place.slot] *
                         law.stateOf<double>([&](int variable) { return state[variable][place.slot]; }).density();
    }
};

/// It returns a cell's temperature, or the inverse of that, if a component is there.
struct TemperaturePass {
    const double* temperatures;
    /// Null for a single gas.
    const double* fractions;
    bool inverse;

    FLORET_POINT double operator()(const CellPlace& place) const {
        // A trace of a gas hardly counts in the mixture's properties.
        constexpr double leastFraction = 0.01;
        const bool present = fractions == nullptr || fractions[place.slot] > leastFraction;
        return !present ? 0 : inverse ? 1 / temperatures[place.slot] : temperatures[place.slot];
    }
};

} // namespace floret
