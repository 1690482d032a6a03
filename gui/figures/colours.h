#pragma once

#include "core/picture/picture.h"

#include <QImage>

namespace floret::gui {

constexpr QColor figureInk(33, 33, 38);

/// The ink that suits a paper.
inline QColor inkOn(const QColor& paper) {
    return paper.lightnessF() < 0.5 ? QColor(228, 228, 230) : figureInk;
}

using Palette = std::array<QRgb, 256>;

const Palette& paletteOf(ColourMap map);

/// The colour for a share from 0 to 1 of a range.
QColor mapColour(double share, ColourMap map = ColourMap::Viridis);

/// `wall` is the colour of ink on the background at hand.
QColor colourOf(LinkKind kind, const QColor& wall);

/// Of names and lines that are not part of the flow.
QColor colourOf(Role role, LinkKind kind, const QColor& wall = figureInk);

struct Ink {
    QColor colour;
    /// In pixels.
    double width = 1;
};

/// Chosen to stand out from the picture's colours. The strokes are drawn with each in turn.
std::vector<Ink> inksOf(const Strokes& strokes, const Picture& picture, const QColor& paper);

/// Transparent where there is no gas. Its first row is the top one.
QImage imageOf(const Raster& raster, ColourMap map);

} // namespace floret::gui
