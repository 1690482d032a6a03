#include "solver/run/plausibility.h"

#include "core/base/name_index.h"
#include "solver/run/wall_spacing.h"
#include "solver/space/method.h"

namespace floret {
namespace {

/// An inlet that is given by a state, with no rule on what it holds.
bool isPlainStream(const LinkCondition& link) {
    return link.kind == LinkKind::Inlet && !link.reservoir && link.hold == Hold::Auto && link.rules.empty();
}

void checkInletSpeeds(const Flow& flow, Problems& problems) {
    const auto givesSpeed = [](const InletProfile& profile) { return profile.quantity <= Profiled::V; };
    for (const LinkCondition& link : flow.links) {
        if (isPlainStream(link) && flow.mixture.state(link.values.data()).speedSquared() == 0 &&
            std::ranges::none_of(link.profiles, givesSpeed)) {
            problems.error(link.place, {"A pressure and a temperature alone do not fix the flow through an inlet."},
                           {"If the gas comes from a reservoir, give total_pressure and total_temperature instead. "
                            "Otherwise add a speed, a velocity or a Mach number."});
        }
    }
}

void checkWayOut(const Flow& flow, const Mesh& mesh, Problems& problems) {
    const auto inlet = std::ranges::find(flow.links, LinkKind::Inlet, &LinkCondition::kind);
    if (inlet == flow.links.end()) {
        return;
    }
    const bool several = std::ranges::count(flow.links, LinkKind::Inlet, &LinkCondition::kind) > 1;
    bool wayOut = false;
    mesh.forEachSideFace([&](SideFace face) {
        const int index = mesh.borderOf(face).link;
        if (wayOut || index < 0 || !flow.links[index].opening()) {
            return;
        }
        const FaceShape shape = mesh.shapeOf(face);
        const LinkCondition link = flow.links[index].at(shape.centre);
        // Gas can leave by an inlet that yields to the pressure from another, or where its own stream points outward.
        const bool yields = link.reservoir || link.hold == Hold::StaticPressure;
        wayOut = link.kind != LinkKind::Inlet || !link.rules.empty() || (several && yields) ||
                 (!link.reservoir && link.direction && dot(*link.direction, shape.normal) > 1e-9);
    });
    if (!wayOut) {
        problems.error(inlet->place, {"Gas enters here and has no way out, so there is no steady flow."},
                       {"Mark an exit or a far field. To watch a closed vessel fill, give the case an end time ('time' "
                        "in [case.stop])."});
    }
}

void checkHeatBalance(const Flow& flow, const Mesh& mesh, Problems& problems) {
    const auto holdsTemperature = [](const LinkCondition& link) { return link.wallTemperature.has_value(); };
    if (!flow.closed() || !flow.turbulence.viscous() || std::ranges::any_of(flow.links, holdsTemperature)) {
        return;
    }
    double net = 0;
    double gross = 0;
    mesh.forEachSideFace([&](SideFace face) {
        if (const int link = mesh.borderOf(face).link; link >= 0) {
            net += flow.links[link].heatFlux * mesh.shapeOf(face).area;
            gross += std::abs(flow.links[link].heatFlux) * mesh.shapeOf(face).area;
        }
    });
    if (std::abs(net) > 1e-6 * gross) {
        problems.error(placeOf("case", flow.settings),
                       {"There is no steady state: the domain is closed, and the heat fluxes of its walls do not "
                        "balance."},
                       {"Give a wall a temperature, or give the case an end time ('time' in [case.stop])."});
    }
}

/// Looks for degrees Celsius and bars that were typed as kelvins and pascals. It goes by total values, as a hypersonic
/// stream is rightly thin and cold. Textbook problems in plain numbers give a density, and are left alone.
class UnitSlips {
public:
    UnitSlips(const Flow& flow, Problems& problems) : flow_(flow), problems_(problems) {}

    void check() {
        const Case& settings = flow_.settings;
        const NameIndex boundaries(settings.boundaries);
        bool fed = false;
        for (const LinkCondition& link : flow_.links) {
            if (const Boundary* typed = boundaries.find(link.name)) {
                checkLink(link, *typed);
            }
            fed = fed || link.kind == LinkKind::Inlet || link.kind == LinkKind::Farfield;
        }
        // A start may well be a vacuum for other gas to fill.
        if (const Place place = placeInCase(settings, Text::verbatim("initial"), settings.initial.origin);
            !fed && settings.initial.state.temperature) {
            checkGas(place, flow_.initial);
        } else if (settings.initial.state.temperature) {
            checkTemperatureOf(place, flow_.initial);
        }
        for (int number = 1; const InitialRegion& region : flow_.regions) {
            const Text name("initial region %1", number++);
            if (region.shape.state.temperature) {
                checkTemperatureOf(placeInCase(settings, name, region.shape.origin), region.values);
            }
        }
        for (const Injection& source : flow_.injections) {
            if (source.given.temperature && !source.values.empty()) {
                checkTemperatureOf(placeOf("source", source.given), source.values);
            }
        }
    }

private:
    void checkLink(const LinkCondition& link, const Boundary& typed) {
        // A back pressure may well stand for a vacuum, so only that of a few bars or of an atmosphere in psi counts.
        constexpr double lowestBackPressure = 20;
        // A value that follows a function may start from next to nothing.
        const auto follows = [&](std::string_view quantity) {
            return std::ranges::any_of(
                typed.variations, [&](const Variation& variation) { return variation.quantity.ends_with(quantity); });
        };
        if (follows("temperature")) {
            return;
        }
        if (link.kind == LinkKind::Wall && link.wallTemperature) {
            checkTemperature(link.place, *link.wallTemperature, *link.wallTemperature);
        } else if (link.kind == LinkKind::Exit && typed.staticPressure) {
            checkTemperature(link.place, typed.backflowTemperature.value_or(HUGE_VAL),
                             typed.backflowTemperature.value_or(HUGE_VAL));
            const bool atmosphereInKilopascals = std::abs(*typed.staticPressure - 101.325) < 0.5;
            if ((*typed.staticPressure <= lowestBackPressure || atmosphereInKilopascals) && !link.varies &&
                link.values[Temperature] > 1) {
                warnOfPressure(link.place, *typed.staticPressure);
            }
        } else if (link.opening() && (typed.state.temperature || typed.totalTemperature)) {
            if (link.varies) {
                checkTemperatureOf(link.place, link.values);
            } else {
                checkGas(link.place, link.values);
            }
        }
    }

