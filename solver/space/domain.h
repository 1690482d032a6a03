#pragma once

#include "solver/space/edges.h"
#include "solver/space/source_terms.h"
#include "solver/space/viscous_terms.h"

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
    int cell = 0;
    Text quantity;
    double value = 0;
};

/// The equations of a flow on one mesh, discrete in space. It holds no solution: time schemes bring their own
/// buffers, and call `fill`, `survey` and `advance` in that order.
class Domain {
public:
    /// `flow` must outlive this.
    Domain(std::shared_ptr<const Mesh> mesh, const Flow& flow, const Method& method, const Backend& backend);

    /// The moment whose boundary values the next `fill` takes, s.
    void setTime(double time) { edges_.setTime(time); }
    /// Computes the boundary fluxes of `state`, fills its ghost cells, and makes it the one that passes read.
    void fill(Buffer& state);
    /// Finds the shocks and the cells' rates. Returns the largest rate, 1/s: the inverse of the step at CFL 1.
    double survey();

    struct Outcome {
        Residuals residuals;
        bool unphysical = false;
    };
    Outcome advance(const Update& update);
    /// Writes what leaves each cell in a second.
    Residuals netOutflow(Buffer& target) { return advance({target.planes(), true, 0, false, {}}).residuals; }

    /// Changes the slopes and the flux for the calls that follow.
    void use(const Method& method);

    Buffer newBuffer() const { return {variables(), layout_.slotCount()}; }
    Buffer bufferOf(const Field& field) const;
    Field fieldOf(const Buffer& buffer) const;
    std::optional<Fault> findFault(const Buffer& state) const;

    /// Calls `visit(cell, slot)` for every cell, on the back end's threads.
    template <class Visit>
    void forEachCell(const Visit& visit) const {
        backend_.forEach(static_cast<int>(tiles_.size()), [&](int tile, int) { forEachCellOf(tile, visit); });
    }
    /// The sum of `term(cell, slot)`, in an order that the threads do not change.
    template <class Term>
    double sumOverCells(const Term& term) const {
        return backend_.sumOverRuns(static_cast<int>(tiles_.size()), 1, [&](int tile, int) {
            double sum = 0;
            forEachCellOf(tile, [&](int cell, int slot) { sum += term(cell, slot); });
            return sum;
        });
    }
    /// The largest `term(cell, slot)`, or 0 if that is larger.
    template <class Term>
    double largestOverCells(const Term& term) const {
        std::vector<double> largest(tiles_.size());
        backend_.forEach(static_cast<int>(tiles_.size()), [&](int tile, int) {
            double own = 0;
            forEachCellOf(tile, [&](int cell, int slot) { own = std::max(own, term(cell, slot)); });
            largest[tile] = own;
        });
        return std::ranges::max(largest);
    }
    GasState<double> stateAt(const Buffer& state, int slot) const {
        return sweep_.law.stateOf<double>([&](int variable) { return state[variable][slot]; });
    }
    double volumeAt(int slot) const { return 1 / geometry_[InverseVolume][slot]; }

    int variables() const { return sweep_.variables(); }
    const Mesh& mesh() const { return *mesh_; }
    const std::shared_ptr<const Mesh>& sharedMesh() const { return mesh_; }
    const Flow& flow() const { return flow_; }
    const Backend& backend() const { return backend_; }
    const Layout& layout() const { return layout_; }
    const Edges& edges() const { return edges_; }
    Edges& edges() { return edges_; }
    const Sweep& sweep() const { return sweep_; }
    /// Null for inviscid flow.
    const ViscousTerms* viscous() const { return viscous_.get(); }
    ViscousTerms* viscous() { return viscous_.get(); }
    /// Null if the flow has none.
    const SourceTerms* sources() const { return sources_.get(); }
    SourceTerms* sources() { return sources_.get(); }
    /// Whether they are part of the residual.
    bool steadySources() const { return sources_ && !flow_.transient(); }
    const std::vector<Tile>& tiles() const { return tiles_; }
    CellIndex cornerOf(int tile) const { return corners_[tile]; }

    /// Calls `visit(cell, slot)` for the cells of one tile.
    template <class Visit>
    void forEachCellOf(int index, const Visit& visit) const {
        const Tile& tile = tiles_[index];
        const int first = mesh_->numberOf(corners_[index]);
        const int width = mesh_->blocks[corners_[index].block].cells[0];
        for (int row = 0; row < tile.rows; ++row) {
            for (int column = 0; column < tile.columns; ++column) {
                visit(first + row * width + column, tile.origin + row * tile.stride + column);
            }
        }
    }

private:
    void cutIntoTiles();
    void measureGeometry();
    bool rowsAreAlike(const Tile& tile) const;

    std::shared_ptr<const Mesh> mesh_;
    const Flow& flow_;
    Backend backend_;
    Layout layout_;
    Edges edges_;
    std::vector<Tile> tiles_;
    std::vector<CellIndex> corners_;
    std::vector<TileTotals> totals_;
    std::vector<ResidualSums> residualSums_;
    /// On the squared residual of each equation.
    Values companionWeights_;
    Buffer geometry_, shock_, rate_, scratch_;
    Sweep sweep_;
    std::unique_ptr<ViscousTerms> viscous_;
    std::unique_ptr<SourceTerms> sources_;
};

} // namespace floret
