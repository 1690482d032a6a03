#pragma once

#include "core/result/result.h"

namespace floret {

/// How the totals of a link vary in time. An rms value is that of the difference from the mean, and an amplitude is
/// half of the range.
struct LinkSwing {
    LinkTotals mean, rms, amplitude;
};

/// Gathers means and rms values from snapshots, by the trapezium rule.
class TimeMeans {
public:
    TimeMeans() = default;
    /// Goes on from those that were remembered, if any were.
    explicit TimeMeans(const SolverMemory& memory);

    /// Snapshots must come in the order of their times.
    void add(Snapshot snapshot);
    void remember(SolverMemory& memory) const;

    /// The times of the first snapshot and of the last, s.
    double from() const { return from_; }
    double to() const { return to_; }
    /// For each link, and then for the walls that have none.
    std::vector<LinkSwing> swings() const;

    /// Of the main oscillation, if that is known, Hz.
    Number frequency;

private:
    double from_ = 0, to_ = 0;
    SolverMemory series_;
};

/// What a run has gathered over a span of time.
struct Means {
    double from = 0, to = 0;
    Number frequency;
    /// Each number in these is the mean, or the rms value, of that number in the flow. Cells and links have the further
    /// layers "density" and "mach".
    std::shared_ptr<const Snapshot> mean, rms;
    /// As TimeMeans::swings.
    std::vector<LinkSwing> swings;
};

/// None if the run has gathered none.
std::optional<Means> meansOf(const Result& result);

} // namespace floret
