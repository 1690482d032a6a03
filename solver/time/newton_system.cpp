#include "solver/time/newton_system.h"

namespace floret {
namespace {

/// Each step keeps a vector, for which a large grid may have no room.
int mostKrylovSteps(const Mesh& mesh) {
    constexpr int largeGrid = 500000;
    return mesh.cellCount() < largeGrid ? 100 : 40;
}

/// The next Newton step spoils a closer solution anyway.
constexpr double linearTolerance = 0.05;

/// Sets each entry to `valueAt(index)`.
template <class ValueAt>
void inRuns(const Backend& backend, Vector& target, const ValueAt& valueAt) {
    constexpr int numbersInRun = 16384;
    backend.forRuns(static_cast<int>(target.size()), numbersInRun, [&](int begin, int end) {
#pragma omp simd
        for (int index = begin; index < end; ++index) {
            target[index] = valueAt(index);
        }
    });
}

} // namespace

NewtonSystem::NewtonSystem(Domain& domain, const Method& method, const Buffer& state, Buffer& trial)
    : domain_(domain), scales_(method.scales), state_(state), trial_(trial), linear_(domain, method.scales),
      multigrid_(domain.partition(), linear_.size(), domain.backend(), method.multigrid, domain.viscous() != nullptr),
      gmres_(domain.backend(), mostKrylovSteps(domain.mesh())), timeTerms_(linear_.size(), domain.cellCount()),
      weights_(linear_.newVector()), outflow_(domain.newBuffer()), trialOutflow_(domain.newBuffer()),
      right_(linear_.newVector()), change_(right_), work_(right_) {}

template <class Size, class Outflow, class Use>
FLORET_POINT void NewtonSystem::unsteadyResidual(Size unknowns, int cell, const Vector& change, const Outflow& outflow,
                                                 const Use& use) const {
    const int size = unknowns;
    const float* block = timeTerms_[cell];
    const float* own = &change[at(cell)];
    const bool pseudoTime = difference_ == nullptr;
    FLORET_UNROLL(5)
    for (int equation = 0; equation < size; ++equation) {
        float gain = 0;
        if (pseudoTime) {
            FLORET_UNROLL(5)
            for (int variable = 0; variable < size; ++variable) {
                gain += block[variable * size + equation] * own[variable];
            }
        }
        use(equation,
            weights_[at(cell, equation)] * (gain + linear_.scaled(equation, outflow(linear_.variableOf(equation)))));
    }
}

double NewtonSystem::steadyNorm(const Buffer& outflow) const {
    return rms(domain_.sumOverCells([&](int cell, int slot) {
        double squares = 0;
        for (int equation = 0; equation < linear_.size(); ++equation) {
            squares += square(weights_[at(cell, equation)] *
                              linear_.scaled(equation, outflow[linear_.variableOf(equation)][slot]));
        }
        return squares;
    }));
}

Residuals NewtonSystem::findOutflow(const Buffer& state, Buffer& outflow) {
    latestResiduals_ = domain_.netOutflow(outflow);
    latestOutflow_ = &outflow;
    if (difference_ != nullptr) {
        difference_->addTo(outflow, state);
    }
    return latestResiduals_;
}

NewtonSystem::Evaluation NewtonSystem::begin() {
    const Residuals density = findOutflow(state_, outflow_);
    const double storing = difference_ != nullptr ? difference_->rate() : 0;
    // Each cell is weighed by what flows through it, so that small cells and thin gas count like the rest.
    const double typicalFlux =
        scales_.state.density() * (scales_.state.soundSpeed() + std::sqrt(scales_.state.speedSquared()));
    domain_.forEachCell([&](int cell, int slot) {
        const double weight = typicalFlux / (domain_.stateAt(state_, slot).density() * domain_.volumeAt(slot) *
                                             (domain_.context().rate[slot] + storing));
        for (int equation = 0; equation < linear_.size(); ++equation) {
            weights_[at(cell, equation)] = static_cast<float>(weight * linear_.emphasis(state_, slot, equation));
        }
    });
    setRightSide();
    return {density, norm_, norm_, 1};
}

void NewtonSystem::beginAtTrial() {
    std::swap(outflow_, trialOutflow_);
    latestOutflow_ = &outflow_;
    setRightSide();
}

void NewtonSystem::setRightSide() {
    norm_ = steadyNorm(outflow_);
    domain_.forEachCell([&](int cell, int slot) {
        for (int equation = 0; equation < linear_.size(); ++equation) {
            right_[at(cell, equation)] =
                static_cast<float>(-weights_[at(cell, equation)] *
                                   linear_.scaled(equation, outflow_[linear_.variableOf(equation)][slot]) / norm_);
        }
    });
}

Residuals NewtonSystem::evaluateTrial() {
    domain_.fill(trial_);
    domain_.survey();
    return findOutflow(trial_, trialOutflow_);
}

JacobianDamping NewtonSystem::damping() const {
    // A little of HLL's damping keeps the factorisation sound along stagnant shear layers that have no viscosity.
    JacobianDamping damping{domain_.viscous() != nullptr ? 0 : 0.01 * scales_.mach, domain_.context().lowMach};
    // Upwinding damps velocity and pressure by factors whose product is 1. In dead water the rule's own is less, and
    // ILU then magnifies errors many times over. Steps in real time are short enough to hide that.
    // More damping lets a rough solution spread a flame's heat upstream, though, and a cell that is lit stays lit.
    if (difference_ == nullptr && damping.lowMach.active() && !domain_.flow().reaction) {
        damping.lowMach.pressureFloor = damping.lowMach.velocityFloor;
    }
    return damping;
}

void NewtonSystem::factorise(const Buffer& state, bool thorough) {
    // ILU alone nearly solves fast supersonic flow, and a coarse cell that straddles a strong shock does harm.
    constexpr double machSquaredForCoarseLevels = 2;
    BlockMatrix& matrix = multigrid_.matrix();
    matrix.diagonal = timeTerms_;
    linear_.differentiate(matrix, {&matrix.diagonal, &matrix.diagonal}, damping());
    std::vector<char> slow(matrix.cells);
    domain_.forEachCell([&](int cell, int slot) {
        slow[cell] = static_cast<char>(domain_.stateAt(state, slot).machSquared() < machSquaredForCoarseLevels);
    });
    multigrid_.factorise(slow, thorough);
}

void NewtonSystem::multiply(const Vector& input, Vector& output) {
    const double size = rms(domain_.sumOverCells([&](int cell, int slot) {
        const float* own = &input[at(cell)];
        double squares = square(own[Temperature] * scales_.state.temperature / state_[Temperature][slot]) +
                         square<double>(own[VelocityX]) + square<double>(own[VelocityY]) +
                         square(own[Pressure] * scales_.state.pressure / state_[Pressure][slot]);
        for (const int variable : linear_.unknowns().carried()) {
            squares += square<double>(own[variable]);
        }
        return squares;
    }));
    // About the square root of the round-off in a residual, which grows as the Mach number falls.
    const double nudge = size > 0 ? 3e-8 / scales_.mach / size : 1;
    linear_.nudge(state_, input, nudge, trial_);
    evaluateTrial();
    withCommonSize(linear_.size(), [&](auto unknowns) {
        domain_.forEachCell([&, perNudge = 1 / nudge](int cell, int slot) {
            float* own = &output[at(cell)];
            unsteadyResidual(
                unknowns, cell, input,
                [&](int equation) { return (trialOutflow_[equation][slot] - outflow_[equation][slot]) * perNudge; },
                [&](int equation, double value) { own[equation] = static_cast<float>(value); });
        });
    });
}

void NewtonSystem::precondition(const Vector& input, Vector& output) {
    inRuns(domain_.backend(), work_, [&](int index) { return input[index] / weights_[index]; });
    multigrid_.solve(work_, output);
}

Gmres<float>::Outcome NewtonSystem::solve(const std::function<double(int)>& perSecond, bool thorough) {
    linear_.setTimeTerms(state_, perSecond, timeTerms_);
    linear_.dampGrowth(state_, outflow_, timeTerms_);
    factorise(state_, thorough);
    // A step with the model held is itself only approximate.
    const double tolerance = domain_.viscous() != nullptr && domain_.viscous()->modelHeld() ? 0.1 : linearTolerance;
    return gmres_.solve([&](const Vector& input, Vector& output) { multiply(input, output); },
                        [&](const Vector& input, Vector& output) { precondition(input, output); }, right_, tolerance,
                        change_);
}

float NewtonSystem::importanceOf(int unknown) const {
    // A model's scalars change by their own size at the edge of every layer, to little effect.
    return linear_.unknowns().turbulence.holds(unknown) ? 0.01F : 1;
}

double NewtonSystem::largestChange() const {
    return domain_.largestOverCells([&](int cell, int) {
        float largest = 0;
        for (int unknown = 0; unknown < linear_.size(); ++unknown) {
            largest = std::max(largest, importanceOf(unknown) * std::abs(work_[at(cell, unknown)]));
        }
        return static_cast<double>(largest);
    });
}

void NewtonSystem::addTimeDerivative(const BackwardDifference& difference) {
    difference_ = &difference;
    importance_ = error_ = product_ = linear_.newVector();
    for (std::size_t index = 0; index < importance_.size(); ++index) {
        importance_[index] = importanceOf(static_cast<int>(index % linear_.size()));
    }
}

void NewtonSystem::factoriseForTime(const Buffer& state, double rate) {
    linear_.setTimeTerms(
        state, [rate](int) { return rate; }, timeTerms_);
    factorise(state, false);
}

void NewtonSystem::toError(const Vector& residual, Vector& error) {
    precondition(residual, error);
    inRuns(domain_.backend(), error, [&](int index) { return error[index] * importance_[index]; });
}

double NewtonSystem::estimateError() {
    toError(right_, error_);
    return norm_ * rms(square(gmres_.norm(error_)));
}

int NewtonSystem::solveForTime(double share) {
    const auto errorOfChange = [&](const Vector& change, Vector& error) {
        multiply(change, product_);
        toError(product_, error);
    };
    const auto changeOf = [&](const Vector& weighted, Vector& change) {
        inRuns(domain_.backend(), change, [&](int index) { return weighted[index] / importance_[index]; });
    };
    // A new preconditioner, or a shorter step, is cheaper than any more.
    constexpr int mostIterations = 30;
    int count = 0;
    return gmres_.solve(errorOfChange, changeOf, error_, share, change_, [&] { return ++count == mostIterations; })
        .iterations;
}

NewtonSystem::Evaluation NewtonSystem::tryChange(double share) {
    std::ranges::transform(change_, work_.begin(),
                           [&](float value) { return static_cast<float>(share * norm_ * value); });
    Evaluation evaluation;
    evaluation.cut = linear_.apply(state_, work_, trial_);
    if (domain_.viscous() != nullptr) {
        linear_.followWallLaws(state_, trial_);
    }
    evaluation.density = evaluateTrial();
    evaluation.norm = steadyNorm(trialOutflow_);
    evaluation.unsteadyNorm =
        difference_ != nullptr ? evaluation.norm : rms(domain_.sumOverCells([&](int cell, int slot) {
            double squares = 0;
            unsteadyResidual(
                linear_.size(), cell, work_, [&](int equation) { return trialOutflow_[equation][slot]; },
                [&](int, double value) { squares += square(value); });
            return squares;
        }));
    return evaluation;
}

} // namespace floret
