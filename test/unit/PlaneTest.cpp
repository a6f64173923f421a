#include "interfaceCapturing/Plane.h"
#include "Support.h"

#include <cfenv>

namespace spindrift
{
namespace
{

class Geometry : public testing::Test
{
protected:
    void SetUp() override { feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW); }
    void TearDown() override { fedisableexcept(FE_ALL_EXCEPT); }

    // Often with components that are zero, tiny or equal.
    Vector awkwardNormal()
    {
        Vector normal = random.vector();
        const int kept = static_cast<int>(random(0, 3));
        for (const int d : {(kept + 1) % 3, (kept + 2) % 3})
        {
            const std::array options{normal[d], normal[d], 0.0,
                                     normal[d] * std::pow(10, random(-20, 0)), normal[kept]};
            normal[d] = options[static_cast<int>(random(0, 5))];
        }
        return normal;
    }

    Random random;
};

TEST_F(Geometry, VolumeAndInterceptInvertEachOther)
{
    for (int trial = 0; trial < 200000; ++trial)
    {
        const Vector normal = awkwardNormal();
        const Real small = trial % 10 == 0 ? 1e-16 : std::pow(10, -16 * std::pow(random(), 3)) / 2;
        ASSERT_NEAR(volumeBelow(normal, depthFor(normal, small)), small, 1e-13 * small);
        ASSERT_NEAR(volumeBelow(normal, depthFor(normal, 1 - small)), 1 - small, 1e-14);
    }
}

// The corner tetrahedron, less those that stick out of the cube.
TEST_F(Geometry, VolumeIsThatOfInclusionAndExclusion)
{
    for (int trial = 0; trial < 10000; ++trial)
    {
        const Vector n{random(0.1, 1), random(0.1, 1), random(0.1, 1)};
        const Real depth = random(0, n[0] + n[1] + n[2]);
        Real sum = 0;
        Box{{}, {2, 2, 2}}.forEach(
            [&](const Triple& c)
            {
                sum += std::pow(-1, c[0] + c[1] + c[2]) *
                       std::pow(max(0.0, depth - c[0] * n[0] - c[1] * n[1] - c[2] * n[2]), 3);
            });
        ASSERT_NEAR(volumeBelow({n[0], -n[1], n[2]}, depth), sum / (6 * n[0] * n[1] * n[2]), 1e-12);
    }
}

TEST_F(Geometry, TwoStripsMakeUpTheCell)
{
    for (int trial = 0; trial < 50000; ++trial)
    {
        const Real fraction = random();
        const Real width = random();
        const Plane plane = Plane::holding(fraction, awkwardNormal());
        ASSERT_NEAR(width * plane.fractionOfStrip(trial % 3, 1, width) +
                        (1 - width) * plane.fractionOfStrip(trial % 3, -1, 1 - width),
                    fraction, 1e-14);
    }
    const Plane level = Plane::holding(0.3, {0, 1, 0});
    EXPECT_EQ(level.fractionOfStrip(1, -1, 0.2), 1);
    EXPECT_EQ(level.fractionOfStrip(1, 1, 0.2), 0);
}

} // namespace
} // namespace spindrift
