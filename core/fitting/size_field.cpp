#include "core/fitting/size_field.h"

#include "core/geometry/segment.h"
#include "core/topology/outline.h"

namespace floret {
namespace {

// By how much a cell is larger than its neighbour.
constexpr double slowGrowth = 0.045;
constexpr double fastGrowth = 0.09;

std::vector<MarkedSegment> withOutlinesOfZones(const SizeSources& sources) {
    std::vector<MarkedSegment> segments = sources.details;
    for (const auto& [outline, size] : sources.zones) {
        for (std::size_t index = 0; index < outline.size(); ++index) {
            segments.push_back({outline[index], outline[(index + 1) % outline.size()], size});
        }
    }
    return segments;
}

} // namespace

double grownMarkAt(const SegmentTree& tree, Point point, double growth, double ceiling) {
    return tree.least(
        [&](const Bounds& bounds, double mark) { return mark + growth * distanceToBounds(point, bounds); },
        [&](const MarkedSegment& source) {
            return source.mark + growth * distanceToSegment(point, source.from, source.to);
        },
        ceiling);
}

SizeField::SizeField(const SizeSources& sources)
    : broad_(sources.broad), details_(withOutlinesOfZones(sources)), zones_(sources.zones),
      nearField_(sources.nearField), scale_(sources.scale) {}

double SizeField::at(Point point) const {
    double size = grownMarkAt(broad_, point, slowGrowth);
    size += std::max(size - slowGrowth * nearField_, 0.0) * (fastGrowth / slowGrowth - 1);
    for (const SizeSources::Zone& zone : zones_) {
        if (zone.size < size && encloses(zone.outline, point)) {
            size = zone.size;
        }
    }
    return scale_ * grownMarkAt(details_, point, fastGrowth, size);
}

} // namespace floret
