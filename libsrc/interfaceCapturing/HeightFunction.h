// Curvature from the heights of the water in a block of columns around a cell.
#pragma once

#include "interfaceCapturing/ContactFit.h"
#include "interfaceCapturing/Curvature.h"
#include "interfaceCapturing/Stencil.h"

namespace spindrift
{

struct Bend
{
    Real curvature = Curvature::undefined;
    Vector normal{};         // out of the water
    bool isDoubtful = false; // if a contact line is there
};

template<class Metric>
struct HeightFunction
{
    Metric metric;
    Strides strides;
    View<const Real> f;
    View<const Real> wallAngles; // in the cells just beyond a wall; 0 elsewhere

    // Of a wedge: its radial direction or -1, and the distance from the axis along that.
    int radial = -1;
    View<const Real> radii{};

    // Whether a cell is a wall whose angle is not the right angle that mirroring gives.
    SPINDRIFT_KERNEL bool tilts(Index n) const
    {
        return wallAngles[n] > 0 && wallAngles[n] != pi / 2;
    }

    SPINDRIFT_KERNEL bool isShallow(Index n) const
    {
        return tilts(n) && abs(std::cos(wallAngles[n])) > shallowCosine;
    }

    // A ring's water is in proportion to the difference of its squared radii.
    SPINDRIFT_KERNEL Real radialHeight(Index n, Index up, int bottom, int top) const
    {
        const Real sign = up > 0 ? 1 : -1;
        Real squared =
            sqr(radii[n + bottom * up] - sign * metric.width(radial, n + bottom * up) / 2);
        for (int step = bottom; step <= top; ++step)
        {
            const Index cell = n + step * up;
            squared += 2 * sign * f[cell] * radii[cell] * metric.width(radial, cell);
        }
        return sign * (std::copysign(sqrt(max(squared, 0.0)), radii[n]) - radii[n]);
    }

    // The distance from the centre of cell n to the interface, going from water to air in steps of
    // `up`. Undefined unless the column runs from a full cell to an empty one.
    SPINDRIFT_KERNEL Real height(Index n, int d, Index up) const
    {
        int bottom = 0;
        int top = 0;
        while (bottom > -Curvature::reach && f[n + bottom * up] < 1 - wisp &&
               metric.openness(n + (bottom - 1) * up) > 0)
        {
            --bottom;
        }
        while (top < Curvature::reach && f[n + top * up] > wisp &&
               metric.openness(n + (top + 1) * up) > 0)
        {
            ++top;
        }
        if (f[n + bottom * up] < 1 - wisp || f[n + top * up] > wisp)
        {
            return Curvature::undefined;
        }
        if (d == radial)
        {
            return radialHeight(n, up, bottom, top);
        }
        Real sum = (f[n] - 0.5) * metric.width(d, n);
        for (int step = bottom; step <= top; ++step)
        {
            const Index cell = n + step * up;
            sum += step == 0 ? 0 : (f[cell] - (step < 0 ? 1 : 0)) * metric.width(d, cell);
        }
        return sum;
    }

    // The height of the column `stepA` and `stepB` aside. One inside a wall is its fluid neighbour.
    SPINDRIFT_KERNEL Real heightAside(Index n, int d, Index up, int stepA, int stepB) const
    {
        Index column = n;
        for (int turn = 1; turn <= 2; ++turn)
        {
            const int across = (d + turn) % 3;
            const Index step = (turn == 1 ? stepA : stepB) * strides[across];
            const Real angle = step == 0 ? 0 : wallAngles[n + step];
            column += angle > 0 ? 0 : step;
        }
        return metric.openness(column) > 0 ? height(column, d, up) : Curvature::undefined;
    }

    // Into a wall, the slope is sqrt(1 + s^2) / tan(theta), with s the slope along it.
    SPINDRIFT_KERNEL Real climb(Index n, int across, int step, Real slopeAlong) const
    {
        const Index m = n + step * strides[across];
        return m != n && tilts(m)
                   ? metric.width(across, n) * sqrt(1 + sqr(slopeAlong)) / std::tan(wallAngles[m])
                   : 0;
    }

