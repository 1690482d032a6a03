#pragma once

#include "core/project/grid.h"
#include "core/topology/outline.h"

namespace floret {

/// The name by which links refer to the box of a grid.
constexpr const char* boxName = "box";

/// How many of its sizes a new box lies from a body. At a lift coefficient of 1, that adds about 1e-4 to the drag's.
constexpr double sizesToFarField = 500;

/// "NAME.left" and so on, for a rectangle or the box.
std::string sideName(const std::string& name, Side side);

/// Whether a piece is a body's outline, or one of its sides.
bool namesOutline(const std::string& piece, const std::string& body);

/// The sides of a rectangle in the order in which its outline runs.
constexpr std::array<Side, 4> sidesOfRectangle{Bottom, Right, Top, Left};

/// Of [x0, y0, x1, y1] in any order. None unless there are four numbers.
std::optional<Bounds> boundsOfBox(const std::vector<double>& box);

/// Anticlockwise from the low corner; the last point repeats the first.
std::vector<Point> outlineOfRectangle(const Bounds& bounds);

/// Points close enough to stand for its curve; the last repeats the first. Empty if the body is faulty, which is
/// reported.
std::vector<Point> outlineOf(const Body& body, Problems& problems);

/// All that a link may name besides pieces of lines.
std::vector<std::string> outlineNames(const Project& project);

enum class Meshing { Areas, Outlines, Cartesian };

Meshing meshingOf(const Project& project, const Grid& grid);

} // namespace floret
