#include "gui/cascade/cascade_view.h"
#include "tests/gui/driver.h"
#include "tests/support/imports.h"

#include <cgnslib.h>

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QListWidget>
#include <QMessageBox>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QTableWidget>

using namespace floret;
using namespace floret::test;

class ImportWindowTest : public QObject, Importing {
    Q_OBJECT

    static QString named(const std::filesystem::path& path) { return QString::fromStdString(path.string()); }
    static QString notesIn(const QWidget* dialog) { return dialog->findChild<QPlainTextEdit*>("notes")->toPlainText(); }

    static void pick(QComboBox* box, const QString& word) {
        box->setCurrentText(word);
        emit box->activated(box->currentIndex());
        QTest::qWait(30);
    }

    static void finish(QWidget* dialog, const QString& picture = {}) {
        if (!picture.isEmpty() && qEnvironmentVariableIsSet("FLORET_SCREENSHOTS")) {
            QTest::qWait(200);
            dialog->grab().save(qEnvironmentVariable("FLORET_SCREENSHOTS") + '/' + picture + ".png");
        }
        dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
    }

    /// Returns once `act` has dealt with the dialog that follows.
    static void drop(const Driver& user, const std::filesystem::path& path, const std::function<void(QWidget*)>& act) {
        bool done = false;
        Driver::onDialog([&](QWidget* dialog) {
            act(dialog);
            done = true;
        });
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(named(path))});
        QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent release({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(user.window.get(), &enter);
        QApplication::sendEvent(user.window.get(), &release);
        QVERIFY(Driver::waitFor([&] { return done; }));
        user.settle();
    }

private slots:
    void droppedAirfoilIsReadyToRun() {
        const Driver user(false);
        drop(user, put(seligText(0.04, 0.12, false), "foil.dat"), [](QWidget* dialog) {
            Driver::type(dialog->findChild<QLineEdit*>("chord"), "200 mm");
            Driver::type(dialog->findChild<QLineEdit*>("angle"), "4");
            finish(dialog, "import-airfoil");
        });
        QCOMPARE(user.project().cases.at(0).reference.length, 0.2);
        QVERIFY(user.bench().checker.latest().prepared.has_value());
    }

    void droppedMeshKeepsItsNames() {
        const Driver user(false);
        drop(user, sourceFolder() / "tests/samples/imports/duct.su2", [](QWidget* dialog) {
            pick(qobject_cast<QComboBox*>(dialog->findChild<QTableWidget*>("sides")->cellWidget(2, 1)), "symmetry");
            finish(dialog);
        });
        QCOMPARE(namesOf(user.project().links), (Words{"inlet", "outlet", "floor"}));
        QCOMPARE(user.project().links.back().kind, LinkKind::Symmetry);
    }

    void drawingIsAddedInOneStep() {
        const Driver user(false);
        user.open("bump");
        const std::string before = projectText(user.project());
        const QString groups = "0 SECTION 2 ENTITIES 0 CIRCLE 8 pin 10 1500 20 500 40 100 0 LINE 8 frame 10 0 20 0 11 "
                               "9 21 9 0 ENDSEC 0 EOF";
        Driver::answerFile(named(put(QString(groups).replace(' ', '\n').toStdString(), "pin.dxf")), [] {
            Driver::onDialog([](QWidget* dialog) {
                dialog->findChild<QCheckBox*>("add")->click();
                pick(dialog->findChild<QComboBox*>("unit"), "mm");
                dialog->findChild<QListWidget*>("layers")->item(0)->setCheckState(Qt::Unchecked);
                finish(dialog, "import-drawing");
            });
        });
        user.action("import")->trigger();
        QCOMPARE(user.project().lines.size(), projectOf(before).lines.size() + 2);
        QVERIFY(user.project().lines.back().points.back() == (Point{1.6, 0.5}));
        user.bench().document.history().undo();
        QVERIFY(projectText(user.project()) == before);
    }

    /// VTK has its own use of HDF5 in this program.
    void sidesOfAnHdf5GridAreNamedInTheDialog() {
        const std::filesystem::path path = put("").parent_path() / "duct.cgns";
        const std::array<cgsize_t, 6> sizes{4, 3, 3, 2, 0, 0};
        const std::vector<double> x{0, 1, 2, 4, 0, 1, 2, 4, 0, 1, 2, 4}, y{0, 0, 0, 0, 0.4, 0.5, 0.6, 0.6, 2, 2, 2, 2};
        int file = 0, index = 0;
        QVERIFY(cg_set_file_type(CG_FILE_HDF5) == CG_OK && cg_open(path.c_str(), CG_MODE_WRITE, &file) == CG_OK &&
                cg_base_write(file, "Base", 2, 2, &index) == CG_OK &&
                cg_zone_write(file, 1, "duct", sizes.data(), Structured, &index) == CG_OK &&
                cg_coord_write(file, 1, 1, RealDouble, "CoordinateX", x.data(), &index) == CG_OK &&
                cg_coord_write(file, 1, 1, RealDouble, "CoordinateY", y.data(), &index) == CG_OK &&
                cg_close(file) == CG_OK);
        const Driver user;
        QString refusal;
        drop(user, path, [&](QWidget* dialog) {
            auto* sides = dialog->findChild<QTableWidget*>("sides");
            const auto setSide = [&](int row, const char* place, const char* kind) {
                sides->item(row, 0)->setText(place);
                pick(qobject_cast<QComboBox*>(sides->cellWidget(row, 1)), kind);
            };
            setSide(0, "1.left", "inlet");
            setSide(1, "1.right", "exit");
            setSide(2, "1.bottom:1-9", "symmetry");
            refusal = notesIn(dialog);
            setSide(2, "1.bottom:1-2", "symmetry");
            sides->item(3, 2)->setText("plate");
            QTest::qWait(30);
            finish(dialog, "import-grid");
        });
        QVERIFY2(refusal.contains("from 1 to 4"), qPrintable(refusal));
        QCOMPARE(namesOf(user.project().links), (Words{"inlet", "symmetry", "exit", "plate"}));
        QVERIFY(user.bench().checker.latest().prepared.has_value());
    }

    /// FLORET_NODES sets the count along each side, to measure a larger grid.
    void largeGridCanBeWorkedOn() {
        const int count =
            qEnvironmentVariableIsSet("FLORET_NODES") ? qEnvironmentVariableIntValue("FLORET_NODES") : 301;
        std::string text = Text("1\n%1 %1\n", count).render();
        for (int index = 0; index < 2 * count * count; ++index) {
            text.append(std::to_string(index < count * count ? index % count : index / count)).append("\n");
        }
        const Driver user(false);
        drop(user, put(text), [](QWidget* dialog) { finish(dialog); });
        user.window->setStep(gui::Step::Grid);
        user.bench().document.edit("Title", [](Project& project) { project.title = "Square"; });
        user.settle();
        QCOMPARE(user.bench().checker.latest().mesh->cellCount(), (count - 1) * (count - 1));
    }

    void refusedFileLeavesTheProject() {
        const Driver user(false);
        user.open("bump");
        const std::string before = projectText(user.project());
        QString message;
        drop(user, put("1\n5 5\n0 1 2 3 4\n0 1", "cut.xyz"), [&](QWidget* dialog) {
            message = qobject_cast<QMessageBox*>(dialog)->text();
            dialog->close();
        });
        QVERIFY2(message.contains("cut.xyz") && message.contains("line 4"), qPrintable(message));
        drop(user, sourceFolder() / "tests/samples/inlet.rad", [](QWidget* dialog) { dialog->close(); });
        QVERIFY(projectText(user.project()) == before && user.bench().document.source().isFile());
    }

    void flowerFolderGoesInAndOut() {
        const Driver user(false);
        drop(user, sourceFolder() / "tests/samples/flower", [](QWidget* dialog) { finish(dialog); });
        QCOMPARE(user.project().areas.size(), 2);
        Driver::answerFile(scratch_.path(), [] { Driver::onDialog([](QWidget* dialog) { finish(dialog); }); });
        user.action("export_flower")->trigger();
        QVERIFY(importPath(scratch_.path().toStdString()).project.lines == user.project().lines);
    }

    void openShowsAnAeroelFile() {
        const Driver user(false);
        Driver::answerFile(named(sourceFolder() / "tests/samples/aeroel-4.dat"));
        user.action("open")->trigger();
        QCOMPARE(user.part<gui::CascadeView>()->file().plots.size(), 2);
    }
};

QTEST_MAIN(ImportWindowTest)
#include "import_window_test.moc"
