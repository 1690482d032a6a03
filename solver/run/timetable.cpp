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

Number frameIntervalOf(const Flow& flow, const Mesh& mesh) {
    const Case& settings = flow.settings;
    // The files of OpenHyperFLOW2D would grow with each frame.
    if (settings.output.frameInterval || !settings.stop.time || settings.hyperflow != HyperflowOutput()) {
        return settings.output.frameInterval;
    }
    // A little more than a frame holds for each cell, node and face on a boundary.
    constexpr double viscousLayers = 6, numbersOfFace = 12, numbersOfBlock = 64;
    double numbers = mesh.cellCount() * (flow.variableCount() + (flow.turbulence.viscous() ? viscousLayers : 0));
    for (const Block& block : mesh.blocks) {
        numbers += 2.0 * static_cast<double>(block.nodes.size()) + numbersOfBlock +
                   2.0 * (block.cells[0] + block.cells[1]) * (flow.variableCount() + numbersOfFace);
    }
    const double fitting =
        std::floor(1e6 * settings.output.diskBudget.value_or(defaults::diskBudget) / (numbers * sizeof(double)));
    // The start is a frame too.
    const double intervals = std::min<double>(defaults::frames, fitting - 1);
    return intervals >= 1 ? Number(*settings.stop.time / intervals) : Number();
}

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
