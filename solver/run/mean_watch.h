#pragma once

#include "core/result/time_means.h"
#include "solver/run/convergence_monitor.h"

namespace floret {

/// Follows a steady case that has gone on in time, and says when its means have settled. It gathers them over spans of
/// whole periods, and compares each span with the one before.
class MeanWatch {
public:
    MeanWatch(const Mesh& mesh, int linkCount, const FlowScales& scales);

    enum class Finding {
        NotYet,
        Settled,
        /// The flow has come to a stand.
        Steady,
        /// The longest span has not been enough.
        Unsettled
    };
    /// For each step.
    void observe(const Snapshot& snapshot);
    Finding finding() const { return finding_; }
    /// From 0 to 1.
    double progress() const;

    /// With the means of the span so far.
    void remember(SolverMemory& memory) const;
    void recall(const SolverMemory& memory);

private:
    static void listState(auto& self, const auto& visit);
    /// The mass flows and forces of all links, over their usual sizes.
    Values signalsOf(const std::vector<LinkTotals>& totals) const;
    int periodsInSpan() const;
    void countCrossing(double time, double value);
    void endSpan();

    /// What the flow's mass flux and dynamic pressure come to on each link.
    std::vector<LinkTotals> usual_;
    TimeMeans means_;
    Finding finding_ = Finding::NotYet;
    int spans_ = 0, stepsInSpan_ = 0;
    /// Of the signals in the span before.
    Values earlierMeans_, earlierRms_;

    /// The signal that swung most in the span before. Periods are counted as it rises through its mean there.
    int leading_ = 0;
    bool below_ = false;
    int crossings_ = 0;
    double firstCrossing_ = 0, lastCrossing_ = 0, lastTime_ = 0, lastValue_ = 0;
};

Verdict averagedVerdict(const Case& settings);
Verdict unsettledVerdict(const Case& settings);

} // namespace floret
