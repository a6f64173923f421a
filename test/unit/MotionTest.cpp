#include "bodies/Motion.h"
#include "Support.h"

namespace spindrift
{
namespace
{

FrameMotion frameOf(const std::string& entries)
{
    const std::shared_ptr<const Motion> motion =
        Motion::read(Dictionary::parse("solidBodyMotionFunction " + entries));
    return {[motion](Real time) { return motion->at(time); }, motion->isSmooth()};
}

TEST(Motion, GivesTheAccelerationsOfATurntableOnASled)
{
    const FrameMotion motion = frameOf(
        "multiMotion; sled { solidBodyMotionFunction oscillatingLinearMotion; amplitude (0.5 0 0); "
        "omega 2; }"
        "table { solidBodyMotionFunction rotatingMotion; origin (1 0 0); axis (0 0 2); omega 2; }");
    // After a quarter turn the sled's x is the tank's -y, and the sled is at the end of its swing.
    const FrameState frame = motion.at(pi / 4);
    const Vector x{3, 0, 0};
    EXPECT_NEAR(frame.angularVelocity[2], 2, 1e-6);
    EXPECT_NEAR(frame.acceleration.at(0, x), -8, 1e-6);
    EXPECT_NEAR(frame.acceleration.at(1, x), 2, 1e-6);
    EXPECT_NEAR(frame.velocity.at(1, x), 4, 1e-6);
}

TEST(Motion, TurnsByTheIntegralOfOmega)
{
    const FrameMotion motion =
        frameOf("rotatingMotion; origin (0 0 0); axis (0 0 1); omega table ((0 0) (0.7 1.4));");
    EXPECT_NEAR(motion.at(1.2).toTank[0][1], std::sin(0.49 + 0.7), 1e-12);
    EXPECT_NEAR(motion.at(0.3).angularVelocity[2], 0.6, 1e-6);
    EXPECT_NEAR(motion.at(0.3, 0.3, 0.001).acceleration.at(1, {1, 0, 0}), 2, 1e-3);
}

// Without a drift the three swing at one frequency, the sway against the roll.
TEST(Motion, AShipModelKeepsFroudesNumber)
{
    const std::string ship = "SDA; CofG (0 0 0); lamda 4; rollAmax 0.2; rollAmin 0.1; heaveA 2; "
                             "swayA 1; Q 2; Tp 8; Tpn 8; dTi 1; dTp ";
    for (const char* drift : {"0;", "1e-9;"})
    {
        const Placement place =
            Motion::read(Dictionary::parse("solidBodyMotionFunction " + ship + drift))->at(1);
        EXPECT_NEAR(place.rotation[2][1], std::sin(0.2), 1e-8);
        EXPECT_NEAR(place.shift[1], -0.25, 1e-8);
        EXPECT_NEAR(place.shift[2], -0.5, 1e-8);
    }
}

TEST(Motion, TakesItsSixFreedomsFromColumnsOrItsSpinInDegrees)
{
    const FrameState frame =
        frameOf("sixDoFMotion; CofG (0 0 0); rows ((0 (0 0 0) (0 0 0)) (2 (4 0 0) (180 0 0)));"
                "translation { type table; values $rows; columns (0 1); }"
                "rotation { type table; values $rows; columns (0 2); }")
            .at(0);
    EXPECT_NEAR(frame.velocity.constant[0], 2, 1e-9);
    EXPECT_NEAR(frame.angularVelocity[0], pi / 2, 1e-6);
    EXPECT_NEAR(frameOf("axisRotationMotion; origin (0 0 0); radialVelocity (0 90 0);")
                    .at(3)
                    .angularVelocity[1],
                pi / 2, 1e-6);
}

} // namespace
} // namespace spindrift
