#pragma once

#include "gui/figures/picture_painter.h"

#include <QObject>
#include <QPointF>
#include <QSizeF>

class QEvent;

namespace floret::gui {

/// Which part of the drawing is in view. The canvas and the flow view share one, so that steps line up.
class Navigator : public QObject {
    Q_OBJECT
public:
    /// What a fitted view leaves free in all, for axes, dimensions and the names of links.
    static constexpr QSizeF margins{190, 130};

    Point centre() const { return centre_; }
    double metresPerPixel() const { return metresPerPixel_; }
    Point placeAt(QPointF pixel) const;
    QPointF pixelOf(Point place) const;
    /// What the view shows, and a `margin` of its size round that.
    Bounds visible(double margin = 0) const;

    void resize(QSizeF size);
    /// Shows these bounds, and goes on doing so as the view is resized, until the user moves it.
    void fit(const Bounds& bounds);
    bool fitted() const { return fitted_.has_value(); }
    /// Shows these bounds once.
    void lookAt(const Bounds& bounds);
    void zoom(double factor, QPointF about);

    /// Takes the wheel, the arrow keys, + and -, and drags with `panButtons`. Says whether it took the event.
    /// `origin` is that of the pane in the widget.
    bool handle(QEvent* event, Qt::MouseButtons panButtons, QPointF origin = {});

signals:
    void moved();
    void pointerMoved(double x, double y);

private:
    QPointF middle() const { return {(size_.width() - legendWidth) / 2, size_.height() / 2}; }
    void pan(QPointF pixels);

    QSizeF size_{800, 500};
    Point centre_;
    double metresPerPixel_ = 0.002;
    std::optional<Bounds> fitted_;
    QPointF lastPointer_;
};

} // namespace floret::gui
