#include "core/fitting/tiles.h"

#include "core/base/stopping.h"
#include "core/fitting/pairing.h"
#include "core/geometry/rotation.h"

#include <queue>

namespace floret {
namespace {

// The room that a new vertex needs, in sides of a tile.
constexpr double roomFromVertices = 0.7;
constexpr double roomFromFront = 0.5;

/// A step from a vertex to where another may be.
struct Shoot {
    /// Lower ones are tried first.
    double row = 0;
    int order = 0;
    Point start, direction;
    /// The side of a tile at the start, m.
    double side = 0;

    bool operator<(const Shoot& other) const { return std::pair(row, order) > std::pair(other.row, other.order); }
};

class VertexPlacer {
public:
    VertexPlacer(Triangulation& triangulation, const SizeField& sizes) : triangulation_(triangulation), sizes_(sizes) {}

    void startAt(Point before, Point point, Point after) {
        constexpr double straightWithin = 45 * radiansPerDegree;
        const double angle = turn(point - before, after - point);
        const Point normal = rotated(unit(point - before), std::numbers::pi / 2);
        const double side = std::min(sideAt(point), distance(before, point) + distance(point, after));
        if (std::abs(angle) < straightWithin) {
            shoot(0, point, rotated(normal, angle / 2), side);
        } else if (angle < 0) {
            const int steps = static_cast<int>(std::round(-angle / (std::numbers::pi / 2) + 1e-6));
            for (int step = 0; step <= steps; ++step) {
                shoot(0, point, rotated(normal, angle * step / steps), side);
            }
        }
    }

    /// False if there would be too many.
    bool advance(double mostVertices) {
        // A row is finished before its gaps are filled from the side.
        constexpr double sidewaysDelay = 0.5;
        for (; !waiting_.empty() && std::ssize(triangulation_.points()) < mostVertices; stopIfAsked()) {
            const Shoot from = waiting_.top();
            waiting_.pop();
            const double step = sideAt(from.start + from.side / 2 * from.direction);
            const Point point = from.start + std::min(step, 1.5 * from.side) * from.direction;
            const double side = sideAt(point);
            const double room = std::min({side, step, 1.5 * from.side});
            if (triangulation_.hasRoom(point, roomFromVertices * room, roomFromFront * room)) {
                triangulation_.add(point);
                const Point left{-from.direction.y, from.direction.x};
                shoot(std::floor(from.row) + 1, point, from.direction, side);
                shoot(from.row + sidewaysDelay + 1, point, left, side);
                shoot(from.row + sidewaysDelay + 1, point, -1 * left, side);
            }
        }
        return waiting_.empty();
    }

    /// Where rows from several sides have left a hole.
    void fillHoles() {
        for (const auto& [first, second, third] : triangulation_.insideTriangles()) {
            const std::vector<Point>& points = triangulation_.points();
            const Point centre = (1.0 / 3) * (points[first] + points[second] + points[third]);
            if (const double side = sideAt(centre);
                triangulation_.hasRoom(centre, 1.1 * roomFromVertices * side, roomFromFront * side)) {
                triangulation_.add(centre);
            }
        }
    }

private:
    double sideAt(Point point) const { return cellsAlongTile * sizes_.at(point); }
    void shoot(double row, Point start, Point direction, double side) {
        waiting_.push({row, count_++, start, direction, side});
    }

    Triangulation& triangulation_;
    const SizeField& sizes_;
    std::priority_queue<Shoot> waiting_;
    int count_ = 0;
};

} // namespace

Tiles tilesWithin(const Front& front, const SizeField& sizes, double mostTiles) {
    const std::vector<Front::Stride>& strides = front.strides();
    std::vector<Point> tips;
    std::ranges::transform(front.rungs(1), std::back_inserter(tips), &Rung::tip);
    Triangulation triangulation(boundsOfPoints(tips));
    Tiles tiles;
    std::ranges::transform(tips, std::back_inserter(tiles.rim), [&](Point tip) { return triangulation.add(tip); });
    for (const auto step : {&Triangulation::constrain, &Triangulation::markLeftOf}) {
        for (std::size_t index = 0; index < strides.size() && tiles.faults.empty(); ++index) {
            if (!(triangulation.*step)(tiles.rim[index], tiles.rim[strides[index].next])) {
                tiles.faults.push_back(tips[index]);
            }
        }
    }
    if (!tiles.faults.empty()) {
        return tiles;
    }
    const std::size_t onFront = triangulation.points().size();
    VertexPlacer placer(triangulation, sizes);
    for (std::size_t index = 0; index < strides.size(); ++index) {
        const int next = strides[index].next;
        placer.startAt(tips[index], tips[next], tips[strides[next].next]);
    }
    tiles.tooMany = !placer.advance(mostTiles);
    if (tiles.tooMany) {
        return tiles;
    }
    placer.fillHoles();
    for (const Point point : triangulation.points()) {
        tiles.net.add(point, tiles.net.points.size() < onFront);
    }
    tiles.net.faces = pairedFaces(triangulation, tiles.net.fixed);
    constexpr int sweeps = 3;
    smooth(tiles.net, sweeps);
    return tiles;
}

} // namespace floret