    void checkGas(const Place& place, const Values& values) {
        constexpr double lowestTotalPressure = 1000;
        checkTemperatureOf(place, values);
        if (flow_.mixture.totals(values.data()).pressure < lowestTotalPressure) {
            warnOfPressure(place, values[Pressure]);
        }
    }

    void checkTemperatureOf(const Place& place, const Values& values) {
        checkTemperature(place, values[Temperature], flow_.mixture.state(values.data()).totalTemperature());
    }

    void checkTemperature(const Place& place, double typed, double total) {
        constexpr double boilingCelsius = 100;
        if (total <= boilingCelsius) {
            problems_.warning(place, {"A temperature of %1 K is very cold. Were degrees Celsius meant?", typed},
                              {"Temperatures are in kelvins: %1 degrees Celsius is %2.", typed, typed + 273.15});
        }
    }

    void warnOfPressure(const Place& place, double pressure) {
        problems_.warning(place, {"A pressure of %1 Pa is nearly a vacuum. Were bars or kilopascals meant?", pressure},
                          {"Pressures are absolute and in pascals: 1 bar is 100000."});
    }

    const Flow& flow_;
    Problems& problems_;
};

/// The hydraulic diameter of the inlet that drives the flow through a duct, or zero, m.
double inletDiameter(const Flow& flow, const Mesh& mesh) {
    double width = 0;
    const bool duct = std::ranges::count(flow.links, LinkKind::Farfield, &LinkCondition::kind) == 0;
    if (duct && flow.leadingLink && flow.links[*flow.leadingLink].kind == LinkKind::Inlet) {
        for (const SideFace face : mesh.facesOfLink(*flow.leadingLink)) {
            const auto [from, to] = mesh.endsOf(face);
            width += distance(from, to);
        }
    }
    return 2 * width;
}

void checkTransition(const Flow& flow, const Mesh& mesh, Problems& problems) {
    // Four times the usual values at transition on a plate and in a pipe. A supersonic layer stays laminar longer.
    constexpr double turbulentPlate = 4 * 5e5;
    constexpr double turbulentPipe = 4 * 2300;
    constexpr double diametersOfLongPipe = 10;
    const WallSpacing walls(flow, mesh);
    if (flow.turbulence.model != Model::Laminar || !walls.applies()) {
        return;
    }
    const double supersonicFactor = std::max(1.0, std::sqrt(scalesOf(flow).state.machSquared()));
    double reynolds = walls.reynolds();
    double limit = supersonicFactor * turbulentPlate;
    if (const double diameter = inletDiameter(flow, mesh);
        flow.leadingLink && diameter > 0 && walls.length() > diametersOfLongPipe * diameter) {
        const double slenderness = walls.length() / diameter;
        reynolds /= slenderness;
        limit = supersonicFactor * turbulentPipe;
        if (flow.links[*flow.leadingLink].reservoir) {
            // The speed was that of a free expansion. Poiseuille's friction factor, 64 / Re, may allow less.
            reynolds = std::min(reynolds, square(reynolds) / (64 * slenderness));
        }
    }
    if (reynolds > limit) {
        problems.warning(placeInCase(flow.settings, Text::verbatim("physics"), flow.settings.physics.origin, "model"),
                         {"At a Reynolds number of about %1 such a flow is turbulent, and the laminar model gives too "
                          "little friction and heat transfer.",
                          plainNumber(reynolds, 2)},
                         {"Set 'model' to sa or sst."});
    }
}

} // namespace

void checkPlausibility(const Flow& flow, const Mesh& mesh, Problems& problems) {
    checkInletSpeeds(flow, problems);
    if (!flow.transient()) {
        checkWayOut(flow, mesh, problems);
        checkHeatBalance(flow, mesh, problems);
    }
    if (!flow.units.dimensionless) {
        UnitSlips(flow, problems).check();
    }
    checkTransition(flow, mesh, problems);
}

} // namespace floret
