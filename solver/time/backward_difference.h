#pragma once

#include "solver/space/domain.h"

namespace floret {

/// The last states of a flow, and what follows from them for the next step: its time derivative, a prediction of its
/// end, and an estimate of its error. These are the second-order formulas for uneven steps.
class BackwardDifference {
public:
    /// The domain and the method must outlive this.
    BackwardDifference(const Domain& domain, const Method& method, const Buffer& state);

    /// Forgets the past.
    void startFrom(const Buffer& state);
    /// Takes this outflow off that of every later state.
    void balance(const Buffer& outflow);

    /// Sets up the functions below for a step.
    void begin(double duration);
    /// The factor on the new conserved quantities in their time derivative, 1/s.
    double rate() const { return rate_; }
    /// Adds what each cell stores in a second to its outflow.
    void addTo(Buffer& outflow, const Buffer& state) const;
    void predict(const Buffer& state, Buffer& next) const;
    /// Until a step has shown the flow to be smooth again, the prediction is the present state.
    void distrustPrediction() { smooth_ = false; }
    /// By the steps before this one: an rms share of the flow's own values.
    double allowedError() const { return allowedWith(0); }
    /// The step's error over the allowed one.
    double errorOf(const Buffer& state, const Buffer& next);
    /// After `errorOf`.
    void accept(const Buffer& state, const Buffer& next);

    /// Zero before the first step, s.
    double lastDuration() const { return durations_[0]; }

    void remember(SolverMemory& memory) const;
    void recall(const SolverMemory& memory);

private:
    static void listState(auto& self, const auto& visit);
    static void listBuffers(auto& self, const auto& visit);
    /// Calls `use(slot, equation, value)` for what each cell holds in a unit of volume.
    template <class Use>
    void forEachConserved(const Buffer& state, const Use& use) const;
    /// Whether second order leaves every cell some of each component. One that has just burnt out would be carried on
    /// through zero, and lifting it back would make matter out of nothing.
    bool keepsComponents(double growth) const;
    double allowedWith(double change) const;
    double predictedChange(int variable, int slot) const {
        return weights_[0] * changes_[0][variable][slot] + weights_[1] * changes_[1][variable][slot];
    }

    const Domain& domain_;
    const Method& method_;
    /// The changes of the variables in the last step and in the one before it, and the lengths of those.
    std::array<Buffer, 2> changes_;
    std::array<double, 2> durations_{};
    /// The conserved quantities now, and their gain in the last step.
    Buffer held_, gained_;
    Buffer balance_;
    bool balanced_ = false;
    /// The size of the flow's change in a second, which fades slowly; and of all its changes so far.
    double activity_ = 0, path_ = 0;
    /// Whether the last prediction was much better than none.
    bool smooth_ = false;

    // Of the step under way. A cell stores its volume times (rate_ * conserved - known_) in a second.
    double duration_ = 0, rate_ = 0, change_ = 0;
    Buffer known_;
    /// On `changes_`, for the prediction.
    std::array<double, 2> weights_{};
    /// The share of the prediction's miss that is the step's own error.
    double ownShare_ = 0;
};

} // namespace floret
