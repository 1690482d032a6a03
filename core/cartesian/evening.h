#pragma once

#include "core/cartesian/cut_lattice.h"

namespace floret {

/// Moves the nodes next to walls away from the cells that those have squeezed. The time step is that of the smallest
/// cell, and this brings it from about 0.6 of an uncut cell's to about 0.7.
void evenOut(CutLattice& cut);

} // namespace floret
