// The viscous force on the faces near cut walls, through their links.
#pragma once

#include "boundary/Boundary.h"
#include "interfaceCapturing/Mixture.h"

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

    // The velocity after a kick, and the force on the wall during it.
    struct Outcome
    {
        Real velocity;
        Real onWall;
    };

    SPINDRIFT_KERNEL Real fraction(Index n) const { return (f[n] + f[n - strides[d]]) / 2; }

    // What is too stiff in the wall's grip is implicit, so a narrow face sets no limit on the step.
    SPINDRIFT_KERNEL Outcome kick(Index i, Real before, Real dt) const
    {
        const WallLink& link = links[i];
        const Index n = link.face;
        const Real own = fraction(n);
        const WallSpeeds wall = speeds.size > 0 ? speeds[i] : WallSpeeds{};
        Real fromFluid = 0;
        Real stiffness = 0;
        SPINDRIFT_UNROLL
        for (int side = 0; side < 6; ++side)
        {
            const Index m = n + (side % 2 == 0 ? -strides[side / 2] : strides[side / 2]);
            const Real other = fraction(m);
            const Real cap = max(mixture.nuWater, mixture.nuAir) *
                             min(mixture.density(own), mixture.density(other));
            const Real conductance =
                link.conductances[side] * min(mixture.viscosity((own + other) / 2), cap);
            fromFluid += conductance * (u[m] - u[n] - (wall[1] - wall[0]));
            stiffness += 2 * conductance;
        }
        const Real mass = link.aperture * mixture.faceMass(metric, f, n, strides[d]);
        const Real grip = mixture.viscosity(own) * link.grip;
        const Real stiff = max(0.0, grip - max(0.0, mass / max(dt, 1e-100) - stiffness));
        const Real mild = (grip - stiff) * (u[n] - wall[0]);
        const Real slip =
            (mass * (before - wall[0]) + dt * (fromFluid - mild)) / (mass + dt * stiff);
        return {wall[0] + slip, mild + stiff * slip};
    }
};

template<class Metric>
LinkForces<Metric> linkForces(const Grid& grid, Metric metric, const Mixture& mixture,
                              const WallFaces& walls, const Field& alpha, const FaceField& velocity)
{
    return {metric,
            mixture,
            walls.direction,
            grid.layout().stride,
            walls.links.read(),
            walls.speeds.read(),
            alpha.read(),
            velocity[walls.direction].read()};
}

class WallFriction
{
public:
    WallFriction(const Grid& grid, const Boundary& boundary, const Mixture& mixture);

    // Finds what the faces near walls are to have after the kick, before the plain stress acts.
    void prepare(const FaceField& result, const FaceField& velocity, const Field& alpha, Real dt);

    // Puts that in place of the plain stress's result.
    void replace(FaceField& result) const;

private:
    const Grid& grid_;
    const std::vector<WallFaces>& walls_;
    Mixture mixture_;
    std::vector<Field> kicked_; // by list
};

} // namespace spindrift
