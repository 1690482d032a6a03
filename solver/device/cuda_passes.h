#pragma once

#include "solver/kernels/device.h"

#include <cuda_runtime_api.h>

namespace floret {

/// The threads of a block, which add up their terms together.
constexpr int threadsOfBlock = 128;

constexpr int blocksFor(int count) {
    return (count + threadsOfBlock - 1) / threadsOfBlock;
}

/// Starts a pass on the current CUDA device. `partial` is room for the sums of each block and term, and `sums` gets
/// those of each term.
cudaError_t launchPass(AnyPass pass, int count, const CellPlace* places, Sums* partial, Sums* sums);

} // namespace floret
