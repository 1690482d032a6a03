#include "gui/model/runner.h"

#include "core/analysis/analysis.h"
#include "core/base/file_marks.h"
#include "core/base/stopping.h"
#include "core/edit/wall_groups.h"
#include "core/project_file/project_reader.h"
#include "core/result/result_folder.h"
#include "gui/figures/translation.h"

#include <QElapsedTimer>

namespace floret::gui {

namespace {

int threadsFor(const PreparedCase& prepared) {
    // Most of a vibration's time goes to its phase angles, each on a thread of its own, while nothing is drawn.
    if (inUse(prepared.flow.settings.vibration)) {
        return availableThreads();
    }
    const Mesh& mesh = *prepared.mesh;
    // A small grid is redrawn often, and the window needs a core for that.
    constexpr int oftenRedrawn = 100'000;
    const int cores = std::max(1, availableThreads() - (mesh.cellCount() < oftenRedrawn ? 1 : 0));
    return Backend(scalarKernels, cores).limitedTo(mesh.cellCount()).threads();
}

} // namespace

Runner::Runner(Document& document) : document_(document) {
    connect(&document, &Document::loaded, this, [this] {
        folders_.clear();
        loadStoredResult();
    });
    connect(&document, &Document::saved, this, &Runner::bringResultsAlong);
    connect(&document, &Document::caseRenamed, this, [this](const std::string& before, const std::string& after) {
        if (folders_.contains(before) || (!document_.source().path.isEmpty() && holdsResult(folderOf(before)))) {
            folders_[after] = folderOf(before);
            folders_.erase(before);
        }
    });
    connect(&document, &Document::caseChanged, this, &Runner::loadStoredResult);
    connect(&following_, &QTimer::timeout, this, [this] {
        if (!busy()) {
            followFolder();
            if (std::exchange(followedStart_, presentStart()) != presentStart()) {
                emit stateChanged();
            }
        }
    });
    following_.start(1000);
    connect(&worker_, &Worker::failed, this, &Runner::message);
    connect(&worker_, &Worker::jobDone, this, [this] {
        running_ = running_ && worker_.busy();
        runNext();
        if (!running_ && otherCaseChosen_) {
            loadStoredResult();
        }
        emit stateChanged();
    });
}

Runner::~Runner() {
    stopping_ = true;
}

std::filesystem::path Runner::folderOf(const std::string& caseName) const {
    return folders_.contains(caseName) ? folders_.at(caseName)
                                       : defaultResultFolder(document_.source().home(), caseName);
}

std::filesystem::path Runner::resultFolder() const {
    return inspected_.empty() ? folderOf(document_.caseName()) : inspected_;
}

void Runner::bringResultsAlong(const Source& before) {
    // A copy under a new name leaves the results with the original.
    if (before.isFile() && before.path != document_.source().path) {
        folders_.clear();
    }
    for (auto entry = folders_.begin(); entry != folders_.end() && !running_;) {
        const std::filesystem::path proper = defaultResultFolder(document_.source().home(), entry->first);
        if (!isTaken(proper)) {
            try {
                (entry->second == adopted_ ? copyResult : moveResult)(entry->second, proper);
                entry->second = proper;
            } catch (const Failure& failure) {
                emit message(translated(failure.problem()));
            }
        }
        entry = entry->second == proper ? folders_.erase(entry) : std::next(entry);
    }
}

StartMark Runner::presentStart() const {
    const Case* flowCase = named(document_.project().cases, document_.caseName());
    if (flowCase == nullptr || flowCase->initial.from.empty()) {
        return noStart;
    }
    const std::filesystem::path projectFolder = document_.source().home().parent_path();
    const std::filesystem::path folder = projectFolder / flowCase->initial.from;
    if (const auto saved = savedAt(folder); folder != start_.folder || saved != start_.saved) {
        start_ = {folder, saved, presentStartOf(*flowCase, projectFolder)};
    }
    return start_.mark;
}

bool Runner::stale() const {
    if (!result_) {
        return false;
    }
    if (!haveSameFlow(solved_, result_->summary.caseName, document_.project(), document_.caseName())) {
        return true;
    }
    const StartMark then = startMarkOf(*result_);
    return then > noStart && presentStart() > noStart && presentStart() != then;
}

void Runner::setResult(std::shared_ptr<const Result> result, bool fresh) {
    result_ = std::move(result);
    solved_ = result_ ? projectOf(*result_) : Project();
    emit resultChanged(fresh);
}

void Runner::loadStoredResult() {
    otherCaseChosen_ = running_;
    if (running_) {
        return;
    }
    inspected_ = subtracted_ = "";
    setResult(nullptr, false);
    loadedAt_ = {};
    followFolder();
}

void Runner::inspect(const std::filesystem::path& folder, const std::filesystem::path& less) {
    if (folder.empty()) {
        loadStoredResult();
    } else if (!running_) {
        inspected_ = folder;
        subtracted_ = less;
        loadedAt_ = {};
        followFolder();
    }
}

void Runner::adopt(const std::filesystem::path& folder) {
    folders_[document_.caseName()] = adopted_ = folder;
    loadStoredResult();
}

void Runner::followFolder() {
    // What lies in the folder for untitled projects belongs to some other one.
    if ((inspected_.empty() && document_.source().path.isEmpty() && !folders_.contains(document_.caseName())) ||
        !holdsResult(resultFolder()) || std::exchange(loadedAt_, savedAt(resultFolder())) == savedAt(resultFolder())) {
        return;
    }
    worker_.enqueue([this, folder = resultFolder()] {
        try {
            worker_.report([this, folder, result = std::make_shared<const Result>(loadResult(folder))] {
                if (folder == resultFolder() && !running_) {
                    setResult(result, false);
                }
            });
        } catch (const DamagedCheckpoint& damaged) {
            throw Failure(
                {damaged.problem().place, damaged.problem().what, {"Continue offers the checkpoint before it."}});
        }
    });
    emit stateChanged();
}

RunHooks Runner::hooks() {
    RunHooks hooks;
    hooks.stopRequested = [this] { return stopping_.load(); };
    hooks.warn = [this](const Problem& problem) {
        worker_.report([this, problem] { emit message(adviceFrom(problem.message())); });
    };
    hooks.inform = [this](const Text& line) { worker_.report([this, line] { emit informed(translated(line)); }); };
    const auto waitWhilePaused = [this] {
        while (paused_ && !stopping_) {
            QThread::msleep(20);
        }
    };
    hooks.stepped = [this, waitWhilePaused, clock = QElapsedTimer(),
                     rowsSent = std::size_t{0}](const Simulation& simulation, Number secondsLeft) mutable {
        // Larger grids are drawn less often, so that pictures take a small share of the time.
        const qint64 interval = 120 + simulation.prepared().mesh->cellCount() / 1000;
        if (paused_ || !clock.isValid() || (!drawing_ && clock.hasExpired(interval))) {
            clock.start();
            drawing_ = true;
            const auto result = std::make_shared<Result>();
            result->snapshot = simulation.snapshot();
            result->summary.caseName = simulation.prepared().flow.settings.name;
            result->probeCells = simulation.prepared().probeCellsByName();
            const Progress progress{result, simulation.histories(rowsSent)};
            rowsSent += progress.newRows.front().rows();
            worker_.report(
                [this, progress, share = simulation.progress(), line = progressLine(simulation, secondsLeft)] {
                    emit progressed(progress);
                    emit advanced(share, translated(line));
                    drawing_ = false;
                });
        }
        waitWhilePaused();
    };
    hooks.vibrated = [this, waitWhilePaused](double share, const Text& line) {
        worker_.report([this, share, line] { emit advanced(share, translated(line)); });
        waitWhilePaused();
    };
    return hooks;
}

void Runner::run(OldResult oldResult) {
    // Only saving the project gives its result a place where it is found again.
    if (document_.source().path.isEmpty() && folderOf(document_.caseName()) != adopted_) {
        document_.markUnsaved();
    }
    running_ = true;
    stopping_ = paused_ = false;
    otherCaseChosen_ = false;
    inspected_ = subtracted_ = "";
    folders_[document_.caseName()] = resultFolder();
    const std::shared_ptr<const Result> earlier = std::exchange(result_, nullptr);
    solved_ = document_.project();
    worker_.enqueue([this, oldResult, earlier = oldResult == OldResult::Resume ? earlier : nullptr,
                     text = document_.text(), caseName = document_.caseName(), home = document_.source().home(),
                     folder = resultFolder()] {
        const auto savedBefore = savedAt(folder);
        try {
            Problems problems;
            const std::optional<Project> project = parseProject(text, problems);
            const std::optional<PreparedCase> prepared =
                stoppably(unlessQuick([this] { return stopping_.load(); }),
                          [&] { return project ? Preparation(*project, problems).prepare(caseName) : std::nullopt; });
            if (!prepared || problems.errorCount() > 0) {
                worker_.report([this, problems] { emit message(adviceFrom(problems)); });
                return;
            }
            const auto result =
                std::make_shared<const Result>(runCase({*prepared, text, home.parent_path(), folder, oldResult,
                                                        threadsFor(*prepared), availableKernels().front(), true},
                                                       hooks()));
            worker_.report([this, result, saved = savedAt(folder)] {
                loadedAt_ = saved;
                setResult(result, true);
            });
        } catch (const DamagedCheckpoint& damaged) {
            if (oldResult != OldResult::Resume) {
                throw;
            }
            worker_.report([this, reason = translated(damaged.problem().what), iteration = damaged.previousIteration] {
                emit previousOffered(reason, iteration);
            });
        } catch (const Stopped&) {
            // The run had not begun, so the folder still holds the result from before.
            worker_.report([this] { loadedAt_ = {}; });
        } catch (const Failure&) {
            // A run that cannot be continued leaves its result as it was.
            if (earlier && savedAt(folder) == savedBefore) {
                worker_.report([this, earlier] { setResult(earlier, false); });
            }
            throw;
        }
    });
    emit started();
    emit stateChanged();
}

void Runner::enqueue(const std::vector<std::string>& caseNames) {
    queue_.insert(queue_.end(), caseNames.begin(), caseNames.end());
    runNext();
    emit stateChanged();
}

void Runner::runNext() {
    while (!running_ && !queue_.empty()) {
        const Case* next = named(document_.project().cases, queue_.front());
        queue_.pop_front();
        if (next != nullptr) {
            running_ = true;
            document_.setCase(static_cast<int>(next - document_.project().cases.data()));
            run(OldResult::SetAside);
        }
    }
}

void Runner::setPaused(bool paused) {
    paused_ = paused;
    emit stateChanged();
}

void Runner::stop() {
    queue_.clear();
    stopping_ = true;
    setPaused(false);
}

} // namespace floret::gui
