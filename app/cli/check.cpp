#include "app/cli/commands.h"

#include "app/cli/project_source.h"
#include "core/mesh/quality.h"
#include "core/project_file/project_reader.h"
#include "solver/run/preparation.h"
#include "solver/run/timetable.h"
#include "solver/run/wall_spacing.h"

#include <iostream>
#include <span>

namespace floret::cli {
namespace {

void reportGrid(const Grid& grid, const Mesh& mesh) {
    std::cout << "grid '" << grid.name << "': " << mesh.cellCount() << " cells\n";
    if (mesh.cartesian()) {
        std::cout << "  cut from a box of " << mesh.lattice.cells(0) << " x " << mesh.lattice.cells(1) << '\n';
    }
    if (mesh.fittedToOutlines()) {
        std::cout << "  fitted to the outlines in " << mesh.blocks.size() << " blocks\n";
    }
    for (const Block& block : mesh.hasAreas() ? mesh.blocks : std::span<const Block>()) {
        std::cout << "  area '" << block.name << "': " << block.cells[0] << " x " << block.cells[1] << '\n';
    }
    const std::array<WorstCell, 3> quality = worstCellsOf(mesh);
    std::cout << "  worst cell quality:\n";
    const auto line = [&](const char* measure, const WorstCell& worst, const char* unit) {
        std::cout << "    " << measure << ' ' << roundedNumber(std::round(100 * worst.value) / 100, 6) << unit << " in "
                  << mesh.describe(worst.cell).render() << '\n';
    };
    line("skew", quality[Skew], " degrees");
    line("aspect ratio", quality[AspectRatio], "");
    line("size jump", quality[SizeJump], "");
}

void reportWalls(const PreparedCase& prepared) {
    if (const WallSpacing spacing(prepared.flow, *prepared.mesh); spacing.applies()) {
        std::cout << Text("case '%1': %2 cells, y+ about %3 (suggested: %4)", prepared.flow.settings.name,
                          prepared.mesh->cellCount(), plainNumber(spacing.estimated(), 2), spacing.suggested())
                         .render()
                  << '\n';
    }
}

} // namespace

ExitStatus check(const std::string& projectFile) {
    Problems problems;
    const ProjectSource source = projectSourceOf(projectFile);
    if (const std::optional<Project> project = parseProject(source.text, problems)) {
        Preparation preparation(*project, problems);
        if (const std::optional<Topology>& topology = preparation.topology()) {
            std::cout << topology->areas.size() << " areas, " << topology->ribbons.size() << " ribbons, "
                      << topology->blockCount() << " blocks\n";
        }
        for (const Case& flowCase : project->cases) {
            if (const std::optional<PreparedCase> prepared = preparation.prepare(flowCase.name)) {
                reportWalls(*prepared);
                if (prepared->flow.transient()) {
                    std::cout << Text("case '%1': %2", flowCase.name,
                                      expectedStepsLine(prepared->flow, *prepared->mesh))
                                     .render()
                              << '\n';
                }
            }
        }
        for (const Grid& grid : project->grids) {
            if (const std::shared_ptr<const Mesh> mesh = preparation.mesh(grid)) {
                reportGrid(grid, *mesh);
            }
        }
        if (project->cases.empty() && problems.errorCount() == 0) {
            problems.warning({}, {"The project has no case."}, {"Add a [[case]] before you run it."});
        }
    }
    std::cerr << problems.render(source.name);
    return problems.errorCount() > 0 ? BadInput : Done;
}

} // namespace floret::cli
