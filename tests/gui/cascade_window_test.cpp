#include "core/geometry/blade_profile.h"
#include "gui/cascade/cascade_view.h"
#include "tests/gui/driver.h"

#include <QClipboard>
#include <QDialogButtonBox>
#include <QInputDialog>
#include <QListWidget>
#include <QPushButton>

#include <fstream>

using namespace floret;
using namespace floret::gui;
using namespace floret::test;

class CascadeWindowTest : public QObject {
    Q_OBJECT

    static QImage sheetOf(const Driver& user, int row, const QString& name) {
        user.part<QListWidget>("cascade_plots")->setCurrentRow(row);
        if (qEnvironmentVariableIsSet("FLORET_SCREENSHOTS")) {
            user.window->grab().save(qEnvironmentVariable("FLORET_SCREENSHOTS") + '/' + name + ".png");
        }
        return user.part<QWidget>("cascade_sheet")->grab().toImage();
    }

    static void saveWith(const Driver& user, const char* action, const QString& name) {
        Driver::answerFile(user.folder.filePath(name));
        user.action(action)->trigger();
        QVERIFY(QFileInfo(user.folder.filePath(name)).size() > 100);
    }

    static QString sample(const char* name) { return QString::fromStdString(sourceFolder() / "tests/samples" / name); }

private slots:
    void aFileOpensWithoutAProject() {
        const Driver user(false);
        user.window->open({sample("aeroel-4.dat")});
        auto* view = user.part<CascadeView>();
        QVERIFY(view->isVisible());
        QVERIFY(!user.action("cascade_add")->isEnabled());
        const QImage first = sheetOf(user, 0, "aeroel-pressure");
        QVERIFY(sheetOf(user, 1, "aeroel-damping") != first);

        const aeroel::File before = view->file();
        QGuiApplication::clipboard()->setText("-45\t1,5\n45\t0,5\n");
        user.action("cascade_paste")->trigger();
        QCOMPARE(view->file().plots[1].measurements.back().points.size(), 2);
        QVERIFY(!view->history().isClean());
        user.action("undo")->trigger();
        QCOMPARE(view->file(), before);
        user.action("redo")->trigger();
        saveWith(user, "cascade_save", "more.dat");
        Problems notes;
        QCOMPARE(aeroel::loadFile(user.folder.filePath("more.dat").toStdString(), notes), view->file());
        QVERIFY(view->history().isClean());
        saveWith(user, "cascade_table", "damping.tsv");

        Driver::onDialog([](QWidget* dialog) {
            auto* input = qobject_cast<QInputDialog*>(dialog);
            input->setIntValue(input->intValue() + 7);
            input->accept();
        });
        user.action("cascade_configuration")->trigger();
        QCOMPARE(view->file().configuration, 11);
        user.action("undo")->trigger();
        QCOMPARE(view->file().configuration, 4);
    }

    void aStaggeredBladeBringsItsStagger() {
        const Driver user(false);
        const BladeProfile blade = bladeProfileOf("naca 4406");
        std::vector<Point> points(blade.upper.rbegin(), blade.upper.rend());
        points.insert(points.end(), blade.lower.begin() + 1, blade.lower.end());
        const QString path = user.folder.filePath("blade.txt");
        std::ofstream file(path.toStdString());
        for (const Point point : points) {
            const Point turned = point.x * directionOf(30) + point.y * directionOf(120);
            file << exactNumber(turned.x) << ' ' << exactNumber(turned.y) << '\n';
        }
        file.close();
        double stagger = 0;
        Driver::onDialog([&](QWidget* dialog) {
            auto* profile = dialog->findChild<QComboBox*>("profile");
            profile->setEditText(path);
            emit profile->activated(0);
            stagger = dialog->findChild<QLineEdit*>("stagger")->text().toDouble();
            dialog->close();
        });
        auto* templates = user.part<QListWidget>("templates");
        const QListWidgetItem* item = templates->findItems("Blade cascade", Qt::MatchExactly).front();
        templates->scrollToItem(item);
        QTest::mouseClick(templates->viewport(), Qt::LeftButton, {}, templates->visualItemRect(item).center());
        user.settle();
        VERIFY_NEAR(stagger, 30, 0.2);
    }

    void aProfileLeadsToDampingOverMeasurements() {
        const Driver user(false);
        auto* templates = user.part<QListWidget>("templates");
        const QListWidgetItem* item = templates->findItems("Blade cascade", Qt::MatchExactly).front();
        templates->scrollToItem(item);
        user.photograph("cascade-welcome");
        Driver::onDialog([](QWidget* dialog) {
            Driver::type(dialog->findChild<QWidget*>("fineness"), "0.4");
            if (dialog->isVisible()) {
                dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->click();
            }
        });
        QTest::mouseClick(templates->viewport(), Qt::LeftButton, {}, templates->visualItemRect(item).center());
        user.settle();
        user.press("physics_step");
        Driver::type(user.inDock("vibration_dock", "phase_angles"), "-90; 0; 90; 180");
        user.settle();
        user.photograph("cascade-vibration");
        user.press("run");
        user.settle();
        user.photograph("cascade-result");

        auto* view = user.part<CascadeView>();
        QVERIFY(view->isVisible());
        QCOMPARE(view->file().plots.size(), 10);
        QCOMPARE(view->file().configuration, 10);
        QCOMPARE(user.part<QListWidget>("cascade_plots")->currentRow(), aeroel::Damping - 1);
        QCOMPARE(view->file().plots[aeroel::Damping - 1].predictions[0].curves[0].size(), 5);
        const QImage wave = sheetOf(user, 10, "cascade-wave");
        QTRY_VERIFY(sheetOf(user, 10, "cascade-wave") != wave);
        const QImage pressure = sheetOf(user, 1, "cascade-pressure");
        user.choose("responses", "σ = 180°, k = 0.5");
        QVERIFY(sheetOf(user, 1, "cascade-pressure") != pressure);

        user.window->open({sample("aeroel-all.dat")});
        user.action("cascade_add")->trigger();
        QCOMPARE(view->file().plots[aeroel::Damping - 1].predictions.back().model, aeroel::floretModel);
        QVERIFY(sheetOf(user, 6, "cascade-damping") != sheetOf(user, 0, "cascade-steady"));
        user.action("undo")->trigger();
        user.action("cascade_alone")->trigger();
        QVERIFY(view->file().plots[0].measurements[0].points.empty());
    }
};

QTEST_MAIN(CascadeWindowTest)
#include "cascade_window_test.moc"
