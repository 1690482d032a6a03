#include "core/result/result_folder.h"

#include "core/base/file_marks.h"
#include "core/base/files.h"
#include "core/result/checkpoint.h"
#include "core/result/envelope.h"
#include "core/result/history_table.h"
#include "core/result/own_files.h"
#include "core/result/summary_json.h"
#include "core/table/delimited_text.h"
#include "core/table/table_files.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <sstream>
#include <tuple>
#include <utility>

namespace floret {
namespace {

namespace fs = std::filesystem;

bool present(const fs::path& path) {
    std::error_code ignored;
    return fs::exists(path, ignored);
}

void check(const std::error_code& error, const fs::path& path) {
    if (error) {
        throw Failure(path.string(), {"The folder cannot be written (%1).", error.message()},
                      {"Choose another folder, or check its permissions and the room on the disk."});
    }
}

Result loadCheckpoint(const fs::path& folder, const char* name) {
    Result result = readCheckpoint(folder / name);
    restoreHistories(result, folder / result_files::journal);
    return result;
}

void removeIfEmpty(const fs::path& folder) {
    ::rmdir(folder.c_str());
}

/// The files are relative to the folder. A subfolder goes with the last file in it.
void removeFiles(const fs::path& folder, const std::vector<fs::path>& files) {
    for (const fs::path& file : files) {
        std::error_code harmless;
        fs::remove(folder / file, harmless);
        for (fs::path holder = file.parent_path(); !holder.empty(); holder = holder.parent_path()) {
            removeIfEmpty(folder / holder);
        }
    }
}

enum class Passage { Copy, Move };

void bringFiles(const std::vector<fs::path>& files, const fs::path& from, const fs::path& to, Passage passage) {
    for (const fs::path& file : files) {
        std::error_code error;
        fs::create_directories(folderOf(to / file), error);
        check(error, to);
        if (passage == Passage::Move) {
            fs::rename(from / file, to / file, error);
        }
        if (passage == Passage::Copy || error == std::errc::cross_device_link) {
            fs::copy_file(from / file, to / file, error);
        }
        check(error, to);
    }
    if (passage == Passage::Move) {
        removeFiles(from, files);
    }
}

std::vector<fs::path> ownFilesWithEarlier(const fs::path& folder) {
    std::vector<fs::path> files = ownFilesIn(folder);
    std::error_code none;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, none)) {
        const std::string name = entry.path().filename();
        const std::string_view prefix = result_files::earlier;
        if (!entry.is_symlink() && name.starts_with(prefix) &&
            name.find_first_not_of("0123456789", prefix.size()) == std::string::npos) {
            for (const fs::path& file : ownFilesIn(entry.path())) {
                files.push_back(name / file);
            }
        }
    }
    return files;
}

fs::path tablePath(const fs::path& folder, const History& history) {
    return folder / (history.name + ".tsv");
}

std::string tableRowsFrom(const History& history, std::size_t firstRow, const Units& units) {
    const auto first = history.values.begin() + static_cast<std::ptrdiff_t>(firstRow * history.columns.size());
    const History recent{history.name, history.columns, {first, history.values.end()}};
    std::ostringstream text;
    writeRows(tableOf(recent, units), tsvDialect, text);
    return std::move(text).str();
}

void writeSummary(const Result& result, const fs::path& folder) {
    writeAtomically(folder / result_files::summary, [&](std::ostream& file) { file << summaryJson(result); });
}

} // namespace

fs::path defaultResultFolder(const fs::path& projectFile, const std::string& caseName) {
    std::string name = projectFile.stem().string() + '.' + caseName;
    std::ranges::replace_if(
        name, [](unsigned char letter) { return letter < ' ' || letter == '/' || letter == '\\'; }, '_');
    return projectFile.parent_path() / (name + ".results");
}

bool holdsResult(const fs::path& folder) {
    return present(folder / result_files::latest) || present(folder / result_files::previous);
}

