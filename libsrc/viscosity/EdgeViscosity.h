// The viscosity on an edge, from the four cells around it.
#pragma once

#include "core/Selection.h"
#include "interfaceCapturing/Mixture.h"

namespace spindrift
{

using FourCells = std::array<Real, 4>;

SPINDRIFT_KERNEL Real mean(const FourCells& values)
{
    return ((values[0] + values[3]) + (values[1] + values[2])) / 4;
}

struct ArithmeticMean
{
    static constexpr const char* name = "arithmetic";
    static constexpr const char* description = "mean of the four cells' viscosities";
    SPINDRIFT_KERNEL static Real viscosity(const Mixture& mixture, const FourCells& f)
    {
        return mixture.viscosity(mean(f));
    }
};

struct HarmonicMean
{
    static constexpr const char* name = "harmonic";
    static constexpr const char* description = "harmonic mean of the four cells' viscosities";

    SPINDRIFT_KERNEL static Real viscosity(const Mixture& mixture, const FourCells& f)
    {
        const auto fluidity = [&](int cell)
        { return 1 / max(mixture.viscosity(f[cell]), 1 / huge); };
        return 1 / mean({fluidity(0), fluidity(1), fluidity(2), fluidity(3)});
    }
};

using ViscosityInterpolations = Policies<ArithmeticMean, HarmonicMean>;

// An edge's viscosity is capped at the least density beside it times a kinematic viscosity, so
// that water's viscosity never acts on air's mass. The limiters differ in the latter.
struct ViscosityCap
{
    Real whereMostlyWater;
    Real whereMostlyAir;

    SPINDRIFT_KERNEL Real limit(Real viscosity, Real leastDensity, const FourCells& f) const
    {
        return min(viscosity, leastDensity * (mean(f) >= 0.5 ? whereMostlyWater : whereMostlyAir));
    }
};

} // namespace spindrift
