#pragma once

#include "gui/canvas/canvas.h"

namespace floret::gui {

void paintDimensions(DrawingPainter& painter, const Project& project, double metresPerPixel);

/// The dimension whose value is written at a place, or null.
const Dimension* dimensionAt(Canvas& canvas, Point place);

/// Lets the user type its value, or nothing to delete it. `gesture` joins that to an earlier edit.
void askForDimension(Canvas& canvas, const Dimension& dimension, int gesture = 0);

} // namespace floret::gui
