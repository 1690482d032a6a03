#include "core/fitting/triangulation.h"

#include "core/geometry/segment.h"

#include <deque>
#include <random>

namespace floret {
namespace {

/// The corners of the frame round all points have the first numbers.
constexpr int frameVertices = 4;

} // namespace

Triangulation::Triangulation(const Bounds& bounds) {
    const double margin = bounds.diagonal();
    const Point low = bounds.low - Point{margin, margin};
    const Point high = bounds.high + Point{margin, margin};
    pitch_ = std::ldexp(1, std::ilogb(std::max({-low.x, -low.y, high.x, high.y})) - 48);
    points_ = {snapped(low), snapped({high.x, low.y}), snapped(high), snapped({low.x, high.y})};
    put({0, 1, 2}, false);
    put({0, 2, 3}, false);
}

Point Triangulation::snapped(Point point) const {
    return pitch_ * Point{std::round(point.x / pitch_), std::round(point.y / pitch_)};
}

double Triangulation::sideOf(int from, int to, Point point) const {
    // Kahan's determinant, whose error is within two roundings of the result.
    const Point along = points_[to] - points_[from];
    const Point out = point - points_[from];
    const double product = along.y * out.x;
    return std::fma(along.x, out.y, -product) + std::fma(-along.y, out.x, product);
}

int Triangulation::apexOf(int from, int to) const {
    const auto found = apexes_.find(keyOf(from, to));
    return found != apexes_.end() ? found->second.vertex : -1;
}

void Triangulation::put(const Triangle& triangle, bool inside) {
    for (int corner = 0; corner < 3; ++corner) {
        apexes_[keyOf(triangle[corner], triangle[(corner + 1) % 3])] = {triangle[(corner + 2) % 3], inside};
    }
    recent_ = {triangle[0], triangle[1]};
}

std::optional<Triangulation::Triangle> Triangulation::locate(Point point) {
    // A walk that always tried the edges in one order could go round in a circle.
    std::minstd_rand order;
    for (auto [from, to] = recent_; apexOf(from, to) >= 0;) {
        Triangle triangle{from, to, apexOf(from, to)};
        std::rotate(triangle.begin(), triangle.begin() + order() % 3, triangle.end());
        int edge = 0;
        while (edge < 3 && sideOf(triangle[edge], triangle[(edge + 1) % 3], point) >= 0) {
            ++edge;
        }
        if (edge == 3) {
            recent_ = {from, to};
            return triangle;
        }
        from = triangle[(edge + 1) % 3];
        to = triangle[edge];
    }
    return std::nullopt;
}

bool Triangulation::canFlip(int from, int to) const {
    const int left = apexOf(from, to);
    const int right = apexOf(to, from);
    return left >= 0 && right >= 0 && !constrained(from, to) && sideOf(right, left, points_[from]) > 0 &&
           sideOf(right, left, points_[to]) < 0;
}

void Triangulation::flip(int from, int to) {
    const auto [left, inside] = apexes_.at(keyOf(from, to));
    const int right = apexOf(to, from);
    apexes_.erase(keyOf(from, to));
    apexes_.erase(keyOf(to, from));
    put({from, right, left}, inside);
    put({to, left, right}, inside);
}

void Triangulation::restoreDelaunay(std::vector<std::pair<int, int>> edges) {
    while (!edges.empty()) {
        const auto [from, to] = edges.back();
        edges.pop_back();
        if (!canFlip(from, to)) {
            continue;
        }
        const int left = apexOf(from, to);
        const int right = apexOf(to, from);
        // The margin keeps the diagonal of a rectangle from flipping for ever.
        if (turn(points_[from] - points_[left], points_[to] - points_[left]) +
                turn(points_[to] - points_[right], points_[from] - points_[right]) >
            std::numbers::pi + 1e-9) {
            flip(from, to);
            edges.insert(edges.end(), {{from, right}, {right, to}, {to, left}, {left, from}});
        }
    }
}

int Triangulation::add(Point point) {
    point = snapped(point);
    const Triangle home = locate(point).value_or(Triangle());
    if (const auto same = std::ranges::find(home, point, [&](int vertex) { return points_[vertex]; });
        same != home.end()) {
        return *same;
    }
    const bool inside = apexes_.at(keyOf(home[0], home[1])).inside;
    std::vector<std::pair<int, int>> rim;
    for (int corner = 0; corner < 3; ++corner) {
        const int from = home[corner];
        const int to = home[(corner + 1) % 3];
        if (sideOf(from, to, point) > 0) {
            rim.emplace_back(from, to);
        } else {
            rim.insert(rim.end(), {{from, apexOf(to, from)}, {apexOf(to, from), to}});
            apexes_.erase(keyOf(from, to));
            apexes_.erase(keyOf(to, from));
        }
    }
    const int vertex = static_cast<int>(points_.size());
    points_.push_back(point);
    for (const auto& [from, to] : rim) {
        put({from, to, vertex}, inside);
    }
    restoreDelaunay(std::move(rim));
    return vertex;
}

bool Triangulation::constrain(int from, int to) {
    const auto crosses = [&](int first, int second) {
        return sideOf(from, to, points_[first]) * sideOf(from, to, points_[second]) < 0 &&
               sideOf(first, second, points_[from]) * sideOf(first, second, points_[to]) < 0;
    };
    std::deque<std::pair<int, int>> crossing;
    if (apexOf(from, to) < 0) {
        for (const auto& [key, apex] : apexes_) {
            if (const std::pair<int, int> edge(key >> 32, key); edge.first < edge.second && std::apply(crosses, edge)) {
                crossing.push_back(edge);
            }
        }
    }
    std::ranges::sort(crossing);
    std::vector<std::pair<int, int>> fresh;
    const std::size_t mostTries = 10 * crossing.size() * crossing.size();
    for (std::size_t tries = 0; !crossing.empty() && tries < mostTries; ++tries, crossing.pop_front()) {
        std::pair edge = crossing.front();
        if (canFlip(edge.first, edge.second)) {
            const std::pair other(apexOf(edge.first, edge.second), apexOf(edge.second, edge.first));
            flip(edge.first, edge.second);
            edge = other;
        }
        std::apply(crosses, edge) ? crossing.push_back(edge) : fresh.push_back(edge);
    }
    constrained_.insert({keyOf(from, to), keyOf(to, from)});
    restoreDelaunay(std::move(fresh));
    return apexOf(from, to) >= 0;
}

bool Triangulation::markLeftOf(int from, int to) {
    for (std::vector<std::pair<int, int>> waiting{{from, to}}; !waiting.empty();) {
        const auto [first, second] = waiting.back();
        waiting.pop_back();
        const Apex apex = apexes_.at(keyOf(first, second));
        if (apex.vertex < frameVertices) {
            return false;
        }
        if (!apex.inside) {
            put({first, second, apex.vertex}, true);
            for (const std::pair<int, int>& edge : {std::pair(apex.vertex, second), std::pair(first, apex.vertex)}) {
                if (!constrained(edge.first, edge.second)) {
                    waiting.push_back(edge);
                }
            }
        }
    }
    return true;
}

bool Triangulation::hasRoom(Point point, double fromVertices, double fromEdges) {
    const std::optional<Triangle> home = locate(snapped(point));
    if (!home || !apexes_.at(keyOf((*home)[0], (*home)[1])).inside) {
        return false;
    }
    const auto [first, second, third] = *home;
    std::unordered_set<std::uint64_t> passed;
    for (std::vector<std::pair<int, int>> rim{{first, second}, {second, third}, {third, first}}; !rim.empty();) {
        const auto [from, to] = rim.back();
        rim.pop_back();
        const double gap = distanceToSegment(point, points_[from], points_[to]);
        if (distance(point, points_[from]) < fromVertices || (constrained(from, to) && gap < fromEdges)) {
            return false;
        }
        if (gap < fromVertices && !constrained(from, to) && sideOf(from, to, snapped(point)) >= 0 &&
            passed.insert(keyOf(from, to)).second) {
            const int beyond = apexOf(to, from);
            rim.insert(rim.end(), {{from, beyond}, {beyond, to}});
        }
    }
    return true;
}

std::vector<Triangulation::Triangle> Triangulation::insideTriangles() const {
    std::vector<Triangle> triangles;
    for (const auto& [key, apex] : apexes_) {
        if (const Triangle triangle{static_cast<int>(key >> 32), static_cast<int>(key), apex.vertex};
            apex.inside && triangle[0] == std::ranges::min(triangle)) {
            triangles.push_back(triangle);
        }
    }
    std::ranges::sort(triangles);
    return triangles;
}

} // namespace floret
