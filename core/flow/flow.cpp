#include "core/flow/flow.h"

#include "core/base/name_index.h"
#include "core/flow/components.h"
#include "core/flow/flow_sources.h"
#include "core/flow/hot_gas.h"
#include "core/flow/link_values.h"
#include "core/flow/state_reader.h"
#include "core/flow/variations.h"
#include "core/flow/viscous_flow.h"
#include "core/project/settings.h"
#include "core/topology/outline.h"

#include <numeric>

namespace floret {
namespace {

/// Turns every value of a dimensionless case into SI units.
struct Scaler {
    const Units& units;

    template <class Value>
    void operator()(const Setting& setting, Value& value) {
        if constexpr (std::is_same_v<Value, Number> || std::is_same_v<Value, std::optional<Point>>) {
            if (value) {
                value = units.scaleOf(setting.unit) * *value;
            }
        } else if constexpr (std::is_same_v<Value, SaturationPressure>) {
            (*this)(setting, value.constant);
        } else if constexpr (std::is_same_v<Value, Dimensionless> || std::is_same_v<Value, std::vector<Component>> ||
                             std::is_same_v<Value, std::vector<FunctionOfTime>>) {
            // The first two set the scales, and are always in SI units. A function is scaled where it is used.
        } else if constexpr (Table<Value>) {
            describe(value, *this);
        } else if constexpr (requires { value.front().origin; }) {
            for (auto& item : value) {
                describe(item, *this);
            }
        }
    }
};

/// Lists the keys of a boundary that are set.
struct GivenKeys {
    Words keys;
    template <class Value>
    void operator()(const Setting& setting, const Value& value) {
        if (value != Value()) {
            keys.emplace_back(setting.key);
        }
    }
};

class Resolver {
public:
    Resolver(const Project& project, const Case& written, Problems& problems) : project_(project), problems_(problems) {
        flow_.settings = written;
        faulty_ = written.origin.faulty;
    }

    std::optional<Flow> resolve() {

        resolveComponents();
        resolveUnits();
        resolveFunctions(project_, flow_, problems_);
        resolveLinks();
        resolveSources(species_, flow_, problems_);
        resolveInitial();
        resolveViscousFlow(project_, species_, flow_, problems_);
        findLeadingLink();
        completeExits();
        findLeadingLink();
        warnOfReversal();
        checkOverTime();
        checkNumerics();
        checkBlending();
        for (const Zone& zone : flow_.settings.physics.laminarZones) {
            checkShape(zone, Text::verbatim("laminar_zone"));
        }
        checkWatches();
        return faulty_ || problems_.errorCount() > errorsBefore_ ? std::nullopt : std::optional(flow_);
    }

private:
    Place placeIn(const Text& part, const Origin& origin, std::string_view key = {}) const {
        return placeInCase(flow_.settings, part, origin, key);
    }

    /// Notes a table that the reader has already found fault with.
    bool unreadable(const Origin& origin) {
        faulty_ = faulty_ || origin.faulty;
        return origin.faulty;
    }

    void resolveComponents() {
        if (flow_.settings.components.empty()) {
            flow_.settings.components.emplace_back().name = "air";
        }
        std::vector<HeatCurve> curves;
        for (const Component& component : flow_.settings.components) {
            unreadable(component.origin);
            std::ranges::for_each(component.nasa, [&](const Polynomial& polynomial) { unreadable(polynomial.origin); });
            const Species& species = species_.emplace_back(speciesOf(flow_.settings, component, problems_));
            flow_.dataRanges.push_back({flow_.mixture.size(),
                                        placeIn({"component '%1'", component.name}, component.origin),
                                        {"heat capacity"},
                                        species.heatRange});
            flow_.mixture.names.push_back(component.name);
            flow_.mixture.gases.push_back(species.gas);
            curves.push_back(species.heat);
        }
        flow_.mixture.setHeatCurves(curves);
        if (const Physics& physics = flow_.settings.physics;
            physics.properties == Properties::Variable && flow_.mixture.pieces.empty()) {
            problems_.warning(placeIn(Text::verbatim("physics"), physics.origin, "properties"),
                              {"Every component has a constant gamma, so no heat capacity varies."},
                              {"Remove 'gamma' from the library gases."});
        }
    }

