#include "solver/space/edges.h"

#include "core/analysis/blade_row.h"
#include "solver/passes/edge_passes.h"
#include "solver/space/method.h"

namespace floret {
namespace {

constexpr int copiesInRun = 256;

/// Joins it to the last if they lie in a line.
void addCopy(std::vector<SlotCopy>& copies, int target, int source) {
    constexpr int longest = 32;
    SlotCopy* last = copies.empty() ? nullptr : &copies.back();
    if (last != nullptr && last->count == 1) {
        *last = {last->target, last->source, 2, target - last->target, source - last->source};
    } else if (last != nullptr && last->count < longest && target == last->target + last->count * last->targetStep &&
               source == last->source + last->count * last->sourceStep) {
        ++last->count;
    } else {
        copies.push_back({target, source, 1});
    }
}

double mixedHeightOf(const Mesh& mesh, SideFace face, double height) {
    if (!mesh.cartesian()) {
        return 0;
    }
    const auto [i, j] = mesh.latticeIndexOf(mesh.cellInside(face));
    const Point size = mesh.lattice.node(i + 1, j + 1) - mesh.lattice.node(i, j);
    const Point normal = mesh.shapeOf(face).normal;
    const auto [less, more] = std::minmax({std::abs(normal.x) * size.x, std::abs(normal.y) * size.y});
    // The mixing is complete once the wall crosses a grid line every few cells.
    constexpr double cellsBetweenSteps = 4;
    return less > 1e-6 * more ? std::lerp(height, (less + more) / 2, std::min(1.0, cellsBetweenSteps * less / more))
                              : 0;
}

/// The cell `depth` rows inside a face, following joins. If a boundary comes first: its ghost cell, or else
/// the last cell before it.
CellIndex walkInward(const Mesh& mesh, SideFace face, int depth, bool intoGhosts) {
    const int thickness = mesh.blocks[face.block].cells[1 - axisAlong(face.side)];
    if (depth >= thickness) {
        if (const std::optional<SideFace> next = mesh.across({face.block, opposite(face.side), face.index})) {
            return walkInward(mesh, *next, depth - thickness, intoGhosts);
        }
    }
    return mesh.cellInside(face, intoGhosts ? depth : std::min(depth, thickness - 1));
}

} // namespace

Edges::Edges(const Partition& partition, const Layout& layout, const Flow& flow, const Thermo& thermo,
             const Backend& backend)
    : backend_(backend), mixture_(flow.mixture), irregular_(partition, layout, flow.variableCount(), backend),
      conditions_(partition, flow, thermo, backend), faces_(backend.memory()),
      faceIndices_(partition.mesh().blocks.size()), copies_(backend.memory()), fluxes_(backend.memory()),
      values_(backend.memory()), enteringScalars_(backend.memory()) {
    findFaces(partition, layout);
    const int variables = flow.variableCount();
    fluxes_.resize(faces_.size() * variables);
    values_.resize(2 * fluxes_.size());
    enteringScalars_.resize(faces_.size());
    context_ = {faces_.data(),
                {fluxes_.data(), variables},
                {values_.data(), variables},
                {values_.data() + fluxes_.size(), variables},
                enteringScalars_.data(),
                flow.turbulence.measures(),
                0.01 * scalesOf(flow).speed,
                flow.places()};
    for (int link = 0; link < std::ssize(flow.links); ++link) {
        if (flow.links[link].nonReflecting && spansPitch(partition.mesh(), link)) {
            quiet_.emplace_back(
                partition.mesh(), link, [&](SideFace face) { return faceIndices(face.block, face.side)[face.index]; },
                faces_.data(), backend);
        }
    }
}

void Edges::findFaces(const Partition& partition, const Layout& layout) {
    const Mesh& mesh = partition.mesh();
    for (std::size_t block = 0; block < mesh.blocks.size(); ++block) {
        for (const Side side : allSides) {
            faceIndices_[block][side].assign(mesh.blocks[block].cells[axisAlong(side)], -1);
        }
    }
    std::array<std::vector<SlotCopy>, Layout::ghostLayers> copies;
    partition.forEachSideFace(
        [&](SideFace place) {
            const int depth = partition.depthOf(mesh.cellInside(place));
            const auto ghost = [&](int layer) { return layout.slotOf(mesh.cellInside(place, -1 - layer)); };
            if (const std::optional<SideFace> beyond = mesh.across(place)) {
                for (int layer = 0; depth + layer < Layout::ghostLayers; ++layer) {
                    addCopy(copies[layer], ghost(layer), layout.slotOf(walkInward(mesh, *beyond, layer, true)));
                }
                return;
            }
            const Border& border = mesh.borderOf(place);
            const FaceShape shape = mesh.shapeOf(place);
            const auto inner = [&](int row) { return layout.slotOf(walkInward(mesh, place, row, false)); };
            const auto height = [&](int row) {
                return dot(shape.centre - mesh.shapeOf(walkInward(mesh, place, row, false)).centre, shape.normal);
            };
            faceIndices_[place.block][place.side][place.index] = static_cast<int>(faces_.size());
            faces_.push_back({place,
                              shape,
                              border.link,
                              conditions_.conditionFor(border, shape.centre),
                              {inner(0), inner(1), inner(2)},
                              ghost(0),
                              ghost(1) - ghost(0),
                              {height(0), height(1), height(2)},
                              irregular_.indexAt(inner(0)),
                              depth == 0,
                              mixedHeightOf(mesh, place, height(0))});
        },
        Partition::activeDepth);
    for (int layer = 0; layer < Layout::ghostLayers; ++layer) {
        copies_.insert(copies_.end(), copies[layer].begin(), copies[layer].end());
        copiesUpTo_[layer] = copies_.size();
    }
    copies_.resize(copies_.size() + CopyPass::ahead);
}

void Edges::fill(const KernelContext& context, Planes state) {
    irregular_.reconstruct(context);
    for (QuietOpening& opening : quiet_) {
        opening.letWavesOut(context, context_, mixture_, link(opening.link()));
    }
    backend_.forItems(faces_.size(), BoundaryPass{context, context_, state});
    // After the boundaries, whose ghosts a thin block passes on.
    backend_.forItems(copiesUpTo_[reachOf(context.slopes[Pressure].kind)],
                      CopyPass{copies_.data(), state, context.variables()}, copiesInRun);
}

void Edges::lookAhead(const KernelContext& context) {
    irregular_.reconstruct(context);
    backend_.forItems(faces_.size(),
                      BoundaryPass{context, context_, {const_cast<double*>(context.state.data), context.state.pitch}});
}

void Edges::copyAcrossJoins(Planes planes, int count) const {
    backend_.forItems(copiesUpTo_[0], CopyPass{copies_.data(), planes, count}, copiesInRun);
}

} // namespace floret
