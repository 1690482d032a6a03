#include "core/result/time_means.h"

#include <span>

namespace floret {
namespace {

// In a solver's memory, each series of numbers is kept under these words followed by its name.
const std::string meanKey = "means.mean.", squaresKey = "means.squares.", lastKey = "means.last.";
const std::string lowKey = "means.low.totals", highKey = "means.high.totals";
const std::string spanKey = "means.span", frequencyKey = "means.frequency";

constexpr std::size_t numbersOfTotals = 4;

void addStateLayers(const Mixture& mixture, const Field& states, std::vector<Layer>& layers) {
    Layer density{"density", Values(states.size())};
    Layer mach{"mach", Values(states.size())};
    for (int place = 0; place < states.size(); ++place) {
        const GasState<double> state = mixture.state(states[place]);
        density.values[place] = state.density();
        mach.values[place] = std::sqrt(state.machSquared());
    }
    layers.push_back(std::move(density));
    layers.push_back(std::move(mach));
}

std::vector<LinkResult*> allLinksOf(Snapshot& snapshot) {
    std::vector<LinkResult*> links;
    std::ranges::transform(snapshot.links, std::back_inserter(links), [](LinkResult& link) { return &link; });
    links.push_back(&snapshot.otherWalls);
    return links;
}

/// Adds the layers that only means have, and calls `visit(name, numbers)` for all but the totals of links.
void forEachSeries(Snapshot& snapshot, const std::function<void(const std::string&, std::span<double>)>& visit) {
    const auto visitPlaces = [&](const std::string& owner, Field& states, std::vector<Layer>& layers) {
        addStateLayers(snapshot.mixture, states, layers);
        visit(owner + "states", states.values);
        for (Layer& layer : layers) {
            visit(owner + layer.name, layer.values);
        }
    };
    visitPlaces("cells.", snapshot.cells, snapshot.layers);
    for (LinkResult* link : allLinksOf(snapshot)) {
        const std::string owner = "link." + link->name + '.';
        visitPlaces(owner, link->faces, link->layers);
        visit(owner + "flows", {reinterpret_cast<double*>(link->flows.data()),
                                link->flows.size() * (sizeof(FaceFlow) / sizeof(double))});
    }
}

double rmsOf(double squares, double duration) {
    return std::sqrt(std::max(squares, 0.0) / duration);
}

} // namespace

TimeMeans::TimeMeans(const SolverMemory& memory) {
    const double* span = recalled(memory, spanKey, 2);
    if (span == nullptr) {
        return;
    }
    from_ = span[0];
    to_ = span[1];
    if (const double* known = recalled(memory, frequencyKey, 1)) {
        frequency = *known;
    }
    std::ranges::copy_if(memory, std::inserter(series_, series_.end()),
                         [](const auto& entry) { return entry.first.starts_with("means."); });
    series_.erase(spanKey);
    series_.erase(frequencyKey);
}

void TimeMeans::remember(SolverMemory& memory) const {
    if (series_.empty()) {
        return;
    }
    memory.insert(series_.begin(), series_.end());
    memory[spanKey] = {from_, to_};
    if (frequency) {
        memory[frequencyKey] = {*frequency};
    }
}

void TimeMeans::add(Snapshot snapshot) {
    if (series_.empty()) {
        from_ = to_ = snapshot.time;
    }
    const double before = to_ - from_;
    const double half = (snapshot.time - to_) / 2;
    to_ = snapshot.time;
    const auto gather = [&](const std::string& name, std::span<double> numbers) {
        Values& means = series_[meanKey + name];
        Values& squares = series_[squaresKey + name];
        Values& last = series_[lastKey + name];
        if (means.size() != numbers.size() || squares.size() != numbers.size() || last.size() != numbers.size()) {
            means = last = {numbers.begin(), numbers.end()};
            squares.assign(numbers.size(), 0);
        }
        // Updating the mean and the squares about it keeps the digits of a small swing about a large mean.
        for (const auto& [values, weight] :
             {std::pair(last.data(), before + half), {numbers.data(), before + 2 * half}}) {
            for (std::size_t index = 0; half > 0 && index < numbers.size(); ++index) {
                const double difference = values[index] - means[index];
                means[index] += half / weight * difference;
                squares[index] += half * difference * (values[index] - means[index]);
            }
        }
        std::ranges::copy(numbers, last.begin());
    };
    forEachSeries(snapshot, gather);

    Values totals;
    for (const LinkResult* link : allLinksOf(snapshot)) {
        const auto& [massFlow, energyFlow, force] = link->totals;
        totals.insert(totals.end(), {massFlow, energyFlow, force.x, force.y});
    }
    gather("totals", totals);
    Values& low = series_[lowKey];
    Values& high = series_[highKey];
    low.resize(totals.size(), HUGE_VAL);
    high.resize(totals.size(), -HUGE_VAL);
    for (std::size_t index = 0; index < totals.size(); ++index) {
        low[index] = std::min(low[index], totals[index]);
        high[index] = std::max(high[index], totals[index]);
    }
}

std::vector<LinkSwing> TimeMeans::swings() const {
    const auto found = series_.find(lowKey);
    const std::size_t count = found != series_.end() ? found->second.size() : 0;
    const double* high = recalled(series_, highKey, count);
    const double* means = recalled(series_, meanKey + "totals", count);
    const double* squares = recalled(series_, squaresKey + "totals", count);
    std::vector<LinkSwing> swings;
    for (std::size_t first = 0;
         high != nullptr && means != nullptr && squares != nullptr && first + numbersOfTotals <= count;
         first += numbersOfTotals) {
        const auto totalsBy = [&](const auto& of) {
            return LinkTotals{of(first), of(first + 1), {of(first + 2), of(first + 3)}};
        };
        swings.push_back({totalsBy([&](std::size_t index) { return means[index]; }),
                          totalsBy([&](std::size_t index) { return rmsOf(squares[index], to_ - from_); }),
                          totalsBy([&](std::size_t index) { return (high[index] - found->second[index]) / 2; })});
    }
    return swings;
}

std::optional<Means> meansOf(const Result& result) {
    const TimeMeans gathered(result.memory);
    const std::vector<LinkSwing> swings = gathered.swings();
    const double duration = gathered.to() - gathered.from();
    if (!(duration > 0) || swings.size() != result.snapshot->links.size() + 1) {
        return std::nullopt;
    }
    const auto snapshotOf = [&](const std::string& key, LinkTotals LinkSwing::*totals, const auto& valueOf) {
        Snapshot snapshot = *result.snapshot;
        forEachSeries(snapshot, [&](const std::string& name, std::span<double> numbers) {
            const double* stored = recalled(result.memory, key + name, numbers.size());
            for (std::size_t index = 0; index < numbers.size(); ++index) {
                numbers[index] = stored != nullptr ? valueOf(stored[index]) : NAN;
            }
        });
        for (std::size_t index = 0; LinkResult * link : allLinksOf(snapshot)) {
            link->totals = swings[index++].*totals;
        }
        return std::make_shared<const Snapshot>(std::move(snapshot));
    };
    return Means{gathered.from(),
                 gathered.to(),
                 gathered.frequency,
                 snapshotOf(meanKey, &LinkSwing::mean, std::identity()),
                 snapshotOf(squaresKey, &LinkSwing::rms, [&](double squares) { return rmsOf(squares, duration); }),
                 swings};
}

} // namespace floret
