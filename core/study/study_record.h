#pragma once

#include "core/study/error_band.h"
#include "core/study/findings.h"

namespace floret {

/// A grid study, as far as it has come.
struct StudyRecord {
    struct Run {
        std::string folder, status;
        /// The grid's key of that name.
        double refinement = 1;
        /// `size` is that of its cells over those of the finest grid.
        double cells = 0, size = 1, seconds = 0;
        /// One for each quantity.
        std::vector<double> values, iterationErrors;
        /// What the run warns of.
        Text message = {};

        /// A flow that does not settle has no value to give.
        bool usable() const {
            return status == "converged" || status == "finished" || status == "averaged" || status == "stalled";
        }
    };
    /// Where the finest two grids differ most.
    struct Disagreement {
        Column quantity;
        Point place;
        double difference = 0;
    };

    std::string caseName;
    bool transient = false, complete = false;
    /// As a share of each value.
    double accuracy = defaults::studyAccuracy;
    std::vector<Column> quantities;
    /// From coarse to fine.
    std::vector<Run> runs;
    std::optional<Disagreement> disagreement;
    std::string gridName = {};
    std::int64_t digest = 0;
    /// Whether the flow has shocks or contacts, which no grid resolves.
    bool jumps = false;

    ErrorBand bandOf(std::size_t quantity) const;

    struct Advice {
        double refinement, cells, seconds;
    };
    /// The grid that gives the accuracy. None unless the band is sound and the cells are to blame for it, or if the
    /// value may be zero.
    std::optional<Advice> adviceFor(std::size_t quantity) const;
};

Findings findingsOf(const StudyRecord& record);

/// As study.json. These throw Failure.
void saveStudy(const StudyRecord& record, const std::filesystem::path& folder);
std::optional<StudyRecord> loadStudy(const std::filesystem::path& folder);

/// The finest result and the one before it, of a complete study.
std::vector<Analysis> finestTwoOf(const StudyRecord& record, const std::filesystem::path& folder);
/// The view that shows the first of those less the second.
View differenceView(View view, const std::vector<Analysis>& finestTwo);

} // namespace floret
