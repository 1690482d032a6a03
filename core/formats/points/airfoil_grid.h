#pragma once

#include "core/formats/points/airfoil.h"
#include "core/project/project.h"

namespace floret {

/// Lines, areas, the links "foil" and "far", and a graded grid round a section with a closed tail, in metres. It is a
/// C-grid with a wake cut, or else an O-grid. `fineness` multiplies the cell counts.
void surroundAirfoil(Project& project, const Airfoil& airfoil, bool withWake, double fineness);

/// A far field round the body "foil", which lies within `chord` behind `leadingEdge`.
void boxInAirfoil(Project& project, Point leadingEdge, double chord, double fineness);

} // namespace floret
