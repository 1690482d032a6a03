#pragma once

#include "core/fitting/gas_boundary.h"
#include "core/fitting/size_field.h"
#include "core/mesh/wall_layers.h"

namespace floret {

/// What a grid and its case ask of the cells. All sizes are in m.
struct SizeWishes {
    Number cellSize;
    /// By link.
    std::map<int, double> onLinks;
    std::vector<SizeSources::Zone> zones;
    /// Places where a result asks for small cells.
    std::vector<MarkedSegment> spots;
    WallCells walls;
    /// A factor on the count of cells in each direction.
    double refinement = 1;

    bool layersOn(const Run& run) const { return run.border.kind == LinkKind::Wall && walls.contains(run.border.link); }
};

struct Sizing {
    SizeSources sources;
    /// The grid will have at least about so many cells, before any refinement.
    double leastCells = 0;
};

/// Sizes that follow the wishes, curvature, corners and the width of gaps. In a `fourSided` region, cells can be long
/// in a gap.
Sizing sizingOf(const GasBoundary& boundary, const SizeWishes& wishes, bool fourSided);

} // namespace floret
