#include "solver/run/convergence_monitor.h"

namespace floret {
namespace {

constexpr double defaultResidual = 1e-8;

} // namespace

ConvergenceMonitor::ConvergenceMonitor(const PreparedCase& prepared, const Method& method, const Recorder& recorder)
    : flow_(prepared.flow), recorder_(recorder), target_(flow_.settings.stop.residual),
      settlingAsked_(std::ranges::any_of(flow_.settings.monitors,
                                         [](const Monitor& monitor) { return monitor.steadyWithin.has_value(); })),
      timeAccurate_(!method.individualSteps && method.marching != Marching::NewtonKrylov) {
    if (!target_ && !flow_.transient() && !flow_.settings.stop.iterations && !flow_.settings.stop.change &&
        !settlingAsked_) {
        target_ = defaultResidual;
        // A vibration is a small difference from the steady flow, and needs all its digits.
        byDefault_ = !prepared.row;
    }
    prepared.mesh->forEachSideFace([&](SideFace face) {
        if (const LinkKind kind = prepared.mesh->borderOf(face).kind; kind == LinkKind::Wall) {
            forceScale_ +=
                0.5 * method.scales.state.density() * square(method.scales.speed) * prepared.mesh->shapeOf(face).area;
        } else if (kind != LinkKind::Free && kind != LinkKind::Symmetry) {
            massFlowScale_ +=
                0.5 * method.scales.state.density() * method.scales.speed * prepared.mesh->shapeOf(face).area;
        }
    });
    // The steps in which the gas, or sound if that is slower, crosses the grid.
    double cellsAcross = 0;
    for (const Block& block : prepared.mesh->blocks) {
        cellsAcross += std::max(block.cells[0], block.cells[1]);
    }
    if (const Lattice& lattice = prepared.mesh->lattice; !lattice.empty()) {
        cellsAcross = lattice.cells(0) + lattice.cells(1);
    }
    const double crossing =
        2 * cellsAcross / method.scales.mach / method.cflAt(std::numeric_limits<std::int64_t>::max());
    const bool newton = method.marching == Marching::NewtonKrylov;
    patience_ = (newton ? 300 : 1000) + (method.individualSteps ? 20 : 60) * crossing;
    settlingSteps_ = std::ceil((newton ? 3 : 10) + crossing);
}

void ConvergenceMonitor::observe(const StepReport& report, double roundOff) {
    constexpr double clearFall = 0.7;
    const double rms = latest(RmsColumn);
    // The start itself may be nearly steady by chance, and a rise is no failure while it sets new records.
    const double worst = std::max(rms, report.residuals.companions);
    if (worst < clearFall * best_ || worst > std::max(largest_, largestOfCompanions_) || judgedSteps_ < 3) {
        best_ = worst;
        bestIteration_ = latest(IterationColumn);
    }
    largest_ = std::max(largest_, rms);
    largestOfCompanions_ = std::max(largestOfCompanions_, report.residuals.companions);
    overallResidual_ =
        std::max(report.overallResidual,
                 report.residuals.companions > 2 * roundOff ? report.residuals.companions / largestOfCompanions_ : 0);
    stepsAtRoundOff_ = rms <= roundOff ? stepsAtRoundOff_ + 1 : 0;
    change_ = report.change;
    errorOfFields_ = report.errorOfFields.value_or(HUGE_VAL);
    ++judgedSteps_;
}

double ConvergenceMonitor::residualOrders() const {
    return largest_ > 0 ? -std::log10(std::max(latest(RmsColumn) / largest_, std::numeric_limits<double>::epsilon()))
                        : 0;
}

bool ConvergenceMonitor::residualReached() const {
    if (!target_ || judgedSteps_ < 2) {
        return false;
    }
    // The density can be steady while the composition or the temperature still moves, so the other equations and
    // the balances must have followed at least half of the way.
    const double allowed = std::sqrt(*target_);
    const bool balanced =
        std::abs(latest(MassImbalanceColumn)) <= allowed && std::abs(latest(EnergyImbalanceColumn)) <= allowed;
    return overallResidual_ <= allowed &&
           (stepsAtRoundOff_ > 3 ||
            (latest(RmsColumn) < *target_ * largest_ && (balanced || latest(RmsColumn) < 1e-3 * *target_ * largest_)));
}

bool ConvergenceMonitor::allSettled() const {
    constexpr double ofFields = 2e-4, ofForces = 1e-6, ofBalances = 1e-6;
    const auto stands = [&](std::size_t column) {
        return swingOf(recorder_.residuals(), column, 2).range <= ofForces * forceScale_;
    };
    return byDefault_ && judgedSteps_ >= 2 && errorOfFields_ <= ofFields && stands(WallForceXColumn) &&
           stands(WallForceYColumn) && std::abs(latest(MassImbalanceColumn)) <= ofBalances &&
           std::abs(latest(EnergyImbalanceColumn)) <= ofBalances;
}

bool ConvergenceMonitor::endsABlock() const {
    return std::llround(latest(IterationColumn)) % flow_.settings.stop.every.value_or(1) == 0;
}

double ConvergenceMonitor::shareOfTime() const {
    const Stop& stop = flow_.settings.stop;
    const double share = stop.time ? latest(TimeColumn) / *stop.time : 0;
    if (!stop.every || share == 0) {
        return share;
    }
    const double steps = latest(IterationColumn);
    const auto block = static_cast<double>(*stop.every);
    return steps / (block * std::ceil(steps / std::min(share, 1.0) / block));
}

ConvergenceMonitor::Swing ConvergenceMonitor::swingOf(const History& history, std::size_t column, std::size_t rows) {
    const std::size_t first = history.rows() - std::min(rows, history.rows());
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (std::size_t row = first; row < history.rows(); ++row) {
        low = std::min(low, history.at(row, column));
        high = std::max(high, history.at(row, column));
    }
    Swing swing{high - low, std::max(std::abs(low), std::abs(high)), 0};
    for (std::size_t row = first + 1; row < history.rows(); ++row) {
        const double middle = (low + high) / 2;
        if ((history.at(row, column) > middle) != (history.at(row - 1, column) > middle)) {
            ++swing.crossings;
        }
    }
    return swing;
}

bool ConvergenceMonitor::monitorsSettled() const {
    if (!settlingAsked_ || judgedSteps_ <= settlingSteps_) {
        return false;
    }
    for (std::size_t index = 0; index < flow_.settings.monitors.size(); ++index) {
        if (const Number& within = flow_.settings.monitors[index].steadyWithin) {
            const Swing swing = swingOf(recorder_.monitors(), Recorder::firstMonitorColumn + index,
                                        static_cast<std::size_t>(settlingSteps_));
            if (swing.range > *within * swing.size) {
                return false;
            }
        }
    }
    // A value also stands still before any wave has reached it, or while steps are tiny.
    return residualOrders() >= 2 || stepsAtRoundOff_ > 3;
}

std::optional<Verdict> ConvergenceMonitor::monitorThreshold() const {
    const History& history = recorder_.monitors();
    for (std::size_t index = 0; index < flow_.settings.monitors.size() && judgedSteps_ > 1; ++index) {
        const Monitor& monitor = flow_.settings.monitors[index];
        const std::size_t column = Recorder::firstMonitorColumn + index;
        const double value = history.at(history.rows() - 1, column) / flow_.units.scaleOf(history.columns[column].unit);
        if (value > monitor.stopAbove.value_or(HUGE_VAL) || value < monitor.stopBelow.value_or(-HUGE_VAL)) {
            return Verdict{Status::Finished, Problem{placeOf("monitor", monitor),
                                                     {"It reached %1, which ended the run.", value},
                                                     {"To go on, change its stop rule and resume."},
                                                     Severity::Warning}};
        }
    }
    return std::nullopt;
}

Verdict ConvergenceMonitor::finished() const {
    constexpr double ordersOfConvergence = 5;
    if (flow_.transient() || residualOrders() >= ordersOfConvergence || stepsAtRoundOff_ > 0) {
        return {Status::Finished, {}};
    }
    return {Status::Finished,
            Problem{placeOf("case", flow_.settings, "stop"),
                    {"The steps are done, but the flow has not converged: the residual fell by only %1 orders.",
                     roundedNumber(residualOrders() + 0.0, 2)},
                    {"Raise 'iterations' or remove it, and resume."},
                    Severity::Warning}};
}

double ConvergenceMonitor::largestSwing(std::size_t rows, int leastCrossings) const {
    double largest = 0;
    const auto consider = [&](const History& history, std::size_t column, double size) {
        const Swing swing = swingOf(history, column, rows);
        if (swing.crossings >= leastCrossings && swing.size > 0) {
            largest = std::max(largest, swing.range / size);
        }
    };
    const History& residuals = recorder_.residuals();
    consider(residuals, MassImbalanceColumn, 1);
    consider(residuals, EnergyImbalanceColumn, 1);
    consider(residuals, WallForceXColumn, forceScale_);
    consider(residuals, WallForceYColumn, forceScale_);
    for (std::size_t column = Recorder::firstMonitorColumn; const Monitor& monitor : flow_.settings.monitors) {
        consider(recorder_.monitors(), column++,
                 monitor.quantity == Monitored::MassFlow ? massFlowScale_ : forceScale_);
    }
    return largest;
}

Verdict ConvergenceMonitor::notConverged(bool outOfSteps) const {
    constexpr double noticeableSwing = 1e-4;
    constexpr int crossingsOfOscillation = 4;
    const Place place = placeOf("case", flow_.settings, "stop");
    const std::string orders = roundedNumber(residualOrders(), 2);
    const Text ownNumerics = flow_.settings.numerics == Numerics()
                                 ? Text()
                                 : Text(" The numerics may be to blame: try a lower cfl, or the defaults.");
    const double stillSteps = latest(IterationColumn) - bestIteration_;
    if (outOfSteps && (flow_.transient() || stillSteps < patience_ / 3)) {
        return {Status::Stalled,
                Problem{place,
                        {"The run reached its limit when the residual had fallen by %1 orders.", orders},
                        {"Raise 'iterations' or 'time', and resume."},
                        Severity::Warning}};
    }
    const auto rows = static_cast<std::size_t>(std::min(stillSteps, patience_) / 2);
    if (const double swing = largestSwing(rows, crossingsOfOscillation); swing > noticeableSwing) {
        return {
            Status::Oscillating,
            Problem{place,
                    {"The flow does not settle: mass flows or forces keep swinging by %1 % of their usual size.",
                     roundedNumber(100 * swing, 3)},
                    timeAccurate_
                        ? Text("It is probably unsteady. Give the case an end time ('time' in [case.stop]) to run it "
                               "as a transient case.%1",
                               ownNumerics)
                        : Text("These steps do not follow real time, so the cause may be the flow or the grid. To "
                               "find out, give the case an end time ('time' in [case.stop]), or try a finer grid.%1",
                               ownNumerics),
                    Severity::Warning}};
    }
    const double imbalance = std::max(std::abs(latest(MassImbalanceColumn)), std::abs(latest(EnergyImbalanceColumn)));
    Text cure("Do not rely on this result. Try a finer or smoother grid, or give the case an end time ('time' in "
              "[case.stop]).%1",
              ownNumerics);
    if (imbalance > 1e-2) {
        cure = {"The boundaries may allow no steady state: check that the gas and the heat that enter can leave."};
    } else if (imbalance < noticeableSwing && largestSwing(rows, 0) < noticeableSwing && residualOrders() > 2) {
        cure = {"The balances close and the forces stand still, so it may be good enough. To accept it, ask for a "
                "larger 'residual'.%1",
                ownNumerics};
    }
    return {Status::Stalled, Problem{place,
                                     {"The residual stopped falling after %1 orders, with a mass imbalance of %2.",
                                      orders, roundedNumber(latest(MassImbalanceColumn), 2)},
                                     cure,
                                     Severity::Warning}};
}

bool ConvergenceMonitor::outOfPatience() const {
    const double stillSteps = latest(IterationColumn) - bestIteration_;
    if (stillSteps <= patience_) {
        return false;
    }
    // While a shock travels up a duct the residual stays level, and the duct fills at a steady rate.
    constexpr double patienceWhileFilling = 3;
    const Swing imbalance =
        swingOf(recorder_.residuals(), MassImbalanceColumn, static_cast<std::size_t>(patience_ / 2));
    const bool filling = imbalance.size > 1e-2 && imbalance.range < imbalance.size / 2;
    return !filling || stillSteps > patienceWhileFilling * patience_;
}

std::optional<Verdict> ConvergenceMonitor::verdict(bool provisional) const {
    const Stop& stop = flow_.settings.stop;
    if (!provisional && (residualReached() || allSettled() || monitorsSettled())) {
        return Verdict{Status::Converged, {}};
    }
    if (std::optional<Verdict> crossed = monitorThreshold()) {
        return crossed;
    }
    if (!provisional && change_ && change_ <= stop.change) {
        return Verdict{Status::Finished, {}};
    }
    const bool convergenceAsked = target_ || settlingAsked_ || stop.change;
    if ((stop.time && latest(TimeColumn) >= *stop.time && endsABlock()) ||
        (stop.iterations && latest(IterationColumn) >= static_cast<double>(*stop.iterations))) {
        return convergenceAsked ? notConverged(true) : finished();
    }
    if (!provisional && convergenceAsked && !flow_.transient() && outOfPatience() && endsABlock()) {
        return notConverged(false);
    }
    return std::nullopt;
}

double ConvergenceMonitor::progress() const {
    const Stop& stop = flow_.settings.stop;
    return std::clamp(
        std::max({shareOfTime(),
                  stop.iterations ? latest(IterationColumn) / std::max(1.0, static_cast<double>(*stop.iterations)) : 0,
                  target_ && *target_ < 1 ? -residualOrders() / std::log10(*target_) : 0}),
        0.0, 1.0);
}

void ConvergenceMonitor::restart() {
    bestIteration_ = latest(IterationColumn);
    judgedSteps_ = 0;
}

void ConvergenceMonitor::remember(SolverMemory& memory) const {
    listScales(*this, Remembering{memory});
    listProgress(*this, Remembering{memory});
}

void ConvergenceMonitor::recall(const SolverMemory& memory, bool unchanged) {
    listScales(*this, Recalling{memory});
    restart();
    if (unchanged) {
        listProgress(*this, Recalling{memory});
    }
}

} // namespace floret
