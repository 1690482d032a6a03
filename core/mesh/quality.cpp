#include "core/mesh/quality.h"

namespace floret {
namespace {

std::array<double, 4> cornerSines(const std::array<Point, 4>& corners) {
    std::array<double, 4> sines{};
    for (std::size_t corner = 0; corner < 4; ++corner) {
        const Point onward = corners[(corner + 1) % 4] - corners[corner];
        const Point back = corners[(corner + 3) % 4] - corners[corner];
        sines[corner] = cross(onward, back) / std::sqrt(dot(onward, onward) * dot(back, back));
    }
    return sines;
}

bool isFolded(const std::array<double, 4>& sines) {
    // An area whose corner lies on a smooth hollow wall has one cell with a slightly reflex corner, which is sound.
    constexpr double slightlyReflex = -0.25;
    return std::ranges::count_if(sines, [](double sine) { return sine > 0; }) < 3 ||
           !std::ranges::all_of(sines, [](double sine) { return sine > slightlyReflex; });
}

std::array<double, 2> extentsOf(const std::array<Point, 4>& corners) {
    return {length(corners[1] + corners[2] - corners[0] - corners[3]),
            length(corners[2] + corners[3] - corners[0] - corners[1])};
}

double ratioOf(double first, double second) {
    return std::max(first, second) / std::min(first, second);
}

} // namespace

std::array<double, 3> qualityOf(const Mesh& mesh, CellIndex cell) {
    const Block& block = mesh.blocks[cell.block];
    const std::array<Point, 4> corners = block.corners(cell.i, cell.j);
    const std::array<double, 2> extents = extentsOf(corners);
    double jump = 1;
    for (const Side side : allSides) {
        if (const std::optional<Neighbour> other = mesh.neighbourOf(cell, side)) {
            const std::array<double, 2> beyond =
                extentsOf(mesh.blocks[other->cell.block].corners(other->cell.i, other->cell.j));
            jump = std::max(jump, ratioOf(extents[1 - axisAlong(side)], beyond[1 - axisAlong(other->back)]));
        }
    }
    return {std::acos(std::min(std::ranges::min(cornerSines(corners)), 1.0)) / radiansPerDegree,
            ratioOf(extents[0], extents[1]), jump};
}

std::array<WorstCell, 3> worstCellsOf(const Mesh& mesh) {
    std::array<WorstCell, 3> worst;
    mesh.forEachCell([&](CellIndex cell) {
        const std::array<double, 3> quality = qualityOf(mesh, cell);
        for (const QualityMeasure measure : {Skew, AspectRatio, SizeJump}) {
            if (quality[measure] > worst[measure].value) {
                worst[measure] = {quality[measure], mesh.numberOf(cell)};
            }
        }
    });
    return worst;
}

double distortionOf(const Block& block) {
    const double tolerable = std::cos(70 * radiansPerDegree);
    double distortion = 0;
    for (int j = 0; j < block.cells[1]; ++j) {
        for (int i = 0; i < block.cells[0]; ++i) {
            const std::array<double, 4> sines = cornerSines(block.corners(i, j));
            // The sides alone shape the cells at the block's corners.
            const bool fixed = (i == 0 || i == block.cells[0] - 1) && (j == 0 || j == block.cells[1] - 1);
            distortion += isFolded(sines) ? HUGE_VAL : fixed ? 0 : std::max(tolerable - std::ranges::min(sines), 0.0);
        }
    }
    return distortion;
}

std::vector<Point> foldedCells(const Block& block) {
    std::vector<Point> folded;
    for (int j = 0; j < block.cells[1]; ++j) {
        for (int i = 0; i < block.cells[0]; ++i) {
            if (isFolded(cornerSines(block.corners(i, j)))) {
                folded.push_back(block.node(i, j));
            }
        }
    }
    return folded;
}

std::vector<Point> foldedCells(const Mesh& mesh) {
    std::vector<Point> folded;
    for (const Block& block : mesh.blocks) {
        std::ranges::copy(foldedCells(block), std::back_inserter(folded));
    }
    return folded;
}

} // namespace floret
