#pragma once

#include "core/edit/sketch_view.h"

// Areas and links from clicks on a drawing. Each throws Failure if there is nothing there to use.

namespace floret {

/// Makes an area of the closed region round a point, with its four sharpest turns as corners. Returns its name.
std::string addAreaAt(Project& project, Point inside);

/// Makes an area of every closed region that has none of its own, and returns how many there were.
int addAllAreas(Project& project);

/// The outlines of the closed regions between some lines, anticlockwise and smallest first.
std::vector<Polyline> closedRegionsOf(std::vector<Line> lines);

/// The area whose closed region holds a point.
std::optional<std::string> areaAt(const Project& project, Point inside);

/// Moves the nearest corner of an area to another point of its outline.
void moveCornerTo(Project& project, const std::string& area, Point point);

/// A line that turns by less goes on as the same side, radians.
constexpr double turnOfCorner = 20 * radiansPerDegree;

/// A span, and those that carry on from it along its line without a corner and between as many areas.
std::vector<Stretch> sideThrough(const Project& project, Stretch span);

/// The second half of setLink, for pieces that no link has.
std::string addLink(Project& project, const Pieces& pieces, std::optional<LinkKind> kind);

/// Takes the spans away from any link, and gives them to a new one if there is a `kind`. Returns its name. A
/// periodic link that still lacks a partner takes them as that.
std::string setLink(Project& project, const std::vector<Stretch>& spans, std::optional<LinkKind> kind);

} // namespace floret
