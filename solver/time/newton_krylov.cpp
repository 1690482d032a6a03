#include "solver/space/turbulence_start.h"
#include "solver/time/coarse_start.h"
#include "solver/time/newton_system.h"
#include "solver/time/stagnation_monitor.h"
#include "solver/time/stepper.h"

namespace floret {
namespace {

/// GMRES is asked for 0.05. It falls behind that when long steps leave the matrix ill-conditioned.
constexpr double laggingSolve = 0.2, failingSolve = 0.5;

/// The factor on the CFL number after a step of which a `share` was taken, and whose worst cell's change had to be
/// `cut` by that factor. `linear` and `nonlinear` say how far the step's own residual was meant to fall, and how far it
/// did.
double cflGrowth(double share, double cut, double linear, double nonlinear) {
    if (cut > 2 || linear > failingSolve || share < 0.5) {
        return 0.5;
    }
    if (share < 1) {
        return 0.7;
    }
    if (cut > 1 || linear > laggingSolve || nonlinear > 1) {
        return 1;
    }
    // The better the linear equations foretold the fall, the further they can be trusted.
    constexpr double slightFall = 0.3, asForetold = 1.2;
    if (nonlinear > slightFall) {
        return 1.5;
    }
    return nonlinear > asForetold * linear ? 3 : 10;
}

// Steps are limited by how many cells the gas crosses in one, which is the CFL number times the Mach number.
/// On a field which has just been put on its grid, and in steps with the turbulence model held.
constexpr double cellsCrossedWhenFresh = 90, cellsCrossedWhenLagged = 300;
/// Near a solution the damping only slows Newton's method, so it starts with that much longer steps.
constexpr double nearSolutionFactor = 100;
/// Below this share of the largest residual, coarser grids would know less than the present field.
constexpr double betterThanCoarseGrids = 1e-2;

/// From so many iterations of GMRES on, a thorough preconditioner pays.
constexpr int manyIterations = 11;
/// A step in which the gas crosses so many cells is hardly damped, so its size is that of the error before it.
constexpr double cellsCrossedWhenUndamped = 3000;

/// So many steps with the model held follow each other.
constexpr int laggedRun = 10;
/// Each step keeps this share of the count of cut or repeated steps. One such step is no trouble, but three in a row
/// are.
constexpr double fadingOfTrouble = 0.8, mostTrouble = 2;

/// A shock cannot cross a cell without raising the residual for a step. It may rise by this factor, or to this share of
/// its largest value.
constexpr double allowedRise = 4, harmlessResidual = 0.01;
/// Each repeat shortens the step fourfold, so the last of these is short enough for any explicit scheme.
constexpr int mostRepeats = 12;
/// A step is not taken if a cell's change was this many times too large, or if less than this share of it would do.
constexpr double mostCut = 4, leastShare = 0.25;

/// Pseudo-transient Newton-Krylov, started from coarser grids. The CFL number rises while whole steps lower the
/// unsteady residual (after Ceze and Fidkowski, Int. J. Numer. Meth. Engng 102, 2015).
class NewtonKrylov : public Stepper {
public:
    NewtonKrylov(Domain& domain, const Method& method, const Field& start, bool roughStart)
        : Stepper(domain, method, start), rough_(roughStart), nearSolution_(method.nearSolution),
          cfl_(nearSolution_ ? nearSolutionFactor * freshCfl() : std::min(method.firstCfl, freshCfl())),
          laggedSteps_(mayLag() && !nearSolution_ ? laggedRun : 0), system_(domain, method_, state_, trial_) {}

    StepReport step(const StepRequest& request) override {
        StepReport givenUp;
        givenUp.made = false;
        const bool keepsMass = domain_.viscous() != nullptr && domain_.flow().closed() && !domain_.flow().addsGas();
        nearSolution_ = nearSolution_ && !keepsMass;
        const double before = keepsMass ? mass() : 0;
        if (nearSolution_) {
            if (StepReport report = newtonStep(request); report.made || request.cancelled()) {
                nearSolution_ = !report.made || report.overallResidual > betterThanCoarseGrids;
                return report;
            }
            nearSolution_ = false;
            rough_ = true;
            laggedSteps_ = mayLag() ? laggedRun : 0;
            cfl_ = std::min(method_.firstCfl, freshCfl());
        }
        if (rough_ && !improveStart(request)) {
            return givenUp;
        }
        StepReport report = laggedSteps_ > 0 ? laggedStep(request) : newtonStep(request);
        if (mayLag() && trouble_ > mostTrouble && !stagnation_.wantsDescent()) {
            laggedSteps_ = laggedRun;
            trouble_ = 0;
            cfl_ = std::max(cfl_, freshCfl() / 3);
        }
        if (keepsMass) {
            // Steps that differ from cell to cell lose mass, and no opening makes it up.
            domain_.forEachCell([&, ratio = before / mass()](int, int slot) { state_[Pressure][slot] *= ratio; });
            settle();
        }
        return report;
    }

