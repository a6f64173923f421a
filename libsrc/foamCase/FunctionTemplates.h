// What OpenFOAM's ready-made function objects come to, for those that Spindrift has.
#pragma once

#include "core/Dictionary.h"

namespace spindrift
{

// For `#includeEtc path`.
std::optional<std::string> etcEntries(const std::string& path);

// For `#includeFunc name`, where the case has no file of that name.
std::optional<std::string> functionEntries(const std::string& name);

// Whether an entry includes the conditions of cyclic, empty and symmetry patches, which need none.
bool isConstraintTypes(const Entry& entry);

} // namespace spindrift
