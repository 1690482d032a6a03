#include "solver/study/series_runner.h"

#include "core/base/stopping.h"
#include "core/edit/presentation.h"
#include "core/project_file/project_writer.h"
#include "core/study/carrying.h"
#include "core/study/outputs.h"
#include "core/study/series_files.h"

namespace floret {
namespace {

/// Null if the folder has none that can be read, or one of other inputs.
std::shared_ptr<const Result> resultOfSame(const Project& project, const std::string& caseName, StartMark start,
                                           const std::filesystem::path& folder) {
    try {
        auto result = holdsResult(folder) ? std::make_shared<const Result>(loadResult(folder)) : nullptr;
        return result && result->summary.caseName == caseName && startMarkOf(*result) == start &&
                       flowInputsOf(projectOf(*result), caseName) == flowInputsOf(project, caseName)
                   ? result
                   : nullptr;
    } catch (const Failure&) {
        return nullptr;
    }
}

} // namespace

SeriesRunner::SeriesRunner(const SeriesRequest& request, const SeriesHooks& hooks, SeriesKind kind,
                           std::vector<std::string> quantities)
    : request_(request), hooks_(hooks), caseName_(caseOf(request).name),
      quantities_(quantities.empty() ? usualOutputs(request.project) : std::move(quantities)),
      start_(presentStartOf(caseOf(request), request.projectFolder)), lock_(request.folder) {
    refuseForeignRecords(request.folder, kind);
}

const Case& caseOf(const SeriesRequest& request) {
    const std::vector<Case>& cases = request.project.cases;
    const Case* found = request.caseName.empty() && !cases.empty() ? cases.data() : named(cases, request.caseName);
    if (found == nullptr) {
        throw Failure({}, {"There is no case '%1'.", request.caseName}, suggestion(request.caseName, namesOf(cases)));
    }
    return *found;
}

PreparedCase SeriesRunner::prepared(const Project& project, const std::string& caseName) {
    Problems problems;
    std::optional<PreparedCase> ready = Preparation(project, problems).prepare(caseName);
    if (const auto error = std::ranges::find(problems.all(), Severity::Error, &Problem::severity);
        error != problems.all().end()) {
        throw Failure(*error);
    }
    if (!ready) {
        throw Failure({}, {"The project has mistakes."}, {"Correct those that its check lists."});
    }
    return std::move(*ready);
}

std::vector<Reading> SeriesRunner::outputsOf(const Analysis& analysis) const {
    try {
        return floret::outputsOf(analysis, quantities_);
    } catch (const Failure& failure) {
        throw SeriesFailure(failure.problem());
    }
}

RunHooks SeriesRunner::hooksFor(const Order& order) {
    RunHooks hooks;
    hooks.stopRequested = hooks_.run.stopRequested;
    hooks.stepped = [&](const Simulation& simulation, Number secondsLeft) {
        order.stepped(simulation);
        const std::scoped_lock held(turn_);
        // A slip in a name should not wait for the end of a long run.
        if (!quantitiesKnown_) {
            outputsOf({std::make_shared<const Result>(simulation.result()), order.variant});
            quantitiesKnown_ = true;
        }
        hooks_.run.stepped(simulation, secondsLeft);
    };
    hooks.warn = [this](const Problem& problem) {
        const std::scoped_lock held(turn_);
        hooks_.run.warn(problem);
    };
    hooks.inform = [this](const Text& line) {
        const std::scoped_lock held(turn_);
        if (std::exchange(informed_, line) != line) {
            hooks_.run.inform(line);
        }
    };
    return hooks;
}

SeriesRunner::Outcome SeriesRunner::run(const Order& order) {
    const Project& variant = order.variant;
    const Analysis* neighbour = order.neighbour;
    const std::filesystem::path folder = request_.folder / order.subfolder;
    std::shared_ptr<const Result> result = request_.afresh ? nullptr : resultOfSame(variant, caseName_, start_, folder);
    if (result && result->summary.status != Status::Stopped) {
        return {{result, variant, neighbour}, false};
    }
    PreparedCase ready = stoppably(unlessQuick(hooks_.run.stopRequested), [&] { return prepared(variant, caseName_); });
    // The budget for frames is that of one run, and a series has many.
    Number& budget = ready.flow.settings.output.diskBudget;
    budget = budget.value_or(0);
    try {
        refuseFilesInTheWay(ready.flow, folder);
    } catch (const Failure& failure) {
        throw SeriesFailure(failure.problem());
    }
    const auto solve = [&](OldResult oldResult, const Snapshot* start) {
        RunRequest request{ready, projectText(variant), request_.projectFolder, folder, oldResult, order.threads};
        request.neighbour = start;
        request.warmStart = order.warmStart;
        request.startOfNeighbour = start_;
        return std::make_shared<const Result>(runCase(std::move(request), hooksFor(order)));
    };
    const bool resumes = result != nullptr;
    std::optional<Snapshot> start;
    if (neighbour != nullptr && !resumes && !ready.flow.transient()) {
        order.adjust(start.emplace(carriedTo(*neighbour, ready.mesh)));
    }
    result = solve(resumes           ? OldResult::Resume
                   : request_.afresh ? OldResult::Overwrite
                                     : OldResult::SetAside,
                   start ? &*start : nullptr);
    if (const Status status = result->summary.status; start && !isSuccess(status) && status != Status::Stopped) {
        result = solve(OldResult::Overwrite, nullptr);
    }
    return {{result, variant, neighbour}, true};
}

} // namespace floret
