#pragma once

#include "gui/model/document.h"

class QWidget;

namespace floret::gui {

/// Those that the user chose there last, for a new project.
Words usualUnits();

/// Shows the project's working units, and offers the usual sets and each kind on its own.
QWidget* newUnitBox(Document& document);

} // namespace floret::gui
