#include "gui/results/picture_dialogs.h"

#include "core/base/problem.h"
#include "gui/figures/translation.h"
#include "gui/panels/entry_form.h"

#include <QLabel>

namespace floret::gui {
namespace {

/// Shows the picture as it will be written, but small.
void showPreview(QLabel& preview, const Figure& figure, PictureSize size) {
    try {
        const QSize pixels = pixelsFor(figure, size);
        const QSizeF room = QSizeF(preview.minimumSize() - QSize(4, 4)) * preview.devicePixelRatioF();
        const double scale = std::min(room.width() / pixels.width(), room.height() / pixels.height());
        size.width = std::lround(scale * pixels.width());
        size.height = std::lround(scale * pixels.height());
        size.dotsPerInch = size.dotsPerInch ? Number(scale * *size.dotsPerInch) : Number();
        QPixmap picture = QPixmap::fromImage(imageOf(figure, size));
        picture.setDevicePixelRatio(preview.devicePixelRatioF());
        preview.setPixmap(picture);
    } catch (const Failure& failure) {
        preview.setText(messageOf(failure));
    }
}

/// Asks for the `entries`, of which the first two are the width and the height. `sizeOf` reads them all.
bool askWithPreview(QWidget* parent, const Figure& figure, const std::vector<Entry>& entries,
                    const std::function<void()>& suitHeight, const std::function<PictureSize()>& sizeOf) {
    auto* preview = new QLabel;
    preview->setObjectName("preview");
    preview->setMinimumSize(560, 280);
    preview->setAlignment(Qt::AlignCenter);
    preview->setWordWrap(true);
    preview->setBackgroundRole(QPalette::Mid);
    preview->setAutoFillBackground(true);
    bool heightGiven = false;
    const auto follow = [&](const std::string& key) {
        heightGiven = heightGiven || key == entries[1].setting.key;
        if (!heightGiven) {
            suitHeight();
        }
        showPreview(*preview, figure, sizeOf());
    };
    follow({});
    bool accepted = false;
    const auto accept = [&] { accepted = pixelsFor(figure, sizeOf()).isValid(); };
    askFor(parent, QObject::tr("Size of the Picture"), entries, accept, follow, preview);
    return accepted;
}

Entry textScaleEntry(Number& scale) {
    return {{"text_scale", "Size of text and lines", "", {0.1, 10}}, &scale, {}};
}

} // namespace

QStringList pictureFilters() {
    return {QObject::tr("PNG pictures (*.png)"), QObject::tr("SVG drawings (*.svg)"),
            QObject::tr("PDF documents (*.pdf)")};
}

std::optional<PictureSize> askForPrintSize(QWidget* parent, const Figure& figure) {
    // The width of a page's text, m.
    constexpr double usualWidth = 0.16;
    constexpr double usualDensity = 300;
    Number width = usualWidth;
    Number height;
    Number density = usualDensity;
    Number textScale = 1;
    const auto sizeOf = [&] {
        return sizeInPrint(1000 * width.value_or(usualWidth), height ? Number(1000 * *height) : Number(),
                           density.value_or(usualDensity), textScale.value_or(1));
    };
    const auto suitHeight = [&] {
        height.reset();
        height =
            std::round(suitedHeightOf(figure, sizeOf()) / density.value_or(usualDensity) * millimetresPerInch) / 1000;
    };
    const std::vector<Entry> entries{{{"width", "Width", "m", {0.01, 2}}, &width, {}},
                                     {{"height", "Height", "m", {0.01, 2}}, &height, {}},
                                     {{"dpi", "Pixels to an inch", "", {30, 2400}}, &density, {}},
                                     textScaleEntry(textScale)};
    return askWithPreview(parent, figure, inUnits(entries, {"mm"}), suitHeight, sizeOf) ? std::optional(sizeOf())
                                                                                        : std::nullopt;
}

std::optional<PictureSize> askForFilmSize(QWidget* parent, const Figure& figure, Number& framesPerSecond) {
    constexpr int usualWidth = 800;
    Count width = usualWidth;
    Count height;
    Number textScale = 1;
    const auto sizeOf = [&] { return PictureSize{width.value_or(usualWidth), height, textScale.value_or(1)}; };
    const auto suitHeight = [&] { height = std::lround(suitedHeightOf(figure, sizeOf())); };
    const std::vector<Entry> entries{{{"width", "Width", "pixels", atLeastOne}, &width, {}},
                                     {{"height", "Height", "pixels", atLeastOne}, &height, {}},
                                     textScaleEntry(textScale),
                                     {{"rate", "Frames a second", "", {0.01, 50}}, &framesPerSecond, {}}};
    return askWithPreview(parent, figure, entries, suitHeight, sizeOf) ? std::optional(sizeOf()) : std::nullopt;
}

} // namespace floret::gui
