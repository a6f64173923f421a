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

    struct Parts
    {
        Real fromFluid;
        Real fromWall;
        Real share; // of their sum that acts
        Real mass;
    };

    SPINDRIFT_KERNEL Real fraction(Index n) const { return (f[n] + f[n - strides[d]]) / 2; }

    SPINDRIFT_KERNEL Real slip(Index i) const
    {
        return u[links[i].face] - (speeds.size > 0 ? speeds[i][0] : 0);
    }

    // A face that is nearly closed would set the step. It is slowed instead, which keeps its
    // balance between wall and neighbours.
    SPINDRIFT_KERNEL Parts at(Index i, Real dt) const
    {
        const WallLink& link = links[i];
        const Index n = link.face;
        const Real own = fraction(n);
        const Real withWall = speeds.size > 0 ? speeds[i][1] - speeds[i][0] : 0;
        const Real grip = mixture.viscosity(own) * link.grip;
        Parts parts{0, -grip * slip(i), 1,
                    link.aperture * mixture.faceMass(metric, f, n, strides[d])};
        Real stiffness = abs(grip);
        SPINDRIFT_UNROLL
        for (int side = 0; side < 6; ++side)
        {
            const Index m = n + (side % 2 == 0 ? -strides[side / 2] : strides[side / 2]);
            const Real other = fraction(m);
            const Real cap = max(mixture.nuWater, mixture.nuAir) *
                             min(mixture.density(own), mixture.density(other));
            const Real conductance =
                link.conductances[side] * min(mixture.viscosity((own + other) / 2), cap);
            parts.fromFluid += conductance * (u[m] - u[n] - withWall);
            stiffness += 2 * conductance;
        }
        parts.share = parts.mass / max(parts.mass, dt * stiffness);
        return parts;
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
