// The velocity that a donor hands over with the mass that leaves it.
#pragma once

#include "momentumTransport/Limiters.h"

namespace spindrift
{

// A momentum cell, as seen from a face through which it loses mass.
struct Donor
{
    Profile velocity;
    Profile density; // only for a scheme that sets `usesDensityProfile`
    Real mass;       // before the sweep
    Real massOut;    // positive
    Real courant;    // of the face, positive
};

struct SchemeDefaults
{
    static constexpr bool weighsByDensity = true;
    static constexpr bool usesDensityProfile = false;
};

// The mean of a linear profile over the share of the donor next to the face.
template<class Limiter>
SPINDRIFT_KERNEL Real sweptMean(const Profile& profile, Real share)
{
    return profile.own + (1 - share) * profile.change<Limiter>();
}

// Consistent mass-momentum transport: the region swept by volume gives the velocity.
struct CMOM : SchemeDefaults
{
    template<class Limiter>
    SPINDRIFT_KERNEL static Real carried(const Donor& donor)
    {
        return sweptMean<Limiter>(donor.velocity, donor.courant);
    }
};

// The same, with density left out of the transport.
struct VelocityForm : CMOM
{
    static constexpr bool weighsByDensity = false;
};

// Interpolated momentum over interpolated density.
struct CMOMFavre : SchemeDefaults
{
    static constexpr bool usesDensityProfile = true;

    template<class Limiter>
    SPINDRIFT_KERNEL static Real carried(const Donor& donor)
    {
        const Profile& u = donor.velocity;
        const Profile& rho = donor.density;
        const Profile momentum{rho.upstream * u.upstream, rho.own * u.own,
                               rho.downstream * u.downstream};
        return sweptMean<Limiter>(momentum, donor.courant) / sweptMean<Limiter>(rho, donor.courant);
    }
};

// A donor that loses nearly all its mass hands over its mean velocity, so what stays is bounded.
struct SynDRoM : SchemeDefaults
{
    SPINDRIFT_KERNEL static Real sweptShare(const Donor& donor)
    {
        return min(donor.massOut, donor.mass) / donor.mass;
    }

    template<class Limiter>
    SPINDRIFT_KERNEL static Real carried(const Donor& donor)
    {
        return sweptMean<Limiter>(donor.velocity, sweptShare(donor));
    }
};

// SynDRoM's general form. With x from -1/2 to 1/2 toward the face, the density is 1 + tilt x times
// its mean, and the velocity is linear about the centre of mass.
struct SynDRoMLinear : SchemeDefaults
{
    static constexpr bool usesDensityProfile = true;

    template<class Limiter>
    SPINDRIFT_KERNEL static Real carried(const Donor& donor)
    {
        const Profile& u = donor.velocity;
        const Real tilt = 2 * donor.density.change<Limiter>() / donor.density.own;
        const Real centre = tilt * (1.0 / 12);

        // Neither end of the profile may pass a neighbour's value.
        const Real steepest = min(abs(u.downstream - u.own) / (0.5 - centre),
                                  abs(u.own - u.upstream) / (0.5 + centre));
        const Real slope = clamp(2 * u.change<Limiter>(), -steepest, steepest);

        // The strip that holds the mass that leaves is a trapezoid of density.
        const Real share = SynDRoM::sweptShare(donor);
        const Real atFace = 1 + tilt / 2;
        const Real atCut = sqrt(max(0.0, sqr(atFace) - 2 * tilt * share));
        const Real inverseSum = 1 / max(atFace + atCut, 1e-100);
        const Real width = 2 * share * inverseSum;
        const Real stripCentre = 0.5 - width * (atFace + 2 * atCut) * inverseSum * (1.0 / 3);
        return u.own + slope * (stripCentre - centre);
    }
};

} // namespace spindrift
