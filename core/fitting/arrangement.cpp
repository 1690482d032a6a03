#include "core/fitting/arrangement.h"

#include "core/base/stopping.h"
#include "core/geometry/box_index.h"
#include "core/geometry/segment.h"

#include <map>

namespace floret {
namespace {

struct Stroke {
    Point from, to;
    Arrangement::Owner owner;
    /// Where others meet it.
    std::vector<Point> splits = {};
};

std::vector<Stroke> splitStrokesOf(const std::vector<Chain>& chains, double tolerance) {
    std::vector<Stroke> strokes;
    std::vector<Bounds> boxes;
    for (int chain = 0; chain < std::ssize(chains); ++chain) {
        const std::vector<Point>& points = chains[chain].points;
        for (int segment = 0; segment < chains[chain].segments(); ++segment) {
            strokes.push_back({points[segment], points[segment + 1], {chain, segment}});
            boxes.push_back(boundsOfPoints({points[segment], points[segment + 1]}));
        }
    }
    const BoxIndex index(boxes);
    for (int own = 0; own < std::ssize(strokes); ++own) {
        stopIfAsked();
        for (const int other : index.reaching(boxes[own], tolerance)) {
            if (other <= own) {
                continue;
            }
            bool touch = false;
            for (const auto& [split, ending] : {std::pair(own, other), std::pair(other, own)}) {
                for (const Point end : {strokes[ending].from, strokes[ending].to}) {
                    if (Stroke& stroke = strokes[split]; distanceToSegment(end, stroke.from, stroke.to) <= tolerance) {
                        touch = true;
                        stroke.splits.push_back(end);
                    }
                }
            }
            const Number share = crossingOf(strokes[own].from, strokes[own].to, strokes[other].from, strokes[other].to);
            if (share && !touch) {
                const Point place = between(strokes[own].from, strokes[own].to, *share);
                strokes[own].splits.push_back(place);
                strokes[other].splits.push_back(place);
            }
        }
    }
    return strokes;
}

/// Numbers points, and gives those within a tolerance of each other the same number.
class Welder {
public:
    Welder(std::vector<Point>& vertices, double tolerance) : vertices_(vertices), tolerance_(tolerance) {}

    int numberOf(Point point) {
        // Along a slanted direction, the points of level and upright lines differ too.
        const double key = dot(point, {0.8, 0.6});
        for (auto near = sorted_.lower_bound(key - tolerance_);
             near != sorted_.end() && near->first <= key + tolerance_; ++near) {
            if (distance(vertices_[near->second], point) <= tolerance_) {
                return near->second;
            }
        }
        vertices_.push_back(point);
        return sorted_.emplace(key, vertices_.size() - 1)->second;
    }

private:
    std::vector<Point>& vertices_;
    double tolerance_;
    std::multimap<double, int> sorted_;
};

void addEdges(Arrangement& plan, std::vector<Stroke> strokes, double tolerance) {
    Welder welder(plan.vertices, tolerance);
    std::map<std::pair<int, int>, int> edges;
    for (Stroke& stroke : strokes) {
        std::ranges::sort(stroke.splits, {},
                          [&](Point point) { return dot(point - stroke.from, stroke.to - stroke.from); });
        stroke.splits.push_back(stroke.to);
        int from = welder.numberOf(stroke.from);
        for (const Point point : stroke.splits) {
            const int to = welder.numberOf(point);
            if (to == from) {
                continue;
            }
            const auto [entry, isNew] = edges.try_emplace(std::minmax(from, to), plan.owners.size());
            if (isNew) {
                plan.halves.insert(plan.halves.end(), {{from}, {to}});
                plan.owners.emplace_back();
            }
            stroke.owner.forward = plan.halves[2 * entry->second].from == from;
            plan.owners[entry->second].push_back(stroke.owner);
            from = to;
        }
    }
}

void linkHalves(Arrangement& plan) {
    std::vector<std::vector<int>> leaving(plan.vertices.size());
    for (int half = 0; half < std::ssize(plan.halves); ++half) {
        leaving[plan.halves[half].from].push_back(half);
    }
    for (std::vector<int>& star : leaving) {
        std::ranges::sort(star, {}, [&](int half) { return turn({1, 0}, plan.endOf(half) - plan.startOf(half)); });
        for (std::size_t index = 0; index < star.size(); ++index) {
            plan.halves[star[(index + 1) % star.size()] ^ 1].next = star[index];
        }
    }
}

void findFaces(Arrangement& plan, double tolerance) {
    struct Hole {
        std::vector<int> halves;
        Point outside;
        double area;
    };
    std::vector<Hole> holes;
    plan.faces.emplace_back();
    std::vector<bool> seen(plan.halves.size());
    for (int first = 0; first < std::ssize(plan.halves); ++first) {
        std::vector<int> cycle;
        std::vector<Point> outline;
        for (int half = first; !seen[half]; half = plan.halves[half].next) {
            seen[half] = true;
            cycle.push_back(half);
            outline.push_back(plan.startOf(half));
        }
        if (cycle.empty()) {
            continue;
        }
        const int longest =
            std::ranges::max(cycle, {}, [&](int half) { return distance(plan.startOf(half), plan.endOf(half)); });
        const Point along = plan.endOf(longest) - plan.startOf(longest);
        const Point left = plan.startOf(longest) + 0.5 * along + 0.5 * tolerance * unit({-along.y, along.x});
        // The cycle round an open line has no area but for round-off.
        if (const double area = areaWithin(outline); area > 0.1 * tolerance * length(along)) {
            std::ranges::for_each(cycle, [&](int half) { plan.halves[half].face = std::ssize(plan.faces); });
            plan.faces.push_back({outline, boundsOfPoints(outline), area, left});
        } else {
            holes.push_back({std::move(cycle), left, area});
        }
    }
    std::vector<double> lost(plan.faces.size());
    for (const Hole& hole : holes) {
        stopIfAsked();
        const int face = plan.faceAt(hole.outside);
        std::ranges::for_each(hole.halves, [&](int half) { plan.halves[half].face = face; });
        lost[face] += hole.area;
    }
    for (std::size_t face = 0; face < lost.size(); ++face) {
        plan.faces[face].area += lost[face];
    }
}

} // namespace

Number crossingOf(Point from, Point to, Point otherFrom, Point otherTo) {
    const double first = cross(otherTo - otherFrom, from - otherFrom);
    const double second = cross(otherTo - otherFrom, to - otherFrom);
    const bool parted = cross(to - from, otherFrom - from) * cross(to - from, otherTo - from) < 0;
    return parted && first * second < 0 ? Number(first / (first - second)) : std::nullopt;
}

double areaWithin(const std::vector<Point>& polygon) {
    double area = 0;
    for (std::size_t index = 2; index < polygon.size(); ++index) {
        area += cross(polygon[index - 1] - polygon[0], polygon[index] - polygon[0]) / 2;
    }
    return area;
}

Arrangement::Arrangement(const std::vector<Chain>& chains, double tolerance) {
    addEdges(*this, splitStrokesOf(chains, tolerance), tolerance);
    linkHalves(*this);
    findFaces(*this, tolerance);
}

int Arrangement::faceAt(Point point) const {
    int found = beyond;
    for (int face = beyond + 1; face < std::ssize(faces); ++face) {
        // Of the outlines round a point, each lies within the next.
        if (faces[face].bounds.reaches({point, point}, 0) && encloses(faces[face].outline, point) &&
            (found == beyond || areaWithin(faces[face].outline) < areaWithin(faces[found].outline))) {
            found = face;
        }
    }
    return found;
}

} // namespace floret
