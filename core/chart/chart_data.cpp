#include "core/chart/chart_data.h"

#include "core/analysis/tables.h"
#include "core/analysis/walls.h"
#include "core/base/measure.h"
#include "core/base/name_index.h"
#include "core/chart/chart_overlay.h"
#include "core/chart/spectrum.h"
#include "core/project/settings.h"
#include "core/result/history_table.h"
#include "core/result/report.h"

namespace floret {
namespace {

constexpr const char* everyEquation = "all";

std::vector<Point> pointsOf(const NumberTable& table, std::size_t horizontal, std::size_t vertical,
                            const std::vector<std::size_t>& gaps = {}) {
    std::vector<Point> points;
    Values values;
    for (std::size_t row = 0; row < table.rows; ++row) {
        values.clear();
        table.appendRow(row, values);
        if (std::ranges::binary_search(gaps, row)) {
            points.push_back({NAN, NAN});
        }
        points.push_back({values[horizontal], values[vertical]});
    }
    return points;
}

std::size_t columnOf(const NumberTable& table, const std::string& name) {
    return std::ranges::find(table.columns, name, &Column::name) - table.columns.begin();
}

const History& residualsOf(const Analysis& analysis) {
    const History* residuals = named(analysis.result().histories, "residuals");
    if (residuals == nullptr) {
        throw Failure({}, {"The result has no history."}, {"Run the case."});
    }
    return *residuals;
}

/// Makes one case's part of a chart.
class Charter {
public:
    Charter(const Chart& chart, const Analysis& analysis)
        : chart_(chart), trace_(chart.trace), analysis_(analysis), units_(analysis.snapshot().units),
          quantity_(chart.quantity.empty() ? "pressure" : chart.quantity) {
        const std::vector<std::string> subjects = subjectsOf(analysis, trace_.kind);
        if (subjects.empty()) {
            throw Failure({}, {"There is nothing to chart for the kind '%1'.", wordFor(trace_.kind)},
                          trace_.kind == TraceKind::Cut ? Text("Draw a cut (a [[cut]] of the project).")
                                                        : Text("Choose another kind."));
        }
        if (trace_.of.empty()) {
            trace_.of = subjects.front();
        }
        if (std::ranges::count(subjects, trace_.of) == 0) {
            throw Failure({},
                          {"Case '%1' has no '%2' for a chart of the kind '%3'.", analysis.result().summary.caseName,
                           trace_.of, wordFor(trace_.kind)},
                          suggestion(trace_.of, subjects));
        }
    }

    ChartData make() {
        if (chart_.theory != Theory::None && trace_.kind < TraceKind::Link) {
            throw Failure({}, {"A theory needs a chart along a line."},
                          {"Choose a link, a cut, a row or the duct, or no theory."});
        }
        if (trace_.kind == TraceKind::Convergence) {
            addConvergence();
        } else if (trace_.kind == TraceKind::History || trace_.kind == TraceKind::Spectrum) {
            addHistory();
        } else {
            addProfile();
        }
        return std::move(data_);
    }

private:
    /// Sets the horizontal axis to the time, or to the step in a steady case, and returns its column.
    std::size_t useClock() {
        const bool timed = analysis_.result().snapshot->time > 0;
        data_.horizontal =
            timed ? ChartAxis{"time", {"Time"}, units_.label("s")} : ChartAxis{"iteration", {"Step"}, "-"};
        return timed ? TimeColumn : IterationColumn;
    }

