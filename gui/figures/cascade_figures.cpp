#include "gui/figures/cascade_figures.h"

#include "core/analysis/interpolator.h"
#include "core/base/files.h"
#include "core/formats/aeroel/plot_charts.h"
#include "gui/figures/chart_painter.h"
#include "gui/figures/colours.h"
#include "gui/figures/gif_writer.h"
#include "gui/figures/picture_painter.h"
#include "gui/figures/translation.h"

namespace floret::gui {
namespace {

constexpr double rowHeight = 17;

void paintText(QPainter& painter, QPointF corner, const QString& text) {
    painter.drawText(QRectF(corner, QSizeF()), Qt::AlignLeft | Qt::AlignTop | Qt::TextDontClip, text);
}

QStringList parameterLines(const aeroel::Plot& plot) {
    QStringList lines;
    for (const auto& [number, value] : plot.parameters) {
        lines.append(QString::fromStdString(aeroel::symbolOf(number) + " = " + value));
    }
    for (const auto& [name, value] : {std::pair("HUS", plot.upperThickness), std::pair("HLS", plot.lowerThickness)}) {
        if (value) {
            lines.append(QString("%1 = %2").arg(name).arg(*value));
        }
    }
    return lines;
}

/// The scale of the work of a cycle stands opposite that of the damping.
void paintWorkScale(QPainter& painter, const aeroel::Ticks& ticks, const QRectF& plot) {
    for (std::size_t tick = 0; tick < ticks.size(); ++tick) {
        const double y = plot.bottom() - plot.height() * static_cast<double>(tick) / 4;
        paintText(painter, {plot.right() + 5, y - rowHeight / 2}, QString::fromStdString(plainNumber(ticks[tick])));
    }
    paintText(painter, {plot.right() + 5, plot.top() + rowHeight}, "cw");
}

} // namespace

Figure aeroelFigure(const aeroel::Plot& plot, const RowResult* row) {
    const auto paint = [plot, panels = aeroel::panelsOf(plot, row)](QPainter& painter, QSizeF size, double density) {
        constexpr double columnWidth = 92;
        useFont(painter, 13);
        painter.setPen(inkOf(painter));
        double top = 6;
        for (const std::string& line : plot.text) {
            paintText(painter, {12, top}, QString::fromStdString(line));
            if (!line.empty()) {
                top += rowHeight;
            }
        }
        const QStringList lines = parameterLines(plot);
        const qsizetype inColumn = std::max(1, static_cast<int>((size.height() - top) / rowHeight) - 2);
        const qsizetype columns = (lines.size() + inColumn - 1) / inColumn;
        const double left = size.width() - columnWidth * static_cast<double>(columns);
        for (qsizetype index = 0; index < lines.size(); ++index) {
            const qsizetype column = index / inColumn;
            paintText(painter,
                      {left + columnWidth * static_cast<double>(column),
                       top + rowHeight * static_cast<double>(1 + index % inColumn)},
                      lines[index]);
        }
        const bool work = plot.workScale.front() != plot.workScale.back();
        const QSizeF room(left - (work ? 35 : 0), (size.height() - top) / static_cast<double>(panels.size()));
        for (const ChartData& chart : panels) {
            painter.save();
            painter.translate(0, std::exchange(top, top + room.height()));
            const ChartPainter panel(chart, room, {});
            panel.paint(painter, density, inkOf(painter));
            if (work) {
                paintWorkScale(painter, plot.workScale, panel.plot());
            }
            painter.restore();
        }
    };
    return {paint, aeroel::hasPhase(plot.type) ? 0.75 : 0.55};
}

/// The complex pressure of each pixel, which is found once for all moments.
struct PressureWave::Sampler {
    Sampler(std::shared_ptr<const Result> given, const Response& own)
        : result(std::move(given)), row(*result->row), response(own), mesh(*result->snapshot->mesh),
          interpolator(result->snapshot->mesh) {
        // The peak at the leading edge would take the whole scale.
        std::vector<double> sizes(response.field.size());
        std::ranges::transform(response.field, sizes.begin(), [](Complex value) { return std::abs(value); });
        std::ranges::sort(sizes);
        largest = std::max(sizes[sizes.size() * 8 / 10], 1e-12);
        box = interpolator.locator().bounds();
        const Point middle = between(row.leadingEdge, row.trailingEdge, 0.5);
        const auto narrow = [&](double Point::*along) {
            box.low.*along = middle.*along - 1.7 * length(row.pitch);
            box.high.*along = middle.*along + 1.7 * length(row.pitch);
        };
        narrow(std::abs(row.pitch.y) > std::abs(row.pitch.x) ? &Point::y : &Point::x);
    }

    Complex valueAt(Point place) const {
        const Bounds& bounds = interpolator.locator().bounds();
        const auto pitchesTo = [&](Point corner) { return dot(place - corner, row.pitch) / dot(row.pitch, row.pitch); };
        const auto [first, last] = std::minmax({pitchesTo(bounds.low), pitchesTo(bounds.high)});
        for (auto passage = static_cast<int>(std::floor(first)); passage <= last + 1; ++passage) {
            const Point own = place - passage * row.pitch;
            if (const std::optional<CellIndex> cell = interpolator.locator().cellAt(own)) {
                const auto stencil = interpolator.stencilOf(*cell);
                const int number = mesh.numberOf(*cell);
                const Point away = own - interpolator.centre(number);
                // Across a periodic side the neighbour's value has another phase, so there the cell's own stands.
                const bool seam = std::ranges::any_of(allSides, [&](Side side) {
                    const SideFace face{cell->block, side, axisAlong(side) == 0 ? cell->i : cell->j};
                    return mesh.cellInside(face) == *cell && mesh.borderOf(face).kind == LinkKind::Periodic;
                });
                const Complex change(
                    dot(away, stencil.gradient([&](int other) { return response.field[other].real(); })),
                    dot(away, stencil.gradient([&](int other) { return response.field[other].imag(); })));
                return std::polar(1.0, passage * response.phaseAngle * radiansPerDegree) *
                       (response.field[number] + (seam ? 0 : change));
            }
        }
        return NAN;
    }

