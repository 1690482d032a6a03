#pragma once

#include "core/physics/fluxes/face_flux.h"
#include "core/physics/fluxes/slopes.h"
#include "solver/kernels/smoothing.h"

#include <cstddef>
#include <type_traits>

// solver/kernels runs the point physics over tiles of cells, on threads and in SIMD packs.
//
// The interface of the block loops. It is plain data and pointers, because the loops are compiled once for
// each instruction set and must share no inline code with the rest.

/// For a lambda that the compiler would find too large to inline.
#define FLORET_INLINE __attribute__((always_inline))

// FLORET_APART marks a loop that is faster on a processor as a function of its own. On a GPU it is one cell's work.
#ifdef __CUDACC__
#define FLORET_UNROLL(count) _Pragma("unroll")
#define FLORET_APART FLORET_POINT
#else
#define FLORET_APART [[gnu::noinline]]
#define FLORET_PRAGMA(text) _Pragma(#text)
#define FLORET_UNROLL(count) FLORET_PRAGMA(GCC unroll count)
#endif

namespace floret {

/// The most lanes of any instruction set. Rows are padded and aligned to this.
constexpr int widestPack = 8;
constexpr int widestTile = 128;
/// The doubles in one scratch row: a tile's cells, one more at each end, and padding.
constexpr int scratchRow = widestTile + 2 * widestPack;
/// The scratch rows that a kernel needs for each variable.
constexpr int scratchRowsPerVariable = 7;

/// One array for each variable, `pitch` doubles apart.
template <class Number>
struct PlanesOf {
    Number* data = nullptr;
    std::ptrdiff_t pitch = 0;

    FLORET_POINT Number* operator[](int variable) const { return data + variable * pitch; }
    FLORET_POINT PlanesOf at(std::ptrdiff_t offset) const { return {data + offset, pitch}; }
    template <class Other>
    requires std::is_same_v<Other, const Number> FLORET_POINT operator PlanesOf<Other>() const { return {data, pitch}; }
};
using Planes = PlanesOf<double>;
using ConstPlanes = PlanesOf<const double>;

/// The planes of the geometry. A cell's slot holds its low face along each axis, starting at FacePlanes * axis.
enum GeometryPlane : int { NormalX, NormalY, FaceArea, FacePlanes, InverseVolume = 2 * FacePlanes, GeometryPlanes };

/// What follows from those for each cell, over its volume, 1/m. A face's vector is its normal times its area. The duals
/// are the sums of the two vectors along each axis, and the widening is their difference along the first. The surface
/// is the area of all four faces. The last plane is written only for axisymmetric flow.
enum WaveMetric : int {
    FirstDualX,
    FirstDualY,
    SecondDualX,
    SecondDualY,
    WideningX,
    WideningY,
    SurfaceOfCell,
    InverseRadiusOfCell,
    WaveMetrics
};

/// A cell, or a ghost, whose face values are given.
struct IrregularSlot {
    int slot = 0, index = 0;
};

/// A rectangle of cells in one block: the unit of work for a thread.
struct Tile {
    /// The slot of its first cell, and the distance between rows.
    int origin = 0, stride = 0;
    int columns = 0, rows = 0;
    /// For each Side that lies on a side of the block, the boundary face at each cell along it, or -1 where
    /// another block joins. Null for the others.
    const int* boundaryFaces[4] = {};
    /// For each row from -1 to `rows`: the first of the irregular slots in its columns from -1 to `columns`, and the
    /// end of them. Null if there are none.
    const int* irregularRanges = nullptr;
    const IrregularSlot* irregularSlots = nullptr;
    /// The distance between the rows of the geometry: `stride`, or 0 if all are like the first, which then stays in the
    /// cache.
    int geometryStride = stride;
};

/// Of some numbers. `largest` is at least zero.
template <class Real>
struct SumsOf {
    Real sum{}, squares{}, largest{};

    FLORET_POINT static SumsOf of(const Real& value) { return {value, value * value, maximum(value, Real{})}; }
    FLORET_POINT void add(const Real& value) {
        *this = {sum + value, squares + value * value, maximum(largest, value)};
    }
    FLORET_POINT SumsOf operator+(const SumsOf& other) const {
        return {sum + other.sum, squares + other.squares, maximum(other.largest, largest)};
    }
};
using Sums = SumsOf<double>;

struct TileTotals {
    double largestRate = 0;
    /// For each equation, of the size of its residual: the rate of change of its conserved quantity.
    Sums* residuals = nullptr;
    bool unphysical = false;
};

struct ViscousContext;
struct ViscousKernels;

/// What is the same for every tile of a pass.
struct KernelContext : FluxRule {
    Thermo thermo;
    EquationPlaces equations;
    bool axisymmetric = false;
    /// The share of its slopes that a cell loses at full shock weight.
    double flattening = 0;
    SlopeRule slopes[flowVariables];
    SlopeRule fractionSlopes;

