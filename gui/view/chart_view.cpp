#include "gui/view/chart_view.h"

#include "gui/figures/picture_painter.h"

#include <QMouseEvent>

namespace floret::gui {

ChartView::ChartView() {
    setMouseTracking(true);
    setMinimumSize(240, 130);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setAccessibleName(tr("Chart"));
    setStatusTip(tr("Drag a box or turn the wheel to zoom. The right button pans, and a double click shows all."));
}

void ChartView::setChart(std::shared_ptr<const ChartData> chart, const QString& message) {
    if (chart == chart_ && message == message_) {
        return;
    }
    const auto axesOf = [](const ChartData& data) {
        return std::tie(data.horizontal.name, data.horizontal.unit, data.vertical.title, data.vertical.unit,
                        data.series.front().title, data.logarithmic);
    };
    if (!chart || !chart_ || axesOf(*chart) != axesOf(*chart_)) {
        zoom_.reset();
    }
    chart_ = std::move(chart);
    message_ = message;
    painted_ = {};
    update();
}

void ChartView::showAll() {
    zoom_.reset();
    painted_ = {};
    update();
}

void ChartView::zoomTo(QPointF corner, QPointF opposite) {
    const ChartPainter layout(*chart_, size(), zoom_);
    Bounds bounds;
    bounds.include(layout.valueAt(corner));
    bounds.include(layout.valueAt(opposite));
    if (std::isfinite(bounds.diagonal())) {
        zoom_ = bounds;
    }
    painted_ = {};
}

void ChartView::point(const QSinglePointEvent& event) {
    constexpr double smallestBox = 6;
    const QPointF pixel = event.position();
    const auto plot = [&] { return ChartPainter(*chart_, size(), zoom_).plot(); };
    if (event.type() == QEvent::Wheel) {
        const double factor = std::pow(0.8, static_cast<const QWheelEvent&>(event).angleDelta().y() /
                                                static_cast<double>(QWheelEvent::DefaultDeltasPerStep));
        zoomTo(pixel + factor * (plot().topLeft() - pixel), pixel + factor * (plot().bottomRight() - pixel));
    } else if (event.type() == QEvent::MouseButtonDblClick) {
        showAll();
    } else if (event.type() == QEvent::MouseButtonPress && event.button() == Qt::LeftButton) {
        pressed_ = pixel;
    } else if (event.type() == QEvent::MouseButtonRelease) {
        if (pressed_ && std::abs(pixel.x() - pressed_->x()) > smallestBox &&
            std::abs(pixel.y() - pressed_->y()) > smallestBox) {
            zoomTo(*pressed_, pixel);
        } else if (const auto nearest =
                       pressed_ ? ChartPainter(*chart_, size(), zoom_).pointNear(pixel) : std::nullopt) {
            emit picked(nearest->second.x, nearest->second.y);
        }
        pressed_.reset();
    } else if (pointer_ && event.type() == QEvent::MouseMove &&
               event.buttons().testAnyFlags(Qt::RightButton | Qt::MiddleButton)) {
        const QRectF moved = plot().translated(*pointer_ - pixel);
        zoomTo(moved.topLeft(), moved.bottomRight());
    }
    pointer_ = pixel;
    update();
}

bool ChartView::event(QEvent* event) {
    if (event->isSinglePointEvent() && chart_) {
        point(*static_cast<QSinglePointEvent*>(event));
    } else if (event->type() == QEvent::Leave) {
        pointer_.reset();
        update();
    } else if (event->type() == QEvent::Resize || event->type() == QEvent::PaletteChange) {
        painted_ = {};
    }
    return QWidget::event(event);
}

QString ChartView::reading() const {
    const auto found = chart_ && pointer_ ? ChartPainter(*chart_, size(), zoom_).readingAt(*pointer_) : std::nullopt;
    return found ? found->second : QString();
}

void ChartView::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    const QColor ink = palette().color(QPalette::Text);
    if (!chart_) {
        painter.fillRect(rect(), palette().base());
        painter.drawText(rect().adjusted(12, 0, -12, 0), Qt::AlignCenter | Qt::TextWordWrap, message_);
        return;
    }
    if (painted_.isNull()) {
        painted_ = QPixmap(size() * devicePixelRatioF());
        painted_.setDevicePixelRatio(devicePixelRatioF());
        painted_.fill(palette().color(QPalette::Base));
        QPainter onPixmap(&painted_);
        onPixmap.setRenderHint(QPainter::Antialiasing);
        ChartPainter(*chart_, size(), zoom_).paint(onPixmap, devicePixelRatioF(), ink);
    }
    painter.drawPixmap(0, 0, painted_);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(ink);
    if (pressed_ && pointer_) {
        painter.drawRect(QRectF(*pressed_, *pointer_));
    } else if (const auto found = pointer_ ? ChartPainter(*chart_, size(), zoom_).readingAt(*pointer_) : std::nullopt) {
        painter.drawEllipse(found->first, 4, 4);
        useFont(painter, 12);
        paintPlate(painter, found->second, found->first, {1, -1}, inkOf(painter), rect());
    }
}

} // namespace floret::gui
