#pragma once

#include "core/formats/unstructured/unstructured_mesh.h"

namespace floret {

/// A stretch of a mesh's boundary that has one name, with the cells on its left.
struct OutlinePart {
    /// Empty if no marker names it.
    std::string name;
    /// A loop ends on its first point, which is its sharpest corner.
    std::vector<Point> points;
};

/// The edges that only one cell has, in the order of the markers and with the unnamed ones last. Throws Failure.
std::vector<OutlinePart> outlineOfMesh(const UnstructuredMesh& mesh, Problems& notes);

} // namespace floret
