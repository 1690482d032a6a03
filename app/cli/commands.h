#pragma once

#include "core/formats/keeping/outputs.h"
#include "core/project/project.h"
#include "core/study/findings.h"

#include <string>

namespace floret::cli {

enum ExitStatus : int { Done = 0, BadInput = 2, Diverged = 3, NotConverged = 4 };

constexpr const char* outOfMemory = "error: The memory ran out. Use a coarser grid, or close other programs.";

struct RunArguments {
    std::string project, caseName, out;
    int threads = 0;
    /// With none, the case says.
    std::string backend;
    Count device;
    std::string instructions = "auto";
    bool resume = false, previous = false, overwrite = false, regrade = false, refine = false;
    bool originalScheme = false;
};

struct GradeArguments {
    std::string project, caseName;
    /// A result folder, which is the case's own if the name is empty. With none, the friction is estimated.
    std::optional<std::string> from;
    Number yPlus;
};

struct ImportArguments {
    std::string file, output, into;
    /// The texts given for the import's options, by key.
    std::map<std::string, std::string> settings;
    bool overwrite = false;
};

struct FlowerArguments {
    std::string project, output;
    std::string unit = "m";
    bool overwrite = false;
};

struct CascadeArguments {
    std::string output;
    /// The texts given for the design's settings, by key.
    std::map<std::string, std::string> settings;
    bool overwrite = false;
};

struct CardArguments {
    std::string project, output, caseName, link;
};

/// Of the plots of a blade row.
struct RowArguments {
    Count plot, configuration;
    std::string over;
    Number phaseAngle, reducedFrequency;
    bool aeroel = false, loads = false, wave = false;
};

/// Which result to read, and how.
struct SourceArguments {
    std::string folder, project;
    Count frame;
    bool previous = false, allFrames = false;
    /// The first, the last and perhaps the step.
    std::vector<std::int64_t> frames;
    /// x and y of each point of a further cut.
    std::vector<double> line;
    /// The texts given for settings of the view and of a chart, by key.
    std::map<std::string, std::string> settings;
    std::string chart, measured;
    std::vector<int> measuredColumns;
    RowArguments row;
    /// For a command whose own text has the result's warnings.
    bool quiet = false;

    Inputs inputs() const { return {folder, project, measured, row.over}; }
    bool asksForChart() const { return !chart.empty() || settings.contains("kind"); }
    bool asksForSeries() const { return allFrames || !frames.empty(); }
};

struct ExportArguments {
    SourceArguments source;
    std::string file;
    bool cells = false, rowAverages = false, columnAverages = false, report = false;
    std::optional<std::string> link, cut, duct, history;
    Count row, column;
    std::string area;
    std::vector<std::string> quantities;
    std::string separator, decimalSign = ".";
    bool append = false;
};

struct PlotArguments {
    SourceArguments source;
    std::string file;
    Count width, height;
    std::vector<double> millimetres;
    double dotsPerInch = 300, textScale = 1, framesPerSecond = 10;
    std::vector<double> box;
};

struct ReportArguments {
    SourceArguments source;
    bool json = false;
    /// For an HTML or PDF report: its file, the folders of studies and sweeps, and its pictures.
    std::string file;
    std::vector<std::string> series, fields, charts;
};

struct SeriesArguments {
    std::string project, caseName, out;
    int threads = 0;
    bool overwrite = false;
    std::vector<std::string> vary, quantities;
    /// The texts given for the numbers of the study or the goal, by key.
    std::map<std::string, std::string> settings;
};

// Each returns the program's exit status, or throws Failure for bad input.
ExitStatus check(const std::string& projectFile);
ExitStatus grade(const GradeArguments& arguments);
/// Changes only the project.
ExitStatus refine(const RunArguments& arguments);
ExitStatus importFile(const ImportArguments& arguments);
ExitStatus makeCascade(CascadeArguments arguments);
ExitStatus writeCard(const CardArguments& arguments);
ExitStatus writeFlower(const FlowerArguments& arguments);
/// With no name, all of the library.
ExitStatus listGases(const std::string& name);
ExitStatus listDevices();
ExitStatus run(const RunArguments& arguments);
ExitStatus runSeries(const SeriesArguments& arguments, SeriesKind kind);
/// With no name, it lists the relations.
ExitStatus calculate(const std::string& name, const std::vector<std::string>& assignments);
ExitStatus exportResult(const ExportArguments& arguments);
ExitStatus plot(const PlotArguments& arguments);
ExitStatus report(const ReportArguments& arguments);

} // namespace floret::cli
