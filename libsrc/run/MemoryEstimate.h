#pragma once

#include "run/Physics.h"

namespace spindrift
{

// In bytes, over all ranks. `assembles` is for the preconditioners that store a matrix.
Real estimateMemory(const BlockMesh& mesh, int halo, const Physics& physics, bool assembles);

// Fails on `blocks` if this node's share of `bytes` is more than it has.
void checkMemoryFits(Real bytes, const BlockMesh& mesh, const Entry& blocks);

} // namespace spindrift