    ConstPlanes geometry, waveMetrics;
    /// The variables, with their ghost cells filled.
    ConstPlanes state;
    /// Written by `survey`: each cell's shock weight, and the inverse of its time step at CFL 1 (unless null).
    double* shock = nullptr;
    double* rate = nullptr;
    /// Written by `survey` too, unless null: the rate of change of each variable, by the cell's own slopes.
    Planes tendency;

    /// How far ahead in time the values on faces are taken by that, s.
    double lead = 0;
    /// The relative differences between cells that count as round-off.
    double levelWithin = 2e-14;
    /// What leaves through each boundary face: [face * equations + equation].
    const double* boundaryFluxes = nullptr;
    /// Of the irregular cells: [(4 * index + side) * variables + variable].
    const double* irregularValues = nullptr;

    /// Null for inviscid flow.
    const ViscousContext* viscous = nullptr;
    /// What leaves each cell by diffusion and sinks, unless null.
    ConstPlanes furtherOutflow;
    /// In viscous flow: the rate of diffusion and of the model's sinks, 1/s.
    const double* viscousRate = nullptr;
    /// What contacts have added to each cell so far, J. Null unless their pressure is kept level: see ContactLoops.
    double* contactEnergy = nullptr;

    /// The share of its slopes that a cell keeps towards neighbours that are `step` slots away.
    FLORET_POINT double keptAt(int slot, int step) const {
        return keptInShock(flattening * shock[slot], state[Pressure][slot - step], state[Pressure][slot + step]);
    }
    FLORET_POINT const double* irregularValuesOn(int index, int side) const {
        return irregularValues + (4 * index + side) * variables();
    }
    /// With a constant heat capacity.
    FLORET_POINT bool oneIdealGas() const { return thermo.components == 1 && thermo.pieces == 0; }
    /// Whether that gas is inviscid too.
    FLORET_POINT bool plain() const { return oneIdealGas() && furtherOutflow.data == nullptr; }
    FLORET_POINT int variables() const { return equations.all().count; }
    /// Scalars are carried at first order, which keeps them positive. NASA's reference codes do the same.
    FLORET_POINT SlopeRule slopeOf(int variable) const {
        return flowPlaces().holds(variable)            ? slopes[variable]
               : equations.fractions().holds(variable) ? fractionSlopes
                                                       : SlopeRule();
    }
};

/// What `advance` does with the net outflow of each cell.
struct Update {
    /// The new variables; or, if `residualOnly`, the net outflow itself.
    Planes target;
    bool residualOnly = false;
    /// The time step, or the CFL number if each cell takes its own.
    double step = 0;
    bool individual = false;
    /// If given, the result is the mean of this state and the advanced one.
    ConstPlanes averageWith;
    /// The weight of this update in the whole step, by which the energy of contacts is counted.
    double contactShare = 1;
};

/// Through the faces of a row of cells.
struct RowFluxes {
    ConstPlanes across, below, above;
};

/// What a Jacobian damps beyond the flux itself, so that its factorisation stays sound.
struct JacobianDamping {
    /// The least shock weight to use.
    double leastWeight = 0;
    LowMachRule lowMach;
};

/// A row of faces whose first-order flux is to be differentiated.
struct JacobianRow {
    /// The slot of the first face, the number of faces, their axis, and the distance back to their left cells.
    int origin = 0, count = 0, axis = 0, back = 0;
    JacobianDamping damping;
    /// Receives d flux[equation] / d variable for the left (0) and right (1) cell, in the scratch row
    /// (side * variables + variable) * variables + equation.
    double* derivatives = nullptr;
};

/// A time derivative: each cell's outflow gains its volume times (rate * conserved - known).
struct Storage {
    ConstPlanes state;
    double rate = 0;
    ConstPlanes known;
    Planes outflow;
};

struct Kernels {
    const char* name;
    void (*survey)(const KernelContext&, const Tile&, TileTotals&);
    void (*advance)(const KernelContext&, const Update&, const Tile&, double* scratch, TileTotals&);
    void (*differentiate)(const KernelContext&, const JacobianRow&);
    void (*addStorage)(const KernelContext&, const Tile&, const Storage&);
    const ViscousKernels* viscous;
    void (*smooth)(const Smoothing&, const OrderedCell*, int count);
};

/// `exactFlux`, compiled once for the loops of all instruction sets.
Flux<double> exactFluxOfOneFace(const GasState<double>& left, const GasState<double>& right,
                                const Normal<double>& normal);

extern const ViscousKernels scalarViscousKernels, baselineViscousKernels, avx2ViscousKernels, avx512ViscousKernels;
extern const Kernels scalarKernels;
extern const Kernels baselineKernels;
extern const Kernels avx2Kernels;
extern const Kernels avx512Kernels;

} // namespace floret
