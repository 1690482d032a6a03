#pragma once

#include "gui/canvas/canvas.h"
#include "gui/frame/docks.h"
#include "gui/frame/main_window.h"
#include "gui/view/flow_view.h"
#include "tests/support/cases.h"
#include "tests/support/child.h"

#include <QApplication>
#include <QComboBox>
#include <QDir>
#include <QDockWidget>
#include <QLineEdit>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QTemporaryDir>
#include <QTimer>
#include <QToolBar>

namespace floret::test {

/// A window on a small screen, with a home folder of its own, and the ways in which a user works it.
class Driver {
public:
    explicit Driver(bool openGl = true) {
        qputenv("XDG_DATA_HOME", folder.path().toUtf8());
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, folder.path());
        QCoreApplication::setOrganizationName("Floret");
        // The real pointer would hover over whatever lies in the middle of the screen.
        QCursor::setPos(QGuiApplication::primaryScreen()->geometry().bottomRight());
        window = std::make_unique<gui::MainWindow>(openGl);
        window->resize(1366, 700);
        window->show();
        window->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(window.get()));
    }

    static bool waitFor(const std::function<bool()>& condition) {
        return QTest::qWaitFor(condition, sanitized ? 1'200'000 : 120'000);
    }
    gui::Workbench& bench() const { return window->bench(); }
    const Project& project() const { return bench().document.project(); }
    void settle() const {
        // The layout that one change brings may ask for another picture.
        for (int round = 0; round < 2; ++round) {
            QVERIFY(waitFor([&] {
                return !bench().checker.busy() && !bench().runner.busy() && !bench().investigator.running() &&
                       !bench().viewer.busy() && !(bench().viewer.hasResult() && part<gui::FlowView>()->settling());
            }));
            QTest::qWait(10);
        }
    }

    template <class Part>
    Part* part(const QString& name = {}) const {
        return window->findChild<Part*>(name);
    }
    QAction* action(const char* name) const { return part<QAction>(name); }
    gui::Canvas* canvas() const { return part<gui::Canvas>(); }
    std::size_t chartRows() const { return bench().viewer.shown().steps; }

    QImage picture() const {
        settle();
        return part<gui::FlowView>()->grab().toImage();
    }

    /// Chooses the item of a list that has that title.
    void choose(const char* name, const QString& title) const {
        auto* box = part<QComboBox>(name);
        QVERIFY2(box->isVisible() && box->isEnabled() && box->findText(title) >= 0, qPrintable(title));
        box->setCurrentIndex(box->findText(title));
        emit box->activated(box->currentIndex());
        settle();
    }

    /// Clicks the button of an action on a visible tool bar.
    void press(const char* name) const {
        for (const QToolBar* bar : window->findChildren<QToolBar*>()) {
            if (QWidget* button = bar->widgetForAction(action(name));
                button != nullptr && button->isVisible() && button->isEnabled()) {
                QTest::mouseClick(button, Qt::LeftButton);
                QTest::qWait(20);
                return;
            }
        }
        QFAIL(name);
    }

    QPoint pixelOf(Point place) const { return bench().navigator.pixelOf(place).toPoint(); }
    void click(Point place) const { QTest::mouseClick(canvas(), Qt::LeftButton, {}, pixelOf(place)); }

    static void type(QWidget* field, const QString& text) {
        QVERIFY(field != nullptr && field->isVisible());
        field->setFocus();
        QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(field, text);
        QTest::keyClick(field, Qt::Key_Return);
    }

    /// Brings a dock to the front, and returns its part of that name.
    template <class Part = QWidget>
    Part* inDock(const char* dock, const QString& name = {}) const {
        part<gui::Docks>()->bringUp(dock);
        QTest::qWait(20);
        return part<QDockWidget>(dock)->findChild<Part*>(name);
    }

    /// Clicks a button of a dock.
    void click(const char* dock, const char* name) const {
        auto* button = inDock<QPushButton>(dock, name);
        QVERIFY2(button->isVisible() && button->isEnabled(), name);
        QTest::mouseClick(button, Qt::LeftButton);
        settle();
    }

    /// Opens a copy of an example, with one replacement.
    void open(const QString& name, const QString& before = {}, const QString& after = {}) const {
        QFile file(folder.filePath("project.floret"));
        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write(QString::fromStdString(gui::Source::example(name).text()).replace(before, after).toUtf8());
        file.close();
        window->open({file.fileName()});
        settle();
    }

    /// Does something to the next modal dialog, once it is up.
    static void onDialog(const std::function<void(QWidget*)>& act) {
        QTimer::singleShot(50, [act] {
            QWidget* dialog = QApplication::activeModalWidget();
            if (dialog != nullptr) {
                dialog->activateWindow();
            }
            dialog != nullptr && dialog->isActiveWindow() && QApplication::activeWindow() == dialog ? act(dialog)
                                                                                                    : onDialog(act);
        });
    }

    static void answerFile(const QString& path, const std::function<void()>& next = {}) {
        onDialog([=](QWidget* dialog) {
            if (next) {
                next();
            }
            dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
            QMetaObject::invokeMethod(dialog, "accept");
        });
    }

    /// Saves a picture of the window, if FLORET_SCREENSHOTS names a folder.
    void photograph(const QString& name) const {
        if (qEnvironmentVariableIsSet("FLORET_SCREENSHOTS")) {
            QTest::qWait(300);
            window->grab().save(qEnvironmentVariable("FLORET_SCREENSHOTS") + '/' + name + ".png");
        }
    }

    QTemporaryDir folder;
    std::unique_ptr<gui::MainWindow> window;
};

} // namespace floret::test