Result loadResult(const fs::path& folder, bool previous) {
    // A run that is killed between the two renames of a save leaves only the previous name.
    if (previous || (!present(folder / result_files::latest) && present(folder / result_files::previous))) {
        return loadCheckpoint(folder, result_files::previous);
    }
    try {
        return loadCheckpoint(folder, result_files::latest);
    } catch (const Failure& failure) {
        std::int64_t iteration = 0;
        try {
            iteration = readCheckpoint(folder / result_files::previous).snapshot->iteration;
        } catch (const Failure&) {
            throw Failure(failure.problem());
        }
        throw DamagedCheckpoint(
            {failure.problem().place,
             failure.problem().what,
             {"The previous checkpoint, from iteration %1, is sound: add --previous to use it.", iteration}},
            iteration);
    }
}

Result loadFrame(const fs::path& folder, std::int64_t frame) {
    if (!present(framePath(folder, frame))) {
        throw Failure(folder.string(), {"There is no frame %1.", frame},
                      {"Frames count from 0, and are kept if the case has a frame_interval."});
    }
    return readCheckpoint(framePath(folder, frame));
}

std::vector<std::int64_t> framesIn(const fs::path& folder) {
    std::vector<std::int64_t> frames;
    std::error_code none;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder / result_files::frames, none)) {
        const std::int64_t frame = std::strtoll(entry.path().filename().c_str(), nullptr, 10);
        if (frame >= 0 && entry.path().filename() == framePath(folder, frame).filename()) {
            frames.push_back(frame);
        }
    }
    std::ranges::sort(frames);
    return frames;
}

std::shared_ptr<const Snapshot> frameNearest(const fs::path& folder, double time, double interval) {
    const std::vector<std::int64_t> frames = framesIn(folder);
    if (frames.empty()) {
        return nullptr;
    }
    std::shared_ptr<const Snapshot> nearest;
    const auto timeOf = [&](std::int64_t number) {
        const std::shared_ptr<const Snapshot> frame = loadFrame(folder, number).snapshot;
        if (!nearest || std::abs(frame->time - time) < std::abs(nearest->time - time)) {
            nearest = frame;
        }
        return frame->time;
    };
    const std::int64_t guess = std::ranges::min(
        frames, {}, [&](std::int64_t number) { return std::abs(static_cast<double>(number) * interval - time); });
    // The guess is right if its frame has the time that its number stands for, and no other multiple is nearer.
    const double expected = static_cast<double>(guess) * interval;
    if (std::abs(timeOf(guess) - expected) > 1e-6 * interval || std::abs(expected - time) > interval / 2) {
        // A bisection looks at the frames on both sides of the time.
        std::ignore = std::ranges::lower_bound(frames, time, {}, timeOf);
    }
    return nearest;
}

fs::path previousRunIn(const fs::path& folder) {
    fs::path latest;
    std::error_code none;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, none)) {
        if (entry.path().filename().string().starts_with(result_files::earlier) && holdsResult(entry.path()) &&
            (latest.empty() || savedAt(entry.path()) > savedAt(latest))) {
            latest = entry.path();
        }
    }
    return latest;
}

fs::file_time_type savedAt(const fs::path& folder) {
    std::error_code none;
    return fs::last_write_time(folder / result_files::latest, none);
}

void copyResult(const fs::path& from, const fs::path& to) {
    bringFiles(ownFilesWithEarlier(from), from, to, Passage::Copy);
}

void moveResult(const fs::path& from, const fs::path& to) {
    const ResultFolder notInUse(from);
    bringFiles(ownFilesWithEarlier(from), from, to, Passage::Move);
    removeIfEmpty(from);
}

ResultFolder::ResultFolder(fs::path folder) : folder_(std::move(folder)) {
    std::error_code error;
    fs::create_directories(folder_, error);
    check(error, folder_);
    // The system drops the lock when the process ends, however it ends.
    lock_ = ::open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (lock_ < 0 || ::access(folder_.c_str(), W_OK) != 0) {
        error.assign(errno, std::generic_category());
        ::close(lock_);
        check(error, folder_);
    }
    if (::flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        ::close(lock_);
        throw Failure(folder_.string(), {"Another run is writing to this folder."},
                      {"Wait for it to end, or choose another folder."});
    }
}

ResultFolder::~ResultFolder() {
    ::close(lock_);
}

fs::path ResultFolder::setAside(const std::vector<fs::path>& files) {
    if (files.empty()) {
        return {};
    }
    fs::path aside;
    for (int number = 1; aside.empty() || isTaken(aside); ++number) {
        aside = folder_ / (result_files::earlier + std::to_string(number));
    }
    bringFiles(files, folder_, aside, Passage::Move);
    return aside;
}

