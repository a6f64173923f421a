// The part of BodyStep that says how fast the cells grow.
#include "core/Log.h"
#include "core/Parallel.h"
#include "flow/BodyStep.h"
#include "flow/PressureLevel.h"

#include <algorithm>

namespace spindrift
{
namespace
{

// The sums over a region's changes.
enum GrowthSum : std::size_t
{
    netGrowth,
    grossGrowth,
    sliverVolume, // that may be in those
    growthSumCount
};

// Blames the body whose walls change the region most.
[[noreturn]] void refuseSqueeze(const FlowState& flow, const MovingBodies& bodies,
                                const FluidRegions& regions, int region)
{
    std::vector<Real> worst{-1, 0, 0, 0, 0}; // the rate, the body and the place
    for (const WallPiece& piece : flow.grid.cutCells()->pieces())
    {
        if (piece.body != noBody && regions.at(piece.cell) == region)
        {
            const Vector& x = piece.centre;
            const Vector velocity = bodies.all()[piece.body].mover->state().twist.at(x);
            worst = std::max(worst, {abs(dot(velocity, piece.areaVector)),
                                     static_cast<Real>(piece.body), x[0], x[1], x[2]});
        }
    }
    worst = parallel::recordWithGreatestFirst(worst);
    const MovingBodies::Body& body = bodies.all()[static_cast<std::size_t>(worst[1])];
    if (regions.count() == 1)
    {
        body.where.fail("a moving wall changes the volume of the fluid, but the box is "
                        "closed: no patch fixes the pressure. Give the top totalPressure with "
                        "pressureInletOutletVelocity.");
    }
    body.where.fail(fmt::format(
        "at t = {:g}, '{}' changes the volume of the fluid near ({:.4g} {:.4g} {:.4g}), "
        "but that is closed off from any patch that fixes the pressure. Give it a vent, "
        "or let the body reach through the side of the grid behind it.",
        flow.time, body.name, worst[2], worst[3], worst[4]));
}

} // namespace

// A sealed region keeps its volume. What the slivers that count as solid have gained or lost of it
// is shared out within it.
void BodyStep::setGrowth()
{
    const FluidRegions& regions = regions_.emplace(flow_.grid);
    const std::vector<bool> isSealed = findSealed(flow_, regions);
    std::vector<Real> sums(growthSumCount * isSealed.size());
    std::vector<Real> excesses(isSealed.size());
    if (std::ranges::count(isSealed, true) > 0)
    {
        for (const auto& [cell, before, after] : changes_)
        {
            Real* own = &sums[growthSumCount * regions.at(cell)];
            own[netGrowth] += after - before;
            own[grossGrowth] += abs(after - before);
            own[sliverVolume] +=
                leastOpenShare * flow_.grid.volume(flow_.grid.layout().cellAt(cell));
        }
        parallel::sumInPlace(sums);
    }
    for (int region = 0; region < regions.count(); ++region)
    {
        const Real* own = &sums[growthSumCount * region];
        if (isSealed[region] && own[grossGrowth] > 0)
        {
            if (abs(own[netGrowth]) > 4 * own[sliverVolume])
            {
                refuseSqueeze(flow_, *bodies_, regions, region);
            }
            excesses[region] = own[netGrowth] / own[grossGrowth];
        }
    }
    std::vector<Index> cells;
    std::vector<Real> rates;
    for (const auto& [cell, before, after] : changes_)
    {
        cells.push_back(cell);
        rates.push_back((after - before - excesses[regions.at(cell)] * abs(after - before)) / dt_);
    }
    dynamics_.projection.walls()->setGrowth(Array<Index>(cells), Array<Real>(rates));
}

} // namespace spindrift
