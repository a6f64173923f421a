#include "flow/StepLimits.h"

#include "core/Log.h"
#include "core/Parallel.h"
#include "core/Reduce.h"

namespace spindrift
{
namespace
{

template<class Metric>
Reals<4> largestRates(const Grid& grid, Metric metric, const FaceField& velocity,
                      View<const Real> f)
{
    const auto u = readAll(velocity);
    const auto s = grid.layout().stride;
    const Vector active{s[0] > 0 ? 1. : 0., s[1] > 0 ? 1. : 0., s[2] > 0 ? 1. : 0.};
    return maximaOver<4>(
        grid.cells(),
        [=] SPINDRIFT_DEVICE(Lane n)
        {
            Real cell = 0;
            Real sweep = 0;
            Real change = min(f[n], 1 - f[n]);
            const auto add = [&](int d)
            {
                const Real closeness = active[d] * metric.openness(n) / metric.width(d, n);
                const Real low = abs(u[d][n]);
                const Real high = abs(u[d][n + s[d]]);
                cell += (low + high) * closeness / 2;
                sweep = max(sweep, max(low, high) * closeness);
                change = max(change, max(abs(f[n + s[d]] - f[n]), abs(f[n - s[d]] - f[n])));
            };
            add(0);
            add(1);
            add(2);
            return Reals<4>{cell, min(f[n], 1 - f[n]) >= 0.01 ? cell : 0, sweep,
                            change > traceFraction ? sweep : 0};
        });
}

} // namespace

CourantRates measureCourant(const FlowState& flow, const FaceField& velocity)
{
    const PhaseTimer timer(Phase::stepControl);
    Reals<4> rates = flow.grid.withMetric(
        [&](auto metric) { return largestRates(flow.grid, metric, velocity, flow.alpha.read()); });
    parallel::maxInPlace(rates);
    return {rates[0], rates[1], rates[2], rates[3]};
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
