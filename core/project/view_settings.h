#pragma once

#include "core/project/setting.h"
#include "core/project/view.h"

namespace floret {

void describe(UserFormula& formula, auto& visit) {
    visit(required({"name", "The name of the new quantity."}), formula.name);
    visit(required({"expression", "Of x, y, the quantities and earlier formulas, such as 0.5 * density * speed^2."}),
          formula.expression);
    visit({"unit", "The unit to print with it."}, formula.unit);
}

void describe(Cut& cut, auto& visit) {
    visit(nameSetting, cut.name);
    visit(required({"points",
                    "[[x, y], ...], joined by straight lines. Flow counts from its left to its right.",
                    "m",
                    {-1e9, 1e9}}),
          cut.points);
}

void describe(CurveLook& look, auto& visit) {
    visit({"label", "The curve's name in the legend."}, look.label);
    visit({"line_style", "How the curve is drawn."}, look.style);
    visit({"colour", "Of the curve."}, look.colour);
}

void describe(ChartCurve& curve, auto& visit) {
    visit({"of", "Its link, cut, probe, monitor or area. Default: the chart's."}, curve.of);
    visit({"quantity", "One in another unit gets an axis at the right. Default: the chart's."}, curve.quantity);
    describe(curve.look, visit);
}

void describe(Chart& chart, auto& visit) {
    visit(nameSetting, chart.name);
    visit({"kind", "What to chart."}, chart.trace.kind);
    visit({"of", "The equation, probe, monitor, link, cut or area. For a duct, a cut along its middle."},
          chart.trace.of);
    visit({"index", "The row or column.", "", atLeastOne}, chart.trace.index);
    visit({"weighting", "How averages are weighted."}, chart.trace.weighting);
    visit({"quantity", "Default: pressure."}, chart.quantity);
    visit({"title", "It stands above the chart."}, chart.title);
    visit({"x_label", "Replaces the title of the horizontal axis."}, chart.xLabel);
    visit({"y_label", "Replaces that of the vertical axis."}, chart.yLabel);
    visit({"x_range", "[lowest, highest] of the horizontal axis, in the unit shown."}, chart.xRange);
    visit({"y_range", "[lowest, highest] of the vertical axis, in the unit shown."}, chart.yRange);
    describe(chart.look, visit);
    visit({"against", "The horizontal axis of a chart along a line."}, chart.against);
    visit({"from", "The time or step at which a history or spectrum starts.", "", notNegative}, chart.from);
    visit({"log", "A logarithmic vertical axis."}, chart.logarithmic);
    visit({"log_x", "A logarithmic horizontal axis."}, chart.logarithmicAcross);
    visit({"theory", "A theory to lay over a chart along a line. It takes its inputs from the case."}, chart.theory);
    visit({"inverted", "Values rise downward, as is usual for the pressure coefficient."}, chart.inverted);
    visit({"cases", "Other cases to lay over this one."}, chart.cases);
    visit({"measured", "[[x, y], ...]: points to lay over it, in the units of its axes."}, chart.measured);
    visit({"measured_name", "Their name in the legend."}, chart.measuredName);
    visit({"curve", "Further links, cuts or quantities in the same chart."}, chart.curves);
}

void describe(View& view, auto& visit) {
    visit({"field", "The quantity to colour by. Default: mach."}, view.field);
    visit({"fill", "Colours that are interpolated, or constant in each cell, or none."}, view.fill);
    visit({"colour_map", "auto is blue_red for vorticity and differences, grey for schlieren, or else viridis."},
          view.colourMap);
    visit({"log", "A logarithmic scale."}, view.logarithmic);
    visit({"range", "Whose values the scale covers."}, view.range);
    visit({"low", "Fixes the low end of the scale, in the unit shown."}, view.low);
    visit({"high", "Fixes its high end."}, view.high);
    visit({"units", "The working units of forms, rulers, pictures and charts, such as mm, bar or °C. A file holds SI."},
          view.units);
    visit({"isolines", "Draw isolines."}, view.isolines);
    visit(withDefault(defaults::isolines, {"isoline_count", "How many.", "", {1, 200}}), view.isolineCount);
    visit({"isoline_values", "Instead of a count: their values, in the unit shown."}, view.isolineValues);
    visit({"isoline_field", "Their quantity. Default: the coloured one."}, view.isolineField);
    visit({"isoline_labels", "Their values, written along them."}, view.isolineLabels);
    visit({"vectors", "Draw velocity arrows."}, view.vectors);
    visit(withDefault(1, {"vector_scale", "A factor on their length.", "", {0.01, 1000}}), view.vectorScale);
    visit({"streamlines", "Draw streamlines."}, view.streamlines);
    visit({"seeds", "[[x, y], ...] that they pass through. Default: they fill the picture evenly.", "m", {-1e9, 1e9}},
          view.seeds);
    visit(withDefault(defaults::arrowSpacing,
                      {"spacing", "Between arrows and between streamlines, in pixels.", "", {6, 400}}),
          view.spacing);
    visit({"sonic_line", "Draw the line of Mach 1."}, view.sonicLine);
    visit({"theory", "Draw where a theory puts its waves, or the edge of its boundary layer."}, view.theory);
    visit({"grid", "Draw the grid."}, view.grid);
    visit({"outline", "The boundaries with names, cuts and probes; or alone; or not at all."}, view.outline);
    visit({"axes", "Those of x and y. Without them there is a bar for scale."}, view.axes);
    visit({"legend",
           "[x, y] of the colour bar, from 0 at the left and the bottom to 1. Default: beside the flow.",
           "",
           {0, 1}},
          view.legend);
    visit({"font", "Of pictures and charts. Default: DejaVu Sans."}, view.font);
    visit({"mirror", "Add the image in the axis or a symmetry line."}, view.mirror);
    visit({"repeat", "How many periodic passages to draw.", "", {1, 20}}, view.repeat);
    visit({"compare", "Another case to show beside this one, or \"previous run\"."}, view.compare);
    visit({"difference", "Show this case less the other instead."}, view.difference);
}

void describe(ReportContents& report, auto& visit) {
    visit({"fields", "The quantities to picture. Default: that of the view."}, report.fields);
    visit({"charts", "The project's charts to show. Default: all."}, report.charts);
}

} // namespace floret
