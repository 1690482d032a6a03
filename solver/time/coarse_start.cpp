#include "solver/time/coarse_start.h"

#include "core/cartesian/coarse_lattices.h"
#include "core/mesh/cell_locator.h"
#include "core/mesh/quality.h"

namespace floret {

CoarseStart::CoarseStart(const Domain& fine) : fine_(fine) {
    constexpr int fewestCells = 400;
    const Mesh& mesh = fine.mesh();
    // The ribbons of a grid from outlines are narrow, but many.
    const int fewestToHalve = mesh.fittedToOutlines() ? 2 : 6;
    // Once its tiles are single cells, only its layers could be halved, which would leave them too coarse to converge.
    const double largestShare = mesh.fittedToOutlines() ? 0.35 : 0.6;
    CoarseMesh coarse = mesh.cartesian() ? recut(mesh).value_or(CoarseMesh()) : coarsened(mesh, fewestToHalve);
    if (!coarse.parents.empty() && coarse.mesh.cellCount() >= fewestCells &&
        coarse.mesh.cellCount() <= largestShare * mesh.cellCount() &&
        (mesh.cartesian() || foldedCells(coarse.mesh).empty())) {
        coarse_ = std::move(coarse);
    }
}

std::unique_ptr<Domain> CoarseStart::newDomain(const Flow& flow, const Method& method) const {
    const std::shared_ptr<const Mesh> mesh =
        usable() ? std::shared_ptr<const Mesh>(&coarse_.mesh, [](const Mesh*) {}) : fine_.sharedMesh();
    return std::make_unique<Domain>(mesh, flow, method,
                                    fine_.backend().limitedTo(mesh->cellCount() / fine_.team().size()));
}

Field CoarseStart::restricted(const Buffer& state, const Domain& coarse) const {
    if (!usable()) {
        return fine_.fieldOf(state);
    }
    // A coarse cell on a Cartesian wall may hold the centre of no fine one.
    const bool cartesian = coarse_.mesh.cartesian();
    std::vector<int> sources =
        cartesian ? matchingCells(fine_.mesh(), coarse_.mesh) : std::vector<int>(coarse_.mesh.cellCount());
    for (int cell = 0; !cartesian && cell < std::ssize(coarse_.parents); ++cell) {
        sources[coarse_.parents[cell]] = cell;
    }
    std::vector<int> cells = coarse.partition().meshNumbers();
    std::ranges::for_each(cells, [&](int& cell) { cell = sources[cell]; });
    return fine_.partition().fetched(fine_.fieldOf(state), cells);
}

Field CoarseStart::averaged(const Buffer& state, const Domain& coarse) const {
    if (!usable() || coarse_.mesh.cartesian()) {
        return restricted(state, coarse);
    }
    std::vector<std::vector<int>> children(coarse_.mesh.cellCount());
    for (int cell = 0; cell < std::ssize(coarse_.parents); ++cell) {
        children[coarse_.parents[cell]].push_back(cell);
    }
    const std::vector<int> parents = coarse.partition().meshNumbers();
    std::vector<int> cells;
    std::ranges::for_each(parents, [&](int parent) { std::ranges::copy(children[parent], std::back_inserter(cells)); });
    const Field fine = fine_.partition().fetched(fine_.fieldOf(state), cells);
    Field field(fine.variables, coarse.cellCount());
    for (int cell = 0, next = 0; cell < field.size(); ++cell) {
        const auto count = static_cast<int>(children[parents[cell]].size());
        for (const int end = next + count; next < end; ++next) {
            for (int variable = 0; variable < field.variables; ++variable) {
                field[cell][variable] += fine[next][variable] / count;
            }
        }
    }
    return field;
}

void CoarseStart::prolong(const Field& values, const Domain& coarse, Buffer& state) const {
    std::vector<int> cells = fine_.partition().meshNumbers();
    std::ranges::for_each(cells, [&](int& cell) { cell = usable() ? coarse_.parents[cell] : cell; });
    state = fine_.bufferOf(coarse.partition().fetched(values, cells));
}

} // namespace floret
