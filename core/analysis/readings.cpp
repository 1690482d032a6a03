#include "core/analysis/readings.h"

#include "core/analysis/integrals.h"
#include "core/analysis/nozzle.h"
#include "core/analysis/walls.h"
#include "core/base/name_index.h"
#include "core/result/report.h"
#include "core/result/y_plus.h"

#include <utility>

namespace floret {
namespace {

class Reader {
public:
    explicit Reader(const Analysis& analysis)
        : analysis_(analysis), reference_(analysis.reference()), round_(analysis.mesh().axisymmetric),
          yPlus_(yPlusOf(analysis.snapshot())) {}

    Readings read() {
        readings_.status = statusWord(analysis_.result().summary.status);
        readings_.caveats = caveatsOf(analysis_.result().summary);
        findQuantities();
        const std::vector<Section> links = linkSections(analysis_);
        std::array<std::vector<Section>, 2> feeds;
        for (const Section& link : links) {
            if (link.kind == LinkKind::Inlet || link.kind == LinkKind::Farfield) {
                feeds[link.kind == LinkKind::Inlet ? 0 : 1].push_back(link);
            }
        }
        ducted_ = !feeds[0].empty();
        nozzle_ = idealNozzleOf(analysis_, feeds[ducted_ ? 0 : 1]);
        for (const Section& link : links) {
            readings_.links.push_back({link.name, readSection(link)});
        }
        if (const Means* means = analysis_.means().get()) {
            const std::vector<Section> meanLinks = linkSections(analysis_.at(means->mean));
            for (std::size_t index = 0; index < meanLinks.size(); ++index) {
                std::ranges::move(readSwing(meanLinks[index], means->swings[index]),
                                  std::back_inserter(readings_.links[index].readings));
            }
        }
        for (const Cut& cut : analysis_.project().cuts) {
            try {
                readings_.cuts.push_back({cut.name, readSection(cutSection(analysis_, cut.name))});
            } catch (const Failure& failure) {
                leaveOut(failure);
            }
        }
        readings_.reference = readReference();
        readings_.balances = readBalances(links);
        return std::move(readings_);
    }

private:
    void leaveOut(const Failure& failure) {
        readings_.problems.warning(failure.problem().place, failure.problem().what, failure.problem().cure);
    }

    void findQuantities() {
        for (Quantity& quantity : quantitiesOf(analysis_, Reach::Links)) {
            try {
                quantity.of(sampleOf(analysis_, 0));
                if (!quantity.needsField || named(analysis_.project().formulas, quantity.name) != nullptr) {
                    quantities_.push_back(std::move(quantity));
                }
            } catch (const Failure& failure) {
                leaveOut(failure);
            }
        }
    }

    /// `value` is in SI units.
    void add(const std::string& key, Text title, std::string_view unit, double value) {
        const Units& units = analysis_.snapshot().units;
        list_.push_back({key, std::move(title), units.label(unit), value / units.scaleOf(unit) + 0.0});
    }

    /// For the whole revolution, or for a metre of depth.
    void addTotal(const std::string& key, Text title, std::string_view unit, double value) {
        add(key, std::move(title), round_ ? unit : perMetreOfDepth(unit), value);
    }

    void addForces(const SectionTotals& totals) {
        const double scale = reference_.dynamicPressure() * reference_.area;
        const double drag = dot(totals.gaugeForce, reference_.direction);
        const double lift = cross(reference_.direction, totals.gaugeForce);
        addTotal("drag", {"Drag"}, "N", drag);
        add("drag_coefficient", {"Drag coefficient"}, "-", drag / scale);
        add("force_x_coefficient", {"Force coefficient along x"}, "-", totals.gaugeForce.x / scale);
        if (!round_) {
            addTotal("lift", {"Lift"}, "N", lift);
            add("lift_coefficient", {"Lift coefficient"}, "-", lift / scale);
            add("force_y_coefficient", {"Force coefficient along y"}, "-", totals.gaugeForce.y / scale);
            add("moment_coefficient", {"Moment coefficient"}, "-", totals.moment / (scale * reference_.length));
        }
    }

