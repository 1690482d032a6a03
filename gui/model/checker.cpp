#include "gui/model/checker.h"

#include "core/base/stopping.h"
#include "core/project_file/project_reader.h"
#include "core/topology/bodies.h"

namespace floret::gui {
namespace {

std::vector<AreaPicture> picturesOfAreas(const Project& project, const Problems& problems) {
    Problems reportedAlready;
    const LineGraph drawing(project, reportedAlready);
    std::vector<AreaPicture> pictures;
    for (const Area& area : project.areas) {
        AreaPicture& picture = pictures.emplace_back();
        picture.name = area.name;
        picture.valid = std::ranges::none_of(problems.all(), [&](const Problem& problem) {
            return problem.severity == Severity::Error && problem.place.object == placeOf("area", area).object;
        });
        if (const std::optional<Outline> outline = outlineOf(area, drawing, reportedAlready)) {
            picture.outline = outline->polygon();
            for (const Side side : {Bottom, Top}) {
                picture.corners.insert(picture.corners.end(),
                                       {outline->sides[side].at(0), outline->sides[side].at(HUGE_VAL)});
            }
        }
    }
    return pictures;
}

} // namespace

std::shared_ptr<const Checked> checkProject(const std::string& text, const std::string& caseName, int grid) {
    const auto state = std::make_shared<Checked>();
    std::optional<Project> project = parseProject(text, state->problems);
    if (!project) {
        return state;
    }
    state->project = std::move(*project);
    Preparation preparation(state->project, state->problems);
    state->topology = preparation.topology();
    state->prepared = preparation.prepare(caseName);
    if (grid >= 0 && grid < std::ssize(state->project.grids)) {
        state->plainMesh = preparation.mesh(state->project.grids[grid]);
        const bool own = state->prepared && state->prepared->project.grids.front() == state->project.grids[grid];
        state->mesh = own ? state->prepared->mesh : state->plainMesh;
    }
    const auto marksDrawing = [](const Problem& problem) { return problem.place.point.has_value(); };
    state->drawn = state->mesh || (state->topology && std::ranges::none_of(state->problems.all(), marksDrawing));
    if (grid >= 0 && grid < std::ssize(state->project.grids) &&
        meshingOf(state->project, state->project.grids[grid]) != Meshing::Areas) {
        state->topology.reset();
    }
    if (state->mesh) {
        state->worstCells = worstCellsOf(*state->mesh);
    }
    if (state->problems.errorCount() > 0) {
        state->prepared.reset();
    }
    state->areas = picturesOfAreas(state->project, state->problems);
    return state;
}

Checker::Checker(Document& document) : document_(document) {
    connect(&document, &Document::changed, this, [this] {
        // Meshing anew for each turn of the picture would slow a large case down.
        Project& asked = std::get<Project>(asked_);
        const Project& now = document_.project();
        const bool looksChanged = asked.view != now.view || asked.charts != now.charts;
        asked.view = now.view;
        asked.charts = now.charts;
        const std::tuple state{now, document_.caseIndex(), document_.gridIndex()};
        if (std::exchange(asked_, state) != state || !looksChanged) {
            start();
        }
    });
    connect(&worker_, &Worker::failed, &document, &Document::refused);
    connect(&worker_, &Worker::jobDone, this, [this] {
        if (behind_) {
            start();
        }
        emit checked();
    });
    start();
}

void Checker::start() {
    behind_ = worker_.busy();
    if (!behind_) {
        worker_.enqueue([this, text = document_.text(), caseName = document_.caseName(), grid = document_.gridIndex()] {
            // Closing the window does not wait for a large grid.
            const StopScope scope([] { return QThread::currentThread()->isInterruptionRequested(); });
            worker_.report([this, state = checkProject(text, caseName, grid)] { latest_ = state; });
        });
    }
}

const Topology* Checker::topology() const {
    const Project& now = document_.project();
    const bool current = latest_->project.lines == now.lines && latest_->project.areas == now.areas &&
                         latest_->project.links == now.links;
    return current && latest_->topology ? &*latest_->topology : nullptr;
}

} // namespace floret::gui
