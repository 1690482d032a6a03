#include "core/study/study_record.h"

#include "core/edit/presentation.h"
#include "core/result/report.h"
#include "core/result/result_folder.h"
#include "core/study/record_files.h"
#include "core/study/series_files.h"

namespace floret {
namespace {

Text adviceLine(const StudyRecord& record, const StudyRecord::Advice& advice) {
    const std::string percent = plainNumber(100 * record.accuracy, 3);
    return advice.refinement <= record.runs.back().refinement
               ? Text("The finest grid is within %1 %.", percent)
               : Text("For %1 %, give the grid a refinement of %2: about %3 cells and %4.", percent, advice.refinement,
                      plainNumber(advice.cells, 2), durationOf(advice.seconds));
}

Text bandLine(const StudyRecord& record, std::size_t index) {
    const Column& quantity = record.quantities[index];
    const ErrorBand band = record.bandOf(index);
    const double value = record.runs.back().values[index];
    // The value has as many digits as its band makes sense of, and one more.
    const double orders = std::log10(std::abs(value) / band.uncertainty.value_or(0));
    const int digits = std::isfinite(orders) ? std::clamp(static_cast<int>(orders) + 3, 2, 12) : 7;
    Text line = band.uncertainty ? Text("%1 = %2 ± %3.", quantity.name, plainNumber(value, digits),
                                        withUnit(*band.uncertainty, quantity.unit, 2))
                                 : Text("%1:", quantity.name);
    std::vector<Text> parts = cautionsOf(band);
    if (band.order) {
        parts.insert(parts.begin(), band.extrapolated
                                        ? Text("Extrapolated: %1. Observed order: %2.",
                                               plainNumber(*band.extrapolated, digits), roundedNumber(*band.order, 3))
                                        : Text("Observed order: %1.", roundedNumber(*band.order, 3)));
    }
    if (const std::optional<StudyRecord::Advice> advice = record.adviceFor(index)) {
        parts.push_back(adviceLine(record, *advice));
    } else if (band.convergence == Convergence::Settled && record.runs.back().status != "converged" &&
               record.runs.back().status != "averaged" && !record.transient) {
        parts.emplace_back("Let the runs iterate further.");
    }
    std::ranges::for_each(parts, [&](const Text& part) { line = {"%1 %2", line, part}; });
    return line;
}

ChartData studyChart(const StudyRecord& record, std::size_t index, const std::vector<Point>& places) {
    const Column& quantity = record.quantities[index];
    const ErrorBand band = record.bandOf(index);
    ChartData chart;
    chart.horizontal = {"size", {"Cell size over the finest"}, "-"};
    chart.vertical = {quantity.name, Text::verbatim(quantity.name), quantity.unit};
    Series& grids = chart.series.emplace_back(Series{{"Grids"}, places});
    grids.marked = true;
    if (band.uncertainty) {
        chart.series.push_back({{"Band"}, {places.back()}, true});
        chart.series.back().intervals = {*band.uncertainty};
    }
    Series fit{{"Extrapolation"}, {}};
    fit.stroke = Stroke::Dashed;
    constexpr int pieces = 20;
    for (int piece = 0; band.extrapolated && piece <= pieces; ++piece) {
        const double size = places.end()[-2].x * piece / pieces;
        fit.points.push_back({size, std::lerp(*band.extrapolated, places.back().y, std::pow(size, band.trustedOrder))});
    }
    if (band.extrapolated) {
        chart.series.push_back(fit);
    }
    if (const StudyRecord::Run& finest = record.runs.back(); !finest.message.empty()) {
        chart.notes.emplace_back("On %1 cells: %2", plainNumber(finest.cells), finest.message);
    }
    return chart;
}

Json bandJson(const StudyRecord& record, std::size_t index) {
    const ErrorBand band = record.bandOf(index);
    Json json{{"quantity", record.quantities[index].name},
              {"unit", record.quantities[index].unit},
              {"values", Json::array()},
              {"iteration_errors", Json::array()},
              {"order", band.order.value_or(NAN)},
              {"extrapolated", band.extrapolated.value_or(NAN)},
              {"uncertainty", band.uncertainty.value_or(NAN)},
              {"convergence", convergenceWord(band.convergence)},
              {"notes", Json::array()},
              {"suggestion", nullptr}};
    for (const StudyRecord::Run& run : record.runs) {
        json["values"].push_back(run.values[index]);
        json["iteration_errors"].push_back(run.iterationErrors[index]);
    }
    std::ranges::for_each(cautionsOf(band), [&](const Text& caution) { json["notes"].push_back(caution.render()); });
    if (const std::optional<StudyRecord::Advice> advice = record.adviceFor(index)) {
        json["suggestion"] = {
            {"refinement", advice->refinement}, {"cells", std::round(advice->cells)}, {"seconds", advice->seconds}};
    }
    return json;
}

StudyRecord studyFrom(const Json& json) {
    StudyRecord record{json.at("case"), json.at("transient"), json.at("complete"), json.at("accuracy"), {}, {}, {},
                       json.at("grid"), json.at("digest"),    json.at("jumps")};
    for (const Json& grid : json.at("grids")) {
        record.runs.push_back({subfolderIn(grid),
                               grid.at("status"),
                               grid.at("refinement"),
                               grid.at("cells"),
                               grid.at("size"),
                               grid.at("solver_seconds"),
                               {},
                               {},
                               Text::verbatim(grid.value("message", ""))});
    }
    record.complete = record.complete && record.runs.size() >= 3;
    for (const Json& quantity : json.at("quantities")) {
        record.quantities.push_back({quantity.at("quantity"), quantity.at("unit")});
        for (std::size_t index = 0; index < record.runs.size(); ++index) {
            record.runs[index].values.push_back(numberOrNan(quantity.at("values").at(index)));
            record.runs[index].iterationErrors.push_back(numberOrNan(quantity.at("iteration_errors").at(index)));
        }
    }
    if (const Json& worst = json.at("disagreement"); !worst.is_null()) {
        record.disagreement = {{worst.at("quantity"), worst.at("unit")},
                               {worst.at("at").at(0), worst.at("at").at(1)},
                               worst.at("difference")};
    }
    return record;
}

} // namespace

ErrorBand StudyRecord::bandOf(std::size_t quantity) const {
    std::vector<GridValue> grids(complete ? runs.size() : 0);
    std::transform(runs.begin(), runs.begin() + std::ssize(grids), grids.begin(), [&](const Run& run) {
        return GridValue{run.size, run.usable() ? run.values[quantity] : NAN, run.iterationErrors[quantity]};
    });
    const std::string& name = quantities[quantity].name;
    const bool extreme = name.starts_with("field.min.") || name.starts_with("field.max.");
    return errorBandOf(grids, jumps && extreme                       ? Sampling::ExtremeNearJumps
                              : jumps && name.starts_with("probes.") ? Sampling::PointNearJumps
                                                                     : Sampling::Smooth);
}

std::optional<StudyRecord::Advice> StudyRecord::adviceFor(std::size_t quantity) const {
    const ErrorBand band = bandOf(quantity);
    const double size = band.uncertainty ? std::abs(runs.back().values[quantity]) : 0;
    if (!band.uncertainty || *band.uncertainty >= size || band.convergence == Convergence::Growing ||
        ((band.iterationMatters || band.convergence == Convergence::Settled) && *band.uncertainty > accuracy * size)) {
        return std::nullopt;
    }
    const double factor = std::max(1.0, std::pow(*band.uncertainty / (accuracy * size), 1 / band.trustedOrder));
    double seconds = 0;
    std::ranges::for_each(runs, [&](const Run& run) { seconds += run.seconds; });
    // The steps of a transient run shrink with the cells. A steady run takes 18 times as long on 10 times the cells.
    return Advice{factor > 1 ? withDigits(1.05 * factor * runs.back().refinement, 2) : runs.back().refinement,
                  runs.back().cells * square(factor), seconds * std::pow(factor, transient ? 3 : 2.5)};
}

Findings findingsOf(const StudyRecord& record) {
    Findings findings;
    findings.digest = record.digest;
    findings.table.heading = {{"Cells"}, {"Status"}};
    findings.numbers = {
        {{"cells", "-"}, {"size", "-"}}, record.runs.size(), [runs = record.runs](std::size_t row, Values& values) {
            values.insert(values.end(), {runs[row].cells, runs[row].size});
            values.insert(values.end(), runs[row].values.begin(), runs[row].values.end());
        }};
    for (const StudyRecord::Run& run : record.runs) {
        findings.table.rows.push_back({Text::verbatim(plainNumber(run.cells)), Text(run.status.c_str())});
        findings.folders.push_back(run.folder);
    }
    for (std::size_t index = 0; index < record.quantities.size(); ++index) {
        findings.table.heading.push_back(headingWithUnit(record.quantities[index]));
        findings.numbers.columns.push_back(record.quantities[index]);
        std::vector<Point>& places = findings.places.emplace_back();
        for (std::size_t row = 0; row < record.runs.size(); ++row) {
            places.push_back({record.runs[row].size, record.runs[row].values[index]});
            findings.table.rows[row].push_back(Text::verbatim(withUnit(places.back().y, {}, 8)));
        }
        findings.charts.push_back(studyChart(record, index, places));
        if (const std::optional<StudyRecord::Advice> advice = record.adviceFor(index);
            advice && advice->refinement > (findings.advice ? findings.advice->value : record.runs.back().refinement)) {
            findings.advice = {"grid." + record.gridName + ".refinement", advice->refinement};
        }
        if (record.complete) {
            findings.lines.push_back(bandLine(record, index));
        }
    }
    for (const StudyRecord::Run& run : record.runs) {
        if (!run.message.empty()) {
            findings.lines.emplace_back("On %1 cells: %2", plainNumber(run.cells), run.message);
        }
    }
    if (const auto& worst = record.disagreement) {
        findings.lines.emplace_back("The finest two grids disagree most at %1, by %2 in %3.",
                                    Point{withDigits(worst->place.x, 4), withDigits(worst->place.y, 4)},
                                    withUnit(worst->difference, worst->quantity.unit, 2), worst->quantity.name);
    }
    findings.lines.push_back(
        record.complete ? Text("The bands cover the grid's error, and not that of the model or the boundaries.")
                        : Text("The study is not finished. Started again, it goes on from here."));
    return findings;
}

void saveStudy(const StudyRecord& record, const std::filesystem::path& folder) {
    Json json{{"format", recordFormat},
              {"case", record.caseName},
              {"grid", record.gridName},
              {"digest", record.digest},
              {"complete", record.complete}};
    if (!record.quantities.empty()) {
        json.update(bandJson(record, 0));
    }
    json.update({{"transient", record.transient},
                 {"accuracy", record.accuracy},
                 {"jumps", record.jumps},
                 {"grids", Json::array()},
                 {"quantities", Json::array()},
                 {"disagreement", nullptr}});
    for (const StudyRecord::Run& run : record.runs) {
        json["grids"].push_back({{"folder", run.folder},
                                 {"status", run.status},
                                 {"refinement", run.refinement},
                                 {"cells", std::llround(run.cells)},
                                 {"size", run.size},
                                 {"solver_seconds", run.seconds},
                                 {"message", run.message.render()}});
    }
    for (std::size_t index = 0; index < record.quantities.size(); ++index) {
        json["quantities"].push_back(bandJson(record, index));
    }
    if (const auto& worst = record.disagreement) {
        json["disagreement"] = {{"quantity", worst->quantity.name},
                                {"unit", worst->quantity.unit},
                                {"at", {worst->place.x, worst->place.y}},
                                {"difference", worst->difference}};
    }
    writeRecord(json, folder / studyName);
}

std::optional<StudyRecord> loadStudy(const std::filesystem::path& folder) {
    return readRecord(folder / studyName, studyFrom);
}

std::vector<Analysis> finestTwoOf(const StudyRecord& record, const std::filesystem::path& folder) {
    if (!record.complete) {
        throw Failure(folder.string(), {"The study is not finished."}, {"Start it again."});
    }
    std::vector<Analysis> analyses;
    for (const StudyRecord::Run& run : {record.runs.back(), record.runs.end()[-2]}) {
        Result result = loadResult(folder / run.folder);
        Project project = withOneCase(projectOf(result), result.summary.caseName);

        analyses.insert(analyses.end(), {std::make_shared<const Result>(std::move(result)), std::move(project)});
    }
    return analyses;
}

View differenceView(View view, const std::vector<Analysis>& finestTwo) {
    View plain;
    plain.field = std::move(view.field);
    plain.units = std::move(view.units);
    plain.compare = finestTwo.back().result().summary.caseName;
    plain.difference = true;
    return plain;
}

} // namespace floret