    void addFriction(const Section& section, const SectionTotals& totals) {
        const double scale = reference_.dynamicPressure() * reference_.area;
        const Point pressing = totals.force - totals.friction;
        const double frictionDrag = dot(totals.friction, reference_.direction);
        const double pressureDrag = dot(totals.gaugeForce, reference_.direction) - frictionDrag;
        addTotal("pressure_force_x", {"Force along x, from pressure"}, "N", pressing.x);
        addTotal("friction_force_x", {"Force along x, from friction"}, "N", totals.friction.x);
        if (!round_) {
            addTotal("pressure_force_y", {"Force along y, from pressure"}, "N", pressing.y);
            addTotal("friction_force_y", {"Force along y, from friction"}, "N", totals.friction.y);
        }
        addTotal("pressure_drag", {"Drag, from pressure"}, "N", pressureDrag);
        addTotal("friction_drag", {"Drag, from friction"}, "N", frictionDrag);
        add("pressure_drag_coefficient", {"Drag coefficient, from pressure"}, "-", pressureDrag / scale);
        add("friction_drag_coefficient", {"Drag coefficient, from friction"}, "-", frictionDrag / scale);
        addTotal("heat_flow", {"Heat flow into the gas"}, "W", totals.heatFlow);
        if (const WallYPlus* wall = yPlusByName_.find(section.name)) {
            add("y_plus_largest", {"y+, largest"}, "-", wall->largest);
            add("y_plus_mean", {"y+, mean"}, "-", wall->mean);
        }
        std::array<int, 2> counts{};
        for (const Separation& point : separationsOf(analysis_, section)) {
            const int number = ++counts[point.reattaches ? 1 : 0];
            const std::string key = point.word() + ('_' + std::to_string(number));
            const Text title(point.reattaches ? "Reattachment %1" : "Separation %1", number);
            add(key + ".x", {"%1, x", title}, "m", point.place.x);
            add(key + ".y", {"%1, y", title}, "m", point.place.y);
        }
    }

    void addLosses(const Section& section, const SectionTotals& totals, const IdealNozzle& nozzle) {
        constexpr double noticeableBackflow = 1e-3;
        const double net = std::abs(totals.massFlow);
        const double backflow = (totals.grossMassFlow - net) / (totals.grossMassFlow + net);
        const bool blurred = backflow > noticeableBackflow;
        const auto title = [&](const Text& plain) { return blurred ? Text("%1, with backflow", plain) : plain; };
        const double loss = nozzle.totalPressure - meanOf(section, weightsOf(section, Weighting::Mass),
                                                          *named(quantities_, "total_pressure")) *
                                                       analysis_.snapshot().units.scaleOf("Pa");
        add("backflow_share", {"Backflow over forward flow"}, "-", blurred ? backflow : 0);
        add("total_pressure_loss", title({"Total pressure loss"}), "Pa", loss);
        add("total_pressure_ratio", title({"Total pressure over the inflow's"}), "-", 1 - loss / nozzle.totalPressure);
        add("loss_coefficient", title({"Loss coefficient"}), "-", loss / reference_.dynamicPressure());
        if (blurred) {
            readings_.problems.warning(
                {section.kind ? Text("link '%1'", section.name) : Text("cut '%1'", section.name)},
                {"The backflow is %1 % of the forward flow, so the losses here leave out the "
                 "mixing that is still to come.",
                 roundedNumber(100 * backflow, 2)},
                {"Read them further downstream, where all the gas moves forward."});
        }
    }

    void addPerformance(const Section& section, const SectionTotals& totals, const IdealNozzle& nozzle) {
        addLosses(section, totals, nozzle);
        if (!ducted_) {
            return;
        }
        const double massFlow = std::abs(totals.massFlow);
        addTotal("thrust", {"Thrust"}, "N", length(totals.thrust));
        if (nozzle.massFlow > 0) {
            add("discharge_coefficient", {"Discharge coefficient"}, "-", massFlow / nozzle.massFlow.value_or(0));
        }
        if (nozzle.speed > 0) {
            add("velocity_coefficient", {"Velocity coefficient"}, "-",
                length(totals.thrust) / (massFlow * nozzle.speed));
        }
    }

