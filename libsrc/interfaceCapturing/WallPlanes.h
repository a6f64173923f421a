// The interface in and beside cut cells. A plane cuts the open part of its cell to the fraction.
// For the normal, the cell's own plane stands in for the fluid that the solid hides, so a level
// surface stays level against any wall.
#pragma once

#include "interfaceCapturing/Plane.h"
#include "mesh/CutCells.h"

namespace spindrift
{

SPINDRIFT_KERNEL Below waterSideOf(const Plane& plane)
{
    return {plane.normal, plane.intercept()};
}

SPINDRIFT_KERNEL Real cubeBelow(const Below& plane)
{
    return volumeBelow(plane.normal, plane.level - detail::deepestCorner(plane.normal));
}

template<class Metric>
SPINDRIFT_KERNEL Vector widthsAt(const Metric& metric, Index n)
{
    return {metric.width(0, n), metric.width(1, n), metric.width(2, n)};
}

template<class Metric>
struct WallPlanes
{
    Metric metric;
    CutView cut;
    View<const Real> f;

    SPINDRIFT_KERNEL Below holdingWater(Index n, const Vector& normal) const
    {
        return cut.isCut(n) ? cut.openPart(n).planeHolding(normal, f[n], cut[n].openShare)
                            : waterSideOf(Plane::holding(f[n], normal));
    }

    // A plane of cell n, in the units of the cell that many steps away.
    SPINDRIFT_KERNEL Below seenFrom(const Below& plane, Index n, const Triple& steps) const
    {
        Below seen = plane;
        SPINDRIFT_UNROLL
        for (int d = 0; d < 3; ++d)
        {
            if (steps[d] != 0)
            {
                const Real ratio =
                    metric.width(d, n + steps[d] * cut.strides[d]) / metric.width(d, n);
                seen.normal[d] *= ratio;
                seen.level -= plane.normal[d] * (steps[d] * (1 + ratio) + 1 - ratio) / 2;
            }
        }
        return seen;
    }

    // The fraction of a whole cell, with its solid filled up to the plane.
    SPINDRIFT_KERNEL Real filled(Index m, const Below& plane) const
    {
        const Real open = cut[m].openShare;
        const Real whole = cubeBelow(plane);
        const bool isPure = whole == 0 || whole == 1 || !cut.isCut(m);
        return open * f[m] + whole - (isPure ? open * whole : cut.openPart(m).volumeBelow(plane));
    }

    // Youngs' normal of the filled fractions.
    SPINDRIFT_KERNEL Vector normalAround(Index n, const Below& plane) const
    {
        Vector normal{};
        for (int place = 0; place < 27; ++place)
        {
            const Triple steps{place % 3 - 1, place / 3 % 3 - 1, place / 9 - 1};
            Index m = n;
            Real weight = place == 13 ? 0 : 1;
            bool isBehindThinWall = false;
            SPINDRIFT_UNROLL
            for (int d = 0; d < 3; ++d)
            {
                const Index step = steps[d] * cut.strides[d];
                m += step;
                weight *= steps[d] == 0 ? 2 : (step != 0 ? 1 : 0);
                isBehindThinWall =
                    isBehindThinWall || (step != 0 && cut[n].apertures[sideOf(d, steps[d])] == 0 &&
                                         !cut.isSolid(n + step));
            }
            if (weight > 0)
            {
                const bool isWhole = !cut.isCut(m) && !cut.isSolid(m) && !isBehindThinWall;
                const Below seen = seenFrom(plane, n, steps);
                const Real value =
                    isWhole ? f[m] : (isBehindThinWall ? cubeBelow(seen) : filled(m, seen));
                normal =
                    normal - weight * value * Vector{1. * steps[0], 1. * steps[1], 1. * steps[2]};
            }
        }
        return normal;
    }

    // Zero where neither the guess nor the neighbours give a direction.
    SPINDRIFT_KERNEL Vector normalFrom(Index n, Vector guess, int rounds = 2) const
    {
        for (int round = 0; round < rounds && dot(guess, guess) > 0; ++round)
        {
            const Vector better = normalAround(n, holdingWater(n, guess));
            guess = dot(better, better) > 1e-20 ? normalised(better) : guess;
        }
        return guess;
    }
};

} // namespace spindrift
