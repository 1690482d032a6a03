#pragma once

#include "core/analysis/analysis.h"
#include "solver/run/preparation.h"
#include "solver/space/link_report.h"
#include "solver/time/stepper.h"

namespace floret {

/// The links whose mass flows a transient run records without being asked: its first 20 openings.
std::vector<int> recordedOpenings(const Flow& flow);

/// The columns of the residuals that follow those of ResidualColumn.
enum BalanceColumn : std::size_t {
    MassImbalanceColumn = RmsColumn + 1,
    EnergyImbalanceColumn,
    WallForceXColumn,
    WallForceYColumn
};

/// Keeps the histories of a run: residuals, probes and monitors, one row a step.
class Recorder {
public:
    /// The arguments must outlive this.
    /// `longSteps`, such as Newton's, each get a fresh value of what is otherwise worked out only now and then.
    Recorder(const PreparedCase& prepared, const Domain& domain, const LinkReport& links, bool longSteps = false);

    /// Takes over the rows of an earlier run. Columns that it did not have hold NaN there.
    void continueFrom(const std::vector<History>& earlier);

    /// `snapshot` is called only if a probe asks for further quantities, or the case for further output.
    void record(std::int64_t iteration, double time, const StepReport& report, const Buffer& state,
                const std::function<std::shared_ptr<const Snapshot>()>& snapshot);

    const History& residuals() const { return residuals_; }
    /// Column `firstMonitorColumn + k` belongs to the case's k-th monitor. With sources, the mass of each component
    /// follows, and then the case's further output.
    const History& monitors() const { return monitors_; }
    static constexpr std::size_t firstMonitorColumn = TimeColumn + 1;

    /// Those that record anything, from one row on.
    std::vector<History> histories(std::size_t firstRow = 0) const;

private:
    void recordMasses(const Buffer& state);
    Analysis analysisOf(const std::shared_ptr<const Snapshot>& snapshot);
    void recordProbeQuantities(const std::shared_ptr<const Snapshot>& snapshot);

    bool longSteps_;
    const PreparedCase& prepared_;
    const Domain& domain_;
    const LinkReport& links_;
    std::vector<int> openings_ = recordedOpenings(prepared_.flow);
    Samples probed_;
    History residuals_, probes_, monitors_;
    /// The cell and the name of each quantity that a probe records beyond its state. They are the last columns.
    std::vector<std::pair<int, std::string>> probeQuantities_;
    std::optional<Analysis> analysis_;
    /// See further_output.h. The values are kept until a file shows them again.
    std::size_t furtherColumns_ = 0;
    Values furtherValues_;
};

} // namespace floret
