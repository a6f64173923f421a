#pragma once

#include "foamCase/Description.h"

namespace spindrift
{

// In bytes, over all ranks.
Real estimateMemory(const Description& description, int halo);

// Fails if this node's share of `bytes` is more than it has.
void checkMemoryFits(Real bytes, const CaseMesh& mesh);

} // namespace spindrift
