#include "gui/figures/picture_painter.h"

#include "gui/figures/colours.h"
#include "gui/figures/ticks.h"
#include "gui/figures/translation.h"

#include <QtMath>

namespace floret::gui {
namespace {

QColor plateOf(const QPainter& painter) {
    QColor plate = painter.background().color();
    plate.setAlpha(215);
    return plate;
}

/// Narrower in a figure for one column of a journal.
double widthOfLegend(double wholeWidth) {
    return std::clamp(wholeWidth / 4, 100.0, static_cast<double>(legendWidth));
}

void paintColourBar(QPainter& painter, const Picture& picture, const QRectF& room) {
    constexpr double tallest = 420;
    const QFontMetricsF metrics(painter.font());
    const double line = metrics.height();
    const QString title = titleWithUnit(picture.title, picture.unit);
    const int flags = Qt::AlignLeft | Qt::AlignTop | Qt::TextWordWrap;
    const double heading = metrics.boundingRect(room, flags, title).height() + line;
    // A bar that lies on the flow should hide little of it.
    const double foot = picture.legendPlace ? line / 2 : 3 * line;
    const double height = std::clamp(room.height() - heading - foot, line, tallest);
    const double top = room.center().y() - (heading + height + foot) / 2;
    const QRectF bar(room.left(), top + heading, 18, height);
    painter.setPen(inkOf(painter));
    painter.drawText(QRectF(room.left(), top, room.width(), heading), flags, title);

    QLinearGradient gradient(bar.bottomLeft(), bar.topLeft());
    constexpr int stops = 16;
    for (int stop = 0; stop <= stops; ++stop) {
        const double share = static_cast<double>(stop) / stops;
        gradient.setColorAt(share, mapColour(share, picture.map));
    }
    painter.fillRect(bar, gradient);
    // A pale end would be lost in the paper.
    painter.setPen(QPen(inkOf(painter), 0.5));
    painter.drawRect(bar);
    painter.setPen(inkOf(painter));
    for (const double tick : ticksOf(picture.scale, std::max(height / (2 * line), std::min(7.0, height / line)))) {
        const QPointF foot(bar.right(), bar.bottom() - picture.scale.shareOf(tick) * height);
        painter.drawLine(foot, foot + QPointF(4, 0));
        painter.drawText(foot + QPointF(8, metrics.capHeight() / 2), QString::fromStdString(plainNumber(tick, 12)));
    }
    if (!picture.legendPlace && picture.lowest <= picture.highest) {
        useFont(painter, 11, picture.font);
        const auto text = [&](const char* pattern, double value) {
            return translated(Text(pattern, numberOn(picture.scale, value).toStdString()));
        };
        painter.drawText(bar.bottomLeft() + QPointF(0, 1.7 * line), text("max %1", picture.highest));
        painter.drawText(bar.bottomLeft() + QPointF(0, 2.7 * line), text("min %1", picture.lowest));
    }
}

} // namespace

QColor inkOf(const QPainter& painter) {
    return inkOn(painter.background().color());
}

void useFont(QPainter& painter, int pixels, const std::string& family) {
    QFont font(family.empty() ? "DejaVu Sans" : QString::fromStdString(family));
    font.setStyleHint(QFont::SansSerif);
    font.setPixelSize(pixels);
    font.setHintingPreference(QFont::PreferVerticalHinting);
    painter.setFont(font);
}

std::vector<QRectF> panesIn(const QRectF& room, std::size_t panes, const Bounds& subject) {
    const Point extent = subject.high - subject.low;
    const bool stacked = extent.x * room.height() > extent.y * room.width();
    const auto count = static_cast<double>(panes);
    const QSizeF size(room.width() / (stacked ? 1 : count), room.height() / (stacked ? count : 1));
    std::vector<QRectF> rectangles{{room.topLeft(), size}};
    while (rectangles.size() < panes) {
        rectangles.emplace_back(stacked ? rectangles.back().bottomLeft() : rectangles.back().topRight(), size);
    }
    return rectangles;
}

void paintFlow(QPainter& painter, const Picture& picture, const Pane& pane, const Camera& camera) {
    painter.save();
    painter.setClipRect(camera.rectangle, Qt::IntersectClip);
    if (const Raster& raster = pane.raster; !raster.shares.empty()) {
        painter.drawImage(QRectF(camera.pixelOf(raster.bounds.low), camera.pixelOf(raster.bounds.high)).normalized(),
                          imageOf(raster, picture.map));
    }
    QPolygonF pixels;
    for (const Strokes& strokes : pane.strokes) {
        for (const Ink& ink : inksOf(strokes, picture, painter.background().color())) {
            painter.setPen(QPen(ink.colour, ink.width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
            for (const Polyline& line : strokes.lines) {
                pixels.clear();
                std::ranges::transform(line, std::back_inserter(pixels),
                                       [&](Point point) { return camera.pixelOf(point); });
                painter.drawPolyline(pixels);
            }
        }
    }
    painter.restore();
}

void paintPlate(QPainter& painter, const QString& text, QPointF anchor, QPointF away, const QColor& colour,
                const QRectF& within, LabelRoom* room) {
    constexpr double gap = 5;
    QRectF plate({}, QFontMetricsF(painter.font()).size(0, text) + QSizeF(6, 0));
    if (const double longer = std::max(std::abs(away.x()), std::abs(away.y())); longer > 0) {
        anchor += QPointF(away.x() * (plate.width() / 2 + gap), away.y() * (plate.height() / 2 + gap)) / longer;
    }
    plate.moveCenter(anchor);
    if (within.isValid()) {
        plate.moveLeft(std::max(within.left(), std::min(plate.left(), within.right() - plate.width())));
        plate.moveTop(std::max(within.top(), std::min(plate.top(), within.bottom() - plate.height())));
    }
    if (room != nullptr) {
        plate = room->claim(plate, within);
    }
    painter.fillRect(plate, plateOf(painter));
    painter.setPen(colour);
    painter.drawText(plate, Qt::AlignCenter, text);
}

void paintNames(QPainter& painter, const Picture& picture, const Pane& pane, const Camera& camera,
                const QRectF& within) {
    LabelRoom room;
    for (const Label& label : pane.labels) {
        const QPointF anchor = camera.pixelOf(label.place);
        const QString text = QString::fromStdString(label.text).simplified();
        const QColor colour = colourOf(label.role, label.kind, inkOf(painter));
        if (!within.adjusted(-1, -1, 1, 1).contains(anchor)) {
            continue;
        }
        painter.save();
        useFont(painter, label.role == Role::Isoline ? 10 : 13, picture.font);
        if (label.role == Role::Isoline) {
            const Point along = label.direction.x < 0 ? -1 * label.direction : label.direction;
            painter.translate(anchor);
            painter.rotate(-qRadiansToDegrees(std::atan2(along.y, along.x)));
            paintPlate(painter, text, {}, {}, inkOf(painter), {});
        } else {
            paintPlate(painter, text, anchor, {label.direction.x, -label.direction.y}, colour, within, &room);
        }
        if (label.role == Role::Probe || label.role == Role::Separation) {
            painter.setPen(Qt::white);
            painter.setBrush(colour);
            painter.drawEllipse(anchor, 4, 4);
        }
        painter.restore();
    }
    useFont(painter, 15, picture.font);
    if (!pane.title.empty()) {
        paintPlate(painter, QString::fromStdString(pane.title).simplified(), within.topLeft(), {1, 1}, inkOf(painter),
                   within);
    }
}

void paintAxes(QPainter& painter, const Picture& picture, const Camera& camera, const QRectF& frame) {
    constexpr double tickLength = 4;
    constexpr double line = 15;
    const ShownUnit& unit = picture.lengthUnit;
    const Point low = camera.placeAt(frame.bottomLeft());
    const Point high = camera.placeAt(frame.topRight());
    const auto write = [&](QPointF anchor, int alignment, const QString& text) {
        painter.drawText(QRectF(anchor, QSizeF(0, 0)), alignment | Qt::TextDontClip, text);
    };
    useFont(painter, 12, picture.font);
    painter.setPen(QPen(inkOf(painter), 0.8));
    painter.setBrush({});
    painter.drawRect(frame);
    for (const double tick : ticksOf({unit.of(low.x), unit.of(high.x)}, std::max(5.0, frame.width() / 60))) {
        const QPointF foot(camera.pixelOf({tick * unit.factor, 0}).x(), frame.bottom());
        painter.drawLine(foot, foot + QPointF(0, tickLength));
        write(foot + QPointF(0, tickLength), Qt::AlignHCenter | Qt::AlignTop,
              QString::fromStdString(plainNumber(tick)));
    }
    for (const double tick : ticksOf({unit.of(low.y), unit.of(high.y)},
                                     std::max(frame.height() / 35, std::min(5.0, frame.height() / 16)))) {
        const QPointF foot(frame.left(), camera.pixelOf({0, tick * unit.factor}).y());
        painter.drawLine(foot, foot - QPointF(tickLength, 0));
        write(foot - QPointF(tickLength + 2, 0), Qt::AlignRight | Qt::AlignVCenter,
              QString::fromStdString(plainNumber(tick)));
    }
    write({frame.center().x(), frame.bottom() + tickLength + line}, Qt::AlignHCenter | Qt::AlignTop,
          titleWithUnit(Text::verbatim("x"), unit.name));
    painter.save();
    painter.translate(frame.left() - axesMargins.left() + 1, frame.center().y());
    painter.rotate(-90);
    write({}, Qt::AlignHCenter | Qt::AlignTop, titleWithUnit(Text::verbatim("y"), unit.name));
    painter.restore();
}

double widthBesideFlow(const Picture& picture, double wholeWidth) {
    return picture.legendPlace ? 0 : widthOfLegend(wholeWidth);
}

QRectF legendIn(const QRectF& whole, const std::optional<Point>& place) {
    const double width = widthOfLegend(whole.width());
    if (!place) {
        return whole.adjusted(whole.width() - width, 0, 0, 0);
    }
    const QSizeF size(width, std::min(whole.height(), std::clamp(whole.height() / 3, 125.0, 240.0)));
    const QSizeF free = whole.size() - size;
    return {whole.topLeft() + QPointF(place->x * free.width(), (1 - place->y) * free.height()), size};
}

std::optional<Point> legendPlaceAt(const QRectF& whole, QPointF pixel) {
    const QPointF first = legendIn(whole, Point{0, 0}).center();
    const QPointF last = legendIn(whole, Point{1, 1}).center();
    const auto share = [](double part, double all) {
        return all > 0 ? std::round(100 * std::clamp(part / all, 0.0, 1.0)) / 100 : 0;
    };
    const Point place{share(pixel.x() - first.x(), last.x() - first.x()),
                      share(first.y() - pixel.y(), first.y() - last.y())};
    return place.x < 1 ? std::optional(place) : std::nullopt;
}

void paintLegend(QPainter& painter, const Picture& picture, const QRectF& whole, double metresPerPixel) {
    constexpr double gap = 22;
    useFont(painter, 12, picture.font);
    QPointF pen(whole.left() + 10, whole.bottom() - 12);
    const auto add = [&](const QString& text, double length, bool arrow) {
        const double width = QFontMetricsF(painter.font()).horizontalAdvance(text);
        const QPointF tip = pen + QPointF(length, 0);
        painter.fillRect(QRectF(pen - QPointF(4, 8), tip + QPointF(8, 8)),
                         length > 0 ? plateOf(painter) : Qt::transparent);
        paintPlate(painter, text, tip, {1, 0}, inkOf(painter), {});
        if (length > 0) {
            painter.drawLine(pen, tip);
            for (const double side : {-3, 3}) {
                painter.drawLine(tip, tip + QPointF(arrow ? -6 : 0, side));
                painter.drawLine(pen, pen + QPointF(0, arrow ? 0 : side));
            }
        }
        pen.rx() += length + width + gap;
    };
    if (!picture.axes) {
        const ShownUnit& unit = picture.lengthUnit;
        const double length = roundAbove(unit.of(40 * metresPerPixel));
        add(QString::fromStdString(plainNumber(length) + ' ' + unit.name), length * unit.factor / metresPerPixel,
            false);
    }
    if (picture.arrowPixels > 0) {
        add(QString::fromStdString(picture.arrowText), picture.arrowPixels, true);
    }
    for (const Text& caption : picture.captions) {
        add(translated(caption), 0, false);
    }
    if (picture.filled) {
        const QRectF room = legendIn(whole, picture.legendPlace);
        if (picture.legendPlace) {
            painter.fillRect(room, plateOf(painter));
        }
        useFont(painter, 13, picture.font);
        paintColourBar(painter, picture, room.adjusted(10, 6, -2, -6));
    }
}

} // namespace floret::gui
