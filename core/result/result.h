#pragma once

#include "core/mesh/mesh.h"
#include "core/physics/gas/mixture.h"
#include "core/project/units.h"
#include "core/result/row_result.h"
#include "core/result/solver_memory.h"
#include "core/table/number_table.h"

#include <memory>

// core/result holds what a run gives, as values that never change, and the folder and files that store them.

namespace floret {

/// The values of many places, each a row indexed by Variable.
struct Field {
    int variables = 0;
    std::vector<double> values;

    Field() = default;
    Field(int variableCount, int places)
        : variables(variableCount), values(static_cast<std::size_t>(variableCount) * places) {}
    int size() const { return variables > 0 ? static_cast<int>(values.size() / variables) : 0; }
    double* operator[](int place) { return values.data() + static_cast<std::size_t>(place) * variables; }
    const double* operator[](int place) const { return values.data() + static_cast<std::size_t>(place) * variables; }
    bool operator==(const Field&) const = default;
};

/// What passes through a link, for a metre of depth or the whole revolution.
struct LinkTotals {
    double massFlow = 0;   ///< into the domain, kg/s
    double energyFlow = 0; ///< into the domain, W
    Point force;           ///< of the gas on the link, N
};

/// A value that a boundary asks for, beside its mean over the link. SI units.
struct Achievement {
    std::string key, unit;
    double requested = 0, achieved = 0;
};

/// What leaves the gas through one face in a second, from the solver's own flux. SI units.
struct FaceFlow {
    double mass = 0, energy = 0;
    Point momentum;
    /// The part of `momentum` that no mass carries.
    Point force;
};

/// One further value for each cell or face, which only the solver can work out. SI units.
struct Layer {
    std::string name;
    std::vector<double> values;
};

/// Its faces are in the order of Mesh::facesOfLink.
struct LinkResult {
    std::string name;
    LinkTotals totals;
    std::vector<Point> centres;
    Field faces;
    std::vector<FaceFlow> flows;
    std::vector<Layer> layers;
    /// The share of the area where gas leaves an inlet or enters an exit.
    double reversedShare = 0;
    std::vector<Achievement> achievements;
};

/// The flow at one moment. It is shared between threads, and never changes once it is made.
struct Snapshot {
    std::shared_ptr<const Mesh> mesh;
    Mixture mixture;
    Units units;
    std::int64_t iteration = 0;
    double time = 0;
    Field cells;
    std::vector<LinkResult> links;
    /// The walls that have no link.
    LinkResult otherWalls = {};
    std::vector<Layer> layers = {};
};

/// A table with one row a step, in SI units.
struct History {
    std::string name;
    std::vector<Column> columns;
    std::vector<double> values;

    std::size_t rows() const { return values.size() / columns.size(); }
    double at(std::size_t row, std::size_t column) const { return values[row * columns.size() + column]; }
    bool operator==(const History&) const = default;
};

/// The columns of the history named "residuals". Every history starts with the first two.
enum ResidualColumn : std::size_t { IterationColumn, TimeColumn, CflColumn, MaximumColumn, MeanColumn, RmsColumn };

/// An undetermined run has ended as asked, but its boundaries fix no answer. An averaged one had no end time, proved
/// unsteady, and went on until its means settled.
enum class Status { Converged, Finished, Stalled, Oscillating, Stopped, Diverged, Undetermined, Averaged };
std::string statusWord(Status status);

constexpr bool isSuccess(Status status) {
    return status == Status::Converged || status == Status::Finished || status == Status::Averaged;
}

struct Summary {
    std::string caseName;
    /// The text of the project that was run, if it had one.
    std::string projectText;
    Status status = Status::Stopped;
    double residualOrders = 0;
    /// The net inflow through all links over the gross inflow.
    double massImbalance = 0, energyImbalance = 0;
    std::int64_t retriedSteps = 0;
    double solverSeconds = 0, solverCpuSeconds = 0;
    std::string scheme, backend;
    int threads = 1;
    /// Why the run ended as it did, what was assumed, and what casts doubt on the result.
    Problems notes;
    /// Where a diverged run failed. It is not kept in a checkpoint.
    std::optional<int> faultyCell;
    /// The processes that shared the run. A checkpoint does not keep this either.
    int ranks = 1;
};

struct Result {
    std::shared_ptr<const Snapshot> snapshot;
    Summary summary;
    std::vector<History> histories;
    SolverMemory memory;
    /// The cell of each probe, by name.
    std::map<std::string, int> probeCells = {};
    /// Null unless the case is a blade row.
    std::shared_ptr<const RowResult> row = {};
};

} // namespace floret
