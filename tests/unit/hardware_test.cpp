#include "solver/run/hardware_choice.h"
#include "tests/support/command_line.h"

using namespace floret;
using namespace floret::test;

namespace {

DeviceList twoDevices() {
    return {{{0, "Laptop", 4e9, 1e11, 2e11}, {1, "Server", 8e10, 1e13, 2e12}}, {}};
}

PreparedCase blast(int side, const std::string& text) {
    return prepare(box(1, 1, side, side,
                       "initial = { pressure = 1e5, temperature = 300, regions = [{ circle = [0.5, 0.5, 0.1], pressure "
                       "= 2e5, temperature = 300 }] }\nstop.time = 0.01\n" +
                           text));
}

std::string refusalOf(const PreparedCase& prepared, int ranks, const std::function<DeviceList()>& find) {
    try {
        chooseHardware(prepared, 2, ranks, find);
    } catch (const Failure& failure) {
        return failure.what();
    }
    return {};
}

} // namespace

class HardwareTest : public QObject, CommandLine {
    Q_OBJECT
private slots:
    void autoPicksTheLikelyFastestAndSaysSo() {
        const HardwareChoice large = chooseHardware(blast(700, ""), 2, 1, twoDevices);
        QCOMPARE(large.reason.render(), "Computing on GPU 1, Server.");
        QCOMPARE(large.device.value_or(DeviceInfo()).number, 1);
        for (const HardwareChoice& choice : {chooseHardware(blast(100, ""), 2, 1, twoDevices),
                                             chooseHardware(blast(700, "stop.iterations = 50"), 2, 1, twoDevices),
                                             chooseHardware(blast(700, ""), 2, 4, twoDevices),
                                             chooseHardware(prepare(example("bump")), 2, 1, twoDevices)}) {
            QVERIFY(!choice.device && choice.reason.render().starts_with("Computing on the processor. "));
        }
        QVERIFY(!chooseHardware(blast(700, "hardware.backend = 'cpu'"), 2, 1, twoDevices).device);
        QCOMPARE(
            chooseHardware(blast(10, "hardware = { backend = 'cuda', device = 0 }"), 2, 1, twoDevices).reason.render(),
            "Computing on GPU 0, Laptop.");
    }

    void cudaIsRefusedWithTheReason() {
        const std::string cuda = "hardware.backend = 'cuda'\n";
        const auto says = [](const std::string& message, const char* words) {
            return message.find(words) != std::string::npos;
        };
        QVERIFY(says(refusalOf(blast(10, cuda), 1,
                               [] {
                                   return DeviceList{{}, {"No driver."}};
                               }),
                     "No driver. Use the backend cpu"));
        QVERIFY(says(refusalOf(blast(10, cuda + "hardware.device = 5"), 1, twoDevices), "0 (Laptop), 1 (Server)"));
        QVERIFY(says(refusalOf(blast(700, cuda), 1,
                               [] {
                                   return DeviceList{{{0, "Tiny", 1e8, 1e12, 1e12}}, {}};
                               }),
                     "Tiny has 0.1 GB"));
        QVERIFY(says(refusalOf(blast(10, cuda + "numerics.scheme = 'imp'"), 1, twoDevices), "imp cannot"));
        QVERIFY(says(refusalOf(blast(10, cuda), 2, twoDevices), "several ranks"));
    }

    void commandLineListsAndOverridesTheHardware() {
        folder_ = std::make_unique<QTemporaryDir>();
        environment_.insert("CUDA_VISIBLE_DEVICES", "-1");
        QCOMPARE(call("devices"), 0);
        QVERIFY(output_.contains("Processor: ") && output_.contains("No GPU. "));
        use("shock_tube", "[case.stop]", "[case.hardware]\nbackend = 'cuda'\n[case.stop]");
        QCOMPARE(call("run p.floret"), 2);
        QVERIFY(output_.contains("CUDA cannot be used."));
        QCOMPARE(call("run p.floret --backend auto"), 0);
        QVERIFY(output_.contains("Computing on the processor. "));
        QCOMPARE(call("run p.floret --backend cuda --overwrite"), 2);
        QCOMPARE(summary()["status"].toString(), "finished");
    }
};

QTEST_GUILESS_MAIN(HardwareTest)
#include "hardware_test.moc"
