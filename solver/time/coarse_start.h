#pragma once

#include "core/mesh/coarsening.h"
#include "solver/space/domain.h"

namespace floret {

/// The same equations on a coarser grid, whose rough solution is a good start for a steady case.
class CoarseStart {
public:
    explicit CoarseStart(const Domain& fine);

    /// False if no coarser grid is worth solving. The fine one then stands in for it.
    bool usable() const { return !coarse_.parents.empty(); }
    /// `flow` must outlive the domain, and so must this.
    std::unique_ptr<Domain> newDomain(const Flow& flow, const Method& method) const;
    /// Each coarse cell gets the mean of the fine ones that it holds.
    Field averaged(const Buffer& state, const Domain& coarse) const;
    /// Or the values of one of them.
    Field restricted(const Buffer& state, const Domain& coarse) const;
    /// Each fine cell gets the values of the coarse one that holds it.
    void prolong(const Field& values, const Domain& coarse, Buffer& state) const;

private:
    const Domain& fine_;
    CoarseMesh coarse_;
};

} // namespace floret
