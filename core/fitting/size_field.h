#pragma once

#include "core/fitting/segment_tree.h"

namespace floret {

/// What bounds the size of cells. The mark of a segment is the size on it, m.
struct SizeSources {
    struct Zone {
        std::vector<Point> outline;
        double size = 0;
    };

    /// Cells grow slowly away from whole walls and gaps, and faster away from small details.
    std::vector<MarkedSegment> broad, details;
    std::vector<Zone> zones;
    /// At about this distance from their source, all cells begin to grow fast, m.
    double nearField = 0;
    /// A factor on all sizes.
    double scale = 1;
};

/// The wanted size of cells at any point, m.
class SizeField {
public:
    explicit SizeField(const SizeSources& sources);

    double at(Point point) const;

private:
    SegmentTree broad_, details_;
    std::vector<SizeSources::Zone> zones_;
    double nearField_, scale_;
};

/// The least of the marks of some segments, each of which grows by a share of the distance from it.
double grownMarkAt(const SegmentTree& tree, Point point, double growth, double ceiling = HUGE_VAL);

} // namespace floret
