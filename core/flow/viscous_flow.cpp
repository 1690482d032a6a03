#include "core/flow/viscous_flow.h"

#include "core/base/name_index.h"
#include "core/flow/variations.h"
#include "core/project/settings.h"

namespace floret {
namespace {

class ViscousResolver {
public:
    ViscousResolver(const Project& project, Flow& flow, Problems& problems)
        : project_(project), flow_(flow), settings_(flow.settings), problems_(problems) {}

    void resolve(const std::vector<Species>& species) {
        resolveModel();
        for (int index = 0; index < flow_.mixture.size() && flow_.turbulence.viscous(); ++index) {
            addTransport(index, species[index]);
        }
        checkInflow(settings_.initial.turbulence, Text::verbatim("initial"), settings_.initial.origin);
        const NameIndex boundaries(settings_.boundaries);
        for (LinkCondition& link : flow_.links) {
            if (const Boundary* boundary = boundaries.find(link.name);
                boundary != nullptr && !boundary->origin.faulty) {
                link.kind == LinkKind::Wall ? resolveWall(*boundary, link) : resolveInflow(*boundary, link);
            }
        }
    }

private:
    Place inPhysics(const char* key) const {
        return placeInCase(settings_, Text::verbatim("physics"), settings_.physics.origin, key);
    }

    void resolveModel() {
        const Physics& physics = settings_.physics;
        const std::string model = wordFor(physics.model);
        Turbulence& turbulence = flow_.turbulence = Turbulence(physics.model);
        flow_.schmidt = physics.schmidt.value_or(flow_.schmidt);
        flow_.turbulentPrandtl = physics.turbulentPrandtl.value_or(flow_.turbulentPrandtl);
        flow_.turbulentSchmidt = physics.turbulentSchmidt.value_or(flow_.turbulentSchmidt);
        if (turbulence.viscous() && flow_.mixture.size() > mostViscousComponents) {
            problems_.error(inPhysics("model"),
                            {"A viscous case can have at most %n components.", mostViscousComponents},
                            {"Lump some together."});
        }
        for (const auto& [name, value] : physics.constants) {
            const auto found = std::ranges::find(turbulence.constantNames, name);
            if (found == turbulence.constantNames.end()) {
                problems_.error(inPhysics("constants"), {"The model %1 has no constant '%2'.", model, name},
                                turbulence.constants.empty() ? Text("Remove it.")
                                                             : suggestion(name, turbulence.constantNames));
            } else {
                turbulence.constants[found - turbulence.constantNames.begin()] = value;
            }
        }
        if (turbulence.traits.readsThickness && !physics.layerThickness && !physics.origin.faulty) {
            problems_.error(inPhysics("model"), {"The model %1 needs the thickness of the boundary layer.", model},
                            {"Give the thickness of the layer ('layer_thickness' in [case.physics])."});
        }
        for (const std::string& area : physics.laminarAreas) {
            if (named(project_.areas, area) == nullptr) {
                problems_.error(inPhysics("laminar_areas"), {"There is no area '%1'.", area},
                                suggestion(area, namesOf(project_.areas)));
            }
        }
        WallLaw& law = turbulence.traits.wallLaw;
        if (physics.wallFunctions == true && law == WallLaw::Resolved) {
            problems_.error(inPhysics("wall_functions"), {"The model %1 has no wall functions.", model},
                            {"Remove the key, or choose sa, sst or k_epsilon."});
        } else if (physics.wallFunctions == false && law == WallLaw::Scalable) {
            problems_.error(inPhysics("wall_functions"),
                            {"The model %1 does not hold in the viscous sublayer, and needs wall functions.", model},
                            {"Remove the key, or choose sa, sst, launder_sharma or van_driest."});
        } else if (physics.wallFunctions == false) {
            law = WallLaw::Resolved;
        }
    }

    void addTransport(int index, const Species& species) {
        const Component& component = settings_.components[index];
        const Place place = placeInCase(settings_, {"component '%1'", component.name}, component.origin);
        if (!species.transport && !component.origin.faulty) {
            problems_.error(place, {"It has no viscosity, which the model %1 needs.", wordFor(settings_.physics.model)},
                            {"Give it 'viscosity', 'sutherland' or 'viscosity_table'."});
        }
        flow_.transports.push_back(species.transport.value_or(Transport()));
        flow_.dataRanges.push_back({index, place, {"viscosity or conductivity"}, species.transportRange});
    }

    void resolveWall(const Boundary& boundary, LinkCondition& link) {
        link.slip = boundary.slip.value_or(false);
        if (link.wallTemperature && (boundary.heatFlux || varies(boundary, {"heat_flux"}))) {
            problems_.error(link.place, {"Both 'temperature' and 'heat_flux' are given."},
                            {"Remove one: it follows from the flow."});
        }
        if (link.slip && boundary.state.velocity) {
            problems_.error(link.place, {"A wall along which the gas slips cannot drag it."},
                            {"Remove 'slip' or 'velocity'."});
        }
    }

