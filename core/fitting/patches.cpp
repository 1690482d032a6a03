#include "core/fitting/patches.h"

#include "core/topology/bodies.h"

#include <set>

namespace floret {
namespace {

/// A patch as it lies in a block. Sides count anticlockwise from the bottom, and the block's is the patch's `turns`.
struct Laid {
    int patch = 0, turns = 0;

    int sideAt(int sideOfBlock) const { return (sideOfBlock + turns) % 4; }
    bool operator==(const Laid&) const = default;
};

/// [row][column]
using Sheet = std::vector<std::vector<Laid>>;

/// Turns it clockwise, so that its right side is at the bottom.
Sheet turnedSheet(const Sheet& sheet) {
    Sheet turned(sheet.front().size());
    for (std::size_t row = 0; row < turned.size(); ++row) {
        for (const std::vector<Laid>& old : sheet) {
            const Laid laid = old[turned.size() - 1 - row];
            turned[row].push_back({laid.patch, laid.sideAt(1)});
        }
    }
    return turned;
}

class BlockJoiner {
public:
    explicit BlockJoiner(const std::vector<GridPatch>& patches) : patches_(patches), homes_(patches.size()) {
        for (int patch = 0; patch < std::ssize(patches); ++patch) {
            if (!homes_[patch].taken) {
                addSheet(grownFrom(patch));
            }
        }
        findCuts();
    }

    Mesh mesh(bool axisymmetric) const {
        Mesh mesh{axisymmetric, {}};
        for (int sheet = 0; sheet < std::ssize(sheets_); ++sheet) {
            Block block = blockOf(sheet);
            block.firstCell = sheet == 0 ? 0 : mesh.cellCount();
            mesh.blocks.push_back(std::move(block));
        }
        return mesh;
    }

private:
    struct Home {
        bool taken = false;
        int sheet = 0, turns = 0;
        std::array<int, 2> place{};
    };
    /// What lies beyond the side of a sheet, at one of its patches.
    struct Beyond {
        Band::End end;
        /// Along the mate's side, in patches.
        int place = -1;
    };

    /// None at a boundary or a link.
    std::optional<Laid> neighbourOf(Laid laid, int side) const {
        const GridPatch::Edge& edge = patches_[laid.patch].edges[laid.sideAt(side)];
        return edge.patch >= 0 && edge.border.link < 0 ? std::optional(Laid{edge.patch, (edge.side + 6 - side) % 4})
                                                       : std::nullopt;
    }

    /// Adds a row on top, if free patches form one.
    bool addRow(Sheet& sheet) {
        std::vector<Laid> row;
        for (const Laid below : sheet.back()) {
            const std::optional<Laid> above = neighbourOf(below, 2);
            if (!above || homes_[above->patch].taken || (!row.empty() && neighbourOf(row.back(), 1) != above)) {
                std::ranges::for_each(row, [&](Laid laid) { homes_[laid.patch].taken = false; });
                return false;
            }
            row.push_back(*above);
            homes_[above->patch].taken = true;
        }
        sheet.push_back(std::move(row));
        return true;
    }

    /// It grows along the patch's i first, as that runs along the wall in a collar.
    Sheet grownFrom(int patch) {
        homes_[patch].taken = true;
        Sheet sheet{{{patch, 1}}};
        for (int side = 0; side < 4; ++side) {
            while (addRow(sheet)) {
            }
            sheet = turnedSheet(side % 2 == 0 ? turnedSheet(sheet) : sheet);
        }
        return sheet;
    }

    int cellsOf(Laid laid, int axis) const { return patches_[laid.patch].cells[(axis + laid.turns) % 2]; }

    /// The index of the first cell of each patch along an axis, and the count of all.
    std::vector<int> startsOf(const Sheet& sheet, int axis) const {
        std::vector<int> starts{0};
        for (std::size_t place = 0; place < (axis == 0 ? sheet[0].size() : sheet.size()); ++place) {
            starts.push_back(starts.back() + cellsOf(axis == 0 ? sheet[0][place] : sheet[place][0], axis));
        }
        return starts;
    }

    void addSheet(Sheet sheet) {
        // The solver's loops run along i.
        if (startsOf(sheet, 0).back() < startsOf(sheet, 1).back()) {
            sheet = turnedSheet(sheet);
        }
        for (int row = 0; row < std::ssize(sheet); ++row) {
            for (int column = 0; column < std::ssize(sheet[row]); ++column) {
                const Laid laid = sheet[row][column];
                homes_[laid.patch] = {true, static_cast<int>(sheets_.size()), laid.turns, {column, row}};
            }
        }
        sheets_.push_back(std::move(sheet));
    }

    int patchesAlong(int sheet, int axis) const {
        return static_cast<int>(axis == 0 ? sheets_[sheet][0].size() : sheets_[sheet].size());
    }

    Beyond beyond(int index, Side side, int place) const {
        const Sheet& sheet = sheets_[index];
        const int row = endOf(side) * (patchesAlong(index, 1 - axisAlong(side)) - 1);
        const Laid laid = axisAlong(side) == 0 ? sheet[row][place] : sheet[place][row];
        const GridPatch::Edge& edge =
            patches_[laid.patch]
                .edges[laid.sideAt(std::ranges::find(sidesOfRectangle, side) - sidesOfRectangle.begin())];
        if (edge.patch < 0) {
            return {{edge.border, {}}};
        }
        const Home& home = homes_[edge.patch];
        const Side back = sidesOfRectangle[(edge.side + 4 - home.turns) % 4];
        return {{edge.border, {home.sheet, back, anticlockwise(side) == anticlockwise(back), edge.shift}},
                home.place[axisAlong(back)]};
    }

