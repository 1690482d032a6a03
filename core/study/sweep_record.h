#pragma once

#include "core/study/findings.h"

namespace floret {

/// A sweep or a goal search, as far as it has come.
struct SweepRecord {
    static constexpr const char *waiting = "waiting", *refused = "refused";

    struct Run {
        std::vector<double> inputs;
        /// A run's, or one of the two words above.
        std::string status = waiting;
        std::string folder = {};
        /// Why it failed, or what it warns of.
        Text message = {};
        std::vector<double> outputs = {};
        double iterations = NAN, seconds = NAN;
        int warnings = 0;

        bool succeeded() const { return status == "converged" || status == "finished" || status == "averaged"; }
        bool sound() const { return succeeded() && warnings == 0; }
        /// What `floret-cli run` would have ended with. NaN if it has not ended.
        double exitStatus() const;
    };

    std::string caseName;
    std::vector<Column> inputs, outputs;
    std::vector<Run> runs;
    /// Of a goal search, for the first output; and the input that reaches it.
    Number target = {}, answer = {};
    bool complete = false;
    std::int64_t digest = 0;
};

Findings findingsOf(const SweepRecord& record);

/// As sweep.json and sweep.tsv. These throw Failure.
void saveSweep(const SweepRecord& record, const std::filesystem::path& folder);
std::optional<SweepRecord> loadSweep(const std::filesystem::path& folder);

} // namespace floret
