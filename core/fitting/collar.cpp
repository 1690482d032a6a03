#include "core/fitting/collar.h"

#include "core/base/stopping.h"
#include "core/fitting/groups.h"
#include "core/fitting/layers.h"
#include "core/mesh/resampling.h"

namespace floret {
namespace {

constexpr int bottomOfPatch = 0, rightOfPatch = 1, topOfPatch = 2, leftOfPatch = 3;

class CollarBuilder {
public:
    CollarBuilder(Core core, const GasBoundary& boundary, const Front& front, const std::vector<Rung>& rungs, int cells,
                  const SizeWishes& wishes)
        : runs_(boundary.runs), front_(front), strides_(front.strides()), rungs_(rungs), cells_(cells), wishes_(wishes),
          patches_(std::move(core.patches)), rim_(std::move(core.rim)), firstOfCollar_(std::ssize(patches_)) {
        std::vector<MarkedSegment> ends;
        for (const Run& run : runs_) {
            for (const Point end : {run.points.front(), run.points.back()}) {
                if (wishes.layersOn(run)) {
                    ends.push_back({end, end, wishes.walls.at(run.border.link)});
                }
            }
        }
        endsOfWalls_ = SegmentTree(std::move(ends));
        countLayers();
    }

    std::vector<GridPatch> patches() {
        for (int half = 0; half < std::ssize(rim_); ++half) {
            stopIfAsked();
            if (front_.collared(runOf(half))) {
                addPatch(half);
            }
        }
        for (int half = 0; half < std::ssize(rim_); ++half) {
            setBorder(half);
            joinToNext(half);
        }
        const int count = static_cast<int>(patches_.size());
        std::rotate(patches_.begin(), patches_.begin() + firstOfCollar_, patches_.end());
        for (GridPatch& patch : patches_) {
            for (GridPatch::Edge& edge : patch.edges) {
                edge.patch = edge.patch < 0 ? -1 : (edge.patch + count - firstOfCollar_) % count;
            }
        }
        return std::move(patches_);
    }

private:
    int runOf(int half) const { return strides_[half / 2].run; }
    int nextOf(int half) const { return half % 2 == 0 ? half + 1 : 2 * strides_[half / 2].next; }
    int firstHalfOf(int run) const { return 2 * front_.firstStrideOf(run); }
    int lastHalfOf(int run) const { return firstHalfOf(run) + 2 * front_.stridesAlong(run) - 1; }

    /// The first layer at a foot on a run, before any refinement, m. Beyond the end of a wall the layers open out.
    double firstLayerAt(int index, Point foot) const {
        constexpr double opening = 0.01;
        const Run& run = runs_[index];
        return grownMarkAt(endsOfWalls_, foot, opening,
                           wishes_.layersOn(run) ? wishes_.walls.at(run.border.link) : HUGE_VAL);
    }

    /// One count for each collar, and for those that meet it across a link.
    void countLayers() {
        Groups collars(runs_.size());
        for (int index = 0; index < std::ssize(runs_); ++index) {
            const Run& run = runs_[index];
            if (front_.collared(index) && front_.collared(run.next)) {
                collars.join(index, run.next);
            } else if (!front_.collared(index) && front_.collared(run.previous) && run.twin >= 0) {
                collars.join(run.previous, runs_[run.twin].next);
            }
        }
        std::vector<int> needed(runs_.size(), layersWithin(front_.cellsAcross()));
        for (int stride = 0; stride < std::ssize(strides_); ++stride) {
            const Rung& rung = rungs_[2 * stride * cells_];
            if (const int run = strides_[stride].run; wishes_.layersOn(runs_[run])) {
                int& count = needed[collars.leaderOf(run)];
                count = std::max(count, layersWithin(distance(rung.foot, rung.tip) / firstLayerAt(run, rung.foot)));
            }
        }
        // Boundary layers are shear layers too, so a grid that is refined to the flow has half as many layers again.
        const bool refined = !wishes_.spots.empty() && !wishes_.walls.empty();
        for (int run = 0; run < std::ssize(runs_); ++run) {
            const int count = needed[collars.leaderOf(run)];
            layers_.push_back(refined ? count + count / 8 * 4 : count);
        }
    }

