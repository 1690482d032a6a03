#include "solver/time/backward_difference.h"

#include "solver/time/linearisation.h"
#include "solver/time/stepper.h"

namespace floret {

BackwardDifference::BackwardDifference(const Domain& domain, const Method& method, const Buffer& state)
    : domain_(domain), method_(method), changes_{domain.newBuffer(), domain.newBuffer()}, held_(domain.newBuffer()),
      gained_(domain.newBuffer()), known_(domain.newBuffer()) {
    startFrom(state);
}

template <class Use>
void BackwardDifference::forEachConserved(const Buffer& state, const Use& use) const {
    const KernelContext& context = domain_.context();
    domain_.forEachCell([&, planes = state.planes()](int, int slot) {
        const auto valueOf = [&](int variable) { return planes[variable][slot]; };
        emitConserved(context.thermo.stateOf<double>(valueOf), context.equations, valueOf,
                      [&](int equation, double value) { use(slot, equation, value); });
    });
}

void BackwardDifference::startFrom(const Buffer& state) {
    durations_ = {};
    activity_ = path_ = 0;
    forEachConserved(state, [&](int slot, int equation, double value) { held_[equation][slot] = value; });
}

void BackwardDifference::balance(const Buffer& outflow) {
    balance_ = domain_.bufferOf(domain_.fieldOf(outflow));
    balanced_ = true;
}

bool BackwardDifference::keepsComponents(double growth) const {
    constexpr double trace = 1e-6;
    const Places fractions = domain_.context().equations.fractions();
    const double share = square(growth) / (1 + 2 * growth);
    return fractions.count == 0 || domain_.largestOverCells([&](int, int slot) {
        double lack = 0;
        for (const int equation : fractions) {
            lack = std::max(lack, -(held_[equation][slot] + share * gained_[equation][slot]));
        }
        return lack / held_[Mass][slot];
    }) < trace;
}

void BackwardDifference::begin(double duration) {
    // The formula is unstable if steps grow faster than this. It then drops to first order, as in the first step.
    constexpr double mostGrowth = 2.4;
    const auto [last, beforeLast] = durations_;
    const double growth = duration < mostGrowth * last && keepsComponents(duration / last) ? duration / last : 0;
    duration_ = duration;
    rate_ = (1 + 2 * growth) / (1 + growth) / duration;
    const double past = square(growth) / (1 + growth) / duration;

    // Newton's form of the parabola through the last three states, or of the line through two.
    const bool curved = growth > 0 && duration + last < mostGrowth * (last + beforeLast) && beforeLast > 0;
    const double bend = curved ? duration * (duration + last) / (last + beforeLast) : 0;
    weights_ = {growth > 0 ? (duration + bend) / last : 0, curved ? -bend / beforeLast : 0};
    ownShare_ = 1 / (1 + rate_ * (duration + (growth > 0 ? last : 0) + (curved ? beforeLast : 0)));

    const EquationPlaces places = domain_.context().equations;
    for (const int equation : places.all()) {
        // A scalar that has just fallen by orders would be taken on through zero.
        const bool positive = places.positiveScalars && places.turbulence().holds(equation);
        domain_.forEachCell([&, held = held_[equation], gained = gained_[equation], known = known_[equation],
                             rate = rate_](int, int slot) {
            known[slot] = rate * held[slot] + past * gained[slot];
            if (positive) {
                known[slot] = std::max(known[slot], 0.25 * rate * held[slot]);
            }
            if (balanced_) {
                known[slot] += balance_[equation][slot] / domain_.volumeAt(slot);
            }
        });
    }
}

void BackwardDifference::addTo(Buffer& outflow, const Buffer& state) const {
    domain_.backend().forEach(domain_.tiling().size(), [&](int tile, int) {
        domain_.backend().kernels().addStorage(domain_.context(), domain_.tiles()[tile],
                                               {state.planes(), rate_, known_.planes(), outflow.planes()});
    });
}

void BackwardDifference::predict(const Buffer& state, Buffer& next) const {
    // Where steps are far too long for sound, pressure has no past: it is whatever keeps the gas from piling up, and a
    // curve through its last values would only magnify their noise. The temperature keeps to the isentrope.
    constexpr double slowMach = 0.05;
    const bool followsSound = method_.lowMach.pressureFloor >= slowMach;
    const double exponent = 1 - 1 / method_.scales.state.gas.gamma;
    const EquationPlaces places = domain_.context().equations;
    const auto predictBy = [&](int variable, const auto& changeAt) {
        const bool positive = variable == Temperature || variable == Pressure || places.turbulence().holds(variable);
        domain_.forEachCell([&, now = state[variable], target = next[variable]](int, int slot) {
            const double value = now[slot] + (smooth_ ? changeAt(slot) : 0);
            target[slot] = positive && now[slot] > 0 ? std::clamp(value, now[slot] / 2, 2 * now[slot]) : value;
        });
    };
    predictBy(Pressure, [&](int slot) { return followsSound ? predictedChange(Pressure, slot) : 0; });
    predictBy(Temperature, [&](int slot) {
        const double leftOut = followsSound ? 0 : predictedChange(Pressure, slot);
        return predictedChange(Temperature, slot) -
               exponent * state[Temperature][slot] / state[Pressure][slot] * leftOut;
    });
    for (const int variable : places.all()) {
        if (variable != Temperature && variable != Pressure) {
            predictBy(variable, [&](int slot) { return predictedChange(variable, slot); });
        }
    }
    if (places.components > 1) {
        domain_.forEachCell([&](int, int slot) { keepFractionsSound(places, next.planes(), slot); });
    }
}

double BackwardDifference::allowedWith(double change) const {
    // Against the step's own change, the error says how finely a period is divided, however small a part of the grid
    // moves and however little. What is faint beside all that has happened need not be followed.
    constexpr double faint = 1e-5, longestPath = 0.1;
    const double roundOff = 1e-13 / method_.scales.mach;
    return method_.stepTolerance * std::max(change, activity_ * duration_) + faint * std::min(path_, longestPath) +
           roundOff;
}

double BackwardDifference::errorOf(const Buffer& state, const Buffer& next) {
    // In these units a sound wave has equal parts of velocity and of pressure. A model's scalars act only through the
    // flow, and are left out.
    const GasState<double>& gas = method_.scales.state;
    const double speed = method_.scales.speed;
    Values scales{gas.temperature, speed, speed, gas.density() * gas.soundSpeed() * speed};
    scales.resize(domain_.context().equations.gas().count, 1);
    double change = 0;
    double miss = 0;
    for (int variable = 0; variable < std::ssize(scales); ++variable) {
        const auto meanSquareOf = [&](const auto& of) {
            return domain_.sumOverCells([&](int, int slot) { return square(of(slot)); }) / square(scales[variable]) /
                   domain_.mesh().cellCount();
        };
        const auto changeAt = [now = state[variable], then = next[variable]](int slot) {
            return then[slot] - now[slot];
        };
        change += meanSquareOf(changeAt);
        miss += meanSquareOf([&](int slot) { return changeAt(slot) - predictedChange(variable, slot); });
    }
    change_ = std::sqrt(change);
    smooth_ = miss < square(0.5) * change;
    // The first step has nothing to be compared with.
    return lastDuration() > 0 ? ownShare_ * std::sqrt(miss) / allowedWith(change_) : 1;
}

void BackwardDifference::accept(const Buffer& state, const Buffer& next) {
    // A standing wave is still for a moment twice in each period.
    constexpr double fading = 0.85;
    activity_ = std::max(fading * activity_, change_ / duration_);
    path_ += change_;
    durations_ = {duration_, durations_[0]};
    std::swap(changes_[0], changes_[1]);
    forEachConserved(next, [&](int slot, int equation, double value) {
        changes_[0][equation][slot] = next[equation][slot] - state[equation][slot];
        gained_[equation][slot] = value - held_[equation][slot];
        held_[equation][slot] = value;
    });
}

void BackwardDifference::listState(auto& self, const auto& visit) {
    visit("backward_difference.last_duration", self.durations_[0]);
    visit("backward_difference.earlier_duration", self.durations_[1]);
    visit("backward_difference.activity", self.activity_);
    visit("backward_difference.path", self.path_);
    visit("backward_difference.smooth", self.smooth_);
}

void BackwardDifference::listBuffers(auto& self, const auto& visit) {
    visit("backward_difference.last_change", self.changes_[0]);
    visit("backward_difference.earlier_change", self.changes_[1]);
    visit("backward_difference.gained", self.gained_);
}

void BackwardDifference::remember(SolverMemory& memory) const {
    listState(*this, Remembering{memory});
    listBuffers(*this, [&](const char* name, const Buffer& buffer) {
        memory[name] = domain_.partition().collected(domain_.fieldOf(buffer)).values;
    });
}

void BackwardDifference::recall(const SolverMemory& memory) {
    listState(*this, Recalling{memory});
    listBuffers(*this, [&](const char* name, Buffer& buffer) {
        if (const std::optional<Field> field = recalledField(domain_, memory, name)) {
            buffer = domain_.bufferOf(*field);
        }
    });
}

} // namespace floret
