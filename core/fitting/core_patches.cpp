#include "core/fitting/core_patches.h"

#include "core/mesh/transfinite.h"

#include <map>

namespace floret {
namespace {

using DirectedEdge = std::pair<int, int>;

/// Four-sided faces, and which half of a stride each of their edges on the front is.
struct Quarters {
    Net net;
    std::map<DirectedEdge, int> halves;
};

Quarters quartersOf(Tiles tiles, const Front& front, const std::vector<Rung>& rungs, int cells) {
    Quarters quarters{std::move(tiles.net), {}};
    Net& net = quarters.net;
    std::map<DirectedEdge, int> middles;
    for (int stride = 0; stride < std::ssize(tiles.rim); ++stride) {
        const int from = tiles.rim[stride];
        const int to = tiles.rim[front.strides()[stride].next];
        net.points[from] = rungs[2 * stride * cells].tip;
        const int middle = middles[{from, to}] = net.add(rungs[(2 * stride + 1) * cells].tip, true);
        quarters.halves[{from, middle}] = 2 * stride;
        quarters.halves[{middle, to}] = 2 * stride + 1;
    }
    const auto middleOf = [&](int from, int to) {
        if (!middles.contains({from, to})) {
            middles[{from, to}] = middles[{to, from}] = net.add(between(net.points[from], net.points[to], 0.5), false);
        }
        return middles.at({from, to});
    };
    for (const Net::Face& face : std::exchange(net.faces, {})) {
        const int count = Net::cornersOf(face);
        Net::Face around{};
        Point centre;
        for (int corner = 0; corner < count; ++corner) {
            around[corner] = middleOf(face[corner], face[(corner + 1) % count]);
            centre = centre + (1.0 / count) * net.points[around[corner]];
        }
        const int hub = net.add(centre, false);
        for (int corner = 0; corner < count; ++corner) {
            net.faces.push_back({face[corner], around[corner], hub, around[(corner + count - 1) % count]});
        }
    }
    constexpr int sweeps = 6;
    smooth(net, sweeps);
    return quarters;
}

/// Gives the faces of some quarters their cells, in one net.
class QuarterDivider {
public:
    QuarterDivider(const Quarters& quarters, const std::vector<Rung>& rungs, int cells)
        : quarters_(quarters), rungs_(rungs), cells_(cells), net_{quarters.net.points, quarters.net.fixed, {}} {
        core_.rim.resize(quarters.halves.size());
        std::ranges::for_each(quarters.net.faces, [&](const Net::Face& face) { divide(face); });
    }

    Core core() {
        // So many sweeps reach equally far into the quarters, whatever the count of their cells.
        constexpr int mostSweeps = 64;
        smooth(net_, std::min(3 * cells_ * cells_ / 4, mostSweeps));
        auto vertex = vertices_.begin();
        for (GridPatch& patch : core_.patches) {
            patch.nodes.resize((cells_ + 1) * (cells_ + 1));
            std::ranges::generate(patch.nodes, [&] { return net_.points[*vertex++]; });
        }
        return std::move(core_);
    }

private:
    struct DividedEdge {
        std::vector<int> vertices;
        int patch, side;
    };

    /// Anticlockwise along a side of the newest patch.
    std::vector<int> verticesAlong(int from, int to, int side) {
        const int patch = static_cast<int>(core_.patches.size()) - 1;
        if (const auto known = edges_.extract({to, from})) {
            const DividedEdge& other = known.mapped();
            joinPatches(core_.patches, {patch, side}, {other.patch, other.side});
            return {other.vertices.rbegin(), other.vertices.rend()};
        }
        const auto half = quarters_.halves.find({from, to});
        const bool onFront = half != quarters_.halves.end();
        std::vector<int> vertices{from};
        for (int node = 1; node < cells_; ++node) {
            vertices.push_back(net_.add(onFront ? rungs_[half->second * cells_ + node].tip
                                                : between(net_.points[from], net_.points[to], 1.0 * node / cells_),
                                        onFront));
        }
        vertices.push_back(to);
        if (onFront) {
            core_.rim[half->second] = {patch, side};
        } else {
            edges_.emplace(DirectedEdge{from, to}, DividedEdge{vertices, patch, side});
        }
        return vertices;
    }

    void divide(const Net::Face& face) {
        core_.patches.push_back({{cells_, cells_}, {}});
        const std::size_t first = vertices_.size();
        vertices_.resize(first + (cells_ + 1) * (cells_ + 1));
        const auto at = [&](int i, int j) -> int& { return vertices_[first + j * (cells_ + 1) + i]; };
        std::array<std::vector<int>, 4> sides;
        for (int side = 0; side < 4; ++side) {
            sides[side] = verticesAlong(face[side], face[(side + 1) % 4], side);
        }
        for (int node = 0; node <= cells_; ++node) {
            at(node, 0) = sides[0][node];
            at(cells_, node) = sides[1][node];
            at(cells_ - node, cells_) = sides[2][node];
            at(0, cells_ - node) = sides[3][node];
        }
        for (int j = 1; j < cells_; ++j) {
            const auto level = [&](int i) {
                return between(net_.points[at(i, 0)], net_.points[at(i, cells_)], 1.0 * j / cells_);
            };
            for (int i = 1; i < cells_; ++i) {
                const Point bulge = between(net_.points[at(0, j)] - level(0),
                                            net_.points[at(cells_, j)] - level(cells_), 1.0 * i / cells_);
                at(i, j) = net_.add(level(i) + bulge, false);
            }
        }
        for (int j = 0; j < cells_; ++j) {
            for (int i = 0; i < cells_; ++i) {
                net_.faces.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
            }
        }
    }

