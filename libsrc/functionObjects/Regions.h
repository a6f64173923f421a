// Connected regions of one phase, across ranks and periodic sides.
#pragma once

#include "flow/Snapshot.h"

namespace spindrift
{

struct Region
{
    Real volume = 0;
    Vector centre{};
    Vector velocity{};
    Real highest = -huge; // of its cells' centres, against gravity
    Real lowest = huge;
};

// Cells with more than `threshold` of the phase join across their faces. Every rank gets all the
// regions, the largest first.
std::vector<Region> findRegions(const FlowState& flow, const Snapshot& snapshot, bool ofWater,
                                Real threshold);

} // namespace spindrift
