// The loops of each back end against plain loops on the host.
#include "Support.h"
#include "core/ForAllFluxes.h"
#include "core/Select.h"

#include <algorithm>

namespace spindrift
{
namespace
{

using Kernels = OnDevice;

const Layout layout({71, 5, 3}, {2, 2, 2});

std::vector<Real> randomValues()
{
    std::vector<Real> values(layout.size);
    std::ranges::generate(values, Random());
    return values;
}

Reals<2> sumAndMaximum(View<const Real> x)
{
    const auto value = [=] SPINDRIFT_DEVICE(Index n) { return x[n]; };
    return {sumOver(layout.range(layout.interior()), value),
            maximumOver(layout.range(layout.interior()), value)};
}

std::vector<Index> placesAbove(View<const Real> x, Real limit)
{
    Array<Index> places;
    const Index count = select(layout.range(layout.interior()), places,
                               [=] SPINDRIFT_DEVICE(Index n) { return x[n] > limit; });
    return places.download(count);
}

struct Difference
{
    View<const Real> x;
    View<Real> result;

    SPINDRIFT_KERNEL Flux flux(Index n) const { return {x[n], 2}; }
    SPINDRIFT_KERNEL void update(Index n, const Flux& in, const Flux& out) const
    {
        result[n] = in.amount * in.value - out.amount;
    }
};

TEST_F(Kernels, ReduceAndSelectAsTheHostDoes)
{
    const std::vector<Real> values = randomValues();
    const Field field(values);
    Reals<2> expected{};
    std::vector<Index> high;
    layout.interior().forEach(
        [&](const Triple& cell)
        {
            const Index n = layout.index(cell);
            expected = {expected[0] + values[n], max(expected[1], values[n])};
            if (values[n] > 0.8)
            {
                high.push_back(n);
            }
        });
    EXPECT_THAT(sumAndMaximum(field.read()),
                testing::Pointwise(testing::DoubleNear(1e-11), expected));
    EXPECT_EQ(placesAbove(field.read(), 0.8), high);
    EXPECT_TRUE(placesAbove(field.read(), 2).empty());
}

TEST_F(Kernels, GiveEachSiteBothItsFluxes)
{
    const std::vector<Real> values = randomValues();
    const Field field(values);
    for (const Index stride : layout.stride)
    {
        Field result = Field::zeros(layout.size);
        forAllFluxes(layout.range(layout.interior()), stride,
                     Difference{field.read(), result.write()});
        std::vector<Real> expected(layout.size);
        layout.interior().forEach(
            [&](const Triple& cell)
            {
                expected[layout.index(cell)] =
                    2 * values[layout.index(cell)] - values[layout.index(cell) + stride];
            });
        EXPECT_EQ(result.download(), expected);
    }
}

#ifdef SPINDRIFT_CHECKED

TEST(CheckedBackEnd, CatchesTheHostInDeviceMemory)
{
    Field field = Field::zeros(8);
    EXPECT_DEATH(*static_cast<volatile Real*>(field.data()) = 1, "");
}

TEST(CheckedBackEnd, CatchesAnIndexOutOfBounds)
{
    Field field = Field::zeros(8);
    EXPECT_DEATH(forAll(9, [x = field.write()](Index n) { x[n] = 1; }),
                 "index 8 is outside an array of 8");
}

// In the CPU's order this running sum would come out right.
TEST(CheckedBackEnd, ExposesARace)
{
    Field field = Field::zeros(100);
    forAll(99, [x = field.write()](Index n) { x[n + 1] = x[n] + 1; });
    EXPECT_LT(field.valueAt(99), 99);
}

TEST(CheckedBackEnd, FillsFreshMemoryWithNaN)
{
    EXPECT_TRUE(std::isnan(Field(4).valueAt(2)));
}

#endif

} // namespace
} // namespace spindrift
