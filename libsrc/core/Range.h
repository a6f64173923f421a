#pragma once

#include "core/Types.h"

namespace spindrift
{

// A place in a Range: its index in the arrays, and how far it is from the range's first corner.
struct Site
{
    Index n;
    int i;
    int j;
    int k;
};

// A box of array indices: rows that are contiguous in memory, stacked into planes.
struct Range
{
    Index first = 0;
    Triple count{0, 1, 1};
    Index rowStride = 0;
    Index planeStride = 0;

    // The indices from 0 to size - 1. One rank's arrays are limited to 32-bit sizes.
    static Range upTo(Index size) { return {0, {static_cast<int>(size), 1, 1}, 0, 0}; }

    SPINDRIFT_KERNEL Index size() const { return Index{count[0]} * count[1] * count[2]; }

    SPINDRIFT_KERNEL Site site(int i, int j, int k) const
    {
        return {first + i + j * rowStride + k * planeStride, i, j, k};
    }

    SPINDRIFT_KERNEL Site site(Index ordinal) const
    {
        const auto place = static_cast<int>(ordinal);
        const int row = place / count[0];
        return site(place % count[0], row % count[1], row / count[1]);
    }

    SPINDRIFT_KERNEL Index ordinal(const Site& site) const
    {
        return site.i + count[0] * (site.j + Index{count[1]} * site.k);
    }
};

} // namespace spindrift
