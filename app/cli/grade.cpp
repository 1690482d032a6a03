#include "app/cli/commands.h"
#include "app/cli/project_source.h"
#include "core/base/files.h"
#include "core/project_file/project_reader.h"
#include "core/project_file/project_writer.h"
#include "core/result/result_folder.h"
#include "solver/run/flow_refinement.h"
#include "solver/run/preparation.h"
#include "solver/run/wall_spacing.h"

#include <iostream>

namespace floret::cli {

namespace {

/// Changes a project for one of its cases, and saves it if the case is still sound. `change` returns what it did.
ExitStatus changeProject(const std::string& path, const std::string& caseName,
                         const std::function<Text(Project&, const PreparedCase&)>& change) {
    Problems problems;
    const std::optional<Project> project = parseProject(readTextFile(path), problems);
    const std::optional<PreparedCase> before =
        project ? Preparation(*project, problems).prepare(caseName) : std::nullopt;
    if (!project || !before || problems.errorCount() > 0) {
        std::cerr << problems.render(path);
        return BadInput;
    }
    Project changed = *project;
    const Text done = change(changed, *before);

    // Read back as text, so that the values are checked and the messages name the new lines.
    const std::string text = projectText(changed);
    Problems remaining;
    changed = parseProject(text, remaining).value_or(Project());
    const std::optional<PreparedCase> after = Preparation(changed, remaining).prepare(before->flow.settings.name);
    if (!after || remaining.errorCount() > 0) {
        std::cerr << remaining.render(path) << "The project file is unchanged.\n";
        return BadInput;
    }
    if (changed != *project) {
        saveProject(path, text, {});
    }
    std::cout << Text("%1: %2 cells, from %3.", done, after->mesh->cellCount(), before->mesh->cellCount()).render()
              << '\n';
    std::cerr << remaining.render(path);
    return Done;
}

Result resultIn(const std::string& folder, const std::string& project, const std::string& caseName) {
    return loadResult(folder.empty() ? defaultResultFolder(project, caseName) : std::filesystem::path(folder));
}

} // namespace

ExitStatus grade(const GradeArguments& arguments) {
    return changeProject(arguments.project, arguments.caseName, [&](Project& project, const PreparedCase& prepared) {
        const std::string& name = prepared.flow.settings.name;
        const WallSpacing spacing(prepared.flow, *prepared.mesh);
        if (!spacing.applies()) {
            throw Failure(arguments.project,
                          {"In case '%1' gas sticks to no wall, so there is nothing to grade.", name},
                          {"Set 'model' in [case.physics] to a viscous one, and leave 'slip' off a wall."});
        }
        Physics& physics = std::ranges::find(project.cases, name, &Case::name)->physics;
        if (arguments.from) {
            spacing.regrade(*resultIn(*arguments.from, arguments.project, name).snapshot, physics);
        }
        const double yPlus =
            arguments.yPlus.value_or(arguments.from && physics.yPlus ? *physics.yPlus : spacing.suggested());
        physics.yPlus = yPlus;
        return Text("Case '%1' is graded for y+ = %2", name, yPlus);
    });
}

ExitStatus refine(const RunArguments& arguments) {
    return changeProject(arguments.project, arguments.caseName, [&](Project& project, const PreparedCase& prepared) {
        const std::string& name = prepared.flow.settings.name;
        refineToFlow(project, name, *resultIn(arguments.out, arguments.project, name).snapshot);
        return Text("Case '%1' is refined to its flow", name);
    });
}

} // namespace floret::cli
