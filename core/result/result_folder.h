#pragma once

#include "core/result/history_journal.h"
#include "core/result/result.h"

#include <filesystem>

namespace floret {

/// "NAME.CASE.results" beside "NAME.floret".
std::filesystem::path defaultResultFolder(const std::filesystem::path& projectFile, const std::string& caseName);

bool holdsResult(const std::filesystem::path& folder);

/// The latest checkpoint was refused, but the one before it is sound.
class DamagedCheckpoint : public Failure {
public:
    DamagedCheckpoint(Problem problem, std::int64_t iteration)
        : Failure(std::move(problem)), previousIteration(iteration) {}
    std::int64_t previousIteration;
};

/// The latest checkpoint in a folder, or the `previous` one. Throws Failure or DamagedCheckpoint.
Result loadResult(const std::filesystem::path& folder, bool previous = false);
/// Frames are counted from 0, which is the start. Throws Failure.
Result loadFrame(const std::filesystem::path& folder, std::int64_t frame);

/// The numbers of the frames that a folder holds, in order. That is the order of their times too.
std::vector<std::int64_t> framesIn(const std::filesystem::path& folder);

/// Null if the folder has no frames. The search is short if they lie `interval` seconds apart. Throws Failure.
std::shared_ptr<const Snapshot> frameNearest(const std::filesystem::path& folder, double time, double interval);

/// The subfolder with the result that was set aside last. Empty if there is none.
std::filesystem::path previousRunIn(const std::filesystem::path& folder);

/// When the folder's result was saved last.
std::filesystem::file_time_type savedAt(const std::filesystem::path& folder);

/// These bring a result and the earlier ones within it to a new folder, and leave users' files. They throw Failure.
void copyResult(const std::filesystem::path& from, const std::filesystem::path& to);
void moveResult(const std::filesystem::path& from, const std::filesystem::path& to);

/// The right to write a result folder, which only one run has at a time. All functions throw Failure.
class ResultFolder {
public:
    explicit ResultFolder(std::filesystem::path folder);
    ~ResultFolder();
    ResultFolder(const ResultFolder&) = delete;
    ResultFolder& operator=(const ResultFolder&) = delete;

    const std::filesystem::path& path() const { return folder_; }

    /// Moves the result that the folder holds into a new subfolder "earlier-N". With `untilReplaced`, that is
    /// removed once a new result has been saved.
    void setAsideOldResult(bool untilReplaced);
    /// Makes the previous checkpoint the latest, keeping the refused one as checkpoint.refused.bin.
    void fallBackToPrevious();

    struct Frame {
        std::int64_t number;
        double time;
    };
    /// Moves the frames of later steps into a new subfolder "earlier-N", and gives the last of those that stay.
    std::optional<Frame> setAsideFramesAfter(std::int64_t iteration);

    /// Writes the checkpoint, then the history tables and summary.json.
    void save(const Result& result);
    /// The same for a run that goes on, at a cost that does not grow with its length. The result's histories start at
    /// `firstRowWanted`.
    void saveUnderWay(Result result);
    std::size_t firstRowWanted() const { return underWay_ ? underWay_->journal.rows() : 0; }
    void saveFrame(const std::shared_ptr<const Snapshot>& snapshot, std::int64_t frame);

private:
    /// The files that a run adds to, once it has saved a whole result.
    struct UnderWay {
        HistoryJournal journal;
        std::vector<GrowingFile> tables;
        std::size_t rowsInTables;
    };

    /// Gives the subfolder.
    std::filesystem::path setAside(const std::vector<std::filesystem::path>& files);

    std::filesystem::path folder_;
    /// An old result that goes once a new one is saved.
    std::filesystem::path replaced_;
    /// Frames that no checkpoint had reached. Each goes once the run has made the very same again.
    std::filesystem::path unreached_;
    std::optional<UnderWay> underWay_;
    int lock_ = -1;
};

} // namespace floret
