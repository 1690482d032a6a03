#include "gui/figures/picture_files.h"

#include "core/base/file_marks.h"
#include "core/base/files.h"
#include "core/base/names.h"
#include "core/result/result_folder.h"
#include "gui/figures/gif_writer.h"
#include "gui/figures/mp4_writer.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace floret::gui {
namespace {

struct Cancelled {};

/// Text is laid out for a picture of this size, and grows with it.
constexpr QSizeF nominal(900, 260);

/// The pixels of a picture for print in each of those in which the figure is laid out.
double scaleInPrint(const Figure& figure, double dotsPerInch, double textScale) {
    constexpr double points = 8;
    constexpr double pointsPerInch = 72;
    return textScale * dotsPerInch * points / pointsPerInch / figure.textPixels;
}

double heightThatSuits(const Figure& figure, double width, const PictureSize& size) {
    if (!size.dotsPerInch) {
        return width * figure.aspect;
    }
    // Axes and captions do not shrink with a narrow figure.
    constexpr double forWords = 50;
    constexpr double lowest = 190;
    const double scale = scaleInPrint(figure, *size.dotsPerInch, size.textScale);
    return std::max(lowest * scale, width * figure.aspect + forWords * std::max(0.0, scale - width / nominal.width()));
}

void paintOn(QPaintDevice& device, const Figure& figure, QSize pixels, const PictureSize& size) {
    const double scale = size.dotsPerInch ? scaleInPrint(figure, *size.dotsPerInch, size.textScale)
                                          : size.textScale * std::min(pixels.width() / nominal.width(),
                                                                      pixels.height() / nominal.height());
    QPainter painter(&device);
    painter.fillRect(QRect({}, pixels), Qt::white);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing | QPainter::LosslessImageRendering);
    painter.scale(scale, scale);
    figure.paint(painter, QSizeF(pixels) / scale, scale);
}

/// Qt passes on the characters of users' names that XML forbids.
QByteArray withoutControlCharacters(QByteArray text) {
    std::ranges::replace_if(
        text, [](unsigned char letter) { return letter < ' ' && letter != '\n'; }, ' ');
    return text;
}

std::function<void(std::ostream&)> contentOf(const Figure& figure, const std::filesystem::path& path,
                                             const PictureSize& size) {
    const QSize pixels = pixelsFor(figure, size);
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (endingOf(path) == ".png") {
        QImage image = imageOf(figure, size);
        image.setText(QString("Software"), "Floret");
        if (size.dotsPerInch) {
            image.setDotsPerMeterX(qRound(*size.dotsPerInch * 1000 / millimetresPerInch));
            image.setDotsPerMeterY(image.dotsPerMeterX());
        }
        image.save(&buffer, "PNG");
    } else if (endingOf(path) == ".svg") {
        QSvgGenerator generator;
        generator.setOutputDevice(&buffer);
        generator.setViewBox(QRect({}, pixels));
        if (size.dotsPerInch) {
            generator.setResolution(qRound(*size.dotsPerInch));
            generator.setSize(pixels);
        }
        generator.setTitle(QString::fromStdString(path.stem().string()).toHtmlEscaped());
        generator.setDescription("Floret");
        paintOn(generator, figure, pixels, size);
    } else if (endingOf(path) == ".pdf") {
        // The default width then fits a page of A4.
        const int pixelsPerInch = qRound(size.dotsPerInch.value_or(240));
        QPdfWriter writer(&buffer);
        writer.setCreator("Floret");
        writer.setResolution(pixelsPerInch);
        writer.setPageLayout({QPageSize(QSizeF(pixels) / pixelsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch),
                              QPageLayout::Portrait,
                              {}});
        paintOn(writer, figure, pixels, size);
    } else {
        throw Failure(path.string(), {"The ending does not name a kind of picture."},
                      {"Use .png, .svg or .pdf, or .gif or .mp4 for an animation."});
    }
    return [bytes = endingOf(path) == ".svg" ? withoutControlCharacters(buffer.data()) : buffer.data()](
               std::ostream& stream) { stream.write(bytes.data(), bytes.size()); };
}

std::vector<std::int64_t> framesOf(const Animation& animation) {
    const std::filesystem::path& folder = animation.cases.front().folder;
    std::vector<std::int64_t> frames = animation.frames.empty() ? framesIn(folder) : animation.frames;
    if (frames.empty()) {
        throw Failure(folder.string(), {"The result has no frames."},
                      {"Run a transient case whose disk_budget is above 0."});
    }
    return frames;
}

std::filesystem::path numberedPath(const std::filesystem::path& path, std::int64_t frame) {
    return path.parent_path() / (path.stem().string() + QString("-%1").arg(frame, 4, 10, QChar('0')).toStdString() +
                                 path.extension().string());
}