    /// Bands end where a block or a border does, and so do all those of the same ribbon.
    void findCuts() {
        cuts_.resize(sheets_.size());
        std::vector<std::array<int, 3>> waiting;
        for (int sheet = 0; sheet < std::ssize(sheets_); ++sheet) {
            for (const Side side : allSides) {
                const int count = patchesAlong(sheet, axisAlong(side));
                for (int cut = 0; cut <= count; ++cut) {
                    if (cut % count == 0 || beyond(sheet, side, cut - 1).end != beyond(sheet, side, cut).end) {
                        waiting.push_back({sheet, axisAlong(side), cut});
                    }
                }
            }
        }
        while (!waiting.empty()) {
            const auto [sheet, axis, cut] = waiting.back();
            waiting.pop_back();
            if (!cuts_[sheet][axis].insert(cut).second) {
                continue;
            }
            for (const int end : {0, 1}) {
                for (int place = std::max(cut - 1, 0); place <= std::min(cut, patchesAlong(sheet, axis) - 1); ++place) {
                    if (const auto [other, there] = beyond(sheet, sideAlong(axis, end), place); there >= 0) {
                        waiting.push_back({other.mate.area, axisAlong(other.mate.side),
                                           there + ((place < cut) != other.mate.reversed ? 1 : 0)});
                    }
                }
            }
        }
    }

    Point nodeOf(Laid laid, int i, int j) const {
        const GridPatch& patch = patches_[laid.patch];
        const auto [width, height] = patch.cells;
        const auto [own, up] = std::array<std::array<int, 2>, 4>{
            {{i, j}, {width - j, i}, {width - i, height - j}, {j, height - i}}}[laid.turns];
        return patch.node(own, up);
    }

    Block blockOf(int index) const {
        const Sheet& sheet = sheets_[index];
        const std::array starts{startsOf(sheet, 0), startsOf(sheet, 1)};
        Block block;
        block.name = prefixOfFittedBlock + std::to_string(index + 1);
        block.cells = {starts[0].back(), starts[1].back()};
        block.nodes.resize(static_cast<std::size_t>(block.cells[0] + 1) * (block.cells[1] + 1));
        for (std::size_t row = 0; row < sheet.size(); ++row) {
            for (std::size_t column = 0; column < sheet[row].size(); ++column) {
                const Laid laid = sheet[row][column];
                for (int j = 0; j <= cellsOf(laid, 1); ++j) {
                    for (int i = 0; i <= cellsOf(laid, 0); ++i) {
                        block.node(starts[0][column] + i, starts[1][row] + j) = nodeOf(laid, i, j);
                    }
                }
            }
        }
        for (const int axis : {0, 1}) {
            const std::set<int>& cuts = cuts_[index][axis];
            for (auto cut = cuts.begin(); std::next(cut) != cuts.end(); ++cut) {
                Band& band = block.bands[axis].emplace_back();
                band.begin = starts[axis][*cut];
                band.end = starts[axis][*std::next(cut)];
                for (const int end : {0, 1}) {
                    const auto [other, there] = beyond(index, sideAlong(axis, end), *cut);
                    band.ends[end] = other;
                    if (there >= 0) {
                        const std::set<int>& theirs = cuts_[other.mate.area][axisAlong(other.mate.side)];
                        band.ends[end].mateBand = std::distance(theirs.begin(), theirs.upper_bound(there)) - 1;
                    }
                }
            }
        }
        return block;
    }

    const std::vector<GridPatch>& patches_;
    std::vector<Home> homes_;
    std::vector<Sheet> sheets_;
    /// By sheet and axis, in patches.
    std::vector<std::array<std::set<int>, 2>> cuts_;
};

/// Gives the bands of each ribbon one sense of counting.
void orientRibbons(Mesh& mesh) {
    std::set<const Band*> seen;
    for (Block& block : mesh.blocks) {
        for (std::vector<Band>& bands : block.bands) {
            for (Band& first : bands) {
                for (std::vector<Band*> waiting{&first}; !waiting.empty();) {
                    const Band* band = waiting.back();
                    waiting.pop_back();
                    seen.insert(band);
                    for (const Band::End& end : band->ends) {
                        Band* other = end.mateBand < 0
                                          ? nullptr
                                          : &mesh.blocks[end.mate.area].bands[axisAlong(end.mate.side)][end.mateBand];
                        if (other != nullptr && !seen.contains(other)) {
                            other->reversed = band->reversed != end.mate.reversed;
                            waiting.push_back(other);
                        }
                    }
                }
            }
        }
    }
}

} // namespace

void joinPatches(std::vector<GridPatch>& patches, std::pair<int, int> first, std::pair<int, int> second) {
    for (const auto& [own, other] : {std::pair(first, second), std::pair(second, first)}) {
        patches[own.first].edges[own.second] = {{LinkKind::Free}, other.first, other.second};
    }
}

Mesh meshOfPatches(const std::vector<GridPatch>& patches, bool axisymmetric) {
    Mesh mesh = BlockJoiner(patches).mesh(axisymmetric);
    orientRibbons(mesh);
    return mesh;
}

} // namespace floret
