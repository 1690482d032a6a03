#include "solver/linear/line_factors.h"
#include "solver/time/linearisation.h"
#include "solver/time/stepper.h"

namespace floret {
namespace {

/// Beam and Warming's factored implicit scheme on the primitive variables, with upwind Jacobians. A steady step
/// is one factored solve. A transient step is the second-order backward difference, converged in a dual time.
class BeamWarming : public Stepper {
public:
    BeamWarming(Domain& domain, const Method& method, const Field& start)
        : Stepper(domain, method, start), linear_(domain, method.scales),
          factors_(domain.partition(), linear_.size(), domain.backend()), outflow_(domain.newBuffer()),
          change_(linear_.newVector()) {}

    StepReport step(const StepRequest& request) override {
        constexpr int mostRetries = 8;
        constexpr double recoveryPerStep = 1.1;
        StepReport report;
        report.residuals = domain_.netOutflow(outflow_);
        for (double caution = caution_;; caution /= 2, ++report.retries) {
            report.cfl = method_.cflAt(request.iteration) * caution;
            report.duration = method_.transient ? std::min(report.cfl / largestRate(), request.longest()) : 0;
            const bool sound = method_.transient ? advanceInTime(report.duration, request) : relax(report.cfl);
            if (sound) {
                caution_ = std::min(1.0, caution * recoveryPerStep);
                acceptTrial(request, report.duration);
                return report;
            }
            moveClock(request, 0);
            settle();
            if (request.cancelled() || report.retries == mostRetries) {
                report.made = false;
                report.fault = request.cancelled() ? std::nullopt : std::optional(linear_.faultOf(state_, change_));
                return report;
            }
            domain_.netOutflow(outflow_);
        }
    }

    void remember(SolverMemory& memory) const override {
        Remembering{memory}("beam_warming.caution", caution_);
        Remembering{memory}("beam_warming.last_duration", lastDuration_);
        memory["beam_warming_last_change"] = domain_.partition().collected(lastChange_).values;
    }

    void recall(const SolverMemory& memory) override {
        Recalling{memory}("beam_warming.caution", caution_);
        if (std::optional<Field> change = recalledField(domain_, memory, "beam_warming_last_change")) {
            lastChange_ = std::move(*change);
            Recalling{memory}("beam_warming.last_duration", lastDuration_);
        }
    }

private:
    void factorise(const Buffer& state, const std::function<double(int)>& perSecond) {
        // Some of HLL's damping in the Jacobian keeps the factorisation's error from feeding shear waves.
        constexpr double leastWeight = 0.5;
        linear_.setTimeTerms(state, perSecond, factors_.matrix().diagonal);
        for (Blocks* diagonal : factors_.axisDiagonals()) {
            diagonal->setZero();
        }
        linear_.differentiate(factors_.matrix(), factors_.axisDiagonals(), {leastWeight, domain_.context().lowMach});
        factors_.factorise();
    }

    /// Makes `outflow_` the right side, and returns its norm.
    double takeOutflow() {
        return std::sqrt(domain_.sumOverCells([&](int cell, int slot) {
            double squares = 0;
            for (int equation = 0; equation < linear_.size(); ++equation) {
                const double scaled = -linear_.scaled(equation, outflow_[linear_.variableOf(equation)][slot]);
                change_[static_cast<std::size_t>(cell) * linear_.size() + equation] = static_cast<float>(scaled);
                squares += square(linear_.emphasis(state_, slot, equation) * scaled / domain_.volumeAt(slot));
            }
            return squares;
        }));
    }

    bool relax(double cfl) {
        factorise(state_, [&](int slot) { return rateAt(slot) / cfl; });
        takeOutflow();
        factors_.solve(change_);
        // Limited slopes answer a change up to twice as strongly as the first-order Jacobian expects, so the whole
        // change would overshoot at large steps.
        const float relaxation = reachOf(method_.slopes[Pressure].kind) > 1 ? 0.5F : 0.7F;
        std::ranges::for_each(change_, [&](float& value) { value *= relaxation; });
        // A change that has to be cut back shows that the step was too long, unless it is already short.
        return (linear_.apply(state_, change_, trial_) <= 1 || cfl < 1) && !domain_.findFault(trial_);
    }

