#include "core/geometry/outline.h"

namespace floret {
namespace {

struct Chord {
    Point from, to;
    std::size_t area;
    double lowX() const { return std::min(from.x, to.x); }
    double highX() const { return std::max(from.x, to.x); }
};

bool straddles(const Chord& chord, const Chord& line, double tolerance) {
    const Point direction = unit(line.to - line.from);
    const double first = cross(direction, chord.from - line.from);
    const double second = cross(direction, chord.to - line.from);
    return std::min(first, second) < -tolerance && std::max(first, second) > tolerance;
}

} // namespace

bool encloses(const std::vector<Point>& polygon, Point point) {
    bool inside = false;
    for (std::size_t index = 0; index < polygon.size(); ++index) {
        const Point from = index > 0 ? polygon[index - 1] : polygon.back();
        const Point to = polygon[index];
        if ((from.y > point.y) != (to.y > point.y) &&
            between(from, to, (point.y - from.y) / (to.y - from.y)).x > point.x) {
            inside = !inside;
        }
    }
    return inside;
}

void checkOverlaps(const std::vector<Area>& areas, const std::vector<std::optional<Outline>>& outlines,
                   double tolerance, Problems& problems) {
    std::vector<std::vector<Point>> polygons(areas.size());
    std::vector<Bounds> bounds(areas.size());
    std::vector<Chord> chords;
    for (std::size_t area = 0; area < areas.size(); ++area) {
        if (const std::optional<Outline>& outline = outlines[area]) {
            polygons[area] = outline->polygon();
        }
        for (std::size_t index = 1; index < polygons[area].size(); ++index) {
            chords.push_back({polygons[area][index - 1], polygons[area][index], area});
            bounds[area].include(polygons[area][index]);
        }
    }
    std::ranges::sort(chords, {}, &Chord::lowX);

    std::map<std::pair<std::size_t, std::size_t>, Point> overlaps, gaps;
    for (auto chord = chords.begin(); chord != chords.end(); ++chord) {
        const Point along = chord->to - chord->from;
        for (auto other = chord + 1; other != chords.end() && other->lowX() <= chord->highX(); ++other) {
            if (straddles(*chord, *other, tolerance) && straddles(*other, *chord, tolerance)) {
                const Point across = other->to - other->from;
                overlaps.emplace(std::minmax(chord->area, other->area),
                                 chord->from + cross(other->from - chord->from, across) / cross(along, across) * along);
            }
        }
        const Point justInside = between(chord->from, chord->to, 0.5) + 4 * tolerance * unit(inwardOf(Bottom, along));
        const Point middle = between(chord->from, chord->to, 0.5);
        const auto areaAt = [&](Point point) {
            for (std::size_t area = 0; area < areas.size(); ++area) {
                if (area != chord->area && bounds[area].reaches({point, point}, 0) && encloses(polygons[area], point)) {
                    return std::optional(area);
                }
            }
            return std::optional<std::size_t>();
        };
        if (const auto area = areaAt(justInside)) {
            overlaps.emplace(std::minmax(chord->area, *area), middle);
        }
        constexpr double narrowGap = 1e-3; // of the chord
        if (const auto area = areaAt(middle - narrowGap * inwardOf(Bottom, along));
            area && !areaAt(middle + middle - justInside)) {
            gaps.emplace(std::minmax(chord->area, *area), middle);
        }
    }
    for (const auto& [pair, point] : gaps) {
        problems.warning(
            placeOf("area", areas[pair.second]),
            {"It nearly meets area '%1' near %2, but two walls and a gap part them.", areas[pair.first].name, point},
            {"If gas should pass there, give both areas the same line."});
    }
    for (const auto& [pair, point] : overlaps) {
        const Place place = placeOf("area", areas[pair.second]);
        if (pair.first == pair.second) {
            problems.error(place, {"Its sides cross near %1, so its cells would be folded.", point},
                           {"Move points until the outline is a simple loop."});
        } else {
            problems.error(place, {"It overlaps area '%1' near %2.", areas[pair.first].name, point},
                           {"Move or remove one of them: areas may only share sides."});
        }
    }
}

} // namespace floret
