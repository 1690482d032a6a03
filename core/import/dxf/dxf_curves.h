#pragma once

#include "core/import/dxf/dxf_file.h"
#include "core/project/project.h"

namespace floret::dxf {

/// The curves of the model space, with blocks put in place, in the file's unit. Each is named by its layer. What is
/// left out goes to `notes`. Throws Failure.
std::vector<Line> curvesOf(const File& file, Problems& notes);

} // namespace floret::dxf
