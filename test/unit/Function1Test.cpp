#include "core/Function1.h"
#include "Support.h"

namespace spindrift
{
namespace
{

Function1<Real> scalar(const std::string& entries)
{
    return {Dictionary::parse(entries), "f"};
}

TEST(Function1, ATableHoldsRepeatsOrRefusesBeyondItsEnds)
{
    const Function1<Vector> held(Dictionary::parse("u table ((1 (0 0 0)) (3 (4 2 0)));"), "u");
    EXPECT_EQ(held(0), Vector{});
    EXPECT_EQ(held(2), (Vector{2, 1, 0}));
    EXPECT_EQ(held(9), (Vector{4, 2, 0}));
    for (const char* spelling : {"f table ((1 0) (3 4)); outOfBounds repeat;",
                                 "f table ((1 0) (3 4)); fCoeffs { outOfBounds repeat; }",
                                 "f { type table; values ((1 0) (3 4)); outOfBounds repeat; }"})
    {
        EXPECT_EQ(scalar(spelling)(5.5), 1) << spelling;
        EXPECT_EQ(scalar(spelling)(0.5), 3) << spelling;
    }
    EXPECT_THAT([] { scalar("f table ((1 0) (3 4)); outOfBounds error;")(4); },
                refusedWith("does not reach t = 4"));
    EXPECT_THAT([] { scalar("f table ((1 0) (1 4));"); }, refusedWith("must increase"));
}

TEST(Function1, ASplineIsLocalAndExactForAParabolaBetweenInnerRows)
{
    const auto spline =
        scalar("f table ((0 0) (1 1) (2 4) (3 9) (4 500)); interpolationScheme spline;");
    EXPECT_DOUBLE_EQ(spline(1.3), 1.69);
    EXPECT_EQ(scalar("f table ((0 1) (1 5)); interpolationScheme step;")(0.9), 1);
}

TEST(Function1, ReadsBothFamiliesOfSine)
{
    EXPECT_DOUBLE_EQ(
        scalar("f sine; fCoeffs { frequency 2; amplitude 3; scale 2; level 1; t0 0.125; }")(0.25),
        7);
    EXPECT_DOUBLE_EQ(
        scalar("f { type sine; frequency 2; amplitude 3; level 1; start 0.125; }")(0.25), 4);
    EXPECT_DOUBLE_EQ(scalar("f { type cosine; period 4; scale 2; level 0; }")(2), -2);
    const auto square = scalar("f { type square; frequency 1; scale 1; level 0; mark 3; }");
    EXPECT_EQ(square(1.7), 1);
    EXPECT_EQ(square(1.8), -1);
}

TEST(Function1, CombinesRampsAndPolynomials)
{
    const auto f = scalar("f { type scale; scale { type quadraticRamp; start 1; duration 2; } "
                          "value polynomial ((3 0) (2 2)); }");
    EXPECT_EQ(f(0.5), 0);
    EXPECT_DOUBLE_EQ(f(2), 11.0 / 4);
    EXPECT_DOUBLE_EQ(f(4), 35);
    EXPECT_FALSE(scalar("f constant 2;").varies());
    EXPECT_THAT([] { scalar("f scale; scale scale; value 1;"); }, refusedWith("defined by itself"));
}

} // namespace
} // namespace spindrift
