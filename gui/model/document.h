#pragma once

#include "core/edit/sketch.h"
#include "core/formats/keeping/outputs.h"
#include "core/project/project.h"
#include "gui/model/source.h"

#include <QUndoStack>

// gui/model holds the open project, and the threads that check, run and view it. It has no widgets.

namespace floret::gui {

/// What the canvas and the panels have selected together.
struct Selection {
    LineSet lines;
    std::optional<Point> point;
    std::string area, link;
    int ribbon = -1;
    std::string body = {};
    /// Pieces of lines and outlines that are to become one link.
    Pieces sides = {};
    bool operator==(const Selection&) const = default;
};

/// The project that is being edited. Every change goes through `edit`, and so can be undone.
class Document : public QObject {
    Q_OBJECT
public:
    Document();

    const Project& project() const { return project_; }
    const Source& source() const { return source_; }
    /// The file's own text until the project differs from it, so that messages name the file's lines.
    std::string text() const;
    QUndoStack& history() { return history_; }
    bool modified() const { return !history_.isClean(); }

    /// Takes `text` as the content of `source`, and forgets the history.
    void load(const Source& source, const std::string& text);
    /// The file that it replaces is kept as NAME~, unless that is the document's own as Floret wrote it. Throws
    /// Failure.
    void saveAs(const QString& path);
    /// For work that is in no file, though no edit has made it.
    void markUnsaved();

    /// The files that have been read for this project, which nothing may be written over.
    const Inputs& inputs() const { return inputs_; }
    void noteInput(const QString& path) { inputs_.emplace_back(path.toStdString()); }

    /// Changes with the same `gesture`, other than 0, are one step. If `change` throws Failure nothing changes,
    /// and the message is returned and sent as `refused`.
    QString edit(const QString& label, const std::function<void(Project&)>& change, int gesture = 0);
    int newGesture() { return ++gestures_; }
    /// `follow` completes each edit that changes the working units, and is told those from before.
    void onUnitChange(std::function<void(Project&, const Words&)> follow) { followUnits_ = std::move(follow); }
    const Words& units() const { return project_.view.units; }

    /// The case that panels show and Run solves, and its grid; -1 if there is none.
    int caseIndex() const { return std::min(caseIndex_, static_cast<int>(project_.cases.size()) - 1); }
    int gridIndex() const;
    std::string caseName() const { return caseIndex() < 0 ? std::string() : project_.cases[caseIndex()].name; }
    /// That case within the project of an edit. Throws Failure if there is none.
    Case& caseIn(Project& edited) const;
    void setCase(int index);
    /// Shows and edits another grid than the case's own; -1 goes back to that.
    void setGrid(int index);

    const Selection& selection() const { return selection_; }
    void select(Selection selection);

signals:
    /// Another project has been loaded. `changed` follows.
    void loaded();
    void changed();
    void caseChanged();
    void caseRenamed(const std::string& before, const std::string& after);
    void saved(const floret::gui::Source& before);
    void selectionChanged();
    void refused(const QString& message);

private:
    class Change;
    void setProject(const Project& project);

    Source source_;
    Inputs inputs_;
    Project project_, stored_;
    std::string storedText_;
    QUndoStack history_;
    std::function<void(Project&, const Words&)> followUnits_;
    int gestures_ = 0;
    int caseIndex_ = 0;
    int otherGrid_ = -1;
    Selection selection_;
};

} // namespace floret::gui
