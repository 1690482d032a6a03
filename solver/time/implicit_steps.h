#pragma once

#include "solver/time/backward_difference.h"
#include "solver/time/newton_system.h"
#include "solver/time/stepper.h"

namespace floret {

/// Steps in time by the second-order backward difference, each solved by Newton's method. Their length follows from an
/// estimate of their error, so it is set by the flow and not by the cells.
class ImplicitSteps : public Stepper {
public:
    ImplicitSteps(Domain& domain, const Method& method, const Field& start);

    StepReport step(const StepRequest& request) override;
    void remember(SolverMemory& memory) const override;
    void recall(const SolverMemory& memory) override;

    /// Adds a constant source that makes the present state steady, and then puts another in its place.
    void disturb(const Field& disturbed);

private:
    static void listState(auto& self, const auto& visit);

    double firstStep();
    double durationFor(const StepRequest& request) const;
    double shortestDuration() const;
    /// After a step with that error over the allowed one.
    double nextDuration(const StepRequest& request, double duration, double error) const;
    /// Leaves the new state in `guess_`. Says whether the equations were met.
    bool solve(const StepRequest& request, double duration);
    /// By Newton's method, from the `guess_` that the domain is filled for.
    bool meetEquations();
    /// An error that is small on average will not do where gases react. It is all in a few cells, whose fractions it
    /// takes below zero.
    bool meetEquationsInEachCell();
    bool reacts() const { return domain_.flow().reaction || domain_.flow().phaseChange; }
    void factoriseAt(const Buffer& state);
    void factoriseAsBefore(const StepRequest& request);
    /// Takes out the little mass and energy that an inexact solution has added to a closed domain.
    void keepTotals();

    BackwardDifference difference_;
    Buffer guess_;
    NewtonSystem system_;
    /// The length that the next step should have, s.
    double wanted_;

    // The preconditioner serves for many steps. What it was made from is kept, so that a resumed run has the same.
    Field factorisedState_;
    double factorisedTime_ = 0, factorisedRate_ = 0;
    bool factorised_ = false;
    /// The iterations of GMRES in the first step with it, and how many more than that the later ones have taken.
    int freshIterations_ = 0, wastedIterations_ = 0;
    /// Of the last attempt at a step.
    int iterations_ = 0, newtonSteps_ = 0;
};

} // namespace floret
