#pragma once

#include "gui/model/document.h"

class QAction;

namespace floret::gui {

/// Move, Copy, Rotate, Mirror, Scale, Offset and the patterns. Each asks for its values, and acts on the selected
/// lines.
QList<QAction*> newTransformActions(Document& document, QWidget* parent);

} // namespace floret::gui
