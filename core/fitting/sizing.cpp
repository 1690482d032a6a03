#include "core/fitting/sizing.h"

#include "core/base/stopping.h"
#include "core/fitting/arrangement.h"
#include "core/fitting/layers.h"
#include "core/geometry/rotation.h"
#include "core/topology/bodies.h"

namespace floret {
namespace {

/// Whether it holds the gas in, as the side of a duct does.
bool confines(const Run& run) {
    const LinkKind kind = run.border.kind;
    return kind == LinkKind::Wall || kind == LinkKind::Symmetry || kind == LinkKind::Periodic;
}

class Sizer {
public:
    Sizer(const GasBoundary& boundary, const SizeWishes& wishes, bool fourSided)
        : boundary_(boundary), runs_(boundary.runs), wishes_(wishes), fourSided_(fourSided) {
        std::vector<MarkedSegment> segments;
        for (int index = 0; index < std::ssize(runs_); ++index) {
            const Run& run = runs_[index];
            for (std::size_t point = 1; run.border.kind != LinkKind::Free && point < run.points.size(); ++point) {
                segments.push_back({run.points[point - 1], run.points[point], static_cast<double>(index)});
            }
        }
        segments_ = SegmentTree(std::move(segments));
    }

    Sizing sizing() {
        std::ranges::for_each(wishes_.zones, [&](const SizeSources::Zone& zone) { addZone(zone.outline, zone.size); });
        addNearField();
        for (const Run& run : runs_) {
            addWishesOn(run);
            addCurvatureOf(run);
        }
        const SizeField alongWalls(sources_);
        for (int run = 0; run < std::ssize(runs_); ++run) {
            stopIfAsked();
            addGapsOf(run, alongWalls);
        }
        const SizeField withGaps(sources_);
        for (const Run& run : runs_) {
            addDetailsOf(run, withGaps);
        }
        sources_.details.insert(sources_.details.end(), wishes_.spots.begin(), wishes_.spots.end());
        return {std::move(sources_), std::max(leastCells_, ductCells_)};
    }

private:
    void addZone(std::vector<Point> outline, double size) {
        leastCells_ =
            std::max(leastCells_, std::min(std::abs(areaWithin(outline)), boundary_.area) / (4 * size * size));
        sources_.zones.push_back({std::move(outline), size});
    }

    /// Cells are even throughout a region that is not much larger than its walls, and else just round those.
    void addNearField() {
        // Layers bring about three times as many again.
        const double defaultCells = wishes_.walls.empty() ? 8000 : 3000;
        constexpr double mostEvenCells = 50000;
        constexpr double cellsAlongBody = 128;
        Bounds walls;
        for (const Run& run : runs_) {
            if (run.border.kind == LinkKind::Wall) {
                std::ranges::for_each(run.points, [&](Point point) { walls.include(point); });
            }
        }
        const bool anyWall = walls.low.x <= walls.high.x;
        const double extent = (anyWall ? walls : boundary_.bounds).diagonal();
        sources_.nearField = 2 * extent;
        const bool compact = boundary_.area < 4 * extent * extent;
        const Bounds even = compact ? boundary_.bounds : walls;
        const double area = compact ? boundary_.area : areaWithin(outlineOfRectangle(even));
        // The size that is given holds on walls and in ducts, but not throughout a vast plume.
        const double size = !wishes_.cellSize ? (compact ? std::sqrt(area / defaultCells) : extent / cellsAlongBody)
                            : anyWall         ? std::max(*wishes_.cellSize, std::sqrt(area / mostEvenCells))
                                              : *wishes_.cellSize;
        addZone(outlineOfRectangle(even), size);
        onWalls_ = wishes_.cellSize.value_or(size);
    }

    void addWishesOn(const Run& run) {
        constexpr double mostCellsAlong = 1000;
        const auto wish = wishes_.onLinks.find(run.border.link);
        if (wish == wishes_.onLinks.end() && run.border.kind != LinkKind::Wall) {
            return;
        }
        const double size =
            wish != wishes_.onLinks.end() ? wish->second : std::max(onWalls_, run.length() / mostCellsAlong);
        leastCells_ = std::max(leastCells_, 10 * run.length() / size);
        const int chords = run.straight() ? 1 : 64;
        for (int chord = 0; chord < chords; ++chord) {
            sources_.broad.push_back(
                {run.at(run.length() * chord / chords), run.at(run.length() * (chord + 1) / chords), size});
        }
    }

