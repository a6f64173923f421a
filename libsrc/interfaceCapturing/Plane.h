// A plane in the unit cube, with water where normal . x < intercept. The relations between volume
// and intercept are those of Scardovelli and Zaleski (2000), arranged so that nothing cancels.
#pragma once

#include "core/Types.h"

namespace spindrift
{
namespace detail
{

// The normal's magnitudes, sorted and scaled to sum to 1.
struct Slopes
{
    Real least;
    Real middle;
    Real most;
    Real scale;

    SPINDRIFT_KERNEL explicit Slopes(const Vector& normal)
    {
        const Real x = abs(normal[0]);
        const Real y = abs(normal[1]);
        const Real z = abs(normal[2]);
        scale = max(x + y + z, 1 / huge);
        const Real inverse = 1 / scale;
        // Slopes far below round-off would only underflow.
        const auto kept = [](Real slope) { return slope < 1e-40 ? 0 : slope; };
        least = kept(min(min(x, y), z) * inverse);
        middle = kept(max(min(x, y), min(max(x, y), z)) * inverse);
        most = 1 - least - middle;
    }

    // What a corner that the plane has passed by `depth` takes back, over the least slope.
    SPINDRIFT_KERNEL Real corner(Real depth) const
    {
        return depth > 0 ? depth * depth * (depth / least) : 0;
    }

    // For an intercept from 0 to 1/2.
    SPINDRIFT_KERNEL Real volume(Real intercept) const
    {
        if (intercept >= least + middle)
        {
            return (intercept - (least + middle) / 2) / most;
        }
        if (intercept < least)
        {
            return corner(intercept) / (6 * middle * most);
        }
        const Real prism = 3 * intercept * (intercept - least) + least * least;
        return (prism - corner(min(least, intercept - middle)) -
                corner(min(least, intercept - most))) /
               (6 * middle * most);
    }

    // For a volume from 0 to 1/2.
    SPINDRIFT_KERNEL Real intercept(Real wanted) const
    {
        const Real slab = wanted * most + (least + middle) / 2;
        if (slab >= least + middle)
        {
            return slab;
        }
        const Real scaled = 6 * middle * most * wanted;
        if (scaled < least * least)
        {
            return std::cbrt(scaled * least);
        }
        Real guess = least / 2 + sqrt(scaled / 3 - least * least / 12);
        if (guess <= middle || least == 0)
        {
            return guess;
        }
        // Past a second corner the relation is a smooth cubic, and the prism's answer is close.
        for (int iteration = 0; iteration < 8; ++iteration)
        {
            const Real second = clamp(guess - middle, 0.0, least);
            const Real third = clamp(guess - most, 0.0, least);
            const Real excess = 3 * guess * (guess - least) + least * least - corner(second) -
                                corner(third) - scaled;
            const Real step =
                excess / (6 * guess - 3 * least - 3 * (second * second + third * third) / least);
            guess -= step;
            if (abs(step) < 1e-9 * guess)
            {
                break;
            }
        }
        return guess;
    }
};

// The value of normal . x at the cube's deepest corner.
SPINDRIFT_KERNEL Real deepestCorner(const Vector& normal)
{
    return min(normal[0], 0.0) + min(normal[1], 0.0) + min(normal[2], 0.0);
}

} // namespace detail

// Here the intercept is measured from the deepest corner, so that small volumes keep their digits.
SPINDRIFT_KERNEL Real volumeBelow(const Vector& normal, Real depth)
{
    const detail::Slopes slopes(normal);
    if (depth <= 0 || depth >= slopes.scale)
    {
        return depth <= 0 ? 0 : 1;
    }
    const Real share = depth / slopes.scale;
    const Real smaller = slopes.volume(min(share, 1 - share));
    return share <= 0.5 ? smaller : 1 - smaller;
}

SPINDRIFT_KERNEL Real depthFor(const Vector& normal, Real volume)
{
    const detail::Slopes slopes(normal);
    const Real smaller = slopes.intercept(clamp(min(volume, 1 - volume), 0.0, 0.5));
    return slopes.scale * (volume <= 0.5 ? smaller : 1 - smaller);
}

struct Plane
{
    Vector normal; // out of the water, in cell units
    Real depth;    // of the deepest corner

    SPINDRIFT_KERNEL static Plane holding(Real fraction, const Vector& normal)
    {
        return {normal, depthFor(normal, fraction)};
    }

    SPINDRIFT_KERNEL Real intercept() const { return depth + detail::deepestCorner(normal); }

    // Where the plane crosses the cube's edges, in no order.
    template<class Visitor>
    SPINDRIFT_KERNEL void forEachCorner(Visitor visit) const
    {
        SPINDRIFT_UNROLL
        for (int edge = 0; edge < 12; ++edge)
        {
            const int d = edge / 4;
            Vector point{};
            point[(d + 1) % 3] = edge & 1;
            point[(d + 2) % 3] = edge >> 1 & 1;
            const Real start = dot(normal, point) - intercept();
            if ((start < 0) != (start + normal[d] < 0))
            {
                point[d] = -start / normal[d];
                visit(point);
            }
        }
    }

    // The water fraction of the strip of that width against the high (side > 0) or low face.
    SPINDRIFT_KERNEL Real fractionOfStrip(int d, Real side, Real width) const
    {
        const auto squeezed = [&](int axis)
        { return axis == d ? normal[axis] * width : normal[axis]; };
        const Real slope = d == 0 ? normal[0] : (d == 1 ? normal[1] : normal[2]);
        const Real climb = slope * side > 0 ? abs(slope) * (1 - width) : 0;
        return volumeBelow({squeezed(0), squeezed(1), squeezed(2)}, depth - climb);
    }
};

} // namespace spindrift
