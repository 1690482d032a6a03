#pragma once

#include "core/edit/sketch_view.h"
#include "core/mesh/mesh.h"

// Bodies, boxes and regions from clicks on a drawing.

namespace floret {

/// What a link can name on a body or on the box of a grid: a whole outline, or one side of a rectangle.
struct OutlinePiece {
    std::string name;
    /// The body's name, or "box".
    std::string owner;
    Polyline points;

    bool isIn(const Pieces& pieces) const {
        return std::ranges::count(pieces, name) + std::ranges::count(pieces, owner) > 0;
    }
};

/// Of the sound bodies, and of the box of a grid if it has one. `grid` is an index, or -1 for none.
std::vector<OutlinePiece> outlinePiecesOf(const Project& project, int grid);
std::optional<OutlinePiece> outlinePieceNear(const Project& project, int grid, Point place, double reach);

/// The topmost body that holds a place, or has its outline within reach.
std::optional<std::string> bodyAt(const Project& project, Point place, double reach);

/// With a wall link of its name. If nothing could hold the gas yet, the grids get a box round it, which is a far
/// field. Returns its name.
std::string addBody(Project& project, Body body, const std::string& stem);
void moveBody(Body& body, Point shift);
void removeBody(Project& project, const std::string& name);

/// As setLink, for an outline.
std::string setLinkOn(Project& project, const std::string& piece, std::optional<LinkKind> kind);

/// As setLink, for any pieces of lines and outlines together.
std::string setLinkOnAll(Project& project, const Pieces& pieces, LinkKind kind);

/// Turns the region or the body at a place from gas to solid, or back. `mesh` is the project's, or null if it has none.
void toggleFillingAt(Project& project, const Mesh* mesh, Point place);

} // namespace floret