    void resolveUnits() {
        const Dimensionless& scales = flow_.settings.dimensionless;
        if (!unreadable(scales.origin) && scales.criticalSpeed && scales.criticalDensity) {
            flow_.units = {true, *scales.criticalSpeed, *scales.criticalDensity,
                           flow_.mixture.gases.front().gasConstant};
            Scaler scaler{flow_.units};
            describe(flow_.settings, scaler);
        }
    }

    StateReader readerOf(const Text& part, const Origin& origin) {
        unreadable(origin);
        return {flow_, problems_, part, origin};
    }

    void allowOnly(Boundary boundary, LinkKind kind, const Text& what) {
        // The values of viscous flow may stay while another model is tried.
        const Words allowed = boundaryKeys(kind, boundary, Model::Sst);
        GivenKeys given;
        describe(boundary, given);
        for (const std::string& key : given.keys) {
            if (std::ranges::find(allowed, key) == allowed.end()) {
                problems_.error(placeIn({"boundary '%1'", boundary.name}, boundary.origin, key),
                                {"'%1' has no meaning for %2.", key, what},
                                allowed.empty() ? Text("Remove it.")
                                                : Text("Remove it. The keys here are: %1.", joined(allowed)));
            }
        }
    }

    void resolveLinks() {
        const NameIndex links(project_.links);
        for (const Boundary& boundary : flow_.settings.boundaries) {
            unreadable(boundary.origin);
            if (links.find(boundary.name) == nullptr && !project_.origin.faulty) {
                problems_.error(placeIn({"boundary '%1'", boundary.name}, boundary.origin),
                                {"There is no link '%1'.", boundary.name},
                                suggestion(boundary.name, namesOf(project_.links)));
            }
        }
        for (const Link& link : project_.links) {
            const Boundary boundary = boundaryOf(link.name);
            LinkCondition& condition = flow_.links.emplace_back();
            condition.name = link.name;
            condition.kind = link.kind;
            condition.place = placeIn({"boundary '%1'", link.name}, boundary.origin);
            if (unreadable(link.origin)) {
                continue;
            }
            if (link.kind == LinkKind::Inlet || link.kind == LinkKind::Farfield) {
                allowOnly(boundary, condition.kind,
                          link.kind == LinkKind::Inlet && hasTotals(boundary)
                              ? Text("an inlet that is given by total conditions")
                              : Text("an opening that is given by a state"));
                setLinkValues(flow_, boundary, condition, problems_);
            } else if (link.kind == LinkKind::Exit) {
                allowOnly(boundary, condition.kind, {"an exit"});
            } else if (link.kind == LinkKind::Wall) {
                allowOnly(boundary, condition.kind, {"a wall"});
                setLinkValues(flow_, boundary, condition, problems_);
                if (flow_.settings.physics.model == Model::Euler && boundary.slip == false) {
                    problems_.error(condition.place, {"Gas always slips along walls in the Euler model."},
                                    {"Remove 'slip', or choose a viscous model."});
                } else if (flow_.settings.physics.model == Model::Euler &&
                           (boundary.state.given() || boundary.heatFlux)) {
                    problems_.warning(condition.place,
                                      {"The Euler model feels neither the heat nor the motion of a wall."},
                                      {"Choose a viscous model, or remove those values."});
                }
            } else {
                allowOnly(boundary, condition.kind, {"a link of kind %1", wordFor(link.kind)});
            }
        }
    }

    Boundary boundaryOf(const std::string& link) const { return boundaryAt(flow_, link, 0, problems_); }

    /// Names the first moment at which a boundary cannot be.
    void checkOverTime() {
        for (LinkCondition link : flow_.links) {
            for (const double time : link.varies ? sampleTimesOf(flow_, boundaryOf(link.name)) : Values()) {
                if (problems_.errorCount() > errorsBefore_) {
                    return;
                }
                setLinkValues(flow_, boundaryAt(flow_, link.name, time, problems_), link, problems_);
            }
        }
    }

    void checkShape(const Zone& zone, const Text& name) {
        const std::array given{!zone.box.empty(), !zone.circle.empty(), !zone.polygon.empty()};
        const bool whole =
            zone.box.size() == 4 || (zone.circle.size() == 3 && zone.circle[2] > 0) || zone.polygon.size() > 2;
        if (!unreadable(zone.origin) && (!whole || std::ranges::count(given, true) != 1)) {
            problems_.error(
                placeIn(name, zone.origin), {"It needs one shape."},
                {"Give box = [x0, y0, x1, y1], circle = [x, y, radius] with a radius above 0, or a polygon."});
        }
    }