    void remember(SolverMemory& memory) const override {
        listState(*this, Remembering{memory});
        stagnation_.remember(memory);
    }

    void recall(const SolverMemory& memory) override {
        listState(*this, Recalling{memory});
        if (!mayLag()) {
            laggedSteps_ = 0;
        }
        stagnation_.recall(memory);
    }

private:
    static void listState(auto& self, const auto& visit) {
        visit("newton_krylov.rough", self.rough_);
        visit("newton_krylov.cfl", self.cfl_);
        visit("newton_krylov.largest_norm", self.largestNorm_);
        visit("newton_krylov.lagged_steps", self.laggedSteps_);
        visit("newton_krylov.trouble", self.trouble_);
        visit("newton_krylov.thorough", self.thorough_);
    }

    /// A sonic inlet is not.
    bool supersonicInflow() const { return method_.scales.state.machSquared() > 1.01; }
    bool mayLag() const { return domain_.flow().turbulence.positive(); }
    double freshCfl() const { return cellsCrossedWhenFresh / method_.scales.mach; }

    double mass() const {
        return domain_.sumOverCells(
            [&](int, int slot) { return domain_.stateAt(state_, slot).density() * domain_.volumeAt(slot); });
    }

    /// Turns the steps between the cells of a coarser grid into slopes, which a boundary layer needs.
    void smoothSteps() {
        domain_.fill(state_);
        for (const Tile& tile : domain_.tiles()) {
            for (int variable = 0; variable < domain_.variables(); ++variable) {
                const bool bounded = variable != VelocityX && variable != VelocityY;
                for (int index = 0; index < tile.rows * tile.columns; ++index) {
                    const int slot = tile.origin + index / tile.columns * tile.stride + index % tile.columns;
                    const double own = state_[variable][slot];
                    const double* at = state_[variable] + slot;
                    const double mean = (at[-1] + at[1] + at[-tile.stride] + at[tile.stride]) / 4;
                    trial_[variable][slot] = domain_.context().equations.fractions().holds(variable) ? own
                                             : bounded && own > 0 ? std::clamp(mean, own / 2, 2 * own)
                                                                  : mean;
                }
            }
        }
        std::swap(state_, trial_);
        if (domain_.flow().turbulence.traits.transported == Transported::KOmega) {
            const ViscousTerms& viscous = *domain_.viscous();
            domain_.forEachCell([&](int cell, int slot) {
                double& omega = state_[domain_.context().equations.turbulence().last()][slot];
                const double viscosity =
                    domain_.context().viscous->derived[ViscosityPlane][slot] / domain_.stateAt(state_, slot).density();
                omega = std::max(omega, sublayerOmega(viscous.wallRule().beta, viscosity, viscous.wallDistance(cell)));
            });
        }
    }

    /// Solves the case roughly on the next coarser grid, or at first order if this is the coarsest.
    bool improveStart(const StepRequest& request) {
        constexpr int mostSteps = 150;
        constexpr double roughly = 1e-3;
        const CoarseStart coarse(domain_);
        const bool usable = coarse.usable();
        // The losses of first order could choke a duct that really stays supersonic.
        if (!usable && supersonicInflow() && domain_.viscous() == nullptr) {
            rough_ = false;
            return true;
        }
        Method method = usable || supersonicInflow() ? method_ : method_.firstOrder();
        method.nearSolution = false;
        // Two equations need a turbulent layer to start from, which one equation grows by itself.
        Flow flow = domain_.flow();
        const bool simplerModel = !usable && flow.turbulence.positive();
        if (simplerModel) {
            flow.turbulence = Turbulence(Model::SpalartAllmaras);
        }
        const std::unique_ptr<Domain> domain = coarse.newDomain(flow, method);
        NewtonKrylov helper(*domain, method, withTurbulence(*domain, coarse.restricted(state_, *domain)), usable);
        for (int count = 0; count < mostSteps; ++count) {
            const StepReport report = helper.step(request);
            if (request.cancelled()) {
                return false;
            }
            // Steps that end up shorter than a first one have strayed far from any solution.
            if (report.fault || (count + 1 == mostSteps && helper.cfl_ < std::min(method_.firstCfl, freshCfl()))) {
                rough_ = false; // A grid that is too coarse for the flow has nothing to offer.
                return true;
            }
            if (report.overallResidual <= roughly) {
                break;
            }
        }
        Field better = domain->fieldOf(helper.state());
        if (simplerModel) {
            better = withTurbulence(domain_, better, eddiesIn(domain->viscous()->layers(), better, flow.mixture));
        }
        coarse.prolong(better, *domain, state_);
        if (usable && domain_.viscous() != nullptr) {
            smoothSteps();
        }
        settle();
        cfl_ = std::min(helper.cfl_, freshCfl());
        rough_ = false;
        return true;
    }

