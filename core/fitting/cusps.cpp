#include "core/fitting/cusps.h"

namespace floret {
namespace {

/// Keeps the part between two arc lengths.
void shorten(Run& run, double from, double to) {
    std::vector<Point> points{run.at(from)};
    for (std::size_t index = 0; index < run.points.size(); ++index) {
        if (const double margin = 1e-6 * run.length();
            run.arcs[index] > from + margin && run.arcs[index] < to - margin) {
            points.push_back(run.points[index]);
        }
    }
    points.push_back(run.at(to));
    run.points = std::move(points);
    run.measure();
}

bool isSolid(const Run& run) {
    return run.twin < 0 && (run.border.kind == LinkKind::Wall || run.border.kind == LinkKind::Symmetry);
}

} // namespace

void bluntCusps(GasBoundary& boundary) {
    constexpr double leastTurn = 172 * radiansPerDegree;
    // Of the shorter side.
    constexpr double widthOfTip = 0.002;
    constexpr double mostCutOff = 0.2;
    std::vector<Run>& runs = boundary.runs;
    for (int index = 0; index < std::ssize(runs); ++index) {
        Run& run = runs[index];
        Run& next = runs[run.next];
        if (run.turnAfter < leastTurn || !isSolid(run) || !isSolid(next)) {
            continue;
        }
        const double shorter = std::min(run.length(), next.length());
        double cut = widthOfTip * shorter;
        while (cut < mostCutOff * shorter &&
               distance(run.at(run.length() - cut), next.at(cut)) < widthOfTip * shorter) {
            cut *= 1.1;
        }
        shorten(run, 0, run.length() - cut);
        shorten(next, cut, next.length());
        const Run& wall = run.border.kind == LinkKind::Wall ? run : next;
        Run tip{{run.points.back(), next.points.front()}, {}, wall.border, wall.place, index, run.next};
        tip.measure();
        run.turnAfter = turn(run.normalAt(run.length()), tip.normalAt(0));
        tip.turnAfter = turn(tip.normalAt(0), next.normalAt(0));
        run.next = next.previous = static_cast<int>(runs.size());
        runs.push_back(std::move(tip));
    }
}

} // namespace floret
