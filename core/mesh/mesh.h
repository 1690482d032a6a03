#pragma once

#include "core/topology/topology.h"

#include <memory>

// core/mesh holds the Mesh, on which all solvers and results stand: blocks of four-sided cells. mesher.h fills the
// areas of a drawing with them.

namespace floret {

/// The cells `begin` to `end - 1`, along one axis of a block, that belong to one ribbon.
struct Band {
    struct End {
        Border border;
        Mate mate;
        /// The band beyond this end, in the mate's block, or -1.
        int mateBand = -1;
        bool operator==(const End&) const = default;
    };

    int begin = 0, end = 0;
    /// The ribbon counts against the block's index.
    bool reversed = false;
    /// [endOf(side)] for the two sides along the band's axis.
    std::array<End, 2> ends;
    bool operator==(const Band&) const = default;
};

struct CellIndex {
    int block = 0, i = 0, j = 0;
    bool operator==(const CellIndex&) const = default;
};

struct Neighbour {
    CellIndex cell;
    /// Its side that faces back.
    Side back;
};

/// A face on a side of a block: the `index`-th along that side.
struct SideFace {
    int block = 0;
    Side side = Left;
    int index = 0;
};

/// The lines of a Cartesian grid, before any wall cuts it.
struct Lattice {
    /// The x of those across x, and the y of the others, rising.
    std::array<std::vector<double>, 2> lines;

    bool empty() const { return lines[0].empty(); }
    int cells(int axis) const { return static_cast<int>(lines[axis].size()) - 1; }
    int cellCount() const { return cells(0) * cells(1); }
    int numberOf(int i, int j) const { return j * cells(0) + i; }
    bool holds(int i, int j) const { return i >= 0 && j >= 0 && i < cells(0) && j < cells(1); }
    Point node(int i, int j) const { return {lines[0][i], lines[1][j]}; }
    Point centre(int i, int j) const { return between(node(i, j), node(i + 1, j + 1), 0.5); }
    bool operator==(const Lattice&) const = default;
};

struct CutGeometry;

/// What a Cartesian mesh was cut from. It is not stored with a result, and never makes two meshes differ.
struct Provenance {
    std::shared_ptr<const CutGeometry> geometry;
    bool operator==(const Provenance&) const { return true; }
};

/// The blocks of a grid from outlines are numbered after the first, and those of the layers on an area's walls after
/// its name and the second.
constexpr const char* prefixOfFittedBlock = "block #";
constexpr const char* suffixOfLayerBlock = " layers #";

/// The structured grid of one area or of a part of a grid from outlines, or a rectangle of the gas in a Cartesian grid.
/// Its bands cut it into the parts that meet their neighbours one to one.
struct Block {
    std::string name;
    /// The counts along i and j.
    std::array<int, 2> cells{};
    /// The number, in the whole mesh, of cell (0, 0). Cells are numbered with i fastest.
    int firstCell = 0;
    std::vector<Point> nodes;
    std::array<std::vector<Band>, 2> bands;
    /// In a Cartesian mesh: the indices of cell (0, 0) in the lattice.
    std::array<int, 2> corner{};

    /// The name of the area to which its cells belong.
    std::string_view area() const { return std::string_view(name).substr(0, name.find(suffixOfLayerBlock)); }
    int cellCount() const { return cells[0] * cells[1]; }
    Point& node(int i, int j) { return nodes[static_cast<std::size_t>(j) * (cells[0] + 1) + i]; }
    Point node(int i, int j) const { return nodes[static_cast<std::size_t>(j) * (cells[0] + 1) + i]; }
    /// The index into `nodes` of the `index`-th node along a side.
    std::size_t sideNode(Side side, int index) const;
    /// Anticlockwise from node (i, j).
    std::array<Point, 4> corners(int i, int j) const {
        return {node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)};
    }
    bool operator==(const Block&) const = default;
};

struct CellShape {
    Point centre;
    /// m3 for a metre of depth, or for the whole revolution.
    double volume;
};

struct FaceShape {
    Point centre;
    /// The unit vector to the right of the face's direction.
    Point normal;
    /// m2 for a metre of depth, or for the whole revolution.
    double area;
};

struct Mesh {
    bool axisymmetric = false;
    std::vector<Block> blocks;
    /// Empty unless the grid is Cartesian.
    Lattice lattice = {};
    Provenance provenance = {};

    bool cartesian() const { return !lattice.empty(); }
    bool fittedToOutlines() const { return blocks.front().name.starts_with(prefixOfFittedBlock); }
    /// Whether its blocks are the areas of a drawing.
    bool hasAreas() const { return !cartesian() && !fittedToOutlines(); }
    /// The same cell's indices in the lattice.
    std::array<int, 2> latticeIndexOf(CellIndex cell) const {
        return {blocks[cell.block].corner[0] + cell.i, blocks[cell.block].corner[1] + cell.j};
    }
    /// For each cell of the lattice, its number in the mesh, or -1 if it is solid.
    std::vector<int> cellsOfLattice() const;

    int cellCount() const { return blocks.back().firstCell + blocks.back().cellCount(); }
    int numberOf(CellIndex cell) const {
        return blocks[cell.block].firstCell + cell.j * blocks[cell.block].cells[0] + cell.i;
    }
    CellIndex indexOf(int number) const;

    CellShape shapeOf(CellIndex cell) const;
    FaceShape faceBetween(Point from, Point to) const;
    /// The normal points out of the block.
    FaceShape shapeOf(SideFace face) const;

    /// The cell `depth` rows inside a side face.
    CellIndex cellInside(SideFace face, int depth = 0) const;
    /// In the order of the side's index.
    std::array<Point, 2> endsOf(SideFace face) const;
    const Band::End& endAt(SideFace face) const;
    const Border& borderOf(SideFace face) const { return endAt(face).border; }
    /// The faces that a link reports, or for -1 those of the walls with no link, in the order of `forEachSideFace`.
    std::vector<SideFace> facesOfLink(int link) const;
    /// The same face as the neighbour sees it, if gas passes there.
    std::optional<SideFace> across(SideFace face) const;
    /// None beyond a boundary.
    std::optional<Neighbour> neighbourOf(CellIndex cell, Side side) const;
    /// Calls `visit` for each face on a side of a block, by block, side and index.
    void forEachSideFace(const std::function<void(SideFace)>& visit) const;

    template <class Visit>
    void forEachCell(Visit visit) const {
        for (int block = 0; block < std::ssize(blocks); ++block) {
            for (int j = 0; j < blocks[block].cells[1]; ++j) {
                for (int i = 0; i < blocks[block].cells[0]; ++i) {
                    visit(CellIndex{block, i, j});
                }
            }
        }
    }

    /// "cell 17 (area 'front', i = 2, j = 3, at (x, y))", counted from 1 as in exported tables.
    Text describe(int number) const;
    bool operator==(const Mesh&) const = default;
};

/// What rows and columns are counted in: the areas, or the box of a Cartesian grid.
inline std::vector<std::string> areaNames(const Mesh& mesh) {
    return mesh.cartesian() ? std::vector<std::string>{"box"} : namesOf(mesh.blocks);
}

} // namespace floret
