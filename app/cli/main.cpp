#include "app/cli/commands.h"
#include "app/cli/setting_options.h"
#include "core/base/measure.h"
#include "core/base/stopping.h"
#include "core/base/version.h"
#include "core/edit/cascade_template.h"
#include "core/edit/project_tree.h"
#include "core/formats/aeroel/aeroel.h"
#include "core/formats/importing/import_options.h"
#include "core/project_file/reference_page.h"

#include <CLI/CLI.hpp>

#include <csignal>
#include <iostream>

namespace floret::cli {
namespace {

/// Its values are one word, so that the next word can be the folder.
template <class Value>
CLI::Option* addList(CLI::App& command, const char* name, std::vector<Value>& values, const char* help) {
    return command.add_option(name, values, help)->delimiter(',')->allow_extra_args(false);
}

void addSource(CLI::App& command, SourceArguments& source, bool series) {
    command.add_option("DIR", source.folder, "A result folder")->required();
    command.add_option("--project", source.project,
                       "Use this project's formulas, cuts, charts, view, references and names of walls");
    addList(command, "--line", source.line, "X0,Y0,X1,Y1,...: a further cut, named 'line'");
    CLI::Option* frame =
        command.add_option("--frame", source.frame, "A kept frame, counted from 0, instead of the last state");
    command.add_flag("--previous", source.previous, "Use the checkpoint before the latest");
    if (series) {
        command.add_flag("--all-frames", source.allFrames, "Every kept frame")->excludes(frame);
        addList(command, "--frames", source.frames, "FIRST,LAST[,STEP]: some of the kept frames")
            ->expected(2, 3)
            ->check(CLI::NonNegativeNumber)
            ->excludes(frame);
    }
}

void addSettings(CLI::App& command, std::map<std::string, std::string>& settings, const std::vector<Entry>& entries,
                 const char* group) {
    for (const Entry& entry : entries) {
        const std::string key = entry.setting.key;
        const std::string name = optionFor(key);
        if (command.get_option_no_throw(name) != nullptr) {
            continue;
        }
        if (std::holds_alternative<bool*>(entry.value)) {
            const auto keep = [&settings, key](std::int64_t count) { settings[key] = count > 0 ? "true" : "false"; };
            command.add_flag_function(name + ",!--no-" + name.substr(2), keep, entry.setting.explanation().render())
                ->group(group);
            continue;
        }
        const auto keep = [&settings, key](const std::string& text) { settings[key] = text; };
        const auto* choice = std::get_if<ChoiceOf>(&entry.value);
        const bool list =
            std::holds_alternative<Pieces*>(entry.value) || std::holds_alternative<std::vector<double>*>(entry.value);
        command.add_option_function<std::string>(name, keep, entry.setting.explanation().render())
            ->type_name(choice != nullptr                                            ? joined(choice->words, "|")
                        : list                                                       ? "A,B,..."
                        : std::holds_alternative<std::vector<Point>*>(entry.value)   ? "X,Y;X,Y;..."
                        : std::holds_alternative<std::optional<Point>*>(entry.value) ? "A,B"
                                                                                     : "VALUE")
            ->group(group);
    }
}

void addChart(CLI::App& command, SourceArguments& source) {
    constexpr const char* group = "Chart";
    Project blank;
    blank.charts.emplace_back();
    command.add_option("--chart", source.chart, "A chart of the project; or describe one, from --kind")->group(group);
    addSettings(command, source.settings, chartEntries(blank), group);
    command.add_option("--measured", source.measured, "A table of points to lay over the chart")->group(group);
    addList(command, "--measured-columns", source.measuredColumns, "X,Y: its columns, if not by their headings")
        ->expected(2)
        ->check(CLI::PositiveNumber)
        ->group(group);
}

void addRow(CLI::App& command, RowArguments& row) {
    command.option_defaults()->group("Blade row (DIR may also be an AEROEL file)");
    command.add_option("--plot", row.plot, "A result's plot of this type, 1 to 10; or this plot of a file, from 1");
    command.add_option("--over", row.over, "An AEROEL file to add the result to");
    command.add_option("--phase-angle", row.phaseAngle, "For plots along the chord (default: the least stable)");
    command.add_option("--reduced-frequency", row.reducedFrequency, "If there are several");
}

CLI::App* addExport(CLI::App& program, ExportArguments& arguments) {
    CLI::App& command =
        *program.add_subcommand("export", "Write a result as a table, or its fields for another viewer.");
    addSource(command, arguments.source, true);
    command
        .add_option("-o,--output", arguments.file,
                    ".tsv, .csv or .xlsx; for cells also .dat or .plt (Tecplot), .vtm, .pvd or .cgns")
        ->required();
    addList(command, "--quantities", arguments.quantities, "A,B,...: only these (default: all)");
    command.add_option("--separator", arguments.separator, "For CSV: a character, or comma, semicolon, tab or space");
    command.add_option("--decimal", arguments.decimalSign, "The decimal sign")->check(CLI::IsMember({".", ","}));
    command.add_flag("--append", arguments.append, "Add the rows to a .tsv or .csv file with the same columns");
    command.option_defaults()->group("What to export (one of these, --line or a chart)");
    command.add_flag("--cells", arguments.cells, "One row a cell");
    command.add_option("--link", arguments.link, "One row a face of this link");
    command.add_option("--cut", arguments.cut, "One row for each cell that this cut crosses");
    command.add_option("--row", arguments.row, "This row of --area, from 1 at its bottom");
    command.add_option("--column", arguments.column, "This column of --area, from 1 at its left");
    command.add_flag("--row-averages", arguments.rowAverages, "The mean of each row of --area, by --weighting");
    command.add_flag("--column-averages", arguments.columnAverages, "The mean of each of its columns");
    command.add_option("--area", arguments.area, "For those four; not needed if there is only one");
    command
        .add_option_function<std::string>(
            "--duct", [&arguments](const std::string& cut) { arguments.duct = cut; },
            "Means over sections across x, or square to this cut or --line")
        ->expected(0, 1);
    command.add_option("--history", arguments.history, "residuals, probes or monitors");
    command.add_flag("--report", arguments.report, "The report, one row a link or cut");
    addChart(command, arguments.source);
    addRow(command, arguments.source.row);
    CLI::Option* allPlots = command.add_flag("--aeroel", arguments.source.row.aeroel, "All plots, as an AEROEL file");
    command
        .add_option("--configuration", arguments.source.row.configuration, "The number of its standard configuration")
        ->check(CLI::Range(0, aeroel::largestConfiguration))
        ->needs(allPlots);
    command.add_flag("--vibration", arguments.source.row.loads, "The loads, one row a phase angle");
    return &command;
}

CLI::App* addPlot(CLI::App& program, PlotArguments& arguments) {
    CLI::App& command = *program.add_subcommand("plot", "Draw a field or a chart. It needs no display.");
    addSource(command, arguments.source, true);
    command.add_option("-o,--output", arguments.file, ".png, .svg or .pdf; or .gif or .mp4 for an animation")
        ->required();
    command.add_option("--width", arguments.width, "In pixels (default: 1600)")->check(CLI::PositiveNumber);
    command.add_option("--height", arguments.height, "Default: what suits the picture")->check(CLI::PositiveNumber);
    addList(command, "--millimetres", arguments.millimetres, "WIDTH[,HEIGHT] in print, with text of 8 points")
        ->expected(1, 2)
        ->check(CLI::PositiveNumber)
        ->excludes("--width", "--height");
    command.add_option("--dpi", arguments.dotsPerInch, "Pixels to an inch of that size (default: 300)")
        ->check(CLI::Range(30.0, 2400.0))
        ->needs("--millimetres");
    command.add_option("--text-scale", arguments.textScale, "Enlarges text and lines")->check(CLI::Range(0.2, 5.0));
    addList(command, "--box", arguments.box, "X0,Y0,X1,Y1: the part to show, in metres or a chart's own units")
        ->expected(4);
    command.add_option("--frame-rate", arguments.framesPerSecond, "Of an animation, in a second (default: 10)")
        ->check(CLI::Range(0.1, 50.0));
    Project blank;
    addSettings(command, arguments.source.settings, viewEntries(blank), "Field (default: the project's [view])");
    addChart(command, arguments.source);
    addRow(command, arguments.source.row);
    command.add_flag("--wave", arguments.source.row.wave,
                     "The unsteady pressure in several passages; a .gif shows a cycle");
    return &command;
}

CLI::App* addGrade(CLI::App& program, GradeArguments& arguments) {
    CLI::App& command = *program.add_subcommand("grade", "Set a viscous case's spacing at walls, in the project file.");
    command.add_option("PROJECT", arguments.project, "A .floret file")->required();
    command.add_option("--case", arguments.caseName, "Default: the first");
    command.add_option("--y-plus", arguments.yPlus,
                       "The y+ of the first cell's centre (default: what suits the model)");
    command.add_option("--from", arguments.from, "A result folder whose real y+ corrects the estimate");
    return &command;
}

CLI::App* addImport(CLI::App& program, ImportArguments& arguments) {
    CLI::App& command = *program.add_subcommand(
        "import", "Make a project from points, an airfoil, a drawing, a grid or a deck, or add to one.");
    command.add_option("FILE", arguments.file, "A file or a Multi Flower 2D folder, recognised by its content")
        ->required();
    command.add_option("-o,--output", arguments.output, "The .floret file to write")->required();
    CLI::Option* into =
        command.add_option("--into", arguments.into, "The project to add its lines, its body or its inlet to");
    command.add_flag("--overwrite", arguments.overwrite, "Replace a file of that name");
    ImportOptions defaults;
    addSettings(command, arguments.settings, defaults.entries(), "Options of the formats");
    command.get_option("--case")->needs(into);
    command.get_option("--link")->needs(into);
    return &command;
}

CLI::App* addFlower(CLI::App& program, FlowerArguments& arguments) {
    CLI::App& command = *program.add_subcommand("flower", "Write a project's geometry as a Multi Flower 2D folder.");
    command.add_option("PROJECT", arguments.project, "A .floret file")->required();
    command.add_option("-o,--output", arguments.output, "The folder to write")->required();
    command.add_option("--unit", arguments.unit, "Of the lengths that are written (default: m)")
        ->check(CLI::IsMember(unitsLike("m")));
    command.add_flag("--overwrite", arguments.overwrite, "Replace the geometry in that folder");
    return &command;
}

CLI::App* addCascade(CLI::App& program, CascadeArguments& arguments) {
    CLI::App& command = *program.add_subcommand("cascade", "Make the project of a blade row.");
    command.add_option("-o,--output", arguments.output, "The .floret file to write")->required();
    command.add_flag("--overwrite", arguments.overwrite, "Replace a file of that name");
    CascadeDesign defaults;
    for (const Entry& entry : defaults.entries()) {
        const auto keep = [&arguments, key = std::string(entry.setting.key)](const std::string& text) {
            arguments.settings[key] = text;
        };
        command
            .add_option_function<std::string>(optionFor(entry.setting.key), keep, entry.setting.explanation().render())
            ->default_str(entry.text());
    }
    return &command;
}

CLI::App* addCard(CLI::App& program, CardArguments& arguments) {
    CLI::App& command = *program.add_subcommand("card", "Write an inlet as a Radioss boundary material.");
    command.add_option("PROJECT", arguments.project, "A .floret file")->required();
    command.add_option("-o,--output", arguments.output, "The .rad file to write")->required();
    command.add_option("--case", arguments.caseName, "Default: the first");
    command.add_option("--link", arguments.link, "Default: the only inlet");
    return &command;
}

CLI::App* addReport(CLI::App& program, ReportArguments& arguments) {
    CLI::App& command =
        *program.add_subcommand("report", "Print flows, forces and coefficients, or write a whole report.");
    addSource(command, arguments.source, false);
    CLI::Option* json = command.add_flag("--json", arguments.json, "As JSON, at full precision");
    CLI::Option* file = command.add_option("-o,--output", arguments.file, "A report with pictures: .html or .pdf")
                            ->excludes(json, "--frame");
    addList(command, "--fields", arguments.fields, "A,B,...: the quantities to picture")->needs(file);
    addList(command, "--charts", arguments.charts, "A,B,...: the project's charts to show")->needs(file);
    command.add_option("--with", arguments.series, "The folder of a study or a sweep (default: those beside DIR)")
        ->allow_extra_args(false)
        ->needs(file);
    return &command;
}

CLI::App* addSeries(CLI::App& program, SeriesArguments& arguments, SeriesKind kind) {
    CLI::App& command =
        *(kind == SeriesKind::Study
              ? program.add_subcommand("study", "Solve on several grids, and give quantities their error bands.")
          : kind == SeriesKind::Sweep
              ? program.add_subcommand("sweep", "Solve for each value of one or two inputs.")
              : program.add_subcommand("seek", "Find the input that gives a quantity a wanted value."));
    command
        .add_option("PROJECT", arguments.project,
                    "A .floret file. Its case's own settings stand in for missing options")
        ->required();
    command.add_option("--case", arguments.caseName, "Default: the first");
    command.add_option("--out", arguments.out, "The folder for the runs (default: beside the project)");
    command.add_option("--threads", arguments.threads, "Default: as many as pay off")->check(CLI::Range(1, 1024));
    addList(command, "--quantity", arguments.quantities, "Such as links.NAME.mass_flow");
    if (kind != SeriesKind::Study) {
        command
            .add_option("--vary", arguments.vary,
                        kind == SeriesKind::Sweep ? "NAME=V1,V2,... or NAME=FIRST:LAST:COUNT; once or twice"
                                                  : "NAME, or NAME=LOWEST,HIGHEST")
            ->allow_extra_args(false);
    }
    if (kind != SeriesKind::Sweep) {
        Project blank;
        blank.cases.emplace_back();
        const Node root = treeOf(blank);
        std::vector<Entry> entries =
            nodeAt(root, pathOf(root, {"case", 0, kind == SeriesKind::Study ? "study" : "goal"}))->entries;
        std::erase_if(entries, [](const Entry& entry) {
            return !entry.numbers() || std::holds_alternative<std::optional<Point>*>(entry.value);
        });
        addSettings(command, arguments.settings, entries, "Options");
    }
    CLI::Option* resume =
        command.add_flag("--resume")->description("Keep the runs whose inputs are the same, as by default");
    command.add_flag("--overwrite", arguments.overwrite, "Make every run anew")->excludes(resume);
    return &command;
}

} // namespace
} // namespace floret::cli

