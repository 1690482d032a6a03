#pragma once

#include "gui/model/checker.h"
#include "gui/panels/item_panel.h"

namespace floret::gui {

/// The keys of the case's model, and its constants.
ItemPanel* newModelPanel(Document& document);

/// The estimated y+, and a button for the wall spacing that suits the model.
QWidget* newSpacingOffer(Document& document, const Checker& checker);

} // namespace floret::gui
