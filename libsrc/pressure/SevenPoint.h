// The pressure operator as kernels see it.
#pragma once

#include "pressure/PressureMatrix.h"

namespace spindrift
{

template<int Directions, bool Anchored>
struct SevenPoint
{
    std::array<View<const float>, Directions> k;
    std::array<Index, Directions> strides;
    View<const float> anchors;

    explicit SevenPoint(const Coefficients& coefficients) : anchors(coefficients.anchors.read())
    {
        for (int place = 0; place < Directions; ++place)
        {
            const int d = coefficients.layout.loopOrder()[place];
            k[place] = coefficients.conductances[d].read();
            strides[place] = coefficients.layout.stride[d];
        }
    }

    // In differences, so that a constant gives exactly zero however large the coefficients are.
    template<class Values>
    SPINDRIFT_KERNEL auto times(const Values& x, Index n) const
    {
        const auto own = x[n];
        auto sum = Anchored ? anchors[n] * own : 0;
#pragma GCC unroll 3
        for (int place = 0; place < Directions; ++place)
        {
            const Index s = place == 0 ? 1 : strides[place];
            sum += k[place][n] * (own - x[n - s]) + k[place][n + s] * (own - x[n + s]);
        }
        return sum;
    }

    SPINDRIFT_KERNEL float diagonal(Index n) const
    {
        float sum = Anchored ? anchors[n] : 0;
#pragma GCC unroll 3
        for (int place = 0; place < Directions; ++place)
        {
            sum += k[place][n] + k[place][n + (place == 0 ? 1 : strides[place])];
        }
        return sum;
    }
};

template<class Visitor>
auto withSevenPoint(const Coefficients& coefficients, Visitor visit)
{
    const bool anchored = coefficients.anchors.size() > 0;
    if (coefficients.layout.halo[coefficients.layout.loopOrder()[2]] == 0)
    {
        return anchored ? visit(SevenPoint<2, true>(coefficients))
                        : visit(SevenPoint<2, false>(coefficients));
    }
    return anchored ? visit(SevenPoint<3, true>(coefficients))
                    : visit(SevenPoint<3, false>(coefficients));
}

} // namespace spindrift
