// The staggered velocity where only one of its components lives.
#pragma once

#include "core/Array.h"

namespace spindrift
{

// The velocity at a face of direction d.
SPINDRIFT_KERNEL Vector velocityAtFace(const std::array<View<const Real>, 3>& u,
                                       const std::array<Index, 3>& s, int d, Index n)
{
    const auto along = [&](int c)
    {
        const Real mean = (u[c][n] + u[c][n + s[c]] + u[c][n - s[d]] + u[c][n - s[d] + s[c]]) / 4;
        return s[c] == 0 ? 0 : (c == d ? u[c][n] : mean);
    };
    return {along(0), along(1), along(2)};
}

} // namespace spindrift
