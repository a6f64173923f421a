#include "flow/ScalarBounds.h"
#include "Support.h"

namespace spindrift
{
namespace
{

using ScalarBounds = OnDevice;

TEST_F(ScalarBounds, AnOvershootGoesToTheFrontAndTheAmountStays)
{
    const TestFlow test({.grading = "3 2 1", .water = "0.47 - y"});
    const Layout& layout = test.grid.layout();
    std::vector<Real> before(layout.size);
    layout.interior().forEach([&](const Triple& cell)
                              { before[layout.index(cell)] = clamp(0.3 * cell[0], 1.0, 2.0); });
    before[layout.index({6, 1, 0})] = 2.05;
    before[layout.index({3, 6, 0})] = 0.8;
    Field field(before);

    redistributeOvershoots(test.flow, test.flow.alpha, {1, 2}, field);

    const std::vector<Real> after = field.download();
    const std::vector<Real> alpha = test.flow.alpha.download();
    Real gained = 0;
    layout.interior().forEach(
        [&](const Triple& cell)
        {
            const Index n = layout.index(cell);
            gained += test.flow.mixture.density(alpha[n]) * test.grid.volume(cell) *
                      (after[n] - before[n]);
            EXPECT_TRUE(after[n] == before[n] || (before[n] != 1 && before[n] != 2));
        });
    EXPECT_NEAR(gained, 0, 1e-15);
    EXPECT_EQ(rangeOf(test.grid, field).least, 1);
    EXPECT_EQ(rangeOf(test.grid, field).most, 2);
}

} // namespace
} // namespace spindrift