    /// The curvature is that over the shortest reach in which the run turns as much as a corner, so that neither the
    /// kinks of a polyline nor the noise in its points count.
    void addCurvatureOf(const Run& run) {
        constexpr double turnOfCell = 2.5 * radiansPerDegree;
        constexpr double shortestShare = 1.0 / 4000;
        const double whole = run.length();
        for (double arc = 0; arc < whole && !run.straight();) {
            double reach = shortestShare * whole;
            for (; reach < whole / 2; reach *= 1.15) {
                const double centre = std::clamp(arc, reach, whole - reach);
                const Point middle = run.at(centre);
                if (const double angle =
                        std::abs(turn(middle - run.at(centre - reach), run.at(centre + reach) - middle));
                    angle > cornerTurn) {
                    sources_.broad.push_back({run.at(arc), run.at(arc), reach * turnOfCell / angle});
                    break;
                }
            }
            arc += std::min(reach / 4, whole / 32);
        }
    }

    struct Hit {
        double distance = HUGE_VAL;
        int run = -1;
    };

    /// Where a ray from the boundary leaves the gas.
    Hit hitFrom(Point start, Point direction) const {
        const double nearest = 1e-9 * boundary_.bounds.diagonal();
        Hit hit;
        segments_.least(
            [&](const Bounds& bounds, double) {
                const Point half = 0.5 * (bounds.high - bounds.low);
                const Point centre = bounds.low + half - start;
                const bool passed = std::abs(cross(direction, centre)) >
                                    std::abs(direction.x) * half.y + std::abs(direction.y) * half.x + nearest;
                return passed || dot(direction, centre) < -length(half) ? HUGE_VAL : distanceToBounds(start, bounds);
            },
            [&](const MarkedSegment& segment) {
                if (cross(direction, segment.from - start) <= 0 && cross(direction, segment.to - start) > 0) {
                    const Point along = segment.to - segment.from;
                    if (const double way = cross(segment.from - start, along) / cross(direction, along);
                        way > nearest && way < hit.distance) {
                        hit = {way, static_cast<int>(segment.mark)};
                    }
                }
                return hit.distance;
            },
            HUGE_VAL);
        return hit;
    }

    /// Bounds the size across the gap in front of a point, if there is one. Returns its width and that size.
    std::pair<double, double> addGap(int index, Point start, Point direction) {
        constexpr double cellsAcross = 16;
        constexpr double mostCellsAlong = 400;
        constexpr double longestOverWidth = 1.0 / 3;
        constexpr double cellsAlongWedge = 40;
        const Run& run = runs_[index];
        const auto [width, hit] = hitFrom(start, direction);
        if (hit < 0 || !confines(runs_[hit])) {
            return {0, HUGE_VAL};
        }
        const double shorter = std::min(run.length(), runs_[hit].length());
        const bool wedge = hit != index && ((hit == run.next && run.turnAfter > 0) ||
                                            (hit == run.previous && runs_[hit].turnAfter > 0));
        const double least = wedge        ? shorter / cellsAlongWedge
                             : fourSided_ ? wishes_.cellSize.value_or(shorter / mostCellsAlong)
                                          : std::min(shorter / mostCellsAlong, longestOverWidth * width);
        const double size = std::min(std::max(width / cellsAcross, least), wishes_.cellSize.value_or(HUGE_VAL));
        sources_.broad.push_back({start, start + width * direction, size});
        return {width, size};
    }

