#pragma once

#include "core/flow/flow.h"
#include "solver/passes/source_passes.h"
#include "solver/space/layout.h"

namespace floret {

class Domain;

/// Mass exchange, combustion and gas sources. After an explicit step in time they act by themselves, so that no rate
/// limits the step. Otherwise they are part of the residual.
class SourceTerms {
public:
    SourceTerms(const Domain& domain, bool split);

    /// Whether they act by themselves.
    bool split() const { return split_; }
    /// The moment whose rates the residual takes, s.
    void setTime(double time) { time_ = time; }

    /// Advances the state of each cell alone from one time to another.
    void act(Buffer& state, double from, double to);

    /// Notes which cells are lit. Held during a step, that gives Newton's method no jump to cross.
    void ignite(const Buffer& state);
    /// What leaves each cell of the surveyed state by sinks, with `viscous` added if there is any.
    ConstPlanes steadyOutflow(ConstPlanes viscous);
    const SourceContext& context() const { return context_; }

    /// Of the whole domain in a second, by the last step or residual.
    struct Gains {
        double mass = 0, energy = 0;
    };
    Gains gains() const { return gains_; }
    std::vector<Layer> layers(const Buffer& state) const;

private:
    void placeSources();
    /// Sets the rates, the mass flows and the ignition temperatures for an interval of time, or for the end of one if
    /// it is empty.
    void switchOn(double from, double to);
    void inject(Planes target, double duration, ConstPlanes steadyState);

    const Domain& domain_;
    const Flow& flow_;
    bool split_;
    double time_ = 0;
    /// Each holds one or none.
    Array<PhaseChange> change_;
    Array<Reaction> reaction_;
    /// As in InjectionPass and SourceContext.
    Array<InjectionPass::Flowing> flowing_;
    Array<InjectionPass::Share> shares_;
    Array<int> firstShares_;
    Array<double> carried_, ignition_, evaporated_, burnt_, injected_;
    Array<char> lit_;
    SourceContext context_;
    Buffer outflow_;
    Gains gains_;
};

} // namespace floret
