#pragma once

#include "solver/kernels/device.h"

#include <functional>

namespace floret {

using PassRunner = std::function<Sums(AnyPass, int count, const CellPlace* places)>;

/// For the thread's current CUDA device. It throws what Thrust throws.
PassRunner newCudaPassRunner();

} // namespace floret
