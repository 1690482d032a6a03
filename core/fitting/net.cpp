#include "core/fitting/net.h"

#include "core/base/stopping.h"

#include <algorithm>
#include <numeric>
#include <span>

namespace floret {
namespace {

/// The other vertices of a face, anticlockwise from one. In a triangle the first two are the same.
struct Wedge {
    int after, opposite, before;
};

/// The least sine that depends on a vertex, if it were at `place`.
double worstSine(const Net& net, std::span<const Wedge> wedges, Point place) {
    double worst = 1;
    for (const Wedge& wedge : wedges) {
        const Point after = net.points[wedge.after];
        const Point before = net.points[wedge.before];
        const Point opposite = net.points[wedge.opposite];
        worst = std::min({worst, sineAt(before, place, after), sineAt(opposite, before, place),
                          sineAt(place, after, wedge.opposite == wedge.after ? before : opposite)});
    }
    return worst;
}

/// A compass search.
Point leastSkewedPlace(const Net& net, std::span<const Wedge> wedges, Point place, double goodEnough) {
    constexpr int rounds = 12;
    double step = 0;
    for (const Wedge& wedge : wedges) {
        step += distance(place, net.points[wedge.after]) / (4.0 * wedges.size());
    }
    double worst = worstSine(net, wedges, place);
    for (int round = 0; round < rounds && worst < goodEnough; ++round) {
        const Point start = place;
        for (int degrees = 0; degrees < 360; degrees += 45) {
            const Point trial = start + step * directionOf(degrees);
            if (const double sine = worstSine(net, wedges, trial); sine > worst) {
                worst = sine;
                place = trial;
            }
        }
        step *= place == start ? 0.4 : 1;
    }
    return place;
}

Point smoothedPlace(const Net& net, std::span<const Wedge> wedges, Point place) {
    constexpr double fairSine = 0.6;
    constexpr double poorSine = 0.3;
    Point pull;
    for (const Wedge& wedge : wedges) {
        pull = pull + (1.0 / wedges.size()) * (net.points[wedge.after] - place);
    }
    const double sine = worstSine(net, wedges, place + pull);
    if (sine >= fairSine) {
        return place + pull;
    }
    const double before = worstSine(net, wedges, place);
    if (std::max(sine, before) < poorSine) {
        return leastSkewedPlace(net, wedges, sine > before ? place + pull : place, poorSine);
    }
    return sine > before ? place + pull : place;
}

} // namespace

void smooth(Net& net, int sweeps) {
    std::vector<int> firsts(net.points.size() + 1);
    for (const Net::Face& face : net.faces) {
        std::for_each_n(face.begin(), Net::cornersOf(face), [&](int vertex) { ++firsts[vertex]; });
    }
    std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());
    std::vector<Wedge> wedges(firsts.back());
    for (const Net::Face& face : net.faces) {
        const int count = Net::cornersOf(face);
        for (int corner = 0; corner < count; ++corner) {
            wedges[--firsts[face[corner]]] = {face[(corner + 1) % count], face[(corner + count - 2) % count],
                                              face[(corner + count - 1) % count]};
        }
    }
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        stopIfAsked();
        for (std::size_t vertex = 0; vertex < net.points.size(); ++vertex) {
            if (!net.fixed[vertex]) {
                net.points[vertex] = smoothedPlace(
                    net, {wedges.begin() + firsts[vertex], wedges.begin() + firsts[vertex + 1]}, net.points[vertex]);
            }
        }
    }
}

} // namespace floret
