#pragma once

#include "core/mesh/mesh.h"

namespace floret {

enum QualityMeasure : std::size_t {
    /// The departure of a corner from a right angle, in degrees.
    Skew,
    /// The longer mean side of a cell over the shorter.
    AspectRatio,
    /// The ratio of the lengths of neighbouring cells, across joins too.
    SizeJump,
};

std::array<double, 3> qualityOf(const Mesh& mesh, CellIndex cell);

struct WorstCell {
    double value = -1;
    int cell = 0;
};

/// For each QualityMeasure.
std::array<WorstCell, 3> worstCellsOf(const Mesh& mesh);

/// Zero if no corner is more than 70 degrees from square. It grows with each that is, and is infinite if a
/// cell is folded.
double distortionOf(const Block& block);

/// A corner of each cell that is turned inside out.
std::vector<Point> foldedCells(const Block& block);
std::vector<Point> foldedCells(const Mesh& mesh);

} // namespace floret
