#include "solver/space/quiet_opening.h"

#include "core/analysis/blade_row.h"
#include "solver/passes/edge_passes.h"

namespace floret {
namespace {

std::vector<FaceShape> shapesOfLink(const Mesh& mesh, int link) {
    std::vector<FaceShape> shapes;
    std::ranges::transform(mesh.facesOfLink(link), std::back_inserter(shapes),
                           [&](SideFace face) { return mesh.shapeOf(face); });
    return shapes;
}

} // namespace

QuietOpening::QuietOpening(const Mesh& mesh, int link, const std::function<int(SideFace)>& indexOf,
                           const EdgeFace* faces, const Backend& backend)
    : backend_(&backend), link_(link), faces_(backend.hostMemory()), carried_(backend.hostMemory()),
      modes_(shapesOfLink(mesh, link), periodOf(mesh).value_or(Point()), 0) {
    std::ranges::transform(mesh.facesOfLink(link), std::back_inserter(faces_), indexOf);
    std::ranges::transform(faces_, std::back_inserter(own_),
                           [&](int index) { return index >= 0 ? std::optional(faces[index]) : std::nullopt; });
}

void QuietOpening::letWavesOut(const KernelContext& context, const EdgeContext& edges, const Mixture& mixture,
                               const LinkCondition& given) {
    // The theory is for small disturbances, and a start is not one.
    constexpr double largestShare = 0.2;
    const int variables = context.equations.gas().count;
    carried_.resize(faces_.size() * variables);
    backend_->forItems(faces_.size(), CarryPass{context, edges.faces, faces_.data(), {carried_.data(), variables}});
    backend_->team().pool(carried_);
    Values mean(variables);
    for (std::size_t index = 0; index < carried_.size(); ++index) {
        mean[index % variables] += modes_.shares()[index / variables] * carried_[index];
    }
    std::vector<OpeningModes::Disturbance> inner(faces_.size());
    for (std::size_t index = 0; index < inner.size(); ++index) {
        std::transform(mean.begin(), mean.begin() + flowVariables, &carried_[index * variables], inner[index].begin(),
                       [](double level, double value) { return value - level; });
    }
    const GasState<double> state = mixture.state(mean.data());
    const std::vector<OpeningModes::Disturbance> outer = modes_.leaving(state, 0, inner);
    for (std::size_t index = 0; index < outer.size(); ++index) {
        if (!own_[index]) {
            continue;
        }
        const EdgeFace& face = *own_[index];
        auto& condition = const_cast<EdgeCondition&>(*face.condition);
        if (given.kind == LinkKind::Exit) {
            condition.reservoir.pressure =
                given.values[Pressure] *
                (1 + std::clamp(outer[index][Pressure].real() / state.pressure, -largestShare, largestShare));
        } else {
            const Point along = given.direction.value_or(-1 * face.shape.normal);
            const double bend =
                cross({state.u, state.v}, {outer[index][VelocityX].real(), outer[index][VelocityY].real()}) /
                (state.speedSquared() + square(edges.leastSpeed));
            const Point direction =
                unit(along + std::clamp(bend, -largestShare, largestShare) * Point{-along.y, along.x});
            condition.direction = {direction.x, direction.y};
        }
    }
}

} // namespace floret
