#pragma once

#include "mesh/Metric.h"

namespace spindrift
{

using Strides = std::array<Index, 3>;

// The water fractions of a cell and its 26 neighbours. In 2D the empty direction repeats.
struct Stencil
{
    std::array<Real, 27> values;

    template<class Metric>
    SPINDRIFT_KERNEL Stencil(const Metric& metric, View<const Real> f, Index n,
                             const Strides& strides)
    {
        SPINDRIFT_UNROLL
        for (int place = 0; place < 27; ++place)
        {
            const Strides steps{(place % 3 - 1) * strides[0], (place / 3 % 3 - 1) * strides[1],
                                (place / 9 - 1) * strides[2]};
            values[place] = f[fluidToward(metric, f, n, steps)];
        }
    }

    // `along` counts in direction D, and `a` and `b` in the two directions after it.
    template<int D>
    SPINDRIFT_KERNEL Real at(int along, int a, int b) const
    {
        constexpr Triple weight{1, 3, 9};
        return values[13 + along * weight[D] + a * weight[(D + 1) % 3] + b * weight[(D + 2) % 3]];
    }

    template<int D>
    SPINDRIFT_KERNEL Real column(int a, int b) const
    {
        return at<D>(-1, a, b) + at<D>(0, a, b) + at<D>(1, a, b);
    }

    // A solid mirrors the fluid: steps into it are dropped. One that lies only on a diagonal takes
    // the value of its layer, across the direction in which the fractions change most.
    template<class Metric>
    SPINDRIFT_KERNEL static Index fluidToward(const Metric& metric, View<const Real> f, Index n,
                                              const Strides& steps)
    {
        const auto open = [&](Index step) { return metric.openness(n + step) > 0 ? step : 0; };
        const Index target = n + open(steps[0]) + open(steps[1]) + open(steps[2]);
        if (metric.openness(target) > 0)
        {
            return target;
        }
        Index steepest = 0;
        for (const Index step : steps)
        {
            steepest =
                abs(f[n + open(step)] - f[n]) > abs(f[n + steepest] - f[n]) ? step : steepest;
        }
        return n + steepest;
    }
};

} // namespace spindrift
