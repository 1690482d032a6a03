#pragma once

#include "core/physics/boundaries/special_key.h"
#include "core/physics/turbulence/turbulence.h"
#include "core/project/defaults.h"
#include "core/project/values.h"

#include <array>

// A flow to solve: its gases, model, boundaries, numerics and stop rules. case_settings.h declares the keys.

namespace floret {

inline Words choices(Model) {
    return modelWords();
}

struct Polynomial {
    Origin origin;
    std::optional<Point> range;
    std::vector<double> coefficients;
    bool operator==(const Polynomial&) const = default;
};

struct Component {
    Origin origin;
    std::string name;
    Number gasConstant, gamma;
    Number viscosity = {};
    std::vector<double> sutherland = {};
    std::vector<Point> viscosityTable = {};
    Number prandtl = {};
    std::vector<Point> heatCapacityTable = {};
    std::vector<Polynomial> nasa = {};
    Number heatOfFormation = {}, conductivity = {};
    std::vector<Point> conductivityTable = {};
    bool operator==(const Component&) const = default;
};

enum class Properties { Auto, Constant, Variable };
inline Words choices(Properties) {
    return {"auto", "constant", "variable"};
}

/// A part of the plane, with one of three shapes.
struct Zone {
    Origin origin;
    std::vector<double> box, circle;
    std::vector<Point> polygon;
    bool operator==(const Zone&) const = default;
};

struct Physics {
    Origin origin;
    Model model = Model::Euler;
    Number yPlus;
    Fractions yPlusCorrections;
    std::optional<bool> wallFunctions;
    Number layerThickness;
    Count startIteration;
    std::vector<std::string> laminarAreas;
    Fractions constants;
    Number schmidt, turbulentPrandtl, turbulentSchmidt;
    Properties properties = Properties::Auto;
    std::vector<Zone> laminarZones = {};
    Number eddyViscosityFactor = {}, wallEddyViscosityFactor = {};
    bool operator==(const Physics&) const = default;
};

enum class Reconstruction { God, Tvd, Eno };
inline Words choices(Reconstruction) {
    return {"god", "tvd", "eno"};
}

enum class Limiter { Auto, Minmod, MonotonisedCentral, VanAlbada };
inline Words choices(Limiter) {
    return {"auto", "minmod", "mc", "van_albada"};
}

enum class FluxKind { Hllc, Exact };
inline Words choices(FluxKind) {
    return {"hllc", "exact"};
}

enum class TimeStep { Auto, Common, Individual };
inline Words choices(TimeStep) {
    return {"auto", "com", "ind"};
}

enum class Scheme { Auto, Explicit, Implicit, Blended, Newton };
inline Words choices(Scheme) {
    return {"auto", "exp", "imp", "blended", "newton"};
}

enum class Blending { Linear, LinearRelaxed, Square, SquareRelaxed, Root, RootRelaxed };
inline Words choices(Blending) {
    return {"linear", "linear_relaxed", "square", "square_relaxed", "root", "root_relaxed"};
}

enum class Preconditioner { Multigrid, Ilu };
inline Words choices(Preconditioner) {
    return {"multigrid", "ilu"};
}

enum class BackendKind { Auto, Cpu, Cuda };
inline Words choices(BackendKind) {
    return {"auto", "cpu", "cuda"};
}

/// Where a case is computed.
struct Hardware {
    Origin origin;
    BackendKind backend = BackendKind::Auto;
    Count device;
    bool operator==(const Hardware&) const = default;
};

struct Numerics {
    Origin origin;
    Reconstruction reconstruction = Reconstruction::Tvd;
    Limiter limiter = Limiter::Auto;
    FluxKind flux = FluxKind::Hllc;
    TimeStep timeStep = TimeStep::Auto;
    Scheme scheme = Scheme::Auto;
    Preconditioner preconditioner = Preconditioner::Multigrid;
    Number cfl;
    /// Pairs of iteration (x) and CFL number (y).
    std::vector<Point> cflSchedule;
    Blending blending = Blending::Root;
    Number beta = {}, betaAtOpenings = {};
    /// Pairs of iteration (x) and beta (y).
    std::vector<Point> betaSchedule = {};
    bool blendAtNodes = false;
    Number step = {};
    bool keepSteady = false;
    bool operator==(const Numerics&) const = default;
};

struct State {
    Number pressure, temperature, density;
    std::optional<Point> velocity;
    Number mach, angle;
    Fractions fractions;

