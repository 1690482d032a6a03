#pragma once

#include "tests/support/cases.h"

// Projects with no areas, and checks of their grids.

namespace floret::test {

/// The line "rim" through some corners and back to the first, with a grid and no case.
Project projectWithin(std::vector<Point> corners);

/// The closed line `name` of a polygon that is nearly a circle.
Line roundLine(const std::string& name, Point centre, double radius, int points);

struct RandomOutline {
    Project project;
    /// Of the gas, m2.
    double area = 0;
};

/// A duct with ramps, steps and throats, a jagged chamber, or a far field. It holds up to four circles, polygons,
/// airfoils and thin walls, some of which leave gaps of a hundredth of their size. Its steady case is laminar, or
/// turbulent by SA or SST.
RandomOutline randomOutline(unsigned seed);

/// In the plane, m2.
double areaOf(const Mesh& mesh);

/// Empty if no cell is folded, and all faces that join meet to round-off; or else what is wrong.
std::string flawOf(const Mesh& mesh);

} // namespace floret::test
