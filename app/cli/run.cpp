#include "app/cli/commands.h"

#include "app/cli/progress.h"
#include "app/cli/project_source.h"
#include "core/formats/hyperflow/original_files.h"
#include "core/project_file/project_reader.h"
#include "core/result/report.h"
#include "core/result/result_folder.h"
#include "solver/run/run.h"
#include "solver/team/launch.h"

#include <chrono>
#include <iostream>
#include <thread>

namespace floret::cli {
namespace {

const Kernels* kernelsFor(const RunArguments& arguments) {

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
    if (arguments.resume || arguments.regrade || arguments.refine) {
        return arguments.previous ? OldResult::ResumePrevious : OldResult::Resume;
    }
    return arguments.overwrite ? OldResult::Overwrite : OldResult::Refuse;
}

/// Ends all ranks with one message. Where they share the cause the leader's comes first, and ends the others' wait.
[[noreturn]] void giveUp(const Team& team, const std::string& message) {
    std::this_thread::sleep_for(std::chrono::milliseconds(team.leads() ? 0 : 2000 + 100 * std::min(team.rank(), 100)));
    std::cerr.clear();
    std::cerr << (team.leads() ? "" : Text("On rank %1: ", team.rank()).render()) + message + '\n';
    team.abort(BadInput);
    std::exit(BadInput);
}

void applyHardware(const RunArguments& arguments, Hardware& hardware) {
    if (!arguments.backend.empty()) {
        const Words kinds = choices(BackendKind());
        hardware = {Origin(), static_cast<BackendKind>(std::ranges::find(kinds, arguments.backend) - kinds.begin()),
                    hardware.device};
    }
    if (arguments.device) {
        hardware.device = arguments.device;
    }
}

ExitStatus runIn(const Team& team, const RunArguments& arguments) {
    const RunHooks hooks = terminalHooks(true);
    const Kernels* kernels = kernelsFor(arguments);
    if (team.any(team.leads() && arguments.regrade &&
                 grade({arguments.project, arguments.caseName, arguments.out, {}}) != Done)) {
        return BadInput;
    }
    if (team.any(team.leads() && arguments.refine && refine(arguments) != Done)) {
        return BadInput;
    }
    const ProjectSource read =
        team.leads() ? projectSourceOf(arguments.project, arguments.originalScheme) : ProjectSource();
    const std::string text = team.shared(read.text);
    const std::string& source = read.name;
    Problems problems;
    const std::optional<Project> project = parseProject(text, problems);
    const double share = static_cast<double>(team.sizeOnMachine()) / team.size();
    std::optional<PreparedCase> prepared =
        project ? Preparation(*project, problems, share).prepare(arguments.caseName) : std::nullopt;
    std::cerr << problems.render(source);
    const bool faulty = !prepared || problems.errorCount() > 0;
    if (team.gathered<int>({faulty ? 1 : 0}).front() != 0) {
        return BadInput;
    }
    if (!prepared || faulty) {
        giveUp(team, problems.render());
    }
    applyHardware(arguments, prepared->flow.settings.hardware);
    const std::filesystem::path file = arguments.project;
    const std::filesystem::path folder = arguments.out.empty() ? defaultResultFolder(file, prepared->flow.settings.name)
                                                               : std::filesystem::path(arguments.out);

    const Flow flow = prepared->flow;
    const Result result = runCase({std::move(*prepared), text, file.parent_path(), folder, choiceOf(arguments),
                                   arguments.threads, kernels, arguments.out.empty(), &team},
                                  hooks);
    // The leader's exit status is the run's. Another's would make mpirun end the leader before it has reported.
    if (!team.leads()) {
        return Done;
    }

    for (const Text& line : reportOf(result)) {
        std::cout << line.render() << '\n';
    }
    if (flow.settings.hyperflow != HyperflowOutput()) {
        for (const Text& line : hyperflow::originalFigures(Analysis(std::make_shared<const Result>(result)), flow)) {
            std::cout << line.render() << '\n';
        }
    }
    std::cout << "The result is in " << folder.string() << std::endl;
    Problems news;
    for (const Problem& note : result.summary.notes.all()) {
        if (std::ranges::count(problems.all(), note) == 0) {
            news.add(note);
        }
    }
    std::cerr << news.render(source);
    switch (result.summary.status) {
    case Status::Diverged:
        return Diverged;
    case Status::Stalled:
    case Status::Oscillating:
    case Status::Undetermined:
        return NotConverged;
    default:
        return Done;
    }
}

} // namespace

ExitStatus run(const RunArguments& arguments) {
    const std::unique_ptr<Team> team = joinTeam();
    if (const Launch launch = launchOfProcess(); team->size() == 1 && launch.size > 1) {
        // A launcher may end all processes when one fails, so only the one that speaks does.
        if (launch.rank > 0) {
            return Done;
        }
        throw Failure("mpirun",
                      {"The launcher has started %1 processes (%2), but the MPI library that Floret is built with "
                       "does not join them, so each would solve the whole case.",
                       launch.size, launch.variable},
                      {"Use that library's own launcher, such as mpirun.openmpi or srun --mpi=pmix, or build Floret "
                       "with the launcher's MPI."});
    }
    if (team->size() == 1) {
        return runIn(*team, arguments);
    }
    if (!team->leads()) {
        std::cerr.setstate(std::ios::failbit);
    }
    try {
        return runIn(*team, arguments);
    } catch (const Failure& failure) {
        giveUp(*team, failure.problem().render(failure.problem().place.line > 0 ? arguments.project : ""));
    } catch (const std::bad_alloc&) {
        giveUp(*team, outOfMemory);
    }
}

} // namespace floret::cli
