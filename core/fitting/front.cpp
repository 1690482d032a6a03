#include "core/fitting/front.h"

#include "core/base/stopping.h"
#include "core/fitting/arrangement.h"
#include "core/fitting/layers.h"
#include "core/fitting/net.h"
#include "core/geometry/box_index.h"
#include "core/geometry/rotation.h"
#include "core/mesh/grading.h"

namespace floret {
namespace {

/// Those that stand out from a curve, or that part straight stretches of several cells.
std::vector<Path::Kink> kinksOf(const Run& run, const std::vector<double>& nodes) {
    constexpr double leastTurn = 0.5 * radiansPerDegree;
    constexpr double cellsApart = 2;
    const auto turnAt = [&](std::size_t index) {
        return index == 0 || index + 1 == run.points.size() ? 0
                                                            : std::abs(turn(run.points[index] - run.points[index - 1],
                                                                            run.points[index + 1] - run.points[index]));
    };
    std::vector<Path::Kink> kinks;
    for (std::size_t index = 1; index + 1 < run.points.size(); ++index) {
        const double arc = run.arcs[index];
        const auto after = std::upper_bound(nodes.begin() + 1, nodes.end() - 1, arc);
        const double room = cellsApart * (*after - after[-1]);
        const bool straightBeside = std::min(arc - run.arcs[index - 1], run.arcs[index + 1] - arc) > room;
        const bool standsOut = turnAt(index) > 4 * std::max({leastTurn, turnAt(index - 1), turnAt(index + 1)});
        if (turnAt(index) > leastTurn && (straightBeside || standsOut) &&
            arc - (kinks.empty() ? nodes.front() : kinks.back().position) > room / 2 && nodes.back() - arc > room / 2) {
            kinks.push_back({arc, turnAt(index)});
        }
    }
    return kinks;
}

bool holdsStrictly(const std::array<Point, 4>& corners, Point point) {
    for (int corner = 0; corner < 4; ++corner) {
        if (!(sineAt(point, corners[corner], corners[(corner + 1) % 4]) > 1e-9)) {
            return false;
        }
    }
    return true;
}

} // namespace

Front::Front(const GasBoundary& boundary, const Spacing& spacing, const SizeWishes& wishes)
    : runs_(boundary.runs), spacing_(spacing), wishes_(wishes),
      // Boundary layers and the wakes that run along them lose least in cells that follow the wall.
      cellsAcross_(wishes.walls.empty() ? 4 : 11) {
    chooseCollars();
    for (int run = 0; run < std::ssize(runs_); ++run) {
        firstStrides_.push_back(static_cast<int>(strides_.size()));
        for (int place = 0; place < spacing.tilesOn(run) + fanAfter(run); ++place) {
            strides_.push_back({run, place, static_cast<int>(strides_.size()) + 1});
        }
    }
    for (int run = 0; run < std::ssize(runs_); ++run) {
        strides_[firstStrides_[run] + spacing.tilesOn(run) + fanAfter(run) - 1].next = firstStrides_[runs_[run].next];
    }
    startThicknesses();
}

void Front::chooseCollars() {
    for (const Run& run : runs_) {
        collared_.push_back(wishes_.layersOn(run) || (run.border.kind == LinkKind::Wall && !run.straight()));
    }
    for (bool spreading = true; spreading;) {
        spreading = false;
        for (int index = 0; index < std::ssize(runs_); ++index) {
            const Run& run = runs_[index];
            const bool twinDiffers =
                run.twin >= 0 && (collared_[run.twin] || collared_[run.previous] != collared_[runs_[run.twin].next] ||
                                  collared_[run.next] != collared_[runs_[run.twin].previous]);
            if (!collared_[index] && ((collared_[run.previous] && !collarCanEndAt(runs_[run.previous].turnAfter)) ||
                                      (collared_[run.next] && !collarCanEndAt(run.turnAfter)) || twinDiffers)) {
                collared_[index] = spreading = true;
            }
        }
    }
}

int Front::fanAfter(int index) const {
    constexpr double leastTurn = 60 * radiansPerDegree;
    constexpr double turnOfStride = 90 * radiansPerDegree;
    const Run& run = runs_[index];
    // The slender cells of a fan would slow explicit steps down, but layers have done that already.
    const bool layered = wishes_.layersOn(run) || wishes_.layersOn(runs_[run.next]);
    return layered && -run.turnAfter > leastTurn ? static_cast<int>(std::round(-run.turnAfter / turnOfStride)) : 0;
}

void Front::startThicknesses() {
    constexpr double wedgeTurn = 120 * radiansPerDegree;
    thicknesses_.assign(strides_.size(), HUGE_VAL);
    for (int index = 0; index < std::ssize(strides_); ++index) {
        const auto [run, place, next] = strides_[index];
        const double tiles = spacing_.tilesOn(run);
        if (place >= tiles) {
            continue;
        }
        const double whole = runs_[run].length();
        const double size =
            spacing_.arcAt(run, (place + 1) / tiles, 0, whole) - spacing_.arcAt(run, place / tiles, 0, whole);
        double most = collared_[run] ? size * cellsAcross_ / cellsAlongTile : whole / 4;
        // In a sharp wedge the rungs lean so much that their tips would meet between the ends of a stride.
        if (const double bend = std::max(place == 0 ? runs_[runs_[run].previous].turnAfter : 0,
                                         place + 1 == tiles ? runs_[run].turnAfter : 0);
            bend > wedgeTurn) {
            most = std::min(most, 0.3 * size / std::tan(bend / 2));
        }
        for (const int end : {index, next}) {
            thicknesses_[end] = std::min(thicknesses_[end], most);
        }
    }
}

void Front::evenThicknesses() {
    constexpr double steepest = 0.4;
    const std::vector<Rung> now = rungs(1);
    const auto hold = [&](int first, int second, double allowed) {
        thicknesses_[first] = std::min(thicknesses_[first], thicknesses_[second] + allowed);
        thicknesses_[second] = std::min(thicknesses_[second], thicknesses_[first] + allowed);
    };
    for (std::vector<double> before; before != thicknesses_;) {
        before = thicknesses_;
        for (int index = 0; index < std::ssize(strides_); ++index) {
            const auto [run, place, next] = strides_[index];
            if (collared_[run]) {
                hold(index, next,
                     place < spacing_.tilesOn(run) ? steepest * distance(now[index].foot, now[next].foot) : 0);
            } else if (place == 0 && runs_[run].twin >= 0) {
                hold(index, firstStrides_[runs_[runs_[run].twin].next], 0);
            }
        }
    }
}

double Front::trimOf(int run, int end) const {
    const int neighbour = end == 0 ? runs_[run].previous : runs_[run].next;
    return !collared_[run] && collared_[neighbour] ? thicknesses_[firstStrides_[end == 0 ? run : neighbour]] : 0;
}

Point Front::pointNearEnd(int run, int end, double distance) const {
    // Twins must get the same bits.
    if (const int master = spacing_.masterOf(run); master != run) {
        return pointNearEnd(master, 1 - end, distance) + runs_[master].shift;
    }
    return runs_[run].at(end == 0 ? distance : runs_[run].length() - distance);
}

double Front::leanAt(int index, int end) const {
    const Run& run = runs_[index];
    const int neighbour = end == 0 ? run.previous : run.next;
    if (!collared_[neighbour]) {
        const double arc = end * run.length();
        return turn(run.normalAt(arc), pointNearEnd(neighbour, 1 - end, trimOf(neighbour, 1 - end)) - run.at(arc));
    }
    const int before = end == 0 ? neighbour : index;
    return fanAfter(before) > 0 ? 0 : (end == 0 ? -0.5 : 0.5) * runs_[before].turnAfter;
}

std::vector<double> Front::arcsOn(int index, int perStride) const {
    const Run& run = runs_[index];
    const int count = spacing_.tilesOn(index) * perStride;
    std::vector<double> arcs(count + 1);
    for (int node = 0; node <= count; ++node) {
        arcs[node] =
            spacing_.arcAt(index, static_cast<double>(node) / count, trimOf(index, 0), run.length() - trimOf(index, 1));
    }
    arcs.front() = trimOf(index, 0);
    arcs.back() = run.length() - trimOf(index, 1);
    if (perStride > 1) {
        pinToKinks(arcs, kinksOf(run, arcs));
    }
    return arcs;
}

void Front::addRungsOn(int index, int perStride, std::vector<Rung>& rungs) const {
    const Run& run = runs_[index];
    const int master = spacing_.masterOf(index);
    const int tiles = spacing_.tilesOn(index);
    const std::vector<double> arcs = arcsOn(master, perStride);
    const std::size_t first = rungs.size();
    const std::array leans{collared_[index] ? leanAt(index, 0) : 0, collared_[index] ? leanAt(index, 1) : 0};
    for (int node = 0; node < tiles * perStride; ++node) {
        const int twinned = master == index ? node : tiles * perStride - node;
        const Point foot = runs_[master].at(arcs[twinned]) + (master == index ? Point() : runs_[master].shift);
        if (!collared_[index]) {
            rungs.push_back({foot, foot});
            continue;
        }
        const int stride = firstStrides_[index] + node / perStride;
        const double place = static_cast<double>(node) / perStride;
        const double thickness =
            std::lerp(thicknesses_[stride], thicknesses_[strides_[stride].next], std::fmod(place, 1));
        const auto faded = [&](double strides) { return std::pow(std::max(1 - strides / std::min(tiles, 2), 0.0), 2); };
        const double arc = master == index ? arcs[twinned] : run.length() - arcs[twinned];
        const Point direction =
            rotated(run.normalAt(arc, thickness), leans[0] * faded(place) + leans[1] * faded(tiles - place));
        rungs.push_back({foot, foot + thickness * direction});
    }
    rungs[first].foot = run.points.front();
    rungs[first].fans = fanAfter(run.previous) > 0;
    if (collared_[index] && !collared_[run.previous]) {
        rungs[first].tip = pointNearEnd(run.previous, 1, trimOf(run.previous, 1));
    }
    const int fan = fanAfter(index) * perStride;
    for (int ray = 0; ray < fan; ++ray) {
        const Point direction = rotated(run.normalAt(run.length()), run.turnAfter * ray / fan);
        rungs.push_back(
            {run.points.back(), run.points.back() + thicknesses_[firstStrides_[run.next]] * direction, true});
    }
}

std::vector<Rung> Front::rungs(int perStride) const {
    std::vector<Rung> rungs;
    for (int run = 0; run < std::ssize(runs_); ++run) {
        addRungsOn(run, perStride, rungs);
    }
    return rungs;
}

std::vector<int> Front::crowdedStrides() const {
    // Collars that face each other leave a third of the gap to the core.
    constexpr double clearance = 1.5;
    constexpr double leastAdvance = 0.4;
    const std::vector<Rung> now = rungs(1);
    std::vector<Point> claims;
    for (int index = 0; index < std::ssize(strides_); ++index) {
        const auto [run, place, next] = strides_[index];
        const bool free = collared_[run] && (place > 0 || collared_[runs_[run].previous]);
        claims.push_back(free ? between(now[index].foot, now[index].tip, clearance) : now[index].tip);
    }
    const auto cornersOf = [&](int index) {
        const int next = strides_[index].next;
        return collared_[strides_[index].run] ? std::array{now[index].foot, now[next].foot, claims[next], claims[index]}
                                              : std::array{claims[index], claims[next], claims[next], claims[index]};
    };
    const auto reachOf = [&](int index) {
        const int next = strides_[index].next;
        return distance(now[index].foot, now[index].tip) + distance(now[next].foot, now[next].tip);
    };
    // In a very narrow gap, two collars can pass through each other with no crossing of their tips.
    const auto passesWall = [&](int index, int other) {
        const Point foot = now[index].foot;
        const Point out = claims[index] - foot;
        const Point from = now[other].foot;
        const Point to = now[strides_[other].next].foot;
        return claims[index] != now[index].tip && std::min(dot(from - foot, out), dot(to - foot, out)) > 0 &&
               crossingOf(foot, claims[index], from, to);
    };
    std::vector<Bounds> boxes(strides_.size());
    for (int index = 0; index < std::ssize(strides_); ++index) {
        std::ranges::for_each(cornersOf(index), [&](Point corner) { boxes[index].include(corner); });
    }
    const BoxIndex nearby(boxes);
    std::vector<int> crowded;
    for (int index = 0; index < std::ssize(strides_); ++index) {
        const auto [run, place, next] = strides_[index];
        const Point along = now[next].foot - now[index].foot;
        if (collared_[run] && place < spacing_.tilesOn(run) &&
            dot(now[next].tip - now[index].tip, along) < leastAdvance * dot(along, along)) {
            crowded.push_back(index);
        }
        for (const int other : nearby.reaching(boxes[index])) {
            const int beyond = strides_[other].next;
            if (passesWall(index, other)) {
                crowded.push_back(index);
            }
            if (other != index && (crossingOf(claims[index], claims[next], claims[other], claims[beyond]) ||
                                   crossingOf(now[index].tip, now[next].tip, now[other].tip, now[beyond].tip) ||
                                   (other != next && holdsStrictly(cornersOf(index), claims[other])))) {
                // A thin collar would vanish before a thick one had made room for it.
                for (const auto& [own, rival] : {std::pair(index, other), std::pair(other, index)}) {
                    if (2 * reachOf(own) >= reachOf(rival)) {
                        crowded.push_back(own);
                    }
                }
            }
        }
    }
    return crowded;
}

std::vector<Point> Front::settle() {
    constexpr int mostRounds = 60;
    constexpr double thinning = 0.85;
    for (int round = 0;; ++round) {
        stopIfAsked();
        evenThicknesses();
        const std::vector<int> crowded = crowdedStrides();
        if (crowded.empty() || round == mostRounds) {
            const std::vector<Rung> now = rungs(1);
            std::vector<Point> places;
            std::ranges::transform(crowded, std::back_inserter(places), [&](int index) {
                return between(now[index].foot, now[strides_[index].next].foot, 0.5);
            });
            return places;
        }
        const std::vector<double> before = thicknesses_;
        for (const int index : crowded) {
            for (const int end : {index, strides_[index].next}) {
                thicknesses_[end] = thinning * before[end];
            }
        }
    }
}

} // namespace floret
