#include "core/analysis/quantities.h"

#include "core/analysis/formula.h"
#include "core/analysis/mean_quantities.h"
#include "core/analysis/walls.h"

namespace floret {
namespace {

class QuantityList {
public:
    /// `layers` names those of the cells. With no analysis the quantities have only their names.
    QuantityList(const Mixture& mixture, std::vector<std::string> layers, const Analysis* analysis)
        : analysis_(analysis != nullptr ? std::make_shared<const Analysis>(*analysis) : nullptr),
          units_(analysis != nullptr ? analysis->snapshot().units : Units()), layers_(std::move(layers)) {
        addStates();
        for (int component = 0; component < mixture.size(); ++component) {
            add("Y_" + mixture.names[component], {"Mass fraction of %1", mixture.names[component]}, "-",
                [component](const Analysis& from, const Sample& sample) {
                    return from.snapshot().mixture.fraction(sample.values, component);
                });
        }
        for (int component = 0; component < mixture.size() && mixture.size() > 1; ++component) {
            add("density_" + mixture.names[component], {"Density of %1", mixture.names[component]}, "kg/m3",
                [component](const Analysis& from, const Sample& sample) {
                    const Mixture& gases = from.snapshot().mixture;
                    return gases.fraction(sample.values, component) * gases.state(sample.values).density();
                });
        }
        addDerived();
        if (!mixture.pieces.empty()) {
            addOfState("cp", {"Heat capacity at constant pressure"}, "J/(kg K)",
                       [](const Local& state) { return state.gas.heatCapacityAtPressure(); });
            addOfState("gamma", {"Ratio of specific heats"}, "-", [](const Local& state) { return state.gas.gamma; });
        }
        addIfStored("void_fraction", {"Void fraction"}, "-");
        addIfStored("evaporation", {"Evaporation less condensation"}, "kg/(m3 s)");
        addIfStored("heat_release", {"Heat release"}, "W/m3");
        addIfStored("mass_source", {"Gas added by sources"}, "kg/(m3 s)");
        if (has("viscosity")) {
            addViscous();
            addWalls();
        }
    }

    /// A faulty one goes to `problems`, and throws when it is asked for a value.
    void addFormulas(const Project& project, Problems& problems) {
        // Only hot cases have these two. A formula of such a name must go on working when its case is heated.
        std::erase_if(quantities, [&](const Quantity& quantity) {
            return (quantity.name == "cp" || quantity.name == "gamma") && named(project.formulas, quantity.name);
        });
        for (const UserFormula& formula : project.formulas) {
            try {
                quantities.push_back(quantityFrom(formula, quantities));
            } catch (const Failure& failure) {
                // Another case, with other gases, may be able to use it.
                problems.warning(failure.problem().place, failure.problem().what, failure.problem().cure);
                quantities.push_back(
                    {formula.name, Text::verbatim(formula.name), "-",
                     [problem = failure.problem()](const Sample&) -> double { throw Failure(problem); }, false,
                     Reach::Field, true});
            }
        }
    }

    std::vector<Quantity> quantities;

private:
    /// `of(analysis, sample)` is in SI units.
    template <class Of>
    void add(std::string name, Text title, const char* unit, Of of, bool needsField = false) {
        quantities.push_back({std::move(name), std::move(title), units_.label(unit),
                              [analysis = analysis_, of, scale = units_.scaleOf(unit)](const Sample& sample) {
                                  return of(*analysis, sample) / scale;
                              },
                              needsField});
    }

    using Local = GasState<double>;
    void addOfState(const char* name, Text title, const char* unit, double (*of)(const Local&)) {
        add(name, std::move(title), unit, [of](const Analysis& from, const Sample& sample) {
            return of(from.snapshot().mixture.state(sample.values));
        });
    }

    bool has(const char* layer) const { return std::ranges::count(layers_, layer) > 0; }
    const Layer* layerOf(const char* name) const {
        return analysis_ ? named(analysis_->snapshot().layers, name) : nullptr;
    }

    /// One that the solver has stored for each cell.
    void addLayer(const char* name, Text title, const char* unit) {
        const Layer* layer = layerOf(name);
        add(
            name, std::move(title), unit,
            [layer](const Analysis&, const Sample& sample) {
                return layer != nullptr ? layer->values[sample.cell] : double{NAN};
            },
            true);
    }

    void addIfStored(const char* name, Text title, const char* unit) {
        if (has(name)) {
            addLayer(name, std::move(title), unit);
        }
    }

