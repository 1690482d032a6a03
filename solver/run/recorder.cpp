#include "solver/run/recorder.h"

#include "core/analysis/quantities.h"
#include "core/formats/catalogue/further_output.h"

namespace floret {

namespace {

std::string massFlowColumnOf(const LinkCondition& link) {
    return "mass_flow_" + link.name;
}

} // namespace

std::vector<int> recordedOpenings(const Flow& flow) {
    constexpr std::size_t most = 20;
    std::vector<int> openings;
    for (int link = 0; link < std::ssize(flow.links) && flow.transient() && openings.size() < most; ++link) {
        if (flow.links[link].opening() &&
            named(flow.settings.monitors, massFlowColumnOf(flow.links[link])) == nullptr) {
            openings.push_back(link);
        }
    }
    return openings;
}

Recorder::Recorder(const PreparedCase& prepared, const Domain& domain, const LinkReport& links, bool longSteps)
    : longSteps_(longSteps), prepared_(prepared), domain_(domain), links_(links),
      probed_(Samples::ofCells(domain, prepared.probeCells)) {
    const bool whole = prepared.mesh->axisymmetric;
    const char* forceUnit = whole ? "N" : "N/m";
    const Equations equations = prepared.flow.equations();
    const std::string& rateUnit = equations[Mass].residualUnit;
    const std::vector<Column> clock{{"iteration", "-"}, {"time", "s"}};
    residuals_ = {"residuals", clock, {}};
    residuals_.columns.insert(residuals_.columns.end(), {{"cfl", "-"},
                                                         {"maximum", rateUnit},
                                                         {"mean", rateUnit},
                                                         {"rms", rateUnit},
                                                         {"mass_imbalance", "-"},
                                                         {"energy_imbalance", "-"},
                                                         {"wall_force_x", forceUnit},
                                                         {"wall_force_y", forceUnit}});
    for (const int place : equations.places().all()) {
        if (const Equations::Entry& equation = equations[place]; place != Mass) {
            residuals_.columns.push_back({equation.name + "_maximum", equation.residualUnit});
            residuals_.columns.push_back({equation.name + "_mean", equation.residualUnit});
        }
    }
    probes_ = {"probes", clock, {}};
    for (const Probe& probe : prepared.flow.settings.probes) {
        for (const Column& column :
             {Column{"u", "m/s"}, {"v", "m/s"}, {"pressure", "Pa"}, {"density", "kg/m3"}, {"temperature", "K"}}) {
            probes_.columns.push_back({probe.name + '.' + column.name, column.unit});
        }
        for (const std::string& component : prepared.flow.mixture.names) {
            probes_.columns.push_back({probe.name + ".Y_" + component, "-"});
        }
    }
    Problems reportedAlready;
    const std::vector<Column> known = quantityColumns(prepared.project, prepared.flow, *prepared.mesh, reportedAlready);
    for (std::size_t index = 0; index < prepared.probeCells.size(); ++index) {
        const Probe& probe = prepared.flow.settings.probes[index];
        for (const std::string& name : probe.quantities) {
            if (named(probes_.columns, probe.name + '.' + name) == nullptr) {
                probes_.columns.push_back({probe.name + '.' + name, named(known, name)->unit});
                probeQuantities_.emplace_back(prepared.probeCells[index], name);
            }
        }
    }
    monitors_ = {"monitors", clock, {}};
    for (const Monitor& monitor : prepared.flow.settings.monitors) {
        monitors_.columns.push_back({monitor.name, monitor.quantity != Monitored::MassFlow ? forceUnit
                                                   : whole                                 ? "kg/s"
                                                                                           : "kg/(s m)"});
    }
    for (int component = 0; component < prepared.flow.mixture.size() && prepared.flow.hasSources(); ++component) {
        monitors_.columns.push_back({"total_mass_" + prepared.flow.mixture.names[component], whole ? "kg" : "kg/m"});
    }
    const std::vector<Column> further = furtherColumns(prepared.flow, whole);
    monitors_.columns.insert(monitors_.columns.end(), further.begin(), further.end());
    furtherColumns_ = further.size();
    for (const int link : openings_) {
        monitors_.columns.push_back({massFlowColumnOf(prepared.flow.links[link]), whole ? "kg/s" : "kg/(s m)"});
    }
}

void Recorder::continueFrom(const std::vector<History>& earlier) {
    const History* clock = named(earlier, residuals_.name);
    for (History* history : {&residuals_, &probes_, &monitors_}) {
        const History* old = named(earlier, history->name);
        const History* source = old != nullptr ? old : clock;
        const std::size_t rows = source != nullptr && history->columns.size() > firstMonitorColumn ? source->rows() : 0;
        history->values.assign(rows * history->columns.size(), NAN);
        for (std::size_t column = 0; rows > 0 && column < history->columns.size(); ++column) {
            const auto same = std::ranges::find(source->columns, history->columns[column]);
            for (std::size_t row = 0; row < rows && same != source->columns.end(); ++row) {
                history->values[row * history->columns.size() + column] =
                    source->at(row, same - source->columns.begin());
            }
        }
    }
}

Analysis Recorder::analysisOf(const std::shared_ptr<const Snapshot>& snapshot) {
    if (!analysis_) {
        Result result{snapshot, {}, {}, {}};
        result.summary.caseName = prepared_.flow.settings.name;
        analysis_.emplace(std::make_shared<const Result>(result), prepared_.project);
    }
    return analysis_->at(snapshot);
}

void Recorder::recordProbeQuantities(const std::shared_ptr<const Snapshot>& snapshot) {
    // Only the leader has the field, and only its histories are kept.
    if (!domain_.team().leads()) {
        probes_.values.resize(probes_.values.size() + probeQuantities_.size());
        return;
    }
    const Analysis now = analysisOf(snapshot);
    const std::vector<Quantity> quantities = quantitiesOf(now);
    const Column* column = &probes_.columns[probes_.columns.size() - probeQuantities_.size()];
    for (const auto& [cell, name] : probeQuantities_) {
        probes_.values.push_back(named(quantities, name)->of(sampleOf(now, cell)) *
                                 snapshot->units.scaleOf((column++)->unit));
    }
}

void Recorder::record(std::int64_t iteration, double time, const StepReport& report, const Buffer& state,
                      const std::function<std::shared_ptr<const Snapshot>()>& snapshot) {
    const Flow& flow = prepared_.flow;
    const auto append = [](History& history, std::initializer_list<double> values) {
        history.values.insert(history.values.end(), values);
    };
    const auto step = static_cast<double>(iteration);
    const std::vector<Residuals::Norms>& norms = report.residuals.equations;
    const LinkReport::Balance balance = links_.balance();
    append(residuals_, {step, time, report.cfl, norms[Mass].maximum, norms[Mass].mean, report.residuals.rms,
                        balance.mass, balance.energy, balance.wallForce.x, balance.wallForce.y});
    for (std::size_t equation = MomentumX; equation < norms.size(); ++equation) {
        append(residuals_, {norms[equation].maximum, norms[equation].mean});
    }
    if (!prepared_.probeCells.empty()) {
        append(probes_, {step, time});
    }
    const ConstPlanes probed = probed_.take(state.planes(), flow.mixture.variableCount());
    for (int probe = 0; probe < probed_.size(); ++probe) {
        const GasState<double> local = flow.mixture.state(probed[probe]);
        append(probes_, {local.u, local.v, local.pressure, local.density(), local.temperature});
        for (int component = 0; component < flow.mixture.size(); ++component) {
            append(probes_, {flow.mixture.fraction(probed[probe], component)});
        }
    }
    if (!probeQuantities_.empty()) {
        recordProbeQuantities(snapshot());
    }
    if (monitors_.columns.size() > firstMonitorColumn) {
        append(monitors_, {step, time});
    }
    for (const Monitor& monitor : flow.settings.monitors) {
        const LinkTotals totals = links_.totals(static_cast<int>(named(flow.links, monitor.link) - flow.links.data()));
        append(monitors_, {std::array{totals.massFlow, totals.force.x,
                                      totals.force.y}[static_cast<std::size_t>(monitor.quantity)]});
    }
    if (flow.hasSources()) {
        recordMasses(state);
    }
    if (furtherColumns_ > 0) {
        if (longSteps_ || furtherValues_.empty() || showsFurtherValues(flow, iteration, time)) {
            const std::shared_ptr<const Snapshot> now = snapshot();
            furtherValues_ = domain_.team().leads() ? furtherValues(analysisOf(now), flow) : Values(furtherColumns_);
        }
        monitors_.values.insert(monitors_.values.end(), furtherValues_.begin(), furtherValues_.end());
    }
    for (const int link : openings_) {
        append(monitors_, {links_.totals(link).massFlow});
    }
}

void Recorder::recordMasses(const Buffer& state) {
    const KernelContext& context = domain_.context();
    for (int component = 0; component < context.thermo.components; ++component) {
        monitors_.values.push_back(domain_
                                       .overCells(MassPass{{context.thermo.gases, context.thermo.components},
                                                           state.planes(),
                                                           context.geometry[InverseVolume],
                                                           component})
                                       .sum);
    }
}

std::vector<History> Recorder::histories(std::size_t firstRow) const {
    std::vector<History> histories;
    for (const History* history : {&residuals_, &probes_, &monitors_}) {
        if (history->columns.size() > firstMonitorColumn) {
            const auto first =
                history->values.begin() +
                static_cast<std::ptrdiff_t>(std::min(firstRow, history->rows()) * history->columns.size());
            histories.push_back({history->name, history->columns, {first, history->values.end()}});
        }
    }
    return histories;
}

} // namespace floret
