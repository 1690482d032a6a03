#include "core/analysis/key_numbers.h"

#include "core/analysis/quantities.h"

namespace floret {
namespace {

Words keysFor(LinkKind kind, bool outdoors) {
    switch (kind) {
    case LinkKind::Inlet:
        return {"mass_flow"};
    case LinkKind::Exit:
        return {"total_pressure_loss", "mass_mean.mach"};
    case LinkKind::Wall:
        return outdoors ? Words{"lift_coefficient", "drag_coefficient"} : Words{"drag", "lift"};
    default:
        return {};
    }
}

} // namespace

std::vector<Reading> keyNumbersOf(const Analysis& analysis, const Readings& readings) {
    constexpr std::size_t mostOfLinks = 10;
    const std::vector<Link>& links = analysis.project().links;
    const bool outdoors = std::ranges::count(links, LinkKind::Farfield, &Link::kind) > 0;
    const bool fed = std::ranges::count(links, LinkKind::Inlet, &Link::kind) > 0;
    std::vector<Reading> numbers;
    const Snapshot& snapshot = analysis.snapshot();
    if (snapshot.time > 0 && analysis.result().summary.status != Status::Averaged) {
        numbers.push_back({"time", {"Time"}, snapshot.units.label("s"), snapshot.time / snapshot.units.scaleOf("s")});
    }
    for (const ReadingGroup& group : readings.links) {
        const Link* link = named(links, group.name);
        if (link == nullptr || numbers.size() >= mostOfLinks) {
            continue;
        }
        for (const std::string& key :
             link->kind == LinkKind::Exit && !fed ? Words{"mass_flow"} : keysFor(link->kind, outdoors)) {
            if (const auto found = std::ranges::find(group.readings, key, &Reading::key);
                found != group.readings.end()) {
                numbers.push_back(
                    {group.name + '.' + key, {"%1: %2", group.name, found->title}, found->unit, found->value});
            }
        }
    }
    const Analysis answer = analysis.at(analysis.answer());
    numbers.push_back({"highest_mach",
                       {"Highest Mach number"},
                       "-",
                       std::ranges::max(cellValues(answer, quantityOf(answer, "mach")))});
    std::ranges::copy_if(readings.reference, std::back_inserter(numbers),
                         [](const Reading& own) { return own.key == "frequency" || own.key == "strouhal_number"; });
    if (const std::shared_ptr<const RowResult>& row = analysis.result().row) {
        numbers.push_back({"turning", {"Turning"}, "degree", row->turning()});
        numbers.push_back({"loss", {"Loss coefficient"}, "-", row->loss()});
        if (const Response* worst = row->leastStable()) {
            numbers.push_back({"damping", {"Least damping"}, "-", row->loadsOf(*worst).damping});
        }
    }
    return numbers;
}

} // namespace floret
