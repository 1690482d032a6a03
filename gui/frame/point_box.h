#pragma once

#include "gui/canvas/canvas.h"

namespace floret::gui {

/// Hands "x; y", "@dx; dy" or "length < angle" to the canvas's tool, as a click would.
QWidget* newPointBox(Canvas& canvas);

} // namespace floret::gui
