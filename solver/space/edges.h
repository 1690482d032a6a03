#pragma once

#include "solver/space/edge_conditions.h"
#include "solver/space/irregular_cells.h"
#include "solver/space/quiet_opening.h"

namespace floret {

/// Everything that happens at the sides of blocks: boundary fluxes, and the ghost cells that slopes read.
class Edges {
public:
    using Face = EdgeFace;

    /// The arguments must outlive this. `thermo` is in the back end's memory.
    Edges(const Partition& partition, const Layout& layout, const Flow& flow, const Thermo& thermo,
          const Backend& backend);
    Edges(const Edges&) = delete;
    Edges& operator=(const Edges&) = delete;

    /// Gives the boundaries the values of a moment, for the calls that follow.
    void setTime(double time) { conditions_.setTime(time); }
    /// Takes a link's values from the flow again, where they have been changed.
    void reload(int link) { conditions_.reload(link); }
    /// What a link prescribes at that moment.
    const LinkCondition& link(int index) const { return conditions_.link(index); }
    InflowTurbulence turbulenceOf(const LinkCondition& given, int link) const {
        return conditions_.turbulenceOf(given, link);
    }

    /// Computes the boundary fluxes of `state` and fills its ghost cells. Its halo must be up to date.
    void fill(const KernelContext& context, Planes state);
    /// After that: computes the fluxes again, as far ahead in time as the context says.
    void lookAhead(const KernelContext& context);
    /// Copies some planes into the first ghost cells across joins.
    void copyAcrossJoins(Planes planes, int count) const;

    const IrregularCells& irregular() const { return irregular_; }
    IrregularCells& irregular() { return irregular_; }
    /// This rank's, and those of its halo whose ghosts it needs.
    const Array<Face>& faces() const { return faces_; }
    /// For each face along a side, its index in `faces`, or -1 at a join or if it is not among them.
    const int* faceIndices(int block, Side side) const { return faceIndices_[block][side].data(); }
    const EdgeContext& context() const { return context_; }
    /// From the last `fill`, by face: what leaves through it, and the values on it.
    ConstPlanes fluxes() const { return context_.fluxes; }
    ConstPlanes values() const { return context_.values; }
    Number entering(int face, int variable) const { return context_.entering(face, variable); }

private:
    void findFaces(const Partition& partition, const Layout& layout);

    const Backend& backend_;
    const Mixture& mixture_;
    IrregularCells irregular_;
    EdgeConditions conditions_;
    std::vector<QuietOpening> quiet_;
    Array<Face> faces_;
    std::vector<std::array<std::vector<int>, 4>> faceIndices_;
    /// By layer, and how many there are up to each.
    Array<SlotCopy> copies_;
    std::array<std::size_t, Layout::ghostLayers> copiesUpTo_{};
    /// The second holds those on the faces, and then the inner ones.
    Array<double> fluxes_, values_;
    Array<EddyMeasures::Scalars> enteringScalars_;
    EdgeContext context_;
};

} // namespace floret
