#pragma once

#include "solver/space/edges.h"

namespace floret {

/// Sets the variables on a face of a general boundary, each by its own rule. `own(variable)` gives those of the
/// first cell. `Real` is double or Dual<double>.
template <class Real, class Own>
void setByRules(const Sweep& sweep, const Edges::Face& face, const Own& own, Real* values) {
    const LinkCondition& link = *face.given;
    const auto ruleOf = [&](Ruled quantity) {
        const auto found = std::ranges::find(link.rules, quantity, &VariableRule::quantity);
        return found != link.rules.end() ? &*found : nullptr;
    };
    // `of(valueOf)` is the quantity, from the variables of any place.
    const auto onFace = [&](Ruled quantity, bool positive, const auto& of) -> Real {
        const VariableRule* rule = ruleOf(quantity);
        const RuleKind kind = rule != nullptr               ? rule->kind
                              : link.kind == LinkKind::Exit ? RuleKind::ZeroGradient
                                                            : RuleKind::Fixed;
        const Real inner = of(own);
        if (kind == RuleKind::ZeroGradient) {
            return inner;
        }
        if (kind == RuleKind::ZeroSecondDerivative) {
            const double apart = face.heights[1] - face.heights[0];
            const Real next = of([&](int variable) { return constant<Real>(sweep.state[variable][face.inner[1]]); });
            const Real carried = inner + (apart > face.heights[0] / 2 ? face.heights[0] / apart : 0) * (inner - next);
            return positive ? maximum<Real>(carried, 0.5 * inner) : carried;
        }
        const Real given = of([&](int variable) { return constant<Real>(link.values[variable]); });
        const double reach = kind == RuleKind::Mixed && rule != nullptr ? rule->length.value_or(0) : 0;
        return given + reach / (reach + face.heights[0]) * (inner - given);
    };
    const auto setPlainly = [&](int variable, Ruled quantity) {
        values[variable] = onFace(quantity, variable != VelocityX && variable != VelocityY,
                                  [&](const auto& valueOf) -> Real { return valueOf(variable); });
    };
    setPlainly(Temperature, Ruled::Temperature);
    setPlainly(VelocityX, Ruled::U);
    setPlainly(VelocityY, Ruled::V);
    setPlainly(Pressure, Ruled::Pressure);
    Real sum{};
    for (int variable = FirstFraction; variable < sweep.firstScalar(); ++variable) {
        setPlainly(variable, Ruled::Fractions);
        sum = sum + values[variable];
    }
    for (int variable = FirstFraction; variable < sweep.variables(); ++variable) {
        values[variable] = variable < sweep.firstScalar() ? values[variable] / sum : own(variable);
    }
    if (ruleOf(Ruled::Density) != nullptr) {
        const auto densityOf = [&](const auto& valueOf) -> Real {
            return sweep.law.template stateOf<Real>(valueOf).density();
        };
        const Real excess =
            densityOf([&](int variable) { return values[variable]; }) / onFace(Ruled::Density, true, densityOf);
        // The density takes the place of whichever has no rule.
        if (ruleOf(Ruled::Temperature) == nullptr) {
            values[Temperature] = values[Temperature] * excess;
        } else {
            values[Pressure] = values[Pressure] / excess;
        }
    }
}

} // namespace floret
