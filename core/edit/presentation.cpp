#include "core/edit/presentation.h"

#include "core/edit/references.h"
#include "core/project/bindings.h"

namespace floret {

Project withOneCase(Project project, const std::string& caseName) {
    std::erase_if(project.cases, [&](const Case& flowCase) { return flowCase.name != caseName; });
    const Grid* used = project.cases.empty() ? nullptr : named(project.grids, project.cases.front().grid);
    if (!project.grids.empty()) {
        project.grids = {used != nullptr ? *used : project.grids.front()};
    }
    return project;
}

Project presentedAs(Project project, const std::string& caseName, const Project& other,
                    const std::string& otherCaseName) {
    project.formulas = other.formulas;
    project.cuts = other.cuts;
    project.charts = other.charts;
    project.view = other.view;
    project.report = other.report;
    const Case* source = named(other.cases, otherCaseName);
    for (Case& flowCase : project.cases) {
        if (flowCase.name == caseName) {
            flowCase.reference = source != nullptr ? source->reference : ReferenceValues();
        }
    }
    return project;
}

Project flowInputsOf(Project project, const std::string& caseName) {
    tidyBoundaries(project);
    project = withoutFormulas(presentedAs(withOneCase(std::move(project), caseName), caseName, {}, {}));
    project.title = project.notes = {};
    project.dimensions.clear();
    project.tracing = {};
    for (Grid& grid : project.grids) {
        grid.name = grid.notes = {};
        grid.refinement = grid.refinement.value_or(1);
    }
    for (Case& flowCase : project.cases) {
        flowCase.name = flowCase.notes = flowCase.grid = {};
        flowCase.hardware = {};
        flowCase.output.diskBudget.reset();
        flowCase.study = {};
        flowCase.sweep = {};
        flowCase.goal = {};
    }
    return project;
}

void forgetLevels(View& view) {
    view.low = view.high = std::nullopt;
    if (view.isolineField.empty()) {
        view.isolineValues.clear();
    }
}

} // namespace floret
