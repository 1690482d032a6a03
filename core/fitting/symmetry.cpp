#include "core/fitting/symmetry.h"

#include "core/base/stopping.h"

namespace floret {
namespace {

bool isImage(const Run& run, const Run& other, const Mirror& mirror) {
    // Curves that are drawn alike are not cut into chords alike.
    const double tolerance = 2e-5 * run.length();
    for (std::size_t index = 0; index < run.points.size(); ++index) {
        if (distance(mirror.imageOf(run.points[index]), other.at(std::max(other.length() - run.arcs[index], 0.0))) >
            tolerance) {
            return false;
        }
    }
    return std::abs(run.length() - other.length()) <= tolerance;
}

bool wishesAlike(const SizeWishes& wishes, const Border& first, const Border& second) {
    const auto alikeIn = [&](const std::map<int, double>& sizes) {
        const auto sizeOn = [&](int link) { return sizes.contains(link) ? sizes.at(link) : 0; };
        return sizeOn(first.link) == sizeOn(second.link);
    };
    return first.kind == second.kind && alikeIn(wishes.walls) && alikeIn(wishes.onLinks);
}

/// The border of each run with that of its image, if all have one.
std::optional<std::vector<std::pair<Border, Border>>> bordersOfImages(const GasBoundary& whole, const Mirror& mirror,
                                                                      const SizeWishes& wishes) {
    std::vector<std::pair<Border, Border>> borders{{seam, seam}};
    for (const Run& run : whole.runs) {
        stopIfAsked();
        const auto image =
            std::ranges::find_if(whole.runs, [&](const Run& other) { return isImage(run, other, mirror); });
        if (image == whole.runs.end() || !wishesAlike(wishes, run.border, image->border)) {
            return std::nullopt;
        }
        if (const auto known = std::ranges::find(borders, run.border, &std::pair<Border, Border>::first);
            known == borders.end()) {
            borders.emplace_back(run.border, image->border);
        } else if (known->second != image->border) {
            return std::nullopt;
        }
    }
    return borders;
}

bool zonesAreSymmetric(const SizeWishes& wishes, const Mirror& mirror) {
    constexpr double mostOversize = 2;
    const SizeField sizes({{}, wishes.spots, wishes.zones});
    const auto served = [&](Point point, double size) {
        return sizes.at(mirror.imageOf(point)) <= mostOversize * size;
    };
    return std::ranges::all_of(wishes.spots, [&](const MarkedSegment& spot) { return served(spot.from, spot.mark); }) &&
           std::ranges::all_of(wishes.zones, [&](const SizeSources::Zone& zone) {
               return std::ranges::all_of(zone.outline, [&](Point point) { return served(point, zone.size); });
           });
}

/// The runs on one hand of a mirror, which a free line has cut there.
GasBoundary keptRunsOf(const GasBoundary& cut, const Mirror& mirror, double tolerance) {
    GasBoundary half{{}, cut.bounds, cut.area / 2};
    std::vector<int> places;
    for (const Run& run : cut.runs) {
        const double height = mirror.heightOf(run.at(run.length() / 2));
        const bool kept = std::abs(height) > tolerance ? height > 0 : dot(run.normalAt(0), mirror.normal) > 0;
        places.push_back(kept ? static_cast<int>(half.runs.size()) : -1);
        if (kept) {
            half.runs.push_back(run);
        }
    }
    for (Run& run : half.runs) {
        run.previous = places[run.previous];
        run.next = places[run.next];
        run.twin = run.twin >= 0 ? places[run.twin] : -1;
        run.border = run.border.kind == LinkKind::Free && run.border.link < 0 ? seam : run.border;
        for (Point* end : {&run.points.front(), &run.points.back()}) {
            if (std::abs(mirror.heightOf(*end)) <= tolerance) {
                (mirror.normal.x != 0 ? end->x : end->y) = mirror.offset;
            }
        }
        run.measure();
    }
    return half;
}

std::optional<GasBoundary> boundaryBeside(CutGeometry geometry, const Mirror& mirror) {
    const auto onMirror = [&](Point point) { return point - mirror.heightOf(point) * mirror.normal; };
    geometry.chains.push_back(
        {Chain::Source::Lines, Filling::Gas, {}, {onMirror(geometry.box.low), onMirror(geometry.box.high)}, {seam}});
    Problems ignored;
    const std::optional<GasBoundary> cut = gasBoundaryOf(geometry, ignored);
    GasBoundary half = keptRunsOf(cut.value_or(GasBoundary()), mirror, toleranceOf(geometry));
    const bool closed =
        std::ranges::none_of(half.runs, [](const Run& run) { return run.previous < 0 || run.next < 0; });
    return cut && closed ? std::optional(std::move(half)) : std::nullopt;
}

} // namespace

std::optional<Half> halfOf(const CutGeometry& geometry, const GasBoundary& whole, const SizeWishes& wishes) {
    for (const Point normal : {Point{0, 1}, Point{1, 0}}) {
        const Mirror mirror{normal, dot(whole.bounds.low + whole.bounds.high, normal) / 2};
        auto borders = bordersOfImages(whole, mirror, wishes);
        if (!borders || !zonesAreSymmetric(wishes, mirror)) {
            continue;
        }
        if (std::optional<GasBoundary> boundary = boundaryBeside(geometry, mirror)) {
            return Half{mirror, std::move(*boundary), std::move(*borders)};
        }
    }
    return std::nullopt;
}

std::vector<GridPatch> withImages(const std::vector<GridPatch>& patches, const Half& half) {
    // An image counts i backward, which exchanges its left and right.
    const auto imageOfSide = [](int side) { return (4 - side) % 4; };
    std::vector<GridPatch> both;
    for (int index = 0; index < std::ssize(patches); ++index) {
        GridPatch own = patches[index];
        GridPatch image{own.cells, {}};
        for (int j = 0; j <= own.cells[1]; ++j) {
            for (int i = own.cells[0]; i >= 0; --i) {
                image.nodes.push_back(half.mirror.imageOf(own.node(i, j)));
            }
        }
        for (int side = 0; side < 4; ++side) {
            GridPatch::Edge& edge = own.edges[side];
            GridPatch::Edge& mirrored = image.edges[imageOfSide(side)];
            mirrored.border = std::ranges::find(half.borders, edge.border, &std::pair<Border, Border>::first)->second;
            mirrored.shift = Mirror{half.mirror.normal}.imageOf(edge.shift);
            if (edge.patch == index && edge.side == side) {
                mirrored.patch = 2 * index;
                mirrored.side = side;
                edge.patch = 2 * index + 1;
                edge.side = imageOfSide(side);
            } else if (edge.patch >= 0) {
                edge.patch *= 2;
                mirrored.patch = edge.patch + 1;
                mirrored.side = imageOfSide(edge.side);
            }
        }
        both.push_back(std::move(own));
        both.push_back(std::move(image));
    }
    return both;
}

} // namespace floret
