#include "solver/space/source_terms.h"

#include "core/mesh/source_cells.h"
#include "solver/space/domain.h"

namespace floret {
namespace {

/// A grid that was coarsened to start a run may miss a source that lies at a curved wall.
std::map<int, double> nearestCellTo(Point point, const Mesh& mesh) {
    std::pair nearest(HUGE_VAL, 0);
    mesh.forEachCell([&](CellIndex cell) {
        nearest = std::min(nearest, std::pair(distance(mesh.shapeOf(cell).centre, point), mesh.numberOf(cell)));
    });
    return {{nearest.second, 1}};
}

} // namespace

SourceTerms::SourceTerms(const Domain& domain, bool split)
    : domain_(domain), flow_(domain.flow()), split_(split), change_(domain.backend().memory()),
      reaction_(domain.backend().memory()), flowing_(domain.backend().hostMemory()), shares_(domain.backend().memory()),
      firstShares_(domain.backend().memory()), carried_(domain.backend().hostMemory()),
      ignition_(domain.cellCount(), flow_.reaction ? flow_.reaction->ignitionTemperature : 0,
                domain.backend().memory()),
      evaporated_(ignition_.size(), domain.backend().memory()), burnt_(ignition_.size(), domain.backend().memory()),
      injected_(ignition_.size(), domain.backend().memory()), lit_(ignition_.size(), domain.backend().memory()) {
    context_ = {domain.context().thermo,
                flow_.phaseChange ? &change_.emplace_back(*flow_.phaseChange) : nullptr,
                flow_.reaction ? &reaction_.emplace_back(*flow_.reaction) : nullptr,
                domain.context().geometry[InverseVolume],
                ignition_.data(),
                evaporated_.data(),
                burnt_.data(),
                injected_.data(),
                lit_.data()};
    placeSources();
    if (!split_) {
        outflow_ = domain.newBuffer();
        switchOn(0, 0);
        inject({}, 0, {});
    }
}

void SourceTerms::placeSources() {
    const Mesh& mesh = domain_.mesh();
    const int variables = flow_.mixture.variableCount();
    const std::optional<CellLocator> locator =
        flow_.injections.empty() ? std::nullopt : std::make_optional<CellLocator>(mesh);
    carried_.resize(flow_.injections.size() * variables);
    for (int index = 0; locator && index < std::ssize(flow_.injections); ++index) {
        const Injection& source = flow_.injections[index];
        const std::map<int, double> shares = sharesOf(source.given, mesh, *locator);
        for (const auto& [number, share] : shares.empty() ? nearestCellTo(centreOf(source.given), mesh) : shares) {
            if (const CellIndex cell = mesh.indexOf(number); domain_.partition().owns(cell)) {
                shares_.push_back({domain_.partition().numberOf(cell), domain_.layout().slotOf(cell), index, share});
            }
        }
        double* carried = &carried_[static_cast<std::size_t>(index) * variables];
        flowing_.push_back({carried});
        if (!source.values.empty()) {
            // The gas is pushed in, so it brings its enthalpy.
            const GasState<double> gas = flow_.mixture.state(source.values.data());
            std::ranges::copy(source.values, carried);
            std::ranges::copy(
                std::array{1.0, gas.u, gas.v, gas.gas.enthalpy(gas.temperature) + 0.5 * gas.speedSquared()}, carried);
        }
    }
    std::ranges::sort(shares_, {},
                      [](const InjectionPass::Share& share) { return std::pair(share.cell, share.source); });
    for (int index = 0; index <= std::ssize(shares_); ++index) {
        if (index == 0 || index == std::ssize(shares_) || shares_[index].cell != shares_[index - 1].cell) {
            firstShares_.push_back(index);
        }
    }
}

void SourceTerms::switchOn(double from, double to) {
    if (const MassExchange& given = flow_.settings.massExchange;
        flow_.phaseChange && !(given.evaporationFunction.empty() && given.condensationFunction.empty())) {
        change_.front().evaporation =
            flow_.phaseChange->evaporation * flow_.factorOf(given.evaporationFunction, from, to);
        change_.front().condensation =
            flow_.phaseChange->condensation * flow_.factorOf(given.condensationFunction, from, to);
    }
    gains_ = {};
    for (std::size_t index = 0; index < flowing_.size(); ++index) {
        const GasSource& given = flow_.injections[index].given;
        const Point on = flow_.injections[index].onWithin(from, to);
        const bool onNow =
            (to > given.start.value_or(0) || given.start.value_or(0) == 0) && to <= given.stop.value_or(HUGE_VAL);
        const double partOfStep = to > from ? (on.y - on.x) / (to - from) : static_cast<double>(onNow);
        InjectionPass::Flowing& now = flowing_[index] = {flowing_[index].carried};
        if (partOfStep > 0) {
            now.massFlow = partOfStep * given.massFlow.value_or(0) * flow_.factorOf(given.function, on.x, on.y);
            now.ignition = given.ignitionTemperature.value_or(now.ignition);
        }
        if (now.massFlow > 0) {
            gains_ = {gains_.mass + now.massFlow, gains_.energy + now.massFlow * now.carried[Energy]};
        }
    }
}

void SourceTerms::inject(Planes target, double duration, ConstPlanes steadyState) {
    domain_.backend().forItems(firstShares_.size() - 1,
                               InjectionPass{context_, flowing_.data(), shares_.data(), firstShares_.data(), target,
                                             duration, steadyState, domain_.variables()});
}

void SourceTerms::act(Buffer& state, double from, double to) {
    switchOn(from, to);
    inject(state.planes(), to - from, {});
    if (flow_.phaseChange || flow_.reaction) {
        gains_.energy += domain_.overCells(TransientSourcePass{context_, state.planes(), to - from}).sum;
    }
}

void SourceTerms::ignite(const Buffer& state) {
    if (flow_.reaction && !split_) {
        // An igniter may have just been switched.
        switchOn(time_, time_);
        inject({}, 0, {});
        domain_.overCells(IgnitionPass{context_, state[Temperature]});
    }
}

ConstPlanes SourceTerms::steadyOutflow(ConstPlanes viscous) {
    switchOn(time_, time_);
    gains_.energy += domain_.overCells(SteadySourcePass{domain_.context(), context_, viscous, outflow_.planes()}).sum;
    inject(outflow_.planes(), 0, domain_.context().state);
    return outflow_.planes();
}

std::vector<Layer> SourceTerms::layers(const Buffer& state) const {
    std::vector<Layer> layers;
    if (flow_.phaseChange) {
        Values voids(evaporated_.size());
        domain_.forEachCell([&, liquid = flow_.phaseChange->liquid](int cell, int slot) {
            voids[cell] = 1 - domain_.stateAt(state, slot)
                                  .gas.volumeShareOf(flow_.mixture.gases[liquid], state[placeOfFraction(liquid)][slot]);
        });
        layers = {{"void_fraction", std::move(voids)}, {"evaporation", {evaporated_.begin(), evaporated_.end()}}};
    }
    if (flow_.reaction) {
        layers.push_back({"heat_release", {burnt_.begin(), burnt_.end()}});
        std::ranges::for_each(layers.back().values, [heat = flow_.reaction->heat](double& value) { value *= heat; });
    }
    if (flow_.addsGas()) {
        layers.push_back({"mass_source", {injected_.begin(), injected_.end()}});
    }
    return layers;
}

} // namespace floret
