#include "solver/kernels/singles.h"
#include "solver/kernels/tile_loops.h"

namespace floret {

constinit const Kernels baselineKernels = TileLoops<Pack, Singles>::kernels("baseline", &baselineViscousKernels);

} // namespace floret
