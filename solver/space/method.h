#pragma once

#include "core/flow/flow.h"
#include "core/mesh/mesh.h"
#include "solver/kernels/kernels.h"

namespace floret {

/// The size of a flow, as far as its boundaries tell.
struct FlowScales {
    /// A typical state of the moving gas.
    GasState<double> state{};
    /// At most 1.
    double mach = 1;
    double speed = 1; ///< m/s
    /// Kinematic, m2/s; zero for inviscid flow.
    double viscosity = 0;
    /// If not, the speed of sound stands in.
    bool moves = false;
};

FlowScales scalesOf(const Flow& flow);

/// The lowest pressure that is given on any opening but the leading one.
Number lowestOtherPressure(const Flow& flow);

enum class Marching { RungeKutta, BeamWarming, NewtonKrylov, Blended, Hancock, NewtonInTime };

constexpr bool isExplicit(Marching marching) {
    return marching != Marching::BeamWarming && marching != Marching::NewtonKrylov &&
           marching != Marching::NewtonInTime;
}

/// The numerics of a case with every "auto" decided.
struct Method {
    Marching marching = Marching::RungeKutta;
    /// Whether explicit steps stand in for Newton's method, as on a GPU.
    bool standsIn = false;
    bool transient = false;
    bool individualSteps = false;
    bool exactFlux = false;
    bool multigrid = true;
    LowMachRule lowMach;
    double flattening = 0;
    std::array<SlopeRule, flowVariables> slopes;
    SlopeRule fractionSlopes;
    FlowScales scales;
    /// For Newton-Krylov this is a ceiling, and `firstCfl` is where it starts.
    double cfl = 1;
    double firstCfl = 1;
    std::vector<Point> cflSchedule;
    /// Newton's method starts from a similar flow, with steps that are hardly damped. If one of them has to be cut, as
    /// when a shock must move, it goes back to coarser grids.
    bool nearSolution = false;
    /// In time: the step that the case asks for, and the one that this scheme is expected to take, s.
    Number fixedStep;
    double expectedStep = 0;
    /// A start or a jump holds detail down to the thinnest cell. Implicit steps begin with this length, and their error
    /// does not make them any shorter, s.
    double shortestStep = 0;
    /// The error of an implicit step over its change. This one gives a sine 40 steps.
    double stepTolerance = 0.005;

    /// The CFL number for the step that follows `iteration` steps.
    double cflAt(std::int64_t iteration) const;
    Method firstOrder() const;
    /// The same equations in space, for a steady case that goes on in time.
    Method inTime(const Flow& flow, const Mesh& mesh) const;
    /// Whether sources act by themselves after each step, and not in the residual.
    bool splitsSources() const { return transient && marching != Marching::NewtonInTime; }
    std::string name() const;
};

/// Newton's method does not suit a GPU, which takes explicit steps instead.
Method methodOf(const Flow& flow, const Mesh& mesh, bool onDevice = false);

/// About how many steps a transient case will take.
double expectedStepsOf(const Flow& flow, const Method& method);

/// The Courant number up to which the schemes of Runge and Kutta and of Hancock are stable.
constexpr double explicitStabilityLimit = 1;

/// What a run needs at most, in bytes a cell, with its mesh and its output.
double bytesPerCell(const Case& flowCase, Marching marching, bool onDevice = false);
/// The least that it may need, before its grid has had a say in the scheme.
double bytesPerCell(const Case& flowCase);

} // namespace floret
