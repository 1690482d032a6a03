#include "solver/space/viscous_terms.h"

#include "core/turbulence/sst.h"
#include "solver/space/domain.h"
#include "solver/space/viscous_metrics.h"

namespace floret {
namespace {

constexpr int facesInRun = 128;

} // namespace

ViscousTerms::ViscousTerms(const Domain& domain, Edges& edges, Sweep& sweep, const FlowScales& scales)
    : domain_(domain), edges_(edges), sweep_(sweep), metrics_(viscousMetricsOf(domain.mesh(), domain.layout())),
      derived_(FirstGradient + 2 * sweep.variables(), domain.layout().slotCount()),
      sensitivities_(closurePlanes * sweep.scalars, domain.layout().slotCount()), outflow_(domain.newBuffer()),
      rate_(1, domain.layout().slotCount()), scratch_(domain.backend().threads(), 3 * sweep.variables() * scratchRow),
      friction_(edges.faces().size()) {
    const Flow& flow = domain.flow();
    const Turbulence& turbulence = flow.turbulence;
    wallRule_ = {turbulence.traits, turbulence.cMu(),
                 turbulence.model == Model::Sst ? turbulence.constants[Sst::Beta1] : 0, 1e-3 * scales.speed};
    viscous_ = {turbulence.model,
                turbulence.constants.data(),
                flow.settings.physics.layerThickness.value_or(0),
                flow.transports.data(),
                {flow.schmidt, flow.turbulentPrandtl, flow.turbulentSchmidt},
                metrics_.planes(),
                derived_.planes(),
                sensitivities_.planes(),
                outflow_.planes(),
                rate_[0],
                1e-3 * scales.state.density()};
    sweep.viscous = &viscous_;
    sweep.furtherOutflow = outflow_.planes();
    sweep.viscousRate = rate_[0];
    findWalls();
    setModelActive(true);
    if (flow.forcing) {
        forcing_ = domain.newBuffer();
        domain.mesh().forEachCell([&](CellIndex cell) {
            const CellShape shape = domain.mesh().shapeOf(cell);
            Values gains(sweep.variables());
            flow.forcing(shape.centre, gains.data());
            for (int equation = 0; equation < sweep.variables(); ++equation) {
                forcing_[equation][domain.layout().slotOf(cell)] = shape.volume * gains[equation];
            }
        });
    }
}

void ViscousTerms::findWalls() {
    const std::vector<Edges::Face>& faces = edges_.faces();
    const ModelTraits& traits = wallRule_.traits;
    const bool holding = traits.transported == Transported::KOmega ||
                         (traits.transported == Transported::KEpsilon && traits.wallLaw == WallLaw::Scalable);
    std::vector<SideFace> places;
    std::map<int, int> nearestOfSlot;
    for (int index = 0; index < std::ssize(faces); ++index) {
        if (faces[index].condition->sticks) {
            walls_.push_back(index);
            places.push_back(faces[index].place);
            int& nearest = nearestOfSlot.try_emplace(faces[index].inner[0], index).first->second;
            nearest = faces[index].heights[0] < faces[nearest].heights[0] ? index : nearest;
        }
    }
    for (const auto& [slot, face] : nearestOfSlot) {
        holdingWalls_.insert(holdingWalls_.end(), holding ? 1 : 0, face);
    }
    wallScales_.resize(walls_.size());
    nearest_ = nearestWalls(domain_.mesh(), domain_.flow().turbulence.turbulent() ? places : std::vector<SideFace>());
    domain_.forEachCell([&](int cell, int slot) {
        metrics_[WallDistance][slot] = nearest_[cell].distance;
        metrics_[FrictionVelocity][slot] = 1;
    });
}

void ViscousTerms::setModelActive(bool active) {
    const Physics& physics = domain_.flow().settings.physics;
    const Mesh& mesh = domain_.mesh();
    const double factor = physics.eddyViscosityFactor.value_or(1);
    mesh.forEachCell([&](CellIndex cell) {
        const int slot = domain_.layout().slotOf(cell);
        const bool laminar = std::ranges::count(physics.laminarAreas, mesh.blocks[cell.block].name) > 0 ||
                             std::ranges::any_of(physics.laminarZones, [&](const Zone& zone) {
                                 return zoneHolds(zone, mesh.shapeOf(cell).centre);
                             });
        metrics_[ModelActive][slot] = active && !laminar ? 1 : 0;
        metrics_[EddyFactor][slot] = factor * metrics_[ModelActive][slot];
    });
    for (const int wall : walls_) {
        const int slot = edges_.faces()[wall].inner[0];
        metrics_[EddyFactor][slot] = physics.wallEddyViscosityFactor.value_or(factor) * metrics_[ModelActive][slot];
    }
}

ViscousFace<double> ViscousTerms::faceAt(int index) const {
    const Edges::Face& face = edges_.faces()[index];
    return {sweep_, wallRule_, face, [&](int variable) { return sweep_.state[variable][face.inner[0]]; }};
}

template <class Work>
void ViscousTerms::forEachTile(const Work& work) {
    domain_.backend().forEach(static_cast<int>(domain_.tiles().size()),
                              [&](int tile, int thread) { work(domain_.tiles()[tile], thread); });
}

void ViscousTerms::exchange(int firstPlane, int endPlane) {
    for (int plane = firstPlane; plane < endPlane; ++plane) {
        edges_.exchange(derived_[plane]);
    }
}

double ViscousTerms::slopeAt(const Edges::Face& face, int slot) const {
    const Point normal = face.shape.normal;
    const auto inward = [&](int variable) {
        return -dot(normal,
                    {derived_[FirstGradient + 2 * variable][slot], derived_[FirstGradient + 2 * variable + 1][slot]});
    };
    return cross(normal, {inward(VelocityX), inward(VelocityY)});
}

void ViscousTerms::addToSlope(const Edges::Face& face, int slot, double change) {
    const Point normal = face.shape.normal;
    for (const auto& [variable, part] : {std::pair(VelocityX, -normal.y), std::pair(VelocityY, normal.x)}) {
        derived_[FirstGradient + 2 * variable][slot] -= change * part * normal.x;
        derived_[FirstGradient + 2 * variable + 1][slot] -= change * part * normal.y;
    }
}

void ViscousTerms::bridge(const Edges::Face& face, const ViscousFace<double>& physics) {
    const auto [first, second, third] = face.inner;
    addToSlope(face, first, physics.slope() - slopeAt(face, first));
    // Differences and means over the next cells miss the bend of the profile. They are corrected by what they would
    // miss of the law, which comes to nothing on a fine grid.
    const double shift = physics.layer().height - face.heights[0];
    const double perMetre = std::max(physics.yPlus(), 1e-3) / face.heights[0];
    std::array<LawPoint<double>, 3> law{};
    std::ranges::transform(face.heights, law.begin(),
                           [&](double height) { return lawAt(wallRule_.traits.wallLaw, (height + shift) * perMetre); });
    const auto secant = [&](int end) { return (law[end].yPlus - law[0].yPlus) / (law[end].uPlus - law[0].uPlus); };
    if (face.heights[0] < face.heights[1] && face.heights[1] < face.heights[2]) {
        metrics_[AxisMetrics * (1 - axisAlong(face.place.side)) + Relief][std::max(first, first - face.outward)] =
            1 - 2 * secant(1) / (law[0].steepness + law[1].steepness);
        addToSlope(face, second, (secant(2) / law[1].steepness - 1) * slopeAt(face, second));
    }
}

void ViscousTerms::applyWallLaw() {
    for (std::size_t wall = 0; wall < walls_.size(); ++wall) {
        const Edges::Face& face = edges_.faces()[walls_[wall]];
        const ViscousFace<double> physics = faceAt(walls_[wall]);
        wallScales_[wall] = {physics.frictionVelocity(), physics.layer().height - face.heights[0]};
        if (wallRule_.traits.wallLaw != WallLaw::Resolved && metrics_[ModelActive][face.inner[0]] > 0) {
            bridge(face, physics);
        }
    }
    if (wallRule_.traits.readsWallUnit && !walls_.empty()) {
        domain_.forEachCell([&](int cell, int slot) {
            const auto [velocity, shift] = wallScales_[nearest_[cell].face];
            metrics_[FrictionVelocity][slot] = velocity;
            metrics_[WallDistance][slot] = nearest_[cell].distance + shift;
        });
    }
}

void ViscousTerms::addBoundaryFluxes() {
    domain_.backend().forRuns(static_cast<int>(friction_.size()), facesInRun, [&](int begin, int end) {
        for (int index = begin; index < end; ++index) {
            const ViscousFace<double> physics = faceAt(index);
            double* flux = edges_.fluxes()[index];
            friction_[index] = {};
            physics.emitOutflow([&](int equation, double value) {
                flux[equation] += value;
                friction_[index] =
                    friction_[index] + Point{equation == MomentumX ? value : 0, equation == MomentumY ? value : 0};
            });
            if (edges_.faces()[index].condition->kind == BoundaryKind::Wall) {
                edges_.values()[index][Temperature] = physics.heat().wallTemperature;
            }
        }
    });
}

void ViscousTerms::restoreModel() {
    std::vector<double*> planes{derived_[EddyPlane]};
    for (int scalar = 0; scalar < sweep_.scalars; ++scalar) {
        planes.insert(planes.end(), {derived_[FirstDiffusivity + scalar], outflow_[sweep_.firstScalar() + scalar]});
    }
    for (std::size_t index = 0; index < planes.size(); ++index) {
        if (held_.size() == index) {
            held_.emplace_back(planes[index], planes[index] + domain_.layout().slotCount());
        }
        std::ranges::copy(held_[index], planes[index]);
    }
}

void ViscousTerms::evaluate(Planes state) {
    const ViscousKernels& kernels = *domain_.backend().kernels().viscous;
    for (const int index : walls_) {
        const Edges::Face& face = edges_.faces()[index];
        for (int scalar = 0; scalar < sweep_.scalars; ++scalar) {
            double* values = state[sweep_.firstScalar() + scalar];
            values[face.ghost] = wallGhostFactor(scalar) * values[face.inner[0]];
        }
    }
    forEachTile([&](const Tile& tile, int) { kernels.findGradients(sweep_, tile); });
    if (domain_.flow().turbulence.turbulent()) {
        applyWallLaw();
    }
    exchange(FirstGradient, FirstGradient + 2 * sweep_.variables());
    for (int part = 0; wallRule_.traits.readsBend && part < 4; ++part) {
        double* plane = derived_[FirstGradient + 2 * VelocityX + part];
        std::ranges::for_each(edges_.faces(),
                              [&](const Edges::Face& face) { plane[face.ghost] = plane[face.inner[0]]; });
    }
    forEachTile([&](const Tile& tile, int) { kernels.close(sweep_, tile); });
    if (modelHeld_) {
        restoreModel();
    }
    exchange(0, FirstDiffusivity + sweep_.scalars);
    addBoundaryFluxes();
    forEachTile([&](const Tile& tile, int thread) { kernels.diffuse(sweep_, tile, scratch_[thread]); });
    for (const int index : holdingWalls_) {
        outflow_[sweep_.firstScalar() + 1][edges_.faces()[index].inner[0]] = faceAt(index).holdingOutflow();
    }
    for (int equation = 0; domain_.flow().forcing && equation < sweep_.variables(); ++equation) {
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
    const auto add = [&](const char* name, const auto& valueOf) {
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
    if (turbulence.turbulent() && !walls_.empty()) {
        add("wall_distance", [&](int cell, int) { return wallDistance(cell); });
    }
    for (int scalar = 0; scalar < turbulence.count(); ++scalar) {
        add(turbulence.scalars()[scalar].name,
            [&](int, int slot) { return sweep_.state[sweep_.firstScalar() + scalar][slot]; });
    }
    return layers;
}

} // namespace floret