    void resolveInitial() {
        const Initial& initial = flow_.settings.initial;
        const Text part = Text::verbatim("initial");
        unreadable(initial.origin);
        if (initial.state.given()) {
            flow_.initial = readerOf(part, initial.origin).valuesOf(initial.state);
        } else if (!initial.state.fractions.empty()) {
            const Values values = readerOf(part, initial.origin).composition(initial.state.fractions);
            const std::span fractions = flow_.mixture.fractionsIn(values.data());
            flow_.initialFractions.assign(fractions.begin(), fractions.end());
        }
        if (initial.state.given() && !initial.from.empty()) {
            problems_.error(placeIn(part, initial.origin, "from"), {"Both a state and 'from' are given."},
                            {"Remove one."});
        }
        for (const Region& region : initial.regions) {
            const Text name("initial region %1", flow_.regions.size() + 1);
            checkShape({region.origin, region.box, region.circle, region.polygon}, name);
            flow_.regions.push_back({region, readerOf(name, region.origin).valuesOf(region.state)});
        }
    }

    void findLeadingLink() {
        double highest = 0;
        for (int index = 0; index < std::ssize(flow_.links); ++index) {
            const LinkCondition& link = flow_.links[index];
            // An inlet that holds its velocity drives the flow against any back pressure.
            const double drive = link.values.empty() ? 0 : flow_.mixture.state(link.values.data()).totalPressure();
            const bool outranked =
                link.kind == LinkKind::Exit && flow_.leadingLink && !flow_.links[*flow_.leadingLink].reservoir;
            if (drive > highest && !outranked) {
                highest = drive;
                flow_.leadingLink = index;
            }
        }
    }

    void warnOfReversal() {
        const auto feeds = [](const LinkCondition& link) {
            return link.kind == LinkKind::Inlet && link.reservoir && link.values[Pressure] > 0;
        };
        if (flow_.leadingLink && flow_.links[*flow_.leadingLink].kind == LinkKind::Exit &&
            std::ranges::any_of(flow_.links, feeds)) {
            problems_.warning(flow_.links[*flow_.leadingLink].place,
                              {"Its pressure is above every inlet's total pressure, so the gas will flow backward."},
                              {"If that is not meant, lower it."});
        }
    }

    /// The gas that drives the flow, or failing that any that is given.
    Values feed() const {
        Values values = flow_.leadingLink ? flow_.links[*flow_.leadingLink].values : flow_.initial;
        if (values.empty() && !flow_.regions.empty()) {
            values = flow_.regions.front().values;
        }
        for (const Injection& injection : flow_.injections) {
            if (values.empty()) {
                values = injection.values;
            }
        }
        return values;
    }

    /// The gas beyond an exit: a far field, or else whichever is nearest to the back pressure of the gases of the
    /// start, a slow inflow and the feed. Of those that are about equal to it, the first counts.
    Values surroundingsOf(const Number& backPressure) const {
        constexpr double aboutEqual = 0.1;
        const auto totalPressureOf = [&](const Values& values) {
            return flow_.mixture.state(values.data()).totalPressure();
        };
        const auto weakest = [&](LinkKind kind) {
            Values found;
            for (const LinkCondition& link : flow_.links) {
                if (link.kind == kind && !link.values.empty() &&
                    (found.empty() || totalPressureOf(link.values) < totalPressureOf(found))) {
                    found = link.values;
                }
            }
            return found;
        };
        if (Values farField = weakest(LinkKind::Farfield); !farField.empty()) {
            return farField;
        }
        std::vector<Values> gases{flow_.initial};
        std::ranges::transform(flow_.regions, std::back_inserter(gases), &InitialRegion::values);
        if (!backPressure) {
            return feed();
        }
        const auto miss = [&](const Values& values) {
            return values.empty() ? HUGE_VAL
                                  : std::max(aboutEqual, std::abs(std::log(totalPressureOf(values) / *backPressure)));
        };
        if (const Values slowInflow = weakest(LinkKind::Inlet); miss(slowInflow) == aboutEqual) {
            gases.push_back(slowInflow);
        }
        gases.push_back(feed());
        return std::ranges::min(gases, {}, miss);
    }

