#pragma once

#include "core/base/files.h"

#include <QImage>
#include <QProcess>

namespace floret::gui {

/// Hands pictures of one size to the program ffmpeg. The film appears only at `finish`. All of it throws Failure.
class Mp4Writer {
public:
    /// Whether ffmpeg is installed.
    static bool available();

    Mp4Writer(std::filesystem::path path, double framesPerSecond);
    ~Mp4Writer();
    Mp4Writer(const Mp4Writer&) = delete;
    Mp4Writer& operator=(const Mp4Writer&) = delete;

    void add(const QImage& image);
    void finish();

private:
    std::filesystem::path path_;
    ScratchFolder scratch_{path_};
    std::filesystem::path draft_ = std::filesystem::absolute(scratch_.path() / "film.mp4");
    QProcess encoder_;
};

} // namespace floret::gui
