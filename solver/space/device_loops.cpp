#include "solver/space/device_loops.h"

#include "solver/passes/cell_passes.h"

namespace floret {

DeviceLoops::DeviceLoops(Device& device, const Territory& territory, const Layout& layout, const Edges& edges,
                         int variables)
    : device_(device), edges_(edges), cells_(&device), lines_{Array<CellPlace>(&device), Array<CellPlace>(&device)},
      low_(variables, layout.slotCount(), &device),
      high_(variables, layout.slotCount(), &device), fluxes_{Buffer(variables, layout.slotCount(), &device),
                                                             Buffer(variables, layout.slotCount(), &device)} {
    cells_.reserve(territory.cellCount());
    territory.forEachCell([&](CellIndex cell) {
        cells_.push_back({static_cast<int>(cells_.size()), layout.slotOf(cell), layout.stride(cell.block)});
    });
    for (const int axis : {0, 1}) {
        std::vector<CellPlace> places;
        std::vector<CellPlace> before;
        territory.forEachCell([&](CellIndex cell) {
            const int slot = layout.slotOf(cell);
            const int step = axis == 0 ? 1 : layout.stride(cell.block);
            const int along = axis == 0 ? cell.i : cell.j;
            places.push_back({0, slot, step});
            places.insert(places.end(), along + 1 == territory.mesh().blocks[cell.block].cells[axis] ? 1 : 0,
                          {0, slot + step, step});
            before.insert(before.end(), along == 0 ? 1 : 0, {0, slot - step, step});
        });
        faceCounts_[axis] = places.size();
        places.insert(places.end(), before.begin(), before.end());
        lines_[axis].assign(places.begin(), places.end());
    }
}

double DeviceLoops::survey(const Sweep& sweep) const {
    return run(SurveyPass{sweep}, cells_.size(), cells_.data()).largest;
}

void DeviceLoops::advance(const Sweep& sweep, const Update& update, TileTotals& totals) {
    const Array<IrregularSlot>& irregular = edges_.irregular().places();
    for (const int axis : {0, 1}) {
        run(ReconstructPass{sweep, low_.planes(), high_.planes()}, lines_[axis].size(), lines_[axis].data());
        run(MendPass{sweep, irregular.data(), axis, low_.planes(), high_.planes()}, irregular.size());
        run(FluxPass{sweep, axis, low_.planes(), high_.planes(), fluxes_[axis].planes()}, faceCounts_[axis],
            lines_[axis].data());
    }
    run(ImposePass{edges_.sweep(), fluxes_[0].planes(), fluxes_[1].planes()}, edges_.faces().size());
    totals.unphysical = run(UpdatePass{sweep, update, fluxes_[0].planes(), fluxes_[1].planes(), low_.planes()},
                            cells_.size(), cells_.data())
                            .sum > 0;
    for (int equation = 0; equation < sweep.variables(); ++equation) {
        totals.residuals[equation] =
            update.averageWith.data == nullptr ? run(PlanePass{low_[equation]}, cells_.size(), cells_.data()) : Sums();
    }
}

void DeviceLoops::findGradients(const Sweep& sweep) const {
    run(GradientPass{sweep}, cells_.size(), cells_.data());
}

void DeviceLoops::close(const Sweep& sweep) const {
    run(ClosurePass{sweep}, cells_.size(), cells_.data());
}

void DeviceLoops::diffuse(const Sweep& sweep) {
    for (const int axis : {0, 1}) {
        run(DiffusiveFluxPass{sweep, axis, fluxes_[axis].planes()}, faceCounts_[axis], lines_[axis].data());
    }
    run(DiffusionPass{sweep, fluxes_[0].planes(), fluxes_[1].planes()}, cells_.size(), cells_.data());
}

} // namespace floret