    /// Whether any value is given beyond the direction and the composition.
    bool given() const { return pressure || temperature || density || velocity || mach; }
    bool operator==(const State&) const = default;
};

enum class Profiled { U, V, Pressure, Temperature, TotalPressure, TotalTemperature, NuTilde, K, Epsilon, Omega };
inline Words choices(Profiled) {
    return {"u",        "v", "pressure", "temperature", "total_pressure", "total_temperature",
            "nu_tilde", "k", "epsilon",  "omega"};
}

/// One value of an inlet, tabulated across it.
struct InletProfile {
    Origin origin;
    Profiled quantity = Profiled::U;
    Along along = Along::Y;
    std::vector<Point> points;
    bool operator==(const InletProfile&) const = default;
};

enum class Wave { Sine, Square, Triangle, Sawtooth };
inline Words choices(Wave) {
    return {"sine", "square", "triangle", "sawtooth"};
}

enum class Beyond { Hold, Extend, Repeat };
inline Words choices(Beyond) {
    return {"hold", "extend", "repeat"};
}

struct FunctionOfTime {
    Origin origin;
    std::string name;
    std::vector<Point> points;
    Beyond beyond = Beyond::Hold;
    std::string expression;
    Wave wave = Wave::Sine;
    Number frequency, phase, amplitude, mean, timeScale, valueScale;
    bool operator==(const FunctionOfTime&) const = default;
};

/// One value of a boundary that follows a function of time.
struct Variation {
    Origin origin;
    std::string quantity, function, component;
    bool operator==(const Variation&) const = default;
};

/// What a subsonic inlet with a state keeps to.
enum class Hold { Auto, Velocity, MassFlux, StaticPressure };
inline Words choices(Hold) {
    return {"auto", "velocity", "mass_flux", "pressure"};
}

enum class Ruled { Pressure, Temperature, Density, U, V, Fractions };
inline Words choices(Ruled) {
    return {"pressure", "temperature", "density", "u", "v", "fractions"};
}

enum class RuleKind { Fixed, ZeroGradient, ZeroSecondDerivative, Mixed };
inline Words choices(RuleKind) {
    return {"fixed", "zero_gradient", "zero_second_derivative", "mixed"};
}

/// What one variable does on a general boundary.
struct VariableRule {
    Origin origin;
    Ruled quantity = Ruled::Pressure;
    RuleKind kind = RuleKind::ZeroGradient;
    Number length;
    bool operator==(const VariableRule&) const = default;
};

struct Boundary {
    Origin origin;
    /// The name of the link.
    std::string name;
    State state;
    Number totalPressure, totalTemperature, staticPressure, backflowTemperature;
    std::optional<bool> slip;
    Number heatFlux;
    InflowTurbulence turbulence;
    std::vector<InletProfile> profiles;
    Number totalDensity, speed, energy, pressureShift, densityTimesK, densityTimesEpsilon;
    Hold hold = Hold::Auto;
    std::vector<Variation> variations;
    std::optional<bool> nonReflecting;
    std::vector<VariableRule> rules = {};
    /// In the order of the special keys.
    std::array<Number, mostSpecialKeys> special = {};
    bool operator==(const Boundary&) const = default;
};

/// Boundaries are written as [case.boundary.NAME], not as a list.
struct Boundaries : std::vector<Boundary> {};

struct Region {
    Origin origin;
    std::vector<double> box, circle;
    State state;
    std::vector<Point> polygon = {};
    bool operator==(const Region&) const = default;
};

struct Initial {
    Origin origin;
    State state;
    InflowTurbulence turbulence;
    std::vector<Region> regions;
    std::string from;
    bool operator==(const Initial&) const = default;
};

/// A number, or the word "water".
struct SaturationPressure {
    static constexpr const char* word = "water";
    Number constant;
    bool water = false;
    bool operator==(const SaturationPressure&) const = default;
};

struct MassExchange {
    Origin origin;
    std::optional<bool> enabled;
    std::string liquid, vapour;
    SaturationPressure saturationPressure;
    std::vector<Point> saturationTable;
    Number evaporationRate, condensationRate, latentHeat;
    std::string evaporationFunction, condensationFunction;
    bool operator==(const MassExchange&) const = default;
};

struct Combustion {
    Origin origin;
    std::optional<bool> enabled;
    std::string fuel, oxidiser;
    Fractions products;
    Number stoichiometricRatio, completeness, ignitionTemperature;
    bool operator==(const Combustion&) const = default;
};

/// A table of a case is in use if it holds any value, unless it is switched off.
template <class Item>
bool inUse(const Item& item) {
    return item.enabled.value_or(item != Item());
}

struct GasSource {
    Origin origin;
    std::string name;
    std::optional<Point> at;
    std::vector<double> segment, box, circle;
    Number massFlow, temperature;
    std::optional<Point> velocity;
    Fractions fractions;
    Number start, stop, ignitionTemperature;
    std::string function;
    bool operator==(const GasSource&) const = default;
};

struct Cascade {
    Origin origin;
    std::string blade;
    std::vector<Point> chord;
    Number inletMach;
    bool operator==(const Cascade&) const = default;
};

enum class BladeMode { Bending, Torsion };
inline Words choices(BladeMode) {
    return {"bending", "torsion"};
}

enum class LoadReference { TotalMinusStatic, Dynamic };
inline Words choices(LoadReference) {
    return {"total_minus_static", "dynamic"};
}

enum class RowSide { Inlet, Exit };
inline Words choices(RowSide) {
    return {"inlet", "exit"};
}

struct Vibration {
    Origin origin;
    std::optional<bool> enabled;
    std::string blade;
    std::vector<Point> chord;
    BladeMode mode = BladeMode::Bending;
    Number direction;
    std::optional<Point> axis;
    std::vector<double> reducedFrequencies, phaseAngles;
    Number amplitude;
    LoadReference reference = LoadReference::TotalMinusStatic;
    RowSide speedOf = RowSide::Inlet;
    bool operator==(const Vibration&) const = default;
};

enum class ChangeOf { All, Density, MomentumX, MomentumY, Energy };
inline Words choices(ChangeOf) {
    return {"all", "density", "momentum_x", "momentum_y", "energy"};
}

struct Stop {
    Origin origin;
    Number time;
    Count iterations;
    Number residual;
    /// The rules of OpenHyperFLOW2D, for the blended scheme.
    Count every = {};
    Number change = {};
    ChangeOf changeOf = ChangeOf::All;
    bool changeByCell = false;
    bool operator==(const Stop&) const = default;
};

struct Output {
    Origin origin;
    Count saveEvery;
    Number frameInterval;
    Number averageFrom = {}, diskBudget = {};
    bool operator==(const Output&) const = default;
};

struct Probe {
    Origin origin;
    std::string name;
    std::optional<Point> at;
    Count cell;
    std::vector<std::string> quantities = {};
    bool operator==(const Probe&) const = default;
};

enum class Monitored { MassFlow, ForceX, ForceY };
inline Words choices(Monitored) {
    return {"mass_flow", "force_x", "force_y"};
}

struct Monitor {
    Origin origin;
    std::string name, link;
    Monitored quantity = Monitored::MassFlow;
    Number steadyWithin, stopAbove, stopBelow;
    bool operator==(const Monitor&) const = default;
};

/// The scales of a case whose values are written and reported without dimensions.
struct Dimensionless {
    Origin origin;
    Number criticalSpeed, criticalDensity;
    bool operator==(const Dimensionless&) const = default;
};

/// What coefficients refer to, as far as the user gives it.
struct ReferenceValues {
    Origin origin;
    Number pressure, density, speed, angle, length, area;
    std::optional<Point> centre;
    Number ambientPressure, throatArea;
    bool operator==(const ReferenceValues&) const = default;
};

/// A stream that coefficients refer to.
struct ReferenceStream {
    Origin origin;
    State state;
    bool operator==(const ReferenceStream&) const = default;
};

/// The files and figures that OpenHyperFLOW2D would give.
struct HyperflowOutput {
    Origin origin;
    std::string file;
    std::vector<std::string> columns;
    Count rowEvery;
    Number startTime, solidTemperature;
    bool heatFluxX = false, heatFluxY = false, frictionColumn = false;
    std::optional<Point> heatFluxHeights;
    std::vector<double> forceBox;
    std::string nozzleCut;
    ReferenceStream bodyStream, nozzleStream, wallStream;
    bool operator==(const HyperflowOutput&) const = default;
};

struct Study {
    Origin origin;
    std::vector<std::string> quantities;
    Count grids;
    Number ratio, finest, accuracy;
    bool operator==(const Study&) const = default;
};

/// One input of a sweep, and its values.
struct Varied {
    std::string input;
    std::vector<double> values, range;
    bool operator==(const Varied&) const = default;
};

struct Sweep {
    Origin origin;
    Varied first, second;
    std::vector<std::string> quantities;
    bool operator==(const Sweep&) const = default;
};

struct Goal {
    Origin origin;
    std::string input, quantity;
    Number target;
    std::optional<Point> between;
    Number tolerance;
    bool operator==(const Goal&) const = default;
};

struct Case {
    Origin origin;
    std::string name, notes, grid;
    std::vector<Component> components;
    Physics physics;
    Numerics numerics;
    Dimensionless dimensionless;
    Boundaries boundaries;
    Initial initial;
    Stop stop;
    Output output;
    std::vector<Probe> probes;
    std::vector<Monitor> monitors;
    ReferenceValues reference;
    MassExchange massExchange;
    Combustion combustion;
    std::vector<GasSource> sources;
    std::vector<FunctionOfTime> functions;
    Cascade cascade;
    Vibration vibration;
    HyperflowOutput hyperflow = {};
    Hardware hardware = {};
    Study study = {};
    Sweep sweep = {};
    Goal goal = {};
    bool operator==(const Case&) const = default;
};

} // namespace floret
