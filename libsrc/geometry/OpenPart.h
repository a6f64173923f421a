// The part of a cell that the fluid may fill: closed triangles in the unit cube, facing outward.
// Integrals are sums over cones to one point. With that point on a cutting plane, the section
// needs no triangles of its own.
#pragma once

#include "core/Array.h"
#include "geometry/Surface.h"

namespace spindrift
{

// Where normal . x <= level.
struct Below
{
    Vector normal;
    Real level;

    SPINDRIFT_KERNEL Real height(const Vector& x) const { return dot(normal, x) - level; }

    SPINDRIFT_KERNEL Vector nearestTo(const Vector& x) const
    {
        return x - (height(x) / dot(normal, normal)) * normal;
    }

    // Calls piece(triangle) for what is below, and rim(from, to) where the plane cuts it. The rims
    // of a closed surface run anticlockwise about the normal.
    template<class Piece, class Rim>
    SPINDRIFT_KERNEL void clip(const Triangle& t, Piece piece, Rim rim) const
    {
        const Real h0 = height(t[0]);
        const Real h1 = height(t[1]);
        const Real h2 = height(t[2]);
        const int kept = (h0 <= 0 ? 1 : 0) + (h1 <= 0 ? 1 : 0) + (h2 <= 0 ? 1 : 0);
        if (kept == 0 || kept == 3)
        {
            if (kept == 3)
            {
                piece(t);
            }
            return;
        }
        // The corner that is alone on its side comes first.
        const bool isFirst = (h1 <= 0) == (h2 <= 0);
        const bool isSecond = (h0 <= 0) == (h2 <= 0);
        const Vector a = isFirst ? t[0] : (isSecond ? t[1] : t[2]);
        const Vector b = isFirst ? t[1] : (isSecond ? t[2] : t[0]);
        const Vector c = isFirst ? t[2] : (isSecond ? t[0] : t[1]);
        const Vector ab = a + (height(a) / (height(a) - height(b))) * (b - a);
        const Vector ac = a + (height(a) / (height(a) - height(c))) * (c - a);
        if (kept == 1)
        {
            piece(Triangle{a, ab, ac});
            rim(ac, ab);
        }
        else
        {
            piece(Triangle{ab, b, c});
            piece(Triangle{ab, c, ac});
            rim(ab, ac);
        }
    }

    template<class Piece>
    SPINDRIFT_KERNEL void clip(const Triangle& t, Piece piece) const
    {
        clip(t, piece, [](const Vector& /*from*/, const Vector& /*to*/) {});
    }
};

SPINDRIFT_KERNEL Real coneVolume(const Triangle& t, const Vector& apex)
{
    return dot(t[0] - apex, areaVector(t)) * (1.0 / 3);
}

// An amount, and its first moment about the cube's low corner.
struct Moments
{
    Real amount = 0;
    Vector first{};

    SPINDRIFT_KERNEL void add(Real more, const Vector& centre)
    {
        amount += more;
        first = first + more * centre;
    }

    SPINDRIFT_KERNEL void addCone(const Triangle& t, const Vector& apex)
    {
        add(coneVolume(t, apex), 0.25 * (t[0] + t[1] + t[2] + apex));
    }

    SPINDRIFT_KERNEL Vector centreOr(const Vector& fallback) const
    {
        return amount > 1e-20 ? (1 / amount) * first : fallback;
    }
};

SPINDRIFT_KERNEL Vector cubeCentre()
{
    return {0.5, 0.5, 0.5};
}

struct OpenPart
{
    View<const Triangle> triangles;
    int first;
    int end;

    SPINDRIFT_KERNEL Moments momentsBelow(const Below& plane) const
    {
        const Vector apex = plane.nearestTo(cubeCentre());
        Moments sum;
        for (int i = first; i < end; ++i)
        {
            plane.clip(triangles[i], [&](const Triangle& piece) { sum.addCone(piece, apex); });
        }
        return sum;
    }

    // The volume, and its rate of change with the plane's level.
    SPINDRIFT_KERNEL std::array<Real, 2> measureBelow(const Below& plane) const
    {
        const Vector apex = plane.nearestTo(cubeCentre());
        Real volume = 0;
        Real growth = 0;
        for (int i = first; i < end; ++i)
        {
            plane.clip(triangles[i],
                       [&](const Triangle& piece)
                       {
                           const Vector area = areaVector(piece);
                           volume += dot(piece[0] - apex, area);
                           growth -= dot(plane.normal, area);
                       });
        }
        return {volume * (1.0 / 3), growth / dot(plane.normal, plane.normal)};
    }

    SPINDRIFT_KERNEL Real volumeBelow(const Below& plane) const { return measureBelow(plane)[0]; }

    // The plane with that share of the whole `volume` below it: Newton's method in a bracket.
    SPINDRIFT_KERNEL Below planeHolding(const Vector& normal, Real share, Real volume) const
    {
        Real low = huge;
        Real high = -huge;
        for (int i = first; i < end; ++i)
        {
            for (const Vector& corner : triangles[i])
            {
                low = min(low, dot(normal, corner));
                high = max(high, dot(normal, corner));
            }
        }
        Below plane{normal, low + share * (high - low)};
        const Real tolerance = max(1e-11 * min(share, 1 - share) * volume, 2e-15);
        for (int iteration = 0; iteration < 50; ++iteration)
        {
            const auto [below, growth] = measureBelow(plane);
            const Real excess = below - share * volume;
            if (abs(excess) <= tolerance)
            {
                break;
            }
            (excess > 0 ? high : low) = plane.level;
            const Real next = plane.level - excess / max(growth, 1e-100);
            plane.level = next > low && next < high ? next : (low + high) / 2;
        }
        return plane;
    }

    SPINDRIFT_KERNEL Vector centreOfSection(const Below& plane) const
    {
        const Vector apex = plane.nearestTo(cubeCentre());
        Moments section;
        for (int i = first; i < end; ++i)
        {
            plane.clip(
                triangles[i], [](const Triangle& /*piece*/) {},
                [&](const Vector& from, const Vector& to)
                {
                    const Triangle sector{apex, from, to};
                    section.add(dot(areaVector(sector), plane.normal), centroid(sector));
                });
        }
        return section.amount > 1e-12 ? section.centreOr(apex) : apex;
    }

    // Of the part of it that is in `strip`, the share that is below the plane.
    SPINDRIFT_KERNEL Real shareOfStrip(const Below& strip, const Below& plane, Real fallback) const
    {
        const Vector onStrip = strip.nearestTo(cubeCentre());
        const Vector onPlane = plane.nearestTo(onStrip);
        Real whole = 0;
        Real wet = 0;
        const auto add = [&](const Triangle& side)
        {
            whole += coneVolume(side, onStrip);
            plane.clip(side, [&](const Triangle& piece) { wet += coneVolume(piece, onPlane); });
        };
        for (int i = first; i < end; ++i)
        {
            strip.clip(triangles[i], add,
                       [&](const Vector& from, const Vector& to) {
                           add({onStrip, from, to});
                       });
        }
        return whole > 1e-11 ? clamp(wet / whole, 0.0, 1.0) : fallback;
    }
};

} // namespace spindrift
