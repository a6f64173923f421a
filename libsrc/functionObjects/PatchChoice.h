#pragma once

#include "mesh/BlockMesh.h"

namespace spindrift
{

// Which patches a list of names, groups and patterns takes. Each must take some.
std::vector<bool> choosePatches(const Entry& entry, const std::vector<Patch>& patches);

} // namespace spindrift
