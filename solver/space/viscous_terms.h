#pragma once

#include "core/mesh/wall_distance.h"
#include "solver/space/viscous_face.h"

namespace floret {

class Domain;

/// Diffusion, and the turbulence model, on the mesh of a domain.
class ViscousTerms {
public:
    /// It adds its planes to the domain's `sweep`.
    ViscousTerms(const Domain& domain, Edges& edges, Sweep& sweep, const FlowScales& scales);
    ViscousTerms(const ViscousTerms&) = delete;
    ViscousTerms& operator=(const ViscousTerms&) = delete;

    /// For the state that the edges have just been filled for. It adds to their fluxes.
    void evaluate(Planes state);
    /// While this is off, the flow is laminar everywhere.
    void setModelActive(bool active);

    const WallRule& wallRule() const { return wallRule_; }
    /// The boundary faces to which the gas sticks.
    const std::vector<int>& walls() const { return walls_; }
    /// Those of them whose law holds the last scalar in their cell.
    const std::vector<int>& holdingWalls() const { return holdingWalls_; }
    double wallDistance(int cell) const { return nearest_[cell].distance; }
    /// The viscous part of the momentum that leaves through a boundary face.
    Point frictionOn(int face) const { return friction_[face]; }
    /// The factor of a cell's value in the ghost beyond a wall to which the gas sticks.
    double wallGhostFactor(int scalar) const { return scalar == 1 && !holdingWalls_.empty() ? 1 : -1; }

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
    /// Of the velocity along a wall face, away from it, in a cell.
    double slopeAt(const Edges::Face& face, int slot) const;
    void addToSlope(const Edges::Face& face, int slot, double change);
    void bridge(const Edges::Face& face, const ViscousFace<double>& physics);
    void applyWallLaw();
    void addBoundaryFluxes();
    void exchange(int firstPlane, int endPlane);
    template <class Work>
    void forEachTile(const Work& work);

    const Domain& domain_;
    Edges& edges_;
    const Sweep& sweep_;
    WallRule wallRule_;
    Buffer metrics_, derived_, sensitivities_, outflow_, rate_, scratch_, forcing_;
    ViscousSweep viscous_;
    std::vector<int> walls_, holdingWalls_;
    std::vector<NearestWall> nearest_;
    std::vector<Point> friction_;
    /// For each of `walls_`: its friction velocity, and how far its law shifts the wall.
    std::vector<std::array<double, 2>> wallScales_;
    bool modelHeld_ = false;
    std::vector<Values> held_;
};

} // namespace floret
