#pragma once

#include "core/Types.h"

namespace spindrift
{

// The two fluids. "Water" is the phase that alpha counts, whether or not it is the denser.
struct Mixture
{
    Real rhoWater = 1;
    Real rhoAir = 1;
    Real nuWater = 0;
    Real nuAir = 0;
    Real sigma = 0;

    // Written so that a pure phase has exactly its own density at any ratio.
    SPINDRIFT_KERNEL Real density(Real f) const { return rhoWater * f + rhoAir * (1 - f); }
    SPINDRIFT_KERNEL Real viscosity(Real f) const
    {
        return rhoWater * nuWater * f + rhoAir * nuAir * (1 - f);
    }
    SPINDRIFT_KERNEL Real mass(Real volume, Real water) const
    {
        return rhoWater * water + rhoAir * (volume - water);
    }

    // Of the momentum cell on the face between cells n - stride and n.
    template<class Metric, class Fractions>
    SPINDRIFT_KERNEL Real faceMass(const Metric& metric, const Fractions& f, Index n,
                                   Index stride) const
    {
        return (density(f[n - stride]) * metric.volume(n - stride) +
                density(f[n]) * metric.volume(n)) /
               2;
    }
};

// Fractions this close to 0 or 1 are round-off.
inline constexpr Real roundOffFraction = 1e-13;

SPINDRIFT_KERNEL bool isMixed(Real f)
{
    return min(f, 1 - f) > 0;
}

} // namespace spindrift
