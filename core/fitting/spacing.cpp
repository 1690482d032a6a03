#include "core/fitting/spacing.h"

#include "core/base/stopping.h"

#include <numeric>

namespace floret {
namespace {

double valueInTable(const std::vector<double>& keys, const std::vector<double>& values, double key) {
    const auto index = std::upper_bound(keys.begin() + 1, keys.end() - 1, key) - keys.begin();
    return std::lerp(values[index - 1], values[index], (key - keys[index - 1]) / (keys[index] - keys[index - 1]));
}

/// The arc length along a side up to one of its runs; or all of it, for a run that is not there.
double lengthBefore(const std::vector<Run>& runs, const std::vector<int>& side, int run = -1) {
    return std::accumulate(side.begin(), std::ranges::find(side, run), 0.0,
                           [&](double sum, int index) { return sum + runs[index].length(); });
}

/// The size that matches the one straight across a four-sided region.
double sizeOpposite(const std::vector<Run>& runs, const FourSides& sides, const SizeField& sizes, int run, double arc) {
    const auto own = std::ranges::find_if(sides, [&](const auto& side) { return std::ranges::count(side, run) > 0; });
    const std::vector<int>& other = sides[(own - sides.begin() + 2) % 4];
    const double ratio = lengthBefore(runs, other) / lengthBefore(runs, *own);
    double rest = lengthBefore(runs, other) - ratio * (lengthBefore(runs, *own, run) + arc);
    auto there = other.begin();
    for (; std::next(there) != other.end() && rest > runs[*there].length(); ++there) {
        rest -= runs[*there].length();
    }
    return sizes.at(runs[*there].at(rest)) / ratio;
}

} // namespace

std::optional<FourSides> fourSidesOf(const GasBoundary& boundary) {
    constexpr double clearTurn = 45 * radiansPerDegree;
    const std::vector<Run>& runs = boundary.runs;
    const auto endsSide = [&](const Run& run) { return std::abs(run.turnAfter) > clearTurn; };
    if (std::ranges::count_if(runs, endsSide) != 4) {
        return std::nullopt;
    }
    FourSides sides;
    std::size_t count = 0;
    const int first = std::ranges::find_if(runs, endsSide)->next;
    int run = first;
    for (std::vector<int>& side : sides) {
        do {
            side.push_back(std::exchange(run, runs[run].next));
        } while (!endsSide(runs[side.back()]));
        count += side.size();
        if (runs[side.back()].turnAfter < 0 || (run == first) != (&side == &sides.back())) {
            return std::nullopt;
        }
    }
    return count == runs.size() ? std::optional(sides) : std::nullopt;
}

Spacing::Spacing(const GasBoundary& boundary, const SizeField& sizes, const std::optional<FourSides>& sides)
    : runs_(boundary.runs), tables_(runs_.size()) {
    constexpr int fewestSamples = 16;
    const bool half = std::ranges::count(runs_, seam, &Run::border) > 0;
    const int fewestAcross = half ? 1 : 2;
    for (int index = 0; index < std::ssize(runs_); ++index) {
        stopIfAsked();
        const Run& run = runs_[index];
        const auto sizeAt = [&](double arc) {
            return std::min({sizes.at(run.at(arc)), run.shift != Point() ? sizes.at(run.at(arc) + run.shift) : HUGE_VAL,
                             sides ? sizeOpposite(runs_, *sides, sizes, index, arc) : HUGE_VAL});
        };
        Table& table = tables_[index];
        for (double arc = 0, size = sizeAt(0); arc < run.length();) {
            const double step = std::min(size, run.length() / fewestSamples);
            arc = arc + 1.1 * step < run.length() ? arc + step : run.length();
            const double before = std::exchange(size, sizeAt(arc));
            table.wanted.push_back(table.wanted.back() +
                                   (arc - table.arcs.back()) * 2 / (before + size) / cellsAlongTile);
            table.arcs.push_back(arc);
        }
        const bool wholeSide = sides && std::ranges::count(*sides, std::vector{index}) > 0;
        // The sum is rounded a little upwards, as cells that are too large do more harm.
        table.tiles = std::max(wholeSide ? fewestAcross : 1, static_cast<int>(table.wanted.back() + 0.6));
    }
    if (sides) {
        match((*sides)[0], (*sides)[2]);
        match((*sides)[1], (*sides)[3]);
    }
}

double Spacing::tilesAlong(const std::vector<int>& side) const {
    return std::accumulate(side.begin(), side.end(), 0.0, [&](double sum, int run) { return sum + tilesOn(run); });
}

void Spacing::match(const std::vector<int>& first, const std::vector<int>& second) {
    const double excess = tilesAlong(first) - tilesAlong(second);
    std::vector<int> wanting = excess > 0 ? second : first;
    std::erase_if(wanting, [&](int run) { return runs_[run].twin >= 0; });
    for (int added = 0; added < std::abs(excess) && !wanting.empty(); ++added) {
        const auto shortage = [&](int run) { return tables_[run].wanted.back() / (tables_[run].tiles + 0.5); };
        ++tables_[std::ranges::max(wanting, {}, shortage)].tiles;
    }
}

double Spacing::arcAt(int run, double share, double from, double to) const {
    if (const int master = masterOf(run); master != run) {
        const double whole = runs_[run].length();
        return whole - arcAt(master, 1 - share, whole - to, whole - from);
    }
    const Table& table = tables_[run];
    return valueInTable(
        table.wanted, table.arcs,
        std::lerp(valueInTable(table.arcs, table.wanted, from), valueInTable(table.arcs, table.wanted, to), share));
}

} // namespace floret
