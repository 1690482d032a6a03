#pragma once

#include "core/analysis/blade_row.h"
#include "core/mesh/mesh.h"
#include "core/mesh/wall_layers.h"
#include "core/project/project.h"

#include <memory>

namespace floret {

/// A case that is ready to run.
struct PreparedCase {
    std::shared_ptr<const Mesh> mesh;
    Flow flow;
    /// The cell of each probe.
    std::vector<int> probeCells;
    /// With this case alone.
    Project project;

    std::optional<BladeRow> row = {};
    /// Of its values. They go with its result.
    Problems warnings = {};

    std::map<std::string, int> probeCellsByName() const;
};

/// Checks a project, and meshes its grids as they are asked for, each once. Every problem that is found goes to
/// `problems`, and the work carries on wherever it can. The project and the problems must outlive this.
class Preparation {
public:
    /// `share` is the part of a run's cells that this machine will hold.
    Preparation(const Project& project, Problems& problems, double share = 1);

    /// None if the areas are faulty, or if there are none.
    const std::optional<Topology>& topology() const { return topology_; }

    /// Null if the grid is faulty, or does not fit in memory at `bytesPerCell`.
    std::shared_ptr<const Mesh> mesh(const Grid& grid, double bytesPerCell = 0, const WallCells& walls = {});

    /// An empty name means the first case. None if the case, its grid or the geometry is faulty.
    std::optional<PreparedCase> prepare(const std::string& caseName);

private:
    const Grid* gridOf(const Case& flowCase);
    bool fitsMemory(const Grid& grid, double cells, double paddedCells, double bytesPerCell);
    std::shared_ptr<const Mesh> meshOfAreas(const Grid& grid, double bytesPerCell, const WallCells& walls);
    /// Null unless collars take far fewer cells than layers that run along whole ribbons.
    std::shared_ptr<const Mesh> collaredMesh(const Grid& grid, double bytesPerCell, const WallCells& walls,
                                             double cellsInRibbons);
    std::shared_ptr<const Mesh> outlinedMesh(const Grid& grid, double bytesPerCell, const WallCells& walls);
    std::shared_ptr<const Mesh> cartesianMesh(const Grid& grid, double bytesPerCell);
    void checkKindOfGrid(const Case& flowCase, const Grid& grid);
    static void checkOnMesh(const PreparedCase& prepared, Problems& problems);
    void checkProbes(PreparedCase& prepared);

    const Project& project_;
    Problems& problems_;
    double share_;
    std::optional<Topology> topology_;
    std::map<std::pair<const Grid*, WallCells>, std::shared_ptr<const Mesh>> meshes_;
};

} // namespace floret
