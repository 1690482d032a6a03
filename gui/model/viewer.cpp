#include "gui/model/viewer.h"

#include "core/edit/presentation.h"
#include "core/result/result_folder.h"

namespace floret::gui {

Viewer::Viewer(Document& document, Runner& runner) : document_(document), runner_(runner) {
    const auto beginSeries = [this] {
        ++wish_.series;
        wish_.newRows.clear();
        wish_.folder = runner_.resultFolder();
        solved_ = runner_.solvedProject();
    };
    connect(&runner, &Runner::started, this, [=, this] {
        wish_.result.reset();
        wish_.frame.reset();
        beginSeries();
    });
    connect(&runner, &Runner::progressed, this, [this](const Progress& progress) {
        wish_.result = progress.result;
        wish_.newRows.push_back(progress.newRows);
        start();
    });
    connect(&runner, &Runner::resultChanged, this, [=, this] {
        wish_.result = runner_.result();
        if (!wish_.result) {
            wish_.frame = Count();
        }
        beginSeries();
        start();
    });
    const auto refresh = [this] {
        if (wish_.result) {
            start();
        }
    };
    connect(&document, &Document::changed, this, refresh);
    // Saving may move the result's folder.
    connect(&document, &Document::saved, this, refresh);
    connect(&worker_, &Worker::failed, this, &Viewer::failed);
    connect(&worker_, &Worker::jobDone, this, [this] {
        if (behind_) {
            start();
        }
    });
}

void Viewer::start() {
    behind_ = worker_.busy();
    // Between the start of a run and its first step the old picture stays.
    if (behind_ || (!wish_.result && (runner_.running() || !hasResult()))) {
        return;
    }
    const bool current = !runner_.running() || wish_.folder == runner_.resultFolder();
    if (current) {
        wish_.folder = runner_.resultFolder();
    }
    if (wish_.result) {
        const std::string& name = wish_.result->summary.caseName;
        wish_.edited = document_.project();
        wish_.caseName = current ? document_.caseName() : name;
        wish_.project = presentedAs(solved_, name, wish_.edited, wish_.caseName);
    }
    wish_.folders.clear();
    for (const Case& flowCase : document_.project().cases) {
        wish_.folders[flowCase.name] = runner_.folderOf(flowCase.name);
    }
    wish_.folders.try_emplace(previousRun, previousRunIn(wish_.folder));
    if (!runner_.subtracted().empty()) {
        View& view = wish_.project.view;
        forgetLevels(view);
        view.compare = runner_.subtracted().string();
        view.difference = true;
        wish_.folders[view.compare] = runner_.subtracted();
    }
    worker_.enqueue([this, wish = wish_]() mutable {
        worker_.report([this, presentation = presenter_.present(std::move(wish))] {
            shown_ = presentation;
            emit presented();
        });
    });
    wish_.newRows.clear();
}

void Viewer::setFrame(Count frame) {
    wish_.frame = frame;
    start();
}

void Viewer::setViewport(const Viewport& viewport, const Detail& detail) {
    wish_.viewport = viewport;
    wish_.detail = detail;
    start();
}

void Viewer::setChart(const Chart& chart) {
    if (std::exchange(wish_.chart, chart) != chart) {
        start();
    }
}

void Viewer::wantReadings(bool wanted) {
    if (!std::exchange(wish_.readings, wanted) && wanted) {
        start();
    }
}

void Viewer::work(std::function<QString(const Presentation&)> job) {
    worker_.enqueue([this, job = std::move(job)] {
        if (!presenter_.current().picture) {
            throw Failure({}, {"There is no result."}, {"Run the case first."});
        }
        worker_.report([this, message = job(presenter_.current())] { emit done(message); });
    });
}

} // namespace floret::gui
