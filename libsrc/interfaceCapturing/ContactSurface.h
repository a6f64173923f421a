// The interface where it meets a wall: a curved surface that has the contact angle at the wall,
// and follows the facets of the cells near by. A plane would have that angle at the far side of a
// cut cell too, as if the wall stood there.
#pragma once

#include "geometry/OpenPart.h"

namespace spindrift
{

// How the interface meets a wall, as seen from one cell.
struct Wetting
{
    Vector intoWall;
    Vector outward; // in the wall, and out of the water
    Vector onWall;  // from the cell's centre
    Real angle;

    // From the cell whose centre is that far away.
    SPINDRIFT_KERNEL Wetting seenFrom(const Vector& way) const
    {
        return {intoWall, outward, onWall - way, angle};
    }
};

// Water is where n . r + (k (r^2 - l^2) + k_l l^2) / 2 < 0, with r from the point, and l its part
// along the contact line. That is exact for a circle and for a sphere.
struct ContactSurface
{
    Vector point{}; // from the centre of its cell
    Vector normal{};
    Vector line{};
    Real curvature = 0; // k
    Real curvatureAlongLine = 0;

    // For the force in its cell. Unlike the above, it yields to the facets on both sides, if any.
    Real localCurvature = 0;
    bool isSupported = false; // by enough facets to tell its curvature

    SPINDRIFT_KERNEL Vector gradientAt(const Vector& x) const
    {
        const Vector r = x - point;
        return normal + curvature * r + (curvatureAlongLine - curvature) * dot(r, line) * line;
    }

    // Not of unit length. There is none at the centre of curvature, where the point's will do.
    SPINDRIFT_KERNEL Vector normalAt(const Vector& x) const
    {
        const Vector gradient = gradientAt(x);
        return dot(gradient, gradient) > 1e-12 ? gradient : normal;
    }

    // Positive in the air.
    SPINDRIFT_KERNEL Real distanceTo(const Vector& x) const
    {
        const Vector gradient = gradientAt(x);
        return dot(normal + gradient, x - point) / (length(normal) + length(gradient));
    }

    // The tangent plane nearest to the centre of a cell, in that cell's unit cube.
    SPINDRIFT_KERNEL Below tangentIn(const Vector& centre, const Vector& widths) const
    {
        const Vector outward = scaled(normalised(normalAt(centre)), widths);
        const Real scale = 1 / length(outward);
        return {scale * outward, scale * (dot(outward, cubeCentre()) - distanceTo(centre))};
    }
};

} // namespace spindrift
