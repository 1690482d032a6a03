#pragma once

#include "core/base/problem.h"

// core/formats/unstructured turns a mesh of triangles and quadrilaterals into its outline, with the names of its
// boundaries. The cells are not kept.

namespace floret {

struct MeshCell {
    /// Where its nodes start in the mesh's `rims`.
    std::size_t first = 0;
    int corners = 3;
    /// Each edge has that many steps between nodes.
    int order = 1;
    /// Of the file.
    int line = 0;
};

struct MarkedEdge {
    int from = 0, to = 0;
    /// Of the file.
    int line = 0;
};

/// The edges that have one name.
struct MeshMarker {
    std::string name;
    std::vector<MarkedEdge> edges;
};

/// A plane mesh as a file holds it. Nodes count from 0.
struct UnstructuredMesh {
    Text format;
    std::vector<Point> nodes;
    std::vector<MeshCell> cells;
    /// For each cell, the nodes once round it from a corner, in either direction.
    std::vector<int> rims;
    std::vector<MeshMarker> markers;
    Problems notes;
};

} // namespace floret
