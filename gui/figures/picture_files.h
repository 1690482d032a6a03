#pragma once

#include "gui/figures/figure.h"

#include <QImage>

// All of these need a QGuiApplication, for which the offscreen platform will do, and throw Failure.

namespace floret::gui {

struct PictureSize {
    /// In pixels. One that is missing follows from the other, and the width is 1600 if both are.
    Count width, height;
    /// Text and lines grow with the picture. This enlarges them further.
    double textScale = 1;
    /// Of a picture for print, whose text has 8 points whatever its size.
    Number dotsPerInch = {};
};

constexpr double millimetresPerInch = 25.4;

/// From sides in millimetres.
PictureSize sizeInPrint(double width, Number height, double dotsPerInch, double textScale);

/// In pixels, for the width of `size`.
double suitedHeightOf(const Figure& figure, const PictureSize& size);
QSize pixelsFor(const Figure& figure, const PictureSize& size);

/// Whether the name is that of a .gif or an .mp4.
bool isFilm(const std::filesystem::path& path);

QImage imageOf(const Figure& figure, const PictureSize& size);

/// Writes all or nothing, as .png, .svg or .pdf.
void writeFigure(const Figure& figure, const std::filesystem::path& path, const PictureSize& size);

struct Animation {
    std::vector<StoredCase> cases;
    View view;
    std::optional<Bounds> box;
    /// Of the first case. By default all.
    std::vector<std::int64_t> frames = {};
    double framesPerSecond = 10;
    /// Told the share that is done. If it returns false, the work ends and no file is written.
    std::function<bool(double)> proceed = {};
};

/// Writes one .gif or .mp4, or for NAME.png, .svg or .pdf the pictures NAME-0000.png and so on, all or nothing. The
/// colour scale covers all frames, unless the view fixes it. A GIF is 800 pixels wide by default. Returns the files
/// written.
std::vector<std::filesystem::path> writeAnimation(const Animation& animation, const std::filesystem::path& path,
                                                  PictureSize size);

/// Whether `writeFigure` or `writeAnimation` wrote that PNG, SVG or PDF file.
bool isFloretPicture(const std::filesystem::path& path);

} // namespace floret::gui
