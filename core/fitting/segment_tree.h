#pragma once

#include "core/geometry/curve.h"

namespace floret {

/// A straight segment with a number on it, or a point if its ends coincide.
struct MarkedSegment {
    Point from, to;
    double mark = 0;
};

double distanceToBounds(Point point, const Bounds& bounds);

/// Finds the least of a value over many segments, by branch and bound.
class SegmentTree {
public:
    explicit SegmentTree(std::vector<MarkedSegment> segments = {});

    /// The least `valueOf(segment)`, or `ceiling` if that is less. `floorOf(bounds, mark)` must not exceed the value of
    /// any segment that lies within the bounds and has at least that mark.
    double least(const auto& floorOf, const auto& valueOf, double ceiling) const {
        if (!segments_.empty()) {
            search(0, floorOf, valueOf, ceiling);
        }
        return ceiling;
    }

private:
    struct Branch {
        Bounds bounds;
        double leastMark = HUGE_VAL;
        int begin = 0, end = 0;
        /// Zero in a leaf.
        std::array<int, 2> children{};
    };

    int build(int begin, int end);

    void search(int index, const auto& floorOf, const auto& valueOf, double& best) const {
        const Branch& branch = branches_[index];
        if (branch.children[0] == 0) {
            for (int segment = branch.begin; segment < branch.end; ++segment) {
                best = std::min(best, valueOf(segments_[segment]));
            }
            return;
        }
        const auto rated = [&](int child) {
            return std::pair(floorOf(branches_[child].bounds, branches_[child].leastMark), child);
        };
        const auto [first, second] = std::minmax({rated(branch.children[0]), rated(branch.children[1])});
        for (const auto& [floor, child] : {first, second}) {
            if (floor < best) {
                search(child, floorOf, valueOf, best);
            }
        }
    }

    std::vector<MarkedSegment> segments_;
    std::vector<Branch> branches_;
};

} // namespace floret
