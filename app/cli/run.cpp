#include "app/cli/commands.h"

#include "app/cli/project_source.h"
#include "core/hyperflow/original_files.h"
#include "core/project/project_reader.h"

#include "core/result/report.h"
#include "core/result/result_folder.h"
#include "solver/run/run.h"

#include <atomic>
#include <chrono>
#include <csignal>
#include <iostream>

namespace floret::cli {
namespace {

std::atomic<bool> interrupted = false;

void stopOnSignals() {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        std::signal(signal, [](int) { interrupted = true; });
    }
    // A reader of the progress that has gone must not kill the run.
    std::signal(SIGPIPE, SIG_IGN);
}

const Kernels* kernelsFor(const RunArguments& arguments) {
    if (arguments.backend == "cuda") {
        throw Failure("--backend", {"This Floret has no CUDA back end."}, {"Use --backend cpu."});
    }
    std::vector<std::string> names;
    for (const Kernels* kernels : availableKernels()) {
        if (arguments.instructions == "auto" || arguments.instructions == kernels->name) {
            return kernels;
        }
        names.emplace_back(kernels->name);
    }
    throw Failure("--instructions", {"This processor cannot run '%1'.", arguments.instructions},
                  {"Use one of: %1.", joined(names)});
}

OldResult choiceOf(const RunArguments& arguments) {
    if (arguments.resume || arguments.regrade) {
        return arguments.previous ? OldResult::ResumePrevious : OldResult::Resume;
    }
    return arguments.overwrite ? OldResult::Overwrite : OldResult::Refuse;
}

} // namespace

ExitStatus run(const RunArguments& arguments) {
    stopOnSignals();
    const Kernels* kernels = kernelsFor(arguments);
    if (arguments.regrade && grade({arguments.project, arguments.caseName, arguments.out, {}}) != Done) {
        return BadInput;
    }
    Problems problems;
    const auto [text, source] = projectSourceOf(arguments.project, arguments.originalScheme);
    const std::optional<Project> project = parseProject(text, problems);
    std::optional<PreparedCase> prepared =
        project ? Preparation(*project, problems).prepare(arguments.caseName) : std::nullopt;
    std::cerr << problems.render(source);
    if (!project || !prepared || problems.errorCount() > 0) {
        return BadInput;
    }
    const std::filesystem::path file = arguments.project;
    const std::filesystem::path folder = arguments.out.empty() ? defaultResultFolder(file, prepared->flow.settings.name)
                                                               : std::filesystem::path(arguments.out);

    RunHooks hooks;
    hooks.stopRequested = [] { return interrupted.load(); };
    hooks.warn = [](const Problem& problem) { std::cerr << problem.render() << '\n'; };
    std::optional<std::chrono::steady_clock::time_point> lastLine;
    hooks.stepped = [&](const Simulation& simulation, Number secondsLeft) {
        const auto now = std::chrono::steady_clock::now();
        if (!lastLine || now - *lastLine >= std::chrono::seconds(1) || simulation.ended()) {
            std::cerr << progressLine(simulation, secondsLeft).render() << '\n';
            lastLine = now;
        }
    };
    hooks.vibrated = [](double, const Text& line) { std::cerr << line.render() << '\n'; };
    const Flow flow = prepared->flow;
    const Result result = runCase({std::move(*prepared), text, file.parent_path(), folder, choiceOf(arguments),
                                   arguments.threads, kernels, arguments.out.empty()},
                                  hooks);

    for (const Text& line : reportOf(result)) {
        std::cout << line.render() << '\n';
    }
    if (flow.settings.hyperflow != HyperflowOutput()) {
        for (const Text& line : hyperflow::originalFigures(Analysis(std::make_shared<const Result>(result)), flow)) {
            std::cout << line.render() << '\n';
        }
    }
    std::cout << "The result is in " << folder.string() << std::endl;
    std::cerr << result.summary.notes.render(source);
    switch (result.summary.status) {
    case Status::Diverged:
        return Diverged;
    case Status::Stalled:
    case Status::Oscillating:
        return NotConverged;
    default:
        return Done;
    }
}

} // namespace floret::cli
