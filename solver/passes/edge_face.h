#pragma once

#include "core/mesh/mesh.h"
#include "core/physics/boundaries/special_boundaries.h"
#include "core/physics/turbulence/eddies.h"
#include "core/project/case.h"
#include "solver/kernels/kernels.h"

// solver/passes holds work on one cell or face as plain data, which threads and GPUs run alike.

namespace floret {

/// All that is prescribed on a face, as plain data.
struct EdgeCondition : BoundaryCondition {
    struct Rule {
        RuleKind kind = RuleKind::Fixed;
        bool given = false;
        /// Zero unless it is mixed, m.
        double length = 0;
    };

    /// The gas's variables; null if none are given.
    const double* values = nullptr;
    /// Of a general boundary, by Ruled.
    Rule rules[static_cast<int>(Ruled::Fractions) + 1];
    /// Of the gas that enters, in a flow with a turbulence model's scalars. Pa s.
    double viscosity = 0;
    InflowTurbulence turbulence;
    /// With the time.
    bool varies = false;
};

/// A face on a boundary.
struct EdgeFace {
    SideFace place;
    FaceShape shape;
    int link;
    const EdgeCondition* condition;
    /// The slots of the three nearest cells, across joins if the block is thin; the last repeats if the domain is.
    std::array<int, 3> inner;
    /// The slot of the first ghost cell, and the step to the next.
    int ghost, outward;
    /// Of the centres of those cells over the face, m.
    std::array<double, 3> heights;
    /// The index of its cell among the irregular ones, or -1.
    int irregular = -1;
    /// False for another rank's face, whose ghosts alone are of use here.
    bool own = true;
    /// Grid lines that run obliquely to a wall mix the gas over the whole depth of a cell of the lattice, however
    /// much of the cell is left. A wall law sees the speed at this height, m. Zero elsewhere.
    double mixedHeight = 0;

    FLORET_POINT Normal<double> normal() const { return {shape.normal.x, shape.normal.y}; }
    /// How far the slope at the face may be used. It would overshoot at a shock.
    FLORET_POINT double trust(const double* pressures) const {
        const double first = pressures[inner[0]];
        const double third = pressures[inner[2]];
        return mayHoldShock(square(third - first), first) ? 1 - shockWeight(squaredJump(first, third)) : 1;
    }
};

/// A face where blocks join.
struct JoinFace {
    /// The slot of the cell inside, and the step to the ghost.
    int inner, outward;
    /// Of those two: the index among the irregular cells or -1, and the Side that faces the other.
    int irregular[2], sides[2];
    Normal<double> normal;
    double area;
};

/// Of some slots along a row or a column.
struct SlotCopy {
    int target, source, count;
    /// From each slot to the next.
    int targetStep = 0, sourceStep = 0;
};

/// What passes know of the boundaries.
struct EdgeContext {
    const EdgeFace* faces = nullptr;
    /// [face][variable]: what leaves through each face, the values on it, and those that the gas inside gives there.
    Planes fluxes, values, innerValues;
    EddyMeasures::Scalars* enteringScalars = nullptr;
    EddyMeasures measures;
    /// The least speed on which the turbulence of inflow is scaled, m/s.
    double leastSpeed = 0;
    EquationPlaces equations;

    /// The fraction or the scalar that gas has when it enters through a face; none if it is like the gas inside.
    FLORET_POINT Number entering(int face, int variable) const {
        const EdgeCondition& condition = *faces[face].condition;
        if (condition.blend.fractions == nullptr) {
            return {};
        }
        if (equations.turbulence().holds(variable)) {
            return enteringScalars[face][equations.turbulence().memberAt(variable)];
        }
        // The rules of a general boundary have seen to its fractions.
        return condition.kind == BoundaryKind::General
                   ? Number()
                   : condition.blend.fractions[equations.fractions().memberAt(variable)];
    }
};

} // namespace floret
