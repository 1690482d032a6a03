#include "gui/figures/chart_painter.h"

#include "gui/figures/picture_painter.h"
#include "gui/figures/ticks.h"
#include "gui/figures/translation.h"

#include <QRegularExpression>
#include <QTextDocument>

namespace floret::gui {
namespace {

// In pixels.
constexpr double lineHeight = 16;
constexpr double sampleWidth = 32;
constexpr double symbolRadius = 3;

QString labelOf(double tick) {
    return QString::fromStdString(plainNumber(tick, 12));
}

Scale widened(Scale scale, double margin) {
    if (scale.low > scale.high) {
        return {scale.logarithmic ? 0.1 : 0, 1, scale.logarithmic};
    }
    if (!(scale.high - scale.low > 1e-11 * std::abs(scale.high))) {
        const double half = scale.high != 0 ? 0.01 * std::abs(scale.high) : 1;
        return {scale.low - half, scale.high + half, scale.logarithmic};
    }
    return {scale.valueAt(-margin), scale.valueAt(1 + margin), scale.logarithmic};
}

/// Points spaced evenly round a symbol's centre. The first is at an angle in degrees, clockwise from the right.
QPolygonF cornersOfSymbol(QPointF centre, int count, double firstAngle) {
    QPolygonF corners;
    for (int corner = 0; corner < count; ++corner) {
        const Point away = 1.3 * symbolRadius * directionOf(firstAngle + 360.0 * corner / count);
        corners << centre + QPointF(away.x, away.y);
    }
    return corners;
}

void paintSymbol(QPainter& painter, QPointF centre, Symbol symbol) {
    const auto paintSpokes = [&](int count, double firstAngle) {
        for (const QPointF end : cornersOfSymbol(centre, count, firstAngle)) {
            painter.drawLine(centre, end);
        }
    };
    painter.setBrush(symbol == Symbol::FilledCircle ? QBrush(painter.pen().color()) : QBrush());
    switch (symbol) {
    case Symbol::Circle:
    case Symbol::FilledCircle:
        painter.drawEllipse(centre, symbolRadius, symbolRadius);
        break;
    case Symbol::Triangle:
        painter.drawPolygon(cornersOfSymbol(centre, 3, -90));
        break;
    case Symbol::TriangleDown:
        painter.drawPolygon(cornersOfSymbol(centre, 3, 90));
        break;
    case Symbol::Square:
        painter.drawPolygon(cornersOfSymbol(centre, 4, 45));
        break;
    case Symbol::Diamond:
        painter.drawPolygon(cornersOfSymbol(centre, 4, 0));
        break;
    case Symbol::Plus:
        paintSpokes(4, 0);
        break;
    case Symbol::Cross:
        paintSpokes(4, 45);
        break;
    case Symbol::Star:
        paintSpokes(6, 90);
        break;
    }
    painter.setBrush({});
}

/// Centres a user's label on the origin, with C_p, C_{f,x} and m^2 set low or high.
void paintLabel(QPainter& painter, const QString& label) {
    static const QRegularExpression low(R"(_(?:\{([^}]*)\}|(\w)\b))");
    static const QRegularExpression high(R"(\^(?:\{([^}]*)\}|(\w)\b))");
    QTextDocument text;
    text.setDefaultFont(painter.font());
    text.setHtml(QString("<font color='%1'>%2</font>")
                     .arg(painter.pen().color().name(), label.simplified()
                                                            .toHtmlEscaped()
                                                            .replace(low, R"(<sub>\1\2</sub>)")
                                                            .replace(high, R"(<sup>\1\2</sup>)")));
    painter.translate(-text.size().width() / 2, -text.size().height() / 2);
    text.drawContents(&painter);
}

/// The lengths of dashes and gaps in turn, in pixels. Round caps lengthen each dash by the line's width.
QList<double> dashesOf(Stroke stroke) {
    constexpr double dot = 0.1;
    switch (stroke) {
    case Stroke::Solid:
        break;
    case Stroke::Dashed:
        return {5, 4};
    case Stroke::Dotted:
        return {dot, 3.5};
    case Stroke::DashDot:
        return {6, 4, dot, 4};
    case Stroke::LongDashes:
        return {12, 5};
    case Stroke::DashDotDot:
        return {6, 3.5, dot, 3.5, dot, 3.5};
    case Stroke::LongAndShort:
        return {11, 4, 3, 4};
    case Stroke::SparseDots:
        return {dot, 8};
    }
    return {};
}

} // namespace

ChartPainter::ChartPainter(const ChartData& chart, QSizeF size, const std::optional<Bounds>& window)
    : chart_(chart), size_(size) {
    fitData();
    if (window && drawable(window->low)) {
        // The axis at the right zooms with the other.
        right_ = {right_.valueAt(vertical_.shareOf(window->low.y)), right_.valueAt(vertical_.shareOf(window->high.y)),
                  chart.logarithmic};
        horizontal_ = widened({window->low.x, window->high.x, chart.logarithmicAcross}, 0);
        vertical_ = widened({window->low.y, window->high.y, chart.logarithmic}, 0);
    } else {
        for (const auto& [axis, scale, index] :
             {std::tuple(&chart.horizontal, &horizontal_, 0), std::tuple(&chart.vertical, &vertical_, 1)}) {
            if (axis->fixed()) {
                fixedTicks_[index] = axis->ticks;
                *scale = {axis->ticks.front(), axis->ticks.back()};
            }
        }
    }
    // Panels with fixed scales stand one above the other.
    const double mostTicks = size.height() / (2 * lineHeight);
    const double left = 2 * lineHeight +
                        std::max(chart.horizontal.fixed() ? widthOf("-0.000") : 0,
                                 widthOfTicks(fixedTicks_[1].empty() ? ticksOf(vertical_, mostTicks) : fixedTicks_[1]));
    const double right = chart.right ? 2 * lineHeight + widthOfTicks(ticksOf(right_, mostTicks)) : 1.5 * lineHeight;
    const double top = chart.title.empty() ? 0 : 1.4 * lineHeight;
    QPointF pen(left, top + 0.8 * lineHeight);
    for (const Series& series : chart.series) {
        if (std::ranges::all_of(chart.series, &Text::empty, &Series::title)) {
            pen.setY(top);
            break;
        }
        const double width = sampleWidth + widthOf(translated(series.title)) + lineHeight;
        if (pen.x() > left && pen.x() + width > size.width()) {
            pen = {left, pen.y() + lineHeight};
        }
        entries_.push_back(pen);
        pen.rx() += width;
    }
    plot_ = QRectF(QPointF(left, pen.y() + 0.8 * lineHeight),
                   QPointF(size.width() - right, size.height() - 2.5 * lineHeight));
    plot_.setSize(plot_.size().expandedTo({10, 10}));
}

bool ChartPainter::drawable(Point value) const {
    return std::isfinite(value.x) && std::isfinite(value.y) && (!chart_.logarithmic || value.y > 0) &&
           (!chart_.logarithmicAcross || value.x > 0);
}

double ChartPainter::widthOf(const QString& text) const {
    QImage scratch(1, 1, QImage::Format_RGB32);
    QPainter painter(&scratch);
    useFont(painter, fontSize, chart_.font);
    return QFontMetricsF(painter.font()).horizontalAdvance(text);
}

double ChartPainter::widthOfTicks(const std::vector<double>& ticks) const {
    double width = 0;
    for (const double tick : ticks) {
        width = std::max(width, widthOf(labelOf(tick)));
    }
    return width;
}

Bounds ChartPainter::boundsOf(bool onRight) const {
    const Point across = chart_.horizontal.range.value_or(Point{-HUGE_VAL, chart_.interestEnds});
    Bounds bounds;
    for (const Series& series : chart_.series) {
        for (std::size_t index = 0; index < series.points.size(); ++index) {
            const Point reach{0, index < series.intervals.size() ? series.intervals[index] : 0};
            for (const Point point : {series.points[index] - reach, series.points[index] + reach}) {
                if (series.onRight == onRight && drawable(point) && point.x >= across.x && point.x <= across.y) {
                    bounds.include(point);
                }
            }
        }
    }
    return bounds;
}

Scale ChartPainter::uprightScaleOf(const Bounds& bounds) const {
    constexpr double widestRatio = 1e18;
    return widened({chart_.logarithmic ? std::max(bounds.low.y, bounds.high.y / widestRatio) : bounds.low.y,
                    bounds.high.y, chart_.logarithmic},
                   0.05);
}

void ChartPainter::fitData() {
    const Bounds left = boundsOf(false);
    const Bounds right = chart_.right ? boundsOf(true) : left;
    horizontal_ =
        widened({std::min(left.low.x, right.low.x), std::max(left.high.x, right.high.x), chart_.logarithmicAcross},
                std::ranges::any_of(chart_.series, &Series::marked) ? 0.03 : 0);
    vertical_ = uprightScaleOf(left);
    right_ = uprightScaleOf(right);
    for (const auto& [axis, scale] :
         {std::pair(&chart_.horizontal, &horizontal_), std::pair(&chart_.vertical, &vertical_)}) {
        if (const std::optional<Point>& range = axis->range; range && (range->x > 0 || !scale->logarithmic)) {
            *scale = widened({range->x, range->y, scale->logarithmic}, 0);
        }
    }
}

QPointF ChartPainter::pixelOf(Point value, bool onRight) const {
    // Far outside the plot, so that a deep zoom does not overflow the painter's coordinates.
    constexpr double furthest = 1e4;
    const double up = std::clamp((onRight ? right_ : vertical_).shareOf(value.y), -furthest, furthest);
    return {plot_.left() + std::clamp(horizontal_.shareOf(value.x), -furthest, furthest) * plot_.width(),
            plot_.top() + (chart_.inverted ? up : 1 - up) * plot_.height()};
}

Point ChartPainter::valueAt(QPointF pixel) const {
    const double down = (pixel.y() - plot_.top()) / plot_.height();
    return {horizontal_.valueAt((pixel.x() - plot_.left()) / plot_.width()),
            vertical_.valueAt(chart_.inverted ? down : 1 - down)};
}

std::optional<std::pair<const Series*, Point>> ChartPainter::pointNear(QPointF pixel) const {
    const Series* nearest = nullptr;
    Point value;
    double least = HUGE_VAL;
    for (const Series& series : chart_.series) {
        for (const Point point : series.points) {
            const QPointF place = pixelOf(point, series.onRight);
            const double gap = (place - pixel).manhattanLength();
            if (gap < least && drawable(point) && plot_.adjusted(-1, -1, 1, 1).contains(place)) {
                least = gap;
                nearest = &series;
                value = point;
            }
        }
    }
    return nearest != nullptr ? std::optional(std::pair(nearest, value)) : std::nullopt;
}

std::optional<std::pair<QPointF, QString>> ChartPainter::readingAt(QPointF pixel) const {
    const auto found = pointNear(pixel);
    if (!found) {
        return std::nullopt;
    }
    const auto [nearest, value] = *found;
    return std::pair(pixelOf(value, nearest->onRight),
                     translated(nearest->title) + '\n' +
                         QString::fromStdString(plainNumber(value.x, 7) + "; " + plainNumber(value.y, 7)));
}

QPen ChartPainter::penOf(std::size_t series, const QColor& ink) const {
    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    constexpr std::array<QRgb, 6> colours{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};
    const Series& own = chart_.series[series];
    const std::size_t colour = own.colour.value_or(series);
    if (own.measured) {
        return {ink, 1.2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
    }
    QColor shade = own.inked ? ink : QColor(colours[colour % colours.size()]);
    shade.setAlphaF(own.faint ? 0.6F : 1.0F);
    QPen pen(shade, own.faint ? 1.0 : 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
    const bool repeated = colour / colours.size() % 2 == 1;
    QList<double> dashes = dashesOf(own.stroke.value_or(repeated ? Stroke::Dashed : Stroke::Solid));
    for (double& length : dashes) {
        length /= pen.widthF();
    }
    // An empty pattern leaves the line solid.
    pen.setDashPattern(dashes);
    return pen;
}

void ChartPainter::paintAxes(QPainter& painter, const QColor& ink) const {
    QColor faint = ink;
    faint.setAlpha(35);
    const auto tickAt = [&](double tick, QPointF foot, QPointF end, const QRectF& room, int alignment) {
        painter.setPen(faint);
        painter.drawLine(foot, end);
        painter.setPen(ink);
        painter.drawText(room.translated(foot), alignment | Qt::TextDontClip, labelOf(tick));
    };
    const double widest = std::max(widthOf(numberOn(horizontal_, horizontal_.high)),
                                   std::clamp(plot_.width() / 10, lineHeight, 3 * lineHeight));
    for (const double tick :
         fixedTicks_[0].empty() ? ticksOf(horizontal_, plot_.width() / (widest + lineHeight / 2)) : fixedTicks_[0]) {
        const double x = pixelOf({tick, vertical_.low}).x();
        tickAt(tick, {x, plot_.bottom()}, {x, plot_.top()}, {-1, 3, 2, lineHeight}, Qt::AlignCenter);
    }
    for (const double tick :
         fixedTicks_[1].empty() ? ticksOf(vertical_, plot_.height() / (1.5 * lineHeight)) : fixedTicks_[1]) {
        const double y = pixelOf({horizontal_.low, tick}).y();
        tickAt(tick, {plot_.left(), y}, {plot_.right(), y}, {-7, -1, 2, 2}, Qt::AlignRight | Qt::AlignVCenter);
    }
    for (const double tick : chart_.right ? ticksOf(right_, plot_.height() / (1.5 * lineHeight)) : Values()) {
        const QPointF foot(plot_.right(), pixelOf({horizontal_.low, tick}, true).y());
        tickAt(tick, foot, foot, {5, -1, 2, 2}, Qt::AlignLeft | Qt::AlignVCenter);
        painter.drawLine(foot, foot - QPointF(4, 0));
    }
    painter.setPen(ink);
    painter.drawRect(plot_);
    const auto titleAt = [&](QPointF centre, double angle, const ChartAxis& axis, double room) {
        painter.save();
        painter.translate(centre);
        painter.rotate(angle);
        if (axis.label.empty()) {
            painter.drawText(
                QRectF(-1, -1, 2, 2), Qt::AlignCenter | Qt::TextDontClip,
                QFontMetricsF(painter.font()).elidedText(titleWithUnit(axis.title, axis.unit), Qt::ElideMiddle, room));
        } else {
            paintLabel(painter, QString::fromStdString(axis.label));
        }
        painter.restore();
    };
    const double bottom = plot_.bottom() + 2.5 * lineHeight;
    titleAt({plot_.center().x(), bottom - 0.7 * lineHeight}, 0, chart_.horizontal, plot_.right());
    titleAt({0.7 * lineHeight, bottom / 2}, -90, chart_.vertical, bottom);
    if (chart_.right) {
        titleAt({size_.width() - 0.7 * lineHeight, bottom / 2}, -90, *chart_.right, bottom);
    }
    if (!chart_.title.empty()) {
        painter.save();
        useFont(painter, fontSize + 2, chart_.font);
        painter.drawText(QRectF(0, 2, size_.width(), 1.3 * lineHeight), Qt::AlignCenter,
                         QString::fromStdString(chart_.title).simplified());
        painter.restore();
    }
}

void ChartPainter::paintLine(QPainter& painter, const Series& series, double density) const {
    const auto placeOf = [&](Point value) { return pixelOf(value, series.onRight); };
    // Of a run of points in one column of pixels, the first, the extremes and the last look the same as all.
    QPolygonF line;
    QPointF top;
    QPointF bottom;
    QPointF last;
    int held = 0;
    const auto release = [&] {
        if (held > 1) {
            line << (top.x() < bottom.x() ? top : bottom) << (top.x() < bottom.x() ? bottom : top);
        }
        if (std::exchange(held, 0) > 0) {
            line << last;
        }
    };
    const auto finish = [&] {
        release();
        // The raster engine's time for one wide line grows faster than its length.
        constexpr qsizetype piece = 64;
        for (qsizetype start = 0; start + 1 < line.size(); start += piece) {
            painter.drawPolyline(line.constData() + start, static_cast<int>(std::min(piece + 1, line.size() - start)));
        }
        if (line.size() == 1) {
            painter.drawPoint(line.front());
        }
        line.clear();
    };
    for (std::size_t index = 0; index < series.intervals.size(); ++index) {
        for (const double side : series.intervals[index] != 0 ? Values{-1, 1} : Values()) {
            const QPointF end = placeOf(series.points[index] + Point{0, side * series.intervals[index]});
            painter.drawLine(placeOf(series.points[index]), end);
            painter.drawLine(end - QPointF(symbolRadius, 0), end + QPointF(symbolRadius, 0));
        }
    }
    for (const Point point : series.points) {
        const QPointF pixel = placeOf(point);
        if (!drawable(point)) {
            finish();
        } else if (series.measured || series.points.size() == 1) {
            paintSymbol(painter, pixel, series.symbol);
        } else if (!line.empty() && (std::abs(pixel.x() - line.back().x()) * density < 0.5 ||
                                     std::max(pixel.x(), line.back().x()) < plot_.left() ||
                                     std::min(pixel.x(), line.back().x()) > plot_.right())) {
            if (held == 0 || pixel.y() < top.y()) {
                top = pixel;
            }
            if (held == 0 || pixel.y() > bottom.y()) {
                bottom = pixel;
            }
            last = pixel;
            ++held;
        } else {
            release();
            line << pixel;
        }
    }
    finish();
    for (const Point point : series.marked ? series.points : std::vector<Point>()) {
        if (drawable(point)) {
            paintSymbol(painter, placeOf(point), Symbol::FilledCircle);
        }
    }
}

void ChartPainter::paintLegend(QPainter& painter, const QColor& ink) const {
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        const QPointF start = entries_[index];
        painter.setPen(penOf(index, ink));
        if (chart_.series[index].measured) {
            paintSymbol(painter, start + QPointF(sampleWidth / 2, 0), chart_.series[index].symbol);
        } else {
            painter.drawLine(start, start + QPointF(sampleWidth - 6, 0));
        }
        painter.setPen(ink);
        painter.drawText(start + QPointF(sampleWidth, 4), translated(chart_.series[index].title).simplified());
    }
}

void ChartPainter::paint(QPainter& painter, double density, const QColor& ink) const {
    useFont(painter, fontSize, chart_.font);
    paintAxes(painter, ink);
    paintLegend(painter, ink);
    painter.save();
    painter.setClipRect(plot_.adjusted(-symbolRadius, -1, symbolRadius, 1), Qt::IntersectClip);
    for (std::size_t index = 0; index < chart_.series.size(); ++index) {
        painter.setPen(penOf(index, ink));
        paintLine(painter, chart_.series[index], density);
    }
    for (const auto& [x, text, top] : chart_.rules) {
        if (const double across = pixelOf({x, vertical_.low}).x(); across >= plot_.left() && across <= plot_.right()) {
            painter.save();
            painter.setPen(QPen(Qt::gray, 1, Qt::DotLine));
            painter.drawLine(QPointF(across, plot_.top()), QPointF(across, plot_.bottom()));
            painter.translate(across, top ? plot_.top() + 3 : plot_.bottom() - 3);
            painter.rotate(-90);
            useFont(painter, 9, chart_.font);
            painter.drawText(QRectF(),
                             (top ? Qt::AlignRight | Qt::AlignBottom : Qt::AlignLeft | Qt::AlignTop) | Qt::TextDontClip,
                             translated(text));
            painter.restore();
        }
    }
    for (const auto& [place, text] : chart_.marks) {
        if (const QPointF pixel = pixelOf(place); plot_.contains(pixel)) {
            painter.setPen(ink);
            painter.drawEllipse(pixel, symbolRadius, symbolRadius);
            paintPlate(painter, translated(text), pixel, {1, -1}, inkOf(painter), plot_);
        }
    }
    painter.restore();
}

} // namespace floret::gui
