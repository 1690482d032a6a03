#pragma once

#include "solver/space/edges.h"

namespace floret {

/// Does on a device what the kernels do tile by tile. The device's one process has all cells.
class DeviceLoops {
public:
    /// The device and the edges must outlive this.
    DeviceLoops(Device& device, const Partition& partition, const Layout& layout, const Edges& edges, int variables);

    /// Of its first term, if it has any.
    Sums overCells(AnyPass pass) const;

    double survey(const KernelContext& context) const;
    void advance(const KernelContext& context, const Update& update, TileTotals& totals);
    void findGradients(const KernelContext& context) const;
    void close(const KernelContext& context) const;
    void diffuse(const KernelContext& context);

private:
    template <class Pass>
    std::vector<Sums> run(const Pass& pass, const Array<CellPlace>& places) const {
        return device_.run(&pass, static_cast<int>(places.size()), places.data());
    }

    Device& device_;
    const Edges& edges_;
    Array<CellPlace> cells_;
    /// Along each axis.
    std::array<Array<CellPlace>, 2> faces_;
    /// As in FluxPass.
    Array<int> irregular_;
    std::array<Buffer, 2> fluxes_;
};

} // namespace floret
