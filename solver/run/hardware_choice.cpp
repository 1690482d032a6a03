#include "solver/run/hardware_choice.h"

#include "solver/space/layout.h"
#include "solver/space/method.h"

namespace floret {
namespace {

// These estimates are for one ideal gas, and fit the figures in docs/performance.md. Other models slow both down.

double secondsOfStep(const DeviceInfo& device, int cells) {
    constexpr double bytesOfCellStep = 780;
    constexpr double operationsOfCellStep = 3000;
    constexpr double secondsOfLaunches = 1.3e-4;
    return secondsOfLaunches +
           cells * std::max(bytesOfCellStep / device.bytesPerSecond, operationsOfCellStep / device.operationsPerSecond);
}

/// Threads share the memory's speed, so each adds less than the one before.
double secondsOfStep(int threads, int cells) {
    constexpr double rateOfThread = 55e6;
    const int used = Backend(scalarKernels, threads).limitedTo(cells).threads();
    return cells / (rateOfThread * std::pow(used, 0.7));
}

bool gainsFrom(const DeviceInfo& device, int threads, const PreparedCase& prepared, const Method& method) {
    // For the driver to start, and the fields to cross over.
    constexpr double secondsOfStart = 1;
    const int cells = prepared.mesh->cellCount();
    const double steps = std::min(method.transient ? expectedStepsOf(prepared.flow, method) : HUGE_VAL,
                                  static_cast<double>(prepared.flow.settings.stop.iterations.value_or(1'000'000)));
    return steps * (secondsOfStep(threads, cells) - secondsOfStep(device, cells)) > secondsOfStart;
}

/// Why the case cannot use any GPU, if that is so.
std::optional<Text> obstacleTo(const Flow& flow, int ranks) {
    if (ranks > 1) {
        return Text("A run on several ranks cannot use a GPU.");
    }
    if (flow.variableCount() > mostDeviceVariables) {
        return Text("A GPU takes at most %1 equations, and this case has %2.", mostDeviceVariables,
                    flow.variableCount());
    }
    if (const Scheme scheme = flow.settings.numerics.scheme; scheme == Scheme::Implicit || scheme == Scheme::Newton) {
        return Text("The scheme %1 cannot run on a GPU.", std::string(wordFor(scheme)));
    }
    return std::nullopt;
}

} // namespace

std::vector<Text> hardwareLines(const DeviceList& list) {
    std::vector<Text> lines{{"Processor: %1, threads: %2", availableKernels().front()->name, availableThreads()}};
    for (const DeviceInfo& device : list.devices) {
        lines.emplace_back("GPU %1: %2, %3 GB", device.number, device.name, roundedNumber(device.bytes / 1e9, 3));
    }
    if (list.devices.empty()) {
        lines.push_back({"No GPU. %1", list.whyNone});
    }
    return lines;
}

double deviceBytesFor(const PreparedCase& prepared) {
    return Layout(Partition(*prepared.mesh, Team::alone())).slotCount() *
           bytesPerCell(prepared.flow.settings, methodOf(prepared.flow, *prepared.mesh, true).marching, true);
}

HardwareChoice chooseHardware(const PreparedCase& prepared, int threads, int ranks,
                              const std::function<DeviceList()>& find) {
    const Case& flowCase = prepared.flow.settings;
    const Hardware& asked = flowCase.hardware;
    if (asked.backend == BackendKind::Cpu) {
        return {};
    }
    const auto without = [&](const Text& reason, const Text& cure) {
        if (asked.backend == BackendKind::Cuda) {
            throw Failure({placeInCase(flowCase, Text::verbatim("hardware"), asked.origin, "backend"),
                           {"CUDA cannot be used. %1", reason},
                           cure});
        }
        return HardwareChoice{{}, {"Computing on the processor. %1", reason}};
    };
    const Text useProcessor("Use the backend cpu or auto.");
    if (const std::optional<Text> obstacle = obstacleTo(prepared.flow, ranks)) {
        return without(*obstacle, useProcessor);
    }
    const Method method = methodOf(prepared.flow, *prepared.mesh);
    if (asked.backend == BackendKind::Auto && method.marching == Marching::NewtonKrylov) {
        return without({"Newton's method there reaches a steady state sooner than a GPU's explicit steps."}, {});
    }
    if (asked.backend == BackendKind::Auto && method.marching == Marching::NewtonInTime) {
        return without({"A GPU cannot take the long implicit steps that suit this case."}, {});
    }
    DeviceList list = find();
    if (list.devices.empty()) {
        return without(list.whyNone, useProcessor);
    }
    std::vector<std::string> known;
    std::ranges::transform(list.devices, std::back_inserter(known), [](const DeviceInfo& device) {
        return Text("%1 (%2)", device.number, device.name).render();
    });
    std::erase_if(list.devices,
                  [&](const DeviceInfo& device) { return asked.device && *asked.device != device.number; });
    if (list.devices.empty()) {
        return without({"There is no device %1.", asked.device.value_or(0)}, {"Use one of: %1.", joined(known)});
    }
    const int cells = prepared.mesh->cellCount();
    const double bytes = deviceBytesFor(prepared);
    const DeviceInfo best = std::ranges::max(list.devices, {}, [&](const DeviceInfo& device) {
        return std::pair(device.bytes >= bytes, -secondsOfStep(device, cells));
    });
    if (best.bytes < bytes) {
        return without({"The case needs about %1 GB of device memory, and %2 has %3 GB.", roundedNumber(bytes / 1e9, 3),
                        best.name, roundedNumber(best.bytes / 1e9, 3)},
                       {"Use a coarser grid, or the backend cpu."});
    }
    if (asked.backend == BackendKind::Auto && !gainsFrom(best, threads, prepared, method)) {
        return without({"It is likely to be faster than %1 on this grid.", best.name}, {});
    }
    return {best, {"Computing on GPU %1, %2.", best.number, best.name}};
}

} // namespace floret
