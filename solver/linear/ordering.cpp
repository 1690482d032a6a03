#include "solver/linear/ordering.h"

#include <numeric>
#include <queue>
#include <utility>

namespace floret {
namespace {

int partCount(int cells) {
    constexpr int smallestPart = 8192;
    constexpr int mostParts = 16;
    int parts = 1;
    while (2 * parts <= mostParts && cells / (2 * parts) >= smallestPart) {
        parts *= 2;
    }
    return parts;
}

/// `cells` are in order within each part.
Ordering orderingOf(const BlockMatrix& matrix, std::vector<int> cells, const std::vector<int>& parts) {
    std::stable_sort(cells.begin(), cells.end(), [&](int first, int second) { return parts[first] < parts[second]; });
    Ordering ordering;
    ordering.scattered = !std::ranges::is_sorted(cells);
    std::vector<int> ranks(matrix.cells);
    for (int rank = 0; rank < matrix.cells; ++rank) {
        ranks[cells[rank]] = rank;
        if (rank == 0 || parts[cells[rank]] != parts[cells[rank - 1]]) {
            ordering.starts.push_back(rank);
        }
    }
    ordering.starts.push_back(matrix.cells);
    ordering.cells.reserve(cells.size());
    for (const int cell : cells) {
        OrderedCell& entry = ordering.cells.emplace_back(OrderedCell{cell});
        for (const Side side : allSides) {
            const int other = entry.neighbours[side] = matrix.neighbours[4 * cell + side].cell;
            if (other >= 0 && other < matrix.cells && other != cell && parts[other] == parts[cell]) {
                (ranks[other] < ranks[cell] ? entry.earlier : entry.later) |= 1 << side;
            }
        }
    }
    return ordering;
}

/// [4 * cell + side]: the side's share of what ties the cell to its surroundings by diffusion.
std::vector<float> strengthsOf(const Mesh& mesh, const CellGraph& graph) {
    std::vector<float> strengths;
    std::for_each_n(graph.meshNumbers.begin(), graph.cells, [&](int number) {
        const CellIndex cell = mesh.indexOf(number);
        const std::array<Point, 4> corners = mesh.blocks[cell.block].corners(cell.i, cell.j);
        const double across = std::pow(distance(corners[0], corners[3]) + distance(corners[1], corners[2]), 2);
        const double up = std::pow(distance(corners[0], corners[1]) + distance(corners[3], corners[2]), 2);
        for (const double strength : {across, across, up, up}) {
            strengths.push_back(static_cast<float>(strength / (across + up)));
        }
    });
    return strengths;
}

/// Joins cells by their strongest couplings first, down to the `weakest`. Returns a leader for each cell's group.
std::vector<int> groupsAlongLines(const BlockMatrix& matrix, const std::vector<float>& strengths, float weakest,
                                  int mostCells) {
    std::vector<std::pair<float, int>> couplings;
    for (int index = 0; index < 4 * matrix.cells; ++index) {
        if (const int other = matrix.neighbours[index].cell;
            other > index / 4 && other < matrix.cells && strengths[index] >= weakest) {
            couplings.emplace_back(-strengths[index], index);
        }
    }
    std::ranges::sort(couplings);
    std::vector<int> leaders(matrix.cells);
    std::vector<int> sizes(matrix.cells, 1);
    std::iota(leaders.begin(), leaders.end(), 0);
    const auto leaderOf = [&](int cell) {
        while (leaders[cell] != cell) {
            cell = leaders[cell] = leaders[leaders[cell]];
        }
        return cell;
    };
    for (const auto& [weakness, index] : couplings) {
        const int first = leaderOf(index / 4);
        const int second = leaderOf(matrix.neighbours[index].cell);
        if (first != second && sizes[first] + sizes[second] <= mostCells) {
            sizes[first] += std::exchange(sizes[second], 0);
            leaders[second] = first;
        }
    }
    for (int cell = 0; cell < matrix.cells; ++cell) {
        leaders[cell] = leaderOf(cell);
    }
    return leaders;
}

/// Groups that are as large as can be, dealt out evenly.
std::vector<int> partsAlongLines(const BlockMatrix& matrix, const std::vector<float>& strengths, int count) {
    const std::vector<int> leaders = groupsAlongLines(matrix, strengths, 0, matrix.cells / count);
    std::vector<int> sizes(matrix.cells);
    std::ranges::for_each(leaders, [&](int leader) { ++sizes[leader]; });
    std::vector<int> groups(matrix.cells);
    std::iota(groups.begin(), groups.end(), 0);
    std::erase_if(groups, [&](int cell) { return sizes[cell] == 0; });
    std::ranges::sort(groups, {}, [&](int cell) { return std::pair(-sizes[cell], cell); });
    std::vector<int> parts(matrix.cells);
    std::vector<int> loads(count);
    for (const int group : groups) {
        parts[group] = static_cast<int>(std::ranges::min_element(loads) - loads.begin());
        loads[parts[group]] += sizes[group];
    }
    for (int cell = 0; cell < matrix.cells; ++cell) {
        parts[cell] = parts[leaders[cell]];
    }
    return parts;
}

/// Where most cells are nearly square, their couplings say nothing, and such groups would be ragged. So the cells are
/// halved across x and y in turn, and only lines of thin cells are kept whole.
std::vector<int> partsByPlace(const Mesh& mesh, const BlockMatrix& matrix, const std::vector<float>& strengths,
                              int count) {
    constexpr float ofThinCell = 0.9F;
    constexpr int longestLine = 256;
    const std::vector<int> leaders = groupsAlongLines(matrix, strengths, ofThinCell, longestLine);
    std::vector<Point> places;
    std::ranges::transform(leaders, std::back_inserter(places),
                           [&](int leader) { return mesh.shapeOf(mesh.indexOf(matrix.meshNumbers[leader])).centre; });
    std::vector<int> cells(matrix.cells);
    std::iota(cells.begin(), cells.end(), 0);
    const auto startOf = [&](int part) {
        return cells.begin() + static_cast<std::int64_t>(matrix.cells) * part / count;
    };
    for (int width = count; width > 1; width /= 2) {
        for (int first = 0; first < count; first += width) {
            const auto sortBy = [&](double Point::*axis) {
                std::ranges::sort(startOf(first), startOf(first + width), {},
                                  [&](int cell) { return std::pair(places[cell].*axis, cell); });
                const auto quarter = (startOf(first + width) - startOf(first)) / 4;
                return places[startOf(first)[3 * quarter]].*axis - places[startOf(first)[quarter]].*axis;
            };
            if (const double height = sortBy(&Point::y); height > sortBy(&Point::x)) {
                sortBy(&Point::y);
            }
        }
    }
    std::vector<int> parts(matrix.cells);
    for (int part = 0; part < count; ++part) {
        std::for_each(startOf(part), startOf(part + 1), [&](int cell) { parts[cell] = part; });
    }
    return parts;
}

} // namespace

Ordering naturalOrdering(const Mesh& mesh, const BlockMatrix& matrix) {
    const int size = (matrix.cells + partCount(matrix.cells) - 1) / partCount(matrix.cells);
    std::vector<int> cells(matrix.cells);
    std::vector<int> parts(matrix.cells);
    std::iota(cells.begin(), cells.end(), 0);
    if (mesh.cartesian()) {
        // The rows of the lattice run on through its blocks.
        std::vector<int> places;
        std::for_each_n(matrix.meshNumbers.begin(), matrix.cells, [&](int number) {
            const auto [i, j] = mesh.latticeIndexOf(mesh.indexOf(number));
            places.push_back(mesh.lattice.numberOf(i, j));
        });
        std::ranges::sort(cells, {}, [&](int cell) { return places[cell]; });
    }
    for (int rank = 0; rank < matrix.cells; ++rank) {
        parts[cells[rank]] = rank / size;
    }
    return orderingOf(matrix, std::move(cells), parts);
}

Ordering orderingAlongLines(const Mesh& mesh, const BlockMatrix& matrix) {
    // The cell whose elimination discards the least fill goes next (D'Azevedo, Forsyth and Tang, SIAM J. Matrix Anal.
    // Appl. 13, 1992).
    const std::vector<float> strengths = strengthsOf(mesh, matrix);
    // Other ranks' cells count as taken.
    std::vector<char> taken(matrix.cells);
    taken.resize(matrix.meshNumbers.size(), 1);
    const auto discardedBy = [&](int cell) {
        float sum = 0;
        for (const Side from : allSides) {
            for (const Side to : allSides) {
                const auto [other, back] = matrix.neighbours[4 * cell + from];
                const int third = matrix.neighbours[4 * cell + to].cell;
                if (from != to && other >= 0 && third >= 0 && taken[other] + taken[third] == 0) {
                    sum += strengths[4 * other + back] * strengths[4 * cell + to];
                }
            }
        }
        return sum;
    };
    std::priority_queue<std::pair<float, int>, std::vector<std::pair<float, int>>, std::greater<>> queue;
    for (int cell = 0; cell < matrix.cells; ++cell) {
        queue.emplace(discardedBy(cell), cell);
    }
    std::vector<int> cells;
    while (!queue.empty()) {
        const int cell = queue.top().second;
        queue.pop();
        if (std::exchange(taken[cell], 1) == 0) {
            cells.push_back(cell);
            for (const Side side : allSides) {
                if (const int other = matrix.neighbours[4 * cell + side].cell; other >= 0 && taken[other] == 0) {
                    queue.emplace(discardedBy(other), other);
                }
            }
        }
    }
    const int count = partCount(matrix.cells);
    return orderingOf(matrix, std::move(cells),
                      count == 1                ? std::vector<int>(matrix.cells)
                      : mesh.fittedToOutlines() ? partsByPlace(mesh, matrix, strengths, count)
                                                : partsAlongLines(matrix, strengths, count));
}

} // namespace floret
