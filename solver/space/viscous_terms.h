#pragma once

#include "solver/passes/viscous_passes.h"
#include "solver/space/edges.h"
#include "solver/space/method.h"

namespace floret {

class Domain;

/// Diffusion, and the turbulence model, on the mesh of a domain.
class ViscousTerms {
public:
    /// It adds its planes to the domain's `context`.
    ViscousTerms(const Domain& domain, KernelContext& context, const FlowScales& scales);
    ViscousTerms(const ViscousTerms&) = delete;
    ViscousTerms& operator=(const ViscousTerms&) = delete;

    /// For the state that the edges have just been filled for. It adds to their fluxes.
    void evaluate(Planes state);
    /// While this is off, the flow is laminar everywhere.
    void setModelActive(bool active);

    const WallRule& wallRule() const { return wallRule_; }
    /// The boundary faces whose law holds the last scalar in their cell.
    const Array<int>& holdingWalls() const { return holdingWalls_; }
    double wallDistance(int cell) const { return nearest_[cell].distance; }
    /// The viscous part of the momentum that leaves through each boundary face.
    const Point* friction() const { return friction_.data(); }
    /// The factor of a cell's value in the ghost beyond a wall to which the gas sticks.
    double wallGhostFactor(int scalar) const { return scalar == 1 && holding_ ? 1 : -1; }

    ViscousFace<double> faceAt(int index) const;
    double strainRateAt(int slot) const;
    /// What leaves each cell by diffusion and by the model's sinks.
    ConstPlanes outflow() const { return outflow_.planes(); }
    /// The fields for a snapshot.
    std::vector<Layer> layers() const;

    /// From the next evaluation until the release, the eddy viscosity and the model's diffusivities and sources keep
    /// the values of that evaluation.
    void holdModel() { modelHeld_ = true; }
    void releaseModel() {
        modelHeld_ = false;
        held_.clear();
    }
    bool modelHeld() const { return modelHeld_; }

private:
    void restoreModel();
    void findWalls();
    void findDistances(const std::vector<SideFace>& walls);
    void relieveOmega();
    void findReaches();
    void applyWallLaw();

    WallContext wallContext() const;

    const Domain& domain_;
    const KernelContext& context_;
    WallRule wallRule_;
    bool holding_ = false;
    Buffer metrics_, derived_, sensitivities_, outflow_, rate_, scratch_, forcing_;
    Array<double> constants_, wallProfile_;
    Array<Transport> transports_;
    /// It holds one.
    Array<ViscousContext> viscous_;
    /// Those that reach into this rank's cells.
    Array<StickyWall> walls_;
    Array<WallSlopePass::Reach> reaches_;
    Array<int> firstReaches_, holdingWalls_;
    Array<NearestWall> nearest_;
    Array<Point> friction_;
    /// As in WallLawPass.
    Array<double> wallScales_;
    bool modelHeld_ = false;
    std::vector<Values> held_;
};

} // namespace floret
