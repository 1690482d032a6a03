#pragma once

#include "solver/space/domain.h"

namespace floret {

/// Whether a small disturbance of a steady viscous flow grows. If it does, this gives the flow with that disturbance
/// well under way. Only a flow with a vortex is tried, as any other sweeps its disturbances out.
///
/// The domain must be filled for `state`, and is left for the caller to fill again. `method` is the one in time.
std::optional<Field> growingDisturbanceOf(Domain& domain, const Buffer& state, const Method& method,
                                          const std::function<bool()>& cancelled);

/// A state with its vortices pushed aside, so that a symmetric flow need not wait for round-off to upset it.
Field withVorticesPushed(const Domain& domain, const Buffer& state, const Method& method);

} // namespace floret
