#pragma once

#include "core/mesh/wall_distance.h"
#include "solver/kernels/device.h"
#include "solver/space/viscous_face.h"

namespace floret {

/// What the passes over viscous boundaries share.
struct WallSweep {
    Sweep sweep;
    EdgeSweep edges;
    WallRule rule;

    FLORET_POINT ViscousFace<double> faceAt(int index) const {
        const EdgeFace& face = edges.faces[index];
        return {sweep, rule, face, [&](int variable) { return sweep.state[variable][face.inner[0]]; }};
    }
};

/// A boundary face to which the gas sticks.
struct StickyWall {
    int face;
    /// Among all such faces of the mesh.
    int number;
    /// From its law: the velocity's slope in the first cell, and the factor on that in the second. The first is used
    /// only if the law bridges the cell.
    bool bridged = false;
    double slope = 0, factor = 1;
};

/// Sets the ghosts of some planes beyond faces to their cells' values times a factor.
struct WallGhostPass {
    const EdgeFace* faces;
    /// Null for all faces.
    const StickyWall* walls;
    Planes planes;
    int planeCount;
    /// For the first plane, and for the others.
    double firstFactor, furtherFactor;

    FLORET_POINT void operator()(int item) const {
        const EdgeFace& face = faces[walls != nullptr ? walls[item].face : item];
        for (int plane = 0; plane < planeCount; ++plane) {
            planes[plane][face.ghost] = (plane == 0 ? firstFactor : furtherFactor) * planes[plane][face.inner[0]];
        }
    }
};

struct WallLawPass {
    WallSweep walls;
    StickyWall* sticky;
    Planes metrics;
    /// For each wall by its number: its friction velocity, and how far its law shifts it. Zero for another rank's.
    double* scales;

    FLORET_PORTABLE void operator()(int item) const {
        StickyWall& wall = sticky[item];
        const EdgeFace& face = walls.edges.faces[wall.face];
        const ViscousFace<double> physics = walls.faceAt(wall.face);
        const int first = face.inner[0];
        const double shift = physics.layer().height - face.heights[0];
        scales[2 * wall.number] = face.own ? physics.frictionVelocity() : 0;
        scales[2 * wall.number + 1] = face.own ? shift : 0;
        wall.bridged = walls.rule.traits.wallLaw != WallLaw::Resolved && metrics[ModelActive][first] > 0;
        wall.factor = 1;
        if (!wall.bridged) {
            return;
        }
        wall.slope = physics.slope();
        if (!(face.heights[0] < face.heights[1] && face.heights[1] < face.heights[2])) {
            return;
        }
        // Differences and means over the next cells miss the bend of the profile. They are corrected by what they would
        // miss of the law, which comes to nothing on a fine grid.
        const double perMetre = maximum(physics.yPlus(), 1e-3) / face.heights[0];
        LawPoint<double> law[3];
        for (int row = 0; row < 3; ++row) {
            law[row] = lawAt(walls.rule.traits.wallLaw, (face.heights[row] + shift) * perMetre);
        }
        const auto secant = [&](int end) { return (law[end].yPlus - law[0].yPlus) / (law[end].uPlus - law[0].uPlus); };
        metrics[AxisMetrics * (1 - axisAlong(face.place.side)) + Relief]
               [face.outward > 0 ? first : first - face.outward] =
                   1 - 2 * secant(1) / (law[0].steepness + law[1].steepness);
        wall.factor = secant(2) / law[1].steepness;
    }
};

/// Gives each cell near such walls the velocity gradient of their laws, one wall after the other.
struct WallSlopePass {
    struct Reach {
        int wall;
        /// 0 or 1: which of the wall's cells this is.
        int row;
    };

    const EdgeFace* faces;
    const StickyWall* sticky;
    const Reach* reaches;
    /// For each item, its first reach.
    const int* starts;
    /// Of u along x and y, and then of v.
    Planes gradients;

    FLORET_PORTABLE void operator()(int item) const {
        for (int index = starts[item]; index < starts[item + 1]; ++index) {
            const StickyWall& wall = sticky[reaches[index].wall];
            const Point normal = faces[wall.face].shape.normal;
            const Planes own = gradients.at(faces[wall.face].inner[reaches[index].row]);
            // Of the velocity along the wall, away from it.
            const double slope = cross(normal, {-dot(normal, {*own[0], *own[1]}), -dot(normal, {*own[2], *own[3]})});
            const double change = !wall.bridged             ? 0
                                  : reaches[index].row == 0 ? wall.slope - slope
                                                            : (wall.factor - 1) * slope;
            *own[0] += change * normal.y * normal.x;
            *own[1] += change * normal.y * normal.y;
            *own[2] -= change * normal.x * normal.x;
            *own[3] -= change * normal.x * normal.y;
        }
    }
};

/// Gives each cell the scales of its nearest wall.
struct WallUnitPass {
    const NearestWall* nearest;
    const double* scales;
    Planes metrics;

    FLORET_POINT void operator()(const CellPlace& place) const {
        const NearestWall& wall = nearest[place.cell];
        metrics[FrictionVelocity][place.slot] = scales[2 * wall.face];
        metrics[WallDistance][place.slot] = wall.distance + scales[2 * wall.face + 1];
    }
};

/// Adds what diffuses through a boundary face to its flux.
struct ViscousBoundaryPass {
    WallSweep walls;
    /// The part of that which is momentum.
    Point* friction;

    FLORET_PORTABLE void operator()(int index) const {
        const EdgeFace& face = walls.edges.faces[index];
        if (!face.own) {
            return;
        }
        const ViscousFace<double> physics = walls.faceAt(index);
        Point force;
        physics.emitOutflow([&](int equation, double value) {
            walls.edges.fluxes[index][equation] += value;
            force = force + Point{equation == MomentumX ? value : 0, equation == MomentumY ? value : 0};
        });
        friction[index] = force;
        if (face.condition->kind == BoundaryKind::Wall) {
            walls.edges.values[index][Temperature] = physics.heat().wallTemperature;
        }
    }
};

/// Sets the outflow of the last scalar in the cells where a wall's law holds it.
struct HoldingPass {
    WallSweep walls;
    const int* faces;
    double* outflow;

    FLORET_PORTABLE void operator()(int item) const {
        outflow[walls.edges.faces[faces[item]].inner[0]] = walls.faceAt(faces[item]).holdingOutflow();
    }
};

} // namespace floret
