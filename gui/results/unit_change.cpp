#include "gui/results/unit_change.h"

#include "core/analysis/quantities.h"
#include "core/base/measure.h"
#include "core/picture/shown_values.h"

namespace floret::gui {
namespace {

using Names = std::vector<std::string>;

/// A `span`, such as a difference or an amplitude, does not depend on where its unit has its zero.
void convert(double& value, const std::string& standard, bool span, const Names& before, const Names& after) {
    const ShownUnit from = shownUnit(standard, before);
    const ShownUnit to = shownUnit(standard, after);
    if (from.name != to.name) {
        // Fewer than a double holds, so that 0.3 does not come back as 0.30000000000000004.
        constexpr int digits = 12;
        value =
            std::stod(roundedNumber((value * from.factor + (span ? 0 : from.offset - to.offset)) / to.factor, digits));
    }
}

/// Empty if there is no such quantity.
std::string unitOf(const Analysis& analysis, const std::string& name) {
    const std::vector<Quantity> quantities = quantitiesOf(analysis, Reach::Links);
    const Quantity* quantity = named(quantities, name);
    return quantity != nullptr ? quantity->unit : std::string();
}

} // namespace

void convertMeasured(Chart& chart, const Analysis& analysis, const Names& before, const Names& after) {
    const TraceKind kind = chart.trace.kind;
    const Units& units = analysis.snapshot().units;
    const std::string across = kind >= TraceKind::Link                ? "m"
                               : kind == TraceKind::Spectrum          ? units.label("Hz")
                               : analysis.result().snapshot->time > 0 ? units.label("s")
                                                                      : "-";
    const auto& probes = analysis.result().probeCells;
    const bool ofQuantity =
        kind >= TraceKind::Link || (kind != TraceKind::Convergence &&
                                    (chart.trace.of.empty() ? !probes.empty() : probes.contains(chart.trace.of)));
    const std::string up = ofQuantity ? unitOf(analysis, chart.quantity.empty() ? "pressure" : chart.quantity) : "";
    for (const auto& [range, unit] : {std::pair(&chart.xRange, &across), std::pair(&chart.yRange, &up)}) {
        for (double* end : *range ? std::vector{&(*range)->x, &(*range)->y} : std::vector<double*>()) {
            convert(*end, *unit, kind == TraceKind::Spectrum, before, after);
        }
    }
    for (Point& point : chart.measured) {
        convert(point.x, across, false, before, after);
        convert(point.y, up, kind == TraceKind::Spectrum, before, after);
    }
}

void followUnits(Project& project, const Analysis& analysis, const Names& before) {
    View& view = project.view;
    const bool span = view.difference && !view.compare.empty();
    const std::string coloured = unitOf(analysis, fieldOf(view));
    for (Number* end : {&view.low, &view.high}) {
        if (Number& level = *end; level) {
            convert(*level, coloured, span, before, view.units);
        }
    }
    const std::string traced = view.isolineField.empty() ? coloured : unitOf(analysis, view.isolineField);
    for (double& level : view.isolineValues) {
        convert(level, traced, span, before, view.units);
    }
    for (Chart& chart : project.charts) {
        convertMeasured(chart, analysis, before, view.units);
    }
}

} // namespace floret::gui