    /// Gas that flows back through an exit is by default like the surroundings.
    void completeExits() {
        const bool inflowExpected = std::ranges::any_of(flow_.links, [](const LinkCondition& link) {
            return link.kind == LinkKind::Inlet || link.kind == LinkKind::Farfield;
        });
        for (LinkCondition& condition : flow_.links) {
            const Boundary boundary = boundaryOf(condition.name);
            if (condition.kind != LinkKind::Exit) {
                continue;
            }
            const Values outside = surroundingsOf(boundary.staticPressure);
            if (boundary.staticPressure && !outside.empty()) {
                condition.values = outside;
                condition.values[Temperature] = flow_.mixture.totals(outside.data()).temperature;
                condition.values[VelocityX] = condition.values[VelocityY] = 0;
            } else if (boundary.staticPressure && !boundary.backflowTemperature && !inflowExpected) {
                problems_.error(condition.place, {"Nothing tells the temperature of gas that flows back in here."},
                                {"Give backflow_temperature, or an initial state ([case.initial])."});
            }
            setLinkValues(flow_, boundary, condition, problems_);
        }
    }

    void checkNumerics() {
        const Case& settings = flow_.settings;
        const Numerics& numerics = settings.numerics;
        const auto place = [&](const char* key) { return placeIn(Text::verbatim("numerics"), numerics.origin, key); };
        for (const Origin* origin :
             {&numerics.origin, &settings.physics.origin, &settings.stop.origin, &settings.output.origin,
              &settings.massExchange.origin, &settings.combustion.origin, &settings.cascade.origin,
              &settings.vibration.origin}) {
            unreadable(*origin);
        }
        std::ranges::for_each(settings.sources, [&](const GasSource& source) { unreadable(source.origin); });
        std::ranges::for_each(settings.functions, [&](const FunctionOfTime& function) { unreadable(function.origin); });
        if (flow_.transient() && numerics.timeStep == TimeStep::Individual) {
            problems_.error(place("time_step"),
                            {"With \"ind\" each cell has its own time, so the run cannot end at one."},
                            {"Use \"com\", or remove the end time ('time' in [case.stop])."});
        }
        if (numerics.limiter != Limiter::Auto && numerics.reconstruction != Reconstruction::Tvd) {
            problems_.warning(place("limiter"), {"Only \"tvd\" uses the limiter."}, {"Remove it."});
        }
        double previous = -1;
        for (const Point entry : numerics.cflSchedule) {
            if (entry.x <= previous || entry.x != std::floor(entry.x) || entry.y <= 0) {
                problems_.error(place("cfl_schedule"),
                                {"The entry [%1, %2] of the schedule is out of order or range.", entry.x, entry.y},
                                {"Give rising whole iterations from 0, each with a CFL number above 0."});
            }
            previous = entry.x;
        }
        if (settings.output.frameInterval && !flow_.transient() && !settings.stop.origin.faulty) {
            problems_.error(placeIn(Text::verbatim("output"), settings.output.origin, "frame_interval"),
                            {"A steady case has no frames."},
                            {"Give the case an end time ('time' in [case.stop]), or remove frame_interval."});
        }
        constexpr int mostFrames = 100'000;
        const double end = settings.stop.time.value_or(0);
        if (const Number& interval = settings.output.frameInterval;
            interval && *interval > 0 && end / *interval >= mostFrames + 1) {
            problems_.error(placeIn(Text::verbatim("output"), settings.output.origin, "frame_interval"),
                            {"That makes %1 frames, and the most is %2.", std::round(end / *interval), mostFrames},
                            {"Give a frame_interval of at least %1, or an earlier end time ('time' in [case.stop]).",
                             end / mostFrames / flow_.units.scaleOf("s")});
        }
        checkStepAndMeans();
    }

    void checkStepAndMeans() {
        const Case& settings = flow_.settings;
        if (settings.stop.origin.faulty) {
            return;
        }
        const double end = settings.stop.time.value_or(0);
        const Place ofStep = placeIn(Text::verbatim("numerics"), settings.numerics.origin, "step");
        const Place ofMeans = placeIn(Text::verbatim("output"), settings.output.origin, "average_from");
        constexpr double mostSteps = 1e9;
        if (const Number& step = settings.numerics.step; step && !flow_.transient()) {
            problems_.error(ofStep, {"A case with no time has no time step."},
                            {"Give the case an end time ('time' in [case.stop]), or remove 'step'."});
        } else if (step && *step > 0 && end / *step > mostSteps) {
            problems_.error(ofStep, {"That makes more than %1 steps.", mostSteps},
                            {"Give a longer step, or remove it to have it chosen."});
        }
        if (const Number& from = settings.output.averageFrom; from && !flow_.transient()) {
            problems_.error(ofMeans, {"A case with no time finds the span of its means by itself."},
                            {"Give the case an end time ('time' in [case.stop]), or remove 'average_from'."});
        } else if (from && *from >= end) {
            problems_.error(ofMeans, {"The means would start when the run has ended."},
                            {"Give a time before %1.", end / flow_.units.scaleOf("s")});
        }
    }

