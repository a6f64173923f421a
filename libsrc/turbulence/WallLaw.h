// The stress on a wall, from the flow at some distance from it.
#pragma once

#include "core/Types.h"

namespace spindrift
{

struct WallLaw
{
    enum class Kind
    {
        notAWall,
        resolved,
        fromEnergy,
        fromSpeed,
        spalding
    };

    Kind kind = Kind::notAWall;
    bool fixesScale = false; // epsilon or omega, and the production of k, in the cells beside it
    Real kappa = 0.41;
    Real smoothness = 9.8; // E
    Real roughness = 0;    // Ks
    Real roughnessConstant = 0.5;
    Real rootOfCmu = 0.3;
    bool lacksLayers = false; // the grid beside the wall is not the user's mesh

    SPINDRIFT_KERNEL Real speedOfEddies(Real k) const { return sqrt(rootOfCmu * k); }

    // By which roughness lowers E, after Cebeci and Bradshaw (1977).
    SPINDRIFT_KERNEL Real shift(Real grain) const
    {
        if (grain <= 2.25 || grain >= 90)
        {
            return grain <= 2.25 ? 1 : 1 + roughnessConstant * grain;
        }
        return std::pow((grain - 2.25) / 87.75 + roughnessConstant * grain,
                        std::sin(0.4258 * (std::log(grain) - 0.811)));
    }

    // u+ in the logarithmic layer, or in the viscous one below it.
    SPINDRIFT_KERNEL Real profile(Real friction, Real y, Real nu) const
    {
        const Real yPlus = friction * y / nu;
        const Real argument = smoothness / shift(friction * roughness / nu) * yPlus;
        return min(yPlus, std::log(max(argument, roughness > 0 ? 1.1 : 3)) / kappa);
    }

    // Newton's method for u+, from above.
    SPINDRIFT_KERNEL Real spaldingProfile(Real reynolds) const
    {
        Real u = min(sqrt(reynolds), std::log(max(smoothness * reynolds, 100.0)) / kappa);
        for (int iteration = 0; iteration < 10; ++iteration)
        {
            const Real x = kappa * u;
            const Real tail = std::exp(x) - 1 - x - x * x / 2;
            const Real yPlus = u + (tail - x * x * x / 6) / smoothness;
            u -= (u * yPlus - reynolds) / (yPlus + u * (1 + kappa * tail / smoothness));
        }
        return u;
    }

    // The stress over the density and the speed. A closure without k gives a negative one.
    SPINDRIFT_KERNEL Real drag(Real speed, Real k, Real y, Real nu) const
    {
        const Real viscous = nu / y;
        if (kind == Kind::resolved || (kind != Kind::fromEnergy && speed * y < 1e-3 * nu))
        {
            return viscous;
        }
        if (kind == Kind::spalding)
        {
            return max(viscous, speed / sqr(spaldingProfile(speed * y / nu)));
        }
        const bool hasEnergy = kind == Kind::fromEnergy && k >= 0;
        Real friction = max(hasEnergy ? speedOfEddies(k) : speed / 20, 1e-3 * viscous);
        for (int iteration = 0; !hasEnergy && iteration < 12; ++iteration)
        {
            friction =
                max(std::cbrt(friction * sqr(speed / profile(friction, y, nu))), 1e-3 * viscous);
        }
        return max(viscous, friction / profile(friction, y, nu));
    }
};

} // namespace spindrift
