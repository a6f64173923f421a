#include "Support.h"
#include "flow/Budget.h"
#include "forces/CubicSpline.h"

namespace spindrift
{
namespace
{

using Forces = OnDevice;

TEST_F(Forces, LeversKeepTheTotalWeight)
{
    TestFlow test({.cells = {16, 16, 1},
                   .sides = "cyclic cyclic slip",
                   .grading = "2 3 1",
                   .water = "0.3 - hypot(x - 0.5, y - 0.5)",
                   .gravity = {0, -2, 0}});
    test.dynamics->bodyForce.accelerate(test.flow.velocity, test.flow.velocity, 0, 1);
    const Budget budget(test.flow, *test.dynamics);
    EXPECT_NEAR(budget.momentum[1], -2 * test.flow.mixture.density(budget.waterVolume), 1e-14);
    EXPECT_EQ(budget.momentum[0], 0);
}

TEST_F(Forces, PotentialEnergyKnowsWhereInACellTheWaterIs)
{
    const TestFlow test({.water = "0.3 - y", .mixture = {1, 0.5}, .gravity = {0, -1, 0}});
    EXPECT_NEAR(Budget(test.flow, *test.dynamics).potentialEnergy, 0.25 + 0.5 * 0.045, 1e-14);
}

// A rigid rotation has no stress, whatever the viscosity does; this needs the transposed terms.
TEST_F(Forces, ViscosityLeavesARigidRotationAlone)
{
    TestFlow test({.cells = {12, 12, 1},
                   .grading = "2 0.5 1",
                   .water = "0.3 - hypot(x - 0.5, y - 0.5)",
                   .velocity = R"~(("-y" "x" 0))~",
                   .mixture = {1, 1e-3, 1, 10}});
    FaceField gain = test.grid.newFaceField();
    test.dynamics->viscousStress.accelerate(gain, test.flow.velocity, test.flow.alpha, 1);
    const std::vector<Real> values = gain[0].download();
    Box{{2, 2, 0}, {10, 10, 1}}.forEach(
        [&](const Triple& cell) { EXPECT_NEAR(values[test.grid.layout().index(cell)], 0, 1e-10); });
}

TEST_F(Forces, ViscosityDampsASineAtItsRate)
{
    TestFlow test({.cells = {4, 4, 32},
                   .sides = "cyclic cyclic noSlip",
                   .water = "1",
                   .velocity = R"~((0 "sin(pi*z)" 0))~",
                   .mixture = {2, 1, 0.01, 0.01}});
    const Real energy = Budget(test.flow, *test.dynamics).kineticEnergy;
    test.run(50, 0.02);
    EXPECT_NEAR(Budget(test.flow, *test.dynamics).kineticEnergy / energy,
                std::exp(-2 * 0.01 * pi * pi), 2e-4);
}

TEST(FrameMotion, GivesTheAccelerationsOfATurntableOnASled)
{
    const FrameMotion motion(
        Dictionary::parse("dynamicFvMesh dynamicMotionSolverFvMesh; motionSolver solidBody; "
                          "solidBodyMotionFunction multiMotion;"
                          "sled { solidBodyMotionFunction oscillatingLinearMotion; amplitude (0.5 "
                          "0 0); omega 2; }"
                          "table { solidBodyMotionFunction rotatingMotion; origin (1 0 0); axis (0 "
                          "0 2); omega 2; }"),
        ".");
    // After a quarter turn the sled's x is the tank's -y, and the sled is at the end of its swing.
    const FrameState frame = motion.at(pi / 4);
    const Vector x{3, 0, 0};
    EXPECT_NEAR(frame.angularVelocity[2], 2, 1e-6);
    EXPECT_NEAR(frame.acceleration.at(0, x), -8, 1e-6);
    EXPECT_NEAR(frame.acceleration.at(1, x), 2, 1e-6);
    EXPECT_NEAR(frame.velocity.at(1, x), 4, 1e-6);
}

TEST(CubicSpline, IsExactForAParabola)
{
    const CubicSpline spline({0, 1, 3, 3.5}, {{0}, {1}, {9}, {12.25}});
    for (const Real t : {-0.1, 0.4, 2.0, 3.2})
    {
        EXPECT_NEAR(spline(t)[0], t * t, 1e-13);
    }
}

} // namespace
} // namespace spindrift
