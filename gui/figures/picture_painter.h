#pragma once

#include "core/picture/picture.h"
#include "gui/figures/label_room.h"

#include <QPainter>

// These paint on the paper that is the painter's background.

namespace floret::gui {

/// The pixels at the right of a picture that its colour bar takes.
constexpr int legendWidth = 130;
/// Those at its foot that its captions and scales take.
constexpr int captionHeight = 24;
/// Those round a pane that its axes take.
constexpr QMarginsF axesMargins(58, 8, 12, 36);

/// Where one pane of a picture lies, and what it looks at.
struct Camera {
    QRectF rectangle;
    Point centre;
    double metresPerPixel = 1;

    QPointF pixelOf(Point place) const {
        return rectangle.center() + QPointF(place.x - centre.x, centre.y - place.y) / metresPerPixel;
    }
    Point placeAt(QPointF pixel) const {
        return centre + metresPerPixel * Point{pixel.x() - rectangle.center().x(), rectangle.center().y() - pixel.y()};
    }
    Viewport viewport() const {
        const Point half = metresPerPixel / 2 * Point{rectangle.width(), rectangle.height()};
        return {{centre - half, centre + half}, metresPerPixel};
    }
};

/// Parts a room among panes, one above the other or side by side, whichever shows `subject` larger.
std::vector<QRectF> panesIn(const QRectF& room, std::size_t panes, const Bounds& subject);

/// The raster and the lines of a pane.
void paintFlow(QPainter& painter, const Picture& picture, const Pane& pane, const Camera& camera);

/// The labels and the title of a pane, kept `within` a rectangle.
void paintNames(QPainter& painter, const Picture& picture, const Pane& pane, const Camera& camera,
                const QRectF& within);

/// The axes of x and y, round a frame.
void paintAxes(QPainter& painter, const Picture& picture, const Camera& camera, const QRectF& frame);

/// The pixels that the colour bar takes from the width of the flow.
double widthBesideFlow(const Picture& picture, double wholeWidth);
/// Where the colour bar lies with its words.
QRectF legendIn(const QRectF& whole, const std::optional<Point>& place);
/// The place of a colour bar that is centred on a pixel. None if that is at the right edge, beside the flow.
std::optional<Point> legendPlaceAt(const QRectF& whole, QPointF pixel);

/// The colour bar, and the captions and scales along the foot of `whole`.
void paintLegend(QPainter& painter, const Picture& picture, const QRectF& whole, double metresPerPixel);

/// Text on a plate of paper, beside `anchor` in the direction `away`, or centred on it if that is zero. It is kept
/// `within` a rectangle, and off the others of a `room`.
void paintPlate(QPainter& painter, const QString& text, QPointF anchor, QPointF away, const QColor& colour,
                const QRectF& within, LabelRoom* room = nullptr);

/// Sets the font of figures, in the painter's pixels.
void useFont(QPainter& painter, int pixels = 13, const std::string& family = {});

QColor inkOf(const QPainter& painter);

} // namespace floret::gui
