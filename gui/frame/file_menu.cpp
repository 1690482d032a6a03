#include "gui/frame/file_menu.h"

#include "core/edit/references.h"
#include "core/edit/templates.h"
#include "core/formats/catalogue/recognition.h"
#include "core/formats/flower/flower_folder.h"
#include "core/project_file/project_writer.h"
#include "core/result/result_folder.h"
#include "gui/figures/translation.h"
#include "gui/frame/radioss_dialogs.h"
#include "gui/frame/setup_report.h"
#include "gui/frame/welcome_page.h"
#include "gui/imports/import_dialog.h"
#include "gui/panels/entry_form.h"
#include "gui/panels/unit_box.h"
#include "gui/workbench/actions.h"
#include "gui/workbench/dialogs.h"

#include <QApplication>
#include <QFileDialog>
#include <QMessageBox>
#include <QPointer>

namespace floret::gui {

FileMenu::FileMenu(Workbench& bench, QWidget* window) : QMenu(tr("&File"), window), bench_(bench) {
    const auto openFile = [this](const QString& title, const QString& filters) {
        return [=, this] {
            if (const QString path =
                    QFileDialog::getOpenFileName(parentWidget(), title, recentFiles().value(0), filters);
                !path.isEmpty()) {
                open({path});
            }
        };
    };
    const auto report = [this] {
        if (const QString path = askForFile(parentWidget(), bench_.document, tr("Save the set-up report"),
                                            {tr("Web pages (*.html)"), tr("PDF documents (*.pdf)")});
            !path.isEmpty()) {
            attempt(parentWidget(), [&] {
                writeSetupReport(
                    *checkProject(bench_.document.text(), bench_.document.caseName(), bench_.document.gridIndex()),
                    bench_.document.caseName(), path);
            });
        }
    };
    const auto openFolder = [this] {
        if (const QString path = QFileDialog::getExistingDirectory(parentWidget(), tr("Open a result folder"));
            !path.isEmpty()) {
            open({path});
        }
    };
    QAction* reload = newAction(this, {"reload", tr("Re&load"), {}, Qt::CTRL | Qt::Key_L},
                                [this] { open(Source(bench_.document.source())); });
    addActions(
        {newAction(this, {"new", tr("&New"), {}, QKeySequence::New}, [this] { start(emptyProject(), false); }),
         newAction(this,
                   {"open", tr("&Open…"), tr("Open a project"), QKeySequence::Open,
                    "2,13 2,3 6,3 7.5,5 12,5 12,7|2,13 4.5,7 15,7 12.5,13 2,13"},
                   openFile(tr("Open a project"), tr("Floret projects (*.floret);;All files (*)"))),
         newAction(this, {"open_result", tr("Open Res&ult…"), {}}, openFolder), reload,
         newAction(this,
                   {"save", tr("&Save"), tr("Save the project"), QKeySequence::Save,
                    "2,2 12,2 14,4 14,14 2,14 2,2|5,2 5,6 10,6 10,2|5,14 5,9.5 11,9.5 11,14"},
                   [this] { save(false); }),
         newAction(this, {"save_as", tr("Save &As…"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_S}, [this] { save(true); })});
    addSeparator();
    addAction(newAction(
        this, {"import", tr("&Import…"), {}, Qt::CTRL | Qt::Key_I},
        openFile(tr("Import points, an airfoil, a drawing, a grid, a deck or Lines.dat"), tr("All files (*)"))));
    addAction(newAction(this, {"export_flower", tr("Export &Multi Flower 2D Folder…"), {}},
                        [this] { exportFlowerFolder(); }));
    addAction(newAction(this, {"import_radioss", tr("Import Radioss Inle&t…"), {}}, [this] {
        importRadiossInlet(parentWidget(), bench_.document, [this](const Project& project) { start(project, true); });
    }));
    addAction(newAction(this, {"export_radioss", tr("Export Ra&dioss Inlet…"), {}},
                        [this] { exportRadiossInlet(parentWidget(), bench_.document); }));
    addSeparator();
    addAction(newAction(this, {"setup_report", tr("Save Set-up &Report…"), {}}, report));
    addSeparator();
    addAction(newAction(this, {"quit", tr("&Quit"), {}, Qt::CTRL | Qt::Key_Q}, [window] { window->close(); }));
    reload->setEnabled(false);
    connect(&bench.document, &Document::changed, this,
            [this, reload] { reload->setEnabled(!bench_.document.source().path.isEmpty()); });
}

void FileMenu::addExports(const QList<QAction*>& exports) {
    insertActions(actions().end()[-2], exports);
}

bool FileMenu::save(bool askForName) {
    finishTyping();
    const Source& source = bench_.document.source();
    const QString path = askForName || !source.isFile()
                             ? askWhereToSave(parentWidget(), bench_.document.source(), tr("Save the project"),
                                              {tr("Floret projects (*.floret)")})
                             : source.path;
    return !path.isEmpty() && attempt(parentWidget(), [&] {
        bench_.document.saveAs(path);
        noteRecentFile(path);
    });
}

bool FileMenu::mayLeave() {
    finishTyping();
    const auto working = [this] { return bench_.runner.running() || bench_.investigator.running(); };
    if (working()) {
        if (QMessageBox::question(parentWidget(), "Floret",
                                  tr("A case is running. Stop it? Its result so far is kept.")) != QMessageBox::Yes) {
            return false;
        }
        bench_.runner.stop();
        bench_.investigator.stop();
        while (working()) {
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents | QEventLoop::ExcludeUserInputEvents);
        }
    }
    if (!bench_.document.modified()) {
        return true;
    }
    const auto answer =
        QMessageBox::question(parentWidget(), "Floret", tr("The project has changes that are not saved. Save them?"),
                              QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save(false));
}

void FileMenu::openResult(const QString& folder) {
    attempt(parentWidget(), [&] {
        const Summary summary = loadResult(folder.toStdString()).summary;
        bench_.document.load({}, summary.projectText);
        const std::vector<Case>& cases = bench_.document.project().cases;
        bench_.document.setCase(
            static_cast<int>(std::ranges::find(cases, summary.caseName, &Case::name) - cases.begin()));
        bench_.runner.adopt(folder.toStdString());
        emit resultOpened();
    });
}

void FileMenu::open(const Source& source) {
    FileKind kind = FileKind::Project;
    std::unique_ptr<Importer> importer;
    try {
        // The open project may have been saved under any name, and is reloaded whatever it holds now.
        if (source.isFile() && source.path != bench_.document.source().path) {
            const FileFormat format = recognise(source.path.toStdString());
            kind = format.kind;
            if (kind != FileKind::Project && kind != FileKind::Folder && kind != FileKind::Aeroel) {
                importer = format.importer(source.path.toStdString());
            }
        }
    } catch (const Failure& failure) {
        warn(parentWidget(), QFileInfo(source.path).fileName() + "\n\n" + translated(failure.problem()));
        return;
    }
    if (importer) {
        importFrom(source.path, *importer);
    } else if (kind == FileKind::Aeroel) {
        emit aeroelChosen(source.path);
    } else if (kind == FileKind::Folder) {
        if (mayLeave()) {
            openResult(source.path);
        }
    } else if (mayLeave() && attempt(parentWidget(), [&] { bench_.document.load(source, source.text()); }) &&
               source.isFile()) {
        noteRecentFile(source.path);
    }
}

void FileMenu::importFrom(const QString& path, const Importer& importer) {
    finishTyping();
    ImportDialog dialog(parentWidget(), path, importer, bench_.document);
    if (dialog.exec() != QDialog::Accepted || !(dialog.adds() || mayLeave())) {
        return;
    }
    if (dialog.adds()) {
        bench_.document.edit(dialog.windowTitle(), [&](Project& project) {
            project = dialog.project();
            tidyBoundaries(project);
        });
    } else {
        bench_.document.load({}, projectText(dialog.project()));
        bench_.document.markUnsaved();
    }
    bench_.document.noteInput(path);
    emit imported(translated(dialog.next()));
}

void FileMenu::exportFlowerFolder() {
    finishTyping();
    const QString title = tr("Export a Multi Flower 2D folder");
    const std::filesystem::path folder = QFileDialog::getExistingDirectory(parentWidget(), title).toStdString();
    if (folder.empty() ||
        (isFlowerFolder(folder) &&
         QMessageBox::question(parentWidget(), title, tr("The folder holds a geometry already. Replace it?")) !=
             QMessageBox::Yes)) {
        return;
    }
    ImportOptions options;
    options.unit = "m";
    Problems notes;
    askFor(parentWidget(), title, options.entries({"unit"}), [&] {
        Problems own;
        writeFlowerFolder(bench_.document.project(), folder, options.metresPerUnit(), own);
        notes = own;
    });
    if (!notes.all().empty()) {
        warn(parentWidget(), tr("The folder is written.") + "\n\n" + translated(notes));
    }
}

void FileMenu::start(const Project& project, bool holdsWork) {
    if (!mayLeave()) {
        return;
    }
    Project fresh = project;
    // The ranges of charts are in the units that are shown.
    if (fresh.view.units.empty() && fresh.charts.empty()) {
        fresh.view.units = usualUnits();
    }
    bench_.document.load({}, projectText(fresh));
    if (holdsWork) {
        bench_.document.markUnsaved();
    }
}

void FileMenu::offerRecovery() {
    const QString copy = Recovery::abandonedCopy();
    if (copy.isEmpty()) {
        return;
    }
    const auto answer =
        QMessageBox::question(parentWidget(), "Floret", tr("Floret ended with work that was not saved. Recover it?"),
                              QMessageBox::Yes | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Yes);
    if (answer == QMessageBox::Yes) {
        attempt(parentWidget(), [&] { bench_.recovery.restore(copy); });
    } else if (answer == QMessageBox::Discard) {
        QFile::remove(copy);
    }
}

} // namespace floret::gui
