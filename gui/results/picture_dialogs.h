#pragma once

#include "gui/figures/picture_files.h"

class QWidget;

namespace floret::gui {

/// For askForFile.
QStringList pictureFilters();

// These show a preview. They return nothing if the user gives up.
std::optional<PictureSize> askForPrintSize(QWidget* parent, const Figure& figure);
std::optional<PictureSize> askForFilmSize(QWidget* parent, const Figure& figure, Number& framesPerSecond);

} // namespace floret::gui
