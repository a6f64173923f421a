#pragma once

#include "flow/Dynamics.h"

namespace spindrift
{

// Integrals and extremes over the whole flow.
struct Budget
{
    Budget(const FlowState& flow, const Dynamics& dynamics);

    Real waterVolume = 0;
    Vector momentum{};
    Real kineticEnergy = 0;
    Real potentialEnergy = 0;
    Real maxU = 0; // at cell centres
    AlphaRange alphaRange;
};

} // namespace spindrift
