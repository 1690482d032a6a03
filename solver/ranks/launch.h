#pragma once

#include "solver/ranks/team.h"

#include <memory>

namespace floret {

/// The team that mpirun or srun has started this process in, or else a team of one. MPI is in a module of its own,
/// which is loaded only then. Throws Failure if that cannot be done.
std::unique_ptr<Team> joinTeam();

} // namespace floret