    void addStates() {
        addOfState("density", {"Density"}, "kg/m3", [](const Local& state) { return state.density(); });
        addOfState("u", {"Velocity along x"}, "m/s", [](const Local& state) { return state.u; });
        addOfState("v", {"Velocity along y"}, "m/s", [](const Local& state) { return state.v; });
        addOfState("pressure", {"Pressure"}, "Pa", [](const Local& state) { return state.pressure; });
        addOfState("temperature", {"Temperature"}, "K", [](const Local& state) { return state.temperature; });
        addOfState("mach", {"Mach number"}, "-", [](const Local& state) { return std::sqrt(state.machSquared()); });
        add("total_pressure", {"Total pressure"}, "Pa", [](const Analysis& from, const Sample& sample) {
            return from.snapshot().mixture.totals(sample.values).pressure;
        });
        add("total_temperature", {"Total temperature"}, "K", [](const Analysis& from, const Sample& sample) {
            const Mixture& mixture = from.snapshot().mixture;
            const Local state = mixture.state(sample.values);
            return mixture.blend(sample.values).cooledBy(state, -0.5 * state.speedSquared());
        });
        add("entropy", {"Entropy"}, "J/(kg K)",
            [](const Analysis& from, const Sample& sample) { return from.snapshot().mixture.entropy(sample.values); });
    }

    void addDerived() {
        addOfState("speed", {"Speed"}, "m/s", [](const Local& state) { return std::sqrt(state.speedSquared()); });
        add("pressure_coefficient", {"Pressure coefficient"}, "-", [](const Analysis& from, const Sample& sample) {
            return (sample.values[Pressure] - from.reference().pressure) / from.reference().dynamicPressure();
        });
        add(
            "vorticity", {"Vorticity"}, "1/s",
            [](const Analysis& from, const Sample& sample) {
                const Field& cells = from.snapshot().cells;
                const auto stencil = from.interpolator().stencilOf(from.mesh().indexOf(sample.cell));
                return sample.handedness * (stencil.gradient([&](int cell) { return cells[cell][VelocityY]; }).x -
                                            stencil.gradient([&](int cell) { return cells[cell][VelocityX]; }).y);
            },
            true);
        add(
            "schlieren", {"Schlieren (density gradient)"}, "kg/m4",
            [](const Analysis& from, const Sample& sample) {
                const Snapshot& snapshot = from.snapshot();
                return length(from.interpolator().stencilOf(from.mesh().indexOf(sample.cell)).gradient([&](int cell) {
                    return snapshot.mixture.state(snapshot.cells[cell]).density();
                }));
            },
            true);
        addLayer("residual", {"Local residual"}, "kg/(m3 s)");
    }

    void addViscous() {
        addIfStored("viscosity", {"Viscosity"}, "Pa s");
        addIfStored("strain_rate", {"Strain rate"}, "1/s");
        addIfStored("eddy_viscosity", {"Eddy viscosity"}, "Pa s");
        if (has("eddy_viscosity")) {
            add(
                "viscosity_ratio", {"Eddy over molecular viscosity"}, "-",
                [eddy = layerOf("eddy_viscosity"), molecular = layerOf("viscosity")](const Analysis&,
                                                                                     const Sample& sample) {
                    return eddy->values[sample.cell] / molecular->values[sample.cell];
                },
                true);
        }
        addIfStored("wall_distance", {"Wall distance"}, "m");
        addIfStored("nu_tilde", {"Spalart-Allmaras variable"}, "m2/s");
        addIfStored("k", {"Turbulent kinetic energy"}, "m2/s2");
        addIfStored("epsilon", {"Dissipation rate"}, "m2/s3");
        addIfStored("omega", {"Specific dissipation rate"}, "1/s");
    }

    void addOfWall(const char* name, Text title, const char* unit, double (*of)(const Reference&, const Sample&)) {
        add(name, std::move(title), unit,
            [of](const Analysis& from, const Sample& sample) { return of(from.reference(), sample); });
        quantities.back().reach = Reach::Links;
    }

