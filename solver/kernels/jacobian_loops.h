#pragma once

#include "core/base/dual.h"
#include "solver/kernels/lanes.h"

namespace floret {

/// The derivatives of first-order fluxes, by dual numbers. They end up in single precision, so they are found in
/// `Rough` where that is safe.
template <class Real, class Rough>
class JacobianLoops {
public:
    [[gnu::flatten]] static void differentiate(const KernelContext& context, const JacobianRow& row) {
        // The low-Mach rule magnifies the round-off in a pressure by the inverse square of the Mach number. Traces of a
        // gas may be too small for single precision.
        constexpr double leastMach = 0.02;
        if (context.oneIdealGas() && context.lowMach.pressureFloor >= leastMach) {
            const Gas only = *context.thermo.gases;
            differentiateIn<Rough>(context, Thermo{&only}, row);
        } else {
            differentiateIn<Real>(context, context.thermo, row);
        }
    }

private:
    template <class Value>
    FLORET_POINT static void differentiateIn(const KernelContext& context, const Thermo& thermo,
                                             const JacobianRow& row) {
        using Number = Dual<Value>;
        const auto load = [](const double* source) { return Lanes<Value>::load(source); };
        const int variables = context.variables();
        // HLLC is near enough to any other flux to precondition it.
        const FluxRule rule{.lowMach = row.damping.lowMach};
        const auto neverExact = [](const auto&...) { return Flux<Number>{}; };
        const ConstPlanes shape = context.geometry.at(FacePlanes * row.axis * context.geometry.pitch + row.origin);
        for (int face = 0; face < row.count; face += Lanes<Value>::lanes) {
            // With all this read beforehand, the compiler finds the flux's own values once for all columns.
            const int slots[] = {row.origin + face - row.back, row.origin + face};
            Value flow[2][flowVariables];
            FLORET_UNROLL(8)
            for (int index = 0; index < 2 * flowVariables; ++index) {
                flow[index % 2][index / 2] = load(context.state[index / 2] + slots[index % 2]);
            }
            const Normal<Number> normal{{load(shape[NormalX] + face), Value{}}, {load(shape[NormalY] + face), Value{}}};
            const Number area{load(shape[FaceArea] + face), Value{}};
            const Value weight = maximum(faceWeight(load(context.shock + slots[0]), load(context.shock + slots[1])),
                                         constant<Value>(row.damping.leastWeight));
            for (int column = 0; column < 2 * variables; ++column) {
                const Planes target{row.derivatives + column * variables * scratchRow, scratchRow};
                const auto valuesOn = [&](int side) {
                    return [&, side](int variable) {
                        return Number{flowPlaces().holds(variable) ? flow[side][variable]
                                                                   : load(context.state[variable] + slots[side]),
                                      constant<Value>(side * variables + variable == column ? 1 : 0)};
                    };
                };
                const Flux<Number> flux = faceFlux<false, Number>(rule, thermo.template stateOf<Number>(valuesOn(0)),
                                                                  thermo.template stateOf<Number>(valuesOn(1)), normal,
                                                                  {weight, Value{}}, neverExact);
                emitFlux(flux, area, context.equations, valuesOn(0), valuesOn(1),
                         [&](int equation, const Number& value) {
                             Lanes<Value>::store(target[equation] + face, value.derivative);
                         });
            }
        }
    }
};

} // namespace floret
