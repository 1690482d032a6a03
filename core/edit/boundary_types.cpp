#include "core/edit/boundary_types.h"

#include "core/edit/references.h"
#include "core/flow/link_values.h"

namespace floret {

std::vector<BoundaryCard> boundaryCards() {
    return {
        {"reservoir",
         LinkKind::Inlet,
         {"Reservoir"},
         {"Gas enters from a tank or a main, where it is at rest. The flow finds its own speed."},
         {"total_pressure", "total_temperature"}},
        {"known_velocity",
         LinkKind::Inlet,
         {"Known velocity"},
         {"Gas enters at the speed or the Mach number that you give. The pressure is only a first guess."},
         {"pressure", "temperature", "mach", "speed", "angle"}},
        {"supersonic_stream",
         LinkKind::Inlet,
         {"Supersonic stream"},
         {"Gas enters faster than sound, so all of its state is given."},
         {"pressure", "temperature", "mach", "angle"}},
        {"back_pressure",
         LinkKind::Exit,
         {"Exit to a pressure"},
         {"Gas leaves into surroundings at this pressure. A supersonic outflow needs none."},
         {"static_pressure"}},
        {"far_field",
         LinkKind::Farfield,
         {"Far field"},
         {"The open air round a body. Gas enters or leaves as it will, and waves pass out."},
         {"pressure", "temperature", "mach", "velocity", "angle"}},
        {"wall",
         LinkKind::Wall,
         {"Wall"},
         {"A solid surface. It is insulated, unless a viscous case gives it a temperature or a heat flux."},
         {"temperature", "heat_flux", "velocity"}},
        {"slip_wall", LinkKind::Wall, {"Wall without friction"}, {"A solid surface along which the gas slides."}, {}},
        {"mirror", LinkKind::Symmetry, {"Line of symmetry"}, {"The flow beyond it is the mirror image of this."}, {}},
        {"periodic",
         LinkKind::Periodic,
         {"Periodic pair"},
         {"What leaves through one side enters through its partner."},
         {}},
        {"free_line", LinkKind::Free, {"Measuring line"}, {"Gas passes freely, and what passes is reported."}, {}}};
}

BoundaryType boundaryTypeOf(const Link& link, const Case& flowCase) {
    const Boundary* boundary = named(flowCase.boundaries, link.name);
    if (boundary != nullptr && link.kind == LinkKind::Inlet && !hasTotals(*boundary) &&
        (boundary->state.given() || boundary->speed || boundary->energy || !boundary->variations.empty())) {
        return boundary->state.mach > 1 ? BoundaryType::SupersonicStream : BoundaryType::KnownVelocity;
    }
    if (boundary != nullptr && link.kind == LinkKind::Wall && boundary->slip == true) {
        return BoundaryType::SlipWall;
    }
    const std::vector<BoundaryCard> cards = boundaryCards();
    return static_cast<BoundaryType>(std::ranges::find(cards, link.kind, &BoundaryCard::kind) - cards.begin());
}

void setBoundaryType(Project& project, const std::string& caseName, const std::string& link, BoundaryType type) {
    Link& own = *std::ranges::find(project.links, link, &Link::name);
    Case& flowCase = *std::ranges::find(project.cases, caseName, &Case::name);
    if (boundaryTypeOf(own, flowCase) == type) {
        return;
    }
    const Boundary old = named(flowCase.boundaries, link) != nullptr ? *named(flowCase.boundaries, link) : Boundary();
    const bool sameKind = std::exchange(own.kind, cardOf(type).kind) == cardOf(type).kind;
    own.partner.clear();
    for (Case& each : project.cases) {
        if (!sameKind || &each == &flowCase) {
            std::erase_if(each.boundaries, [&](const Boundary& boundary) { return boundary.name == link; });
        }
    }
    Boundary& boundary = flowCase.boundaries.emplace_back();
    boundary.name = link;
    const double temperature = old.totalTemperature.value_or(old.state.temperature.value_or(roomTemperature));
    if (own.kind == LinkKind::Inlet || own.kind == LinkKind::Farfield) {
        boundary.state.fractions = old.state.fractions;
        boundary.state.angle = old.state.angle;
        boundary.turbulence = old.turbulence;
    }
    if (type == BoundaryType::Reservoir) {
        boundary.totalTemperature = temperature;
    } else if (own.kind == LinkKind::Inlet || own.kind == LinkKind::Farfield) {
        constexpr double someSupersonicMach = 2;
        boundary.state.pressure = old.state.pressure.value_or(roomPressure);
        boundary.state.temperature = temperature;
        boundary.state.mach = type == BoundaryType::FarField        ? old.state.mach
                              : type == BoundaryType::KnownVelocity ? Number()
                              : old.state.mach > 1                  ? old.state.mach
                                                                    : someSupersonicMach;
    } else if (type == BoundaryType::SlipWall) {
        boundary.slip = true;
    }
    tidyBoundaries(project);
}

} // namespace floret
