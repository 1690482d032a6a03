#include "core/mesh/relinking.h"

#include <set>

namespace floret {
namespace {

/// By block and axis: the indices at which a band starts.
using BandStarts = std::vector<std::array<std::set<int>, 2>>;

/// A band that is cut cuts those that it is joined to.
BandStarts bandStartsFor(const Mesh& mesh, const std::function<int(SideFace)>& linkOf) {
    std::vector<SideFace> waiting;
    mesh.forEachSideFace([&](SideFace face) {
        const SideFace before{face.block, face.side, face.index - 1};
        if (face.index == 0 || &mesh.endAt(before) != &mesh.endAt(face) || linkOf(before) != linkOf(face)) {
            waiting.push_back(face);
        }
    });
    BandStarts starts(mesh.blocks.size());
    while (!waiting.empty()) {
        const SideFace face = waiting.back();
        waiting.pop_back();
        if (!starts[face.block][axisAlong(face.side)].insert(face.index).second || face.index == 0) {
            continue;
        }
        for (const Side side : {face.side, opposite(face.side)}) {
            const SideFace own{face.block, side, face.index};
            const std::optional<SideFace> beyond = mesh.across(own);
            if (beyond && &mesh.endAt({face.block, side, face.index - 1}) == &mesh.endAt(own)) {
                waiting.push_back(
                    {beyond->block, beyond->side, beyond->index + (mesh.endAt(own).mate.reversed ? 1 : 0)});
            }
        }
    }
    return starts;
}

} // namespace

Mesh relinked(const Mesh& mesh, const std::function<int(SideFace)>& linkOf) {
    const BandStarts starts = bandStartsFor(mesh, linkOf);
    Mesh changed = mesh;
    for (int block = 0; block < std::ssize(mesh.blocks); ++block) {
        for (const int axis : {0, 1}) {
            const std::set<int>& own = starts[block][axis];
            std::vector<Band>& bands = changed.blocks[block].bands[axis];
            bands.clear();
            for (auto start = own.begin(); start != own.end(); ++start) {
                Band& band = bands.emplace_back(*std::ranges::find_if(
                    mesh.blocks[block].bands[axis], [&](const Band& old) { return old.end > *start; }));
                band.begin = *start;
                band.end = std::next(start) != own.end() ? *std::next(start) : band.end;
                for (const int end : {0, 1}) {
                    const SideFace face{block, sideAlong(axis, end), *start};
                    band.ends[end].border.link = linkOf(face);
                    if (const std::optional<SideFace> beyond = mesh.across(face)) {
                        const std::set<int>& theirs = starts[beyond->block][axisAlong(beyond->side)];
                        band.ends[end].mateBand =
                            static_cast<int>(std::distance(theirs.begin(), theirs.upper_bound(beyond->index))) - 1;
                    }
                }
            }
        }
    }
    return changed;
}

} // namespace floret
