#include "core/mesh/mesh.h"

#include "core/mesh/link_faces.h"

namespace floret {
namespace {

const Band& bandOf(const Mesh& mesh, SideFace face) {
    return *std::ranges::upper_bound(mesh.blocks[face.block].bands[axisAlong(face.side)], face.index, {}, &Band::end);
}

double sweptLength(const Mesh& mesh, Point centre) {
    return mesh.axisymmetric ? 2 * std::numbers::pi * std::max(centre.y, 0.0) : 1;
}

} // namespace

std::size_t Block::sideNode(Side side, int index) const {
    const std::size_t row = cells[0] + 1;
    return axisAlong(side) == 0 ? endOf(side) * cells[1] * row + index : index * row + endOf(side) * cells[0];
}

CellIndex Mesh::indexOf(int number) const {
    const auto block = std::ranges::upper_bound(blocks, number, {}, &Block::firstCell) - 1;
    const int local = number - block->firstCell;
    return {static_cast<int>(block - blocks.begin()), local % block->cells[0], local / block->cells[0]};
}

std::vector<int> Mesh::cellsOfLattice() const {
    std::vector<int> numbers(lattice.cellCount(), -1);
    forEachCell([&](CellIndex cell) {
        const auto [i, j] = latticeIndexOf(cell);
        numbers[lattice.numberOf(i, j)] = numberOf(cell);
    });
    return numbers;
}

CellShape Mesh::shapeOf(CellIndex cell) const {
    const std::array<Point, 4> corners = blocks[cell.block].corners(cell.i, cell.j);
    const Point along = corners[1] - corners[0];
    const Point diagonal = corners[2] - corners[0];
    const Point up = corners[3] - corners[0];
    const double lower = cross(along, diagonal) / 2;
    const double upper = cross(diagonal, up) / 2;
    const Point centre =
        corners[0] + 1 / (3 * (lower + upper)) * (lower * (along + diagonal) + upper * (diagonal + up));
    return {centre, (lower + upper) * sweptLength(*this, centre)};
}

FaceShape Mesh::faceBetween(Point from, Point to) const {
    const Point centre = 0.5 * (from + to);
    const double width = distance(from, to);
    return {centre, {(to.y - from.y) / width, (from.x - to.x) / width}, width * sweptLength(*this, centre)};
}

std::array<Point, 2> Mesh::endsOf(SideFace face) const {
    const Block& block = blocks[face.block];
    return {block.nodes[block.sideNode(face.side, face.index)], block.nodes[block.sideNode(face.side, face.index + 1)]};
}

FaceShape Mesh::shapeOf(SideFace face) const {
    const auto [from, to] = endsOf(face);
    return anticlockwise(face.side) ? faceBetween(from, to) : faceBetween(to, from);
}

CellIndex Mesh::cellInside(SideFace face, int depth) const {
    const int along = axisAlong(face.side);
    const int row = endOf(face.side) == 0 ? depth : blocks[face.block].cells[1 - along] - 1 - depth;
    return along == 0 ? CellIndex{face.block, face.index, row} : CellIndex{face.block, row, face.index};
}

const Band::End& Mesh::endAt(SideFace face) const {
    return bandOf(*this, face).ends[endOf(face.side)];
}

std::vector<SideFace> Mesh::facesOfLink(int link) const {
    return LinkFaces(*this).of(link);
}

std::optional<SideFace> Mesh::across(SideFace face) const {
    const Band& band = bandOf(*this, face);
    const Band::End& end = band.ends[endOf(face.side)];
    if (!end.border.joins()) {
        return std::nullopt;
    }
    const Band& other = blocks[end.mate.area].bands[axisAlong(end.mate.side)][end.mateBand];
    const int offset = face.index - band.begin;
    return SideFace{end.mate.area, end.mate.side, end.mate.reversed ? other.end - 1 - offset : other.begin + offset};
}

std::optional<Neighbour> Mesh::neighbourOf(CellIndex cell, Side side) const {
    const SideFace face{cell.block, side, axisAlong(side) == 0 ? cell.i : cell.j};
    if (cell != cellInside(face)) {
        (axisAlong(side) == 0 ? cell.j : cell.i) += endOf(side) == 0 ? -1 : 1;
        return Neighbour{cell, opposite(side)};
    }
    const std::optional<SideFace> beyond = across(face);
    return beyond ? std::optional(Neighbour{cellInside(*beyond), beyond->side}) : std::nullopt;
}

void Mesh::forEachSideFace(const std::function<void(SideFace)>& visit) const {
    for (int block = 0; block < std::ssize(blocks); ++block) {
        for (const Side side : allSides) {
            for (int index = 0; index < blocks[block].cells[axisAlong(side)]; ++index) {
                visit({block, side, index});
            }
        }
    }
}

Text Mesh::describe(int number) const {
    const CellIndex cell = indexOf(number);
    if (cartesian()) {
        const auto [i, j] = latticeIndexOf(cell);
        return {"cell %1 (i = %2, j = %3, at %4)", number + 1, i + 1, j + 1, shapeOf(cell).centre};
    }
    if (fittedToOutlines()) {
        return {"cell %1 (at %2)", number + 1, shapeOf(cell).centre};
    }
    return {"cell %1 (area '%2', i = %3, j = %4, at %5)",
            number + 1,
            blocks[cell.block].name,
            cell.i + 1,
            cell.j + 1,
            shapeOf(cell).centre};
}

} // namespace floret
