#pragma once

#include "core/project/project.h"

// Dimensions drive the lines of a drawing. All of these throw Failure.

namespace floret {

/// The corners that it names.
std::vector<Point> cornersOf(const Project& project, const Dimension& dimension);

/// What a dimension of that kind measures on some corners, in metres or degrees. Its sign tells the side.
double signedMeasureOf(DimensionKind kind, const std::vector<Point>& corners);

/// Moves as few points as it can, so that every dimension has its value. Level and upright sides stay so, joints stay
/// smooth, and numbers that follow a formula stay as they are.
void followDimensions(Project& project);

/// Gives each dimension that is a plain number the value that the drawing has now.
void remeasureDimensions(Project& project);

/// Before a corner goes: hands each dimension on it to those of the points `heirs` that give it the same measure.
void handDimensionsOn(Project& project, Point corner, const std::array<Point, 2>& heirs);

/// With the value that the drawing has now. Refuses one that the others fix already. Returns its name.
std::string addDimension(Project& project, DimensionKind kind, const std::vector<Point>& corners);

/// From a measure or a formula as a user types it. "gap = 2 mm" makes the parameter gap, or sets it.
void setDimension(Project& project, const std::string& name, std::string_view text, const Words& workingUnits);

} // namespace floret
