#include "solver/time/stability.h"

#include "solver/space/vortices.h"
#include "solver/time/coarse_start.h"
#include "solver/time/implicit_steps.h"

namespace floret {
namespace {

/// The largest change of velocity over the speed at the vortices: in the test, which it leaves linear, and at the start
/// of an unsteady run.
constexpr double smallPush = 1e-3, largePush = 0.1;

/// About what the test's tolerance gives to a period of whatever is left of the disturbance. Steps so long take some
/// 14 % off an oscillation in each period, so one that keeps this much would really last.
constexpr int stepsInPeriod = 16;
constexpr double testTolerance = 0.035, keptIfNeutral = 0.86;

double nearnessTo(const Vortex& vortex, Point place) {
    const Point arm = place - vortex.centre;
    return std::exp(-dot(arm, arm) / square(2 * vortex.radius));
}

/// Adds an eddy beside each vortex. Eddies move no gas together, and so make little sound. Each lies to another side,
/// which breaks any symmetry.
Field pushed(Field field, const std::vector<Point>& centres, const std::vector<Vortex>& vortices, double share) {
    constexpr double goldenAngle = 2.4;
    for (double angle = 1; Vortex eddy : vortices) {
        eddy.centre = eddy.centre + 0.5 * eddy.radius * Point{std::cos(angle), std::sin(angle)};
        angle += goldenAngle;
        for (int cell = 0; cell < field.size(); ++cell) {
            const Point arm = centres[cell] - eddy.centre;
            // Walls hold the gas next to them.
            const double moving =
                std::min(1.0, 10 * std::hypot(field[cell][VelocityX], field[cell][VelocityY]) / eddy.speed);
            const double turning = moving * share * eddy.speed / eddy.radius * nearnessTo(eddy, centres[cell]);
            field[cell][VelocityX] -= turning * arm.y;
            field[cell][VelocityY] += turning * arm.x;
        }
    }
    return field;
}

/// A small disturbance of a flow on one grid, followed in time.
class Disturbance {
public:
    Disturbance(Domain& domain, const Field& steady, Method method, const std::vector<Vortex>& vortices)
        : domain_(domain), steady_(steady), weights_(steady.size()),
          steps_(domain, roughly(std::move(method), vortices), steady) {
        const std::vector<Point> centres = domain.centres();
        for (const Vortex& vortex : vortices) {
            domain.forEachCell([&](int cell, int slot) {
                const double depth = domain.mesh().axisymmetric ? centres[cell].y : 1;
                weights_[cell] += domain.volumeAt(slot) / depth * nearnessTo(vortex, centres[cell]) /
                                  square(vortex.radius * vortex.speed);
            });
        }
        std::ranges::for_each(vortices,
                              [&](const Vortex& vortex) { slowest_ = std::max(slowest_, vortex.crossingTime()); });
        steps_.disturb(pushed(steady, centres, vortices, smallPush));
    }

    /// By how much it grows in a period, once that has become clear. Up to `harmless` counts as clear decay.
    double growth(double harmless, const std::function<bool()>& cancelled) {
        constexpr int mostPeriods = 8;
        constexpr double crossingsInPeriod = 10;
        // Shear makes any disturbance grow for a while, as it is swept past. It is gone below this share of its peak.
        constexpr double gone = 0.05;
        constexpr double beyondDoubt = 50;
        const double first = size();
        double peak = first;
        double before = first;
        double factor = 1;
        int decays = 0;
        int rises = 0;
        for (int period = 0; period < mostPeriods && decays < 2 && rises < 4; ++period) {
            double squares = 0;
            double time = 0;
            int count = 0;
            // The quick swings of a small vortex say nothing yet of a large one.
            for (; count < stepsInPeriod || (time < crossingsInPeriod * slowest_ && count < 4 * stepsInPeriod);
                 ++count) {
                const StepReport report = steps_.step({0, 0, HUGE_VAL, cancelled});
                time += report.duration;
                const double now = size();
                peak = std::max(peak, now);
                squares += square(now);
                if (!report.made || now < gone * peak) {
                    return 0;
                }
                if (now > beyondDoubt * first) {
                    return beyondDoubt;
                }
            }
            const double rootMeanSquare = std::sqrt(squares / count);
            factor = rootMeanSquare / before / keptIfNeutral;
            before = rootMeanSquare;
            decays = factor < harmless && period > 0 ? decays + 1 : 0;
            rises = factor > 1 ? rises + 1 : 0;
        }
        return factor;
    }

    /// The steady flow, with the velocities of the disturbance at a size that soon shows.
    Field enlarged(double speed) const {
        const double largest =
            domain_.largestOverCells([&](int cell, int slot) { return length(changeAt(cell, slot)); });
        Field field = steady_;
        domain_.forEachCell([&](int cell, int slot) {
            for (const int variable : flowPlaces()) {
                field[cell][variable] +=
                    largePush * speed / largest * (steps_.state()[variable][slot] - steady_[cell][variable]);
            }
        });
        return field;
    }

private:
    static Method roughly(Method method, const std::vector<Vortex>& vortices) {
        method.stepTolerance = testTolerance;
        method.shortestStep = HUGE_VAL;
        for (const Vortex& vortex : vortices) {
            method.shortestStep = std::min(method.shortestStep, 0.8 * vortex.crossingTime());
        }
        return method;
    }

    Point changeAt(int cell, int slot) const {
        return {steps_.state()[VelocityX][slot] - steady_[cell][VelocityX],
                steps_.state()[VelocityY][slot] - steady_[cell][VelocityY]};
    }
    /// Near the vortices.
    double size() const {
        return std::sqrt(domain_.sumOverCells(
            [&](int cell, int slot) { return weights_[cell] * dot(changeAt(cell, slot), changeAt(cell, slot)); }));
    }

    const Domain& domain_;
    Field steady_;
    Values weights_;
    /// Of the vortices' crossing times, s.
    double slowest_ = 0;
    ImplicitSteps steps_;
};

} // namespace

std::optional<Field> growingDisturbanceOf(Domain& domain, const Buffer& state, const Method& method,
                                          const std::function<bool()>& cancelled) {
    // A coarser grid costs far less, but damps a little more. So only a clear decay there settles the matter.
    constexpr double harmlessOnCoarseGrid = 0.75;
    const std::vector<Vortex> vortices = vorticesIn(domain, method.scales.speed);
    if (vortices.empty()) {
        return std::nullopt;
    }
    const double speed = std::ranges::max(vortices, {}, &Vortex::speed).speed;
    constexpr double cellsInRadius = 7;
    const bool finelyResolved = std::ranges::all_of(
        vortices, [](const Vortex& vortex) { return vortex.radius > cellsInRadius * vortex.cellSize; });
    if (const CoarseStart coarse(domain); finelyResolved && coarse.usable()) {
        const std::unique_ptr<Domain> coarser = coarse.newDomain(domain.flow(), method);
        if (Disturbance(*coarser, coarse.averaged(state, *coarser), method, vortices)
                .growth(harmlessOnCoarseGrid, cancelled) < harmlessOnCoarseGrid) {
            return std::nullopt;
        }
    }
    Disturbance disturbance(domain, domain.fieldOf(state), method, vortices);
    if (disturbance.growth(1, cancelled) <= 1) {
        return std::nullopt;
    }
    return disturbance.enlarged(speed);
}

Field withVorticesPushed(const Domain& domain, const Buffer& state, const Method& method) {
    return pushed(domain.fieldOf(state), domain.centres(),
                  domain.viscous() != nullptr ? vorticesIn(domain, method.scales.speed) : std::vector<Vortex>(),
                  largePush);
}

} // namespace floret
