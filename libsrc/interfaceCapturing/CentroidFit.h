// Turns a cell's plane toward the facets of its neighbours, by least squares (after Scardovelli and
// Zaleski 2003). Neighbours that face another way are left out, so the far side of a thin sheet
// does not tear it.
#pragma once

#include "interfaceCapturing/Interface.h"
#include "interfaceCapturing/Mixture.h"
#include "interfaceCapturing/Stencil.h"

namespace spindrift
{

struct CentroidFit
{
    Strides strides;
    Index count;
    View<const Index> cells; // in order
    View<const Plane> planes;

    // The cosine of the widest angle between two facets of the same surface.
    static constexpr Real alike = 0.7;

    // The mean of the facet's corners.
    SPINDRIFT_KERNEL static Vector middleOf(const Plane& plane)
    {
        Vector sum{};
        int corners = 0;
        plane.forEachCorner(
            [&](const Vector& corner)
            {
                sum = sum + corner;
                ++corners;
            });
        return corners > 0 ? (1.0 / corners) * sum : Vector{0.5, 0.5, 0.5};
    }

    SPINDRIFT_KERNEL Index find(Index n) const { return placeInOrder(cells, count, n); }

    SPINDRIFT_KERNEL Vector normal(Index i, View<const Real> f) const
    {
        const Vector& first = planes[i].normal;
        const Vector own = middleOf(planes[i]);
        // The first normal holds wherever the neighbours say nothing.
        constexpr Real anchor = 0.01;
        std::array<Vector, 3> scatter{{{anchor, 0, 0}, {0, anchor, 0}, {0, 0, anchor}}};
        for (int place = 0; place < 27; ++place)
        {
            const Triple step{place % 3 - 1, place / 3 % 3 - 1, place / 9 - 1};
            Index n = cells[i];
            bool exists = place != 13;
            for (int d = 0; d < 3; ++d)
            {
                n += step[d] * strides[d];
                exists = exists && (step[d] == 0 || strides[d] > 0);
            }
            const Index other = exists && isMixed(f[n]) ? find(n) : -1;
            if (other < 0 || dot(planes[other].normal, first) <= alike)
            {
                continue;
            }
            const Vector chord =
                middleOf(planes[other]) - own + Vector{1. * step[0], 1. * step[1], 1. * step[2]};
            const Real weight = (dot(planes[other].normal, first) - alike) *
                                sqrt(f[n] * (1 - f[n])) / (dot(chord, chord) + 1e-6);
            for (int d = 0; d < 3; ++d)
            {
                scatter[d] = scatter[d] + (weight * chord[d]) * chord;
            }
        }
        // One step of inverse iteration toward the direction of least scatter, by Cramer's rule.
        return normalised({dot(cross(scatter[1], scatter[2]), first),
                           dot(cross(scatter[2], scatter[0]), first),
                           dot(cross(scatter[0], scatter[1]), first)});
    }
};

} // namespace spindrift
