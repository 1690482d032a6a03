#include "core/picture/patches.h"

#include "core/edit/body_edits.h"

namespace floret {
namespace {

/// The range of indices, as x and y, of the cells of a block that reach into a view. A large block is sampled.
Bounds indicesIn(const Block& block, const Bounds& view) {
    const int stride = 1 + static_cast<int>(std::sqrt(block.cellCount() / 10'000.0));
    Bounds indices;
    for (int j = 0; j < block.cells[1]; j += stride) {
        for (int i = 0; i < block.cells[0]; i += stride) {
            const int right = std::min(i + stride, block.cells[0]);
            const int top = std::min(j + stride, block.cells[1]);
            Bounds cell;
            for (const Point corner :
                 {block.node(i, j), block.node(right, j), block.node(right, top), block.node(i, top)}) {
                cell.include(corner);
            }
            if (view.reaches(cell, 0)) {
                indices.include({static_cast<double>(i), static_cast<double>(j)});
                indices.include({static_cast<double>(right), static_cast<double>(top)});
            }
        }
    }
    return indices.low.x < indices.high.x ? indices : Bounds{{}, {}};
}

std::vector<int> everyNth(double first, double last, int stride) {
    std::vector<int> indices;
    for (int index = static_cast<int>(first); index < last; index += stride) {
        indices.push_back(index);
    }
    indices.push_back(static_cast<int>(last));
    return indices;
}

} // namespace

Bounds interestOf(const Project& project) {
    const SketchView sketch(project.lines);
    Bounds walls;
    for (const Link& link : project.links) {
        for (const Stretch& stretch :
             link.kind == LinkKind::Wall ? stretchesOf(project.lines, link.on) : std::vector<Stretch>()) {
            std::ranges::for_each(sketch.polyline(stretch), [&](Point point) { walls.include(point); });
        }
    }
    const std::vector<OutlinePiece> outlines = outlinePiecesOf(project, 0);
    Bounds whole = project.lines.empty() && !outlines.empty() ? Bounds() : sketch.bounds();
    for (const OutlinePiece& piece : outlines) {
        const Body* body = named(project.bodies, piece.owner);
        for (const Point point : piece.points) {
            whole.include(point);
            if (body != nullptr && body->fill == Filling::Solid) {
                walls.include(point);
            }
        }
    }
    const Point margin = 0.4 * walls.diagonal() * Point{1, 1};
    const bool far = std::ranges::count(project.links, LinkKind::Farfield, &Link::kind) > 0;
    return far && walls.diagonal() < 0.05 * whole.diagonal() ? Bounds{walls.low - margin, walls.high + margin} : whole;
}

std::vector<Patch> patchesOf(const Mesh& mesh, const Bounds& view, int mostQuads) {
    std::vector<Bounds> ranges;
    ranges.reserve(mesh.blocks.size());
    for (const Block& block : mesh.blocks) {
        ranges.push_back(indicesIn(block, view));
    }
    const auto quadsAt = [&](int stride) {
        double quads = 0;
        for (const Bounds& range : ranges) {
            quads +=
                std::ceil((range.high.x - range.low.x) / stride) * std::ceil((range.high.y - range.low.y) / stride);
        }
        return quads;
    };
    int stride = 1;
    while (quadsAt(stride) > std::max<double>(mostQuads, static_cast<double>(ranges.size()))) {
        ++stride;
    }
    std::vector<Patch> patches;
    patches.reserve(ranges.size());
    for (int block = 0; block < std::ssize(ranges); ++block) {
        patches.push_back({block, everyNth(ranges[block].low.x, ranges[block].high.x, stride),
                           everyNth(ranges[block].low.y, ranges[block].high.y, stride)});
    }
    return patches;
}

} // namespace floret
