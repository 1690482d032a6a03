#include "solver/passes/report_passes.h"
#include "solver/run/hardware_choice.h"
#include "tests/device/stand_in_device.h"
#include "tests/support/varied_cases.h"

using namespace floret;
using namespace floret::test;

namespace {

void compareWithProcessor(const std::shared_ptr<Device>& device, double tolerance) {
    double largest = 0;
    for (const VariedCase& varied : variedCases(12)) {
        const Result expected = solve(varied.project, {}, {.kernels = &scalarKernels});
        const Result found = solve(varied.project, {}, {.device = device});
        const double difference =
            std::max(differenceBetween(*expected.snapshot, *found.snapshot), differenceOfHistories(expected, found));
        QVERIFY2(difference < tolerance, Text("%1: %2", varied.name, difference).render().c_str());
        QCOMPARE(found.summary.backend, device->name());
        largest = std::max(largest, difference);
    }
    qInfo("The largest difference is %.1e.", largest);
}

} // namespace

class DeviceTest : public QObject {
    Q_OBJECT

    const std::shared_ptr<StandInDevice> device_ = std::make_shared<StandInDevice>(),
                                         spare_ = std::make_shared<StandInDevice>();

private slots:
    void standInCannotReachTheHost() {
        const Array<CellPlace> places(1, spare_.get());
        const Array<double> own(1, 7, spare_.get());
        const TemperaturePass sound{own.data(), nullptr, false};
        QCOMPARE(spare_->run(&sound, 1, places.data()).front().sum, 7.0);
        const Values host(1 << 20, 7);
        const TemperaturePass stray{host.data(), nullptr, false};
        try {
            QVERIFY(spare_->run(&stray, 1, places.data()).front().sum != 7.0);
        } catch (const Failure& failure) {
            QVERIFY(std::string(failure.what()).find("crashed") != std::string::npos);
        }
    }

    void everyModelMatchesTheProcessor() { compareWithProcessor(device_, 1e-12); }

    void fieldsStayOnTheDeviceAndFitTheEstimate() {
        Project burning = example("hydrogen_flame");
        burning.cases[0].probes = {{Origin(), "middle", Point{0.01, 0.001}, {}}};
        for (Project project :
             {example("step"), example("helium_bubble"), example("flat_plate"), example("cavitating_orifice"),
              example("outline"), example("pulsed_jet"), example("blade_passage"), burning}) {
            project.grids[0].cellSize = project.grids[0].cellSize ? Number(*project.grids[0].cellSize * 1.5) : Number();
            project.cases[0].numerics.scheme = project.cases[0].stop.time ? Scheme::Auto : Scheme::Explicit;
            Simulation simulation(prepare(project), {.threads = 1, .device = device_});
            simulation.step();
            QCOMPARE(device_->pagesTouchedBy([&] { simulation.step(); }), 0);
            QVERIFY(device_->pagesTouchedBy([&] { simulation.snapshot(); }) > 0);
            VERIFY_BELOW(static_cast<double>(device_->bytesInUse()), 1.1 * deviceBytesFor(simulation.prepared()));
        }
    }

    void steadyCaseStartsFromCoarserGrids() {
        Project project = coarser(example("ramp"), 2);
        const Result found = solve(project, {}, {.device = device_});
        QCOMPARE(found.summary.status, Status::Converged);
        QCOMPARE(found.summary.scheme, "runge-kutta");
        VERIFY_BELOW(differenceBetween(*found.snapshot, *solve(project).snapshot), 1e-5);
        project.cases[0].numerics.scheme = Scheme::Explicit;
        const std::int64_t plain = solve(project).snapshot->iteration;
        qInfo("%d steps on the finest grid, for %d", static_cast<int>(found.snapshot->iteration),
              static_cast<int>(plain));
        VERIFY_BELOW(found.snapshot->iteration, plain);
    }

    void realDeviceMatchesTheProcessor() {
        const DeviceList list = findDevices();
        if (list.devices.empty()) {
            QSKIP(list.whyNone.render().c_str());
        }
        // A GPU fuses multiplications with additions, and has its own exponential.
        compareWithProcessor(openDevice(list.devices.front(), 1e8), 1e-9);
    }
};

QTEST_GUILESS_MAIN(DeviceTest)
#include "device_test.moc"