    void checkInflow(const InflowTurbulence& given, const Text& part, const Origin& origin) {
        if (given.intensity && given.k) {
            problems_.error(placeInCase(settings_, part, origin, "k"),
                            {"Both 'turbulence_intensity' and 'k' are given."}, {"Remove one."});
        }
        if (std::ranges::count(
                std::array{given.length, given.viscosityRatio, given.nuTilde, given.epsilon, given.omega}, true,
                &Number::has_value) > 1) {
            problems_.error(placeInCase(settings_, part, origin),
                            {"The scale of the turbulence is given in several ways."},
                            {"Keep one of turbulence_length, viscosity_ratio, nu_tilde, epsilon and omega."});
        }
    }

    void resolveInflow(const Boundary& boundary, LinkCondition& link) {
        constexpr std::array units{"m/s", "m/s", "Pa", "K", "Pa", "K", "m2/s", "m2/s2", "m2/s3", "1/s"};
        const Text part("boundary '%1'", boundary.name);
        checkInflow(link.kind == LinkKind::Exit ? boundary.turbulence : link.turbulence, part, boundary.origin);
        link.profiles = link.kind == LinkKind::Exit ? std::vector<InletProfile>() : boundary.profiles;
        for (InletProfile& profile : link.profiles) {
            const Place place = placeInCase(settings_, part, profile.origin);
            const Profiled quantity = profile.quantity;
            const bool total = quantity == Profiled::TotalPressure || quantity == Profiled::TotalTemperature;
            const auto belowRange = [&](Point point) {
                return point.y < 0 || (point.y == 0 && quantity < Profiled::NuTilde);
            };
            if (profile.points.empty() || !rises(profile.points)) {
                problems_.error(place, {"The profile of %1 is empty or out of order.", wordFor(quantity)},
                                {"Give points with rising coordinates."});
            } else if (quantity > Profiled::V && std::ranges::any_of(profile.points, belowRange)) {
                problems_.error(place, {"The profile of %1 has a value that cannot be.", wordFor(quantity)},
                                {"Give values above 0."});
            } else if (quantity < Profiled::NuTilde && total != link.reservoir) {
                problems_.error(
                    place, {"A profile of %1 does not suit the way in which the opening is given.", wordFor(quantity)},
                    {"Tabulate totals on an inlet with totals, and u, v, pressure or temperature on one with a "
                     "state."});
            }
            std::ranges::for_each(profile.points, [&](Point& point) {
                point.y *= flow_.units.scaleOf(units[static_cast<std::size_t>(quantity)]);
            });
        }
    }

    const Project& project_;
    Flow& flow_;
    const Case& settings_;
    Problems& problems_;
};

} // namespace

std::string otherWallsName(const std::vector<std::string>& links) {
    std::string name = "other_walls";
    while (std::ranges::count(links, name) > 0) {
        name += '_';
    }
    return name;
}

void resolveViscousFlow(const Project& project, const std::vector<Species>& species, Flow& flow, Problems& problems) {
    ViscousResolver(project, flow, problems).resolve(species);
}

LinkCondition LinkCondition::at(Point where) const {
    LinkCondition local = *this;
    local.profiles.clear();
    for (const InletProfile& profile : profiles) {
        const double value = valueIn(profile.points, profile.along == Along::X ? where.x : where.y);
        if (profile.quantity < Profiled::NuTilde) {
            constexpr std::array variables{VelocityX, VelocityY, Pressure, Temperature, Pressure, Temperature};
            local.values[variables[static_cast<std::size_t>(profile.quantity)]] = value;
        } else {
            // Tables of turbulence reach zero at walls, where the ratios of their values must still exist.
            const double least = 1e-12 * std::ranges::max(profile.points, {}, &Point::y).y + 1e-100;
            InflowTurbulence& given = local.turbulence;
            if (profile.quantity != Profiled::K) {
                given.length = given.viscosityRatio = given.nuTilde = given.epsilon = given.omega = std::nullopt;
            }
            *std::array{&given.nuTilde, &given.k, &given.epsilon,
                        &given.omega}[static_cast<int>(profile.quantity) - static_cast<int>(Profiled::NuTilde)] =
                std::max(value, least);
        }
        if (const Point velocity{local.values[VelocityX], local.values[VelocityY]}; profile.quantity <= Profiled::V) {
            local.direction = length(velocity) > 0 ? std::optional(unit(velocity)) : std::nullopt;
        }
    }
    return local;
}

Conduction<double> Flow::conductionAt(const double* values) const {
    return conductionOf(mixture.gases.data(), transports.data(), mixture.size(), values[Temperature],
                        [&](int component) { return values[placeOfFraction(component)]; });
}

} // namespace floret
