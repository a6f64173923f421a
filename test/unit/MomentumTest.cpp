#include "Support.h"
#include "flow/Budget.h"
#include "momentumTransport/Schemes.h"

namespace spindrift
{
namespace
{

using Momentum = OnDevice;

Real totalVariation(const std::vector<Real>& values)
{
    Real sum = 0;
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        sum += abs(values[i] - values[(i + 1) % values.size()]);
    }
    return sum;
}

struct Transgressions
{
    Real overshoot = 0;
    Real variationGained = 0;
    Real momentumChange = 0;
};

// A periodic line of random fractions carries a random cross velocity from 0 to 1.
Transgressions carryRandomLine(const std::string& schemes, Real ratio, Random& random)
{
    TestFlow test({.cells = {24, 1, 1},
                   .sides = "cyclic cyclic slip",
                   .velocity = random() < 0.5 ? "(1 0 0)" : "(-1 0 0)",
                   .mixture = {1, 1 / ratio},
                   .schemes = schemes});
    FlowState& flow = test.flow;
    std::vector<Real> alpha(test.grid.layout().size);
    std::vector<Real> cross(alpha.size());
    std::ranges::generate(alpha, [&] { return clamp(random(-0.7, 1.7), 0.0, 1.0); });
    std::ranges::generate(cross, [&] { return clamp(random(-0.2, 1.2), 0.0, 1.0); });
    FaceField carrier = test.grid.newFaceField();
    carrier[0].copyFrom(flow.velocity[0]);
    flow.alpha.upload(alpha);
    flow.velocity[1].upload(cross);
    test.stepper->resume(0);

    Transgressions worst;
    const Real momentum = Budget(flow, *test.dynamics).momentum[1];
    Field newAlpha = test.grid.newField();
    FaceField newVelocity = test.grid.newFaceField();
    for (int step = 0; step < 8; ++step)
    {
        const Real before = totalVariation(test.valuesOf(flow.velocity[1]));
        test.dynamics->transport.carry(flow, nullptr, flow.velocity, carrier,
                                       random(0.02, 0.5) / 24, SplitTransport::Purpose::final,
                                       newAlpha, newVelocity);
        std::swap(flow.alpha, newAlpha);
        std::swap(flow.velocity, newVelocity);
        const std::vector<Real> after = test.valuesOf(flow.velocity[1]);
        worst.overshoot =
            max(worst.overshoot, max(-std::ranges::min(after), std::ranges::max(after) - 1));
        worst.variationGained = max(worst.variationGained, totalVariation(after) - before);
    }
    worst.momentumChange = abs(Budget(flow, *test.dynamics).momentum[1] - momentum);
    return worst;
}

TEST_F(Momentum, SynDRoMIsBoundedForEveryLimiterProfileAndRatio)
{
    Random random;
    for (const std::string& limiter : menus()["limiter"].names())
    {
        for (const std::string profile : {"uniform", "linear"})
        {
            for (int trial = 0; trial < 20; ++trial)
            {
                const Real ratio = std::pow(10, trial % 10);
                SCOPED_TRACE(fmt::format("{} {} {:g}", limiter, profile, ratio));
                const Transgressions worst = carryRandomLine(
                    fmt::format("limiter {}; densityProfile {};", limiter, profile), ratio, random);
                // A sloped density rounds the water that leaves, against the air that stays.
                const Real roundOff = 1e-12 + (profile == "linear" ? 1e-16 * ratio : 0);
                ASSERT_LT(worst.overshoot, roundOff);
                ASSERT_LT(worst.variationGained, roundOff);
                ASSERT_LT(worst.momentumChange, 1e-13);
            }
        }
    }
}

TEST_F(Momentum, TheOtherSchemesOvershootOrLeak)
{
    Random random;
    EXPECT_GT(carryRandomLine("momentumTransport CMOM; limiter superbee;", 1e3, random).overshoot,
              0.1);
    EXPECT_GT(carryRandomLine("momentumTransport velocity;", 1e3, random).momentumChange, 1e-4);
}

// Against the mean over the strip that holds the mass, found by brute force.
TEST(Schemes, TheLinearProfileCarriesItsMassWeightedMean)
{
    const Donor donor{{0, 1, 2}, {3, 2, 1}, 1, 0.3, 0};
    const Real tilt = -0.5;
    Real mass = 0;
    Real momentum = 0;
    for (int slice = 0; mass < donor.massOut; ++slice)
    {
        const Real x = 0.5 - (slice + 0.5) * 1e-6;
        mass += (1 + tilt * x) * 1e-6;
        momentum += (1 + tilt * x) * 1e-6 * (1 + x - tilt / 12);
    }
    EXPECT_NEAR(SynDRoMLinear::carried<Minmod>(donor), momentum / mass, 1e-5);
}

TEST(Limiters, HaveTheirTextbookValues)
{
    EXPECT_DOUBLE_EQ(Koren::change(1.0, 1.6), 0.7);
    EXPECT_DOUBLE_EQ(Superbee::change(-1.0, -1.6), -0.8);
    EXPECT_DOUBLE_EQ(VanLeer::change(1.0, 3.0), 0.75);
    EXPECT_DOUBLE_EQ(Minmod::change(1.0, 3.0), 0.5);
    EXPECT_EQ(Koren::change(1.0, -1.0) + Superbee::change(-2.0, 1.0) + VanLeer::change(1.0, -3.0),
              0);
}

} // namespace
} // namespace spindrift
