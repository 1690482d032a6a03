#pragma once

#include "core/base/text.h"
#include "solver/kernels/device.h"

#include <memory>

// solver/device is the CUDA back end: one kernel that runs any pass.

namespace floret {

struct DeviceInfo {
    int number = 0;
    std::string name;
    double bytes = 0;
    /// Its peaks, in double precision.
    double operationsPerSecond = 0, bytesPerSecond = 0;
};

struct DeviceList {
    std::vector<DeviceInfo> devices;
    /// If there are none.
    Text whyNone;
};

/// The CUDA devices that can be used. It needs no driver.
DeviceList findDevices();
/// For the calling thread. Throws Failure if less than `bytes` of its memory are free, or if it cannot run a first
/// kernel.
std::shared_ptr<Device> openDevice(const DeviceInfo& info, double bytes);

} // namespace floret
