#include "gui/figures/mp4_writer.h"

#include "core/base/problem.h"

#include <QStandardPaths>

namespace floret::gui {

bool Mp4Writer::available() {
    return !QStandardPaths::findExecutable("ffmpeg").isEmpty();
}

Mp4Writer::Mp4Writer(std::filesystem::path path, double framesPerSecond) : path_(std::move(path)) {
    // Most players need this format of pixels, and it needs even sides.
    encoder_.start("ffmpeg",
                   {"-loglevel", "error", "-f", "image2pipe", "-c:v", "ppm", "-framerate",
                    QString::number(framesPerSecond), "-i", "-", "-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white",
                    "-pix_fmt", "yuv420p", QString::fromStdString(draft_.string())});
    if (!encoder_.waitForStarted(-1)) {
        throw Failure(path_.string(), {"MP4 needs the program ffmpeg."}, {"Install it, or write a GIF."});
    }
}

Mp4Writer::~Mp4Writer() {
    encoder_.kill();
    encoder_.waitForFinished(-1);
}

void Mp4Writer::add(const QImage& image) {
    image.save(&encoder_, "PPM");
    // If it has ended, `finish` says why.
    for (bool listening = true; listening && encoder_.bytesToWrite() > 0;) {
        listening = encoder_.waitForBytesWritten(-1);
    }
}

void Mp4Writer::finish() {
    encoder_.closeWriteChannel();
    encoder_.waitForFinished(-1);
    if (encoder_.exitStatus() != QProcess::NormalExit || encoder_.exitCode() != 0) {
        failToWrite(path_, "ffmpeg: " + encoder_.readAllStandardError().simplified().toStdString());
    }
    std::error_code error;
    std::filesystem::rename(draft_, path_, error);
    if (error) {
        failToWrite(path_, error.message());
    }
}

} // namespace floret::gui
