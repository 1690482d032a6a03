#pragma once

#include "solver/kernels/backend.h"
#include "solver/physics/boundary.h"
#include "solver/space/irregular_cells.h"
#include "solver/space/method.h"
#include "solver/space/opening_modes.h"

#include <deque>

namespace floret {

/// Everything that happens at the sides of blocks: boundary fluxes, and the ghost cells that slopes read.
class Edges {
public:
    struct Face {
        SideFace place;
        FaceShape shape;
        int link;
        const BoundaryCondition* condition;
        /// The slots of the three nearest cells, across joins if the block is thin; the last repeats if the
        /// domain is.
        std::array<int, 3> inner;
        /// The slot of the first ghost cell, and the step to the next.
        int ghost, outward;
        /// Of the centres of those cells over the face, m.
        std::array<double, 3> heights;
        /// What is prescribed here; null on a wall with no link.
        const LinkCondition* given;
        /// The index of its cell among the irregular ones, or -1.
        int irregular = -1;
        /// Grid lines that run obliquely to a wall mix the gas over the whole depth of a cell of the lattice, however
        /// much of the cell is left. A wall law sees the speed at this height, m. Zero elsewhere.
        double mixedHeight = 0;
    };

    /// `flow` must outlive this.
    Edges(const Mesh& mesh, const Layout& layout, const Flow& flow);
    Edges(const Edges&) = delete;
    Edges& operator=(const Edges&) = delete;

    /// Gives the boundaries the values of a moment, for the calls that follow.
    void setTime(double time);
    /// Takes a link's values from the flow again, where they have been changed.
    void reload(int link);
    /// How far the slope at a face may be used. It would overshoot at a shock.
    static double trustAt(const Face& face, const double* pressures) {
        return 1 - shockWeight(squaredJump(pressures[face.inner[0]], pressures[face.inner[2]]));
    }
    /// What a link prescribes at that moment.
    const LinkCondition& link(int index) const { return given_[index]; }
    /// The turbulence that `given` prescribes on that link, with the length that an inlet takes by default.
    InflowTurbulence turbulenceOf(const LinkCondition& given, int link) const;
    /// Computes the boundary fluxes of `state` and fills its ghost cells.
    void fill(const Sweep& sweep, Planes state, const Backend& backend);
    /// Copies one plane into the first ghost cells across joins.
    void exchange(double* plane) const;

    const IrregularCells& irregular() const { return irregular_; }
    IrregularCells& irregular() { return irregular_; }
    const std::vector<Face>& faces() const { return faces_; }
    /// For each face along a side, its index in `faces`, or -1 at a join.
    const int* faceIndices(int block, Side side) const { return faceIndices_[block][side].data(); }
    /// From the last `fill`: what leaves through each face, and the values on it.
    const Field& fluxes() const { return fluxes_; }
    const Field& values() const { return values_; }
    Field& fluxes() { return fluxes_; }
    Field& values() { return values_; }
    /// The fraction or the scalar that gas has when it enters through a face; none if it is like the gas inside.
    Number entering(int face, int variable) const;

private:
    struct Copy {
        int target, source;
    };

    /// A steady opening that does not reflect. Each of its faces has a condition of its own.
    struct QuietOpening {
        int link;
        std::vector<int> faces;
        OpeningModes modes;
    };

    void setLink(int link, LinkCondition now);
    void letWavesOut(const QuietOpening& opening, const Sweep& sweep);
    void fillFace(const Sweep& sweep, Planes state, int index);
    void findInnerValues(const Sweep& sweep, Planes state, const Face& face, double* values) const;
    Turbulence::Scalars scalarsEntering(const Face& face, const GasState<double>& onFace) const;

    const Flow& flow_;
    IrregularCells irregular_;
    /// The least speed on which the turbulence of inflow is scaled, m/s.
    double leastSpeed_;
    /// One for each link, then a plain wall and the axis, and then those of single faces.
    std::deque<BoundaryCondition> conditions_;
    /// What each of those is made from.
    std::deque<LinkCondition> given_;
    /// The link and the centre of each face that has a condition of its own.
    std::vector<std::pair<int, Point>> profiled_;
    std::vector<QuietOpening> quiet_;
    /// Of each link, along it, m.
    std::vector<double> widths_;
    std::vector<Turbulence::Scalars> enteringScalars_;
    std::vector<Face> faces_;
    std::vector<std::array<std::vector<int>, 4>> faceIndices_;
    std::array<std::vector<Copy>, Layout::ghostLayers> copies_;
    Field fluxes_, values_;
};

} // namespace floret
