#include "core/result/summary_json.h"

#include "core/result/time_means.h"

#include <nlohmann/json.hpp>

namespace floret {

namespace {

void addRow(const RowResult& row, const Units& units, nlohmann::ordered_json& json) {
    nlohmann::ordered_json& cascade = json["cascade"];
    for (const auto& [name, flow] : {std::pair("inlet", row.inlet), std::pair("exit", row.exit)}) {
        cascade[name] = {{"pressure", flow.pressure / units.scaleOf("Pa")},
                         {"total_pressure", flow.totalPressure / units.scaleOf("Pa")},
                         {"temperature", flow.temperature / units.scaleOf("K")},
                         {"density", flow.density / units.scaleOf("kg/m3")},
                         {"speed", flow.speed / units.scaleOf("m/s")},
                         {"mach", flow.mach},
                         {"angle", flow.angle}};
    }
    cascade["turning"] = row.turning();
    cascade["loss"] = row.loss();
    const auto pairOf = [](Complex value) { return std::array{value.real(), value.imag()}; };
    for (const Response& response : row.responses) {
        const Loads loads = row.loadsOf(response);
        json["vibration"].push_back({{"phase_angle", response.phaseAngle},
                                     {"reduced_frequency", response.reducedFrequency},
                                     {"lift", pairOf(loads.lift)},
                                     {"moment", pairOf(loads.moment)},
                                     {"force", pairOf(loads.force)},
                                     {"drag", pairOf(loads.drag)},
                                     {"damping", loads.damping},
                                     {"work", loads.work}});
    }
    if (const Response* worst = row.leastStable()) {
        json["least_stable"] = {{"phase_angle", worst->phaseAngle},
                                {"reduced_frequency", worst->reducedFrequency},
                                {"damping", row.loadsOf(*worst).damping}};
    }
    for (const Resonance& resonance : row.resonances) {
        json["resonances"].push_back({{"phase_angle", resonance.phaseAngle},
                                      {"reduced_frequency", resonance.reducedFrequency},
                                      {"side", resonance.upstream ? "inlet" : "exit"}});
    }
}

void addMeans(const Means& means, const Units& units, nlohmann::ordered_json& json) {
    json["average_from"] = means.from / units.scaleOf("s");
    if (means.frequency) {
        json["frequency"] = *means.frequency * units.scaleOf("s");
    }
    for (std::size_t index = 0; index < means.mean->links.size(); ++index) {
        const auto& [mean, rms, amplitude] = means.swings[index];
        for (const auto& [word, totals] :
             {std::pair<std::string, LinkTotals>("mean", mean), {"rms", rms}, {"amplitude", amplitude}}) {
            nlohmann::ordered_json& entry = json["links"][means.mean->links[index].name];
            entry[word + "_mass_flow"] = totals.massFlow / units.scaleOf("kg/s");
            entry[word + "_energy_flow"] = totals.energyFlow / units.scaleOf("W");
            entry[word + "_force"] = {totals.force.x / units.scaleOf("N"), totals.force.y / units.scaleOf("N")};
        }
    }
}

} // namespace

std::string statusWord(Status status) {
    constexpr std::array words{"converged", "finished", "stalled",      "oscillating",
                               "stopped",   "diverged", "undetermined", "averaged"};
    return words[static_cast<std::size_t>(status)];
}

std::string summaryJson(const Result& result) {
    using Json = nlohmann::ordered_json;
    const Snapshot& snapshot = *result.snapshot;
    const Summary& summary = result.summary;
    const Units& units = snapshot.units;
    Json json{{"format", 1},
              {"case", summary.caseName},
              {"status", statusWord(summary.status)},
              {"cells", snapshot.mesh->cellCount()},
              {"iterations", snapshot.iteration},
              {"time", snapshot.time / units.scaleOf("s")},
              {"residual_orders", summary.residualOrders},
              {"mass_imbalance", summary.massImbalance},
              {"energy_imbalance", summary.energyImbalance},
              {"retried_steps", summary.retriedSteps},
              {"solver_seconds", summary.solverSeconds},
              {"solver_cpu_seconds", summary.solverCpuSeconds},
              {"scheme", summary.scheme},
              {"backend", summary.backend},
              {"threads", summary.threads},
              {"ranks", summary.ranks},
              {"dimensionless", units.dimensionless},
              {"links", Json::object()},
              {"notes", Json::array()}};
    for (const LinkResult& link : snapshot.links) {
        Json& entry = json["links"][link.name];
        entry["mass_flow"] = link.totals.massFlow / units.scaleOf("kg/s");
        entry["energy_flow"] = link.totals.energyFlow / units.scaleOf("W");
        entry["force"] = {link.totals.force.x / units.scaleOf("N"), link.totals.force.y / units.scaleOf("N")};
        entry["reversed_share"] = link.reversedShare;
        for (const Achievement& value : link.achievements) {
            entry["requested"][value.key] = value.requested / units.scaleOf(value.unit);
            entry["achieved"][value.key] = value.achieved / units.scaleOf(value.unit);
        }
    }
    if (const std::optional<Means> means = meansOf(result)) {
        addMeans(*means, units, json);
    }
    if (result.row) {
        addRow(*result.row, units, json);
    }
    for (const Problem& note : summary.notes.all()) {
        json["notes"].push_back(note.render());
    }
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace floret
