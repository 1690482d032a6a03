#include "gui/figures/figure.h"

#include "core/result/report.h"
#include "gui/figures/chart_painter.h"
#include "gui/figures/colours.h"
#include "gui/figures/picture_painter.h"
#include "gui/figures/translation.h"

namespace floret::gui {
namespace {

/// The same with some sentences under it, if there are any.
Figure withFootnotes(const Figure& figure, const std::vector<Text>& notes, const std::string& font) {
    QStringList sentences;
    std::ranges::for_each(notes, [&](const Text& note) { sentences.append(adviceFrom(note)); });
    sentences.removeAll(QString());
    if (sentences.empty()) {
        return figure;
    }
    const auto paint = [figure, font, text = sentences.join(' ')](QPainter& painter, QSizeF size, double density) {
        constexpr double margin = 12;
        constexpr int alignment = Qt::AlignBottom | Qt::TextWordWrap;
        const QRectF room(margin, 0, size.width() - 2 * margin, size.height() - margin / 2);
        useFont(painter, 13, font);
        painter.setPen(inkOf(painter));
        painter.drawText(room, alignment, text);
        size.setHeight(painter.boundingRect(room, alignment, text).top());
        figure.paint(painter, size, density);
    };
    return {paint, figure.aspect + 0.07, figure.textPixels};
}

} // namespace

Figure fieldFigure(const std::shared_ptr<const Illustrator>& illustrator, std::optional<Bounds> box) {
    const Bounds subject = box.value_or(illustrator->interest());
    const Point extent = subject.high - subject.low;
    const Picture& legend = illustrator->legend();
    const auto paint = [=](QPainter& painter, QSizeF size, double density) {
        // A box is cropped as it is given. Otherwise there is room for the names of links.
        const QSizeF forNames = box ? QSizeF(0, 0) : std::clamp(size.width() / 900, 0.5, 1.0) * QSizeF(130, 56);
        const QMarginsF margins = legend.axes ? axesMargins : QMarginsF(6, 6, 6, 6);
        std::vector<QRectF> rooms = panesIn({{}, size - QSizeF(widthBesideFlow(legend, size.width()), captionHeight)},
                                            illustrator->panes(), subject);
        std::ranges::for_each(rooms, [&](QRectF& room) { room -= margins; });
        const QSizeF room = (rooms.front().size() - forNames).expandedTo({10, 10});
        const double metresPerPixel = std::max(extent.x / room.width(), extent.y / room.height());
        Camera camera{
            {{}, box || legend.axes ? QSizeF(extent.x, extent.y) / metresPerPixel + forNames : room + forNames},
            between(subject.low, subject.high, 0.5),
            metresPerPixel};
        const Picture picture = illustrator->draw(camera.viewport(), {0, density});
        for (std::size_t pane = 0; pane < rooms.size(); ++pane) {
            camera.rectangle.moveCenter(rooms[pane].center());
            paintFlow(painter, picture, picture.panes[pane], camera);
            if (picture.axes) {
                paintAxes(painter, picture, camera, camera.rectangle);
            }
            paintNames(painter, picture, picture.panes[pane], camera, camera.rectangle);
        }
        paintLegend(painter, picture, {{}, size}, metresPerPixel);
    };
    const double forAxes = legend.axes ? 0.03 : 0;
    const double shape = 0.72 * extent.y / extent.x;
    const auto panes = static_cast<double>(illustrator->panes());
    std::vector<Text> caveats;
    for (const Analysis& analysis : illustrator->analyses()) {
        caveats.push_back(firstCaveatOf(analysis.result().summary));
    }
    return withFootnotes(
        {paint,
         std::clamp(shape < 0.5 ? panes * (shape + 0.06 + forAxes) + 0.03 : shape / panes + 0.09 + forAxes, 0.3, 0.9)},
        caveats, legend.font);
}

Figure chartFigure(ChartData chart, std::optional<Bounds> window) {
    // A chart has few marks, which should be larger than those of a picture.
    constexpr double enlargement = 1.3;
    const std::vector<Text> notes = chart.notes;
    const std::string font = chart.font;
    Figure figure{[chart = std::move(chart), window](QPainter& painter, QSizeF size, double density) {
        painter.scale(enlargement, enlargement);
        ChartPainter(chart, size / enlargement, window).paint(painter, density * enlargement, inkOf(painter));
    }};
    figure.textPixels = enlargement * ChartPainter::fontSize;
    return withFootnotes(figure, notes, font);
}

} // namespace floret::gui
