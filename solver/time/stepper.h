#pragma once

#include "solver/space/samples.h"

// solver/time holds the time schemes. Each is a Stepper, and knows the flow only by a Domain's residual.

namespace floret {

struct StepRequest {
    /// The steps made so far.
    std::int64_t iteration = 0;
    /// The step starts at `time`, and must not pass `stop`, s.
    double time = 0, stop = HUGE_VAL;
    /// Asked during long steps. If it says yes, the step is given up and changes nothing.
    std::function<bool()> cancelled = [] { return false; };

    double longest() const { return stop - time; }
    double timeAfter(double duration) const { return duration >= longest() ? stop : time + duration; }
};

struct StepReport {
    bool made = true;
    /// Physical time, s; zero if the steps do not follow it.
    double duration = 0;
    double cfl = 0;
    Residuals residuals;
    int retries = 0;
    /// For a scheme that knows it: the residual of all equations together, over its largest value. Zero at round-off.
    double overallResidual = 0;
    /// Where a step tells it: the largest error that any field had before the step, as a share of its usual range.
    Number errorOfFields;
    /// What the case's `stop.change` is compared with, after the steps at which that is tested.
    Number change;
    /// Why the step could not be made, if it was not cancelled.
    std::optional<Fault> fault;
};

/// This rank's part of values that were remembered for all variables of all cells.
inline std::optional<Field> recalledField(const Domain& domain, const SolverMemory& memory, const std::string& name) {
    const double* values =
        recalled(memory, name, static_cast<std::size_t>(domain.variables()) * domain.mesh().cellCount());
    return values != nullptr ? std::optional(ownPartOf(values, domain.variables(), domain.partition())) : std::nullopt;
}

/// A time scheme, with its solution. Between calls the domain is filled and surveyed for `state()`.
class Stepper {
public:
    Stepper(Domain& domain, Method method, const Field& start)
        : domain_(domain), method_(std::move(method)), state_(domain.bufferOf(start)), trial_(domain.newBuffer()),
          outflowOfImplicit_(isExplicit(method_.marching) ? Buffer() : domain.newBuffer()),
          corners_(domain, cornersOf(domain)) {
        settle();
    }
    virtual ~Stepper() = default;
    Stepper(const Stepper&) = delete;
    Stepper& operator=(const Stepper&) = delete;

    /// A step that is not made leaves the state as it was.
    virtual StepReport step(const StepRequest& request) = 0;

    /// With the state, these give a stepper that carries on bit for bit.
    virtual void remember(SolverMemory& memory) const = 0;
    virtual void recall(const SolverMemory& memory) = 0;

    const Buffer& state() const { return state_; }
    double largestRate() const { return largestRate_; }

    Residuals residuals() { return domain_.netOutflow(roomForOutflow()); }
    /// The size of the rate of change of density in each cell, kg/(m3 s).
    std::vector<double> localResiduals() {
        residuals();
        const Buffer& outflow = roomForOutflow();
        std::vector<double> values(domain_.cellCount());
        domain_.forEachCell(
            [&](int cell, int slot) { values[cell] = std::abs(outflow[Mass][slot]) / domain_.volumeAt(slot); });
        return values;
    }

    /// The rms density residual that rounding alone causes: some units in the last place of a sample of fluxes.
    double roundOffResidual() {
        Values sizes(corners_.size(), largestRate_);
        if (method_.individualSteps) {
            std::copy_n(corners_.take({domain_.context().rate, 0}, 1).data, sizes.size(), sizes.begin());
        }
        const ConstPlanes states = corners_.take(state_.planes(), domain_.context().equations.gas().count);
        double squares = 0;
        for (int corner = 0; corner < corners_.size(); ++corner) {
            squares += square(domain_.flow().mixture.state(states[corner]).density() * sizes[corner]);
        }
        const Values sums = domain_.team().sums({squares, static_cast<double>(sizes.size())});
        // The low-Mach rule turns noise in the pressure into that much more of a flux.
        const double boost = std::max(1.0, 0.5 / method_.lowMach.pressureFloor);
        return 2e-15 * boost * std::sqrt(sums[0] / sums[1]);
    }

    /// To be called if a boundary's values have been changed.
    void settle() {
        if (SourceTerms* sources = domain_.sources()) {
            sources->ignite(state_);
        }
        domain_.fill(state_);
        largestRate_ = domain_.survey();
    }

protected:
    /// In place of `settle`, if the domain has been filled and surveyed for these very values.
    void settleAsEvaluated() {
        if (domain_.sources() != nullptr) {
            settle();
        }
        largestRate_ = domain_.largestRate();
    }

    /// For a step that may follow the physical time.
    void acceptTrial(const StepRequest& request, double duration) {
        if (SourceTerms* sources = domain_.sources(); sources != nullptr && method_.transient) {
            sources->act(trial_, request.time, request.timeAfter(duration));
        }
        std::swap(state_, trial_);
        settle();
    }

    /// Gives the boundaries the values that they have at the end of a step of this length.
    void moveClock(const StepRequest& request, double duration) { setClock(request.timeAfter(duration)); }
    /// A case with no time keeps the values of time 0, even if it goes on in time.
    void setClock(double time) {
        if (domain_.flow().transient()) {
            domain_.setTime(time);
        }
    }

    /// The inverse of a cell's time step at CFL 1.
    double rateAt(int slot) const { return method_.individualSteps ? domain_.context().rate[slot] : largestRate_; }

    Domain& domain_;
    Method method_;
    Buffer state_;
    /// Where a step builds its result, before that takes the place of the state.
    Buffer trial_;

private:
    /// The vector loops leave rubbish between rows, which can tip a later pack's round-off. An explicit step writes
    /// over that, but an implicit one would keep it, and then differ from a resumed run.
    Buffer& roomForOutflow() { return isExplicit(method_.marching) ? trial_ : outflowOfImplicit_; }

    static std::vector<int> cornersOf(const Domain& domain) {
        std::vector<int> corners(domain.tiles().size());
        std::ranges::transform(domain.tiles(), corners.begin(), &Tile::origin);
        return corners;
    }

    Buffer outflowOfImplicit_;
    Samples corners_;
    double largestRate_ = 0;
};

// `roughStart` says that `start` is only a guess at a steady flow, which coarser grids should improve first.

/// By Runge and Kutta or by Hancock, as the method says.
std::unique_ptr<Stepper> makeExplicit(Domain& domain, const Method& method, const Field& start, bool roughStart);
std::unique_ptr<Stepper> makeBeamWarming(Domain& domain, const Method& method, const Field& start);
std::unique_ptr<Stepper> makeBlended(Domain& domain, const Method& method, const Field& start);

std::unique_ptr<Stepper> makeNewtonKrylov(Domain& domain, const Method& method, const Field& start, bool roughStart);

} // namespace floret
