#pragma once

#include "core/flow/flow.h"
#include "solver/kernels/backend.h"
#include "solver/passes/edge_face.h"
#include "solver/space/opening_modes.h"

namespace floret {

/// A steady opening of a cascade that does not reflect. Each of its faces has a condition of its own.
class QuietOpening {
public:
    /// `indexOf(face)` is its index among this rank's `faces`, or -1.
    QuietOpening(const Mesh& mesh, int link, const std::function<int(SideFace)>& indexOf, const EdgeFace* faces,
                 const Backend& backend);

    int link() const { return link_; }
    /// Bends its faces' conditions so that the waves of the context's state leave. The whole team calls it.
    void letWavesOut(const KernelContext& context, const EdgeContext& edges, const Mixture& mixture,
                     const LinkCondition& given);

private:
    const Backend* backend_;
    int link_;
    Array<int> faces_;
    /// Copies of this rank's, which spare a device's pages the trip to the host.
    std::vector<std::optional<EdgeFace>> own_;
    Array<double> carried_;
    OpeningModes modes_;
};

} // namespace floret