    const Quarters& quarters_;
    const std::vector<Rung>& rungs_;
    int cells_;
    Net net_;
    Core core_;
    /// Of the nodes of all patches.
    std::vector<int> vertices_;
    /// Those that wait for the patch on their other hand.
    std::map<DirectedEdge, DividedEdge> edges_;
};

/// The strides along each of four sides.
using SideStrides = std::array<std::vector<int>, 4>;

Block blockWithin(const SideStrides& strides, const std::vector<Rung>& rungs, int perStride) {
    Block block;
    block.cells = {static_cast<int>(strides[0].size()) * perStride, static_cast<int>(strides[1].size()) * perStride};
    const auto [width, height] = block.cells;
    block.nodes.resize(static_cast<std::size_t>(width + 1) * (height + 1));
    for (int side = 0; side < 4; ++side) {
        for (int node = 0; node < block.cells[side % 2]; ++node) {
            const auto [i, j] = std::array<std::array<int, 2>, 4>{
                {{node, 0}, {width, node}, {width - node, height}, {0, height - node}}}[side];
            block.node(i, j) = rungs[strides[side][node / perStride] * perStride + node % perStride].tip;
        }
    }
    fillInterior(block);
    return block;
}

bool isFair(const Block& tiles, const SizeField& sizes) {
    constexpr double leastSine = 0.6;
    constexpr double mostOversize = 1.7;
    for (int j = 0; j < tiles.cells[1]; ++j) {
        for (int i = 0; i < tiles.cells[0]; ++i) {
            const std::array<Point, 4> corners = tiles.corners(i, j);
            for (int corner = 0; corner < 4; ++corner) {
                const Point next = corners[(corner + 1) % 4];
                if (!(sineAt(corners[(corner + 3) % 4], corners[corner], next) > leastSine) ||
                    distance(corners[corner], next) >
                        mostOversize * cellsAlongTile * sizes.at(between(corners[corner], next, 0.5))) {
                    return false;
                }
            }
        }
    }
    return true;
}

} // namespace

Core coreOfTiles(Tiles tiles, const Front& front, const std::vector<Rung>& rungs, int cells) {
    const Quarters quarters = quartersOf(std::move(tiles), front, rungs, cells);
    return QuarterDivider(quarters, rungs, cells).core();
}

std::optional<Core> coreOfFourSides(const FourSides& sides, const Front& front, const std::vector<Rung>& rungs,
                                    int cells, const SizeField& sizes) {
    SideStrides strides;
    for (int side = 0; side < 4; ++side) {
        const int end = front.firstStrideOf(sides[(side + 1) % 4].front());
        for (int stride = front.firstStrideOf(sides[side].front()); stride != end;
             stride = front.strides()[stride].next) {
            strides[side].push_back(stride);
        }
    }
    if (strides[0].size() != strides[2].size() || strides[1].size() != strides[3].size() ||
        !isFair(blockWithin(strides, front.rungs(1), 1), sizes)) {
        return std::nullopt;
    }
    const Block block = blockWithin(strides, rungs, 2 * cells);
    const int columns = block.cells[0] / cells;
    const int rows = block.cells[1] / cells;
    Core core{{}, std::vector<std::pair<int, int>>(2 * front.strides().size())};
    for (int patch = 0; patch < columns * rows; ++patch) {
        core.patches.push_back({{cells, cells}, {}});
        for (int j = 0; j <= cells; ++j) {
            for (int i = 0; i <= cells; ++i) {
                core.patches.back().nodes.push_back(
                    block.node(patch % columns * cells + i, patch / columns * cells + j));
            }
        }
        if (patch % columns > 0) {
            joinPatches(core.patches, {patch, 3}, {patch - 1, 1});
        }
        if (patch >= columns) {
            joinPatches(core.patches, {patch, 0}, {patch - columns, 2});
        }
    }
    const std::array corners{0, columns - 1, columns * rows - 1, columns * (rows - 1)};
    const std::array steps{1, columns, -1, -columns};
    for (int side = 0; side < 4; ++side) {
        for (int half = 0; half < 2 * std::ssize(strides[side]); ++half) {
            core.rim[2 * strides[side][half / 2] + half % 2] = {corners[side] + half * steps[side], side};
        }
    }
    return core;
}

} // namespace floret