    void checkBlending() {
        const Numerics& numerics = flow_.settings.numerics;
        const auto place = [&](const char* key) { return placeIn(Text::verbatim("numerics"), numerics.origin, key); };
        double previous = -1;
        for (const Point entry : numerics.betaSchedule) {
            if (entry.x <= previous || entry.y > 1) {
                problems_.error(place("beta_schedule"),
                                {"The entry [%1, %2] of the schedule is out of order or range.", entry.x, entry.y},
                                {"Give rising iterations, each with a beta from 0 to 1."});
            }
            previous = entry.x;
        }
        if (numerics.scheme != Scheme::Blended &&
            (numerics.beta || numerics.betaAtOpenings || !numerics.betaSchedule.empty())) {
            problems_.warning(place("scheme"), {"Only \"blended\" uses beta."},
                              {"Choose that scheme, or remove those keys."});
        }
        if (Stop& stop = flow_.settings.stop; numerics.scheme != Scheme::Blended && (stop.every || stop.change)) {
            problems_.warning(place("scheme"), {"Only \"blended\" stops by 'every' and 'change'."},
                              {"Choose that scheme, or remove those keys."});
            stop.every.reset();
            stop.change.reset();
        }
    }

    void checkWatches() {
        for (const Probe& probe : flow_.settings.probes) {
            if (!unreadable(probe.origin) && probe.at.has_value() == probe.cell.has_value()) {
                problems_.error(placeOf("probe", probe), {"It needs one place."}, {"Give either 'at' or 'cell'."});
            }
        }
        for (const Monitor& monitor : flow_.settings.monitors) {
            if (!unreadable(monitor.origin) && named(project_.links, monitor.link) == nullptr) {
                problems_.error(placeOf("monitor", monitor, "link"), {"There is no link '%1'.", monitor.link},
                                suggestion(monitor.link, namesOf(project_.links)));
            }
        }
    }

    const Project& project_;
    Problems& problems_;
    int errorsBefore_ = problems_.errorCount();
    std::vector<Species> species_;
    Flow flow_;
    bool faulty_ = false;
};

} // namespace

Place placeInCase(const Case& flowCase, const Text& part, const Origin& origin, std::string_view key) {
    const int line = origin.lineOf(key);
    return {{"case '%1', %2", flowCase.name, part}, line > 0 ? line : flowCase.origin.line};
}

bool shapeHolds(const std::vector<double>& box, const std::vector<double>& circle, Point point) {
    if (box.empty()) {
        return distance(point, {circle[0], circle[1]}) <= circle[2];
    }
    return (point.x - box[0]) * (point.x - box[2]) <= 0 && (point.y - box[1]) * (point.y - box[3]) <= 0;
}

bool zoneHolds(const Zone& zone, Point point) {
    return zone.polygon.empty() ? shapeHolds(zone.box, zone.circle, point) : encloses(zone.polygon, point);
}

bool InitialRegion::holds(Point point) const {
    return shape.polygon.empty() ? shapeHolds(shape.box, shape.circle, point) : encloses(shape.polygon, point);
}

std::optional<Flow> resolveFlow(const Project& project, const Case& flowCase, Problems& problems) {
    Problems found;
    std::optional<Flow> flow = Resolver(project, flowCase, found).resolve();
    // The scales of a dimensionless case are those of a gas with one gamma.
    if (flow && flowCase.physics.properties == Properties::Auto && !variableProperties(flowCase) &&
        !flow->units.dimensionless && needsVariableProperties(*flow)) {
        Case hot = flowCase;
        hot.physics.properties = Properties::Variable;
        return Resolver(project, hot, problems).resolve();
    }
    problems.addAll(found);
    return flow;
}

} // namespace floret