void ResultFolder::setAsideOldResult(bool untilReplaced) {
    const fs::path aside = setAside(ownFilesIn(folder_));
    if (aside.empty()) {
        return;
    }
    if (!holdsResult(aside)) {
        unreached_ = aside;
    } else if (untilReplaced) {
        replaced_ = aside;
    }
}

std::optional<ResultFolder::Frame> ResultFolder::setAsideFramesAfter(std::int64_t iteration) {
    std::optional<Frame> last;
    std::vector<fs::path> later;
    for (std::vector<std::int64_t> frames = framesIn(folder_); !last && !frames.empty(); frames.pop_back()) {
        if (!hasMagic(framePath(folder_, frames.back()))) {
            continue;
        }
        std::shared_ptr<const Snapshot> frame;
        try {
            frame = loadFrame(folder_, frames.back()).snapshot;
        } catch (const Failure&) {
            // A damaged frame does not tell its time, so it goes with the later ones.
            frame = nullptr;
        }
        if (frame && frame->iteration <= iteration) {
            last = {frames.back(), frame->time};
        } else {
            later.push_back(framePath({}, frames.back()));
        }
    }
    unreached_ = setAside(later);
    return last;
}

void ResultFolder::fallBackToPrevious() {
    std::error_code error;
    if (present(folder_ / result_files::latest)) {
        fs::rename(folder_ / result_files::latest, folder_ / result_files::refused, error);
    }
    check(error, folder_);
}

void ResultFolder::save(const Result& result) {
    underWay_.reset();
    writeCheckpoint(result, folder_ / result_files::latest, folder_ / result_files::previous);
    for (const History& history : result.histories) {
        writeTable(tableOf(history, result.snapshot->units), tablePath(folder_, history));
    }
    writeSummary(result, folder_);
    if (!replaced_.empty()) {
        std::vector<fs::path> files = ownFilesIn(replaced_);
        // This may be a damaged checkpoint, or a user's file in its place.
        if (!hasMagic(replaced_ / result_files::latest)) {
            std::erase(files, fs::path(result_files::latest));
        }
        removeFiles(replaced_, files);
        removeIfEmpty(std::exchange(replaced_, {}));
    }
}

void ResultFolder::saveUnderWay(Result result) {
    // The first save is whole, as the checkpoint that a run goes on from may lean on the journal that it replaces.
    if (!underWay_) {
        save(result);
        std::vector<GrowingFile> tables;
        tables.reserve(result.histories.size());
        for (const History& history : result.histories) {
            tables.emplace_back(tablePath(folder_, history));
        }
        underWay_ = {HistoryJournal(folder_ / result_files::journal), std::move(tables),
                     result.histories.front().rows()};
        return;
    }
    // After a failure the next save is whole again.
    UnderWay files = std::move(*underWay_);
    underWay_.reset();
    std::vector<std::string> newRows;
    newRows.reserve(result.histories.size());
    for (const History& history : result.histories) {
        newRows.push_back(tableRowsFrom(history, files.rowsInTables - files.journal.rows(), result.snapshot->units));
    }
    files.rowsInTables = files.journal.rows() + result.histories.front().rows();
    files.journal.relieve(result);
    writeCheckpoint(result, folder_ / result_files::latest, folder_ / result_files::previous);
    for (std::size_t table = 0; table < newRows.size(); ++table) {
        files.tables[table].append(newRows[table]);
    }
    writeSummary(result, folder_);
    underWay_ = std::move(files);
}

void ResultFolder::saveFrame(const std::shared_ptr<const Snapshot>& snapshot, std::int64_t frame) {
    std::error_code error;
    fs::create_directories(folder_ / result_files::frames, error);
    check(error, folder_);
    writeCheckpoint({snapshot, {}, {}, {}}, framePath(folder_, frame));
    if (!unreached_.empty() && haveSamePayload(framePath(unreached_, frame), framePath(folder_, frame))) {
        removeFiles(unreached_, {framePath({}, frame)});
        removeIfEmpty(unreached_);
    }
}

} // namespace floret
