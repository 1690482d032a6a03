#include "solver/time/stepper.h"

namespace floret {
namespace {

constexpr double defaultBeta = 0.9875;

/// The scheme of OpenHyperFLOW2D: forward Euler on central differences, of which a share 1 - beta is replaced by
/// Lax and Friedrichs's mean of the neighbours. Each conserved quantity has its own beta in each cell, which falls
/// where that quantity changes fast. The original blends at nodes. Here the same term is a flux, so that it conserves.
class Blended : public Stepper {
public:
    Blended(Domain& domain, const Method& method, const Field& start)
        : Stepper(domain, method, start), numerics_(domain.flow().settings.numerics), outflow_(domain.newBuffer()),
          conserved_(domain.newBuffer()), betas_(domain.newBuffer()), nextBetas_(domain.newBuffer()),
          exchanges_(ExchangePlanes, domain.layout().slotCount()) {
        measure();
        domain.forEachCell([&](int, int slot) {
            for (int equation = 0; equation < domain.variables(); ++equation) {
                betas_[equation][slot] = ceilingAt(slot, ceilingAfter(0));
            }
        });
    }

    StepReport step(const StepRequest& request) override {
        constexpr int mostRetries = 5;
        StepReport report;
        report.residuals = domain_.netOutflow(outflow_);
        prepare();
        report.cfl = method_.cflAt(request.iteration);
        // A shorter step has the same smoothing, and so is more diffusive.
        for (; report.retries <= mostRetries; ++report.retries, report.cfl /= 2) {
            report.duration =
                method_.individualSteps ? 0 : std::min(stepAt(report.cfl, largestRate()), request.longest());
            if (attempt(report, ceilingAfter(request.iteration + 1))) {
                std::swap(betas_, nextBetas_);
                moveClock(request, report.duration);
                acceptTrial(request, report.duration);
                return report;
            }
        }
        report.made = false;
        report.fault = domain_.findFault(trial_).value_or(Fault{0, {"density"}, 0});
        return report;
    }

    void remember(SolverMemory& memory) const override { memory["blended"] = domain_.fieldOf(betas_).values; }

    void recall(const SolverMemory& memory) override {
        Field betas(domain_.variables(), domain_.mesh().cellCount());
        if (const double* values = recalled(memory, "blended", betas.values.size())) {
            std::copy_n(values, betas.values.size(), betas.values.begin());
            betas_ = domain_.bufferOf(betas);
        }
    }

private:
    /// The volume that the low face along each axis swaps in a step of pure Lax-Friedrichs, and 1 in cells on openings.
    enum ExchangePlane : int { OnOpening = 2, ExchangePlanes };

    /// The original's Courant number is that of one direction, and a rate is the sum over both.
    static double stepAt(double cfl, double rate) { return 2 * cfl / rate; }

    void measure() {
        const ConstPlanes geometry = domain_.sweep().geometry;
        Buffer depths(1, domain_.layout().slotCount());
        const auto strideAt = [&](int cell) { return domain_.layout().stride(domain_.mesh().indexOf(cell).block); };
        domain_.forEachCell([&](int cell, int slot) {
            const int stride = strideAt(cell);
            depths[0][slot] = domain_.volumeAt(slot) /
                              (geometry[FaceArea][slot] + geometry[FaceArea][slot + 1] +
                               geometry[FacePlanes + FaceArea][slot] + geometry[FacePlanes + FaceArea][slot + stride]);
        });
        domain_.edges().exchange(depths[0]);
        // A ghost beyond a boundary has no depth, so nothing is swapped there.
        domain_.mesh().forEachCell([&](CellIndex cell) {
            const int slot = domain_.layout().slotOf(cell);
            for (const int axis : {0, 1}) {
                const int step = axis == 0 ? 1 : domain_.layout().stride(cell.block);
                for (const int face : {slot, slot + step}) {
                    exchanges_[axis][face] = geometry[FacePlanes * axis + FaceArea][face] *
                                             std::min(depths[0][face], depths[0][face - step]);
                }
            }
        });
        for (const Edges::Face& face : domain_.edges().faces()) {
            if (face.given != nullptr &&
                (face.given->kind == LinkKind::Exit || face.given->kind == LinkKind::Farfield)) {
                exchanges_[OnOpening][face.inner[0]] = 1;
            }
        }
    }

    double ceilingAfter(std::int64_t iteration) const {
        const std::vector<Point>& schedule = numerics_.betaSchedule;
        const auto now = static_cast<double>(iteration);
        const auto next = std::ranges::upper_bound(schedule, now, {}, &Point::x);
        const double scheduled = schedule.empty()           ? 1
                                 : next == schedule.begin() ? next->y
                                 : next == schedule.end()
                                     ? schedule.back().y
                                     : between(next[-1], *next, (now - next[-1].x) / (next->x - next[-1].x)).y;
        return std::min(scheduled, numerics_.beta.value_or(schedule.empty() ? defaultBeta : 1));
    }