    void addWalls() {
        addOfWall("shear", {"Wall shear stress"}, "Pa",
                  [](const Reference&, const Sample& sample) { return sample.wall.shear; });
        addOfWall("heat_flux", {"Heat flux into the gas"}, "W/m2",
                  [](const Reference&, const Sample& sample) { return sample.wall.heatFlux; });
        addOfWall("y_plus", {"y+ of the first cell"}, "-",
                  [](const Reference&, const Sample& sample) { return sample.wall.yPlus; });
        addOfWall("skin_friction", {"Skin friction coefficient"}, "-",
                  [](const Reference& reference, const Sample& sample) {
                      return sample.wall.shear / reference.dynamicPressure();
                  });
        addOfWall("stanton", {"Stanton number"}, "-", [](const Reference& reference, const Sample& sample) {
            const double drive = reference.density * reference.speed * reference.heatCapacity *
                                 (sample.values[Temperature] - reference.recoveryTemperature);
            return sample.wall.heatFlux != 0 ? sample.wall.heatFlux / drive : 0;
        });
    }

    std::shared_ptr<const Analysis> analysis_;
    Units units_;
    std::vector<std::string> layers_;
};

/// The layers that the solver will store, beyond the residual.
std::vector<std::string> layersOf(const Flow& flow, const Mesh& mesh) {
    std::vector<std::string> names;
    if (flow.turbulence.viscous()) {
        names = {"viscosity", "strain_rate"};
    }
    if (flow.turbulence.turbulent()) {
        names.emplace_back("eddy_viscosity");
    }
    if (flow.turbulence.turbulent() && !noSlipFaces(flow, mesh).empty()) {
        names.emplace_back("wall_distance");
    }
    for (const Turbulence::Scalar& scalar : flow.turbulence.scalars()) {
        names.emplace_back(scalar.name);
    }
    if (flow.phaseChange) {
        names.insert(names.end(), {"void_fraction", "evaporation"});
    }
    if (flow.reaction) {
        names.emplace_back("heat_release");
    }
    if (flow.addsGas()) {
        names.emplace_back("mass_source");
    }
    return names;
}

} // namespace

std::vector<Quantity> quantitiesOf(const Analysis& analysis, Reach reach) {
    QuantityList list(analysis.snapshot().mixture, namesOf(analysis.snapshot().layers), &analysis);
    Problems thrownWhenAskedFor;
    if (analysis.means()) {
        for (Quantity& mean : meanQuantitiesOf(list.quantities, analysis.snapshot().mixture, &analysis)) {
            if (named(analysis.project().formulas, mean.name) == nullptr) {
                list.quantities.push_back(std::move(mean));
            }
        }
    }
    list.addFormulas(analysis.project(), thrownWhenAskedFor);
    std::erase_if(list.quantities, [&](const Quantity& quantity) { return quantity.reach > reach; });
    return std::move(list.quantities);
}

Quantity quantityOf(const Analysis& analysis, const std::string& name, Reach reach) {
    const std::vector<Quantity> quantities = quantitiesOf(analysis, Reach::Links);
    const Quantity* found = named(quantities, name);
    if (found == nullptr) {
        throw Failure({}, {"There is no quantity '%1'.", name}, suggestion(name, namesOf(quantities)));
    }
    if (found->reach > reach) {
        throw Failure({}, {"'%1' has values only on walls.", name}, {"Chart or export it along a link."});
    }
    return *found;
}

std::vector<Column> quantityColumns(const Project& project, const Flow& flow, const Mesh& mesh, Problems& problems,
                                    Reach reach) {
    QuantityList list(flow.mixture, layersOf(flow, mesh), nullptr);
    list.addFormulas(project, problems);
    std::vector<Column> columns;
    for (const Quantity& quantity : list.quantities) {
        if (!quantity.faulty && quantity.reach <= reach) {
            columns.push_back({quantity.name, quantity.unit});
        }
    }
    return columns;
}

std::vector<std::string> meanQuantityNames(const Flow& flow, const Mesh& mesh, Reach reach) {
    if (flow.transient() ? !flow.settings.output.averageFrom : flow.settings.numerics.keepSteady) {
        return {};
    }
    const QuantityList plain(flow.mixture, layersOf(flow, mesh), nullptr);
    std::vector<Quantity> means = meanQuantitiesOf(plain.quantities, flow.mixture, nullptr);
    std::erase_if(means, [&](const Quantity& quantity) { return quantity.reach > reach; });
    return namesOf(means);
}

std::vector<double> cellValues(const Analysis& analysis, const Quantity& quantity) {
    std::vector<double> values(analysis.mesh().cellCount());
    for (int cell = 0; cell < std::ssize(values); ++cell) {
        values[cell] = quantity.of(sampleOf(analysis, cell));
    }
    return values;
}

} // namespace floret
