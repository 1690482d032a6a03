#include "gui/model/investigator.h"

#include "core/project_file/project_reader.h"
#include "core/result/result_folder.h"
#include "gui/figures/translation.h"

#include <QElapsedTimer>

namespace floret::gui {

Investigator::Investigator(Document& document, Runner& runner) : document_(document), runner_(runner) {
    connect(&document, &Document::loaded, this, &Investigator::stop);
    connect(&document, &Document::loaded, this, &Investigator::loadFindings);
    connect(&document, &Document::caseChanged, this, &Investigator::loadFindings);
    connect(&document, &Document::saved, this, &Investigator::bringFindingsAlong);
    connect(&worker_, &Worker::failed, this, &Investigator::failed);
    connect(&worker_, &Worker::jobDone, this, &Investigator::stateChanged);
}

std::filesystem::path Investigator::folderOf(SeriesKind kind) const {
    return seriesFolderBeside(defaultResultFolder(document_.source().home(), document_.caseName()), kind);
}

std::int64_t Investigator::presentDigest() const {
    return digestOf(document_.project(), document_.caseName(), runner_.presentStart());
}

void Investigator::loadFindings() {
    for (const SeriesKind kind : seriesKinds) {
        std::optional<Findings> stored;
        try {
            stored = findingsIn(folderOf(kind));
        } catch (const Failure& failure) {
            emit failed(adviceFrom(failure.problem().message()));
        }
        // What lies in the folder for untitled projects may belong to some other one.
        const bool own = stored && (!document_.source().path.isEmpty() || stored->digest == presentDigest());
        findings_[static_cast<std::size_t>(kind)] =
            stored && own ? std::make_shared<const Findings>(std::move(*stored)) : nullptr;
    }
    emit found();
}

void Investigator::bringFindingsAlong(const Source& before) {
    for (const SeriesKind kind : seriesKinds) {
        const std::filesystem::path old =
            seriesFolderBeside(defaultResultFolder(before.home(), document_.caseName()), kind);
        if (std::error_code trouble;
            !before.isFile() && findingsOf(kind) && !std::filesystem::exists(folderOf(kind), trouble)) {
            std::filesystem::copy(old, folderOf(kind), std::filesystem::copy_options::recursive, trouble);
        }
    }
    loadFindings();
}

SeriesHooks Investigator::hooksFor(SeriesKind kind) {
    struct Stage {
        Text title;
        double share = 0;
        QElapsedTimer clock;
    };
    const auto stage = std::make_shared<Stage>();
    const auto tell = [this, stage](const Text& line) {
        stage->clock.start();
        worker_.report([this, line, share = stage->share] { emit advanced(share, translated(line)); });
    };
    SeriesHooks hooks;
    hooks.run.stopRequested = [this] { return stopping_.load(); };
    hooks.began = [stage, tell](const Text& title, double share) {
        *stage = {title, share, {}};
        tell(title);
    };
    hooks.run.stepped = [stage, tell](const Simulation& simulation, Number secondsLeft) {
        constexpr int milliseconds = 300;
        if (stage->clock.hasExpired(milliseconds)) {
            tell({"%1: %2", stage->title, progressLine(simulation, secondsLeft)});
        }
    };
    hooks.found = [this, kind, folder = folderOf(kind)](const Findings& findings) {
        worker_.report([=, this, shared = std::make_shared<const Findings>(findings)] {
            if (folder != folderOf(kind)) {
                return;
            }
            findings_[static_cast<std::size_t>(kind)] = shared;
            emit found();
            const auto latest = std::find_if(shared->folders.rbegin(), shared->folders.rend(),
                                             [](const std::string& name) { return !name.empty(); });
            if (latest != shared->folders.rend()) {
                runner_.inspect(folder / *latest);
            }
        });
    };
    return hooks;
}

void Investigator::start(SeriesKind kind) {
    if (document_.source().path.isEmpty()) {
        document_.markUnsaved();
    }
    stopping_ = false;
    worker_.enqueue([kind, text = document_.text(), caseName = document_.caseName(), home = document_.source().home(),
                     folder = folderOf(kind), hooks = hooksFor(kind)] {
        Problems problems;
        const std::optional<Project> project = parseProject(text, problems);
        if (!project || problems.errorCount() > 0) {
            throw Failure(problems.all().front());
        }
        const SeriesRequest request{*project, caseName, home.parent_path(), folder};
        if (kind == SeriesKind::Study) {
            runStudy(request, hooks);
        } else {
            (kind == SeriesKind::Sweep ? runSweep : seekGoal)(request, hooks);
        }
    });
    emit started(kind);
    emit stateChanged();
}

} // namespace floret::gui
