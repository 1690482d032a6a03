#include "solver/kernels/singles.h"
#include "solver/kernels/tile_loops.h"

namespace floret {

constinit const Kernels avx512Kernels = TileLoops<Pack, Singles>::kernels("avx512", &avx512ViscousKernels);

} // namespace floret
