#include "solver/run/run.h"

#include "core/analysis/analysis.h"
#include "core/base/stopping.h"
#include "core/formats/catalogue/further_output.h"
#include "core/result/own_files.h"
#include "core/result/report.h"
#include "core/result/result_folder.h"
#include "solver/run/frame_keeper.h"
#include "solver/run/hardware_choice.h"

#include <chrono>
#include <limits>
#include <utility>

namespace floret {
namespace {

using Clock = std::chrono::steady_clock;

/// Whether a case goes on from a result on another grid, because its spacing follows from its values or its flow.
bool isRegraded(const PreparedCase& prepared, const Result& stored) {
    const Project earlier = projectOf(stored);
    const Case* before = named(earlier.cases, stored.summary.caseName);
    const bool graded = prepared.flow.settings.physics.yPlus || (before != nullptr && before->physics.yPlus) ||
                        prepared.mesh->fittedToOutlines();
    return graded && earlier.lines == prepared.project.lines && earlier.bodies == prepared.project.bodies &&
           *stored.snapshot->mesh != *prepared.mesh;
}

/// Keeps what a case does only at its beginning from spoiling a field that is carried over.
void skipBeginning(Flow& flow, const Snapshot& stored) {
    if (flow.initial.empty() && !flow.regions.empty()) {
        flow.initial = flow.regions.front().values;
    }
    flow.regions.clear();
    flow.initialFractions.clear();
    if (Count& wait = flow.settings.physics.startIteration; stored.iteration >= wait) {
        wait.reset();
    }
}

std::shared_ptr<Device> deviceFor(const RunRequest& request, const RunHooks& hooks) {
    const HardwareChoice choice = chooseHardware(
        request.prepared, request.threads > 0 ? request.threads : availableThreads(), request.team->size());
    try {
        std::shared_ptr<Device> device =
            choice.device ? openDevice(*choice.device, deviceBytesFor(request.prepared)) : nullptr;
        if (choice.reason != Text()) {
            hooks.inform(choice.reason);
        }
        return device;
    } catch (const Failure& failure) {
        if (request.prepared.flow.settings.hardware.backend == BackendKind::Cuda) {
            throw;
        }
        hooks.inform({"Computing on the processor. %1: %2", failure.problem().place.object, failure.problem().what});
        return nullptr;
    }
}

struct Beginning {
    std::unique_ptr<Simulation> simulation;
    StartMark start = noStart;
};

/// Builds the simulation, and only then touches an old result: a run that cannot start must destroy nothing. Only the
/// leader has the folder and the frames.
Beginning begin(RunRequest& request, std::optional<ResultFolder>& folder, std::optional<FrameKeeper>& frames,
                const RunHooks& hooks) {
    const std::filesystem::path& path = request.resultFolder;
    const bool old = request.team->any(folder && holdsResult(path));
    const bool resuming = request.oldResult == OldResult::Resume || request.oldResult == OldResult::ResumePrevious;
    if (old && request.oldResult == OldResult::Refuse) {
        throw Failure(path.string(), {"The folder already holds a result."},
                      {"Add --resume to carry on or --overwrite to replace it, or choose another folder with --out."});
    }
    SimulationOptions options{request.threads, request.kernels, nullptr,
                              nullptr,         request.team,    deviceFor(request, hooks)};
    Result stored;
    StartMark start = noStart;
    bool startsFromOldResult = false;
    const Case& settings = request.prepared.flow.settings;
    // A run that was killed before its first checkpoint resumes from the beginning.
    if (old && resuming) {
        stored = loadResult(path, request.oldResult == OldResult::ResumePrevious);
        options.resumeFrom = &stored;
        start = startMarkOf(stored);
        // The other notes are made anew when the run ends.
        for (const Problem& note : stored.summary.notes.all()) {
            if (note.place.object == Text::verbatim((path / result_files::journal).string())) {
                hooks.warn(note);
            }
        }
        if (stored.summary.caseName != settings.name && !request.folderIsOwn) {
            throw Failure(
                path.string(),
                {"The checkpoint belongs to case '%1', not '%2'.", stored.summary.caseName, settings.name},
                {"Resume that case, or start from the folder ('from' in [case.initial]) and run into a new one."});
        }
        if (isRegraded(request.prepared, stored)) {
            hooks.warn({placeOf("case", settings),
                        {"The grid has changed, so the field is carried over, and steps and time count from 0."},
                        {"The earlier result moves to a subfolder."},
                        Severity::Warning});
            skipBeginning(request.prepared.flow, *stored.snapshot);
            options.resumeFrom = nullptr;
            options.startFrom = stored.snapshot.get();
        }
    } else if (request.neighbour != nullptr) {
        skipBeginning(request.prepared.flow, *request.neighbour);
        options.startFrom = request.neighbour;
        options.warmStart = request.warmStart;
        start = request.startOfNeighbour;
    } else if (!settings.initial.from.empty()) {
        stored = loadResult(request.projectFolder / settings.initial.from);
        options.startFrom = stored.snapshot.get();
        start = markOf(*stored.snapshot);
        std::error_code absent;
        startsFromOldResult = std::filesystem::equivalent(request.projectFolder / settings.initial.from, path, absent);
    }
    // Ranks would not stop at the same place. Until the first step a signal ends them all.
    const StopScope scope(unlessQuick([&] { return request.team->size() == 1 && hooks.stopRequested(); }));
    auto simulation = std::make_unique<Simulation>(std::move(request.prepared), options);
    if (options.resumeFrom != nullptr && simulation->ended() &&
        simulation->result().memory["fingerprint"] != stored.memory["fingerprint"]) {
        throw Failure(
            Problem{placeOf("case", simulation->prepared().flow.settings, "stop"),
                    {"The values have changed, but the run has already reached its end, so they would not act."},
                    {"Raise 'iterations' or 'time', and resume."}});
    }
    if (const std::string scheme = simulation->method().name();
        options.resumeFrom != nullptr && scheme != stored.summary.scheme) {
        hooks.warn(
            {placeOf("case", simulation->prepared().flow.settings, "numerics"),
             {"The checkpoint was made by the scheme %1, and the run goes on with %2.", stored.summary.scheme, scheme},
             {"To keep the scheme, set it as before. A deck needs --original-scheme again."},
             Severity::Warning});
    }
    if (!folder || !frames) {
        return {std::move(simulation), start};
    }
    if (request.oldResult == OldResult::ResumePrevious && old) {
        folder->fallBackToPrevious();
    }
    if (options.resumeFrom != nullptr) {
        frames->continueFrom(stored, simulation->frameInterval());
    } else {
        // A run keeps its input, even if it is told to overwrite.
        folder->setAsideOldResult(request.oldResult == OldResult::Overwrite && !startsFromOldResult);
    }
    return {std::move(simulation), start};
}

} // namespace

void refuseFilesInTheWay(const Flow& flow, const std::filesystem::path& folder) {
    const Case& settings = flow.settings;
    std::vector<std::string> names = furtherFileNames(flow);
    // The series of those files is made of whatever frames there are.
    if ((flow.transient() && settings.output.diskBudget != 0) || settings.output.frameInterval || !names.empty()) {
        names.emplace_back(result_files::frames);
    }
    if (!settings.probes.empty()) {
        names.emplace_back(result_files::probes);
    }
    if (!settings.monitors.empty() || !recordedOpenings(flow).empty() || flow.hasSources() ||
        !furtherColumns(flow, false).empty()) {
        names.emplace_back(result_files::monitors);
    }
    names.insert(names.end(), {result_files::latest, result_files::previous, result_files::journal,
                               result_files::summary, result_files::residuals});
    refuseForeignFiles(folder, names);
}

Text progressLine(const Simulation& simulation, Number secondsLeft) {
    const Flow& flow = simulation.prepared().flow;
    const Text state =
        simulation.method().transient
            ? Text("time %1", measureOf(simulation.time(), "s", flow.units, 4))
            : Text("residual down %1 orders", std::round(10 * simulation.convergence().residualOrders()) / 10 + 0.0);
    return {"step %1, %2, %3 % done, time left: %4", simulation.iteration(), state,
            std::floor(100 * simulation.progress()), secondsLeft ? durationOf(*secondsLeft) : Text("not yet known")};
}

Result runCase(RunRequest request, const RunHooks& hooks) {
    constexpr auto defaultSaveInterval = std::chrono::minutes(1);
    const Team& team = *request.team;
    std::optional<ResultFolder> folder =
        team.leads() ? std::make_optional<ResultFolder>(request.resultFolder) : std::nullopt;
    std::optional<FrameKeeper> frames;
    if (folder) {
        refuseFilesInTheWay(request.prepared.flow, folder->path());
        if (request.oldResult == OldResult::ResumePrevious) {
            refuseForeignFiles(folder->path(), {result_files::refused});
        }
        frames.emplace(*folder);
    }
    if (folder && request.oldResult == OldResult::Resume && !holdsResult(folder->path())) {
        hooks.warn({{Text::verbatim(folder->path().string())},
                    {"There is no checkpoint here, so the run starts from the beginning."},
                    {"If you meant another folder, stop it."},
                    Severity::Warning});
    }
    const Beginning beginning = begin(request, folder, frames, hooks);
    Simulation* const simulation = beginning.simulation.get();
    const Count saveEvery = simulation->prepared().flow.settings.output.saveEvery;
    const auto started = Clock::now();
    const double progressAtStart = simulation->progress();
    auto lastSave = started;

    // A disk that is full now may have room by the end, so the run goes on.
    bool warned = false;
    const auto tryToSave = [&](const std::function<void(ResultFolder&)>& save) {
        try {
            if (folder) {
                save(*folder);
            }
        } catch (const Failure& failure) {
            Problem problem = failure.problem();
            problem.severity = Severity::Warning;
            if (!std::exchange(warned, true)) {
                hooks.warn(problem);
            }
        }
    };
    const auto currentResult = [&](std::size_t firstRow = 0) {
        Result result = simulation->result(firstRow);
        result.summary.projectText = request.projectText;
        rememberStart(result, beginning.start);
        if (frames) {
            rememberLostFrames(result, frames->lostTimes());
        }
        return result;
    };
    const auto keep = [&] {
        // Every rank helps to gather the field, but only the leader needs histories.
        Result result = currentResult(folder ? folder->firstRowWanted() : std::numeric_limits<std::size_t>::max());
        tryToSave([&](ResultFolder& own) { own.saveUnderWay(std::move(result)); });
    };
    const auto report = [&] {
        if (const std::optional<std::int64_t> frame = simulation->frame()) {
            tryToSave([&frames, snapshot = simulation->snapshot(), multiple = *frame](ResultFolder&) {
                if (frames) {
                    frames->keep(snapshot, multiple);
                }
            });
        }
        const double progress = simulation->progress();
        const double seconds = std::chrono::duration<double>(Clock::now() - started).count();
        hooks.stepped(*simulation, progress > progressAtStart
                                       ? Number(seconds * (1 - progress) / (progress - progressAtStart))
                                       : std::nullopt);
    };

    report();
    while (!simulation->ended() && !team.any(hooks.stopRequested()) && simulation->step(hooks.stopRequested)) {
        report();
        const bool due = saveEvery ? simulation->iteration() % *saveEvery == 0
                                   : team.any(Clock::now() - lastSave >= defaultSaveInterval);
        if (due && !simulation->ended()) {
            keep();
            lastSave = Clock::now();
        }
    }
    if (simulation->awaitsVibration()) {
        keep();
        simulation->vibrate(
            {hooks.stopRequested, [&](int done, int count) {
                 hooks.vibrated(static_cast<double>(done) / count, {"vibration: %1 of %2 solved", done, count});
             }});
    }
    Result result = currentResult();
    if (!folder) {
        return result;
    }
    folder->save(result);
    writeFurtherFiles(result, simulation->prepared().project, simulation->prepared().flow, folder->path());
    return result;
}

} // namespace floret