    struct Derivatives
    {
        Real first;
        Real second;
        Real span; // between the outer columns
    };

    // Heights are means over their columns' widths, which matters on a graded grid.
    SPINDRIFT_KERNEL Derivatives differentiate(Index n, int d, Real below, Real middle,
                                               Real above) const
    {
        const Real low = metric.width(d, n - strides[d]);
        const Real own = metric.width(d, n);
        const Real high = metric.width(d, n + strides[d]);
        const Real slopeBelow = 2 * (middle - below) / (low + own);
        const Real slopeAbove = 2 * (above - middle) / (own + high);
        const Real span = own + (low + high) / 2;
        return {(above - below) / span, 3 * (slopeAbove - slopeBelow) / (low + own + high), span};
    }

    SPINDRIFT_KERNEL Bend bendAlong(Index n, int d, Index up) const
    {
        std::array<Real, 9> h{};
        for (int place = 0; place < 9; ++place)
        {
            h[place] = heightAside(n, d, up, place % 3 - 1, place / 3 - 1);
            if (h[place] > Curvature::undefined / 2)
            {
                return {};
            }
        }
        const int a = (d + 1) % 3;
        const int b = (d + 2) % 3;
        const Real slopeA = (h[5] - h[3]) / (2 * metric.width(a, n));
        const Real slopeB = (h[7] - h[1]) / (2 * metric.width(b, n));
        for (int place = 0; place < 9; ++place)
        {
            h[place] += climb(n, a, place % 3 - 1, slopeB) + climb(n, b, place / 3 - 1, slopeA);
        }

        // A meniscus that is within 40 degrees of its columns may turn back in the next one.
        const auto isSteep = [&](Real low, Real high, int across)
        { return max(abs(low - h[4]), abs(high - h[4])) > 1.2 * metric.width(across, n); };
        Bend bend = bendOf(h, n, d, up);
        bend.isDoubtful = isSteep(h[3], h[5], a) || isSteep(h[1], h[7], b);
        return bend;
    }

    // Of the phase that wets the wall, in the column that goes `away` from a cell beside that.
    SPINDRIFT_KERNEL Real filmThickness(Index base, int d, Index away, bool isWater) const
    {
        Real sum = 0;
        Real below = 1;
        for (int row = 0; row <= Curvature::reach && below > wisp; ++row)
        {
            const Index cell = base + row * away;
            const Real share = isWater ? f[cell] : 1 - f[cell];
            if (metric.openness(cell) == 0 || tilts(cell) || share > below + 0.01)
            {
                return Curvature::undefined;
            }
            sum += share * metric.width(d, cell);
            below = share;
        }
        return below > wisp ? Curvature::undefined : sum;
    }

    // At a shallow angle the columns stand on the wall. Past the contact line, the surface goes on
    // into the wall at that angle, or at least does not stand on it.
    SPINDRIFT_KERNEL Bend bendOfFilm(Index base, int d, Index away) const
    {
        const bool isWater = wallAngles[base - away] < pi / 2;
        const int a = (d + 1) % 3;
        const int b = (d + 2) % 3;
        std::array<Real, 9> h{};
        Vector downhill{};
        for (int place = 0; place < 9; ++place)
        {
            const int stepA = place % 3 - 1;
            const int stepB = place / 3 - 1;
            const Vector offset{static_cast<Real>(stepA), static_cast<Real>(stepB), 0};
            h[place] =
                filmThickness(base + stepA * strides[a] + stepB * strides[b], d, away, isWater);
            if (h[place] > Curvature::undefined / 2)
            {
                return {};
            }
            downhill = downhill - (place % 2 == 1 ? 2 : 1) * h[place] * offset;
        }
        downhill = normalised(
            {downhill[0] / metric.width(a, base), downhill[1] / metric.width(b, base), 0});
        const Real slope = abs(std::tan(wallAngles[base - away]));
        const Real dropA = slope * downhill[0] * metric.width(a, base);
        const Real dropB = slope * downhill[1] * metric.width(b, base);
        const Real drop = abs(dropA) + abs(dropB);
        const bool ends = min(min(h[1], h[7]), min(h[3], h[5])) < drop / 2;
        const auto unclipped = [&](Real mean)
        { return mean < drop / 2 ? sqrt(2 * drop * max(mean, 0.0)) - drop / 2 : mean; };
        const Real own = unclipped(h[4]);
        for (int place = 0; place < 9; ++place)
        {
            const int stepB = place / 3 - 1;
            const Real continued =
                min(own - (place % 3 - 1) * dropA - stepB * dropB, unclipped(h[place]));
            const Real wetness = clamp(2 * h[place] / (drop + 1e-100), 0.0, 1.0);
            h[place] = continued + wetness * (unclipped(h[place]) - continued);
        }
        return {(isWater ? 1 : -1) * bendOf(h, base, d, away).curvature, {}, ends};
    }

