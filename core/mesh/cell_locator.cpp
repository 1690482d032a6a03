#include "core/mesh/cell_locator.h"

namespace floret {
namespace {

bool holds(const Mesh& mesh, CellIndex cell, Point point) {
    const std::array<Point, 4> corners = mesh.blocks[cell.block].corners(cell.i, cell.j);
    const auto leftOf = [&](std::size_t from, std::size_t to) {
        const Point side = corners[to % 4] - corners[from % 4];
        return cross(side, point - corners[from % 4]) >= -1e-9 * dot(side, side);
    };
    // A cell on a wall may have one reflex corner. The diagonal from there parts it into two triangles.
    const Point across = corners[2] - corners[0];
    const std::size_t first =
        cross(across, corners[1] - corners[0]) < 0 && cross(across, corners[3] - corners[0]) > 0 ? 0 : 1;
    const std::size_t start =
        cross(corners[first + 2] - corners[first], point - corners[first]) < 0 ? first : first + 2;
    return leftOf(start, start + 1) && leftOf(start + 1, start + 2);
}

CellIndex nearestCell(const Mesh& mesh, const CellLocator& locator, Point point) {
    CellIndex nearest;
    double least = HUGE_VAL;
    for (double reach = 1e-3 * locator.bounds().diagonal(); least == HUGE_VAL; reach *= 4) {
        locator.forEachNear(
            [&](const Bounds& box) {
                return box.reaches({point, point}, std::min(reach, least));
            },
            [&](CellIndex cell) {
                if (const double gap = distance(mesh.shapeOf(cell).centre, point); gap < least) {
                    least = gap;
                    nearest = cell;
                }
            });
    }
    return nearest;
}

} // namespace

CellLocator::CellLocator(const Mesh& mesh) : mesh_(mesh) {
    addBlocks(0, static_cast<int>(mesh.blocks.size()));
}

void CellLocator::join(int box, std::array<int, 2> halves) {
    boxes_[box].halves = halves;
    for (const int half : halves) {
        boxes_[box].bounds.include(boxes_[half].bounds.low);
        boxes_[box].bounds.include(boxes_[half].bounds.high);
    }
}

int CellLocator::addBlocks(int first, int count) {
    if (count == 1) {
        return addCells({first, 0, 0}, mesh_.blocks[first].cells);
    }
    const auto box = static_cast<int>(boxes_.size());
    boxes_.emplace_back();
    join(box, {addBlocks(first, count / 2), addBlocks(first + count / 2, count - count / 2)});
    return box;
}

int CellLocator::addCells(CellIndex first, std::array<int, 2> cells) {
    constexpr int mostInLeaf = 24;
    const auto box = static_cast<int>(boxes_.size());
    boxes_.push_back({{}, first, cells});
    if (cells[0] * cells[1] <= mostInLeaf) {
        for (int j = first.j; j <= first.j + cells[1]; ++j) {
            for (int i = first.i; i <= first.i + cells[0]; ++i) {
                boxes_[box].bounds.include(mesh_.blocks[first.block].node(i, j));
            }
        }
        return box;
    }
    const int axis = cells[0] >= cells[1] ? 0 : 1;
    std::array<int, 2> lower = cells;
    lower[axis] /= 2;
    cells[axis] -= lower[axis];
    CellIndex middle = first;
    (axis == 0 ? middle.i : middle.j) += lower[axis];
    join(box, {addCells(first, lower), addCells(middle, cells)});
    return box;
}

void CellLocator::forEachNear(const std::function<bool(const Bounds&)>& wanted,
                              const std::function<void(CellIndex)>& visit) const {
    // Each level halves the blocks or the cells, of which there are fewer than 2^31.
    std::array<int, 96> waiting{};
    for (std::size_t count = 1; count > 0;) {
        const Box& box = boxes_[waiting[--count]];
        if (!wanted(box.bounds)) {
            continue;
        }
        if (box.halves[0] >= 0) {
            waiting[count++] = box.halves[1];
            waiting[count++] = box.halves[0];
            continue;
        }
        for (int j = 0; j < box.cells[1]; ++j) {
            for (int i = 0; i < box.cells[0]; ++i) {
                visit({box.first.block, box.first.i + i, box.first.j + j});
            }
        }
    }
}

std::optional<CellIndex> CellLocator::cellAt(Point point) const {
    std::optional<CellIndex> found;
    const double margin = 1e-12 * bounds().diagonal();
    forEachNear(
        [&](const Bounds& box) {
            return box.reaches({point, point}, margin);
        },
        [&](CellIndex cell) {
            // A point on a face belongs to the cell with the lower number.
            if ((!found || mesh_.numberOf(cell) < mesh_.numberOf(*found)) && holds(mesh_, cell, point)) {
                found = cell;
            }
        });
    return found;
}

std::vector<int> matchingCells(const Mesh& source, const Mesh& target) {
    const CellLocator locator(source);
    std::vector<int> matches;
    target.forEachCell([&](CellIndex cell) {
        const Point centre = target.shapeOf(cell).centre;
        const std::optional<CellIndex> holder = locator.cellAt(centre);
        matches.push_back(source.numberOf(holder ? *holder : nearestCell(source, locator, centre)));
    });
    return matches;
}

} // namespace floret
