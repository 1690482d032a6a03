#include "app/cli/offscreen.h"
#include "app/cli/row_source.h"
#include "app/cli/setting_options.h"
#include "app/cli/source.h"
#include "core/base/names.h"
#include "core/formats/keeping/outputs.h"
#include "core/result/result_folder.h"
#include "core/study/study_record.h"
#include "gui/figures/cascade_figures.h"
#include "gui/figures/case_report.h"

#include <iostream>

namespace floret::cli {
namespace {

/// The chart of a quantity of a study or a sweep; or with --field, where a study's grids disagree.
gui::Figure seriesFigure(const Findings& findings, const SourceArguments& source, const std::optional<Bounds>& box) {
    for (const auto& [key, text] : source.settings) {
        if (key != "field" && key != "quantity") {
            throw Failure(optionFor(key), {"It is for a single result."}, {"Give one of the folders within this one."});
        }
    }
    if (source.settings.contains("field")) {
        const std::optional<StudyRecord> study = loadStudy(source.folder);
        if (!study) {
            throw Failure("--field", {"A sweep has a field for each point."},
                          {"Give one of the folders within this one."});
        }
        View view;
        view.field = source.settings.at("field");
        return gui::disagreementFigure(finestTwoOf(*study, source.folder), view, box);
    }
    Words names;
    for (const ChartData& chart : findings.charts) {
        if (!source.settings.contains("quantity") || source.settings.at("quantity") == chart.vertical.name) {
            return gui::chartFigure(chart, box);
        }
        names.push_back(chart.vertical.name);
    }
    throw Failure("--quantity", {"It is not among those of the runs."}, {"Use one of: %1.", joined(names)});
}

std::optional<Bounds> boxOf(const std::vector<double>& corners) {
    if (corners.empty()) {
        return std::nullopt;
    }
    const Bounds box{{corners[0], corners[1]}, {corners[2], corners[3]}};
    if (!(box.low.x < box.high.x && box.low.y < box.high.y && std::isfinite(box.diagonal()))) {
        throw Failure("--box", {"It holds nothing."}, {"Give X0,Y0,X1,Y1 with X0 below X1 and Y0 below Y1."});
    }
    return box;
}

} // namespace

ExitStatus plot(const PlotArguments& arguments) {
    checkExport(arguments.file, arguments.source.inputs());
    const std::optional<Bounds> box = boxOf(arguments.box);
    const std::vector<double>& printed = arguments.millimetres;
    const gui::PictureSize size = printed.empty()
                                      ? gui::PictureSize{arguments.width, arguments.height, arguments.textScale}
                                      : gui::sizeInPrint(printed[0], printed.size() > 1 ? Number(printed[1]) : Number(),
                                                         arguments.dotsPerInch, arguments.textScale);
    const bool animated = arguments.source.asksForSeries() || gui::isFilm(arguments.file);
    if (animated && (arguments.source.asksForChart() || arguments.source.frame)) {
        throw Failure(arguments.file, {"An animation shows a field in several frames."},
                      {"Write a chart or one frame as .png, .svg or .pdf, without --all-frames and --frames."});
    }

    const Offscreen offscreen;
    if (const std::optional<Findings> findings = findingsIn(arguments.source.folder);
        findings && !holdsResult(arguments.source.folder)) {
        gui::writeFigure(seriesFigure(*findings, arguments.source, box), arguments.file, size);
        return Done;
    }

    if (RowSource::wanted(arguments.source)) {
        const RowSource row(arguments.source);
        if (row.asked.wave) {
            gui::writePressureWave({row.result, *row.response}, arguments.file, size, arguments.framesPerSecond);
        } else {
            gui::writeFigure(gui::aeroelFigure(row.plot(), row.result ? row.result->row.get() : nullptr),
                             arguments.file, size);
        }
        return Done;
    }
    const Source source(arguments.source);
    source.refuseIdleSettings();
    if (arguments.source.asksForChart()) {
        const ChartData chart = source.chartData();
        gui::writeFigure(gui::chartFigure(chart, box), arguments.file, size);
        std::ranges::for_each(chart.notes, [](const Text& note) { std::cout << note.render() << '\n'; });
        return Done;
    }
    const std::vector<StoredCase> cases = source.viewedCases();
    View view = source.view();
    if (cases.size() == 1) {
        view.compare.clear();
    }
    if (animated) {
        gui::writeAnimation({cases, view, box, source.frames(), arguments.framesPerSecond}, arguments.file, size);
        return Done;
    }
    const ShownValues::Extent otherFrames = view.range == RangeRule::AllFrames
                                                ? extentOver(cases, view, framesIn(source.stored().folder))
                                                : ShownValues::Extent();
    const auto illustrator =
        std::make_shared<const Illustrator>(analysesAt(cases, arguments.source.frame), view, otherFrames);
    gui::writeFigure(gui::fieldFigure(illustrator, box), arguments.file, size);
    return Done;
}

} // namespace floret::cli