    // Within two cells of a wall whose contact angle is shallow.
    SPINDRIFT_KERNEL Bend bendNearShallowWall(Index n) const
    {
        for (int way = 0; way < 12; ++way)
        {
            const int d = way / 2 % 3;
            const Index away = way % 2 == 0 ? strides[d] : -strides[d];
            const Index base = n - way / 6 * away;
            if (away != 0 && d != radial && isShallow(base - away))
            {
                return bendOfFilm(base, d, away);
            }
        }
        return {};
    }

    SPINDRIFT_KERNEL Bend bendOf(const std::array<Real, 9>& h, Index n, int d, Index up) const
    {
        const Derivatives a = differentiate(n, (d + 1) % 3, h[3], h[4], h[5]);
        const Derivatives b = differentiate(n, (d + 2) % 3, h[1], h[4], h[7]);
        const Real mixed = ((h[8] - h[6]) - (h[2] - h[0])) / (a.span * b.span);
        const Real stretch = 1 + sqr(a.first) + sqr(b.first);
        const Real inPlane = -(a.second * (1 + sqr(b.first)) + b.second * (1 + sqr(a.first)) -
                               2 * mixed * a.first * b.first) /
                             (stretch * sqrt(stretch));
        const Real sign = up > 0 ? 1 : -1;
        const auto part = [&](int c)
        { return (c == d ? sign : -(c == (d + 1) % 3 ? a : b).first) / sqrt(stretch); };
        const Vector normal{part(0), part(1), part(2)};
        if (radial < 0)
        {
            return {inPlane, normal};
        }
        // The normal's radial part, over the radius.
        const Real hoop =
            d == radial ? sign / (radii[n] + sign * h[4]) : -(a.first + b.first) / radii[n];
        return {inPlane + hoop / sqrt(stretch), normal};
    }

    // Tries the directions in order of the normal's size. Columns that run into a wall with a
    // contact angle could not feel it, so they are not used. Nor are those along a wall whose
    // angle is shallow, as the heights would have no bound there.
    SPINDRIFT_KERNEL Bend bend(Index n, Vector normal) const
    {
        const Vector rough =
            normalised({normal[0] / metric.width(0, n), normal[1] / metric.width(1, n),
                        normal[2] / metric.width(2, n)});
        if (const Bend film = bendNearShallowWall(n); film.curvature != Curvature::undefined)
        {
            return {film.curvature, rough, film.isDoubtful};
        }
        for (const Index stride : strides)
        {
            if (isShallow(n - stride) || isShallow(n + stride))
            {
                return {Curvature::undefined, rough};
            }
        }
        for (int attempt = 0; attempt < 3; ++attempt)
        {
            int d = abs(normal[1]) > abs(normal[0]) ? 1 : 0;
            d = abs(normal[2]) > abs(normal[d]) ? 2 : d;
            if (normal[d] != 0 && !tilts(n - strides[d]) && !tilts(n + strides[d]))
            {
                const Bend found = bendAlong(n, d, normal[d] > 0 ? strides[d] : -strides[d]);
                if (found.curvature != Curvature::undefined)
                {
                    return found;
                }
            }
            normal[d] = 0;
        }
        return {Curvature::undefined, rough};
    }
};

} // namespace spindrift
