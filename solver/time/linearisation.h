#pragma once

#include "solver/linear/block_matrix.h"
#include "solver/space/domain.h"

namespace floret {

/// Lifts a cell's fractions to zero, and scales them to a sum of 1.
inline void keepFractionsSound(const EquationPlaces& equations, Planes state, int slot) {
    double sum = 0;
    for (const int variable : equations.fractions()) {
        sum += state[variable][slot] = std::max(state[variable][slot], 0.0);
    }
    for (const int variable : equations.fractions()) {
        state[variable][slot] /= sum;
    }
}

/// The equations of a domain as a linear system for a change of its variables, scaled to be of order one.
/// The last fraction of a mixture follows from the others, and is not an unknown. A turbulence model's scalars span
/// many orders, so their changes are relative to each cell's own value.
class Linearisation {
public:
    Linearisation(const Domain& domain, const FlowScales& scales);

    /// The places of the unknowns in a block.
    struct Unknowns {
        Places fractions, turbulence;

        Places carried() const { return fractions.through(turbulence); }
    };
    const Unknowns& unknowns() const { return unknowns_; }
    int size() const { return size_; }
    Vector newVector() const { return Vector(static_cast<std::size_t>(size_) * domain_.cellCount()); }
    /// The index of an unknown's variable, and of its equation, in the domain.
    int variableOf(int unknown) const {
        return unknowns_.turbulence.holds(unknown) ? equations_.turbulence()[unknowns_.turbulence.memberAt(unknown)]
                                                   : unknown;
    }
    /// The factor on an equation's residual that makes it relative to the cell's own state.
    double emphasis(const Buffer& state, int slot, int unknown) const;

    /// A net outflow in SI units, as an entry of the system.
    double scaled(int equation, double outflow) const { return outflow * inverseEquationScales_[equation]; }

    /// Sets each block to the derivative of the cell's conserved quantities, times `perSecond(slot)`.
    void setTimeTerms(const Buffer& state, const std::function<double(int slot)>& perSecond, Blocks& blocks) const;

    /// Adds to such blocks what keeps a scalar from more than doubling in a step. It vanishes with the `outflow`.
    void dampGrowth(const Buffer& state, const Buffer& outflow, Blocks& blocks) const;

    /// Differentiates the first-order net outflow of the state that the domain was filled and surveyed for.
    /// Sets the matrix's couplings, and adds the diagonal part of each axis to `diagonals[axis]`.
    void differentiate(BlockMatrix& matrix, const std::array<Blocks*, 2>& diagonals, const JacobianDamping& damping);

    /// Sets `changed` to `state` plus `change`. A cell's change is first cut back, in `change` too, as far as
    /// is needed to keep its state physical. Returns the largest factor by which one was cut, or 1.
    double apply(const Buffer& state, Vector& change, Buffer& changed) const;
    /// Adds to the epsilon or omega in the cells on walls what a straight step misses of their law. Omega goes with the
    /// root of the shear, and near separation that miss would drown all other residuals.
    void followWallLaws(const Buffer& state, Buffer& changed) const;

    /// Sets `changed` to `state` plus `factor` times `change`, with no safeguard.
    void nudge(const Buffer& state, const Vector& change, double factor, Buffer& changed) const;

    /// The cell and the quantity that `change` upsets most, for a step that has failed.
    Fault faultOf(const Buffer& state, const Vector& change) const;

private:
    /// What a change of 1 in a scalar's unknown comes to.
    double scaleOf(ConstPlanes state, int slot, int unknown) const {
        return std::abs(state[variableOf(unknown)][slot]) + leastScalar_;
    }
    /// Writes one block from `derivative(variable, equation)`, given in SI units for all variables of a slot.
    template <class Derivative>
    void setBlock(float* block, ConstPlanes state, int slot, double factor, const Derivative& derivative) const;
    void differentiateSources(int tile, double* scratch, BlockMatrix& matrix, Blocks& diagonal, bool sinksOnly) const;
    /// Of mass exchange and combustion in steady flow.
    void differentiateGains(Blocks& diagonal) const;
    void holdAtWalls(BlockMatrix& matrix, const std::array<Blocks*, 2>& diagonals) const;
    template <class Size>
    void differentiateTile(Size size, int tile, int axis, double* scratch, BlockMatrix& matrix, Blocks& diagonal,
                           const JacobianDamping& damping) const;
    void differentiateBoundary(int index, const LowMachRule& lowMach, Field& derivatives) const;
    void nudgeCell(const Buffer& state, const float* change, double factor, int slot, Buffer& changed) const;

    const Domain& domain_;
    EquationPlaces equations_;
    Unknowns unknowns_;
    int size_;
    double leastScalar_;
    /// For each scalar, a size below which its residual matters less.
    Turbulence::Scalars faintScalars_{};
    std::vector<double> inverseEquationScales_, variableScales_, blockScales_;
    Buffer scratch_;
};

} // namespace floret
