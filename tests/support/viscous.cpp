#include "tests/support/viscous.h"

#include "core/analysis/readings.h"
#include "core/chart/chart_data.h"
#include "core/result/report.h"

namespace floret::test {
namespace {

std::vector<Point> pointsOf(const Analysis& analysis, TraceKind kind, const std::string& of,
                            const std::string& quantity) {
    Chart chart;
    chart.trace.kind = kind;
    chart.trace.of = of;
    chart.quantity = quantity;
    chart.against = kind == TraceKind::Link ? Against::X : Against::Distance;
    std::vector<Point> points = chartOf(chart, {analysis}).series.front().points;
    std::erase_if(points, [](Point point) { return std::isnan(point.x + point.y); });
    return points;
}

} // namespace

Analysis analysisOf(const Project& project, Result result) {
    return {std::make_shared<const Result>(std::move(result)), project};
}

std::vector<Point> alongLink(const Analysis& analysis, const std::string& link, const std::string& quantity) {
    return pointsOf(analysis, TraceKind::Link, link, quantity);
}

std::vector<Point> alongLine(const Analysis& analysis, Point from, Point to, const std::string& quantity) {
    Project project = analysis.project();
    project.cuts.assign(1, Cut{Origin(), "line", {from, to}});
    return pointsOf({analysis.sharedResult(), project, &analysis}, TraceKind::Cut, "line", quantity);
}

double valueAt(std::vector<Point> points, double x) {
    std::ranges::sort(points, {}, &Point::x);
    const auto next = std::ranges::upper_bound(points, x, {}, &Point::x);
    return next == points.begin() || next == points.end()
               ? NAN
               : std::lerp(next[-1].y, next->y, (x - next[-1].x) / (next->x - next[-1].x));
}

double reading(const Analysis& analysis, const std::string& link, const std::string& key) {
    const Readings readings = readingsOf(analysis);
    const std::vector<Reading>& list = named(readings.links, link)->readings;
    const auto found = std::ranges::find(list, key, &Reading::key);
    return found != list.end() ? found->value : NAN;
}

double placeOfValue(const std::vector<Point>& curve, double value) {
    const auto before = std::ranges::adjacent_find(
        curve, [&](Point first, Point second) { return (first.y - value) * (second.y - value) <= 0; });
    return before == curve.end() ? NAN
                                 : std::lerp(before->x, before[1].x, (value - before->y) / (before[1].y - before->y));
}

const std::vector<double>& layerOf(const Result& result, const std::string& name) {
    return named(result.snapshot->layers, name)->values;
}

Project channel(double gap, int rows, const std::string& caseText) {
    Project project = box(2 * gap, gap, 4, rows, caseText);
    project.links = {linkOf("floor", LinkKind::Wall, {"box.bottom"}), linkOf("lid", LinkKind::Wall, {"box.top"}),
                     linkOf("ends", LinkKind::Periodic, {"box.left"}, {"box.right"})};
    return project;
}

std::string complaintOf(const Result& result) {
    const Summary& summary = result.summary;
    return summary.status == Status::Converged && doubtsAbout(summary).empty()
               ? std::string()
               : Text("%1 is %2 after %3 orders. %4", summary.caseName, statusWord(summary.status),
                      summary.residualOrders, summary.notes.render())
                     .render();
}

} // namespace floret::test
