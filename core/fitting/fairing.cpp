#include "core/fitting/fairing.h"

#include "core/base/stopping.h"
#include "core/fitting/gas_boundary.h"
#include "core/geometry/segment.h"

namespace floret {
namespace {

int cornersOfChain(const Chain& chain) {
    int count = 0;
    for (int segment = 1; segment < chain.segments(); ++segment) {
        count += std::abs(turn(chain.along(segment - 1), chain.along(segment))) > cornerTurn ? 1 : 0;
    }
    return count;
}

/// Douglas and Peucker's rule (Canadian Cartographer 10, 1973). The points where the border changes stay.
Chain straightened(const Chain& chain, double tolerance) {
    Chain result{chain.source, chain.fill, chain.place, {chain.points.front()}, {}};
    std::vector<int> ends{chain.segments()};
    for (int point = chain.segments() - 1; point > 0; --point) {
        if (chain.borders[point] != chain.borders[point - 1]) {
            ends.push_back(point);
        }
    }
    for (int start = 0; !ends.empty(); stopIfAsked()) {
        const auto offset = [&](const Point point) {
            return distanceToSegment(point, chain.points[start], chain.points[ends.back()]);
        };
        const auto farthest =
            std::ranges::max_element(chain.points.begin() + start, chain.points.begin() + ends.back(), {}, offset);
        if (offset(*farthest) > tolerance) {
            ends.push_back(static_cast<int>(farthest - chain.points.begin()));
        } else {
            result.borders.push_back(chain.borders[start]);
            start = ends.back();
            result.points.push_back(chain.points[start]);
            ends.pop_back();
        }
    }
    return result;
}

void removeRoughness(Chain& chain, Problems& problems) {
    constexpr int manyCorners = 40;
    // Of the outline's size.
    constexpr double largestShare = 0.002;
    constexpr int mostHalvings = 10;
    const int corners = cornersOfChain(chain);
    double tolerance = largestShare * boundsOfPoints(chain.points).diagonal();
    const int trueCorners = corners > manyCorners ? cornersOfChain(straightened(chain, tolerance)) : corners;
    if (3 * trueCorners >= corners) {
        return;
    }
    // Just above the height of the roughness, the chords would still zigzag.
    for (int count = 0;
         count < mostHalvings && cornersOfChain(straightened(chain, tolerance / 3)) <= 2 * trueCorners + 4; ++count) {
        tolerance /= 2;
    }
    chain = straightened(chain, tolerance);
    problems.warning(chain.place,
                     {"It has %1 tiny corners, which look like noise. The grid follows it only to within %2 m.",
                      corners, roundedNumber(tolerance, 2)},
                     {"For a smoother wall, give the points more digits, or draw a spline through fewer."});
}

/// Replaces the chords between points that sample a curve with cubics.
class ChordBender {
public:
    explicit ChordBender(const Chain& chain) : chain_(chain), count_(chain.segments()), onCurve_(count_) {
        constexpr int fewestInRow = 12;
        const double size = boundsOfPoints(chain.points).diagonal();
        for (int point = 0; point < count_; ++point) {
            onCurve_[point] = looksSampled(point, size);
        }
        const auto corner = std::ranges::find(onCurve_, false) - onCurve_.begin();
        for (int step = 1, inRow = 0; step <= count_; ++step) {
            const int point = wrapped(static_cast<int>(corner) + step);
            for (int back = 1; !onCurve_[point] && inRow < fewestInRow && back <= inRow; ++back) {
                onCurve_[wrapped(point - back)] = false;
            }
            inRow = onCurve_[point] ? inRow + 1 : 0;
        }
    }

    Chain bent() const {
        constexpr double turnOfPiece = 0.4 * radiansPerDegree;
        Chain result{chain_.source, chain_.fill, chain_.place, {chain_.points.front()}, {}};
        for (int segment = 0; segment < count_; ++segment) {
            const Point along = chain_.along(segment);
            const Number atStart = shareOfTurn(segment, segment);
            const Number atEnd = shareOfTurn(wrapped(segment + 1), segment);
            const double rising = -atStart.value_or(atEnd.value_or(0));
            const double falling = -atEnd.value_or(atStart.value_or(0));
            const int pieces = 1 + static_cast<int>((std::abs(rising) + std::abs(falling)) / turnOfPiece);
            for (int piece = 1; piece < pieces; ++piece) {
                const double share = static_cast<double>(piece) / pieces;
                const double bulge = share * (1 - share) * std::lerp(std::tan(rising), std::tan(falling), share);
                result.points.push_back(chain_.points[segment] + share * along + bulge * Point{-along.y, along.x});
            }
            result.points.push_back(chain_.points[segment + 1]);
            result.borders.insert(result.borders.end(), pieces, chain_.borders[segment]);
        }
        return result;
    }

private:
    int wrapped(int index) const { return (index + count_) % count_; }
    double lengthOf(int segment) const { return length(chain_.along(wrapped(segment))); }
    double turnAt(int point) const {
        return wrapped(point) == 0 && !chain_.closed()
                   ? 0
                   : turn(chain_.along(wrapped(point - 1)), chain_.along(wrapped(point)));
    }

    bool looksSampled(int point, double size) const {
        constexpr double sharpest = 40 * radiansPerDegree;
        constexpr double slight = 0.5 * radiansPerDegree;
        // How far the curve may leave the chords, as a share of the outline's size.
        constexpr double largestBulge = 0.001;
        const double angle = std::abs(turnAt(point));
        const double sense = std::copysign(1, turnAt(point));
        const bool standsOut = angle > 4 * std::max({slight, sense * turnAt(point - 1), sense * turnAt(point + 1)});
        const bool onWall =
            chain_.borders[point].kind == LinkKind::Wall && chain_.borders[wrapped(point - 1)].kind == LinkKind::Wall;
        return (point > 0 || chain_.closed()) && onWall && angle < sharpest && !standsOut &&
               angle * std::max(lengthOf(point - 1), lengthOf(point)) / 8 < largestBulge * size;
    }

    /// The angle between a chord and the circle through one of its ends and that point's neighbours.
    Number shareOfTurn(int point, int segment) const {
        return onCurve_[point] ? Number(turnAt(point) * lengthOf(segment) / (lengthOf(point - 1) + lengthOf(point)))
                               : std::nullopt;
    }

    const Chain& chain_;
    int count_;
    std::vector<bool> onCurve_;
};

} // namespace

CutGeometry faired(CutGeometry geometry, Problems& problems) {
    for (Chain& chain : geometry.chains) {
        removeRoughness(chain, problems);
        chain = ChordBender(chain).bent();
    }
    return geometry;
}

} // namespace floret
