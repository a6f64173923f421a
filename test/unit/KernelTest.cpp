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

// Rows that are joined, in one strip and in several; rows too long or too short to join; a plane.
const std::array layouts{Layout({71, 5, 3}, {2, 2, 2}),   Layout({150, 37, 2}, {2, 2, 2}),
                         Layout({5000, 2, 1}, {2, 2, 0}), Layout({1, 7, 6}, {2, 2, 2}),
                         Layout({1, 40, 9}, {0, 2, 2}),   Layout({33, 1, 20}, {2, 0, 2})};

std::vector<Real> randomValues(const Layout& layout)
{
    std::vector<Real> values(layout.size);
    std::ranges::generate(values, Random());
    return values;
}

template<class Place>
Reals<2> sumAndMaximum(const Range& range, View<const Real> x)
{
    const auto value = [=] SPINDRIFT_DEVICE(Place n) { return x[n]; };
    return {sumOver(range, value), maximumOver(range, value)};
}

std::vector<Index> placesAbove(const Range& range, View<const Real> x, Real limit)
{
    Array<Index> places;
    const Index count =
        select(range, places, [=] SPINDRIFT_DEVICE(Index n) { return x[n] > limit; });
    return places.download(count);
}

void addOne(const Range& range, View<Real> x)
{
    forAll(range, [=] SPINDRIFT_DEVICE(Lane n) { n.set(x, x[n] + 1); });
}

struct Difference
{
    View<const Real> x;
    View<Real> result;

    SPINDRIFT_KERNEL Flux flux(Index n) const { return {x[n], 2}; }
    SPINDRIFT_KERNEL void update(Lane n, const Flux& in, const Flux& out) const
    {
        n.set(result, in.amount * in.value - out.amount);
    }
};

TEST_F(Kernels, ReduceAndSelectAsTheHostDoes)
{
    for (const Layout& layout : layouts)
    {
        const std::vector<Real> values = randomValues(layout);
        const Field field(values);
        const Range range = layout.range(layout.interior());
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
        const auto matches = testing::Pointwise(testing::DoubleNear(1e-14 * expected[0]), expected);
        EXPECT_THAT(sumAndMaximum<Index>(range, field.read()), matches);
        EXPECT_THAT(sumAndMaximum<Lane>(range, field.read()), matches);
        EXPECT_EQ(placesAbove(range, field.read(), 0.8), high);
        EXPECT_TRUE(placesAbove(range, field.read(), 2).empty());
    }
}

TEST_F(Kernels, SetEachLaneOnceAndLeaveTheHaloAlone)
{
    for (const Layout& layout : layouts)
    {
        std::vector<Real> values = randomValues(layout);
        Field field(values);
        addOne(layout.range(layout.interior()), field.write());
        layout.interior().forEach([&](const Triple& cell) { ++values[layout.index(cell)]; });
        EXPECT_EQ(field.download(), values);
    }
}

TEST_F(Kernels, GiveEachSiteBothItsFluxes)
{
    for (const Layout& layout : layouts)
    {
        const std::vector<Real> values = randomValues(layout);
        const Field field(values);
        for (const Index stride : layout.stride)
        {
            if (stride == 0)
            {
                continue;
            }
            Field result = Field::zeros(layout.size);
            forAllFluxes(layout.range(layout.interior()), stride,
                         Difference{field.read(), result.write()});
            std::vector<Real> expected(layout.size);
            layout.interior().forEach(
                [&](const Triple& cell)
                {
                    const Index n = layout.index(cell);
                    expected[n] = 2 * values[n] - values[n + stride];
                });
            EXPECT_EQ(result.download(), expected);
        }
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
