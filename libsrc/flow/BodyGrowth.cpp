// The part of BodyStep that says how fast the cells grow.
#include "core/Parallel.h"
#include "flow/BodyStep.h"

namespace spindrift
{

// In a closed tank, what the slivers that count as solid have gained or lost is shared out.
void BodyStep::setGrowth()
{
    std::array<Real, 3> sums{}; // of the growth, of its size, and of the slivers that may be in it
    for (const auto& [cell, before, after] : changes_)
    {
        sums = {sums[0] + after - before, sums[1] + abs(after - before),
                sums[2] + leastOpenShare * max(before, after)};
    }
    if (!flow_.boundary.fixesPressure())
    {
        parallel::sumInPlace(sums);
        if (abs(sums[0]) > 4 * sums[2])
        {
            bodies_->all().front().where.fail(
                "a moving wall changes the volume of the fluid, but the box is "
                "closed: no patch fixes the pressure. Give the top totalPressure with "
                "pressureInletOutletVelocity.");
        }
    }
    const Real excess = flow_.boundary.fixesPressure() || sums[1] == 0 ? 0 : sums[0] / sums[1];
    std::vector<Index> cells;
    std::vector<Real> rates;
    for (const auto& [cell, before, after] : changes_)
    {
        cells.push_back(cell);
        rates.push_back((after - before - excess * abs(after - before)) / dt_);
    }
    dynamics_.projection.walls()->setGrowth(Array<Index>(cells), Array<Real>(rates));
}

} // namespace spindrift