    void addMeans(const Section& section, Weighting weighting) {
        const std::vector<double> weights = weightsOf(section, weighting);
        const bool byMass = weighting == Weighting::Mass;
        for (const Quantity& quantity : quantities_) {
            if (quantity.reach == Reach::Links && section.kind != LinkKind::Wall) {
                continue;
            }
            list_.push_back(
                {(byMass ? "mass_mean." : "area_mean.") + quantity.name,
                 byMass ? Text("%1, mean by mass", quantity.title) : Text("%1, mean by area", quantity.title),
                 quantity.unit, meanOf(section, weights, quantity)});
        }
    }

    std::vector<Reading> readSection(const Section& section) {
        const SectionTotals totals = totalsOf(analysis_, section);
        const bool flows = totals.grossMassFlow > 0;
        addTotal("area", {"Total area"}, "m2", totals.area);
        addTotal("mass_flow", {"Mass flow"}, "kg/s", totals.massFlow);
        addTotal("energy_flow", {"Energy flow"}, "W", totals.energyFlow);
        addTotal("force_x", {"Force along x"}, "N", totals.force.x);
        if (!round_) {
            addTotal("force_y", {"Force along y"}, "N", totals.force.y);
            addTotal("moment", {"Moment"}, "N m", totals.moment);
        }
        if (section.kind == LinkKind::Wall) {
            addForces(totals);
        }
        if (section.kind == LinkKind::Wall && section.viscous) {
            addFriction(section, totals);
        }
        const bool passage = !section.kind || section.kind == LinkKind::Exit || section.kind == LinkKind::Free;
        if (passage && nozzle_ && std::abs(totals.massFlow) > 0) {
            addPerformance(section, totals, *nozzle_);
        }
        if (flows) {
            addMeans(section, Weighting::Mass);
        }
        if (totals.area > 0) {
            addMeans(section, Weighting::Area);
        }
        return std::exchange(list_, {});
    }

    /// `mean` is the link's section through the mean flow.
    std::vector<Reading> readSwing(const Section& mean, const LinkSwing& swing) {
        const bool wall = mean.kind == LinkKind::Wall;
        const double scale = reference_.dynamicPressure() * reference_.area;
        const auto addAll = [&](const std::string& word, const LinkTotals& totals, Point gaugeForce,
                                const auto& title) {
            addTotal(word + "_mass_flow", title(Text("Mass flow")), "kg/s", totals.massFlow);
            addTotal(word + "_force_x", title(Text("Force along x")), "N", totals.force.x);
            if (!round_) {
                addTotal(word + "_force_y", title(Text("Force along y")), "N", totals.force.y);
            }
            if (wall) {
                add(word + "_force_x_coefficient", title(Text("Force coefficient along x")), "-", gaugeForce.x / scale);
            }
            if (wall && !round_) {
                add(word + "_force_y_coefficient", title(Text("Force coefficient along y")), "-", gaugeForce.y / scale);
            }
        };
        const auto meanTitle = [](const Text& plain) { return Text("%1, mean over time", plain); };
        const Point gaugeForce = totalsOf(analysis_, mean).gaugeForce;
        if (wall) {
            add("mean_drag_coefficient", meanTitle(Text("Drag coefficient")), "-",
                dot(gaugeForce, reference_.direction) / scale);
        }
        if (wall && !round_) {
            add("mean_lift_coefficient", meanTitle(Text("Lift coefficient")), "-",
                cross(reference_.direction, gaugeForce) / scale);
        }
        addAll("mean", swing.mean, gaugeForce, meanTitle);
        addAll("rms", swing.rms, swing.rms.force, [](const Text& plain) { return Text("%1, rms over time", plain); });
        addAll("amplitude", swing.amplitude, swing.amplitude.force,
               [](const Text& plain) { return Text("%1, amplitude", plain); });
        return std::exchange(list_, {});
    }

