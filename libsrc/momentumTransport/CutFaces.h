// Momentum on the faces of cut cells. It goes with the mass that the water's sweep moves through
// the apertures, so that a stream along a wall at any slant keeps its momentum.
#pragma once

#include "mesh/CutCells.h"
#include "momentumTransport/MomentumTransport.h"

namespace spindrift
{

// What a face has had and been brought.
struct FaceAccount
{
    Real mass;
    Real momentum;
    Real upwinding; // that a fast wall or a sharp edge asks for
};

// From 0 to 1, among those densities. Beside the interface central fluxes make energy.
SPINDRIFT_KERNEL Real upwindingFor(Real ofWall, Real lightest, Real heaviest)
{
    constexpr Real sharpContrast = 0.01;
    return min(1.0, max(ofWall, (1 - lightest / heaviest) / sharpContrast));
}

// Redoes the sweep's result on `faces`, with SynDRoM's flux. `mixture` is the one that the scheme
// has weighed by. Each face has an account, unless there are none.
void carryThroughApertures(const ComponentSweep& task, int component, const Mixture& mixture,
                           const std::string& limiter, View<const WalledFace> faces,
                           View<FaceAccount> accounts, Field& result);

} // namespace spindrift
