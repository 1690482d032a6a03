#pragma once

#include "core/result/result.h"

#include <filesystem>

namespace floret {

/// Version 2 is version 1 followed by the lattice of a Cartesian grid. A result on a fitted grid is still written as 1.
constexpr std::uint32_t checkpointVersion = 2;

/// Stores a whole result, all or nothing. Throws Failure.
void writeCheckpoint(const Result& result, const std::filesystem::path& path,
                     const std::filesystem::path& keepOldAs = {});

/// Throws Failure, with the reason, for a file that is damaged, foreign or of a later version.
Result readCheckpoint(const std::filesystem::path& path);

} // namespace floret
