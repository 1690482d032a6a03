#include "core/edit/zone_edits.h"

namespace floret {

void addFinerZone(Project& project, int grid, const Mesh* mesh, const Bounds& box) {
    if (mesh == nullptr || !mesh->fittedToOutlines() || grid < 0) {
        throw Failure({}, {"Only a grid from outlines has zones."},
                      {"Close an outline, or set the grid's kind to outlines."});
    }
    // The thin layers on walls are many, but cover little.
    double area = 0;
    double sizeTimesArea = 0;
    mesh->forEachCell([&](CellIndex cell) {
        const auto [first, second, third, fourth] = mesh->blocks[cell.block].corners(cell.i, cell.j);
        if (box.reaches(boundsOfPoints({first, second, third, fourth}), 0)) {
            const double own = cross(third - first, fourth - second) / 2;
            area += own;
            sizeTimesArea += std::sqrt(own) * own;
        }
    });
    if (area == 0) {
        throw Failure({}, {"There is no gas in that rectangle."}, {"Draw it over the grid."});
    }
    Grid& settings = project.grids[grid];
    settings.zones.push_back({Origin(),
                              withDigits(sizeTimesArea / area / 2 * settings.refinement.value_or(1), 2),
                              {box.low.x, box.low.y, box.high.x, box.high.y}});
}

} // namespace floret
