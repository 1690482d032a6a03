#include "solver/run/timetable.h"

#include "core/result/report.h"

namespace floret {
namespace {

double frameTime(const Case& settings, std::int64_t frame) {
    const double time = static_cast<double>(frame) * settings.output.frameInterval.value_or(0);
    const double end = settings.stop.time.value_or(0);
    return std::abs(time - end) < 1e-9 * end ? end : time;
}

} // namespace

std::optional<std::int64_t> frameAt(const Case& settings, double time) {
    const Number& interval = settings.output.frameInterval;
    const std::int64_t nearest = interval ? std::llround(time / *interval) : 0;
    return interval && frameTime(settings, nearest) == time ? std::optional(nearest) : std::nullopt;
}

double nextStopAfter(double time, const Flow& flow, const Method& method) {
    const Case& settings = flow.settings;
    double stop = settings.stop.every ? HUGE_VAL : settings.stop.time.value_or(HUGE_VAL);
    if (const Number& interval = settings.output.frameInterval) {
        const std::int64_t nearest = std::llround(time / *interval);
        stop = std::min(stop, frameTime(settings, frameTime(settings, nearest) > time ? nearest : nearest + 1));
    }
    // Two moments that differ by round-off are one.
    constexpr double margin = 1e-9;
    const auto stopAt = [&](const Number& moment) {
        if (moment && *moment > time * (1 + margin) && *moment < stop * (1 - margin)) {
            stop = *moment;
        }
    };
    stopAt(settings.output.averageFrom);
    if (!method.splitsSources()) {
        for (const GasSource& source : settings.sources) {
            stopAt(source.start);
            stopAt(source.stop);
        }
    }
    if (const Number& step = method.fixedStep) {
        // Implicit steps divide the way to any other stop evenly, as a sliver would cost them their second order.
        const auto isMultiple = [&](double span) { return std::abs(std::remainder(span, *step)) < 1e-6 * *step; };
        if (method.marching != Marching::NewtonInTime ||
            (isMultiple(stop) && isMultiple(settings.output.frameInterval.value_or(0)))) {
            stopAt(*step * (std::floor(time / *step + 1e-3) + 1));
        }
        return stop;
    }
    // Halving what is left keeps a sliver of a step from following.
    const double longest = flow.longestStep(time);
    return stop - time > longest ? time + std::min(longest, (stop - time) / 2) : stop;
}

Text expectedStepsLine(const Flow& flow, const Mesh& mesh) {
    const Method method = methodOf(flow, mesh);
    const double steps = std::max(1.0, expectedStepsOf(flow, method));
    const std::string count = plainNumber(std::round(withDigits(steps, 2)), 15);
    const std::string length = measureOf(flow.settings.stop.time.value_or(0) / steps, "s", flow.units, 2);
    return isExplicit(method.marching) ? Text("about %1 explicit steps of %2 (%3)", count, length, method.name())
                                       : Text("about %1 implicit steps of %2 (%3)", count, length, method.name());
}

} // namespace floret