    std::vector<Reading> readReference() {
        if (const Means* means = analysis_.means().get()) {
            add("average_from", {"Means are from"}, "s", means->from);
            if (means->frequency) {
                add("frequency", {"Main frequency"}, "1/s", *means->frequency);
                add("strouhal_number", {"Strouhal number"}, "-",
                    *means->frequency * reference_.length / reference_.speed);
            }
        }
        add("pressure", {"Pressure"}, "Pa", reference_.pressure);
        add("density", {"Density"}, "kg/m3", reference_.density);
        add("speed", {"Speed"}, "m/s", reference_.speed);
        add("dynamic_pressure", {"Dynamic pressure"}, "Pa", reference_.dynamicPressure());
        if (reference_.heatCapacity > 0) {
            add("recovery_temperature", {"Recovery temperature"}, "K", reference_.recoveryTemperature);
        }
        add("angle", {"Direction of drag"}, "degree", turn({1, 0}, reference_.direction) / radiansPerDegree);
        add("length", {"Length"}, "m", reference_.length);
        addTotal("area", {"Reference area"}, "m2", reference_.area);
        if (!round_) {
            add("centre_x", {"Centre of moments, x"}, "m", reference_.centre.x);
            add("centre_y", {"Centre of moments, y"}, "m", reference_.centre.y);
        }
        if (nozzle_) {
            add("total_pressure", {"Total pressure of the inflow"}, "Pa", nozzle_->totalPressure);
            add("total_temperature", {"Total temperature of the inflow"}, "K", nozzle_->totalTemperature);
        }
        if (nozzle_ && ducted_) {
            add("ambient_pressure", {"Ambient pressure"}, "Pa", reference_.ambientPressure);
            add("ideal_speed", {"Ideal jet speed"}, "m/s", nozzle_->speed);
            if (nozzle_->throatArea && nozzle_->massFlow) {
                addTotal("throat_area", {"Throat area"}, "m2", *nozzle_->throatArea);
                addTotal("ideal_mass_flow", {"Ideal mass flow"}, "kg/s", *nozzle_->massFlow);
            }
        }
        return std::exchange(list_, {});
    }

    std::vector<Reading> readBalances(const std::vector<Section>& links) {
        double entering = 0;
        double leaving = 0;
        double energy = 0;
        Point momentum;
        for (const Section& link : links) {
            if (link.kind == LinkKind::Free || link.kind == LinkKind::Periodic) {
                continue;
            }
            for (const SectionFace& face : link.faces) {
                (face.massFlow < 0 ? entering : leaving) += std::abs(face.massFlow);
                energy -= face.energyFlow;
                momentum = momentum - face.momentumFlow;
            }
        }
        addTotal("mass_in", {"Mass that enters"}, "kg/s", entering);
        addTotal("mass_out", {"Mass that leaves"}, "kg/s", leaving);
        addTotal("net_mass", {"Net inflow of mass"}, "kg/s", entering - leaving);
        addTotal("net_energy", {"Net inflow of energy"}, "W", energy);
        addTotal("net_momentum_x", {"Net inflow of momentum along x"}, "N", momentum.x);
        if (!round_) {
            addTotal("net_momentum_y", {"Net inflow of momentum along y"}, "N", momentum.y);
        }
        return std::exchange(list_, {});
    }

    const Analysis& analysis_;
    const Reference& reference_;
    bool round_;
    std::vector<WallYPlus> yPlus_;
    NameIndex<WallYPlus> yPlusByName_{yPlus_};
    bool ducted_ = false;
    std::vector<Quantity> quantities_;
    std::optional<IdealNozzle> nozzle_;
    std::vector<Reading> list_;
    Readings readings_;
};

} // namespace

Readings readingsOf(const Analysis& analysis) {
    return Reader(analysis.at(analysis.answer())).read();
}

} // namespace floret