    /// The nodes from the foot of a rung to its tip. It belongs to the start of a half, or lies `step` cells after it.
    std::vector<Point> nodesOnRung(int half, int step) const {
        const Rung& rung = rungs_[half * cells_ + step];
        const int own = runOf(half);
        const bool corner = step == 0 && half == firstHalfOf(own);
        const int before = corner ? runs_[own].previous : own;
        // The run on which the collar ends, if it does so here.
        const int bare = !front_.collared(own) ? own : !front_.collared(before) ? before : -1;
        const int end = bare == own ? 0 : 1;
        const double thickness = bare >= 0 ? front_.trimOf(bare, end) : distance(rung.foot, rung.tip);
        double first = std::min(firstLayerAt(own, rung.foot), firstLayerAt(before, rung.foot));
        if (bare >= 0 && runs_[bare].twin >= 0) {
            const Run& twin = runs_[runs_[bare].twin];
            first = std::min(first, firstLayerAt(end == 0 ? twin.next : twin.previous, rung.foot + runs_[bare].shift));
        }
        const int plain = layers_[bare == own ? before : own];
        const std::vector<double> shares = resampled(layerShares(plain, first / thickness, 1.0 / front_.cellsAcross()),
                                                     static_cast<int>(refinedCount(plain, wishes_.refinement)));
        // The faces of a fan's first cells need some width, so they lie on a tiny arc round the corner.
        const double start = rung.fans ? std::min(0.3 * shares[1], 0.002) : 0;
        std::vector<Point> nodes;
        nodes.reserve(shares.size());
        for (const double share : shares) {
            nodes.push_back(bare >= 0 ? front_.pointNearEnd(bare, end, share * thickness)
                                      : between(rung.foot, rung.tip, std::lerp(start, 1, share)));
        }
        nodes.back() = rung.tip;
        return nodes;
    }

    void addPatch(int half) {
        GridPatch patch;
        for (int step = 0; step <= cells_; ++step) {
            const std::vector<Point> nodes = step < cells_ ? nodesOnRung(half, step) : nodesOnRung(nextOf(half), 0);
            patch.cells = {cells_, static_cast<int>(nodes.size()) - 1};
            patch.nodes.resize(nodes.size() * (cells_ + 1));
            for (std::size_t layer = 0; layer < nodes.size(); ++layer) {
                patch.nodes[layer * (cells_ + 1) + step] = nodes[layer];
            }
        }
        const int index = static_cast<int>(patches_.size());
        patches_.push_back(std::move(patch));
        joinPatches(patches_, {index, topOfPatch}, rim_[half]);
        rim_[half] = {index, bottomOfPatch};
    }

    void setEdge(std::pair<int, int> place, const Run& run, std::pair<int, int> twin) {
        patches_[place.first].edges[place.second] =
            run.border.joins() ? GridPatch::Edge{run.border, twin.first, twin.second, run.shift}
                               : GridPatch::Edge{run.border};
    }

    void setBorder(int half) {
        const int index = runOf(half);
        const Run& run = runs_[index];
        if (const int intoFan = half - lastHalfOf(index); intoFan > 0) {
            // Each wall has its half of a fan.
            const Run& next = runs_[run.next];
            const bool own = next.border.kind != LinkKind::Wall ||
                             (run.border.kind == LinkKind::Wall && intoFan <= front_.fanAfter(index));
            setEdge(rim_[half], own ? run : next, {});
        } else {
            setEdge(rim_[half], run,
                    run.twin >= 0 ? rim_[lastHalfOf(run.twin) - (half - firstHalfOf(index))] : rim_[half]);
        }
    }

    /// The collar's patch that ends on the start (0) or the end (1) of a run with no collar, and its side there.
    std::pair<int, int> collarEndOn(int run, int end) const {
        return end == 0 ? std::pair(rim_[lastHalfOf(runs_[run].previous)].first, rightOfPatch)
                        : std::pair(rim_[firstHalfOf(runs_[run].next)].first, leftOfPatch);
    }

    void joinToNext(int half) {
        const int own = runOf(half);
        const int next = runOf(nextOf(half));
        if (front_.collared(own) && front_.collared(next)) {
            joinPatches(patches_, {rim_[half].first, rightOfPatch}, {rim_[nextOf(half)].first, leftOfPatch});
        } else if (front_.collared(own) != front_.collared(next)) {
            const int bare = front_.collared(own) ? next : own;
            const int end = front_.collared(own) ? 0 : 1;
            const Run& run = runs_[bare];
            setEdge(collarEndOn(bare, end), run,
                    collarEndOn(run.twin >= 0 ? run.twin : bare, run.twin >= 0 ? 1 - end : end));
        }
    }

    const std::vector<Run>& runs_;
    const Front& front_;
    const std::vector<Front::Stride>& strides_;
    const std::vector<Rung>& rungs_;
    int cells_;
    const SizeWishes& wishes_;
    std::vector<GridPatch> patches_;
    /// For each half of a stride, the outermost patch so far, and its side.
    std::vector<std::pair<int, int>> rim_;
    int firstOfCollar_;
    /// Marked with their first layers.
    SegmentTree endsOfWalls_;
    /// By run, before any refinement.
    std::vector<int> layers_;
};

} // namespace

std::vector<GridPatch> withCollar(Core core, const GasBoundary& boundary, const Front& front,
                                  const std::vector<Rung>& rungs, int cells, const SizeWishes& wishes) {
    return CollarBuilder(std::move(core), boundary, front, rungs, cells, wishes).patches();
}

} // namespace floret
