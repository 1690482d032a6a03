#pragma once

#include "core/project/drawing.h"
#include "core/project/grid.h"
#include "core/project/setting.h"

namespace floret {

// The template's dialog takes the help of these as its labels.
constexpr Setting rowChordSetting{"chord", "Chord", "m", positive};
constexpr Setting pitchSetting{"pitch", "Pitch over chord", "", {0.1, 20}};
constexpr Setting staggerSetting{"stagger", "Stagger", "degree", {-75, 75}};
constexpr Setting inflowAngleSetting{"inflow_angle", "Inflow angle", "degree", {-80, 80}};
constexpr Setting clearanceSetting{"clearance", "Chords to the inlet and the exit", "", {0.15, 10}};
constexpr Setting finenessSetting{"fineness", "Factor on the cell counts", "", {0.25, 10}};

void describe(BladeDrawing& drawing, auto& visit) {
    visit({"profile", "The built-in profile that the template drew."}, drawing.profile);
    visit(rowChordSetting, drawing.chord);
    visit(pitchSetting, drawing.pitch);
    visit(staggerSetting, drawing.stagger);
    visit(inflowAngleSetting, drawing.inflowAngle);
    visit(clearanceSetting, drawing.clearance);
    visit(finenessSetting, drawing.fineness);
    visit({"drawn", "Floret's note of those six. When they differ from it, it draws the lines again."}, drawing.drawn);
    visit({"configuration",
           "The number of the standard configuration, for AEROEL files. Default: by the profile.",
           "",
           {0, 99999}},
          drawing.configuration);
}

void describe(Line& line, auto& visit) {
    visit(nameSetting, line.name);
    visit({"shape", "Straight between the points, a cubic spline through them, an arc through three, or a smooth curve "
                    "that keeps their corners and does not overshoot them."},
          line.shape);
    visit(required({"points", "The points, as [[x, y], ...].", "m", {-1e9, 1e9}}), line.points);
}

void describe(Dimension& dimension, auto& visit) {
    visit(nameSetting, dimension.name);
    visit({"kind", "The distance between two points, or its part along x or y; the radius of an arc; or an angle."},
          dimension.kind);
    visit(required({"points",
                    "Points of lines, such as wall:3. With one, x and y count from the axes. An angle is that "
                    "of two points to the x axis, that at the middle one of three, or that between two pairs."}),
          dimension.points);
    visit(required({"value", "The lines move to meet it. An angle is in degrees.", dimension.unit(), notNegative}),
          dimension.value);
}

void describe(Tracing& tracing, auto& visit) {
    visit({"file", "A PNG or JPEG picture; relative to the project file."}, tracing.file);
    visit({"corner", "[x, y] of its lower left corner. Default: the origin.", "m", {-1e9, 1e9}}, tracing.corner);
    visit(withDefault(1, {"width", "Of the whole picture.", "m", {0, 1e9, true}}), tracing.width);
}

void describe(Area& area, auto& visit) {
    visit(nameSetting, area.name);
    visit(required({"left", "The left side, as pieces in any order and direction."}), area.left);
    visit(required({"top", "The top side."}), area.top);
    visit(required({"right", "The right side."}), area.right);
    visit(required({"bottom", "The bottom side."}), area.bottom);
}

void describe(Body& body, auto& visit) {
    visit(required({"name", "Links name its outline by this."}), body.name);
    visit({"fill", "What is inside. Later bodies lie on top."}, body.fill);
    visit({"box", "A rectangle: [x0, y0, x1, y1]. Give this or one of the next three.", "m", {-1e9, 1e9}}, body.box);
    visit({"circle", "[x, y, radius].", "m", {-1e9, 1e9}}, body.circle);
    visit({"naca", "An airfoil by its four or five digits, such as \"2412\"."}, body.naca);
    visit({"section", "An airfoil by [[x, y], ...] round it, in chords from its leading edge.", "", {-1e3, 1e3}},
          body.section);
    visit({"leading_edge", "[x, y] of an airfoil's. Default: the origin.", "m", {-1e9, 1e9}}, body.leadingEdge);
    visit(withDefault(1, {"chord", "An airfoil's.", "m", {0, 1e9, true}}), body.chord);
    visit({"angle_of_attack", "Turns an airfoil clockwise about its leading edge.", "degree"}, body.angleOfAttack);
}

void describe(Seed& seed, auto& visit) {
    visit(required({"at", "[x, y] of any point in it.", "m"}), seed.at);
    visit({"fill", "What is in it."}, seed.fill);
}

void describe(Link& link, auto& visit) {
    visit(nameSetting, link.name);
    visit(required({"kind", "What the gas meets there."}), link.kind);
    visit(required({"on", "The pieces that the link covers."}), link.on);
    visit({"partner", "For a periodic link: the pieces that are a translate of `on`."}, link.partner);
}

void describe(RibbonSetting& ribbon, auto& visit) {
    visit(required({"area", "An area that the ribbon crosses."}), ribbon.area);
    visit(required({"along", "x counts from that area's left side to its right, y from its bottom to its top."}),
          ribbon.along);
    visit({"cells", "The count across the whole area. Without it, `cell_size` sets the count.", "", {1, 1e9}},
          ribbon.cells);
    visit({"first", "The size of the first cell.", "m", positive}, ribbon.first);
    visit({"last", "The size of the last cell.", "m", positive}, ribbon.last);
    visit({"ratio", "Instead of those: the size of each cell over that of the one before.", "", {0.5, 2}},
          ribbon.ratio);
    visit({"part", "Where the area is cut into several ribbons: which of them, from 1. Default: all.", "", atLeastOne},
          ribbon.part);
}

void describe(GivenNodes& nodes, auto& visit) {
    visit(required({"area", "The area that they fill."}), nodes.area);
    visit(required({"columns", "The count of nodes in a row.", "", {2, 1e9}}), nodes.columns);
    visit(required({"points", "[[x, y], ...]: row by row from its bottom, each from its left.", "m", {-1e9, 1e9}}),
          nodes.points);
}

void describe(SizeZone& zone, auto& visit) {
    visit(required({"cell_size", "The largest cell in it.", "m", positive}), zone.cellSize);
    visit(boxSetting, zone.box);
    visit(circleSetting, zone.circle);
    visit(polygonSetting, zone.polygon);
    visit({"points", "Instead of a shape: single places, as refining to the flow sets them.", "m", {-1e9, 1e9}},
          zone.points);
}

void describe(Grid& grid, auto& visit) {
    visit(nameSetting, grid.name);
    visit(notesSetting, grid.notes);
    visit({"kind",
           "auto and fitted fill the areas if there are any and no bodies, and else follow the outlines. outlines "
           "always does that. cartesian is a box of even cells that the outlines cut."},
          grid.kind);
    visit({"cell_size",
           "From outlines: the largest cell on walls and in ducts. A ribbon with no count, or a side of a Cartesian "
           "box, gets the nearest whole count.",
           "m", positive},
          grid.cellSize);
    visit(withDefault(1, {"refinement",
                          "A factor on the count of cells in each direction, which keeps the grading.",
                          "",
                          {1e-3, 1e3}}),
          grid.refinement);
    visit({"link_sizes", "From outlines: { LINK = the largest cell along it }.", "m", positive}, grid.linkSizes);
    visit({"cell_height", "Cartesian: the size along y, if it differs.", "m", positive}, grid.cellHeight);
    visit({"box",
           "The outer boundary: [x0, y0, x1, y1], with the sides box.left, box.right, box.bottom and box.top. Default: "
           "just round the drawing.",
           "m",
           {-1e9, 1e9}},
          grid.box);
    visit({"fine_box", "[x0, y0, x1, y1], beyond which the cells grow.", "m", {-1e9, 1e9}}, grid.fineBox);
    visit(withDefault(defaults::cartesianGrowth,
                      {"growth", "Cartesian: their size over that of the cell before.", "", {1, 2}}),
          grid.growth);
    visit({"smooth", "Elliptic smoothing, with grid lines square to the walls."}, grid.smooth);
    visit({"wall_offset", "Nodes on walls are spaced as on a line this far away, which gathers them at round edges.",
           "m", positive},
          grid.wallOffset);
    visit({"zone", "From outlines: places with smaller cells."}, grid.zones);
    visit({"ribbons", "Counts and grading of single ribbons."}, grid.ribbons);
    visit({"nodes", "The nodes of areas, as an imported grid gives them."}, grid.nodes);
}

} // namespace floret
