#pragma once

#include "solver/device/devices.h"
#include "solver/run/preparation.h"

#include <functional>

namespace floret {

struct HardwareChoice {
    /// None for the processor.
    std::optional<DeviceInfo> device;
    /// What was picked and why, as a sentence. It is empty if the case itself asks for the processor.
    Text reason;
};

/// What a case's [case.hardware] comes to, on `ranks` processes of `threads` each. `find` is called only if a GPU could
/// be of use. Throws Failure if the case asks for one that it cannot have.
HardwareChoice chooseHardware(const PreparedCase& prepared, int threads, int ranks,
                              const std::function<DeviceList()>& find = findDevices);

/// One line for the processor and for each GPU, or for why there is none.
std::vector<Text> hardwareLines(const DeviceList& list);

/// What the case takes of a device's memory.
double deviceBytesFor(const PreparedCase& prepared);

} // namespace floret
