#pragma once

#include "mesh/Grid.h"

namespace spindrift
{

// What the water's and the momentum's updates share in a sweep.
struct Sweep
{
    int direction;
    Real dt;
    const Field& carrier;    // the velocity in that direction
    const Field& startAlpha; // before the first sweep
    const Field& alpha;      // before this one
};

SPINDRIFT_KERNEL Real dilationPhase(Real startAlpha)
{
    return startAlpha >= 0.5 ? 1 : 0;
}

struct AlphaRange
{
    Real least = huge;
    Real most = -huge;
};

struct WaterCrossing
{
    Real entered = 0;
    Real left = 0;
};

} // namespace spindrift
