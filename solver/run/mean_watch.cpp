#include "solver/run/mean_watch.h"

namespace floret {
namespace {

/// A periodic flow settles within the short spans. The later ones grow, for a flow that never repeats itself.
constexpr int shortSpans = 6, mostSpans = 12;
/// A signal that does not swing ends a span after so many steps for each period.
constexpr int mostStepsInPeriod = 150;

} // namespace

MeanWatch::MeanWatch(const Mesh& mesh, int linkCount, const FlowScales& scales) : usual_(linkCount + 1) {
    const double massFlux = scales.state.density() * scales.speed;
    mesh.forEachSideFace([&](SideFace face) {
        const Border& border = mesh.borderOf(face);
        if (border.link >= 0 || border.kind == LinkKind::Wall) {
            LinkTotals& usual = usual_[border.link >= 0 ? border.link : linkCount];
            usual.massFlow += massFlux * mesh.shapeOf(face).area;
            usual.force.x += 0.5 * massFlux * scales.speed * mesh.shapeOf(face).area;
        }
    });
}

Values MeanWatch::signalsOf(const std::vector<LinkTotals>& totals) const {
    Values signals;
    for (std::size_t link = 0; link < usual_.size(); ++link) {
        if (const LinkTotals& usual = usual_[link]; usual.massFlow > 0) {
            signals.insert(signals.end(), {totals[link].massFlow / usual.massFlow, totals[link].force.x / usual.force.x,
                                           totals[link].force.y / usual.force.x});
        }
    }
    return signals;
}

int MeanWatch::periodsInSpan() const {
    return static_cast<int>(3 * std::pow(1.5, std::max(0, spans_ + 1 - shortSpans)));
}

void MeanWatch::observe(const Snapshot& snapshot) {
    means_.add(snapshot);
    ++stepsInSpan_;
    std::vector<LinkTotals> totals;
    std::ranges::transform(snapshot.links, std::back_inserter(totals), &LinkResult::totals);
    totals.push_back(snapshot.otherWalls.totals);
    if (spans_ > 0) {
        countCrossing(snapshot.time, signalsOf(totals)[leading_] - earlierMeans_[leading_]);
    }
    // Steps grow without end only in a flow that has come to a stand.
    constexpr double endless = 1e3;
    if (spans_ > 0 && snapshot.time > endless * means_.from()) {
        finding_ = Finding::Steady;
        return;
    }
    // The first span only finds a signal to follow.
    const int mostSteps = spans_ == 0 ? mostStepsInPeriod : mostStepsInPeriod * periodsInSpan();
    if (crossings_ >= periodsInSpan() || stepsInSpan_ >= mostSteps) {
        endSpan();
        if (finding_ == Finding::NotYet) {
            means_ = {};
            means_.add(snapshot);
        }
    }
}

void MeanWatch::countCrossing(double time, double value) {
    if (below_ && value >= 0) {
        below_ = false;
        lastCrossing_ = std::lerp(lastTime_, time, lastValue_ / (lastValue_ - value));
        if (++crossings_ == 1) {
            firstCrossing_ = lastCrossing_;
        }
        if (crossings_ > 1) {
            means_.frequency = (crossings_ - 1) / (lastCrossing_ - firstCrossing_);
        }
    }
    // A ripple on the way through the mean is no period.
    below_ = below_ || value < -0.5 * earlierRms_[leading_];
    lastTime_ = time;
    lastValue_ = value;
}

void MeanWatch::endSpan() {
    const std::vector<LinkSwing> swings = means_.swings();
    const auto signalsBy = [&](LinkTotals LinkSwing::*part) {
        std::vector<LinkTotals> totals;
        std::ranges::transform(swings, std::back_inserter(totals), part);
        return signalsOf(totals);
    };
    const Values means = signalsBy(&LinkSwing::mean);
    const Values rms = signalsBy(&LinkSwing::rms);
    const auto widest = static_cast<int>(std::ranges::max_element(rms) - rms.begin());

    // For a cylinder these are 0.25 % of the drag, and 3 % of the swing of the lift. In a flow that does not repeat
    // itself, closer means would take far longer.
    const double patience = std::max(1, spans_ + 1 - shortSpans);
    const double ofMeans = patience * 1e-3;
    const double ofRms = patience * 0.03 * rms[widest];
    constexpr double still = 3e-5;
    bool alike = spans_ > 1;
    for (std::size_t signal = 0; alike && signal < means.size(); ++signal) {
        alike = std::abs(means[signal] - earlierMeans_[signal]) <= ofMeans + 0.03 * rms[signal] &&
                std::abs(rms[signal] - earlierRms_[signal]) <= ofRms;
    }
    if (spans_ > 0 && rms[widest] < std::min(still, earlierRms_[leading_])) {
        finding_ = Finding::Steady;
    } else if (alike) {
        finding_ = Finding::Settled;
    } else if (spans_ + 1 == mostSpans) {
        finding_ = Finding::Unsettled;
    }
    ++spans_;
    stepsInSpan_ = crossings_ = 0;
    below_ = false;
    leading_ = rms[leading_] > 0.7 * rms[widest] ? leading_ : widest;
    earlierMeans_ = means;
    earlierRms_ = rms;
}

double MeanWatch::progress() const {
    const double done = spans_ + static_cast<double>(crossings_) / periodsInSpan();
    return std::min(done / shortSpans, done / (done + 1));
}

void MeanWatch::listState(auto& self, const auto& visit) {
    visit("mean_watch.spans", self.spans_);
    visit("mean_watch.steps_in_span", self.stepsInSpan_);
    visit("mean_watch.leading", self.leading_);
    visit("mean_watch.below", self.below_);
    visit("mean_watch.crossings", self.crossings_);
    visit("mean_watch.first_crossing", self.firstCrossing_);
    visit("mean_watch.last_crossing", self.lastCrossing_);
    visit("mean_watch.last_time", self.lastTime_);
    visit("mean_watch.last_value", self.lastValue_);
}

void MeanWatch::remember(SolverMemory& memory) const {
    listState(*this, Remembering{memory});
    Remembering{memory}("mean_watch.settled", finding_ == Finding::Settled);
    memory["mean_watch.means"] = earlierMeans_;
    memory["mean_watch.rms"] = earlierRms_;
    means_.remember(memory);
}

void MeanWatch::recall(const SolverMemory& memory) {
    const std::size_t count = signalsOf(usual_).size();
    const double* means = recalled(memory, "mean_watch.means", count);
    const double* rms = recalled(memory, "mean_watch.rms", count);
    listState(*this, Recalling{memory});
    means_ = TimeMeans(memory);
    if (means != nullptr && rms != nullptr && leading_ >= 0 && leading_ < static_cast<int>(count)) {
        earlierMeans_.assign(means, means + count);
        earlierRms_.assign(rms, rms + count);
    } else {
        spans_ = leading_ = 0;
    }
    // A run that was given up tries its longest span again.
    spans_ = std::clamp(spans_, 0, mostSpans - 1);
    bool settled = false;
    Recalling{memory}("mean_watch.settled", settled);
    finding_ = settled ? Finding::Settled : Finding::NotYet;
}

Verdict averagedVerdict(const Case& settings) {
    return {Status::Averaged,
            Problem{placeOf("case", settings),
                    {"The flow is not steady, so it was followed in time. The report gives its means."},
                    {"Pictures show one moment, unless you choose a field such as mean_u. For the steady state, "
                     "set keep_steady in the numerical parameters ([case.numerics])."},
                    Severity::Note}};
}

Verdict unsettledVerdict(const Case& settings) {
    return {Status::Oscillating,
            Problem{placeOf("case", settings),
                    {"The flow is not steady, and its means have not settled in the time that it was followed."},
                    {"Resume the run, or give the case an end time ('time' in [case.stop]) and a start for its means "
                     "('average_from' in [case.output])."},
                    Severity::Warning}};
}

} // namespace floret
