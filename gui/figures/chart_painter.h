#pragma once

#include "core/chart/chart_data.h"
#include "core/picture/picture.h"

#include <QPainter>

namespace floret::gui {

/// Lays a chart out in a rectangle, and paints it. It refers to the chart.
class ChartPainter {
public:
    /// In pixels.
    static constexpr int fontSize = 12;

    /// Shows that `window` of the axes' values, or else all of the data.
    ChartPainter(const ChartData& chart, QSizeF size, const std::optional<Bounds>& window);

    /// Lines keep the detail that `density` pixels in each of the size's can show.
    void paint(QPainter& painter, double density, const QColor& ink) const;

    const QRectF& plot() const { return plot_; }
    QPointF pixelOf(Point value, bool onRight = false) const;
    Point valueAt(QPointF pixel) const;
    /// The point of the data nearest to a pixel, and its series.
    std::optional<std::pair<const Series*, Point>> pointNear(QPointF pixel) const;
    /// The pixel of that point, with its series' title and its values.
    std::optional<std::pair<QPointF, QString>> readingAt(QPointF pixel) const;

private:
    bool drawable(Point value) const;
    double widthOf(const QString& text) const;
    double widthOfTicks(const std::vector<double>& ticks) const;
    Bounds boundsOf(bool onRight) const;
    Scale uprightScaleOf(const Bounds& bounds) const;
    void fitData();
    void paintAxes(QPainter& painter, const QColor& ink) const;
    void paintLine(QPainter& painter, const Series& series, double density) const;
    void paintLegend(QPainter& painter, const QColor& ink) const;
    QPen penOf(std::size_t series, const QColor& ink) const;

    const ChartData& chart_;
    Scale horizontal_, vertical_, right_;
    QSizeF size_;
    QRectF plot_;
    /// Of the horizontal and the vertical axis, where the chart fixes them.
    std::array<std::vector<double>, 2> fixedTicks_;
    /// Where each series' entry in the legend starts.
    std::vector<QPointF> entries_;
};

} // namespace floret::gui
