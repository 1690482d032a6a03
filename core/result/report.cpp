#include "core/result/report.h"

#include "core/result/time_means.h"
#include "core/result/y_plus.h"

namespace floret {

std::string measureOf(double value, std::string_view unit, const Units& units, int digits) {
    const std::string label = units.label(unit);
    return plainNumber(value / units.scaleOf(unit), digits) + (label == "-" ? "" : ' ' + label);
}

Text durationOf(double seconds) {
    if (seconds < 100) {
        return {"%1 s", std::ceil(seconds)};
    }
    return seconds < 6000 ? Text("%1 min", std::round(seconds / 60)) : Text("%1 h", roundedNumber(seconds / 3600, 3));
}

std::vector<Text> reportOf(const RowResult& row, const Units& units) {
    std::vector<Text> lines;
    for (const auto& [name, flow] : {std::pair(Text("Inflow"), row.inlet), std::pair(Text("Outflow"), row.exit)}) {
        lines.emplace_back("%1, mixed out: Mach %2 at %3 degrees; pressure %4, total %5.", name,
                           roundedNumber(flow.mach, 4), roundedNumber(flow.angle, 4),
                           measureOf(flow.pressure, "Pa", units), measureOf(flow.totalPressure, "Pa", units));
    }
    lines.emplace_back("Turning: %1 degrees. Loss coefficient: %2.", roundedNumber(row.turning(), 4),
                       roundedNumber(row.loss(), 3));
    if (const Response* worst = row.leastStable()) {
        const double damping = row.loadsOf(*worst).damping;
        lines.emplace_back(
            "Least stable: a phase angle of %1 degrees at a reduced frequency of %2, with a damping of %3 (%4).",
            worst->phaseAngle, worst->reducedFrequency, roundedNumber(damping, 4),
            damping > 0 ? Text("stable") : Text("flutter"));
    }
    for (std::size_t first = 0, next = 0; first < row.resonances.size(); first = next) {
        std::vector<std::string> angles;
        const Resonance& own = row.resonances[first];
        for (; next < row.resonances.size() && row.resonances[next].reducedFrequency == own.reducedFrequency &&
               row.resonances[next].upstream == own.upstream;
             ++next) {
            angles.push_back(roundedNumber(row.resonances[next].phaseAngle, 4));
        }
        lines.emplace_back("Acoustic resonance %1 at a reduced frequency of %2: %3 degrees.",
                           own.upstream ? Text("upstream") : Text("downstream"), own.reducedFrequency, joined(angles));
    }
    return lines;
}

std::vector<Text> reportOf(const Result& result) {
    const Snapshot& snapshot = *result.snapshot;
    const Summary& summary = result.summary;
    const Units& units = snapshot.units;
    const Text status(statusWord(summary.status).c_str());
    std::vector<Text> lines{{"Case '%1': %2 after %3 steps on %4 cells, in %5 s (%6, %7, %8).", summary.caseName,
                             status, snapshot.iteration, snapshot.mesh->cellCount(),
                             roundedNumber(summary.solverSeconds, 3), summary.scheme, summary.backend,
                             summary.ranks > 1 ? Text("ranks: %1, threads in each: %2", summary.ranks, summary.threads)
                                               : Text("threads: %1", summary.threads)}};
    if (snapshot.time > 0) {
        lines.emplace_back("Physical time: %1.", measureOf(snapshot.time, "s", units));
    } else {
        // A flow that changes in time stores mass and energy, and so has no balance to close.
        lines.emplace_back("The residual fell by %1 orders. Imbalance of mass: %2, of energy: %3.",
                           roundedNumber(summary.residualOrders + 0.0, 3), roundedNumber(summary.massImbalance, 2),
                           roundedNumber(summary.energyImbalance, 2));
    }
    if (summary.retriedSteps > 0) {
        lines.emplace_back("Steps that were undone and made more carefully: %1.", summary.retriedSteps);
    }
    if (result.row) {
        std::ranges::move(reportOf(*result.row, units), std::back_inserter(lines));
    }
    const bool whole = snapshot.mesh->axisymmetric;
    const auto wordsFor = [&](const LinkTotals& totals) {
        return Text("mass flow in %1; force along x %2, along y %3",
                    measureOf(totals.massFlow, whole ? "kg/s" : "kg/(s m)", units),
                    measureOf(totals.force.x, whole ? "N" : "N/m", units),
                    measureOf(totals.force.y, whole ? "N" : "N/m", units));
    };
    const std::optional<Means> means = meansOf(result);
    if (means) {
        lines.emplace_back("Means are from %1 to %2.", measureOf(means->from, "s", units),
                           measureOf(means->to, "s", units));
    }
    if (means && means->frequency) {
        lines.emplace_back("Main frequency: %1.", measureOf(*means->frequency, "1/s", units, 4));
    }
    for (std::size_t index = 0; index < snapshot.links.size(); ++index) {
        const LinkResult& link = snapshot.links[index];
        if (means && summary.status == Status::Averaged) {
            lines.emplace_back("Link '%1', on average: %2.", link.name, wordsFor(means->swings[index].mean));
        } else {
            lines.emplace_back("Link '%1': %2.", link.name, wordsFor(link.totals));
            if (means) {
                lines.emplace_back("    mean: %1", wordsFor(means->swings[index].mean));
            }
        }
        if (means) {
            lines.emplace_back("    amplitude: %1", wordsFor(means->swings[index].amplitude));
        }
        for (const Achievement& value : link.achievements) {
            lines.emplace_back("    %1: requested %2, achieved %3", value.key,
                               measureOf(value.requested, value.unit, units),
                               measureOf(value.achieved, value.unit, units));
        }
    }
    for (const WallYPlus& wall : yPlusOf(snapshot)) {
        lines.emplace_back("y+ on '%1': mean %2, largest %3.", wall.name, roundedNumber(wall.mean, 3),
                           roundedNumber(wall.largest, 3));
    }
    return lines;
}

Problems caveatsOf(const Summary& summary) {
    Problems caveats;
    if (summary.status == Status::Stopped) {
        caveats.warning({}, {"The run has not reached its end."}, {"Its numbers may not be the answer yet."});
    } else if (!isSuccess(summary.status)) {
        caveats.warning({}, {"The run's status is '%1'.", Text(statusWord(summary.status).c_str())},
                        {"Its numbers may not be the answer yet."});
    }
    for (Problem note : summary.notes.all()) {
        note.place.line = 0;
        caveats.add(std::move(note));
    }
    return caveats;
}

Text firstCaveatOf(const Summary& summary) {
    std::vector<Problem> doubts = caveatsOf(summary).all();
    std::erase_if(doubts, [](const Problem& caveat) { return caveat.severity == Severity::Note; });
    if (doubts.empty()) {
        return {};
    }
    return doubts.size() == 1 ? Text("Warning: %1", doubts.front().what)
                              : Text("Warning: %1 The report has %2 more.", doubts.front().what, doubts.size() - 1);
}

Text doubtsAbout(const Summary& summary) {
    Text doubts;
    for (const Problem& note : summary.notes.all()) {
        if (note.severity != Severity::Note) {
            doubts = doubts.empty() ? note.message() : Text("%1 %2", doubts, note.message());
        }
    }
    return doubts;
}

} // namespace floret