int main(int argumentCount, char** argumentList) {
    using namespace floret::cli;
    CLI::App program("Floret: two-dimensional compressible flow.", "floret-cli");
    program.set_version_flag("--version", floret::programVersion());
    program.require_subcommand(1);
    program.footer("Exit status: 0 done, 2 bad input, 3 diverged, 4 the asked convergence was not reached.");

    std::string checked;
    CLI::App* checkCommand =
        program.add_subcommand("check", "List a project's problems, and report its areas, ribbons and grids.");
    checkCommand->add_option("PROJECT", checked, "A .floret file")->required();

    RunArguments running;
    CLI::App* runCommand = program.add_subcommand("run", "Solve a case. Ctrl-C stops it and keeps the result.");
    runCommand->add_option("PROJECT", running.project, "A .floret file, or an OpenHyperFLOW2D deck")->required();
    runCommand->add_flag("--original-scheme", running.originalScheme, "For a deck: use its blended scheme");
    runCommand->add_option("--case", running.caseName, "The case to solve (default: the first)");
    runCommand->add_option("--out", running.out, "The result folder (default: beside the project)");
    runCommand->add_option("--threads", running.threads, "Default: as many as pay off")->check(CLI::Range(1, 1024));
    runCommand->add_option("--backend", running.backend, "Where to compute (default: as the case says)")
        ->check(CLI::IsMember({"auto", "cpu", "cuda"}));
    runCommand->add_option("--device", running.device, "The number of a GPU")->check(CLI::NonNegativeNumber);
    runCommand->add_option("--instructions", running.instructions, "auto, avx512, avx2, baseline or scalar");
    CLI::Option* resume = runCommand->add_flag("--resume", running.resume, "Carry on from the folder's checkpoint");
    runCommand->add_flag("--previous", running.previous, "Use the checkpoint before the latest")->needs(resume);
    CLI::Option* overwrite =
        runCommand->add_flag("--overwrite", running.overwrite, "Replace the folder's result")->excludes(resume);
    runCommand
        ->add_flag("--regrade", running.regrade, "Grade the walls from the result's real y+, and carry on from it")
        ->excludes(resume, overwrite);
    runCommand
        ->add_flag("--refine", running.refine, "Put finer cells on the result's shocks and wakes, and carry on from it")
        ->excludes(resume, overwrite);

    SeriesArguments series;
    const CLI::App* studyCommand = addSeries(program, series, floret::SeriesKind::Study);
    const CLI::App* sweepCommand = addSeries(program, series, floret::SeriesKind::Sweep);
    const CLI::App* seekCommand = addSeries(program, series, floret::SeriesKind::Goal);

    GradeArguments grading;
    const CLI::App* gradeCommand = addGrade(program, grading);

    ExportArguments exporting;
    const CLI::App* exportCommand = addExport(program, exporting);
    PlotArguments plotting;
    const CLI::App* plotCommand = addPlot(program, plotting);
    ReportArguments reporting;
    const CLI::App* reportCommand = addReport(program, reporting);
    ImportArguments importing;
    const CLI::App* importCommand = addImport(program, importing);
    CascadeArguments cascading;
    const CLI::App* cascadeCommand = addCascade(program, cascading);
    CardArguments carding;
    const CLI::App* cardCommand = addCard(program, carding);
    FlowerArguments flowering;
    const CLI::App* flowerCommand = addFlower(program, flowering);
    std::string gas;
    CLI::App* gasesCommand =
        program.add_subcommand("gases", "List the gas library, or tabulate one gas against temperature.");
    gasesCommand->add_option("NAME", gas, "A name or a formula");
    std::string relation;
    std::vector<std::string> assignments;
    CLI::App* calculateCommand =
        program.add_subcommand("calculate", "Work out a relation of gas dynamics, or list them.");
    calculateCommand->add_option("RELATION", relation, "Such as oblique_shock");
    calculateCommand->add_option("VALUES", assignments, "Such as mach=2 angle=15");
    const CLI::App* devicesCommand = program.add_subcommand("devices", "List the processor and the GPUs.");
    const CLI::App* keysCommand = program.add_subcommand("keys", "List every key of the project file.");

    try {
        program.parse(argumentCount, argumentList);
        if (*keysCommand) {
            std::cout << floret::referencePage();
            return Done;
        }
        // A limit on the size of files is reported like a full disk.
        std::signal(SIGXFSZ, SIG_IGN);
        return *exportCommand      ? exportResult(exporting)
               : *plotCommand      ? plot(plotting)
               : *reportCommand    ? report(reporting)
               : *gradeCommand     ? grade(grading)
               : *importCommand    ? importFile(importing)
               : *cascadeCommand   ? makeCascade(cascading)
               : *cardCommand      ? writeCard(carding)
               : *flowerCommand    ? writeFlower(flowering)
               : *gasesCommand     ? listGases(gas)
               : *devicesCommand   ? listDevices()
               : *studyCommand     ? runSeries(series, floret::SeriesKind::Study)
               : *sweepCommand     ? runSeries(series, floret::SeriesKind::Sweep)
               : *seekCommand      ? runSeries(series, floret::SeriesKind::Goal)
               : *calculateCommand ? calculate(relation, assignments)
               : *runCommand       ? run(running)
                                   : check(checked);
    } catch (const CLI::ParseError& error) {
        return program.exit(error) == 0 ? Done : BadInput;
    } catch (const floret::Failure& failure) {
        std::cerr << failure.problem().render(failure.problem().place.line > 0 ? running.project + grading.project +
                                                                                     flowering.project + series.project
                                                                               : "")
                  << '\n';
    } catch (const floret::Stopped&) {
        std::cerr << "Stopped while a run was being set up. The runs before it are kept.\n";
        return Done;
    } catch (const std::bad_alloc&) {
        std::cerr << outOfMemory << '\n';
    }
    return BadInput;
}
