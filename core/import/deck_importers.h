#pragma once

#include "core/import/importer.h"

namespace floret {

std::unique_ptr<Importer> radiossImporter(const std::filesystem::path& path);
std::unique_ptr<Importer> hyperflowImporter(const std::filesystem::path& path);

/// The only inlet, unless a link is asked for. Throws Failure.
std::string chosenInlet(const Project& project, const std::string& asked);

} // namespace floret
