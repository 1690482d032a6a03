#include "core/cartesian/filling.h"

#include "core/base/stopping.h"
#include "core/cartesian/line_regions.h"

namespace floret {
namespace {

/// What the lines of a geometry part the cells of a lattice into.
class RegionFiller {
public:
    RegionFiller(const CutGeometry& geometry, const Lattice& lattice, const Crossings& crossings)
        : geometry_(geometry), lattice_(lattice), crossings_(crossings),
          regionOf_(groupsOf(lattice, [&](Site site, Side side) { return linesBetween(site, side) == 0; })),
          regions_(std::ranges::max(regionOf_) + 1) {
        for (int cell = 0; cell < lattice.cellCount(); ++cell) {
            ++regions_[regionOf_[cell]].size;
            regions_[regionOf_[cell]].inside = lattice.centre(cell % lattice.cells(0), cell / lattice.cells(0));
        }
        crossings.forEachCrossedFace([&](Site site, Side side) { meet(site, side); });
    }

    std::vector<char> gasCells() {
        std::ranges::for_each(geometry_.seeds, [&](const Seed& seed) { plant(seed); });
        fillRegions(regions_, geometry_);
        std::vector<char> gas(regionOf_.size());
        std::ranges::transform(regionOf_, gas.begin(),
                               [&](int region) { return static_cast<char>(regions_[region].gas == true); });
        return gas;
    }

private:
    int linesBetween(Site site, Side side) const {
        return static_cast<int>(std::ranges::count_if(crossings_.between(site, side), [&](const Passage& passage) {
            return isWallOfLines(geometry_.chains[passage.chain]);
        }));
    }

    int regionAt(Site site) const { return regionOf_[lattice_.numberOf(site.i, site.j)]; }

    void meet(Site site, Side side) {
        const Site other = site.beyond(side);
        const int lines = linesBetween(site, side);
        if (lattice_.holds(site.i, site.j) && lattice_.holds(other.i, other.j)) {
            regions_[regionAt(site)].neighbours.emplace(regionAt(other), lines % 2 == 1);
            regions_[regionAt(other)].neighbours.emplace(regionAt(site), lines % 2 == 1);
            return;
        }
        LineRegion& region = regions_[regionAt(lattice_.holds(site.i, site.j) ? site : other)];
        const bool axis = geometry_.axisymmetric && site.j < 0 && geometry_.box.low.y == 0;
        region.outside = region.outside || (lines == 0 && !axis && !geometry_.boxEncloses);
        region.outermost = region.outermost || !axis;
    }

    bool inSight(Point from, Point to) const {
        const auto parts = [](Point start, Point along, Point first, Point second) {
            return (cross(along, first - start) > 0) != (cross(along, second - start) > 0);
        };
        return std::ranges::none_of(geometry_.chains, [&](const Chain& chain) {
            bool crosses = false;
            for (int segment = 0; isWallOfLines(chain) && !crosses && segment < chain.segments(); ++segment) {
                crosses = parts(from, to - from, chain.points[segment], chain.points[segment + 1]) &&
                          parts(chain.points[segment], chain.along(segment), from, to);
            }
            return crosses;
        });
    }

    void plant(const Seed& seed) {
        const Point place = seed.at.value_or(Point());
        const auto indexOf = [&](int axis, double value) {
            return static_cast<int>(
                       std::upper_bound(lattice_.lines[axis].begin() + 1, lattice_.lines[axis].end() - 1, value) -
                       lattice_.lines[axis].begin()) -
                   1;
        };
        // The centre of its own cell may lie beyond a line.
        const Site own{indexOf(0, place.x), indexOf(1, place.y)};
        for (const Site site : {own, own.beyond(Left), own.beyond(Right), own.beyond(Bottom), own.beyond(Top)}) {
            if (geometry_.box.reaches({place, place}, 0) && lattice_.holds(site.i, site.j) &&
                inSight(place, crossings_.centre(site))) {
                regions_[regionAt(site)].gas = seed.fill == Filling::Gas;
                return;
            }
        }
    }

    const CutGeometry& geometry_;
    const Lattice& lattice_;
    const Crossings& crossings_;
    std::vector<int> regionOf_;
    std::vector<LineRegion> regions_;
};

void layOn(const Chain& body, const Lattice& lattice, const Crossings& crossings, std::vector<char>& gas) {
    Bounds bounds;
    std::ranges::for_each(body.points, [&](Point point) { bounds.include(point); });
    std::vector<double> cuts;
    for (int j = 0; j < lattice.cells(1); ++j) {
        const double level = crossings.centre({0, j}).y;
        cuts.clear();
        for (int segment = 0; level >= bounds.low.y && level < bounds.high.y && segment < body.segments(); ++segment) {
            if (const Point from = body.points[segment]; (from.y <= level) != (body.points[segment + 1].y <= level)) {
                cuts.push_back(between(from, body.points[segment + 1], (level - from.y) / body.along(segment).y).x);
            }
        }
        std::ranges::sort(cuts);
        std::size_t passed = 0;
        for (int i = 0; i < lattice.cells(0) && passed < cuts.size(); ++i) {
            while (passed < cuts.size() && cuts[passed] < crossings.centre({i, j}).x) {
                ++passed;
            }
            if (passed % 2 == 1) {
                gas[lattice.numberOf(i, j)] = static_cast<char>(body.fill == Filling::Gas);
            }
        }
    }
}

} // namespace

std::vector<char> gasCellsOf(const CutGeometry& geometry, const Lattice& lattice, const Crossings& crossings) {
    std::vector<char> gas = RegionFiller(geometry, lattice, crossings).gasCells();
    for (const Chain& chain : geometry.chains) {
        if (chain.source == Chain::Source::Body) {
            stopIfAsked();
            layOn(chain, lattice, crossings, gas);
        }
    }
    return gas;
}

} // namespace floret
