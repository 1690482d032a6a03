#include "solver/space/domain.h"

#include "core/flow/hot_gas.h"
#include "solver/kernels/stirred_cells.h"
#include "solver/space/wave_metrics.h"

#include <utility>

namespace floret {

Domain::Domain(std::shared_ptr<const Mesh> mesh, const Flow& flow, const Method& method, const Backend& backend)
    : mesh_(std::move(mesh)), flow_(flow), backend_(backend), partition_(*mesh_, backend.team()), layout_(partition_),
      wholeHalo_(partition_.haloExchange(Partition::haloDepth, [&](CellIndex cell) { return layout_.slotOf(cell); })),
      nearHalo_(partition_.haloExchange(1, [&](CellIndex cell) { return layout_.slotOf(cell); })),
      gases_(flow.mixture.gases.begin(), flow.mixture.gases.end(), backend.memory()),
      pieces_(flow.mixture.pieces.begin(), flow.mixture.pieces.end(), backend.memory()),
      edges_(partition_, layout_, flow,
             context_.thermo = {gases_.data(), flow.mixture.size(), flow.mixture.thermo().pieces, pieces_.data()},
             backend_),
      tiling_(partition_, layout_, edges_, wholeHalo_.sent()), geometry_(newPlanes(GeometryPlanes)),
      waveMetrics_(newPlanes(WaveMetrics)),
      surveyed_(newPlanes(method.marching == Marching::Hancock ? 1 + flow.variableCount() : 1)),
      scratch_(backend.threads(), scratchRowsPerVariable * flow.variableCount() * scratchRow) {
    context_.equations = flow.places();
    if (!method.transient || !isExplicit(method.marching)) {
        rate_ = newPlanes(1);
    }
    // Gases that react or evaporate mix in earnest, and keep their energy.
    if (method.transient && (method.marching == Marching::Hancock || method.marching == Marching::RungeKutta) &&
        (flow.mixture.size() > 1 || (!flow.mixture.pieces.empty() && hasUnlikeGammas(flow))) && !flow.reaction &&
        !flow.phaseChange) {
        contactEnergy_ = newPlanes(1);
        context_.contactEnergy = contactEnergy_[0];
    }
    context_.axisymmetric = mesh_->axisymmetric;
    context_.geometry = geometry_.planes();
    context_.waveMetrics = waveMetrics_.planes();
    context_.shock = surveyed_[0];
    if (method.marching == Marching::Hancock) {
        context_.tendency = surveyed_.from(1);
        // Gas that is like its image in a wall runs along it, and gets only its own pressure back.
        for (const EdgeFace& face : edges_.faces()) {
            if (const BoundaryKind kind = face.condition->kind;
                face.irregular < 0 && (kind == BoundaryKind::Wall || kind == BoundaryKind::Symmetry)) {
                context_.shock[face.ghost] = levelMark;
            }
        }
    }
    context_.rate = rate_[0];
    context_.boundaryFluxes = edges_.fluxes().data;
    context_.irregularValues = edges_.irregular().values();
    companionWeights_.resize(variables());
    for (const int equation : context_.equations.fractions()) {
        companionWeights_[equation] = 1;
    }
    if (flow.turbulence.viscous() && method.marching != Marching::NewtonKrylov) {
        const GasState<double>& typical = method.scales.state;
        companionWeights_[MomentumX] = companionWeights_[MomentumY] = 1 / square(typical.soundSpeed());
        companionWeights_[Energy] = 1 / square(typical.gas.heatCapacityAtPressure() * typical.totalTemperature());
    }
    use(method);
    measureGeometry();
    if (Device* device = backend.device()) {
        deviceLoops_ = std::make_unique<DeviceLoops>(*device, partition_, layout_, edges_, variables());
    } else {
        // Faces that do not quite close stir a uniform stream by a few times their error.
        context_.levelWithin += 10 * tiling_.shareRowsOf(geometry_.planes(), backend_);
    }
    backend_.forEach(tiling_.size(), [&](int tile, int) {
        measureForWaves(tiles()[tile], geometry_.planes(), mesh_->axisymmetric, waveMetrics_.planes());
    });
    totals_.resize(deviceLoops_ ? 1 : tiling_.size());
    residualSums_.resize(totals_.size() * variables());
    for (std::size_t tile = 0; tile < totals_.size(); ++tile) {
        totals_[tile].residuals = &residualSums_[tile * variables()];
    }
    if (flow.turbulence.viscous()) {
        viscous_ = std::make_unique<ViscousTerms>(*this, context_, method.scales);
    }
    if (flow.hasSources()) {
        sources_ = std::make_unique<SourceTerms>(*this, method.splitsSources());
    }
}

void Domain::setTime(double time) {
    edges_.setTime(time);
    if (sources_) {
        sources_->setTime(time);
    }
}

void Domain::use(const Method& method) {
    context_.exactFlux = method.exactFlux;
    context_.centralFlux = method.marching == Marching::Blended;
    context_.lowMach = method.lowMach;
    context_.flattening = method.flattening;
    std::ranges::copy(method.slopes, std::begin(context_.slopes));
    context_.fractionSlopes = method.fractionSlopes;
}

void Domain::measureGeometry() {
    for (const Subblock& subblock : partition_.subblocks()) {
        const Block& block = mesh_->blocks[subblock.block];
        const std::array end{subblock.low[0] + subblock.cells[0], subblock.low[1] + subblock.cells[1]};
        backend_.forEach(subblock.cells[1] + 1, [&](int row, int) {
            const int j = subblock.low[1] + row;
            for (int i = subblock.low[0]; i <= end[0]; ++i) {
                const int slot = layout_.slotOf({subblock.block, i, j});
                const auto setFace = [&](int axis, const FaceShape& face) {
                    geometry_[FacePlanes * axis + NormalX][slot] = face.normal.x;
                    geometry_[FacePlanes * axis + NormalY][slot] = face.normal.y;
                    geometry_[FacePlanes * axis + FaceArea][slot] = face.area;
                };
                if (j < end[1]) {
                    setFace(0, mesh_->faceBetween(block.node(i, j), block.node(i, j + 1)));
                }
                if (i < end[0]) {
                    setFace(1, mesh_->faceBetween(block.node(i + 1, j), block.node(i, j)));
                }
                if (i < end[0] && j < end[1]) {
                    geometry_[InverseVolume][slot] = 1 / mesh_->shapeOf(CellIndex{subblock.block, i, j}).volume;
                }
            }
        });
    }
}

Sums Domain::sumsOverTiles(const std::function<Sums(int)>& sumsOf) const {
    std::vector<Sums> sums(tiling_.size());
    backend_.forEach(tiling_.size(), [&](int tile, int) { sums[tile] = sumsOf(tile); });
    sums = team().gathered<Sums>({std::accumulate(sums.begin(), sums.end(), Sums())});
    return std::accumulate(sums.begin(), sums.end(), Sums());
}

void Domain::forEachTileAndSend(const std::function<void(int, int)>& work, const Exchange& halo, Planes planes,
                                int count) const {
    const int rim = tiling_.rimSize();
    const Items<double> items{planes.data, count, 1, planes.pitch};
    backend_.forEach(work ? rim : 0, work);
    halo.start(items);
    backend_.forEach(work ? tiling_.size() - rim : 0, [&](int tile, int thread) { work(rim + tile, thread); });
    halo.finish(items);
}

void Domain::forEachTileAndExchange(const std::function<void(int, int)>& work, Planes planes, int count) const {
    forEachTileAndSend(work, nearHalo_, planes, count);
    edges_.copyAcrossJoins(planes, count);
}

void Domain::fill(Buffer& state) {
    if (std::exchange(shared_, nullptr) != state[0]) {
        forEachTileAndSend({}, wholeHalo_, state.planes(), variables());
    }
    context_.state = state.planes();
    edges_.fill(context_, state.planes());
    if (viscous_) {
        viscous_->evaluate(state.planes());
    }
}

double Domain::survey() {
    const int planes = context_.tendency.data != nullptr ? 1 + variables() : 1;
    if (deviceLoops_) {
        totals_.front().largestRate = deviceLoops_->survey(context_);
        exchange(surveyed_.planes(), planes);
    } else {
        forEachTileAndExchange(
            [&](int tile, int) { backend_.kernels().survey(context_, tiles()[tile], totals_[tile]); },
            surveyed_.planes(), planes);
    }
    largestRate_ =
        team().largest(totals_.empty() ? 0 : std::ranges::max(totals_, {}, &TileTotals::largestRate).largestRate);
    return largestRate_;
}

void Domain::lookAhead(double lead) {
    context_.lead = lead;
    edges_.lookAhead(context_);
}

Domain::Outcome Domain::advance(const Update& update, bool share) {
    if (steadySources()) {
        context_.furtherOutflow = sources_->steadyOutflow(viscous_ ? viscous_->outflow() : ConstPlanes());
    }
    const auto work = [&](int tile, int thread) {
        backend_.kernels().advance(context_, update, tiles()[tile], scratch_[thread], totals_[tile]);
    };
    if (deviceLoops_) {
        deviceLoops_->advance(context_, update, totals_.front());
    } else if (share) {
        forEachTileAndSend(work, wholeHalo_, update.target, variables());
    } else {
        backend_.forEach(tiling_.size(), work);
    }
    context_.lead = 0;
    shared_ = share ? update.target.data : nullptr;

    // The last entry counts the tiles that are not physical.
    std::vector<Sums> sums(variables() + 1);
    for (const TileTotals& totals : totals_) {
        std::transform(sums.begin(), sums.end() - 1, totals.residuals, sums.begin(), std::plus());
        if (totals.unphysical) {
            ++sums.back().sum;
        }
    }
    const std::vector<Sums> all = team().gathered(sums);
    std::ranges::fill(sums, Sums());
    for (std::size_t index = 0; index < all.size(); ++index) {
        sums[index % sums.size()] = sums[index % sums.size()] + all[index];
    }
    Outcome outcome{{}, sums.back().sum > 0};
    for (int equation = 0; equation < variables(); ++equation) {
        outcome.residuals.equations.push_back({sums[equation].largest, sums[equation].sum / mesh_->cellCount()});
        outcome.residuals.companions += companionWeights_[equation] * sums[equation].squares;
    }
    outcome.residuals.rms = std::sqrt(sums[Mass].squares / mesh_->cellCount());
    outcome.residuals.companions = std::sqrt(outcome.residuals.companions / mesh_->cellCount());
    return outcome;
}

double Domain::contactEnergy() const {
    return context_.contactEnergy != nullptr ? sumOverCells([&](int, int slot) { return context_.contactEnergy[slot]; })
                                             : 0;
}

std::vector<Point> Domain::centres() const {
    std::vector<Point> centres;
    centres.reserve(cellCount());
    partition_.forEachCell([&](CellIndex cell) { centres.push_back(mesh_->shapeOf(cell).centre); });
    return centres;
}

Buffer Domain::bufferOf(const Field& field) const {
    Buffer buffer = newBuffer();
    forEachCell([&](int cell, int slot) {
        for (int variable = 0; variable < field.variables; ++variable) {
            buffer[variable][slot] = field[cell][variable];
        }
    });
    return buffer;
}

Field Domain::fieldOf(const Buffer& buffer) const {
    Field field(variables(), cellCount());
    forEachCell([&](int cell, int slot) {
        for (int variable = 0; variable < field.variables; ++variable) {
            field[cell][variable] = buffer[variable][slot];
        }
    });
    return field;
}

std::optional<Fault> Domain::findFault(const Buffer& state) const {
    constexpr int density = -1;
    struct Found {
        int cell = std::numeric_limits<int>::max(), variable = 0;
        double value = 0;
    };
    const Equations equations = flow_.equations();
    Found first;
    partition_.forEachCell([&](CellIndex cell) {
        const int slot = layout_.slotOf(cell);
        const auto require = [&](bool sound, double value, int variable) {
            if (!(sound && std::isfinite(value)) && mesh_->numberOf(cell) < first.cell) {
                first = {mesh_->numberOf(cell), variable, value};
            }
        };
        const GasState<double> local = stateAt(state, slot);
        require(local.density() > 0, local.density(), density);
        require(local.pressure > 0, local.pressure, Pressure);
        for (const int variable : equations.places().carried()) {
            require(equations[variable].allows(state[variable][slot]), state[variable][slot], variable);
        }
    });
    first = std::ranges::min(team().gathered<Found>({first}), {}, &Found::cell);
    if (first.cell == Found().cell) {
        return std::nullopt;
    }
    return Fault{first.cell, first.variable == density ? Text("density") : equations[first.variable].variable,
                 first.value};
}

} // namespace floret
