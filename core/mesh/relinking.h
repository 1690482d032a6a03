#pragma once

#include "core/mesh/mesh.h"

namespace floret {

/// The same cells, with `linkOf(face)` as the link of each face on a side of a block. Bands are cut where that changes.
Mesh relinked(const Mesh& mesh, const std::function<int(SideFace)>& linkOf);

} // namespace floret
