#include "core/fitting/pairing.h"

#include <map>

namespace floret {
namespace {

class TrianglePairer {
public:
    TrianglePairer(const Triangulation& triangulation, const std::vector<bool>& fixed)
        : points_(triangulation.points()), fixed_(fixed), triangles_(triangulation.insideTriangles()),
          offers_(triangles_.size()), chosen_(triangles_.size(), -1), visited_(triangles_.size()) {
        std::map<std::pair<int, int>, std::pair<int, int>> triangleAndApex;
        for (int index = 0; index < std::ssize(triangles_); ++index) {
            for (int corner = 0; corner < 3; ++corner) {
                const int from = triangles_[index][corner];
                const int to = triangles_[index][(corner + 1) % 3];
                const int apex = triangles_[index][(corner + 2) % 3];
                triangleAndApex[{from, to}] = {index, apex};
                if (const auto other = triangleAndApex.find({to, from});
                    other != triangleAndApex.end() && !triangulation.constrained(from, to)) {
                    consider({index, other->second.first}, {from, other->second.second, to, apex});
                }
            }
        }
        std::ranges::stable_sort(pairs_, std::greater(), &Pair::sine);
        for (int pair = 0; pair < std::ssize(pairs_); ++pair) {
            std::ranges::for_each(pairs_[pair].triangles, [&](int triangle) { offers_[triangle].push_back(pair); });
        }
    }

    /// The squarest pairs are made first. Those between two single triangles then change partners.
    std::vector<Net::Face> faces() {
        constexpr int mostChanges = 4;
        for (int pair = 0; pair < std::ssize(pairs_); ++pair) {
            if (const auto [first, second] = pairs_[pair].triangles; chosen_[first] < 0 && chosen_[second] < 0) {
                chosen_[first] = chosen_[second] = pair;
            }
        }
        for (int changes = 1; changes <= mostChanges; ++changes) {
            for (int triangle = 0; triangle < std::ssize(triangles_); ++triangle) {
                if (chosen_[triangle] < 0) {
                    findPartner(triangle, changes);
                }
            }
        }
        std::vector<Net::Face> faces;
        for (int triangle = 0; triangle < std::ssize(triangles_); ++triangle) {
            if (const auto [first, second, third] = triangles_[triangle]; chosen_[triangle] < 0) {
                faces.push_back({first, second, third, -1});
            } else if (const Pair& pair = pairs_[chosen_[triangle]]; pair.triangles[0] == triangle) {
                faces.push_back(pair.face);
            }
        }
        return faces;
    }

private:
    struct Pair {
        std::array<int, 2> triangles;
        Net::Face face;
        /// The least at its corners.
        double sine = 1;
    };

    void consider(std::array<int, 2> triangles, const Net::Face& face) {
        constexpr double leastIfFixed = 0.45;
        constexpr double leastIfFree = 0.25;
        Pair pair{triangles, face};
        for (int corner = 0; corner < 4; ++corner) {
            const double sine =
                sineAt(points_[face[(corner + 3) % 4]], points_[face[corner]], points_[face[(corner + 1) % 4]]);
            if (!(sine > (fixed_[face[corner]] ? leastIfFixed : leastIfFree))) {
                return;
            }
            pair.sine = std::min(pair.sine, sine);
        }
        pairs_.push_back(pair);
    }

    int partnerIn(int pair, int triangle) const {
        return pairs_[pair].triangles[0] + pairs_[pair].triangles[1] - triangle;
    }

    /// It may break so many pairs, if their other halves find partners too.
    bool findPartner(int triangle, int changes) {
        visited_[triangle] = true;
        const auto found = std::ranges::find_if(offers_[triangle], [&](int pair) {
            const int other = partnerIn(pair, triangle);
            if (visited_[other] || chosen_[other] < 0 || changes == 0) {
                return !visited_[other] && chosen_[other] < 0;
            }
            visited_[other] = true;
            const bool freed = findPartner(partnerIn(chosen_[other], other), changes - 1);
            visited_[other] = false;
            return freed;
        });
        visited_[triangle] = false;
        if (found != offers_[triangle].end()) {
            chosen_[triangle] = chosen_[partnerIn(*found, triangle)] = *found;
        }
        return found != offers_[triangle].end();
    }

    const std::vector<Point>& points_;
    const std::vector<bool>& fixed_;
    std::vector<Triangulation::Triangle> triangles_;
    /// The squarest first.
    std::vector<Pair> pairs_;
    /// By triangle: the pairs that it could be in, the one that it is in or -1, and whether the search has passed it.
    std::vector<std::vector<int>> offers_;
    std::vector<int> chosen_;
    std::vector<bool> visited_;
};

} // namespace

std::vector<Net::Face> pairedFaces(const Triangulation& triangulation, const std::vector<bool>& fixed) {
    return TrianglePairer(triangulation, fixed).faces();
}

} // namespace floret
