#include "flow/Budget.h"

#include "core/Parallel.h"
#include "core/Reduce.h"

namespace spindrift
{
namespace
{

struct CellVelocity
{
    std::array<View<const Real>, 3> u;
    std::array<Index, 3> s;
    Vector half; // 0 in an empty direction

    explicit CellVelocity(const FlowState& flow)
        : u(readAll(flow.velocity)),
          s(flow.grid.layout().stride), half{s[0] > 0 ? 0.5 : 0, s[1] > 0 ? 0.5 : 0,
                                             s[2] > 0 ? 0.5 : 0}
    {
    }

    SPINDRIFT_KERNEL Real mean(int d, Index n) const
    {
        return half[d] * (u[d][n] + u[d][n + s[d]]);
    }
    SPINDRIFT_KERNEL Real meanSquare(int d, Index n) const
    {
        return half[d] * (sqr(u[d][n]) + sqr(u[d][n + s[d]]));
    }
};

// A cell gives half its mass to each of its faces, so these are also the sums over momentum cells.
template<class Metric>
Reals<6> integrate(const Grid& grid, Metric metric, Mixture mixture, CellVelocity u,
                   LinearInSpace work, View<const Real> f)
{
    return sumsOverSites<6>(
        grid.cells(),
        [=] SPINDRIFT_DEVICE(Site site)
        {
            const Index n = site.n;
            const Real volume = metric.openness(n) * metric.volume(n);
            const Real mass = mixture.density(f[n]) * volume;
            return Reals<6>{f[n] * volume,
                            mass * u.mean(0, n),
                            mass * u.mean(1, n),
                            mass * u.mean(2, n),
                            mass * (u.meanSquare(0, n) + u.meanSquare(1, n) + u.meanSquare(2, n)) /
                                2,
                            -mass * work(site)};
        });
}

template<class Metric>
Reals<3> findExtremes(const Grid& grid, Metric metric, CellVelocity u, View<const Real> f)
{
    return maximaOver<3>(grid.cells(),
                         [=] SPINDRIFT_DEVICE(Lane n)
                         {
                             const Real inSolid = (1 - metric.openness(n)) * huge;
                             return Reals<3>{sqr(u.mean(0, n)) + sqr(u.mean(1, n)) +
                                                 sqr(u.mean(2, n)) - inSolid,
                                             -f[n] - inSolid, f[n] - inSolid};
                         });
}

} // namespace

Budget::Budget(const FlowState& flow, const Dynamics& dynamics)
{
    const Grid& grid = flow.grid;
    const LinearInSpace work = grid.linear(dynamics.bodyForce().gravity(flow.time));
    Reals<6> sums = grid.withMetric(
        [&](auto metric) {
            return integrate(grid, metric, flow.mixture, CellVelocity(flow), work,
                             flow.alpha.read());
        });
    sums[5] += dynamics.bodyForce().energyOfMoments(flow.time);
    parallel::sumInPlace(sums);
    waterVolume = sums[0];
    momentum = {sums[1], sums[2], sums[3]};
    kineticEnergy = sums[4];
    potentialEnergy = sums[5];

    const Reals<3> now = grid.withMetric(
        [&](auto metric)
        { return findExtremes(grid, metric, CellVelocity(flow), flow.alpha.read()); });
    const AlphaRange& duringStep = flow.lastStep.alphaRange;
    Reals<3> extremes{now[0], max(now[1], -duringStep.least), max(now[2], duringStep.most)};
    parallel::maxInPlace(extremes);
    maxU = sqrt(extremes[0]);
    alphaRange = {0 - extremes[1], extremes[2]};
}

} // namespace spindrift
