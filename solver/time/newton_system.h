#pragma once

#include "solver/linear/gmres.h"
#include "solver/linear/multigrid.h"
#include "solver/time/backward_difference.h"
#include "solver/time/linearisation.h"

namespace floret {

/// The equations of one step from a state: in pseudo time towards a steady flow, or in real time. Their linear part is
/// solved by GMRES, with products of the true Jacobian from differences of residuals, and the first-order Jacobian as
/// the preconditioner.
class NewtonSystem {
public:
    /// `state` is the domain's filled and surveyed state, and `trial` is room to work in. All arguments must
    /// outlive this.
    NewtonSystem(Domain& domain, const Method& method, const Buffer& state, Buffer& trial);

    struct Evaluation {
        Residuals density;
        /// The weighted rms residual of all equations: steady, and with the time term of the step.
        double norm = 0, unsteadyNorm = 0;
        /// The largest factor by which a cell's change was cut back to stay physical.
        double cut = 1;
    };

    /// Call once for each new state, before the others.
    Evaluation begin();

    /// Finds the change for steps of 1 / `perSecond(slot)`. This and `tryChange` leave the domain filled for the trial.
    /// `thorough` is as for Multigrid.
    Gmres<float>::Outcome solve(const std::function<double(int slot)>& perSecond, bool thorough);

    /// Sets the trial to the state plus a share of the change.
    Evaluation tryChange(double share);
    /// That of any cell and variable in the last trial, as a share of the variable's usual range.
    double largestChange() const;

    // The next seven are for steps in real time.

    /// Makes it a part of all residuals. It must outlive this.
    void addTimeDerivative(const BackwardDifference& difference);
    /// Makes the preconditioner from any state that the domain is filled and surveyed for. `rate` is in 1/s.
    void factoriseForTime(const Buffer& state, double rate);
    /// Estimates the error of the state, as an rms share of the flow's own values, by the preconditioner. A residual
    /// would hide a smooth error, above all in slow flow, and the next predictions would magnify that.
    double estimateError();
    /// After that: finds the change that leaves this share of the error. Returns the count of iterations.
    int solveForTime(double share);
    /// In place of `begin`, when the last trial has become the state. The norm keeps its weights.
    void beginAtTrial();
    /// Of the state that was begun with or tried last. The first leaves the time derivative out.
    const Residuals& latestResiduals() const { return latestResiduals_; }
    const Buffer& latestOutflow() const { return *latestOutflow_; }

    /// Pressure differences, and so their digits, fall with the square of the Mach number.
    double roundOffNorm() const { return 1e-14 / square(scales_.mach); }
    Fault fault() const { return linear_.faultOf(state_, work_); }

private:
    std::size_t at(int cell, int equation = 0) const {
        return static_cast<std::size_t>(cell) * linear_.size() + equation;
    }
    /// Hands `use(equation, value)` the weighted sum of `outflow(equation)` and the time term of `change`.
    template <class Size, class Outflow, class Use>
    void unsteadyResidual(Size unknowns, int cell, const Vector& change, const Outflow& outflow, const Use& use) const;
    double steadyNorm(const Buffer& outflow) const;
    double rms(double squares) const { return std::sqrt(squares / domain_.mesh().cellCount()); }
    Residuals findOutflow(const Buffer& state, Buffer& outflow);
    Residuals evaluateTrial();
    void setRightSide();
    float importanceOf(int unknown) const;
    JacobianDamping damping() const;
    void factorise(const Buffer& state, bool thorough);
    /// Turns a weighted residual into the error that it stands for, with each unknown by its importance.
    void toError(const Vector& residual, Vector& error);
    void multiply(const Vector& input, Vector& output);
    void precondition(const Vector& input, Vector& output);

    Domain& domain_;
    const FlowScales& scales_;
    const Buffer& state_;
    Buffer& trial_;
    const BackwardDifference* difference_ = nullptr;
    Linearisation linear_;
    Multigrid multigrid_;
    Gmres<float> gmres_;
    /// In real time they are a part of the residual, and these serve only the preconditioner.
    Blocks timeTerms_;
    Vector weights_;
    Buffer outflow_, trialOutflow_;
    const Buffer* latestOutflow_ = &outflow_;
    Residuals latestResiduals_;
    /// The right side and the change are divided by `norm_`, which keeps single precision from underflowing.
    double norm_ = 0;
    Vector right_, change_, work_;
    /// In real time only.
    Vector importance_, error_, product_;
};

} // namespace floret
