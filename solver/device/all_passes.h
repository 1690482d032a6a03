#pragma once

#include "solver/passes/blended_passes.h"
#include "solver/passes/cell_passes.h"
#include "solver/passes/edge_passes.h"
#include "solver/passes/irregular_passes.h"
#include "solver/passes/join_pass.h"
#include "solver/passes/link_passes.h"
#include "solver/passes/report_passes.h"
#include "solver/passes/source_passes.h"
#include "solver/passes/viscous_passes.h"

namespace floret {

inline int termCountOf(AnyPass pass) {
    return std::visit([](const auto* given) { return termCountOf(*given); }, pass);
}

} // namespace floret
