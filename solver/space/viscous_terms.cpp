#include "solver/space/viscous_terms.h"

#include "core/physics/turbulence/sst.h"
#include "core/physics/turbulence/wall_profile.h"
#include "solver/space/domain.h"
#include "solver/space/viscous_metrics.h"

namespace floret {
namespace {

/// Says how many rows a wall's law can correct: they must rise from it, and keep clear of the opposite wall's.
StickyWall stickyWallOf(const Mesh& mesh, const EdgeFace& face, int index, int number, WallLaw law) {
    StickyWall wall{index, number};
    const std::array<double, 3>& heights = face.heights;
    std::ranges::copy(heights, wall.heights.begin());
    if (!(heights[0] < heights[1] && heights[1] < heights[2])) {
        return wall;
    }
    wall.corrected = 1;
    const int thickness = mesh.blocks[face.place.block].cells[1 - axisAlong(face.place.side)];
    // A scalable law has no buffer layer, which is where the third row matters.
    if (thickness > 2 * StickyWall::mostCorrected && law != WallLaw::Scalable) {
        const Point fourth = mesh.shapeOf(mesh.cellInside(face.place, 3)).centre;
        wall.heights[3] = dot(face.shape.centre - fourth, face.shape.normal);
        wall.corrected = wall.heights[3] > heights[2] ? 2 : 1;
    }
    return wall;
}

} // namespace

ViscousTerms::ViscousTerms(const Domain& domain, KernelContext& context, const FlowScales& scales)
    : domain_(domain), context_(context),
      metrics_(viscousMetricsOf(domain.partition(), domain.layout(), domain.newPlanes(MetricPlanes))),
      derived_(domain.newPlanes(FirstGradient + 2 * context.variables())),
      sensitivities_(closurePlanes * context.equations.scalars, domain.layout().slotCount()),
      outflow_(domain.newBuffer()), rate_(domain.newPlanes(1)),
      scratch_(domain.backend().threads(), 3 * context.variables() * scratchRow), constants_(domain.backend().memory()),
      wallProfile_(domain.backend().memory()), transports_(domain.backend().memory()),
      viscous_(domain.backend().memory()), walls_(domain.backend().memory()), reaches_(domain.backend().memory()),
      firstReaches_(domain.backend().memory()), holdingWalls_(domain.backend().memory()),
      nearest_(domain.backend().memory()), friction_(domain.edges().faces().size(), domain.backend().memory()),
      wallScales_(domain.backend().memory()) {
    const Flow& flow = domain.flow();
    const Turbulence& turbulence = flow.turbulence;
    if (turbulence.traits.wallLaw == WallLaw::Continuous || turbulence.model == Model::Sst) {
        const std::vector<double> table = wallProfileTable(turbulence);
        wallProfile_.assign(table.begin(), table.end());
    }
    wallRule_ = {turbulence.traits,
                 turbulence.cMu(),
                 turbulence.model == Model::Sst ? turbulence.constants[Sst::Beta1] : 0,
                 1e-3 * scales.speed,
                 {wallProfile_.data()}};
    constants_.assign(turbulence.constants.begin(), turbulence.constants.end());
    transports_.assign(flow.transports.begin(), flow.transports.end());
    viscous_.push_back({turbulence.model,
                        constants_.data(),
                        flow.settings.physics.layerThickness.value_or(0),
                        transports_.data(),
                        {flow.schmidt, flow.turbulentPrandtl, flow.turbulentSchmidt},
                        metrics_.planes(),
                        derived_.planes(),
                        sensitivities_.planes(),
                        outflow_.planes(),
                        rate_[0],
                        1e-3 * scales.state.density()});
    context.viscous = viscous_.data();
    context.furtherOutflow = outflow_.planes();
    context.viscousRate = rate_[0];
    findWalls();
    findReaches();
    setModelActive(true);
    if (flow.forcing) {
        forcing_ = domain.newBuffer();
        domain.partition().forEachCell([&](CellIndex cell) {
            const CellShape shape = domain.mesh().shapeOf(cell);
            Values gains(context.variables());
            flow.forcing(shape.centre, gains.data());
            for (int equation = 0; equation < context.variables(); ++equation) {
                forcing_[equation][domain.layout().slotOf(cell)] = shape.volume * gains[equation];
            }
        });
    }
}

void ViscousTerms::findWalls() {
    const Mesh& mesh = domain_.mesh();
    const Array<EdgeFace>& faces = domain_.edges().faces();
    const ModelTraits& traits = wallRule_.traits;
    holding_ = traits.transported == Transported::KOmega ||
               (traits.transported == Transported::KEpsilon && traits.wallLaw == WallLaw::Scalable);
    std::vector<SideFace> places;
    std::map<int, int> nearestOfSlot;
    mesh.forEachSideFace([&](SideFace place) {
        if (const Border& border = mesh.borderOf(place);
            border.kind != LinkKind::Wall || !domain_.flow().sticksTo(border.link)) {
            return;
        }
        if (domain_.partition().depthOf(mesh.cellInside(place)) <= StickyWall::mostCorrected) {
            const int index = domain_.edges().faceIndices(place.block, place.side)[place.index];
            walls_.push_back(stickyWallOf(mesh, faces[index], index, static_cast<int>(places.size()), traits.wallLaw));
            int& nearest = nearestOfSlot.try_emplace(faces[index].inner[0], index).first->second;
            if (faces[index].heights[0] < faces[nearest].heights[0]) {
                nearest = index;
            }
        }
        places.push_back(place);
    });
    for (const auto& [slot, face] : nearestOfSlot) {
        if (holding_ && faces[face].own) {
            holdingWalls_.push_back(face);
        }
    }
    wallScales_.resize(2 * places.size());
    findDistances(domain_.flow().turbulence.turbulent() ? places : std::vector<SideFace>());
    if (traits.transported == Transported::KOmega) {
        relieveOmega();
    }
}

void ViscousTerms::findDistances(const std::vector<SideFace>& walls) {
    const Mesh& mesh = domain_.mesh();
    const std::vector<Point> centres = domain_.centres();
    const std::vector<NearestWall> nearest = nearestWalls(mesh, walls, centres);
    nearest_.assign(nearest.begin(), nearest.end());
    // SA's only sink goes by the distance to a wall. A jet comes out of a nozzle, whether that is drawn or not.
    const std::vector<NearestWall> nearestLip = nearestWalls(
        mesh,
        wallRule_.traits.transported == Transported::NuTilde ? lipsOf(mesh, !walls.empty()) : std::vector<SideFace>(),
        centres);
    domain_.forEachCell([&](int cell, int slot) {
        metrics_[WallDistance][slot] = std::min(nearest[cell].distance, nearestLip[cell].distance);
        metrics_[FrictionVelocity][slot] = 1;
    });
}

void ViscousTerms::relieveOmega() {
    domain_.exchange(metrics_.from(WallDistance), 1);
    const double* distances = metrics_[WallDistance];
    domain_.partition().forEachCell([&](CellIndex cell) {
        const int slot = domain_.layout().slotOf(cell);
        for (const int axis : {0, 1}) {
            const int step = axis == 0 ? 1 : domain_.layout().stride(cell.block);
            for (const int face : {slot, slot + step}) {
                metrics_[AxisMetrics * axis + OmegaRelief][face] =
                    omegaReliefBetween(distances[face - step], distances[face]);
            }
        }
    });
}

void ViscousTerms::findReaches() {
    std::map<int, std::vector<WallSlopePass::Reach>> bySlot;
    for (int wall = 0; wall < std::ssize(walls_); ++wall) {
        for (int row = 0; row <= walls_[wall].corrected; ++row) {
            bySlot[domain_.edges().faces()[walls_[wall].face].inner[row]].push_back({wall, row});
        }
    }
    firstReaches_.push_back(0);
    for (const auto& [slot, reaches] : bySlot) {
        reaches_.insert(reaches_.end(), reaches.begin(), reaches.end());
        firstReaches_.push_back(static_cast<int>(reaches_.size()));
    }
}

void ViscousTerms::setModelActive(bool active) {
    const Physics& physics = domain_.flow().settings.physics;
    const Mesh& mesh = domain_.mesh();
    const double factor = physics.eddyViscosityFactor.value_or(1);
    domain_.partition().forEachCell(
        [&](CellIndex cell) {
            const int slot = domain_.layout().slotOf(cell);
            const bool laminar = std::ranges::count(physics.laminarAreas, mesh.blocks[cell.block].area()) > 0 ||
                                 std::ranges::any_of(physics.laminarZones, [&](const Zone& zone) {
                                     return zoneHolds(zone, mesh.shapeOf(cell).centre);
                                 });
            metrics_[ModelActive][slot] = active && !laminar ? 1 : 0;
            metrics_[EddyFactor][slot] = factor * metrics_[ModelActive][slot];
        },
        StickyWall::mostCorrected);
    for (const StickyWall& wall : walls_) {
        const int slot = domain_.edges().faces()[wall.face].inner[0];
        metrics_[EddyFactor][slot] = physics.wallEddyViscosityFactor.value_or(factor) * metrics_[ModelActive][slot];
    }
}

ViscousFace<double> ViscousTerms::faceAt(int index) const {
    const EdgeFace& face = domain_.edges().faces()[index];
    return {context_, wallRule_, face, [&](int variable) { return context_.state[variable][face.inner[0]]; }};
}

WallContext ViscousTerms::wallContext() const {
    return {context_, domain_.edges().context(), wallRule_};
}

void ViscousTerms::applyWallLaw() {
    const Backend& backend = domain_.backend();
    const bool pooled = wallRule_.traits.readsWallUnit && !wallScales_.empty();
    if (pooled && domain_.team().size() > 1) {
        std::ranges::fill(wallScales_, 0);
    }
    backend.forItems(walls_.size(), WallLawPass{wallContext(), walls_.data(), metrics_.planes(), wallScales_.data()});
    backend.forItems(firstReaches_.size() - 1,
                     WallSlopePass{domain_.edges().faces().data(), walls_.data(), reaches_.data(), firstReaches_.data(),
                                   derived_.from(FirstGradient + 2 * VelocityX)},
                     1024);
    if (pooled) {
        domain_.team().pool(wallScales_);
        domain_.overCells(WallUnitPass{nearest_.data(), wallScales_.data(), metrics_.planes()});
    }
}

void ViscousTerms::restoreModel() {
    std::vector<double*> planes{derived_[EddyPlane]};
    for (int scalar = 0; scalar < context_.equations.scalars; ++scalar) {
        planes.insert(planes.end(),
                      {derived_[FirstDiffusivity + scalar], outflow_[context_.equations.turbulence()[scalar]]});
    }
    for (std::size_t index = 0; index < planes.size(); ++index) {
        if (held_.size() == index) {
            held_.emplace_back(planes[index], planes[index] + domain_.layout().slotCount());
        }
        std::ranges::copy(held_[index], planes[index]);
    }
}

void ViscousTerms::evaluate(Planes state) {
    constexpr int ghostsInRun = 4096;
    const Backend& backend = domain_.backend();
    const ViscousKernels& kernels = *backend.kernels().viscous;
    const Array<EdgeFace>& faces = domain_.edges().faces();
    const std::vector<Tile>& tiles = domain_.tiles();
    DeviceLoops* onDevice = domain_.deviceLoops();
    backend.forItems(context_.equations.scalars > 0 ? walls_.size() : 0,
                     WallGhostPass{faces.data(),
                                   walls_.data(),
                                   {state[context_.equations.turbulence().first], state.pitch},
                                   context_.equations.scalars,
                                   wallGhostFactor(0),
                                   wallGhostFactor(1)},
                     ghostsInRun);
    onDevice != nullptr ? onDevice->findGradients(context_)
                        : backend.forEach(domain_.tiling().size(),
                                          [&](int tile, int) { kernels.findGradients(context_, tiles[tile]); });
    if (domain_.flow().turbulence.turbulent()) {
        applyWallLaw();
    }
    domain_.exchange(derived_.from(FirstGradient), 2 * context_.variables());
    if (wallRule_.traits.readsBend) {
        backend.forItems(faces.size(),
                         WallGhostPass{faces.data(), nullptr, derived_.from(FirstGradient + 2 * VelocityX), 4, 1, 1},
                         ghostsInRun);
    }
    const auto close = [&](int tile, int) { kernels.close(context_, tiles[tile]); };
    const int closed = FirstDiffusivity + context_.equations.scalars;
    if (onDevice == nullptr && !modelHeld_) {
        domain_.forEachTileAndExchange(close, derived_.planes(), closed);
    } else {
        onDevice != nullptr ? onDevice->close(context_) : backend.forEach(domain_.tiling().size(), close);
        if (modelHeld_) {
            restoreModel();
        }
        domain_.exchange(derived_.planes(), closed);
    }
    backend.forItems(faces.size(), ViscousBoundaryPass{wallContext(), friction_.data()});
    onDevice != nullptr ? onDevice->diffuse(context_)
                        : backend.forEach(domain_.tiling().size(), [&](int tile, int thread) {
                              kernels.diffuse(context_, tiles[tile], scratch_[thread]);
                          });
    backend.forItems(holdingWalls_.size(), HoldingPass{wallContext(), holdingWalls_.data(),
                                                       outflow_[context_.equations.turbulence().last()]});
    for (int equation = 0; domain_.flow().forcing && equation < context_.variables(); ++equation) {
        domain_.forEachCell([&](int, int slot) { outflow_[equation][slot] -= forcing_[equation][slot]; });
    }
}

double ViscousTerms::strainRateAt(int slot) const {
    const auto gradient = [&](int variable) {
        return Gradient<double>{derived_[FirstGradient + 2 * variable][slot],
                                derived_[FirstGradient + 2 * variable + 1][slot]};
    };
    return std::sqrt(
        Deformation<double>{gradient(VelocityX), gradient(VelocityY), derived_[HoopPlane][slot]}.strainSquared());
}

std::vector<Layer> ViscousTerms::layers() const {
    std::vector<Layer> layers;
    const auto add = [&](const std::string& name, const auto& valueOf) {
        std::vector<double> values(nearest_.size());
        domain_.forEachCell([&](int cell, int slot) { values[cell] = valueOf(cell, slot); });
        layers.push_back({name, std::move(values)});
    };
    const Turbulence& turbulence = domain_.flow().turbulence;
    add("viscosity", [&](int, int slot) { return derived_[ViscosityPlane][slot]; });
    add("strain_rate", [&](int, int slot) { return strainRateAt(slot); });
    if (turbulence.turbulent()) {
        add("eddy_viscosity", [&](int, int slot) { return derived_[EddyPlane][slot]; });
    }
    if (turbulence.turbulent() && !wallScales_.empty()) {
        add("wall_distance", [&](int cell, int) { return wallDistance(cell); });
    }
    const Equations equations = domain_.flow().equations();
    for (const int variable : equations.places().turbulence()) {
        add(equations[variable].name, [&](int, int slot) { return context_.state[variable][slot]; });
    }
    return layers;
}

} // namespace floret
