#pragma once

#include "core/mesh/mesh.h"

// The areas whose nodes a grid lists, as one that is imported does.

namespace floret {

/// For each ribbon, the count that given nodes fix, or 0. None if they do not fit their areas, which is reported.
std::optional<std::vector<int>> givenCountsOf(const Project& project, const Grid& grid, const Topology& topology,
                                              Problems& problems);

/// Puts the given nodes into blocks that have those counts, and onto the sides that other blocks share with them.
/// Says which areas it has filled.
std::vector<bool> placeGivenNodes(const Project& project, const Grid& grid, const Topology& topology, Mesh& mesh,
                                  Problems& problems);

} // namespace floret
