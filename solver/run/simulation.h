#pragma once

#include "solver/run/cascade_control.h"
#include "solver/run/convergence_monitor.h"
#include "solver/run/diagnostics.h"
#include "solver/run/mean_watch.h"
#include "solver/run/stopwatch.h"
#include "solver/run/timetable.h"

namespace floret {

/// How a field that a steady run starts from is related to its own. From a coarser grid or a similar case, the run ends
/// at the residual that would end a fresh one.
enum class WarmStart { None, CoarserGrid, SimilarCase };

struct SimulationOptions {
    /// 0 chooses by the size of the grid.
    int threads = 0;
    const Kernels* kernels = availableKernels().front();
    /// A result of the same mesh to carry on from, with its clock and its histories.
    const Result* resumeFrom = nullptr;
    /// A result on any mesh whose field is the start.
    const Snapshot* startFrom = nullptr;
    /// The processes that share the run. It must outlive the simulation.
    const Team* team = &Team::alone();
    /// Null for the processor. It needs a team of one, and a scheme that is explicit or auto.
    std::shared_ptr<Device> device = {};
    /// Of `startFrom`.
    WarmStart warmStart = WarmStart::None;
};

/// One case, advanced a step at a time. It touches no file. On several ranks all must make the same calls, and only the
/// leader's snapshots and results hold the cells.
class Simulation {
public:
    /// Throws Failure if a stored result does not suit the case.
    explicit Simulation(PreparedCase prepared, const SimulationOptions& options = {});

    bool ended() const { return verdict_.has_value(); }
    /// Makes one step, unless `cancelled` gives it up. Says whether the step was made. It may also find that
    /// the run has ended, when a steady state has passed its test.
    bool step(const std::function<bool()>& cancelled = [] { return false; });

    /// Whether the run has ended with a steady flow that the case's blades are to vibrate in.
    bool awaitsVibration() const;
    void vibrate(const VibrationHooks& hooks);

    const PreparedCase& prepared() const { return prepared_; }
    std::int64_t iteration() const { return iteration_; }
    double time() const { return time_; }
    /// Between frames, s. Steps end on the multiples of one that the case gives. Any other leaves them as they are.
    Number frameInterval() const { return frameInterval_; }
    /// The multiple of that interval that the last step has reached, if it has reached one.
    std::optional<std::int64_t> frame() const;
    const Method& method() const { return method_; }
    const ConvergenceMonitor& convergence() const { return convergence_; }
    /// How much of the run is done, from 0 to 1.
    double progress() const { return watch_ ? watch_->progress() : convergence_.progress(); }
    std::vector<History> histories(std::size_t firstRow) const { return recorder_.histories(firstRow); }

    std::shared_ptr<const Snapshot> snapshot() const;
    /// All that is needed to report or to resume. Its status is Stopped unless the run has ended.
    Result result(std::size_t firstRowOfHistories = 0) const;

private:
    void begin(const SimulationOptions& options);
    void makeStepper(const Field& start, bool rough);
    void resume(const Result& earlier);
    /// Whether the turbulence model has yet to start.
    bool waitingForModel() const;
    void record(const StepReport& report);
    /// Sets the verdict, if the run is to end here.
    void judge();
    /// Whether a steady run that would end so has yet to find out if the real flow is steady.
    bool mayBeUnsteady(const Verdict& verdict) const;
    /// Ends the run with the doubted verdict, or goes on in time. It changes nothing if it is cancelled.
    void resolveDoubt(const std::function<bool()>& cancelled);
    void goOnInTime(const Field& start);
    void judgeMeans();
    void gatherMeans();

    Summary summary_;
    /// Runs while the members below are built.
    std::optional<Stopwatch> setUp_;
    std::shared_ptr<Device> device_;
    PreparedCase prepared_;
    Method method_;
    std::vector<double> fingerprint_;
    Domain domain_;
    LinkReport links_;
    Recorder recorder_;
    ConvergenceMonitor convergence_;
    Diagnostics diagnostics_;
    /// None unless the case is a blade row.
    std::optional<CascadeControl> cascade_;
    std::unique_ptr<Stepper> stepper_;
    std::int64_t iteration_ = 0;
    double time_ = 0;
    /// At the start of the last step; none before the first one.
    Number timeBefore_;
    Number frameInterval_ = frameIntervalOf(prepared_.flow, *prepared_.mesh);
    std::optional<Verdict> verdict_;
    /// That of a steady run, until it is known whether the real flow is steady; and whether that has been found out.
    std::optional<Verdict> doubted_;
    bool tested_ = false;
    /// While a steady case goes on in time.
    std::optional<MeanWatch> watch_;
    /// Of a transient case, with the count of steps that they span.
    TimeMeans means_;
    std::int64_t averagedSteps_ = 0;
};

} // namespace floret
