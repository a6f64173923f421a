#include "pressure/Smoother.h"

#include "core/ForAll.h"
#include "pressure/SevenPoint.h"

#include <bit>

namespace spindrift
{
namespace
{

// Sweeps wait on memory, and a preconditioner needs only two digits. So a cell's three
// conductances and inverse diagonal keep the top half of their bits, two to a word.
constexpr std::uint32_t topHalf = 0xffff0000;

SPINDRIFT_KERNEL float shortened(float value)
{
    return std::bit_cast<float>(std::bit_cast<std::uint32_t>(value) & topHalf);
}

SPINDRIFT_KERNEL float packed(float high, float low)
{
    return std::bit_cast<float>((std::bit_cast<std::uint32_t>(high) & topHalf) |
                                std::bit_cast<std::uint32_t>(low) >> 16);
}

struct PackedValues
{
    std::array<View<const float>, 2> words;

    // The conductances in loop order, then the inverse diagonal.
    SPINDRIFT_KERNEL float operator()(int place, Index n) const
    {
        const auto bits = std::bit_cast<std::uint32_t>(words[place / 2][n]);
        return std::bit_cast<float>(place % 2 == 0 ? bits & topHalf : bits << 16);
    }

    SPINDRIFT_KERNEL float inverseDiagonal(Index n) const { return (*this)(3, n); }
};

// The inverse roots of the Chebyshev polynomial that is least on the upper part of the spectrum,
// which ends at 2. Small and large weights alternate, to keep round-off from growing.
std::vector<float> chebyshevWeights(int count)
{
    const Real lowest = 1.3 * std::pow(count, -1.65);
    std::vector<float> weights;
    for (int turn = 0; turn < count; ++turn)
    {
        const int root = turn % 2 == 0 ? turn / 2 : count - 1 - turn / 2;
        weights.push_back(static_cast<float>(
            2 / (2 + lowest + (2 - lowest) * std::cos(pi * (root + 0.5) / count))));
    }
    return weights;
}

template<int Directions, bool Anchored>
void pack(const Range& cells, SevenPoint<Directions, Anchored> a, View<float> first,
          View<float> second)
{
    forAll(cells,
           [=] SPINDRIFT_DEVICE(Lane n)
           {
               float diagonal = Anchored ? a.anchors[n] : 0;
               SPINDRIFT_UNROLL
               for (int place = 0; place < Directions; ++place)
               {
                   diagonal +=
                       shortened(a.k(place, n)) + shortened(a.k(place, n + a.strides[place]));
               }
               n.set(first, packed(a.k(0, n), a.k(1, n)));
               n.set(second, packed(a.k(Directions - 1, n),
                                    (diagonal > 0 ? 1.0F : 0.0F) / max(diagonal, 1e-30F)));
           });
}

// The result of one unweighted sweep from zero, which is cheaper to recompute than to store.
struct FirstSweep
{
    View<const float> b;
    PackedValues values;

    SPINDRIFT_KERNEL float operator[](Index n) const { return values.inverseDiagonal(n) * b[n]; }
};

template<class Operator>
void sweepTwiceFromZero(const Range& cells, Operator a, View<const float> b, float weight1,
                        float weight2, View<float> result)
{
    forAll(cells,
           [=] SPINDRIFT_DEVICE(Lane n)
           {
               const FirstSweep first{b, a.k};
               n.set(result, (weight1 + weight2) * first[n] -
                                 weight1 * weight2 * a.k.inverseDiagonal(n) * a.times(first, n));
           });
}

template<class Operator>
void sweepOnce(const Range& cells, Operator a, View<const float> b, View<const float> x,
               float weight, View<float> result)
{
    forAll(cells, [=] SPINDRIFT_DEVICE(Lane n)
           { n.set(result, x[n] + weight * a.k.inverseDiagonal(n) * (b[n] - a.times(x, n))); });
}

template<class Operator>
void findResidual(const Range& cells, Operator a, View<const float> b, View<const float> x,
                  View<float> residual)
{
    forAll(cells, [=] SPINDRIFT_DEVICE(Lane n) { n.set(residual, b[n] - a.times(x, n)); });
}

} // namespace

Smoother::Smoother(const Coefficients& matrix, const Halo::Neighbours& neighbours, int sweeps)
    : matrix_(matrix), halo_(matrix.layout, neighbours),
      weights_(chebyshevWeights(sweeps)), packed_{Singles::zeros(matrix.layout.size),
                                                  Singles::zeros(matrix.layout.size)},
      scratch_(Singles::zeros(matrix.layout.size))
{
}

template<class Visitor>
void Smoother::withOperator(Visitor visit) const
{
    withSevenPoint(matrix_,
                   [&]<int Directions, bool Anchored>(SevenPoint<Directions, Anchored> a)
                   {
                       visit(SevenPoint<Directions, Anchored, PackedValues>{
                           {{packed_[0].read(), packed_[1].read()}}, a.strides, a.anchors});
                   });
}

void Smoother::setUp()
{
    withSevenPoint(matrix_, [&](auto a)
                   { pack(matrix_.cells(), a, packed_[0].write(), packed_[1].write()); });
    for (Singles& words : packed_)
    {
        halo_.fillLayer(words);
    }
}

void Smoother::smoothFromZero(Singles& rightSide, Singles& solution)
{
    halo_.fillLayer(rightSide);
    withOperator(
        [&](auto a)
        {
            sweepTwiceFromZero(matrix_.cells(), a, rightSide.read(), weights_[0], weights_[1],
                               solution.write());
        });
    sweepFrom(2, rightSide, solution);
}

void Smoother::sweepFrom(std::size_t firstWeight, const Singles& rightSide, Singles& solution)
{
    for (std::size_t sweep = firstWeight; sweep < weights_.size(); ++sweep)
    {
        halo_.fillLayer(solution);
        withOperator(
            [&](auto a)
            {
                sweepOnce(matrix_.cells(), a, rightSide.read(), solution.read(), weights_[sweep],
                          scratch_.write());
            });
        std::swap(solution, scratch_);
    }
}

const Singles& Smoother::residual(const Singles& rightSide, Singles& solution)
{
    halo_.fillLayer(solution);
    withOperator(
        [&](auto a)
        { findResidual(matrix_.cells(), a, rightSide.read(), solution.read(), scratch_.write()); });
    return scratch_;
}

} // namespace spindrift
