// The viscous force on the faces near cut walls, through their links.
#pragma once

#include "boundary/Boundary.h"
#include "viscosity/AddedViscosity.h"

namespace spindrift
{

template<class Metric>
struct LinkForces
{
    Metric metric;
    Mixture mixture;
    int d;
    std::array<Index, 3> strides;
    View<const WallLink> links;
    View<const WallSpeeds> speeds;
    View<const Real> f;
    View<const Real> u;
    AddedView added;

    struct Pulls
    {
        Real wallSpeed;
        Real fromFluid;
        Real conductance; // to all of that
        Real grip;
        Real mass;
    };

    // The velocity after a kick, and the force on the wall during it.
    struct Outcome
    {
        Real velocity;
        Real onWall;
    };

    SPINDRIFT_KERNEL Real fraction(Index n) const { return (f[n] + f[n - strides[d]]) / 2; }

    // A negative grip takes back part of what the links pull. So it has the viscosity of the
    // weakest, or a paste that is linked to air would drive itself.
    SPINDRIFT_KERNEL Real gripOf(const WallLink& link) const
    {
        const Index n = link.face;
        const auto viscosityAt = [&](Index m)
        { return added.atWall(mixture, fraction(m), n, n - strides[d], link.distance); };
        Real viscosity = viscosityAt(n);
        SPINDRIFT_UNROLL
        for (int side = 0; side < 6; ++side)
        {
            if (link.grip < 0 && link.conductances[side] > 0)
            {
                const Index m = n + (side % 2 == 0 ? -strides[side / 2] : strides[side / 2]);
                viscosity = min(viscosity, viscosityAt(m));
            }
        }
        return link.grip * viscosity;
    }

    SPINDRIFT_KERNEL Pulls pullsOn(Index i) const
    {
        const WallLink& link = links[i];
        const Index n = link.face;
        const Real own = fraction(n);
        const WallSpeeds wall = speeds.size > 0 ? speeds[i] : WallSpeeds{};
        Pulls pulls{wall[0], 0, 0, gripOf(link),
                    link.aperture * mixture.faceMass(metric, f, n, strides[d])};
        SPINDRIFT_UNROLL
        for (int side = 0; side < 6; ++side)
        {
            const Index m = n + (side % 2 == 0 ? -strides[side / 2] : strides[side / 2]);
            const Real other = fraction(m);
            const Real lighter = min(mixture.density(own), mixture.density(other));
            const Real conductance =
                link.conductances[side] *
                (min(mixture.viscosity((own + other) / 2),
                     max(mixture.nuWater, mixture.nuAir) * lighter) +
                 lighter * (added.between(n, n - strides[d]) + added.between(m, m - strides[d])) /
                     2);
            pulls.fromFluid += conductance * (u[m] - u[n] - (wall[1] - wall[0]));
            pulls.conductance += conductance;
        }
        return pulls;
    }

    // What is too stiff in the wall's grip is implicit, so a narrow face sets no limit on the step.
    SPINDRIFT_KERNEL Outcome kick(Index i, Real before, Real dt) const
    {
        const auto [wall, fromFluid, conductance, grip, mass] = pullsOn(i);
        const Real stiff = max(0.0, grip - max(0.0, mass / max(dt, 1e-100) - 2 * conductance));
        const Real mild = (grip - stiff) * (u[links[i].face] - wall);
        const Real slip = (mass * (before - wall) + dt * (fromFluid - mild)) / (mass + dt * stiff);
        return {wall + slip, mild + stiff * slip};
    }

    SPINDRIFT_KERNEL Real acceleration(Index i) const
    {
        const auto [wall, fromFluid, conductance, grip, mass] = pullsOn(i);
        return (fromFluid - grip * (u[links[i].face] - wall)) / mass;
    }
};

template<class Metric>
LinkForces<Metric> linkForces(const Grid& grid, Metric metric, const Mixture& mixture,
                              const AddedViscosity& added, const WallFaces& walls,
                              const Field& alpha, const FaceField& velocity)
{
    return {metric,
            mixture,
            walls.direction,
            grid.layout().stride,
            walls.links.read(),
            walls.speeds.read(),
            alpha.read(),
            velocity[walls.direction].read(),
            added.view()};
}

class WallFriction
{
public:
    enum class Grip
    {
        stable,
        allExplicit
    };

    WallFriction(const Grid& grid, const Boundary& boundary, const Mixture& mixture,
                 const AddedViscosity& added);

    // Finds what the faces near walls are to have after the kick, before the plain stress acts.
    void prepare(const FaceField& result, const FaceField& velocity, const Field& alpha, Real dt,
                 Grip grip);

    // Puts that in place of the plain stress's result.
    void replace(FaceField& result) const;

    // The operator's own, on those faces. The wall's part counts by that share.
    void setDiagonal(FaceField& diagonal, const Field& alpha, Real gripShare) const;

private:
    const Grid& grid_;
    const std::vector<WallFaces>& walls_;
    Mixture mixture_;
    const AddedViscosity& added_;
    std::vector<Field> kicked_; // by list
};

} // namespace spindrift