    /// Calls `use(cell, slot, equation, gain)` with what each cell gains from `state_` to `trial_`, per volume.
    template <class Use>
    void forEachGain(const Use& use) {
        const int variables = domain_.variables();
        domain_.forEachCell([&](int cell, int slot) {
            thread_local Values before;
            before.resize(variables);
            emitConserved(
                domain_.stateAt(state_, slot), domain_.context().equations,
                [&](int variable) { return state_[variable][slot]; },
                [&](int equation, double value) { before[equation] = value; });
            emitConserved(
                domain_.stateAt(trial_, slot), domain_.context().equations,
                [&](int variable) { return trial_[variable][slot]; },
                [&](int equation, double value) { use(cell, slot, equation, value - before[equation]); });
        });
    }

    void evaluateTrial() {
        domain_.fill(trial_);
        domain_.survey();
        domain_.netOutflow(outflow_);
    }

    bool advanceInTime(double duration, const StepRequest& request) {
        constexpr int mostInnerSteps = 60;
        constexpr int stepsPerFactorisation = 5;
        constexpr double innerCfl = 10;
        constexpr double wantedReduction = 1e-4;
        constexpr double tolerableReduction = 1e-2;
        // The backward difference for uneven steps. It is unstable if the step grows fast, so it then drops to first
        // order.
        const double growth = duration < 2.4 * lastDuration_ ? duration / lastDuration_ : 0;
        const double present = (1 + 2 * growth) / (1 + growth) / duration;
        const double past = square(growth) / (1 + growth) / duration;
        const double roundOff =
            1e-13 * largestRate() / method_.scales.speed / method_.scales.mach * std::sqrt(domain_.mesh().cellCount());

        std::ranges::fill(change_, 0.0F);
        linear_.nudge(state_, change_, 0, trial_);
        if (std::ranges::any_of(domain_.flow().links, &LinkCondition::varies)) {
            moveClock(request, duration);
            evaluateTrial();
        }
        double first = 0;
        double norm = 0;
        for (int inner = 0;; ++inner) {
            forEachGain([&](int cell, int slot, int equation, double gain) {
                outflow_[equation][slot] +=
                    domain_.volumeAt(slot) * (present * gain - (growth > 0 ? past * lastChange_[cell][equation] : 0));
            });
            norm = takeOutflow();
            if (inner == 0) {
                first = norm;
            }
            if (!(norm > std::max(wantedReduction * first, roundOff)) || inner == mostInnerSteps ||
                request.cancelled()) {
                break;
            }
            if (inner % stepsPerFactorisation == 0) {
                factorise(trial_, [&](int slot) { return present + domain_.context().rate[slot] / innerCfl; });
            }
            factors_.solve(change_);
            linear_.apply(trial_, change_, trial_);
            evaluateTrial();
        }
        if (!(norm <= std::max(tolerableReduction * first, roundOff)) || request.cancelled()) {
            return false;
        }
        lastChange_ = Field(domain_.variables(), domain_.cellCount());
        forEachGain([&](int cell, int, int equation, double gain) { lastChange_[cell][equation] = gain; });
        lastDuration_ = duration;
        return true;
    }

    Linearisation linear_;
    LineFactors factors_;
    Buffer outflow_;
    Vector change_;
    /// The share of the asked CFL number in use: less than 1 for a while after a bad step.
    double caution_ = 1;
    /// The gain of the conserved quantities in the last physical step, and its length.
    Field lastChange_;
    double lastDuration_ = 0;
};

} // namespace

std::unique_ptr<Stepper> makeBeamWarming(Domain& domain, const Method& method, const Field& start) {
    return std::make_unique<BeamWarming>(domain, method, start);
}

} // namespace floret
