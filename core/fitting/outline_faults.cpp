#include "core/fitting/outline_faults.h"

#include "core/base/stopping.h"
#include "core/cartesian/line_regions.h"
#include "core/fitting/arrangement.h"
#include "core/geometry/box_index.h"
#include "core/geometry/segment.h"

namespace floret {
namespace {

constexpr int mostReportedFaults = 10;

struct Chord {
    const Chain* chain;
    int segment;

    Point from() const { return chain->points[segment]; }
    Point to() const { return chain->points[segment + 1]; }
    double distanceTo(Point point) const { return distanceToSegment(point, from(), to()); }
};

double lengthOfChain(const Chain& chain) {
    double sum = 0;
    for (int segment = 0; segment < chain.segments(); ++segment) {
        sum += length(chain.along(segment));
    }
    return sum;
}

class OutlineChecker {
public:
    OutlineChecker(const CutGeometry& geometry, Problems& problems)
        : geometry_(geometry), problems_(problems), tolerance_(toleranceOf(geometry)), chords_(chordsOf(geometry)),
          index_(boxesOf(chords_)) {
        for (const Chord& chord : chords_) {
            if (chord.segment == 0) {
                addIfLoose(chord, chord.from());
            }
            if (chord.segment == chord.chain->segments() - 1) {
                addIfLoose(chord, chord.to());
            }
        }
    }

    bool faulty() const { return faults_ > 0; }

    void checkCrossings() {
        for (int own = 0; own < std::ssize(chords_) && faults_ < mostReportedFaults; ++own) {
            stopIfAsked();
            const Chord& first = chords_[own];
            for (const int other : index_.reaching(boundsOfPoints({first.from(), first.to()}))) {
                const Chord& second = chords_[other];
                const Number share = crossingOf(first.from(), first.to(), second.from(), second.to());
                if (other > own && share && isWallOfLines(*first.chain) && isWallOfLines(*second.chain) &&
                    std::min({first.distanceTo(second.from()), first.distanceTo(second.to()),
                              second.distanceTo(first.from()), second.distanceTo(first.to())}) > tolerance_) {
                    const Point place = between(first.from(), first.to(), *share);
                    report(*first.chain, place, {"The outline has a crossing at %1.", place},
                           {"Move a point so that the lines do not cross, or give both a point there."});
                }
            }
        }
    }

    /// A thin wall has loose ends too. But those that nearly meet were meant to.
    void checkNearMisses() {
        constexpr double shareOfLength = 0.02;
        std::map<const Chain*, int> counts;
        std::ranges::for_each(looseEnds_, [&](const LooseEnd& end) { ++counts[end.chain]; });
        for (auto first = looseEnds_.begin(); first != looseEnds_.end(); ++first) {
            stopIfAsked();
            for (auto second = std::next(first); second != looseEnds_.end(); ++second) {
                if (const double gap = distance(first->point, second->point);
                    gap < shareOfLength * std::min(first->length, second->length) && counts[first->chain] == 2 &&
                    counts[second->chain] == 2) {
                    report(*first->chain, first->point,
                           {"The outline has a gap of %1 m at %2.", roundedNumber(gap, 2), first->point},
                           {"Join the two ends. If the gap is meant, give the wall a thickness."});
                }
            }
        }
    }

    /// A line with loose ends cannot hold the gas in, so the gas would be missing, or in the wrong place.
    void checkOpenings(const GasBoundary& boundary) {
        for (const LooseEnd& end : looseEnds_) {
            const Bounds reach = boundsOfPoints(end.chain->points);
            const auto within = [&](Point point) { return reach.reaches({point, point}, -tolerance_); };
            if (boundary.runs.empty() ||
                (within(boundary.bounds.low) && within(boundary.bounds.high) && !geometry_.boxEncloses)) {
                report(*end.chain, end.point, {"The outline is open at %1.", end.point},
                       {"Close it, so that it holds the gas. Draw lines across inlets and exits too."});
            }
        }
    }

private:
    struct LooseEnd {
        const Chain* chain;
        Point point;
        /// Of the chain, m.
        double length;
    };

    static std::vector<Chord> chordsOf(const CutGeometry& geometry) {
        std::vector<Chord> chords;
        for (const Chain& chain : geometry.chains) {
            const bool bounds = chain.source == Chain::Source::Box ? geometry.boxEncloses
                                                                   : chain.borders.front().kind != LinkKind::Free;
            for (int segment = 0; bounds && segment < chain.segments(); ++segment) {
                chords.push_back({&chain, segment});
            }
        }
        return chords;
    }

    static std::vector<Bounds> boxesOf(const std::vector<Chord>& chords) {
        std::vector<Bounds> boxes;
        std::ranges::transform(chords, std::back_inserter(boxes), [](const Chord& chord) {
            return boundsOfPoints({chord.from(), chord.to()});
        });
        return boxes;
    }

    void addIfLoose(const Chord& last, Point end) {
        const auto touches = [&](int other) {
            return &chords_[other] != &last && chords_[other].distanceTo(end) <= tolerance_;
        };
        const bool onAxis = geometry_.axisymmetric && end.y <= tolerance_;
        if (!onAxis && std::ranges::none_of(index_.reaching({end, end}, tolerance_), touches)) {
            looseEnds_.push_back({last.chain, end, lengthOfChain(*last.chain)});
        }
    }

    void report(const Chain& chain, Point place, Text what, Text cure) {
        if (++faults_ <= mostReportedFaults) {
            problems_.error(markedAt(chain.place, place), std::move(what), std::move(cure));
        }
    }

    const CutGeometry& geometry_;
    Problems& problems_;
    double tolerance_;
    std::vector<Chord> chords_;
    BoxIndex index_;
    std::vector<LooseEnd> looseEnds_;
    int faults_ = 0;
};

} // namespace

std::optional<GasBoundary> checkedGasBoundaryOf(const CutGeometry& geometry, Problems& problems) {
    OutlineChecker checker(geometry, problems);
    checker.checkCrossings();
    checker.checkNearMisses();
    std::optional<GasBoundary> boundary = checker.faulty() ? std::nullopt : gasBoundaryOf(geometry, problems);
    if (!boundary) {
        return std::nullopt;
    }
    checker.checkOpenings(*boundary);
    if (!checker.faulty() && boundary->runs.empty()) {
        problems.error(geometry.chains.back().place, {"No outline is closed round any gas."},
                       {"Close the outline, give the grid a box, or mark a region as gas."});
    }
    return checker.faulty() || boundary->runs.empty() ? std::nullopt : std::move(boundary);
}

} // namespace floret