    void addGapsOf(int index, const SizeField& alongWalls) {
        constexpr double mostRays = 2000;
        const Run& run = runs_[index];
        if (!confines(run)) {
            return;
        }
        for (double arc = 1e-3 * run.length(); arc < run.length();) {
            const double own = alongWalls.at(run.at(arc));
            const auto [width, size] = addGap(index, run.at(arc), run.normalAt(arc, own));
            const double step = std::clamp(3 * std::min(size, own), run.length() / mostRays, run.length() / 4);
            // Each part of a duct is seen from two sides, or from four.
            ductCells_ += width * step / (4 * size * size);
            arc += step;
        }
        for (double angle = 0; angle > run.turnAfter; angle -= cornerTurn) {
            addGap(index, run.points.back(), rotated(run.normalAt(run.length()), angle));
        }
    }

    /// The bubble behind a step or a base scales with its height. Behind a step it is about six heights long.
    void addBubbleBehind(const Run& run, const SizeField& plain) {
        constexpr double cellsOnStep = 20, mostShrinkingAtStep = 12;
        constexpr double cellsOnBase = 16, mostShrinkingAtBase = 5;
        constexpr double heightsOfBubble = 6;
        const double turnBefore = runs_[run.previous].turnAfter;
        const double around = plain.at(run.at(run.length() / 2));
        if (!wishes_.layersOn(run) || -std::min(run.turnAfter, turnBefore) <= 2 * cornerTurn ||
            run.length() <= around / 2) {
            return;
        }
        const Run& floor = runs_[turnBefore < 0 ? run.next : run.previous];
        const bool step = collarCanEndAt(std::max(run.turnAfter, turnBefore)) && wishes_.layersOn(floor) &&
                          -std::min(run.turnAfter, turnBefore) > 3 * cornerTurn;
        const double size = step ? std::max(run.length() / cellsOnStep, around / mostShrinkingAtStep)
                                 : std::max(run.length() / cellsOnBase, around / mostShrinkingAtBase);
        sources_.broad.push_back({run.points.front(), run.points.back(), size});
        if (step) {
            const Point lip = turnBefore < 0 ? run.points.front() : run.points.back();
            const Point onward = run.length() * run.normalAt(run.length() / 2);
            sources_.broad.push_back({lip, lip + heightsOfBubble * onward, size});
            // The shear layer is thinnest where it leaves the lip.
            sources_.details.insert(sources_.details.end(), {{lip, lip, size / 12}, {lip, lip + 2 * onward, size / 3}});
        }
    }

    void addDetailsOf(const Run& run, const SizeField& plain) {
        // One block has enough cells across anyway, and those along it keep the size that is given.
        if (!fourSided_ || !wishes_.cellSize) {
            const double size = run.length() / (confines(run) ? 4 : 16);
            const Point middle = run.at(run.length() / 2);
            sources_.details.insert(sources_.details.end(),
                                    {{run.points.front(), middle, size}, {middle, run.points.back(), size}});
        }
        addBubbleBehind(run, plain);
        // The flow is singular where it turns round a corner, and where a boundary layer begins.
        constexpr double shrinkingAtRightAngle = 3;
        constexpr double shrinkingAtLeadingEdge = 8;
        const Run& next = runs_[run.next];
        const Point corner = run.points.back();
        const double rightAngles = -run.turnAfter / (std::numbers::pi / 2);
        if (wishes_.layersOn(run) != wishes_.layersOn(next) && rightAngles > -0.5) {
            sources_.details.push_back({corner, corner, plain.at(corner) / shrinkingAtLeadingEdge});
        } else if (rightAngles > 0 && (run.border.kind == LinkKind::Wall || next.border.kind == LinkKind::Wall)) {
            sources_.details.push_back(
                {corner, corner, plain.at(corner) / std::pow(shrinkingAtRightAngle, rightAngles)});
        }
    }

    const GasBoundary& boundary_;
    const std::vector<Run>& runs_;
    const SizeWishes& wishes_;
    bool fourSided_;
    /// Of the boundary, marked with their runs.
    SegmentTree segments_;
    SizeSources sources_;
    double onWalls_ = 0, leastCells_ = 0, ductCells_ = 0;
};

} // namespace

Sizing sizingOf(const GasBoundary& boundary, const SizeWishes& wishes, bool fourSided) {
    return Sizer(boundary, wishes, fourSided).sizing();
}

} // namespace floret
