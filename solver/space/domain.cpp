#include "solver/space/domain.h"

namespace floret {
namespace {

/// Where to cut `count` items into even parts of at most `most`, at multiples of `unit`.
std::vector<int> evenCuts(int count, int most, int unit) {
    const std::int64_t units = (count + unit - 1) / unit;
    const std::int64_t parts = (count + most - 1) / most;
    std::vector<int> cuts;
    for (std::int64_t part = 0; part <= parts; ++part) {
        cuts.push_back(std::min(count, static_cast<int>(units * part / parts * unit)));
    }
    return cuts;
}

} // namespace

Domain::Domain(std::shared_ptr<const Mesh> mesh, const Flow& flow, const Method& method, const Backend& backend)
    : mesh_(std::move(mesh)), flow_(flow), backend_(backend), layout_(*mesh_), edges_(*mesh_, layout_, flow),
      geometry_(GeometryPlanes, layout_.slotCount()), shock_(1, layout_.slotCount()),
      scratch_(backend.threads(), scratchRowsPerVariable * flow.variableCount() * scratchRow) {
    if (!method.transient || !isExplicit(method.marching)) {
        rate_ = Buffer(1, layout_.slotCount());
    }
    sweep_.law = flow.mixture.law();
    sweep_.scalars = flow.turbulence.count();
    sweep_.positiveScalars = flow.turbulence.positive();
    sweep_.axisymmetric = mesh_->axisymmetric;
    sweep_.geometry = geometry_.planes();
    sweep_.shock = shock_[0];
    sweep_.rate = rate_[0];
    sweep_.boundaryFluxes = edges_.fluxes().values.data();
    sweep_.irregularValues = edges_.irregular().values();
    companionWeights_.resize(variables());
    std::fill(companionWeights_.begin() + FirstComponent, companionWeights_.begin() + sweep_.firstScalar(), 1.0);
    if (flow.turbulence.viscous() && method.marching != Marching::NewtonKrylov) {
        const GasState<double>& typical = method.scales.state;
        companionWeights_[MomentumX] = companionWeights_[MomentumY] = 1 / square(typical.soundSpeed());
        companionWeights_[Energy] = 1 / square(typical.gas.heatCapacityAtPressure() * typical.totalTemperature());
    }
    use(method);
    cutIntoTiles();
    measureGeometry();
    backend_.forEach(static_cast<int>(tiles_.size()), [&](int tile, int) {
        tiles_[tile].geometryStride = rowsAreAlike(tiles_[tile]) ? 0 : tiles_[tile].stride;
    });
    if (flow.turbulence.viscous()) {
        viscous_ = std::make_unique<ViscousTerms>(*this, edges_, sweep_, method.scales);
    }
    if (flow.hasSources()) {
        sources_ = std::make_unique<SourceTerms>(*this);
    }
}

void Domain::use(const Method& method) {
    sweep_.exactFlux = method.exactFlux;
    sweep_.centralFlux = method.marching == Marching::Blended;
    sweep_.lowMach = method.lowMach;
    sweep_.flattening = method.flattening;
    std::ranges::copy(method.slopes, std::begin(sweep_.slopes));
}

void Domain::cutIntoTiles() {
    // The tiles depend on the mesh alone, which is why no result depends on the number of threads.
    constexpr int tallestTile = 32;
    for (int block = 0; block < std::ssize(mesh_->blocks); ++block) {
        const auto [width, height] = mesh_->blocks[block].cells;
        const std::vector<int> columns = evenCuts(width, widestTile, widestPack);
        const std::vector<int> rows = evenCuts(height, tallestTile, 1);
        for (std::size_t row = 1; row < rows.size(); ++row) {
            for (std::size_t column = 1; column < columns.size(); ++column) {
                const CellIndex corner{block, columns[column - 1], rows[row - 1]};
                Tile tile{layout_.slotOf(corner),
                          layout_.stride(block),
                          columns[column] - corner.i,
                          rows[row] - corner.j,
                          {}};
                const std::array onSide{corner.i == 0, columns[column] == width, corner.j == 0, rows[row] == height};
                for (const Side side : allSides) {
                    if (onSide[side]) {
                        tile.boundaryFaces[side] =
                            edges_.faceIndices(block, side) + (axisAlong(side) == 0 ? corner.i : corner.j);
                    }
                }
                edges_.irregular().attachTo(tile);
                tiles_.push_back(tile);
                corners_.push_back(corner);
            }
        }
    }
    residualSums_.resize(tiles_.size() * variables());
    for (std::size_t tile = 0; tile < tiles_.size(); ++tile) {
        totals_.push_back({0, &residualSums_[tile * variables()]});
    }
}

void Domain::measureGeometry() {
    for (int index = 0; index < std::ssize(mesh_->blocks); ++index) {
        const Block& block = mesh_->blocks[index];
        backend_.forEach(block.cells[1] + 1, [&](int j, int) {
            for (int i = 0; i <= block.cells[0]; ++i) {
                const int slot = layout_.slotOf({index, i, j});
                const auto setFace = [&](int axis, const FaceShape& face) {
                    geometry_[FacePlanes * axis + NormalX][slot] = face.normal.x;
                    geometry_[FacePlanes * axis + NormalY][slot] = face.normal.y;
                    geometry_[FacePlanes * axis + FaceArea][slot] = face.area;
                };
                if (j < block.cells[1]) {
                    setFace(0, mesh_->faceBetween(block.node(i, j), block.node(i, j + 1)));
                }
                if (i < block.cells[0]) {
                    setFace(1, mesh_->faceBetween(block.node(i + 1, j), block.node(i, j)));
                }
                if (i < block.cells[0] && j < block.cells[1]) {
                    geometry_[InverseVolume][slot] = 1 / mesh_->shapeOf(CellIndex{index, i, j}).volume;
                }
            }
        });
    }
}

bool Domain::rowsAreAlike(const Tile& tile) const {
    // The round-off in the difference of two coordinates that are thousands of cells from the origin.
    constexpr double roundOff = 1e-12;
    for (int plane = 0; plane < GeometryPlanes; ++plane) {
        const double* first = geometry_[plane] + tile.origin;
        const bool ofUpperFaces = plane >= FacePlanes && plane < InverseVolume;
        const double least = plane % FacePlanes == FaceArea || plane == InverseVolume ? 0 : 1e-3;
        for (int row = 1; row < tile.rows + (ofUpperFaces ? 1 : 0); ++row) {
            for (int column = 0; column < tile.columns + (plane < FacePlanes ? 1 : 0); ++column) {
                if (std::abs(first[row * tile.stride + column] - first[column]) >
                    roundOff * (std::abs(first[column]) + least)) {
                    return false;
                }
            }
        }
    }
    return true;
}

void Domain::fill(Buffer& state) {
    sweep_.state = state.planes();
    edges_.fill(sweep_, state.planes(), backend_);
    if (viscous_) {
        viscous_->evaluate(state.planes());
    }
}

double Domain::survey() {
    backend_.forEach(static_cast<int>(tiles_.size()),
                     [&](int tile, int) { backend_.kernels().survey(sweep_, tiles_[tile], totals_[tile]); });
    edges_.exchange(shock_[0]);
    return std::ranges::max(totals_, {}, &TileTotals::largestRate).largestRate;
}

Domain::Outcome Domain::advance(const Update& update) {
    if (steadySources()) {
        sweep_.furtherOutflow = sources_->steadyOutflow(viscous_ ? viscous_->outflow() : ConstPlanes());
    }
    backend_.forEach(static_cast<int>(tiles_.size()), [&](int tile, int thread) {
        backend_.kernels().advance(sweep_, update, tiles_[tile], scratch_[thread], totals_[tile]);
    });
    Outcome outcome;
    outcome.residuals.equations.resize(variables());
    for (const TileTotals& totals : totals_) {
        for (int equation = 0; equation < variables(); ++equation) {
            const ResidualSums& sums = totals.residuals[equation];
            Residuals::Norms& norms = outcome.residuals.equations[equation];
            norms = {std::max(norms.maximum, sums.largest), norms.mean + sums.sum / mesh_->cellCount()};
            outcome.residuals.companions += companionWeights_[equation] * sums.squares;
        }
        outcome.residuals.rms += totals.residuals[Mass].squares;
        outcome.unphysical = outcome.unphysical || totals.unphysical;
    }
    outcome.residuals.rms = std::sqrt(outcome.residuals.rms / mesh_->cellCount());
    outcome.residuals.companions = std::sqrt(outcome.residuals.companions / mesh_->cellCount());
    return outcome;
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
    Field field(variables(), mesh_->cellCount());
    forEachCell([&](int cell, int slot) {
        for (int variable = 0; variable < field.variables; ++variable) {
            field[cell][variable] = buffer[variable][slot];
        }
    });
    return field;
}

std::optional<Fault> Domain::findFault(const Buffer& state) const {
    std::optional<Fault> fault;
    mesh_->forEachCell([&](CellIndex cell) {
        const int slot = layout_.slotOf(cell);
        const auto require = [&](bool sound, double value, const auto& name) {
            if (!fault && !(sound && std::isfinite(value))) {
                fault = Fault{mesh_->numberOf(cell), name(), value};
            }
        };
        const GasState<double> local = stateAt(state, slot);
        require(local.density() > 0, local.density(), [] { return Text("density"); });
        require(local.pressure > 0, local.pressure, [] { return Text("pressure"); });
        for (int scalar = 0; scalar < sweep_.scalars; ++scalar) {
            const double value = state[sweep_.firstScalar() + scalar][slot];
            require(value > 0 || !sweep_.positiveScalars, value,
                    [&] { return Text::verbatim(flow_.turbulence.scalars()[scalar].name); });
        }
        for (int variable = FirstFraction; variable < sweep_.firstScalar(); ++variable) {
            require(state[variable][slot] >= 0, state[variable][slot],
                    [&] { return Text("mass fraction of %1", flow_.mixture.names[variable - FirstFraction]); });
        }
    });
    return fault;
}

} // namespace floret
