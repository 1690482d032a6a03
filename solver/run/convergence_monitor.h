#pragma once

#include "solver/run/recorder.h"

namespace floret {

struct Verdict {
    Status status;
    /// Why, where that is not plain.
    std::optional<Problem> note;
};

/// Decides when a run ends and what to call it, from residuals, balances and monitored values together.
class ConvergenceMonitor {
public:
    /// The arguments must outlive this.
    ConvergenceMonitor(const PreparedCase& prepared, const Method& method, const Recorder& recorder);

    /// Measures the fall of the residuals from these, unless larger ones come.
    void countFrom(const Residuals& residuals) {
        largest_ = residuals.rms;
        largestOfCompanions_ = residuals.companions;
    }

    /// Takes in the row that was recorded last. `roundOff` is the density residual that rounding alone causes.
    void observe(const StepReport& report, double roundOff);

    /// None while the run should go on. One that is `provisional` ends only at a limit.
    std::optional<Verdict> verdict(bool provisional = false) const;

    double residualOrders() const;
    /// How much of the run is done, from 0 to 1, by the stop rule that is nearest.
    double progress() const;

    /// Judges the steadiness anew, as after a change of the equations or of a boundary.
    void restart();

    void remember(SolverMemory& memory) const;
    /// `unchanged` says that the case is as it was; if not, it is restarted.
    void recall(const SolverMemory& memory, bool unchanged);

private:
    /// What the residuals are measured from, which outlasts a restart.
    static void listScales(auto& self, const auto& visit) {
        visit("convergence.largest", self.largest_);
        visit("convergence.largest_of_companions", self.largestOfCompanions_);
    }
    static void listProgress(auto& self, const auto& visit) {
        visit("convergence.best", self.best_);
        visit("convergence.best_iteration", self.bestIteration_);
        visit("convergence.overall_residual", self.overallResidual_);
        visit("convergence.judged_steps", self.judgedSteps_);
        visit("convergence.steps_at_round_off", self.stepsAtRoundOff_);
        visit("convergence.error_of_fields", self.errorOfFields_);
    }

    double latest(std::size_t column) const {
        return recorder_.residuals().at(recorder_.residuals().rows() - 1, column);
    }
    bool residualReached() const;
    /// Whether fields, forces and balances all stand, to more digits than any grid gives.
    bool allSettled() const;
    /// Whether a steady run has gone on too long without progress.
    bool outOfPatience() const;
    /// Always, unless the case asks for blocks of steps.
    bool endsABlock() const;
    double shareOfTime() const;
    bool monitorsSettled() const;
    std::optional<Verdict> monitorThreshold() const;
    /// At a limit of steps or time, when nothing more was asked for.
    Verdict finished() const;
    Verdict notConverged(bool outOfSteps) const;
    /// The largest range of a mass flow, a force or a balance over the last `rows` rows, as a share of its usual size.
    /// Only those count that cross the middle of their range so many times.
    double largestSwing(std::size_t rows, int leastCrossings) const;
    /// The range of a column over the last `rows` rows, and how often it crosses the middle of that range.
    struct Swing {
        double range = 0, size = 0;
        int crossings = 0;
    };
    static Swing swingOf(const History& history, std::size_t column, std::size_t rows);

    const Flow& flow_;
    const Recorder& recorder_;
    Number target_;
    bool settlingAsked_;
    /// Whether the run may end as soon as `allSettled`.
    bool byDefault_ = false;
    /// Whether the steps follow real time, so that what swings in them swings in the flow.
    bool timeAccurate_;
    /// The steps without progress after which a steady run is given up, and over which monitors must be still.
    double patience_, settlingSteps_;
    /// What the flow's dynamic pressure and mass flux come to on its walls and on its openings.
    double forceScale_ = 0, massFlowScale_ = 0;

    /// The rms density residual at its largest, and at the last clear fall, with the iteration of that.
    double largest_ = 0, best_ = HUGE_VAL, bestIteration_ = 0;
    /// The largest residual of a mixture's components, and the share of their own largest that the residuals
    /// other than the density's have left.
    double largestOfCompanions_ = 0, overallResidual_ = 0;
    double judgedSteps_ = 0, stepsAtRoundOff_ = 0;
    double errorOfFields_ = HUGE_VAL;
    /// Of the last step, if it was measured.
    Number change_;
};

} // namespace floret