    QImage imageAt(QSize wanted, double share) {
        if (std::exchange(size, wanted) != wanted) {
            values.clear();
            for (int pixel = 0; pixel < size.width() * size.height(); ++pixel) {
                const int line = pixel / size.width();
                values.push_back(valueAt({std::lerp(box.low.x, box.high.x, (pixel % size.width() + 0.5) / size.width()),
                                          std::lerp(box.high.y, box.low.y, (line + 0.5) / size.height())}));
            }
        }
        QImage image(size, QImage::Format_RGB32);
        const Complex turn = std::polar(1 / largest, 2 * std::numbers::pi * share);
        const Palette& palette = paletteOf(ColourMap::BlueRed);
        std::ranges::transform(values, reinterpret_cast<QRgb*>(image.bits()), [&](Complex value) {
            return std::isnan(value.real())
                       ? figureInk.rgb()
                       : palette[std::lround(
                             127.5 *
                             (1 + std::clamp(value.real() * turn.real() - value.imag() * turn.imag(), -1.0, 1.0)))];
        });
        return image;
    }

    std::shared_ptr<const Result> result;
    const RowResult& row;
    const Response& response;
    const Mesh& mesh;
    Interpolator interpolator;
    Bounds box;
    double largest = 0;
    QSize size;
    std::vector<Complex> values;
};

PressureWave::PressureWave(std::shared_ptr<const Result> result, const Response& response)
    : sampler_(std::make_shared<Sampler>(std::move(result), response)) {}

Figure PressureWave::at(double share) const {
    const Point extent = sampler_->box.high - sampler_->box.low;
    const auto paint = [sampler = sampler_, share, extent](QPainter& painter, QSizeF size, double density) {
        constexpr double mostPixels = 900;
        const QSizeF fitted =
            QSizeF(extent.x, extent.y)
                .scaled((size - QSizeF(legendWidth + 20, 16)).expandedTo({20, 20}), Qt::KeepAspectRatio);
        const QRectF frame({(size.width() - legendWidth - fitted.width()) / 2, (size.height() - fitted.height()) / 2},
                           fitted);
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.drawImage(
            frame, sampler->imageAt((fitted * std::min(density, mostPixels / std::max(fitted.width(), fitted.height())))
                                        .toSize()
                                        .expandedTo({1, 1}),
                                    share));
        const RowResult& row = sampler->row;
        const Camera camera{frame, between(sampler->box.low, sampler->box.high, 0.5), extent.x / fitted.width()};
        painter.save();
        painter.setClipRect(frame);
        painter.setPen(QPen(figureInk, 1.5));
        for (int blade = -4; blade <= 4; ++blade) {
            const Point chord = row.trailingEdge - row.leadingEdge;
            const auto pixelOf = [&](Point point) {
                return camera.pixelOf(row.leadingEdge + blade * row.pitch + point.x * chord +
                                      point.y * Point{-chord.y, chord.x});
            };
            for (const BladeFace& face : row.faces) {
                const Point half{face.surface.y / 2, -face.surface.x / 2};
                painter.drawLine(pixelOf(face.centre - half), pixelOf(face.centre + half));
            }
        }
        painter.restore();
        useFont(painter, 13);
        painter.setPen(inkOf(painter));
        const QRectF bar(frame.right() + 14, frame.top() + 4.5 * rowHeight, 16, std::min(200.0, frame.height() / 2));
        paintText(painter, {bar.left(), frame.top()},
                  translated(Text("Unsteady cp\nσ = %1°\nk = %2\nωt = %3°", sampler->response.phaseAngle,
                                  sampler->response.reducedFrequency, std::round(360 * share))));
        constexpr int bands = 64;
        for (int band = 0; band < bands; ++band) {
            painter.fillRect(
                QRectF(bar.left(), bar.top() + bar.height() * band / bands, bar.width(), bar.height() / bands + 1),
                mapColour(1 - (band + 0.5) / bands, ColourMap::BlueRed));
        }
        for (const double value : {-1, 0, 1}) {
            paintText(painter, {bar.right() + 5, bar.center().y() - value * bar.height() / 2 - rowHeight / 2},
                      QString::number(value * sampler->largest, 'g', 2));
        }
    };
    return {paint, std::clamp(0.83 * extent.y / extent.x, 0.4, 1.5)};
}

void writePressureWave(const PressureWave& wave, const std::filesystem::path& path, PictureSize size,
                       double framesPerSecond) {
    if (QString::fromStdString(path.extension().string()).toLower() != ".gif") {
        writeFigure(wave.at(0), path, size);
        return;
    }
    constexpr int frames = 24;
    if (!size.width && !size.height) {
        size.width = 800;
    }
    writeAtomically(path, [&](std::ostream& stream) {
        GifWriter writer(stream, imageOf(wave.at(0), size).size(), ColourMap::BlueRed, framesPerSecond);
        for (int frame = 0; frame < frames; ++frame) {
            writer.add(imageOf(wave.at(static_cast<double>(frame) / frames), size));
        }
    });
}

} // namespace floret::gui
