#include "solver/space/device_loops.h"

#include "solver/passes/cell_passes.h"

namespace floret {

DeviceLoops::DeviceLoops(Device& device, const Partition& partition, const Layout& layout, const Edges& edges,
                         int variables)
    : device_(device), edges_(edges), cells_(&device), faces_{Array<CellPlace>(&device), Array<CellPlace>(&device)},
      irregular_(edges.irregular().places().empty() ? 0 : layout.slotCount(), -1, &device),
      fluxes_{Buffer(variables, layout.slotCount(), &device), Buffer(variables, layout.slotCount(), &device)} {
    cells_.reserve(partition.cellCount());
    partition.forEachCell([&](CellIndex cell) {
        cells_.push_back({static_cast<int>(cells_.size()), layout.slotOf(cell), layout.stride(cell.block)});
    });
    for (const int axis : {0, 1}) {
        std::vector<CellPlace> places;
        partition.forEachCell([&](CellIndex cell) {
            const int slot = layout.slotOf(cell);
            const int step = axis == 0 ? 1 : layout.stride(cell.block);
            places.push_back({0, slot, step});
            if ((axis == 0 ? cell.i : cell.j) + 1 == partition.mesh().blocks[cell.block].cells[axis]) {
                places.push_back({0, slot + step, step});
            }
        });
        faces_[axis].assign(places.begin(), places.end());
    }
    for (const auto& [slot, index] : edges.irregular().places()) {
        irregular_[slot] = index;
    }
}

Sums DeviceLoops::overCells(AnyPass pass) const {
    const std::vector<Sums> sums = device_.run(pass, static_cast<int>(cells_.size()), cells_.data());
    return sums.empty() ? Sums() : sums.front();
}

double DeviceLoops::survey(const KernelContext& context) const {
    return (context.plain() ? run(SurveyPass<false>{context}, cells_) : run(SurveyPass<true>{context}, cells_))
        .front()
        .largest;
}

void DeviceLoops::advance(const KernelContext& context, const Update& update, TileTotals& totals) {
    const int* irregular = irregular_.empty() ? nullptr : irregular_.data();
    for (const int axis : {0, 1}) {
        if (context.plain() && !context.hasOptions()) {
            run(FluxPass<false>{context, irregular, axis, fluxes_[axis].planes()}, faces_[axis]);
        } else {
            run(FluxPass<true>{context, irregular, axis, fluxes_[axis].planes()}, faces_[axis]);
        }
    }
    const Planes across = fluxes_[0].planes();
    const Planes upward = fluxes_[1].planes();
    const ImposePass impose{edges_.context(), across, upward};
    device_.run(&impose, static_cast<int>(edges_.faces().size()), nullptr);
    const std::vector<Sums> sums = context.plain() ? run(UpdatePass<false>{context, update, across, upward}, cells_)
                                                   : run(UpdatePass<true>{context, update, across, upward}, cells_);
    std::copy_n(sums.begin(), context.variables(), totals.residuals);
    totals.unphysical = sums.back().sum > 0;
}

void DeviceLoops::findGradients(const KernelContext& context) const {
    run(GradientPass{context}, cells_);
}

void DeviceLoops::close(const KernelContext& context) const {
    run(ClosurePass{context}, cells_);
}

void DeviceLoops::diffuse(const KernelContext& context) {
    for (const int axis : {0, 1}) {
        run(DiffusiveFluxPass{context, axis, fluxes_[axis].planes()}, faces_[axis]);
    }
    run(DiffusionPass{context, fluxes_[0].planes(), fluxes_[1].planes()}, cells_);
}

} // namespace floret
