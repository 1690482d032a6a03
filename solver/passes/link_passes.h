#pragma once

#include "core/result/result.h"
#include "solver/kernels/device.h"
#include "solver/passes/edge_face.h"

// The sums over boundaries that a run records at every step.

namespace floret {

/// What passes through all boundary faces.
struct BalancePass {
    enum Term : int { MassIn, EnergyIn, WallForceX, WallForceY, GrossMass, GrossEnergy, TermCount };

    EdgeContext edges;
    /// By face; null in inviscid flow.
    const Point* friction;

    FLORET_POINT static int termCount() { return TermCount; }
    FLORET_PORTABLE void operator()(int index, Planes terms) const {
        const EdgeFace& face = edges.faces[index];
        if (!face.own) {
            return;
        }
        const BoundaryCondition& condition = *face.condition;
        const double* flux = edges.fluxes[index];
        if (condition.kind == BoundaryKind::Wall) {
            *terms[WallForceX] = flux[MomentumX];
            *terms[WallForceY] = flux[MomentumY];
        }
        *terms[MassIn] = -flux[Mass];
        *terms[EnergyIn] = -flux[Energy];
        *terms[GrossMass] = magnitude(flux[Mass]) / 2;
        *terms[GrossEnergy] = magnitude(flux[Energy]) / 2;
        if (condition.sticks) {
            // The work of a moving wall may leave again as heat through the same face.
            *terms[GrossEnergy] +=
                magnitude(dot(friction[index], {condition.wallVelocity.x, condition.wallVelocity.y}));
        }
    }
};

/// It returns the pressure on a face that is given a stream, Pa.
struct StreamPressurePass {
    EdgeContext edges;

    FLORET_POINT double operator()(int index) const {
        const EdgeFace& face = edges.faces[index];
        return face.own && face.condition->kind == BoundaryKind::Stream ? edges.values[index][Pressure] : 0;
    }
};

struct LinkFace {
    FaceShape shape;
    /// Its index among the edges' faces, or among the link's joins. Both are -1 if it is another rank's.
    int boundaryFace = -1, join = -1;

    FLORET_POINT bool own() const { return boundaryFace >= 0 || join >= 0; }
};

/// What passes through the faces of one link.
struct LinkPass {
    enum Term : int { MassOut, EnergyOut, ForceX, ForceY, TermCount };

    const LinkFace* faces;
    EdgeContext edges;
    const Point* friction;
    /// As JoinPass has left them.
    ConstPlanes joinFluxes, joinValues;

    FLORET_POINT const double* valuesOn(const LinkFace& face) const {
        return face.boundaryFace >= 0 ? edges.values[face.boundaryFace] : joinValues[face.join];
    }
    FLORET_POINT FaceFlow flowThrough(const LinkFace& face) const {
        const double* flux = face.boundaryFace >= 0 ? edges.fluxes[face.boundaryFace] : joinFluxes[face.join];
        const Point shear = face.boundaryFace >= 0 && friction != nullptr ? friction[face.boundaryFace] : Point();
        return {flux[Mass],
                flux[Energy],
                {flux[MomentumX], flux[MomentumY]},
                valuesOn(face)[Pressure] * face.shape.area * face.shape.normal + shear};
    }

    FLORET_POINT static int termCount() { return TermCount; }
    FLORET_PORTABLE void operator()(int item, Planes terms) const {
        const FaceFlow flow = faces[item].own() ? flowThrough(faces[item]) : FaceFlow();
        *terms[MassOut] = flow.mass;
        *terms[EnergyOut] = flow.energy;
        *terms[ForceX] = flow.force.x;
        *terms[ForceY] = flow.force.y;
    }
};

/// It returns the area of a face where gas leaves an inlet or enters an exit.
struct ReversalPass {
    const LinkFace* faces;
    EdgeContext edges;
    Thermo thermo;
    bool inlet;

    FLORET_PORTABLE double operator()(int item) const {
        // Gas at rest moves either way by round-off.
        constexpr double noticeableMach = 1e-6;
        const int face = faces[item].boundaryFace;
        if (face < 0 || (edges.fluxes[face][Mass] > 0) != inlet) {
            return 0;
        }
        const GasState<double> gas = thermo.stateOf<double>([&](int variable) { return edges.values[face][variable]; });
        return gas.machSquared() > square(noticeableMach) ? faces[item].shape.area : 0;
    }
};

} // namespace floret
