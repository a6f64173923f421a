// The pressure operator as kernels see it.
#pragma once

#include "pressure/PressureMatrix.h"

namespace spindrift
{

// In loop order.
struct Conductances
{
    std::array<View<const float>, 3> views;

    SPINDRIFT_KERNEL float operator()(int place, Index n) const { return views[place][n]; }
};

template<int Directions, bool Anchored, class Values = Conductances>
struct SevenPoint
{
    Values k;
    std::array<Index, 3> strides;
    View<const float> anchors;

    // In differences, so that a constant gives exactly zero however large the coefficients are.
    template<class Unknowns>
    SPINDRIFT_KERNEL auto times(const Unknowns& x, Index n) const
    {
        const auto own = x[n];
        auto sum = Anchored ? anchors[n] * own : 0;
        SPINDRIFT_UNROLL
        for (int place = 0; place < Directions; ++place)
        {
            const Index s = place == 0 ? 1 : strides[place];
            sum += k(place, n) * (own - x[n - s]) + k(place, n + s) * (own - x[n + s]);
        }
        return sum;
    }
};

template<class Visitor>
auto withSevenPoint(const Coefficients& matrix, Visitor visit)
{
    Conductances k{};
    std::array<Index, 3> strides{};
    for (int place = 0; place < 3; ++place)
    {
        const int d = matrix.layout.loopOrder()[place];
        k.views[place] = matrix.conductances[d].read();
        strides[place] = matrix.layout.stride[d];
    }
    const View<const float> anchors = matrix.anchors.read();
    if (strides[2] == 0)
    {
        return anchors.size > 0 ? visit(SevenPoint<2, true>{k, strides, anchors})
                                : visit(SevenPoint<2, false>{k, strides, anchors});
    }
    return anchors.size > 0 ? visit(SevenPoint<3, true>{k, strides, anchors})
                            : visit(SevenPoint<3, false>{k, strides, anchors});
}

} // namespace spindrift
