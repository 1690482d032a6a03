#include "core/cartesian/line_regions.h"

#include <deque>
#include <numeric>

namespace floret {
namespace {

void spreadGasFrom(int start, std::vector<LineRegion>& regions, std::vector<bool>& reached) {
    regions[start].gas = reached[start] = true;
    for (std::deque<int> waiting{start}; !waiting.empty(); waiting.pop_front()) {
        const LineRegion& region = regions[waiting.front()];
        for (const auto& [other, changes] : region.neighbours) {
            if (LineRegion& next = regions[other]; !reached[other] && !next.outside) {
                next.gas = next.gas.value_or((region.gas == true) != changes);
                reached[other] = true;
                waiting.push_back(other);
            }
        }
    }
}

} // namespace

bool isWallOfLines(const Chain& chain) {
    return chain.source == Chain::Source::Lines && chain.borders.front().kind != LinkKind::Free;
}

void fillRegions(std::vector<LineRegion>& regions, const CutGeometry& geometry) {
    for (LineRegion& region : regions) {
        if (!region.gas && !geometry.areas.empty()) {
            region.gas = std::ranges::any_of(
                geometry.areas, [&](const std::vector<Point>& area) { return encloses(area, region.inside); });
        } else if (!region.gas && region.outside) {
            region.gas = false;
        }
        for (const auto& [other, changes] : region.neighbours) {
            region.outermost = region.outermost || (changes && regions[other].outside);
        }
    }
    std::vector<int> starts(regions.size());
    std::iota(starts.begin(), starts.end(), 0);
    std::ranges::sort(starts, {}, [&](int index) {
        const LineRegion& region = regions[index];
        return std::tuple(!region.outermost && region.gas != true, -region.size, region.inside.y, region.inside.x);
    });
    std::vector<bool> reached(regions.size());
    for (const int start : starts) {
        if (!reached[start] && regions[start].gas != false) {
            spreadGasFrom(start, regions, reached);
        }
    }
}

} // namespace floret
