#pragma once

#include "core/chart/chart_data.h"
#include "core/picture/illustrator.h"

#include <QSizeF>

// gui/figures paints pictures, charts and reports with QPainter. It needs no display, so the command line uses it too.

class QPainter;

namespace floret::gui {

/// Something that can be painted at any size, on any device.
struct Figure {
    /// Text and lines are sized in the pixels of `size`. Each of those holds `density` pixels of a raster.
    std::function<void(QPainter&, QSizeF size, double density)> paint;
    /// The height over the width that suits it.
    double aspect = 0.625;
    /// The height of its usual text.
    double textPixels = 13;
};

/// Shows `box`, or else what a first view should hold.
Figure fieldFigure(const std::shared_ptr<const Illustrator>& illustrator, std::optional<Bounds> box = {});

/// Shows that `window` of the axes' values, or else all of the data.
Figure chartFigure(ChartData chart, std::optional<Bounds> window = {});

} // namespace floret::gui
