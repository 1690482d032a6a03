#include "solver/device/cuda_passes.h"
#include "solver/device/thrust_passes.h"

namespace floret {

PassRunner newCudaPassRunner() {
    return [passes = std::make_shared<ThrustPasses>()](AnyPass pass, int count, const CellPlace* places) {
        return passes->run(pass, count, places);
    };
}

} // namespace floret
