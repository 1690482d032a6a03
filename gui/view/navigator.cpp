#include "gui/view/navigator.h"

#include <QMouseEvent>

namespace floret::gui {

Point Navigator::placeAt(QPointF pixel) const {
    return centre_ + metresPerPixel_ * Point{pixel.x() - middle().x(), middle().y() - pixel.y()};
}

QPointF Navigator::pixelOf(Point place) const {
    return middle() + QPointF(place.x - centre_.x, centre_.y - place.y) / metresPerPixel_;
}

Bounds Navigator::visible(double margin) const {
    return {placeAt({-margin * size_.width(), (1 + margin) * size_.height()}),
            placeAt({(1 + margin) * size_.width(), -margin * size_.height()})};
}

void Navigator::resize(QSizeF size) {
    size_ = size;
    if (fitted_) {
        fit(*fitted_);
    }
    emit moved();
}

void Navigator::fit(const Bounds& bounds) {
    const QSizeF room = (size_ - QSizeF(legendWidth, 0) - margins).expandedTo({50, 50});
    centre_ = between(bounds.low, bounds.high, 0.5);
    metresPerPixel_ = std::max(
        {(bounds.high.x - bounds.low.x) / room.width(), (bounds.high.y - bounds.low.y) / room.height(), 1e-12});
    fitted_ = bounds;
    emit moved();
}

void Navigator::lookAt(const Bounds& bounds) {
    fit(bounds);
    fitted_.reset();
}

void Navigator::zoom(double factor, QPointF about) {
    const Point anchor = placeAt(about);
    metresPerPixel_ = std::clamp(metresPerPixel_ / factor, 1e-12, 1e6);
    pan(about - pixelOf(anchor));
}

void Navigator::pan(QPointF pixels) {
    centre_ = centre_ + placeAt({}) - placeAt(pixels);
    fitted_.reset();
    emit moved();
}

bool Navigator::handle(QEvent* event, Qt::MouseButtons panButtons, QPointF origin) {
    constexpr double zoomStep = 1.25;
    constexpr double panStep = 40;
    if (event->type() == QEvent::Wheel) {
        const auto* wheel = static_cast<QWheelEvent*>(event);
        zoom(std::pow(zoomStep, wheel->angleDelta().y() / static_cast<double>(QWheelEvent::DefaultDeltasPerStep)),
             wheel->position() - origin);
        return true;
    }
    if (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseMove) {
        const auto* mouse = static_cast<QMouseEvent*>(event);
        const bool panning = mouse->buttons().testAnyFlags(panButtons);
        if (panning && event->type() == QEvent::MouseMove) {
            pan(mouse->position() - lastPointer_);
        }
        lastPointer_ = mouse->position();
        const Point place = placeAt(lastPointer_ - origin);
        emit pointerMoved(place.x, place.y);
        return panning;
    }
    switch (event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0) {
    case Qt::Key_Left:
        pan({panStep, 0});
        return true;
    case Qt::Key_Right:
        pan({-panStep, 0});
        return true;
    case Qt::Key_Up:
        pan({0, panStep});
        return true;
    case Qt::Key_Down:
        pan({0, -panStep});
        return true;
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        zoom(zoomStep, middle());
        return true;
    case Qt::Key_Minus:
        zoom(1 / zoomStep, middle());
        return true;
    default:
        return false;
    }
}

} // namespace floret::gui
