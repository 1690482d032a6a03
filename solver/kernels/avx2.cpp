#include "solver/kernels/singles.h"
#include "solver/kernels/tile_loops.h"

namespace floret {

constinit const Kernels avx2Kernels = TileLoops<Pack, Singles>::kernels("avx2", &avx2ViscousKernels);

} // namespace floret
