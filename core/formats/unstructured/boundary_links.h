#pragma once

#include "core/formats/grids/plane_grid.h"
#include "core/formats/importing/importer.h"

namespace floret {

/// The lines of a mesh's outline that have one name.
struct MeshBoundary {
    /// What rules call it: the file's name for it, or else that of its line.
    std::string place;
    /// With no name it gets no link.
    FaceLabel label;
    std::vector<Line> lines;
    /// Whether it is a wall only because its name suggests nothing.
    bool assumed = false;
};

/// With the kind that the name suggests, and no lines yet.
MeshBoundary boundaryCalled(const std::string& name);

/// Applies a rule such as "upper=symmetry" or "xmin=inlet:feed". Throws Failure.
void nameBoundary(std::vector<MeshBoundary>& boundaries, const std::string& rule);

/// Returns the label of each link that it has added.
std::vector<FaceLabel> addBoundaryLinks(Imported& imported, const std::vector<MeshBoundary>& boundaries);

} // namespace floret
