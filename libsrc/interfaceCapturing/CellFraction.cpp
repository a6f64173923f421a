#include "interfaceCapturing/CellFraction.h"

#include "geometry/Surface.h"
#include "interfaceCapturing/Plane.h"

namespace spindrift
{
namespace
{

// The signs that lead from a cell's centre to a corner.
Vector toward(int corner)
{
    return {(corner & 1) != 0 ? 1. : -1., (corner & 2) != 0 ? 1. : -1.,
            (corner & 4) != 0 ? 1. : -1.};
}

Real integrate(const LevelSet& shape, const Vector& centre, const Vector& widths, int halvingsLeft)
{
    const int flat = (widths[0] == 0 ? 1 : 0) | (widths[1] == 0 ? 2 : 0) | (widths[2] == 0 ? 4 : 0);
    std::array<Real, 8> corners{};
    Real cornerMean = 0;
    Vector rise{}; // across the cell
    for (int corner = 0; corner < 8; ++corner)
    {
        corners[corner] = (corner & flat) != 0
                              ? corners[corner & ~flat]
                              : shape(centre + 0.5 * scaled(toward(corner), widths));
        cornerMean += corners[corner] / 8;
    }
    for (int corner = 0; corner < 8; ++corner)
    {
        for (int d = 0; d < 3; ++d)
        {
            rise[d] +=
                (corner >> d & 1) != 0 ? (corners[corner] - corners[corner - (1 << d)]) / 4 : 0;
        }
    }
    const Real middle = shape(centre);
    const Real span = abs(rise[0]) + abs(rise[1]) + abs(rise[2]);
    Real bend = 0;
    for (int corner = 0; corner < 8; ++corner)
    {
        bend = max(bend, abs(corners[corner] - middle - dot(rise, toward(corner)) / 2));
    }

    if (abs(middle) >= span / 2 + 2 * bend)
    {
        return middle > 0 ? 1 : 0;
    }
    // Curvature magnifies errors in the fractions. In 2D, more halvings cost little.
    if (halvingsLeft == 0 || bend < (flat == 0 ? 5e-3 : 5e-4) * span)
    {
        // The mean over the cell, rather than the centre's value, allows for the curvature.
        return volumeBelow(rise, (2 * middle + cornerMean) / 3 + span / 2);
    }
    Real sum = 0;
    int pieces = 0;
    for (int corner = 0; corner < 8; ++corner)
    {
        if ((corner & flat) == 0)
        {
            sum += integrate(shape, centre + 0.25 * scaled(toward(corner), widths), 0.5 * widths,
                             halvingsLeft - 1);
            ++pieces;
        }
    }
    return sum / pieces;
}

} // namespace

Real fractionInside(const Shape& shape, const Vector& centre, const Vector& widths)
{
    const std::optional<Real> share = shape.share(centre, widths);
    return share ? *share
                 : fractionInside([&](const Vector& x) { return shape.depth(x); }, centre, widths);
}

Real fractionInside(const LevelSet& shape, const Vector& centre, const Vector& widths)
{
    return integrate(shape, centre, widths, widths[0] * widths[1] * widths[2] == 0 ? 8 : 4);
}

Vector normalOut(const Shape& shape, const Vector& centre, const Vector& widths)
{
    if (!shape.share(centre, widths))
    {
        return normalOut([&](const Vector& x) { return shape.depth(x); }, centre, widths);
    }
    return normalOut([&](const Vector& x) { return fractionInside(shape, x, 0.5 * widths); },
                     centre, widths);
}

Vector normalOut(const LevelSet& shape, const Vector& centre, const Vector& widths)
{
    Vector normal{};
    for (int corner = 0; corner < 8; ++corner)
    {
        normal = normal - shape(centre + 0.25 * scaled(toward(corner), widths)) * toward(corner);
    }
    for (int d = 0; d < 3; ++d)
    {
        normal[d] = widths[d] == 0 ? 0 : normal[d];
    }
    return normalised(normal);
}

} // namespace spindrift