/// Makes the figure of each frame in turn.
void forEachFigure(const Animation& animation, const std::function<void(const Figure&, std::int64_t frame)>& use) {
    const std::vector<std::int64_t> frames = framesOf(animation);
    const auto count = static_cast<double>(frames.size());
    const auto proceed = [&](double share) {
        if (animation.proceed && !animation.proceed(share)) {
            throw Cancelled();
        }
    };
    ShownValues::Extent extent;
    constexpr double scanShare = 0.2;
    for (int index = 0; index < std::ssize(frames); ++index) {
        proceed(scanShare * index / count);
        extent.include(extentOver(animation.cases, animation.view, {frames[index]}));
    }
    for (int index = 0; index < std::ssize(frames); ++index) {
        proceed(std::lerp(scanShare, 1, index / count));
        use(fieldFigure(
                std::make_shared<const Illustrator>(analysesAt(animation.cases, frames[index]), animation.view, extent),
                animation.box),
            frames[index]);
    }
}

void writeGif(const Animation& animation, const std::filesystem::path& path, const PictureSize& size) {
    writeAtomically(path, [&](std::ostream& stream) {
        std::optional<GifWriter> writer;
        forEachFigure(animation, [&](const Figure& figure, std::int64_t) {
            const QImage image = imageOf(figure, size);
            if (!writer) {
                writer.emplace(stream, image.size(), colourMapOf(animation.view), animation.framesPerSecond);
            }
            writer->add(image);
        });
    });
}

void writeMp4(const Animation& animation, const std::filesystem::path& path, const PictureSize& size) {
    Mp4Writer writer(path, animation.framesPerSecond);
    forEachFigure(animation, [&](const Figure& figure, std::int64_t) { writer.add(imageOf(figure, size)); });
    writer.finish();
}

} // namespace

QSize pixelsFor(const Figure& figure, const PictureSize& size) {
    constexpr double defaultWidth = 1600;
    constexpr double shortest = 32;
    constexpr double longest = 30'000;
    constexpr double mostPixels = 4e8;
    const double width = size.width    ? static_cast<double>(*size.width)
                         : size.height ? static_cast<double>(*size.height) / figure.aspect
                                       : defaultWidth;
    const double height =
        size.height ? static_cast<double>(*size.height) : std::max(shortest, heightThatSuits(figure, width, size));
    if (std::min(width, height) < shortest || std::max(width, height) > longest || width * height > mostPixels) {
        throw Failure(
            {}, {"A picture cannot be %1 by %2 pixels.", std::round(width), std::round(height)},
            {"Give sides from %1 to %2, and at most %3 million pixels.", shortest, longest, mostPixels / 1e6});
    }
    return {qRound(width), qRound(height)};
}

PictureSize sizeInPrint(double width, Number height, double dotsPerInch, double textScale) {
    const auto dotsIn = [&](double millimetres) {
        return std::llround(millimetres / millimetresPerInch * dotsPerInch);
    };
    return {dotsIn(width), height ? Count(dotsIn(*height)) : Count(), textScale, dotsPerInch};
}

double suitedHeightOf(const Figure& figure, const PictureSize& size) {
    return heightThatSuits(figure, static_cast<double>(size.width.value_or(0)), size);
}

bool isFilm(const std::filesystem::path& path) {
    return endingOf(path) == ".gif" || endingOf(path) == ".mp4";
}

QImage imageOf(const Figure& figure, const PictureSize& size) {
    QImage image(pixelsFor(figure, size), QImage::Format_RGB32);
    if (image.isNull()) {
        throw std::bad_alloc();
    }
    paintOn(image, figure, image.size(), size);
    return image;
}

bool isFloretPicture(const std::filesystem::path& path) {
    // The marks that `contentOf` gives to PNG, SVG and PDF. That of the last is in UTF-16.
    return startMatches(path,
                        R"(tEXtSoftware\x00Floret|<desc>Floret</desc>|/Creator \(..\x00F\x00l\x00o\x00r\x00e\x00t\))");
}

void writeFigure(const Figure& figure, const std::filesystem::path& path, const PictureSize& size) {
    writeAtomically(path, contentOf(figure, path, size));
}

std::vector<std::filesystem::path> writeAnimation(const Animation& animation, const std::filesystem::path& path,
                                                  PictureSize size) {
    try {
        if (endingOf(path) == ".gif") {
            constexpr int defaultWidth = 800;
            if (!size.width && !size.height) {
                size.width = defaultWidth;
            }
            writeGif(animation, path, size);
            return {path};
        }
        if (endingOf(path) == ".mp4") {
            writeMp4(animation, path, size);
            return {path};
        }
        // The user has named none of these files.
        for (const std::int64_t frame : framesOf(animation)) {
            refuseIfForeign(numberedPath(path, frame), isFloretPicture(numberedPath(path, frame)));
        }
        std::vector<std::filesystem::path> files;
        // They appear only when all are made. Drafts would each hold a file open, and there may be thousands.
        const ScratchFolder waiting(path);
        forEachFigure(animation, [&](const Figure& figure, std::int64_t frame) {
            files.push_back(numberedPath(path, frame));
            writeAtomically(waiting.path() / files.back().filename(), contentOf(figure, path, size));
        });
        for (const std::filesystem::path& file : files) {
            std::error_code error;
            std::filesystem::rename(waiting.path() / file.filename(), file, error);
            if (error) {
                failToWrite(file, error.message());
            }
        }
        return files;
    } catch (const Cancelled&) {
        return {};
    }
}

} // namespace floret::gui
