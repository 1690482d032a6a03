#pragma once

#include "gui/model/document.h"

class QWidget;

namespace floret::gui {

/// Shows the project's working units, and offers the usual sets and each kind on its own.
QWidget* newUnitBox(Document& document);

} // namespace floret::gui
