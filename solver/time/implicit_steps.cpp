#include "solver/time/implicit_steps.h"

namespace floret {
namespace {

/// A new preconditioner costs about so many iterations of GMRES.
constexpr int costOfFactorising = 10;
/// A step is given up after so many, or if a cell's change is this many times too large to stay physical.
constexpr int mostNewtonSteps = 8;
constexpr double mostCutInTime = 2;

} // namespace

ImplicitSteps::ImplicitSteps(Domain& domain, const Method& method, const Field& start)
    : Stepper(domain, method, start), difference_(domain, method_, state_), guess_(domain.newBuffer()),
      system_(domain, method_, guess_, trial_), wanted_(firstStep()) {
    system_.addTimeDerivative(difference_);
}

double ImplicitSteps::firstStep() {
    // Gas that starts at full speed through a wall would leave a vacuum in a thin cell within a step of the flow's.
    constexpr double mostChange = 0.3;
    const GasState<double>& gas = method_.scales.state;
    const std::vector<Residuals::Norms> rates = residuals().equations;
    const double fastest = std::max(rates[Mass].maximum,
                                    std::hypot(rates[MomentumX].maximum, rates[MomentumY].maximum) / gas.soundSpeed());
    return std::min(method_.fixedStep.value_or(method_.shortestStep), mostChange * gas.density() / fastest);
}

void ImplicitSteps::disturb(const Field& disturbed) {
    domain_.netOutflow(trial_);
    difference_.balance(trial_);
    state_ = domain_.bufferOf(disturbed);
    settle();
    difference_.startFrom(state_);
    wanted_ = method_.shortestStep;
}

double ImplicitSteps::durationFor(const StepRequest& request) const {
    // Even steps up to a stop keep a sliver from ending them.
    const double count = std::ceil(request.longest() / wanted_ - 1e-6);
    return std::isfinite(count) ? request.longest() / std::max(count, 1.0) : wanted_;
}

double ImplicitSteps::shortestDuration() const {
    return std::max(method_.shortestStep, 0.5 / largestRate());
}

double ImplicitSteps::nextDuration(const StepRequest& request, double duration, double error) const {
    // After a step that Newton's method found hard, the next may hardly be longer.
    const bool hard = newtonSteps_ > (reacts() ? mostNewtonSteps : 3);
    if (method_.fixedStep || wanted_ < shortestDuration()) {
        return std::min((hard ? 1.1 : 2) * wanted_, method_.fixedStep.value_or(shortestDuration()));
    }
    // The error is relative to the step's own change, and so goes with the square of its length. A softer answer to it
    // keeps the steps even.
    double ideal = duration * std::max(0.5, std::pow(error, -1.0 / 3));
    // What spreads from the start changes on the scale of its age, and keeps its early errors.
    constexpr double shareOfAge = 0.08;
    if (request.time > 0) {
        ideal = std::min(ideal, shareOfAge * request.time);
    }
    return std::min((hard ? 1 : 1.5) * wanted_, std::max(ideal, shortestDuration()));
}

StepReport ImplicitSteps::step(const StepRequest& request) {
    constexpr int mostFailures = 12;
    constexpr double errorToRepeat = 4;
    const double shortest = shortestDuration();
    const double wantedBefore = wanted_;
    if (!factorised_ && factorisedRate_ > 0) {
        factoriseAsBefore(request);
    }
    StepReport report;
    while (report.retries <= mostFailures && !request.cancelled()) {
        const double duration = durationFor(request);
        if (!solve(request, duration)) {
            ++report.retries;
            wanted_ = duration / 3;
            factorisedRate_ = 0;
            difference_.distrustPrediction();
        } else if (const double error = difference_.errorOf(state_, guess_);
                   error > errorToRepeat && duration > 1.5 * shortest && !method_.fixedStep) {
            wanted_ = std::max(shortest, duration * std::max(0.2, 1 / std::sqrt(error)));
        } else {
            wanted_ = nextDuration(request, duration, error);
            const bool closed = domain_.flow().closed();
            if (closed) {
                keepTotals();
            }
            difference_.accept(state_, guess_);
            std::swap(state_, guess_);
            closed ? settle() : settleAsEvaluated();
            report.duration = duration;
            report.cfl = duration * largestRate();
            report.residuals = system_.latestResiduals();
            return report;
        }
        moveClock(request, 0);
        settle();
    }
    report.made = false;
    if (request.cancelled()) {
        wanted_ = wantedBefore;
    } else {
        report.fault = system_.fault();
    }
    return report;
}

void ImplicitSteps::factoriseAt(const Buffer& state) {
    system_.factoriseForTime(state, factorisedRate_);
    factorised_ = true;
}

void ImplicitSteps::factoriseAsBefore(const StepRequest& request) {
    guess_ = domain_.bufferOf(factorisedState_);
    std::swap(state_, guess_);
    setClock(factorisedTime_);
    settle();
    factoriseAt(state_);
    std::swap(state_, guess_);
    moveClock(request, 0);
    settle();
}

bool ImplicitSteps::solve(const StepRequest& request, double duration) {
    constexpr double mostChangeOfRate = 1.6;
    difference_.begin(duration);
    const double rate = difference_.rate();
    // An old preconditioner knows nothing of a cell that has just been lit, and would burn its gases out of proportion.
    const bool renew = reacts() || wastedIterations_ >= costOfFactorising ||
                       rate > mostChangeOfRate * factorisedRate_ || factorisedRate_ > mostChangeOfRate * rate;
    if (renew) {
        factorisedState_ = domain_.fieldOf(state_);
        factorisedTime_ = request.time;
        factorisedRate_ = rate;
        wastedIterations_ = 0;
        factoriseAt(state_);
    }
    moveClock(request, duration);
    difference_.predict(state_, guess_);
    domain_.fill(guess_);
    domain_.survey();
    iterations_ = newtonSteps_ = 0;
    const bool met = reacts() ? meetEquationsInEachCell() : meetEquations();
    freshIterations_ = renew ? iterations_ : std::min(freshIterations_, iterations_);
    wastedIterations_ += iterations_ - freshIterations_;
    return met;
}

bool ImplicitSteps::meetEquations() {
    // The prediction is off by about five times the step's own error, so a tenth of that does no harm.
    constexpr double mostShare = 0.1, leastShare = 0.01;
    double residual = system_.begin().norm;
    if (!(residual > system_.roundOffNorm())) {
        return std::isfinite(residual);
    }
    const double first = system_.estimateError();
    const double wanted = std::clamp(0.3 * difference_.allowedError(), leastShare * first, mostShare * first);
    const double tolerable = std::max({std::min(0.3 * first, 1e-3), 2 * wanted, difference_.allowedError()});
    bool renewed = false;
    double error = first;
    while (++newtonSteps_ <= mostNewtonSteps) {
        iterations_ += system_.solveForTime(std::max(wanted / error, leastShare));
        NewtonSystem::Evaluation after = system_.tryChange(1);
        // A residual that falls well shows that the linear equations held.
        const bool linear = after.cut == 1 && after.norm < 0.3 * residual && wanted >= leastShare * error;
        if (after.cut > mostCutInTime) {
            return false;
        }
        if (!(after.norm < 2 * residual)) {
            after = system_.tryChange(0.5);
        }
        std::swap(guess_, trial_);
        if (linear || after.norm <= system_.roundOffNorm()) {
            return true;
        }
        system_.beginAtTrial();
        residual = after.norm;
        const double before = std::exchange(error, system_.estimateError());
        if (!(error > 2 * wanted)) {
            break;
        }
        if (error > 0.5 * before) {
            // The kinks of a limiter or of a model may keep Newton's method from getting any nearer.
            if (error <= tolerable || (renewed && error > first)) {
                break;
            }
            system_.factoriseForTime(guess_, difference_.rate());
            renewed = true;
            factorisedRate_ = 0;
            error = system_.estimateError();
        }
    }
    return error <= tolerable;
}

bool ImplicitSteps::meetEquationsInEachCell() {
    constexpr double share = 0.01, lastChange = 1e-4;
    constexpr int stepsWithOnePreconditioner = 3;
    for (double residual = system_.begin().norm; residual > system_.roundOffNorm(); system_.beginAtTrial()) {
        if (++newtonSteps_ > 2 * mostNewtonSteps) {
            return false;
        }
        if (newtonSteps_ % stepsWithOnePreconditioner == 0) {
            system_.factoriseForTime(guess_, difference_.rate());
        }
        system_.estimateError();
        iterations_ += system_.solveForTime(share);
        const NewtonSystem::Evaluation after = system_.tryChange(1);
        if (after.cut > mostCutInTime || !std::isfinite(after.norm)) {
            return false;
        }
        std::swap(guess_, trial_);
        if (system_.largestChange() < lastChange) {
            break;
        }
        residual = after.norm;
    }
    return true;
}

void ImplicitSteps::keepTotals() {
    const auto total = [&](const auto& perVolume) {
        return domain_.sumOverCells(
            [&](int, int slot) { return perVolume(domain_.stateAt(guess_, slot)) * domain_.volumeAt(slot); });
    };
    const auto excessOf = [&](int equation) {
        return domain_.sumOverCells([&](int, int slot) { return system_.latestOutflow()[equation][slot]; }) /
               difference_.rate();
    };
    using Local = GasState<double>;
    const double thinning = 1 - excessOf(Mass) / total([](const Local& gas) { return gas.density(); });
    const double energy = total([](const Local& gas) { return conservedOf(gas).energy; });
    const double heat = total([](const Local& gas) { return gas.density() * gas.gas.heatCapacity * gas.temperature; });
    const double warming = 1 + ((1 - thinning) * energy - excessOf(Energy)) / (thinning * heat);
    domain_.forEachCell([&](int, int slot) {
        guess_[Temperature][slot] *= warming;
        guess_[Pressure][slot] *= thinning * warming;
    });
}

void ImplicitSteps::listState(auto& self, const auto& visit) {
    visit("implicit.wanted", self.wanted_);
    visit("implicit.factorised_time", self.factorisedTime_);
    visit("implicit.factorised_rate", self.factorisedRate_);
    visit("implicit.fresh_iterations", self.freshIterations_);
    visit("implicit.wasted_iterations", self.wastedIterations_);
}

void ImplicitSteps::remember(SolverMemory& memory) const {
    if (difference_.lastDuration() == 0) {
        return;
    }
    listState(*this, Remembering{memory});
    memory["implicit.factorised_state"] = domain_.partition().collected(factorisedState_).values;
    difference_.remember(memory);
}

void ImplicitSteps::recall(const SolverMemory& memory) {
    if (std::optional<Field> state = recalledField(domain_, memory, "implicit.factorised_state")) {
        factorisedState_ = std::move(*state);
        listState(*this, Recalling{memory});
        difference_.recall(memory);
    }
}

} // namespace floret
