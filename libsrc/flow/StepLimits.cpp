#include "flow/StepLimits.h"

#include "core/Log.h"
#include "core/Parallel.h"
#include "core/ReduceList.h"

#include "mesh/CutCells.h"

#include <algorithm>

namespace spindrift
{
namespace
{

struct CellRates
{
    std::array<View<const Real>, 3> u;
    std::array<Index, 3> s;
    Vector active;
    View<const Real> f;
    Real light; // the alpha of the lighter fluid, or a value that no cell has

    CellRates(const FlowState& flow, const FaceField& velocity)
        : u(readAll(velocity)),
          s(flow.grid.layout().stride), active{s[0] > 0 ? 1. : 0., s[1] > 0 ? 1. : 0.,
                                               s[2] > 0 ? 1. : 0.},
          f(flow.alpha.read()), light(flow.mixture.rhoWater == flow.mixture.rhoAir
                                          ? 2
                                          : (flow.mixture.rhoWater > flow.mixture.rhoAir ? 0 : 1))
    {
    }

    // open(side) is the share of a side that counts.
    template<class Metric, class Open>
    SPINDRIFT_KERNEL Reals<5> at(const Metric& metric, Index n, Open open) const
    {
        Real cell = 0;
        Real sweep = 0;
        Real change = min(f[n], 1 - f[n]);
        const auto add = [&](int d)
        {
            const Real low = active[d] * open(2 * d) * abs(u[d][n]) * closeness(metric, d, n, n);
            const Real high = active[d] * open(2 * d + 1) * abs(u[d][n + s[d]]) *
                              closeness(metric, d, n + s[d], n);
            cell += (low + high) / 2;
            sweep = max(sweep, max(low, high));
            change = max(change, max(abs(f[n + s[d]] - f[n]), abs(f[n - s[d]] - f[n])));
        };
        add(0);
        add(1);
        add(2);
        return {cell, min(f[n], 1 - f[n]) >= 0.01 ? cell : 0, sweep,
                change > traceFraction ? sweep : 0,
                max(change, 0.51 - abs(f[n] - light)) < 0.01 ? cell : 0};
    }
};

template<class Metric>
Reals<5> largestRates(const Grid& grid, Metric metric, CellRates rates)
{
    return maximaOver<5>(
        grid.cells(), [=] SPINDRIFT_DEVICE(Lane n)
        { return rates.at(metric, n, [&](int /*side*/) { return metric.wholeness(n); }); });
}

// A cut cell's flows count against the whole cell, so a small one does not shorten the step. But
// the jet that a moving wall squeezes from a gap makes energy if it crosses a cell in a sweep.
template<class Metric>
Reals<5> largestRatesOfCutCells(const CutCells& cells, Metric metric, CellRates rates,
                                bool hasMovingWalls)
{
    const CutView cut = cells.view();
    const auto list = cells.cutCells().read();
    return maximaOverList<5>(list.size,
                             [=] SPINDRIFT_DEVICE(Index i)
                             {
                                 const Index n = list[i];
                                 const auto open = [&](int side) { return cut[n].apertures[side]; };
                                 const auto wide = [&](int side)
                                 { return min(1.0, open(side) / narrowAperture); };
                                 Reals<5> own = rates.at(metric, n, open);
                                 own[2] = hasMovingWalls ? rates.at(metric, n, wide)[2] : own[2];
                                 return own;
                             });
}

} // namespace

CourantRates measureCourant(const FlowState& flow, const FaceField& velocity)
{
    const PhaseTimer timer(Phase::stepControl);
    const Grid& grid = flow.grid;
    Reals<5> rates = grid.withLeanMetric(
        [&](auto metric) {
            return largestRates(grid, metric, {flow, velocity});
        });
    if (const CutCells* cut = grid.cutCells())
    {
        const Reals<5> more = grid.withSizes(
            [&](auto metric) {
                return largestRatesOfCutCells(*cut, metric, {flow, velocity},
                                              grid.hasMovingWalls());
            });
        std::ranges::transform(rates, more, rates.begin(), std::ranges::max);
    }
    parallel::maxInPlace(rates);
    return {rates[0], rates[1], rates[2], rates[3], rates[4]};
}

StepLimit transportLimit(const CourantRates& rates, Margin margin)
{
    const Real share = margin == Margin::kept ? 0.9 : 1;
    StepLimit limit;
    limit.lowerByRate(rates.interfaceSweep, share * 0.5, "half a cell a sweep");
    limit.lowerByRate(rates.sweep, share, "one cell a sweep");
    return limit;
}

} // namespace spindrift
