#pragma once

#include "core/analysis/readings.h"
#include "core/chart/chart_data.h"
#include "core/picture/illustrator.h"

#include <QString>

namespace floret::gui {

/// What the window wants to show.
struct Wish {
    std::shared_ptr<const Result> result;
    /// Counts runs and loaded results.
    int series = 0;
    /// Of a run in progress, whose `result` has no histories: the rows since the last wish.
    std::vector<std::vector<History>> newRows;
    /// The project that made the result, with today's formulas, cuts, charts, view and reference values.
    Project project;
    /// The project as it is now.
    Project edited;
    /// The name that the result's case has in it.
    std::string caseName;
    std::filesystem::path folder;
    /// Of every case, by name, and of the previous run.
    std::map<std::string, std::filesystem::path> folders;
    Count frame;
    Viewport viewport;
    Detail detail;
    Chart chart;
    bool readings = false;
};

/// What the summary says of one of the shown cases.
struct Outcome {
    std::string name;
    Status status = Status::Stopped;
    std::vector<Reading> numbers;
    /// The project's case has changed since.
    bool stale = false;
};

/// A part that has not changed keeps its pointer. One that cannot be made is null, and its trouble says why.
struct Presentation {
    /// The shown case, and any that it is compared with. Only the presenter's thread may read their histories.
    std::vector<StoredCase> cases;
    std::vector<std::int64_t> frames;
    /// Its first analysis is that of the chosen frame.
    std::shared_ptr<const Illustrator> illustrator;
    std::shared_ptr<const Picture> picture;
    std::shared_ptr<const ChartData> chart;
    std::shared_ptr<const Readings> readings;
    /// One for each of the cases. There are none during a run.
    std::vector<Outcome> outcomes;
    QString pictureTrouble, chartTrouble;
    std::map<TraceKind, std::vector<std::string>> subjects;
    /// The steps that the histories hold.
    std::size_t steps = 0;

    const Analysis& analysis() const { return illustrator->analyses().front(); }
};

/// Turns wishes into presentations, working out only what has changed. It belongs to one thread.
class Presenter {
public:
    const Presentation& present(Wish wish);
    const Presentation& current() const { return shown_; }

private:
    std::shared_ptr<const Result> withHistories(const Wish& wish);
    StoredCase otherCase(const Wish& wish, const std::string& name);
    ShownValues::Extent extentOfFrames(const Wish& wish);
    void illustrate(const Wish& wish);
    void chart(const Wish& wish);
    void summarise(const Wish& wish, bool newNumbers);

    Wish last_;
    Presentation shown_;
    std::shared_ptr<Result> live_;
    /// With the links as they were solved.
    std::optional<Analysis> asSolved_;
    std::map<std::filesystem::path, std::pair<std::filesystem::file_time_type, Analysis>> others_;
    /// Of the first `framesCovered_` frames.
    ShownValues::Extent extent_;
    std::ptrdiff_t framesCovered_ = 0;
};

} // namespace floret::gui