    void addConvergence() {
        const NumberTable table = tableOf(residualsOf(analysis_), units_);
        const std::size_t clock = useClock();
        const auto columnFor = [&](const std::string& equation, const char* norm) {
            return columnOf(table, equation == "mass" ? norm : equation + '_' + norm);
        };
        data_.logarithmic = true;
        if (trace_.of != everyEquation) {
            data_.vertical = {"residual",
                              {"Residual of %1", Text(trace_.of.c_str())},
                              table.columns[columnFor(trace_.of, "mean")].unit};
            data_.series = {{{"Maximum"}, pointsOf(table, clock, columnFor(trace_.of, "maximum"))},
                            {{"Mean"}, pointsOf(table, clock, columnFor(trace_.of, "mean"))}};
            return;
        }
        data_.vertical = {"residual", {"Mean residual over its largest"}, "-"};
        for (const std::string& equation : subjectsOf(analysis_, trace_.kind)) {
            if (equation != everyEquation) {
                std::vector<Point> points = pointsOf(table, clock, columnFor(equation, "mean"));
                double largest = 0;
                std::ranges::for_each(points, [&](Point point) { largest = std::max(largest, point.y); });
                std::ranges::for_each(points, [&](Point& point) { point.y /= largest; });
                data_.series.push_back({Text::verbatim(equation), std::move(points)});
            }
        }
    }

    void addHistory() {
        const Result& result = analysis_.result();
        const bool probe = result.probeCells.contains(trace_.of);
        const History* monitors = named(result.histories, "monitors");
        const bool monitor = monitors != nullptr && named(monitors->columns, trace_.of) != nullptr;
        const NumberTable table = historyTable(analysis_, probe ? "probes" : monitor ? "monitors" : "residuals");
        const Text title = probe ? chosenQuantities(analysis_, {quantity_}).front().title : Text::verbatim(trace_.of);
        const std::size_t column = columnOf(table, probe ? trace_.of + '.' + quantity_ : trace_.of);
        if (column == table.columns.size()) {
            throw Failure({}, {"Probe '%1' did not record '%2'.", trace_.of, quantity_},
                          {"Add it to the probe's 'quantities', and run the case again."});
        }
        const std::size_t clock = useClock();
        std::vector<Point> points = pointsOf(table, clock, column);
        std::erase_if(points, [&](Point point) { return point.x < chart_.from.value_or(0); });
        data_.vertical = {probe ? quantity_ : trace_.of, title, table.columns[column].unit};
        if (trace_.kind == TraceKind::Spectrum) {
            points = spectrumFrom(clock == TimeColumn ? points : std::vector<Point>());
        }
        data_.series = {{Text::verbatim(trace_.of), std::move(points)}};
    }

    std::vector<Point> spectrumFrom(const std::vector<Point>& signal) {
        const Spectrum spectrum = spectrumOf(signal);
        data_.horizontal = {"frequency", {"Frequency"}, units_.label("Hz")};
        data_.vertical.title = {"%1, amplitude", data_.vertical.title};
        if (const std::optional<Point>& peak = spectrum.peak) {
            data_.marks.push_back(
                {*peak, Text::verbatim(roundedNumber(peak->x, 4) + (units_.dimensionless ? "" : " Hz"))});
            data_.interestEnds = 4 * peak->x;
            for (const Point line : spectrum.lines) {
                data_.interestEnds = std::max(data_.interestEnds, line.y > 0.02 * peak->y ? 1.2 * line.x : 0);
            }
        }
        return spectrum.lines;
    }

    void addProfile() {
        const Profile profile = profileOf(analysis_, trace_, {quantity_});
        constexpr std::size_t distanceColumn = 2;
        const std::vector<Point> places = pointsOf(profile.table, 0, 1);
        Bounds bounds;
        std::ranges::for_each(places, [&](Point place) { bounds.include(place); });
        const Point extent = bounds.high - bounds.low;
        const bool bent =
            trace_.kind == TraceKind::Cut && named(analysis_.project().cuts, trace_.of)->points.size() > 2;
        const bool alongLine = bent || (trace_.kind == TraceKind::Duct && !trace_.of.empty());
        const Against against = chart_.against != Against::Auto ? chart_.against
                                : alongLine                     ? Against::Distance
                                : extent.x >= extent.y          ? Against::X
                                                                : Against::Y;
        const std::size_t column = against == Against::X ? 0 : against == Against::Y ? 1 : distanceColumn;
        const Quantity quantity = quantityOf(analysis_, quantity_, Reach::Links);
        data_.horizontal = {wordFor(against),
                            column == distanceColumn ? Text("Distance") : Text::verbatim(wordFor(against)), "m"};
        data_.vertical = {quantity.name, quantity.title, quantity.unit};
        const bool gridLine = trace_.kind == TraceKind::Row || trace_.kind == TraceKind::Column;
        data_.series = {
            {gridLine ? Text("%1, %2 %3", trace_.of, Text(wordFor(trace_.kind).c_str()), trace_.index.value_or(1))
             : trace_.of.empty() ? Text("Mean")
                                 : Text::verbatim(trace_.of),
             pointsOf(profile.table, column, distanceColumn + 1, profile.gaps)}};
        if (trace_.kind == TraceKind::Link) {
            markSeparations(pointsOf(profile.table, column, distanceColumn + 1));
        }
        if (chart_.theory != Theory::None) {
            layTheoryOver(data_, chart_.theory, analysis_, places);
        }
    }

