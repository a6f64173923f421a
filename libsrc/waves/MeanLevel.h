#pragma once

#include "boundary/Boundary.h"

namespace spindrift
{

// Warns, once, when a wave tank fills or drains: its waves then run in another depth than they were
// made for. A case without wave patches pays nothing.
class MeanLevel
{
public:
    MeanLevel(const Grid& grid, const Boundary& boundary);

    // After a step of dt, with the water gained through the patches since the start.
    void watch(Real gained, Real time, Real dt);

private:
    Real depth_ = 0;
    Real area_ = 0;      // of the still surface
    Real memory_ = 0;    // the time over which the waves are averaged out
    Real allowance_ = 0; // the water that a solitary wave brings
    Real mean_ = 0;
    bool isWatching_ = false;
};

} // namespace spindrift
