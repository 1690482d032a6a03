#include "app/cli/source.h"

#include "app/cli/setting_options.h"
#include "core/base/files.h"
#include "core/base/measure.h"
#include "core/chart/measured_points.h"
#include "core/edit/presentation.h"
#include "core/project_file/project_reader.h"
#include "core/result/report.h"
#include "core/result/result_folder.h"
#include "core/table/table_file.h"

#include <iostream>

namespace floret::cli {
namespace {

namespace fs = std::filesystem;

void warn(const std::string& object, Text what, Text cure) {
    std::cerr << Problem{{Text::verbatim(object)}, std::move(what), std::move(cure), Severity::Warning}.render()
              << '\n';
}

Project readProject(const std::string& file) {
    Problems problems;
    const std::optional<Project> project = parseProject(readTextFile(file), problems);
    if (!project || problems.errorCount() > 0) {
        std::cerr << problems.render(file);
        throw Failure(file, {"The project cannot be used."}, {"Correct it, or leave out --project."});
    }
    return *project;
}

Result readResult(const fs::path& folder, bool previous) {
    if (!holdsResult(folder)) {
        throw Failure(folder.string(), {"There is no result in this folder."},
                      {"Give the folder that 'floret-cli run' wrote, such as NAME.CASE.results."});
    }
    return loadResult(folder, previous);
}

/// The result keeps its own reference values unless `other` is `current` and has its case.
Project presented(const Result& result, const Project& other, bool current) {
    const std::string& name = result.summary.caseName;
    const Project own = projectOf(result);
    Project project = presentedAs(own, name, other, name);
    if (!current || named(other.cases, name) == nullptr) {
        project.cases = own.cases;
    }
    return project;
}

Cut cutThrough(const std::vector<double>& coordinates) {
    if (coordinates.size() < 4 || coordinates.size() % 2 != 0 ||
        !std::ranges::all_of(coordinates, [](double value) { return std::isfinite(value); })) {
        throw Failure("--line", {"These are not two or more points."}, {"Give X0,Y0,X1,Y1 and so on, in metres."});
    }
    Cut cut{{}, Source::lineName, {}};
    for (std::size_t index = 0; index < coordinates.size(); index += 2) {
        cut.points.push_back({coordinates[index], coordinates[index + 1]});
    }
    return cut;
}

/// Without a final slash, so that its last part is its name.
fs::path wholePath(const fs::path& folder) {
    return (fs::absolute(folder) / "").lexically_normal().parent_path();
}

} // namespace

Source::Source(SourceArguments arguments) : arguments_(std::move(arguments)), stored_{open(), arguments_.folder} {}

Analysis Source::open() {
    const auto result = std::make_shared<const Result>(readResult(arguments_.folder, arguments_.previous));
    if (!arguments_.quiet) {
        std::cerr << caveatsOf(result->summary).render(arguments_.folder);
    }
    Project project = projectOf(*result);
    const Project current = arguments_.project.empty() ? project : readProject(arguments_.project);
    if (!arguments_.project.empty()) {
        if (named(current.cases, result->summary.caseName) == nullptr) {
            warn(arguments_.project, {"It has no case '%1'.", result->summary.caseName},
                 {"The result's own reference values are used."});
        }
        project = presented(*result, current, true);
    }
    if (!arguments_.line.empty()) {
        std::erase_if(project.cuts, [](const Cut& cut) { return cut.name == lineName; });
        project.cuts.insert(project.cuts.begin(), cutThrough(arguments_.line));
    }
    applySettings(project);
    return Analysis(result, std::move(project)).regroupedAs(current, result->summary.caseName);
}

void Source::applySettings(Project& project) {
    const Chart* known = named(project.charts, arguments_.chart);
    if (!arguments_.chart.empty() && known == nullptr) {
        throw Failure("--chart", {"The project has no chart '%1'.", arguments_.chart},
                      project.charts.empty() ? Text("Describe one with --kind, or give a --project that has it.")
                                             : suggestion(arguments_.chart, namesOf(project.charts)));
    }
    std::map<std::string, std::string> given = arguments_.settings;
    View& view = project.view;
    if (given.contains("field") && given.at("field") != fieldOf(view)) {
        forgetLevels(view);
    }
    if (given.contains("isoline_count") || given.contains("isoline_field")) {
        view.isolineValues.clear();
    }
    view.isolines = view.isolines ||
                    std::ranges::any_of(given, [](const auto& pair) { return pair.first.starts_with("isoline_"); });
    if (arguments_.asksForChart()) {
        project.charts.push_back(known != nullptr ? Chart(*known) : Chart());
        takeSettings(chartEntries(project), given);
        takeSettings(viewEntries(project), given);
    } else {
        project.charts.emplace_back();
        takeSettings(viewEntries(project), given);
        takeSettings(chartEntries(project), given);
    }
    chart_ = project.charts.back();
    project.charts.pop_back();
    const std::vector<std::string> units = unitsLike();
    for (const std::string& unit : arguments_.settings.contains("units") ? view.units : Words()) {
        if (std::ranges::count(units, unit) == 0) {
            throw Failure("--units", {"There is no unit '%1'.", unit}, suggestion(unit, units));
        }
    }
}

void Source::refuseIdleSettings(const std::vector<std::string>& used) const {
    Project project;
    project.charts.emplace_back();
    Words keys = used;
    const bool chart = arguments_.asksForChart();
    for (const Entry& entry : chart ? chartEntries(project) : viewEntries(project)) {
        keys.emplace_back(entry.setting.key);
    }
    std::map<std::string, std::string> given = arguments_.settings;
    if (chart) {
        given.erase("units");
        given.erase("font");
    } else if (!arguments_.measured.empty()) {
        given["measured"] = arguments_.measured;
    }
    for (const auto& [key, text] : given) {
        if (std::ranges::count(keys, key) == 0) {
            throw Failure(optionFor(key), chart ? Text("It is for a picture of a field.") : Text("It is for a chart."),
                          chart ? Text("Leave it out; --quantity chooses what a chart shows.")
                                : Text("Add --kind or --chart, or leave it out."));
        }
    }
}

Analysis Source::analysis() const {
    return analysesAt({stored_}, arguments_.frame).front();
}

std::vector<std::int64_t> Source::frames() const {
    std::vector<std::int64_t> frames = framesIn(stored_.folder);
    if (frames.empty()) {
        throw Failure(arguments_.folder, {"The result has no frames."},
                      {"Run a transient case whose disk_budget is above 0."});
    }
    if (const std::vector<std::int64_t>& range = arguments_.frames; !range.empty()) {
        const Text cure("Give FIRST,LAST or FIRST,LAST,STEP. The frames run from %1 to %2.", frames.front(),
                        frames.back());
        const std::int64_t step = range.size() > 2 ? range[2] : 1;
        std::erase_if(frames, [&](std::int64_t frame) {
            return step < 1 || frame < range[0] || frame > range[1] || (frame - range[0]) % step != 0;
        });
        if (frames.empty()) {
            throw Failure("--frames", {"That chooses no frame."}, cure);
        }
    }
    return frames;
}

fs::path Source::folderOfCase(const std::string& name) const {
    if (name == previousRun && !previousRunIn(stored_.folder).empty()) {
        return previousRunIn(stored_.folder);
    }
    if (!arguments_.project.empty()) {
        return defaultResultFolder(arguments_.project, name);
    }
    // A folder with the default name tells where its project is.
    const std::string own = wholePath(stored_.folder).string();
    const std::string ending = defaultResultFolder({}, stored_.analysis.result().summary.caseName).string();
    return own.ends_with(ending) ? defaultResultFolder(own.substr(0, own.size() - ending.size()) + ".floret", name)
                                 : fs::path(name);
}

std::vector<StoredCase> Source::with(const std::vector<std::string>& names, const std::string& key) const {
    const bool asked = arguments_.settings.contains(key);
    std::vector<StoredCase> cases{stored_};
    Words titles{stored_.analysis.result().summary.caseName};
    for (const std::string& name : names) {
        if (!asked && name == titles.front()) {
            continue;
        }
        const fs::path folder = asked && holdsResult(name) ? fs::path(name) : folderOfCase(name);
        if (!holdsResult(folder)) {
            const Text what("There is no result of '%1'.", name);
            if (asked) {
                throw Failure(optionFor(key), what, {"Give a result folder, or a case that has been run."});
            }
            warn(key, what, {"It is left out. Run that case, or give its folder with %1.", optionFor(key)});
            continue;
        }
        Result result = loadResult(folder);
        std::cerr << caveatsOf(result.summary).render(folder.string());
        Project project = presented(result, stored_.analysis.project(), false);
        if (!arguments_.project.empty()) {
            project = presented(result, presentedAs(readProject(arguments_.project), {}, project, {}), true);
        }
        // Two runs of one case are told apart by their folders.
        if (std::string& title = result.summary.caseName; std::ranges::count(titles, title) > 0) {
            project = withOneCase(project, title);
            title = wholePath(folder).filename().string();
            std::ranges::for_each(project.cases, [&](Case& flowCase) { flowCase.name = title; });
        }
        titles.push_back(result.summary.caseName);
        cases.push_back({{std::make_shared<const Result>(std::move(result)), project, &stored_.analysis}, folder});
    }
    return cases;
}

std::vector<StoredCase> Source::viewedCases() const {
    if (view().difference && view().compare.empty() && arguments_.settings.contains("difference")) {
        throw Failure("--difference", {"There is no other case."}, {"Give one with --compare."});
    }
    return with(view().compare.empty() ? Words() : Words{view().compare}, "compare");
}

ChartData Source::chartData() const {
    Chart chart = chart_;
    const std::vector<Analysis> analyses = analysesAt(with(chart.cases, "cases"), arguments_.frame);
    if (const std::string& file = arguments_.measured; !file.empty()) {
        Problems notes;
        const DataTable table = readTable(textOfTableFile(file, notes), file);
        const WantedColumns wanted = columnsOfAxes(chartOf(chart, analyses));
        const std::vector<int>& chosen = arguments_.measuredColumns;
        chart.measured = valuesIn(
            table, chosen.empty() ? columnsFor(table, wanted, notes) : std::array{chosen[0] - 1, chosen[1] - 1},
            wanted);
        std::cerr << table.notes.render() << notes.render();
        if (!arguments_.settings.contains("measured_name")) {
            chart.measuredName.clear();
        }
    }
    return chartOf(chart, analyses);
}

} // namespace floret::cli
