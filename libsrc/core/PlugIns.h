// Libraries that a case names. Only those built against Spindrift are loaded: another solver's
// would bring its own start-up code into this process.
#pragma once

#include "core/Dictionary.h"

namespace spindrift
{

// Loads the plug-ins among the names in `libraries`, and returns the rest, each with the reason.
std::vector<std::string> loadPlugIns(const Entry& libraries,
                                     const std::filesystem::path& caseDirectory);

} // namespace spindrift
