#include "gui/model/document.h"

#include "core/edit/inputs.h"
#include "core/edit/references.h"
#include "core/edit/templates.h"
#include "core/project/bindings.h"
#include "core/project_file/project_reader.h"
#include "core/project_file/project_writer.h"
#include "gui/figures/translation.h"

#include <QFileInfo>

namespace floret::gui {
namespace {

/// A project that was opened with a faulty formula can still be edited, so that it can be mended.
void followAfterEdit(Project& after, const Project& before) {
    try {
        followParameters(after);
    } catch (const Failure&) {
        try {
            Project copy = before;
            followParameters(copy);
        } catch (const Failure&) {
            return;
        }
        throw;
    }
}

} // namespace

class Document::Change : public QUndoCommand {
public:
    Change(Document& document, const QString& label, Project after, int gesture)
        : QUndoCommand(label), document_(document), before_(document.project_), after_(std::move(after)),
          gesture_(gesture) {}

    void undo() override { document_.setProject(before_); }
    void redo() override { document_.setProject(after_); }
    int id() const override { return gesture_ > 0 ? gesture_ : -1; }
    bool mergeWith(const QUndoCommand* next) override {
        after_ = static_cast<const Change*>(next)->after_;
        return true;
    }

private:
    Document& document_;
    Project before_, after_;
    int gesture_;
};

Document::Document() {
    load({}, projectText(emptyProject()));
}

std::string Document::text() const {
    return project_ == stored_ ? storedText_ : projectText(project_);
}

void Document::load(const Source& source, const std::string& text) {
    Problems foundAgainOnChecking;
    const bool sameFile = source.isFile() && source.path == source_.path;
    source_ = source;
    inputs_.clear();
    storedText_ = text;
    stored_ = parseProject(text, foundAgainOnChecking).value_or(Project());
    if (!source.isFile() && !source.path.isEmpty()) {
        stored_.title = translatePattern(stored_.title);
        stored_.notes = translatePattern(stored_.notes);
    }
    tidyBoundaries(stored_);
    project_ = stored_;
    if (!sameFile) {
        caseIndex_ = 0;
    }
    otherGrid_ = -1;
    history_.clear();
    select({});
    emit loaded();
    emit changed();
}

void Document::saveAs(const QString& path) {
    const std::string now = text();
    saveKeepingOld(path.toStdString(), now, inputs_, path == source_.path ? projectText(stored_) : std::string());
    const Source before = std::exchange(source_, {QFileInfo(path).absoluteFilePath()});
    stored_ = project_;
    storedText_ = now;
    emit saved(before);
    history_.setClean();
    emit changed();
}

void Document::markUnsaved() {
    const bool known = modified();
    history_.resetClean();
    if (!known) {
        emit changed();
    }
}

QString Document::edit(const QString& label, const std::function<void(Project&)>& change, int gesture) {
    Project after = project_;
    try {
        change(after);
        followAfterEdit(after, project_);
        if (followUnits_ && after.view.units != units()) {
            followUnits_(after, units());
        }
    } catch (const Failure& failure) {
        QString message = messageOf(failure);
        emit refused(message);
        return message;
    }
    const bool lostDimension = after.dimensions.size() < project_.dimensions.size() && after.lines != project_.lines;
    if (after != project_) {
        history_.push(new Change(*this, label, std::move(after), gesture));
    }
    if (lostDimension) {
        emit refused(tr("A dimension has gone with its corner. Undo brings both back."));
    }
    return {};
}

void Document::setProject(const Project& project) {
    const std::vector<std::string> before = namesOf(project_.cases);
    const std::string current = caseName();
    project_ = project;
    for (std::size_t index = 0; before.size() == project_.cases.size() && index < before.size(); ++index) {
        if (before[index] != project_.cases[index].name) {
            emit caseRenamed(before[index], project_.cases[index].name);
        }
    }
    if (before.size() != project_.cases.size() && caseName() != current) {
        emit caseChanged();
    }
    emit changed();
}

void Document::setGrid(int index) {
    const int before = gridIndex();
    otherGrid_ = index;
    if (gridIndex() != before) {
        emit changed();
    }
}

Case& Document::caseIn(Project& edited) const {
    if (caseIndex() < 0) {
        throw Failure({}, {"The project has no case."}, {"Add one in the Project panel."});
    }
    return edited.cases[caseIndex()];
}

int Document::gridIndex() const {
    if (otherGrid_ >= 0 && otherGrid_ < std::ssize(project_.grids)) {
        return otherGrid_;
    }
    const Grid* grid = caseIndex() >= 0 ? named(project_.grids, project_.cases[caseIndex()].grid) : nullptr;
    return grid != nullptr ? static_cast<int>(grid - project_.grids.data()) : project_.grids.empty() ? -1 : 0;
}

void Document::setCase(int index) {
    if (index >= 0 && index != caseIndex()) {
        caseIndex_ = index;
        emit caseChanged();
        emit changed();
    }
}

void Document::select(Selection selection) {
    if (selection != selection_) {
        selection_ = std::move(selection);
        emit selectionChanged();
    }
}

} // namespace floret::gui
