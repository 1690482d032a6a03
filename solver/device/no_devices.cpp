#include "core/base/problem.h"
#include "solver/device/devices.h"

namespace floret {

DeviceList findDevices() {
    return {{}, {"This Floret was built without the CUDA Toolkit."}};
}

std::shared_ptr<Device> openDevice(const DeviceInfo& info, double /*bytes*/) {
    throw Failure(info.name, findDevices().whyNone, {"Use the backend cpu."});
}

} // namespace floret
