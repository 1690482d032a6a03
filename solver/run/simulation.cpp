#include "solver/run/simulation.h"

#include "core/base/stopping.h"
#include "solver/run/fingerprint.h"
#include "solver/run/start.h"
#include "solver/run/timetable.h"
#include "solver/space/vortices.h"
#include "solver/time/implicit_steps.h"
#include "solver/time/stability.h"

#include <thread>

namespace floret {
namespace {

Backend backendFor(const PreparedCase& prepared, const SimulationOptions& options) {
    const Team& team = *options.team;
    const int share = static_cast<int>(std::thread::hardware_concurrency()) / team.sizeOnMachine();
    const int threads = team.size() > 1 ? std::clamp(share, 1, availableThreads()) : availableThreads();
    const Backend all(*options.kernels, options.threads > 0 ? options.threads : threads, team, options.device.get());
    // Phase angles are solved side by side, which pays on any grid.
    return options.threads > 0 || inUse(prepared.flow.settings.vibration)
               ? all
               : all.limitedTo(prepared.mesh->cellCount() / team.size());
}

} // namespace

Simulation::Simulation(PreparedCase prepared, const SimulationOptions& options)
    : setUp_(std::in_place, summary_, options.threads == 1), device_(options.device), prepared_(std::move(prepared)),
      method_(methodOf(prepared_.flow, *prepared_.mesh, device_ != nullptr)),
      fingerprint_(fingerprintOf(prepared_.flow.settings, method_)),
      domain_(prepared_.mesh, prepared_.flow, method_, backendFor(prepared_, options)), links_(domain_),
      recorder_(prepared_, domain_, links_,
                method_.marching == Marching::NewtonKrylov || method_.marching == Marching::NewtonInTime),
      convergence_(prepared_, method_, recorder_), diagnostics_(prepared_, method_, domain_, links_) {
    if (prepared_.row) {
        cascade_.emplace(*prepared_.row, prepared_, domain_, method_);
    }
    summary_.caseName = prepared_.flow.settings.name;
    summary_.backend = device_ ? device_->name() : std::string("cpu-") + options.kernels->name;
    summary_.ranks = options.team->size();
    summary_.threads = domain_.backend().threads();
    stopIfAsked();
    begin(options);
    judge();
    setUp_.reset();
}

void Simulation::begin(const SimulationOptions& options) {
    const Result* earlier = options.resumeFrom;
    if (earlier != nullptr &&
        (*earlier->snapshot->mesh != *prepared_.mesh || named(earlier->histories, "residuals") == nullptr ||
         named(earlier->histories, "residuals")->values.empty())) {
        throw Failure(
            {placeOf("case", prepared_.flow.settings, "grid"),
             {"The checkpoint belongs to another geometry or grid."},
             {"To carry its field over, start from its folder ('from' in [case.initial]) and run into a new folder."}});
    }
    const Field start = withModelOf(domain_,
                                    earlier != nullptr ? carriedOver(*earlier->snapshot, prepared_, domain_.partition())
                                                       : startOf(prepared_, options.startFrom, domain_.partition()),
                                    earlier != nullptr ? earlier->snapshot.get() : options.startFrom);
    const Flow& flow = prepared_.flow;
    domain_.setTime(earlier != nullptr && flow.transient() ? earlier->snapshot->time : 0);
    iteration_ = earlier != nullptr ? earlier->snapshot->iteration : 0;
    if (options.warmStart != WarmStart::None && options.startFrom != nullptr) {
        Buffer fresh =
            domain_.bufferOf(withModelOf(domain_, startOf(prepared_, nullptr, domain_.partition()), nullptr));
        Buffer outflow = domain_.newBuffer();
        domain_.fill(fresh);
        domain_.survey();
        convergence_.countFrom(domain_.netOutflow(outflow));
        method_.nearSolution = options.warmStart == WarmStart::SimilarCase;
        if (!method_.nearSolution) {
            method_.firstCfl = HUGE_VAL;
        }
    }
    stopIfAsked();
    makeStepper(start, earlier == nullptr && options.startFrom == nullptr);
    if (earlier != nullptr) {
        resume(*earlier);
        return;
    }
    StepReport report;
    report.residuals = stepper_->residuals();
    record(report);
}

bool Simulation::waitingForModel() const {
    return prepared_.flow.turbulence.turbulent() &&
           iteration_ < prepared_.flow.settings.physics.startIteration.value_or(0);
}

void Simulation::makeStepper(const Field& start, bool rough) {
    if (ViscousTerms* viscous = domain_.viscous()) {
        viscous->setModelActive(!waitingForModel());
    }
    stepper_.reset();
    switch (method_.marching) {
    case Marching::RungeKutta:
    case Marching::Hancock:
        stepper_ = makeExplicit(domain_, method_, start, rough && !waitingForModel() && method_.standsIn);
        break;
    case Marching::BeamWarming:
        stepper_ = makeBeamWarming(domain_, method_, start);
        break;
    case Marching::Blended:
        stepper_ = makeBlended(domain_, method_, start);
        break;
    case Marching::NewtonKrylov:
        stepper_ = makeNewtonKrylov(domain_, method_, start, rough && !waitingForModel());
        break;
    case Marching::NewtonInTime:
        stepper_ = std::make_unique<ImplicitSteps>(domain_, method_, start);
        break;
    }
}

void Simulation::resume(const Result& earlier) {
    const double* before = recalled(earlier.memory, "fingerprint", fingerprint_.size());
    const Case& settings = prepared_.flow.settings;
    const bool wasInTime = earlier.memory.contains("mean_watch.spans");
    const bool unchanged = before != nullptr && std::equal(fingerprint_.begin(), fingerprint_.end(), before) &&
                           !(wasInTime && settings.numerics.keepSteady);
    const Status status = earlier.summary.status;
    time_ = earlier.snapshot->time;
    summary_.retriedSteps = earlier.summary.retriedSteps;
    summary_.solverSeconds = earlier.summary.solverSeconds;
    summary_.solverCpuSeconds = earlier.summary.solverCpuSeconds;
    if (const TimeMeans gathered(earlier.memory);
        settings.output.averageFrom && gathered.from() >= *settings.output.averageFrom * (1 - 1e-9)) {
        means_ = gathered;
        Recalling{earlier.memory}("averaged_steps", averagedSteps_);
    }
    if (unchanged) {
        if (wasInTime) {
            goOnInTime(domain_.fieldOf(stepper_->state()));
            watch_->recall(earlier.memory);
        }
        Recalling{earlier.memory}("stability_tested", tested_);
        stepper_->recall(earlier.memory);
        if (cascade_ && cascade_->recall(earlier.memory)) {
            stepper_->settle();
        }
    }
    diagnostics_.recall(earlier.memory);
    recorder_.continueFrom(earlier.histories);
    // Resuming a run that was given up asks for fresh patience; one that merely ran out of steps goes on as it was.
    convergence_.recall(earlier.memory, unchanged);
    if ((status == Status::Stalled || status == Status::Oscillating) && convergence_.verdict()) {
        convergence_.restart();
    }
}

void Simulation::record(const StepReport& report) {
    recorder_.record(iteration_, time_, report, stepper_->state(), [this] { return snapshot(); });
    diagnostics_.observe(iteration_, stepper_->state());
    convergence_.observe(report, stepper_->roundOffResidual());
    gatherMeans();
}

void Simulation::gatherMeans() {
    if (watch_) {
        watch_->observe(*snapshot());
        return;
    }
    const Case& settings = prepared_.flow.settings;
    if (time_ * (1 + 1e-9) < settings.output.averageFrom.value_or(HUGE_VAL)) {
        return;
    }
    // A snapshot costs several explicit steps, and no flow changes much in so few.
    constexpr std::int64_t fewestSamples = 256, longestGap = 16;
    const std::int64_t gap =
        isExplicit(method_.marching) ? std::min(1 + averagedSteps_ / fewestSamples, longestGap) : 1;
    if (averagedSteps_++ % gap == 0 || time_ >= settings.stop.time) {
        means_.add(*snapshot());
    }
}

std::optional<std::int64_t> Simulation::frame() const {
    if (prepared_.flow.settings.output.frameInterval || !frameInterval_) {
        return frameAt(prepared_.flow.settings, time_);
    }
    const auto multipleAt = [interval = *frameInterval_](double time) {
        return static_cast<std::int64_t>(time / interval + 1e-9);
    };
    const bool reached = timeBefore_ ? multipleAt(time_) > multipleAt(*timeBefore_) : time_ == 0;
    return reached ? std::optional(multipleAt(time_)) : std::nullopt;
}

bool Simulation::step(const std::function<bool()>& cancelled) {
    const Stopwatch stopwatch(summary_, summary_.threads == 1);
    const auto anyCancelled = [&] { return domain_.team().any(cancelled()); };
    if (doubted_) {
        resolveDoubt(anyCancelled);
        if (doubted_ || ended()) {
            return false;
        }
    }
    const StepRequest request{iteration_, time_, nextStopAfter(time_, prepared_.flow, method_), anyCancelled};
    const StepReport report = stepper_->step(request);
    if (!report.made) {
        if (report.fault) {
            summary_.faultyCell = report.fault->cell;
            verdict_ = {Status::Diverged, diagnostics_.explain(*report.fault, iteration_, stepper_->state())};
        }
        return false;
    }
    const bool waited = waitingForModel();
    ++iteration_;
    timeBefore_ = std::exchange(time_, request.timeAfter(report.duration));
    if (report.retries > 0) {
        ++summary_.retriedSteps;
    }
    record(report);
    if (waited && !waitingForModel()) {
        makeStepper(withModelOf(domain_, domain_.fieldOf(stepper_->state()), nullptr), true);
        convergence_.restart();
    }
    if (const std::optional<Problem> runaway =
            diagnostics_.runaway(time_, std::min(stepper_->largestRate(), 1 / report.duration))) {
        verdict_ = {Status::Diverged, runaway};
    } else {
        judge();
    }
    return true;
}

void Simulation::judge() {
    if (watch_) {
        judgeMeans();
        return;
    }
    verdict_ = convergence_.verdict(waitingForModel());
    if (cascade_ && cascade_->seeksInletMach() && verdict_ && verdict_->status == Status::Converged) {
        verdict_ = cascade_->seekInletMach(*snapshot());
        if (!verdict_) {
            stepper_->settle();
            convergence_.restart();
        }
    }
    if (verdict_ && mayBeUnsteady(*verdict_)) {
        doubted_ = std::exchange(verdict_, std::nullopt);
    }
}

bool Simulation::mayBeUnsteady(const Verdict& verdict) const {
    const Case& settings = prepared_.flow.settings;
    // A blade row's report and its vibration are those of a steady flow.
    if (tested_ || method_.marching != Marching::NewtonKrylov || settings.numerics.keepSteady || cascade_) {
        return false;
    }
    const bool hasStepsLeft = !settings.stop.iterations || iteration_ < *settings.stop.iterations;
    if (verdict.status == Status::Oscillating) {
        return hasStepsLeft;
    }
    // With no viscosity every shear layer is unstable, at a rate that only the grid sets.
    return (verdict.status == Status::Converged || (verdict.status == Status::Stalled && hasStepsLeft)) &&
           domain_.viscous() != nullptr && !vorticesIn(domain_, method_.scales.speed).empty();
}

void Simulation::resolveDoubt(const std::function<bool()>& cancelled) {
    const Method inTime = method_.inTime(prepared_.flow, *prepared_.mesh);
    const std::optional<Field> start = doubted_ && doubted_->status == Status::Converged
                                           ? growingDisturbanceOf(domain_, stepper_->state(), inTime, cancelled)
                                           : withVorticesPushed(domain_, stepper_->state(), inTime);
    stepper_->settle();
    if (cancelled()) {
        return;
    }
    tested_ = true;
    if (start) {
        goOnInTime(*start);
    } else {
        verdict_ = doubted_;
    }
    doubted_.reset();
}

void Simulation::goOnInTime(const Field& start) {
    method_ = method_.inTime(prepared_.flow, *prepared_.mesh);
    makeStepper(start, false);
    watch_.emplace(*prepared_.mesh, static_cast<int>(prepared_.flow.links.size()), method_.scales);
}

void Simulation::judgeMeans() {
    const Case& settings = prepared_.flow.settings;
    switch (watch_ ? watch_->finding() : MeanWatch::Finding::NotYet) {
    case MeanWatch::Finding::NotYet:
        // Only a limit of steps or a monitor's threshold ends it now.
        if (verdict_ = convergence_.verdict(true); verdict_ && verdict_->status != Status::Finished) {
            verdict_ = unsettledVerdict(settings);
        }
        break;
    case MeanWatch::Finding::Settled:
        verdict_ = averagedVerdict(settings);
        break;
    case MeanWatch::Finding::Unsettled:
        verdict_ = unsettledVerdict(settings);
        break;
    case MeanWatch::Finding::Steady:
        // Newton's method has missed a stable state, and finds it from here.
        watch_.reset();
        time_ = 0;
        method_ = methodOf(prepared_.flow, *prepared_.mesh);
        method_.nearSolution = true;
        makeStepper(domain_.fieldOf(stepper_->state()), false);
        convergence_.restart();
        break;
    }
}

bool Simulation::awaitsVibration() const {
    return cascade_ && inUse(prepared_.flow.settings.vibration) && verdict_ && verdict_->status != Status::Diverged &&
           verdict_->status != Status::Oscillating;
}

void Simulation::vibrate(const VibrationHooks& hooks) {
    if (!cascade_) {
        return;
    }
    const Stopwatch stopwatch(summary_, summary_.threads == 1);
    if (std::optional<Verdict> verdict = cascade_->vibrate(*snapshot(), stepper_->state(), hooks)) {
        verdict_ = std::move(verdict);
    }
}

std::shared_ptr<const Snapshot> Simulation::snapshot() const {
    Field cells(prepared_.flow.mixture.variableCount(), domain_.cellCount());
    domain_.forEachCell([&](int cell, int slot) {
        for (int variable = 0; variable < cells.variables; ++variable) {
            cells[cell][variable] = stepper_->state()[variable][slot];
        }
    });
    std::vector<Layer> layers = domain_.viscous() != nullptr ? domain_.viscous()->layers() : std::vector<Layer>();
    layers.push_back({"residual", stepper_->localResiduals()});
    if (const SourceTerms* sources = domain_.sources()) {
        std::ranges::move(sources->layers(stepper_->state()), std::back_inserter(layers));
    }
    cells = domain_.partition().collected(std::move(cells));
    for (Layer& layer : layers) {
        Field values(1, 0);
        values.values = std::move(layer.values);
        layer.values = domain_.partition().collected(std::move(values)).values;
    }
    return std::make_shared<const Snapshot>(Snapshot{prepared_.mesh, prepared_.flow.mixture, prepared_.flow.units,
                                                     iteration_, time_, std::move(cells), links_.results(),
                                                     links_.otherWalls(), std::move(layers)});
}

Result Simulation::result(std::size_t firstRowOfHistories) const {
    Result result{snapshot(), summary_, recorder_.histories(firstRowOfHistories), {}};
    const LinkReport::Balance balance = links_.balance();
    result.summary.residualOrders = convergence_.residualOrders();
    result.summary.massImbalance = balance.mass;
    result.summary.energyImbalance = balance.energy;
    if (verdict_) {
        result.summary.status = verdict_->status;
        if (verdict_->note) {
            result.summary.notes.add(*verdict_->note);
        }
    }
    // A figure has room for one warning, and a doubtful set-up is the likely cause of those that follow.
    result.summary.notes.addAll(prepared_.warnings);
    if (verdict_) {
        diagnostics_.addNotes(*result.snapshot, stepper_->state(), result.summary);
    }
    if (cascade_) {
        cascade_->addTo(result);
    }
    result.probeCells = prepared_.probeCellsByName();
    result.memory["fingerprint"] = fingerprint_;
    result.summary.scheme = method_.name();
    Remembering{result.memory}("stability_tested", tested_);
    Remembering{result.memory}("averaged_steps", averagedSteps_);
    means_.remember(result.memory);
    if (watch_) {
        watch_->remember(result.memory);
    }
    diagnostics_.remember(result.memory);
    stepper_->remember(result.memory);
    convergence_.remember(result.memory);
    return result;
}

} // namespace floret
