#pragma once

#include "core/Dictionary.h"

namespace spindrift
{

// The nodes of a block's edge, from 0 to 1. `grading` is the ratio of the last cell to the first,
// or a list of sections, each (share of length, share of cells, ratio).
std::vector<Real> gradedNodes(int cells, const Item& grading);

// Spaces the nodes evenly, if none has to move further than `tolerance`. Rounding would cost an
// even grid its faster kernels.
void evenOut(std::vector<Real>& nodes, Real tolerance);

} // namespace spindrift
