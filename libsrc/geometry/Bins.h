// Even cells over a box, to find what is near a place. Outside it, a point counts to the nearest.
#pragma once

#include "geometry/Surface.h"

namespace spindrift
{

// The part of a box that is in `domain`, or else its shadow on that one's sides.
inline Bounds within(Bounds bounds, const Bounds& domain)
{
    for (int d = 0; d < 3; ++d)
    {
        bounds.low[d] = clamp(bounds.low[d], domain.low[d], domain.high[d]);
        bounds.high[d] = clamp(bounds.high[d], domain.low[d], domain.high[d]);
    }
    return bounds;
}

inline Vector nearestIn(const Bounds& bounds, const Vector& x)
{
    return within({x, x}, bounds).low;
}

inline Bounds grown(const Bounds& bounds, const Vector& margins)
{
    return {bounds.low - margins, bounds.high + margins};
}

inline bool meet(const Bounds& a, const Bounds& b)
{
    const auto along = [&](int d) { return a.low[d] <= b.high[d] && b.low[d] <= a.high[d]; };
    return along(0) && along(1) && along(2);
}

template<class Visitor>
void forEachIn(const Triple& low, const Triple& high, Visitor visit)
{
    for (int k = low[2]; k < high[2]; ++k)
    {
        for (int j = low[1]; j < high[1]; ++j)
        {
            for (int i = low[0]; i < high[0]; ++i)
            {
                visit(Triple{i, j, k});
            }
        }
    }
}

struct Bins
{
    Bounds box;
    Triple counts;

    Vector widths() const
    {
        return scaled(box.high - box.low, {1.0 / counts[0], 1.0 / counts[1], 1.0 / counts[2]});
    }

    Vector centre(const Triple& bin) const
    {
        return box.low + scaled(widths(), {bin[0] + 0.5, bin[1] + 0.5, bin[2] + 0.5});
    }

    template<class Visitor>
    void forEachOver(const Bounds& bounds, Visitor visit) const
    {
        const auto binAt = [&](const Vector& x, int more)
        {
            const auto along = [&](int d) {
                return static_cast<int>(
                           clamp((x[d] - box.low[d]) / widths()[d], 0.0, counts[d] - 1.0)) +
                       more;
            };
            return Triple{along(0), along(1), along(2)};
        };
        forEachIn(binAt(bounds.low, 0), binAt(bounds.high, 1), visit);
    }
};

} // namespace spindrift
