#pragma once

#include "core/edit/sketch_view.h"

#include <set>

// Changes to the lines of a project. Areas, links and dimensions stay where they were.

namespace floret {

using LineSet = std::set<std::string>;
using Transform = std::function<Point(Point)>;

/// Adds a line and joins it to the others. Returns its name.
std::string addLine(Project& project, std::vector<Point> points, Shape shape = Shape::Polyline);

/// Gives lines a common point wherever they cross, or one ends on another. With a name, only where that line does.
void joinLines(Project& project, const std::string& only = {});

/// An arc has room for no more points, and becomes two arcs.
void insertPoint(Project& project, Stretch span, Point point);
/// A line that would be left with one point is removed, and an arc becomes a polyline.
void removePoint(Project& project, int line, int index);
/// Makes two lines of one, at an inner point.
void splitLine(Project& project, int line, int index);
/// Makes every line that passes through a place end there.
void breakLinesAt(Project& project, Point place);
/// Whatever covered a part of the line then covers all of it.
void reshapeLine(Project& project, int line, std::vector<Point> points, Shape shape);
/// Areas and links that lose a whole side go too.
void removeLines(Project& project, const LineSet& names);

/// Moves every point, of any line, that lies at one of `corners`.
void moveCorners(Project& project, const std::vector<Point>& corners, const Transform& transform);
std::vector<Point> pointsOf(const Project& project, const LineSet& names);

/// Adds transformed copies of lines, and of the areas that are made of them alone. Returns the new lines.
LineSet copyLines(Project& project, const LineSet& names, const Transform& transform);

/// A pattern of `count` in all, each a `step` on from the one before. Returns its lines.
LineSet repeatLines(Project& project, const LineSet& names, int count, const Transform& step);

} // namespace floret