    double ceilingAt(int slot, double ceiling) const {
        return exchanges_[OnOpening][slot] > 0 ? numerics_.betaAtOpenings.value_or(ceiling) : ceiling;
    }

    double nextBeta(double old, double ceiling, double change) const {
        const auto function = static_cast<int>(numerics_.blending);
        const double measure = function / 2 == 0 ? change : function / 2 == 1 ? square(change) : std::sqrt(change);
        return std::min(function % 2 == 0 ? ceiling : (ceiling + old) / 2,
                        ceiling > 0 ? square(ceiling) / (ceiling + measure) : 0);
    }

    void prepare() {
        domain_.forEachCell([&](int, int slot) {
            emitConserved(
                domain_.stateAt(state_, slot), domain_.variables(),
                [&](int variable) { return state_[variable][slot]; },
                [&](int equation, double value) { conserved_[equation][slot] = value; });
        });
        for (int equation = 0; equation < domain_.variables(); ++equation) {
            domain_.edges().exchange(conserved_[equation]);
            domain_.edges().exchange(betas_[equation]);
        }
    }

    /// Whether the new state of the cell is physical.
    bool advanceCell(int slot, int stride, double duration, double ceiling) {
        const Sweep& sweep = domain_.sweep();
        const double inverseVolume = sweep.geometry[InverseVolume][slot];
        const std::array<int, 4> others{slot - 1, slot + 1, slot - stride, slot + stride};
        const std::array swapped{exchanges_[0][slot], exchanges_[0][slot + 1], exchanges_[1][slot],
                                 exchanges_[1][slot + stride]};
        const auto advanced = [&](int equation) {
            // What mass carries is blended like the mass, so that the fractions keep their sum.
            const double* betas = betas_[equation < FirstComponent ? equation : Mass];
            const double* values = conserved_[equation];
            double gain = -duration * outflow_[equation][slot];
            for (const Side side : allSides) {
                gain += swapped[side] * (1 - std::min(betas[slot], betas[others[side]])) *
                        (values[others[side]] - values[slot]);
            }
            return values[slot] + inverseVolume * gain;
        };
        const std::array next{advanced(Mass), advanced(MomentumX), advanced(MomentumY), advanced(Energy)};
        // A momentum near zero would change hugely for its size, so it is measured on the whole flow's.
        const double momentum = std::hypot(conserved_[MomentumX][slot], conserved_[MomentumY][slot],
                                           0.01 * conserved_[Mass][slot] * method_.scales.speed);
        for (int equation = 0; equation < FirstComponent; ++equation) {
            const double old = conserved_[equation][slot];
            const double size = equation == MomentumX || equation == MomentumY
                                    ? momentum
                                    : std::max(std::abs(old), state_[Pressure][slot] * (equation == Energy ? 1 : 0));
            nextBetas_[equation][slot] =
                nextBeta(betas_[equation][slot], ceilingAt(slot, ceiling), std::abs(next[equation] - old) / size);
        }
        bool sound = next[Mass] > 0;
        for (int variable = FirstFraction; variable < sweep.variables(); ++variable) {
            const double value = advanced(variable) / next[Mass];
            const bool fraction = variable < sweep.firstScalar();
            sound = sound && (fraction ? value > -1e-12 : value > 0 || !sweep.positiveScalars);
            trial_[variable][slot] = fraction && sound ? std::max(value, 0.0) : value;
        }
        const GasState<double> state = primitiveOf<double>(
            {next[Mass], next[MomentumX], next[MomentumY], next[Energy]}, sweep.law, state_[Temperature][slot],
            [&](int component) { return trial_[FirstFraction + component][slot]; });
        trial_[Temperature][slot] = state.temperature;
        trial_[VelocityX][slot] = state.u;
        trial_[VelocityY][slot] = state.v;
        trial_[Pressure][slot] = state.pressure;
        return sound && state.temperature > 0;
    }

    bool attempt(const StepReport& report, double ceiling) {
        const std::vector<Tile>& tiles = domain_.tiles();
        return domain_.backend().sumOverRuns(static_cast<int>(tiles.size()), 1, [&](int tile, int) {
            double faults = 0;
            domain_.forEachCellOf(tile, [&](int, int slot) {
                const double duration = method_.individualSteps ? stepAt(report.cfl, rateAt(slot)) : report.duration;
                faults += advanceCell(slot, tiles[tile].stride, duration, ceiling) ? 0 : 1;
            });
            return faults;
        }) == 0;
    }

    const Numerics& numerics_;
    Buffer outflow_, conserved_, betas_, nextBetas_, exchanges_;
};

} // namespace

std::unique_ptr<Stepper> makeBlended(Domain& domain, const Method& method, const Field& start) {
    return std::make_unique<Blended>(domain, method, start);
}

} // namespace floret
