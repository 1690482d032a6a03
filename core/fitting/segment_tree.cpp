#include "core/fitting/segment_tree.h"

namespace floret {

double distanceToBounds(Point point, const Bounds& bounds) {
    return distance(
        point, {std::clamp(point.x, bounds.low.x, bounds.high.x), std::clamp(point.y, bounds.low.y, bounds.high.y)});
}

SegmentTree::SegmentTree(std::vector<MarkedSegment> segments) : segments_(std::move(segments)) {
    build(0, static_cast<int>(segments_.size()));
}

int SegmentTree::build(int begin, int end) {
    constexpr int mostInLeaf = 4;
    Branch branch{.bounds = {}, .begin = begin, .end = end};
    for (int index = begin; index < end; ++index) {
        branch.bounds.include(segments_[index].from);
        branch.bounds.include(segments_[index].to);
        branch.leastMark = std::min(branch.leastMark, segments_[index].mark);
    }
    const int index = static_cast<int>(branches_.size());
    branches_.push_back(branch);
    if (end - begin > mostInLeaf) {
        const Point extent = branch.bounds.high - branch.bounds.low;
        const Point along = extent.x > extent.y ? Point{1, 0} : Point{0, 1};
        const int middle = (begin + end) / 2;
        std::ranges::nth_element(segments_.begin() + begin, segments_.begin() + middle, segments_.begin() + end, {},
                                 [&](const MarkedSegment& segment) { return dot(along, segment.from + segment.to); });
        const std::array children{build(begin, middle), build(middle, end)};
        branches_[index].children = children;
    }
    return index;
}

} // namespace floret