    /// `points` has one for each face.
    void markSeparations(const std::vector<Point>& points) {
        for (const Separation& found : separationsOf(analysis_, linkSection(analysis_, trace_.of))) {
            data_.marks.push_back(
                {between(points[found.face], points[found.face + 1], found.share), Text(found.letter())});
        }
        if (!data_.marks.empty()) {
            data_.notes.emplace_back("S: separation, R: reattachment");
        }
    }

    const Chart& chart_;
    Trace trace_;
    const Analysis& analysis_;
    const Units& units_;
    std::string quantity_;
    ChartData data_;
};

/// The names of the links. Walls are what is charted most.
std::vector<std::string> wallsFirst(const Analysis& analysis) {
    const NameIndex links(analysis.project().links);
    std::vector<std::string> names = linkNames(analysis.snapshot());
    std::stable_partition(names.begin(), names.end(), [&](const std::string& name) {
        const Link* link = links.find(name);
        return link == nullptr || link->kind == LinkKind::Wall;
    });
    return names;
}

void convertUnits(ChartData& data, const std::vector<std::string>& preferred, bool amplitudes) {
    const ShownUnit horizontal = shownUnit(data.horizontal.unit, preferred);
    ShownUnit vertical = shownUnit(data.vertical.unit, preferred);
    if (amplitudes) {
        vertical.offset = 0;
    }
    const auto convert = [&](Point& point) { point = {horizontal.of(point.x), vertical.of(point.y)}; };
    for (Series& series : data.series) {
        std::ranges::for_each(series.points, convert);
    }
    std::ranges::for_each(data.marks, convert, &ChartData::Mark::place);
    data.horizontal.unit = horizontal.name;
    data.vertical.unit = vertical.name;
}

/// The chart as it is, and then as each further curve changes it.
std::vector<Chart> curvesOf(const Chart& chart, const Analysis& analysis) {
    std::vector<Chart> curves{chart};
    for (const ChartCurve& further : chart.curves) {
        Chart& curve = curves.emplace_back(chart);
        curve.trace.of = further.of.empty() ? chart.trace.of : further.of;
        curve.quantity = further.quantity.empty() ? chart.quantity : further.quantity;
        curve.look = further.look;
        curve.theory = Theory::None;
        // Links and cuts may share a chart.
        const TraceKind kind = chart.trace.kind;
        const TraceKind otherKind = kind == TraceKind::Link ? TraceKind::Cut : TraceKind::Link;
        if ((kind == TraceKind::Link || kind == TraceKind::Cut) &&
            std::ranges::count(subjectsOf(analysis, kind), curve.trace.of) == 0 &&
            std::ranges::count(subjectsOf(analysis, otherKind), curve.trace.of) > 0) {
            curve.trace.kind = otherKind;
        }
    }
    return curves;
}

void applyLook(Series& series, const CurveLook& look) {
    if (!look.label.empty()) {
        series.title = Text::verbatim(look.label);
    }
    // The styles and the colours are in the order of a series' own.
    series.marked = look.style == LineStyle::Points;
    if (look.style != LineStyle::Auto && !series.marked) {
        series.stroke = static_cast<Stroke>(static_cast<int>(look.style) - 1);
    }
    series.inked = look.colour == LineColour::Black;
    if (look.colour != LineColour::Auto) {
        series.colour = static_cast<int>(look.colour) - 1;
    }
}

/// `caseName` is empty for a curve of the first case, which may bring a second unit.
void addPart(ChartData& data, ChartData part, const std::string& caseName) {
    // Two pure numbers, such as the coefficients of pressure and of friction, seldom have one size.
    const bool otherNumber = part.vertical.unit == "-" && part.vertical.name != data.vertical.name &&
                             (data.right ? data.right->name == part.vertical.name : caseName.empty());
    const bool onRight = part.vertical.unit != data.vertical.unit || otherNumber;
    if (onRight && !data.right && caseName.empty()) {
        data.right = part.vertical;
    }
    ChartAxis& axis = onRight && data.right ? *data.right : data.vertical;
    if (part.vertical.unit != axis.unit || part.horizontal.unit != data.horizontal.unit) {
        throw caseName.empty()
            ? Failure({}, {"A chart has room for quantities in two units."}, {"Give the third a chart of its own."})
            : Failure({}, {"Case '%1' has other units or axes than this chart.", caseName}, {"Chart it on its own."});
    }
    if (part.vertical.name != axis.name &&
        axis.title.render().find(part.vertical.title.render()) == std::string::npos) {
        axis.title = {"%1, %2", axis.title, part.vertical.title};
    }
    for (Series& series : part.series) {
        series.onRight = onRight;
        series.quantity = part.vertical.name;
        data.series.push_back(std::move(series));
    }
    data.marks.insert(data.marks.end(), part.marks.begin(), onRight ? part.marks.begin() : part.marks.end());
}

void setByUser(ChartAxis& axis, const std::string& label, const std::optional<Point>& range, bool logarithmic) {
    if (range && !(range->x < range->y && (!logarithmic || range->x > 0))) {
        throw Failure({}, {"An axis cannot run from %1 to %2.", range->x, range->y},
                      {"Give the lower end first. On a logarithmic axis it must be above 0."});
    }
    axis.label = label;
    axis.range = range;
}

} // namespace

std::vector<std::string> subjectsOf(const Analysis& analysis, TraceKind kind) {
    std::vector<std::string> names;
    switch (kind) {
    case TraceKind::Convergence:
        names = {"mass"};
        for (const Column& column : residualsOf(analysis).columns) {
            if (constexpr std::string_view ending = "_mean"; column.name.ends_with(ending)) {
                names.push_back(column.name.substr(0, column.name.size() - ending.size()));
            }
        }
        names.emplace_back(everyEquation);
        return names;
    case TraceKind::History:
    case TraceKind::Spectrum:
        for (const auto& [probe, cell] : analysis.result().probeCells) {
            names.push_back(probe);
        }
        if (const History* monitors = named(analysis.result().histories, "monitors")) {
            std::ranges::transform(monitors->columns.begin() + TimeColumn + 1, monitors->columns.end(),
                                   std::back_inserter(names), &Column::name);
        }
        names.insert(names.end(), {"wall_force_x", "wall_force_y", "mass_imbalance", "energy_imbalance", "cfl"});
        return names;
    case TraceKind::Link:
        return wallsFirst(analysis);
    case TraceKind::Cut:
        return namesOf(analysis.project().cuts);
    case TraceKind::Duct:
        names = namesOf(analysis.project().cuts);
        names.insert(names.begin(), std::string());
        return names;
    default:
        return areaNames(analysis.mesh());
    }
}

ChartData chartOf(const Chart& chart, const std::vector<Analysis>& analyses) {
    const std::vector<Chart> curves = curvesOf(chart, analyses.front());
    const auto differIn = [&](const auto& member) {
        return std::ranges::any_of(curves, [&](const Chart& curve) { return member(curve) != member(chart); });
    };
    const bool manyQuantities = differIn([](const Chart& curve) { return curve.quantity; });
    const bool manySubjects = differIn([](const Chart& curve) { return curve.trace.of; });
    ChartData data;
    for (int index = 0; index < std::ssize(analyses); ++index) {
        const std::string& solved = analyses[index].result().summary.caseName;
        const bool isPrevious = index > 0 && solved == analyses.front().result().summary.caseName &&
                                std::ranges::count(chart.cases, previousRun) > 0;
        const std::string caseName = isPrevious ? previousRun : solved;
        for (Chart curve : curves) {
            // Curves along lines share the axis that suits the first.
            const Words axes = choices(Against());
            if (const auto shared = std::ranges::find(axes, data.horizontal.name); shared != axes.end()) {
                curve.against = static_cast<Against>(shared - axes.begin());
            }
            ChartData part = Charter(curve, analyses[index]).make();
            convertUnits(part, analyses.front().project().view.units, chart.trace.kind == TraceKind::Spectrum);
            Series& own = part.series.front();
            if (manyQuantities) {
                own.title = manySubjects ? Text("%1, %2", part.vertical.title, own.title) : part.vertical.title;
            }
            applyLook(own, curve.look);
            for (Series& series : part.series) {
                series.ofCase = index;
                if (analyses.size() > 1) {
                    series.title = part.series.size() > 1 || curves.size() > 1 ? Text("%1: %2", caseName, series.title)
                                                                               : Text::verbatim(caseName);
                }
            }
            if (index > 0 && own.stroke.has_value() != own.colour.has_value()) {
                // What the user has fixed tells the curves apart, and the other tells the cases.
                own.stroke = own.stroke.value_or(static_cast<Stroke>(index % 8));
            }
            if (data.series.empty()) {
                data = std::move(part);
            } else {
                addPart(data, std::move(part), index > 0 ? caseName : std::string());
            }
        }
    }
    for (const Analysis& analysis : analyses) {
        const Summary& summary = analysis.result().summary;
        if (const Text caveat = firstCaveatOf(summary); !caveat.empty()) {
            data.notes.push_back(analyses.size() > 1 ? Text("%1: %2", summary.caseName, caveat) : caveat);
        }
    }
    if (!chart.measured.empty()) {
        data.series.push_back(
            {chart.measuredName.empty() ? Text("Measured") : Text::verbatim(chart.measuredName), chart.measured, true});
    }
    data.logarithmic = data.logarithmic || chart.logarithmic;
    data.inverted = chart.inverted;
    data.logarithmicAcross = chart.logarithmicAcross;
    data.title = chart.title;
    data.font = analyses.front().project().view.font;
    setByUser(data.horizontal, chart.xLabel, chart.xRange, data.logarithmicAcross);
    setByUser(data.vertical, chart.yLabel, chart.yRange, data.logarithmic);
    return data;
}

NumberTable tableOf(const ChartData& chart) {
    std::vector<Values> columns;
    NumberTable table;
    Values places;
    for (const Series& series : chart.series) {
        std::array<Values, 2> own;
        for (const Point point : series.points) {
            if (!std::isnan(point.x)) {
                own[0].push_back(point.x);
                own[1].push_back(point.y);
            }
        }
        const std::string prefix = chart.series.size() > 1 ? series.title.render() + '.' : std::string();
        if (columns.empty() || own[0] != places) {
            table.columns.push_back({(columns.empty() ? "" : prefix) + chart.horizontal.name, chart.horizontal.unit});
            columns.push_back(places = own[0]);
        }
        const ChartAxis& axis = series.onRight && chart.right ? *chart.right : chart.vertical;
        table.columns.push_back({prefix + (series.quantity.empty() ? axis.name : series.quantity), axis.unit});
        table.rows = std::max(table.rows, own[1].size());
        columns.push_back(std::move(own[1]));
    }
    table.appendRow = [columns = std::move(columns)](std::size_t row, Values& values) {
        for (const Values& column : columns) {
            values.push_back(row < column.size() ? column[row] : NAN);
        }
    };
    return table;
}

} // namespace floret
