#pragma once

#include "core/Dictionary.h"

namespace spindrift
{

// The nodes of a block's edge, from 0 to 1. `grading` is the ratio of the last cell to the first,
// or a list of sections, each (share of length, share of cells, ratio).
std::vector<Real> gradedNodes(int cells, const Item& grading);

} // namespace spindrift
