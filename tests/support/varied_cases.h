#pragma once

#include "core/project/values.h"
#include "core/project_file/project_writer.h"
#include "tests/support/decks.h"

namespace floret::test {

struct VariedCase {
    std::string name;
    /// With one case.
    Project project;
};

/// Small cases that between them have every model, kind of boundary, source, scheme and kind of grid. All take
/// explicit steps.
inline std::vector<VariedCase> variedCases(int steps) {
    std::vector<VariedCase> cases;
    const auto add = [&](const std::string& name, Project project, Case flowCase) {
        const bool keepsScheme = flowCase.stop.time || flowCase.numerics.scheme == Scheme::Blended;
        if (!keepsScheme) {
            flowCase.numerics.scheme = Scheme::Explicit;
        }
        if (flowCase.stop.time && flowCase.numerics.scheme == Scheme::Auto) {
            flowCase.numerics.cfl = 0.8;
        }
        flowCase.stop.iterations = steps;
        flowCase.vibration = {};
        flowCase.cascade.inletMach.reset();
        project.cases = {flowCase};
        project.charts.clear();
        project.view = {};
        cases.push_back({name, std::move(project)});
    };
    for (const auto& entry : std::filesystem::directory_iterator(sourceFolder() / "resources/examples")) {
        const std::string name = entry.path().stem().string();
        const Project project = coarser(example(name), 3);
        for (std::size_t index = 0; index < std::min<std::size_t>(project.cases.size(), 2); ++index) {
            add(Text("%1 %2", name, project.cases[index].name).render(), project, project.cases[index]);
        }
    }
    for (int model = static_cast<int>(Model::Laminar); model < std::ssize(modelWords()); ++model) {
        for (const char* name : {"outline", "flat_plate"}) {
            const Project project = coarser(example(name), 4);
            Case flowCase = project.cases.front();
            flowCase.physics.model = static_cast<Model>(model);
            flowCase.physics.layerThickness =
                Turbulence(flowCase.physics.model).traits.readsThickness ? Number(0.03) : Number();
            add(Text("%1 with %2", name, wordFor(flowCase.physics.model)).render(), project, flowCase);
        }
    }
    for (const Reconstruction reconstruction : {Reconstruction::God, Reconstruction::Tvd, Reconstruction::Eno}) {
        for (const char* name : {"outline", "two_gases", "cone", "hydrogen_flame"}) {
            const Project project = coarser(example(name), 3);
            Case flowCase = project.cases.front();
            flowCase.numerics.reconstruction = reconstruction;
            flowCase.numerics.flux = reconstruction == Reconstruction::God ? FluxKind::Exact : FluxKind::Hllc;
            flowCase.stop.time = 1;
            add(Text("%1 in time with %2", name, wordFor(reconstruction)).render(), project, flowCase);
        }
    }
    Problems notes;
    Project burner = importedFrom(readTextFile(sourceFolder() / "resources/decks/burner.dat"), notes);
    Case burning = burner.cases.front();
    burning.hyperflow = {};
    std::ranges::for_each(burning.sources, [](GasSource& source) { source.start.reset(); });
    add("burner", burner, burning);
    burning.stop.time.reset();
    add("steady burner", burner, burning);
    std::ranges::sort(cases, {}, &VariedCase::name);
    return cases;
}

/// The largest difference between two lists, over the largest size in either or `least`.
inline double relativeDifference(const Values& first, const Values& second, double least = 0) {
    double difference = first.size() == second.size() ? 0 : HUGE_VAL;
    double size = least;
    for (std::size_t index = 0; index < std::min(first.size(), second.size()); ++index) {
        const double own = std::abs(first[index] - second[index]);
        difference = std::isnan(own) ? HUGE_VAL : std::max(difference, own);
        size = std::max({size, std::abs(first[index]), std::abs(second[index])});
    }
    return difference == 0 ? 0 : difference / size;
}

/// The largest such difference of a variable in the cells or on the links, or of a turbulence model's scalar.
/// Velocities count on the speed of sound.
inline double differenceBetween(const Snapshot& first, const Snapshot& second) {
    const auto between = [&](const Field& own, const Field& other) {
        double largest = 0;
        for (int variable = 0; variable < own.variables; ++variable) {
            const auto columnOf = [&](const Field& field) {
                Values column(field.size());
                for (int place = 0; place < field.size(); ++place) {
                    column[place] = field[place][variable];
                }
                return column;
            };
            const bool velocity = variable == VelocityX || variable == VelocityY;
            largest = std::max(largest, relativeDifference(columnOf(own), columnOf(other),
                                                           velocity ? first.mixture.state(first.cells[0]).soundSpeed()
                                                           : !flowPlaces().holds(variable) ? 1
                                                                                           : 0));
        }
        return largest;
    };
    double largest = between(first.cells, second.cells);
    for (std::size_t link = 0; link < first.links.size(); ++link) {
        largest = std::max(largest, between(first.links[link].faces, second.links[link].faces));
    }
    for (const char* name : {"nu_tilde", "k", "epsilon", "omega", "wall_distance"}) {
        if (const Layer* layer = named(first.layers, name)) {
            largest = std::max(largest, relativeDifference(layer->values, named(second.layers, name)->values));
        }
    }
    return std::max(largest, relativeDifference({first.time}, {second.time}));
}

/// The same for the residuals of the density, and for the probes and the monitors.
inline double differenceOfHistories(const Result& first, const Result& second) {
    double largest = 0;
    for (std::size_t index = 0; index < first.histories.size(); ++index) {
        const auto valuesOf = [&](const History& history) {
            Values values = history.values;
            for (std::size_t entry = 0; entry < values.size() && index == 0; ++entry) {
                const std::size_t column = entry % history.columns.size();
                values[entry] =
                    column == RmsColumn || column == RmsColumn - 1 || column == RmsColumn - 2 ? values[entry] : 0;
            }
            return values;
        };
        largest = std::max(largest, relativeDifference(valuesOf(first.histories[index]),
                                                       valuesOf(second.histories[index]), index == 0 ? 1e3 : 0));
    }
    return largest;
}

} // namespace floret::test
