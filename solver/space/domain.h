#pragma once

#include "solver/space/device_loops.h"
#include "solver/space/source_terms.h"
#include "solver/space/tiling.h"
#include "solver/space/viscous_terms.h"

// solver/space discretises a flow on a mesh. A Domain turns a state into its residual, for any time scheme.

namespace floret {

/// Norms of the rates of change of the conserved quantities, for a unit of volume.
struct Residuals {
    struct Norms {
        double maximum = 0, mean = 0;
    };
    /// By Equation.
    std::vector<Norms> equations;
    /// Of the density, kg/(m3 s).
    double rms = 0;
    /// The rms, in the same unit, for what can move while the density stands still: the components of a mixture, and
    /// momentum and heat in viscous flow.
    double companions = 0;
};

/// A cell whose state cannot be.
struct Fault {
    /// The mesh's number.
    int cell = 0;
    Text quantity;
    double value = 0;
};

/// The equations of a flow on one mesh, discrete in space. It holds no solution: time schemes bring their own
/// buffers, and call `fill`, `survey` and `advance` in that order.
///
/// Cells and fields are those of this rank's partition. Sums and faults are of the whole mesh, so all ranks ask for
/// them.
class Domain {
public:
    /// `flow` must outlive this.
    Domain(std::shared_ptr<const Mesh> mesh, const Flow& flow, const Method& method, const Backend& backend);

    /// The moment whose boundary values and sources the next `fill` or `lookAhead` takes, s.
    void setTime(double time);
    /// Computes the boundary fluxes of `state`, fills its ghost cells, and makes it the one that passes read.
    void fill(Buffer& state);
    /// Finds the shocks and the cells' rates. Returns the largest rate, 1/s: the inverse of the step at CFL 1.
    double survey();
    /// What that returned last.
    double largestRate() const { return largestRate_; }
    /// For Hancock's scheme: the next `advance` takes its fluxes so far ahead of the state, s.
    void lookAhead(double lead);

    struct Outcome {
        Residuals residuals;
        bool unphysical = false;
    };
    /// With `share`, the target is sent to other ranks while the work goes on. It must then stay as it is until it is
    /// filled.
    Outcome advance(const Update& update, bool share = false);
    /// Writes what leaves each cell in a second.
    Residuals netOutflow(Buffer& target) { return advance({target.planes(), true, 0, false, {}}).residuals; }

    /// What all steps have added to keep the pressure level at contacts, J.
    double contactEnergy() const;

    /// Changes the slopes and the flux for the calls that follow.
    void use(const Method& method);

    Buffer newBuffer() const { return newPlanes(variables()); }
    Buffer newPlanes(int count) const { return {count, layout_.slotCount(), backend_.device()}; }
    Buffer bufferOf(const Field& field) const;
    Field fieldOf(const Buffer& buffer) const;
    std::optional<Fault> findFault(const Buffer& state) const;

    /// Calls `work(tile, thread)` for each tile, and gives some planes to the neighbours of every cell, across joins
    /// and ranks. What other ranks need is done first, and travels meanwhile.
    void forEachTileAndExchange(const std::function<void(int, int)>& work, Planes planes, int count) const;
    void exchange(Planes planes, int count) const { forEachTileAndExchange({}, planes, count); }

    /// Calls a pass for every cell, on the device if there is one. It gives the sums of what the pass returns.
    template <class Pass>
    Sums overCells(const Pass& pass) const {
        if (deviceLoops_) {
            return deviceLoops_->overCells(&pass);
        }
        if constexpr (std::is_void_v<decltype(pass(CellPlace()))>) {
            backend_.forEach(tiling_.size(), [&](int tile, int) { tiling_.forEachPlaceOf(tile, pass); });
            return {};
        } else {
            return sumsOverTiles([&](int tile) {
                Sums sums;
                tiling_.forEachPlaceOf(tile, [&](const CellPlace& place) { sums = sums + Sums::of(pass(place)); });
                return sums;
            });
        }
    }

    // The next three always run on the host's threads.

