#include "solver/passes/blended_passes.h"
#include "solver/time/stepper.h"

namespace floret {
namespace {

/// The scheme of OpenHyperFLOW2D: forward Euler on central differences, of which a share 1 - beta is replaced by
/// Lax and Friedrichs's mean of the neighbours. Each conserved quantity has its own beta in each cell, which falls
/// where that quantity changes fast. That term is a flux, so that it conserves, unless the case asks for the
/// original's blending at nodes.
class Blended : public Stepper {
public:
    Blended(Domain& domain, const Method& method, const Field& start)
        : Stepper(domain, method, start), numerics_(domain.flow().settings.numerics), outflow_(domain.newBuffer()),
          conserved_(domain.newBuffer()), betas_(domain.newBuffer()), nextBetas_(domain.newBuffer()),
          exchanges_(domain.newPlanes(BlendedPass::ExchangePlanes)) {
        measure();
        domain.forEachCell([&](int, int slot) {
            for (int equation = 0; equation < domain.variables(); ++equation) {
                betas_[equation][slot] = ceilingsAfter(0)[exchanges_[BlendedPass::OnOpening][slot] > 0 ? 1 : 0];
            }
        });
    }

    StepReport step(const StepRequest& request) override {
        constexpr int mostRetries = 5;
        StepReport report;
        report.residuals = domain_.netOutflow(outflow_);
        const double rate = domain_.overCells(ConservedPass{domain_.context(), conserved_.planes()}).largest;
        domain_.exchange(conserved_.planes(), domain_.variables());
        domain_.exchange(betas_.planes(), flowVariables);
        report.cfl = method_.cflAt(request.iteration);
        // A shorter step has the same smoothing, and so is more diffusive.
        for (; report.retries <= mostRetries; ++report.retries, report.cfl /= 2) {
            report.duration = method_.individualSteps ? 0 : std::min(report.cfl / rate, request.longest());
            const BlendedPass pass{domain_.context(),
                                   exchanges_.planes(),
                                   conserved_.planes(),
                                   outflow_.planes(),
                                   betas_.planes(),
                                   nextBetas_.planes(),
                                   trial_.planes(),
                                   method_.individualSteps ? report.cfl : report.duration,
                                   method_.individualSteps,
                                   static_cast<int>(numerics_.blending),
                                   ceilingsAfter(request.iteration + 1),
                                   method_.scales.speed,
                                   numerics_.blendAtNodes};
            if (const Sums rates = domain_.overCells(pass); std::isfinite(rates.sum)) {
                // In a steady flow the fluxes balance the blending, and do not vanish themselves.
                const double cells = domain_.mesh().cellCount();
                report.residuals.equations[Mass] = {rates.largest, rates.sum / cells};
                report.residuals.rms = std::sqrt(rates.squares / cells);
                std::swap(betas_, nextBetas_);
                moveClock(request, report.duration);
                acceptTrial(request, report.duration);
                if (const Stop& stop = domain_.flow().settings.stop;
                    stop.change && (request.iteration + 1) % stop.every.value_or(1) == 0) {
                    report.change = changeOfLastStep(stop);
                }
                return report;
            }
        }
        report.made = false;
        report.fault = domain_.findFault(trial_).value_or(Fault{0, {"density"}, 0});
        return report;
    }

    void remember(SolverMemory& memory) const override {
        memory["blended"] = domain_.partition().collected(domain_.fieldOf(betas_)).values;
    }

    void recall(const SolverMemory& memory) override {
        if (const std::optional<Field> betas = recalledField(domain_, memory, "blended")) {
            betas_ = domain_.bufferOf(*betas);
        }
    }

private:
    void measure() {
        const ConstPlanes geometry = domain_.context().geometry;
        Buffer depths = domain_.newPlanes(1);
        domain_.partition().forEachCell([&](CellIndex cell) {
            const int slot = domain_.layout().slotOf(cell);
            const int stride = domain_.layout().stride(cell.block);
            depths[0][slot] = domain_.volumeAt(slot) /
                              (geometry[FaceArea][slot] + geometry[FaceArea][slot + 1] +
                               geometry[FacePlanes + FaceArea][slot] + geometry[FacePlanes + FaceArea][slot + stride]);
        });
        domain_.exchange(depths.planes(), 1);
        // A ghost beyond a boundary has no depth, so nothing is swapped there.
        domain_.partition().forEachCell([&](CellIndex cell) {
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
            const LinkKind kind = domain_.mesh().borderOf(face.place).kind;
            if (kind == LinkKind::Exit || kind == LinkKind::Farfield) {
                exchanges_[BlendedPass::OnOpening][face.inner[0]] = 1;
            }
            const bool slips = domain_.viscous() == nullptr || (face.link >= 0 && domain_.flow().links[face.link].slip);
            if (kind == LinkKind::Symmetry || (kind == LinkKind::Wall && slips)) {
                exchanges_[BlendedPass::SlipWallX][face.inner[0]] += face.shape.area * face.shape.normal.x;
                exchanges_[BlendedPass::SlipWallY][face.inner[0]] += face.shape.area * face.shape.normal.y;
            }
        }
    }

    /// The original's residual: the rms change of a conserved quantity as a share of it, over the cells that hold any.
    double changeOfLastStep(const Stop& stop) {
        // The outflow is no longer needed, so the new values take its place.
        domain_.overCells(ConservedPass{domain_.context(), outflow_.planes()});
        constexpr std::array<int, 4> named{Mass, MomentumX, MomentumY, Energy};
        double largest = 0;
        for (int equation = 0; equation < domain_.variables(); ++equation) {
            if (stop.changeOf != ChangeOf::All && equation != named[static_cast<std::size_t>(stop.changeOf) - 1]) {
                continue;
            }
            const double* before = conserved_[equation];
            const double* after = outflow_[equation];
            const auto sumOfSquares = [&](const auto& valueAt) {
                return domain_.sumOverCells([&](int, int slot) {
                    return before[slot] == 0 ? 0 : square(valueAt(slot) / (stop.changeByCell ? before[slot] : 1));
                });
            };
            const double sizes = sumOfSquares([&](int slot) { return before[slot]; });
            const double changes = sumOfSquares([&](int slot) { return after[slot] - before[slot]; });
            largest = std::max(largest, sizes > 0 ? std::sqrt(changes / sizes) : 0);
        }
        return largest;
    }

    /// Inside, and in cells on openings.
    std::array<double, 2> ceilingsAfter(std::int64_t iteration) const {
        const std::vector<Point>& schedule = numerics_.betaSchedule;
        const auto now = static_cast<double>(iteration);
        const auto next = std::ranges::upper_bound(schedule, now, {}, &Point::x);
        const double scheduled = schedule.empty()           ? 1
                                 : next == schedule.begin() ? next->y
                                 : next == schedule.end()
                                     ? schedule.back().y
                                     : between(next[-1], *next, (now - next[-1].x) / (next->x - next[-1].x)).y;
        const double ceiling = std::min(scheduled, numerics_.beta.value_or(schedule.empty() ? defaults::beta : 1));
        return {ceiling, numerics_.betaAtOpenings.value_or(ceiling)};
    }

    const Numerics& numerics_;
    Buffer outflow_, conserved_, betas_, nextBetas_, exchanges_;
};

} // namespace

std::unique_ptr<Stepper> makeBlended(Domain& domain, const Method& method, const Field& start) {
    return std::make_unique<Blended>(domain, method, start);
}

} // namespace floret
