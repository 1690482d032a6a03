#include "tests/gui/driver.h"

#include <QLabel>

using namespace floret;
using namespace floret::gui;
using namespace floret::test;

class HardwareWindowTest : public QObject {
    Q_OBJECT
private slots:
    void devicesAreListedAndTheChoiceIsKept() {
        const Driver user;
        user.open("shock_tube");
        user.press("run");
        user.settle();
        user.press("run_step");
        const auto* list = user.part<QComboBox>("hardware");
        QVERIFY(list->itemText(1).startsWith("Processor: ") && list->itemText(2).contains("GPU"));
        QVERIFY(user.part<QLabel>("hardware_picked")->text().startsWith("Computing on the processor."));
        user.photograph("hardware");
        user.choose("hardware", list->itemText(1));
        QCOMPARE(user.project().cases[0].hardware.backend, BackendKind::Cpu);
        QVERIFY(!user.bench().runner.stale());
        user.bench().document.history().undo();
        QCOMPARE(list->currentIndex(), 0);
    }
};

QTEST_MAIN(HardwareWindowTest)
#include "hardware_window_test.moc"