    /// Calls `visit(cell, slot)` for every cell.
    template <class Visit>
    void forEachCell(const Visit& visit) const {
        backend_.forEach(tiling_.size(), [&](int tile, int) {
            tiling_.forEachPlaceOf(tile, [&](const CellPlace& place) { visit(place.cell, place.slot); });
        });
    }
    /// The sum of `term(cell, slot)`, in an order that the threads do not change.
    template <class Term>
    double sumOverCells(const Term& term) const {
        return sumsOverTiles([&](int tile) {
                   Sums sums;
                   tiling_.forEachPlaceOf(tile,
                                          [&](const CellPlace& place) { sums.sum += term(place.cell, place.slot); });
                   return sums;
               })
            .sum;
    }
    /// The largest `term(cell, slot)`, or 0 if that is larger.
    template <class Term>
    double largestOverCells(const Term& term) const {
        return sumsOverTiles([&](int tile) {
                   Sums sums;
                   tiling_.forEachPlaceOf(tile, [&](const CellPlace& place) {
                       sums.largest = std::max(sums.largest, term(place.cell, place.slot));
                   });
                   return sums;
               })
            .largest;
    }
    GasState<double> stateAt(const Buffer& state, int slot) const {
        return context_.thermo.stateOf<double>([&](int variable) { return state[variable][slot]; });
    }
    double volumeAt(int slot) const { return 1 / geometry_[InverseVolume][slot]; }
    std::vector<Point> centres() const;

    int variables() const { return context_.variables(); }
    int cellCount() const { return partition_.cellCount(); }
    const Mesh& mesh() const { return *mesh_; }
    const std::shared_ptr<const Mesh>& sharedMesh() const { return mesh_; }
    const Flow& flow() const { return flow_; }
    const Backend& backend() const { return backend_; }
    const Team& team() const { return backend_.team(); }
    const Partition& partition() const { return partition_; }
    const Layout& layout() const { return layout_; }
    const Edges& edges() const { return edges_; }
    Edges& edges() { return edges_; }
    const KernelContext& context() const { return context_; }
    /// Null for inviscid flow.
    const ViscousTerms* viscous() const { return viscous_.get(); }
    ViscousTerms* viscous() { return viscous_.get(); }
    /// Null if the flow has none.
    const SourceTerms* sources() const { return sources_.get(); }
    SourceTerms* sources() { return sources_.get(); }
    /// Whether they are part of the residual.
    bool steadySources() const { return sources_ && !sources_->split(); }
    const Tiling& tiling() const { return tiling_; }
    const std::vector<Tile>& tiles() const { return tiling_.tiles(); }
    /// Null unless the back end has a device.
    DeviceLoops* deviceLoops() const { return deviceLoops_.get(); }

private:
    void measureGeometry();
    Sums sumsOverTiles(const std::function<Sums(int tile)>& sumsOf) const;
    void forEachTileAndSend(const std::function<void(int, int)>& work, const Exchange& halo, Planes planes,
                            int count) const;

    std::shared_ptr<const Mesh> mesh_;
    const Flow& flow_;
    Backend backend_;
    Partition partition_;
    Layout layout_;
    /// For the state, and for what only the nearest neighbours read.
    Exchange wholeHalo_, nearHalo_;
    Array<Gas> gases_;
    Array<HeatPiece<double>> pieces_;
    KernelContext context_;
    Edges edges_;
    Tiling tiling_;
    std::vector<TileTotals> totals_;
    std::vector<Sums> residualSums_;
    /// On the squared residual of each equation.
    Values companionWeights_;
    /// `surveyed_` holds the shock weights, and then any tendencies.
    Buffer geometry_, waveMetrics_, surveyed_, rate_, scratch_, contactEnergy_;
    double largestRate_ = 0;
    /// The state whose halo the last `advance` has renewed.
    const double* shared_ = nullptr;
    std::unique_ptr<DeviceLoops> deviceLoops_;
    std::unique_ptr<ViscousTerms> viscous_;
    std::unique_ptr<SourceTerms> sources_;
};

} // namespace floret