    /// Far from the solution, two equations lead Newton's method astray. Steps with the eddy viscosity and the sources
    /// held are slow but sure, so a run of them opens each grid and follows any trouble.
    StepReport laggedStep(const StepRequest& request) {
        domain_.viscous()->holdModel();
        settle();
        cfl_ = std::min(cfl_, cellsCrossedWhenLagged / method_.scales.mach);
        StepReport report = newtonStep(request);
        domain_.viscous()->releaseModel();
        settle();
        --laggedSteps_;
        trouble_ = 0;
        // What is left after the step belongs to the held equations, and would flatter the real ones.
        report.overallResidual = overall(normBefore_);
        return report;
    }

    double overall(double norm) const { return norm > 100 * system_.roundOffNorm() ? norm / largestNorm_ : 0; }

    StepReport newtonStep(const StepRequest& request) {
        const int mostRetries = nearSolution_ ? 0 : mostRepeats;
        const double largestCut = nearSolution_ ? 1 : mostCut;
        const NewtonSystem::Evaluation before = system_.begin();
        const bool leap = stagnation_.wantsLeap(before.norm);
        const double acceptable =
            nearSolution_ || (stagnation_.wantsDescent() && !leap)
                ? std::max(before.norm, system_.roundOffNorm())
                : std::max({allowedRise * before.norm, harmlessResidual * largestNorm_, system_.roundOffNorm()});
        StepReport report;
        normBefore_ = before.norm;
        report.residuals = before.density;
        report.cfl = std::min(cfl_, method_.cflAt(request.iteration));
        if (before.norm == 0) {
            return report;
        }
        for (; report.retries <= mostRetries && !request.cancelled(); ++report.retries, report.cfl /= 4) {
            const auto [reduction, iterations] =
                system_.solve([&](int slot) { return rateAt(slot) / report.cfl; }, thorough_);
            thorough_ = thorough_ || iterations > manyIterations;
            for (double share = 1; share >= (nearSolution_ ? 1 : leastShare); share /= 2) {
                NewtonSystem::Evaluation after = system_.tryChange(share);
                // Whole steps can hop to and fro over a kink of a turbulence model for ever.
                bool halved = false;
                if (share == 1 && !leap && domain_.flow().turbulence.turbulent() && after.unsteadyNorm > before.norm) {
                    halved = system_.tryChange(0.5).unsteadyNorm < before.norm;
                    after = system_.tryChange(halved ? 0.5 : 1);
                }

                if (reduction < 1 && after.cut <= largestCut && after.unsteadyNorm <= acceptable) {
                    cfl_ = report.cfl *
                           (halved ? 1 : cflGrowth(share, after.cut, reduction, after.unsteadyNorm / before.norm));
                    if (leap && share == 1) {
                        cfl_ *= 3;
                    }
                    if (domain_.viscous() == nullptr || !domain_.viscous()->modelHeld()) {
                        stagnation_.observe(before.norm, halved);
                    }
                    trouble_ = fadingOfTrouble * trouble_ + report.retries +
                               (share < 1 || after.unsteadyNorm > before.norm ? 1 : 0);
                    largestNorm_ = std::max({largestNorm_, before.norm, after.norm});
                    report.residuals = after.density;
                    report.overallResidual = overall(after.norm);
                    if (report.cfl * method_.scales.mach >= cellsCrossedWhenUndamped && reduction < laggingSolve) {
                        report.errorOfFields = system_.largestChange() / (halved ? 0.5 : share);
                    }
                    std::swap(state_, trial_);
                    settleAsEvaluated();
                    return report;
                }
            }
            settle();
        }
        report.made = false;
        report.fault = request.cancelled() ? std::nullopt : std::optional(system_.fault());
        return report;
    }

    bool rough_, nearSolution_, thorough_ = false;
    double cfl_;
    double largestNorm_ = 0;
    double normBefore_ = 0;
    StagnationMonitor stagnation_;
    int laggedSteps_;    ///< how many are still to come
    double trouble_ = 0; ///< a fading count of the steps that were cut or repeated
    NewtonSystem system_;
};

} // namespace

std::unique_ptr<Stepper> makeNewtonKrylov(Domain& domain, const Method& method, const Field& start, bool roughStart) {
    return std::make_unique<NewtonKrylov>(domain, method, start, roughStart);
}

} // namespace floret
