#pragma once

#include "solver/kernels/device.h"

#include <array>

namespace floret {

struct ConservedPass {
    Sweep sweep;
    Planes conserved;

    FLORET_POINT void operator()(const CellPlace& place) const {
        const auto valueOf = [&](int variable) { return sweep.state[variable][place.slot]; };
        emitConserved(sweep.law.stateOf<double>(valueOf), sweep.variables(), valueOf,
                      [&](int equation, double value) { conserved[equation][place.slot] = value; });
    }
};

/// One step of the blended scheme in a cell. It returns 1 if the new state is not physical.
struct BlendedPass {
    /// The volume that the low face along each axis swaps in a step of pure Lax-Friedrichs, and 1 in cells on openings.
    enum ExchangePlane : int { OnOpening = 2, ExchangePlanes };

    Sweep sweep;
    ConstPlanes exchanges, conserved, outflow, betas;
    Planes nextBetas, target;
    /// The time step, or twice the CFL number if each cell takes its own.
    double step;
    bool individual;
    /// The value of Blending.
    int function;
    /// On beta: inside, and in cells on openings.
    std::array<double, 2> ceilings;
    double typicalSpeed;

    FLORET_PORTABLE double operator()(const CellPlace& place) const {
        const int slot = place.slot;
        const int stride = place.stride;
        const double duration = individual ? step / sweep.rate[slot] : step;
        const double ceiling = ceilings[exchanges[OnOpening][slot] > 0 ? 1 : 0];
        const double inverseVolume = sweep.geometry[InverseVolume][slot];
        const std::array<int, 4> others{slot - 1, slot + 1, slot - stride, slot + stride};
        const std::array swapped{exchanges[0][slot], exchanges[0][slot + 1], exchanges[1][slot],
                                 exchanges[1][slot + stride]};
        const auto advanced = [&](int equation) {
            // What mass carries is blended like the mass, so that the fractions keep their sum.
            const double* own = betas[equation < FirstComponent ? equation : Mass];
            const double* values = conserved[equation];
            double gain = -duration * outflow[equation][slot];
            for (int side = 0; side < 4; ++side) {
                gain +=
                    swapped[side] * (1 - minimum(own[slot], own[others[side]])) * (values[others[side]] - values[slot]);
            }
            return values[slot] + inverseVolume * gain;
        };
        const std::array next{advanced(Mass), advanced(MomentumX), advanced(MomentumY), advanced(Energy)};
        // A momentum near zero would change hugely for its size, so it is measured on the whole flow's.
        const double momentum = ::sqrt(square(conserved[MomentumX][slot]) + square(conserved[MomentumY][slot]) +
                                       square(0.01 * conserved[Mass][slot] * typicalSpeed));
        for (int equation = 0; equation < FirstComponent; ++equation) {
            const double old = conserved[equation][slot];
            const double size =
                equation == MomentumX || equation == MomentumY
                    ? momentum
                    : maximum(magnitude(old), sweep.state[Pressure][slot] * (equation == Energy ? 1 : 0));
            nextBetas[equation][slot] =
                nextBeta(betas[equation][slot], ceiling, magnitude(next[equation] - old) / size);
        }
        bool sound = next[Mass] > 0;
        for (int variable = FirstFraction; variable < sweep.variables(); ++variable) {
            const double value = advanced(variable) / next[Mass];
            const bool fraction = variable < sweep.firstScalar();
            sound = sound && (fraction ? value > -1e-12 : value > 0 || !sweep.positiveScalars);
            target[variable][slot] = fraction && sound ? maximum(value, 0.0) : value;
        }
        const GasState<double> state = primitiveOf<double>(
            {next[Mass], next[MomentumX], next[MomentumY], next[Energy]}, sweep.law, sweep.state[Temperature][slot],
            [&](int component) { return target[FirstFraction + component][slot]; });
        target[Temperature][slot] = state.temperature;
        target[VelocityX][slot] = state.u;
        target[VelocityY][slot] = state.v;
        target[Pressure][slot] = state.pressure;
        return sound && state.temperature > 0 ? 0 : 1;
    }

private:
    FLORET_POINT double nextBeta(double old, double ceiling, double change) const {
        const double measure = function / 2 == 0 ? change : function / 2 == 1 ? square(change) : ::sqrt(change);
        return minimum(function % 2 == 0 ? ceiling : (ceiling + old) / 2,
                       ceiling > 0 ? square(ceiling) / (ceiling + measure) : 0);
    }
};

} // namespace floret
