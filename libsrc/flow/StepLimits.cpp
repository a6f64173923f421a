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

// Nothing varies along a direction of one cell.
Real shortestWave(const Grid& grid)
{
    Real narrowest = 1e30;
    for (const int d : grid.directions())
    {
        narrowest = grid.mesh().cells()[d] > 1 ? min(narrowest, grid.narrowestWidth(d)) : narrowest;
    }
    return narrowest;
}

Real over(Real numerator, Real rate)
{
    return rate > 0 ? numerator / rate : huge;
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
    limit.lowerTo(over(share * 0.5, rates.interfaceSweep), "half a cell a sweep");
    limit.lowerTo(over(share, rates.sweep), "one cell a sweep");
    return limit;
}

StepLimit forceLimit(const FlowState& flow, Dynamics& dynamics, Real intended, Margin margin)
{
    const PhaseTimer timer(Phase::stepControl);
    const Real share = margin == Margin::kept ? 0.9 : 1;
    const Mixture& mixture = flow.mixture;
    const Real h = shortestWave(flow.grid);
    const Real densities = mixture.rhoWater + mixture.rhoAir;
    const Real buoyancy = dynamics.bodyForce.strongest(flow.time) *
                          abs(mixture.rhoWater - mixture.rhoAir) / densities;
    StepLimit limit;
    limit.lowerTo(over(margin == Margin::kept ? 0.5 : 1, sqrt(buoyancy / h)), "gravity waves");
    limit.lowerTo(over(share, sqrt(2 * pi * mixture.sigma / (densities * h * h * h))),
                  "capillary waves");
    if (dynamics.viscousStress.rateBound() * min(intended, limit.step) > share)
    {
        limit.lowerTo(
            over(share, parallel::maximum(dynamics.viscousStress.fastestRate(flow.alpha))),
            "viscosity");
    }
    return limit;
}

} // namespace spindrift
