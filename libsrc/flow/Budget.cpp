#include "flow/Budget.h"

#include "core/Parallel.h"
#include "core/ReduceList.h"

#include <algorithm>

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
            const Real volume = metric.wholeness(n) * metric.volume(n);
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

// The same for the cut cells, with the surplus as water. Faces share the mass by their apertures.
template<class Metric>
Reals<6> integrateCutCells(const FlowState& flow, Metric metric, CellVelocity u, LinearInSpace work)
{
    const CutView cut = flow.grid.cutCells()->view();
    const auto list = flow.grid.cutCells()->nearCells().read();
    const Layout layout = flow.grid.layout();
    const Triple order = layout.loopOrder();
    const Mixture mixture = flow.mixture;
    const auto f = flow.alpha.read();
    const auto surplus = flow.surplus.read();
    return sumsOverList<6>(
        list.size,
        [=] SPINDRIFT_DEVICE(Index i)
        {
            const Index n = list[i];
            Reals<6> sums{surplus[n]};
            if (!cut.isCut(n))
            {
                return sums;
            }
            const Real mass = mixture.density(f[n]) * cut[n].openShare * metric.volume(n);
            SPINDRIFT_UNROLL
            for (int side = 0; side < 6; ++side)
            {
                const int d = side / 2;
                const Real speed = u.u[d][n + side % 2 * u.s[d]];
                const Real both = cut[n].apertures[side] + cut[n].apertures[side ^ 1];
                const Real momentum =
                    2 * u.half[d] * mass * speed * cut[n].apertures[side] / max(both, 1 / huge);
                sums[1 + d] += momentum;
                sums[4] += momentum * speed / 2;
            }
            const Triple cell = layout.cellAt(n);
            sums[0] += f[n] * cut[n].openShare * metric.volume(n);
            sums[5] = -mass * work({n, cell[order[0]], cell[order[1]], cell[order[2]]});
            return sums;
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
    Reals<6> sums = grid.withLeanMetric(
        [&](auto metric) {
            return integrate(grid, metric, flow.mixture, CellVelocity(flow), work,
                             flow.alpha.read());
        });
    if (grid.cutCells() != nullptr)
    {
        const Reals<6> more = grid.withSizes(
            [&](auto metric) { return integrateCutCells(flow, metric, CellVelocity(flow), work); });
        std::ranges::transform(sums, more, sums.begin(), std::plus{});
    }
    sums[5] += dynamics.bodyForce().energyOfMoments(flow.time);
    parallel::sumInPlace(sums);
    waterVolume = sums[0];
    momentum = {sums[1], sums[2], sums[3]};
    kineticEnergy = sums[4];
    potentialEnergy = sums[5];

    const Reals<3> now = grid.withLeanMetric(
        [&](auto metric)
        { return findExtremes(grid, metric, CellVelocity(flow), flow.alpha.read()); });
    const AlphaRange& duringStep = flow.lastStep.alphaRange;
    Reals<3> extremes{now[0], max(now[1], -duringStep.least), max(now[2], duringStep.most)};
    parallel::maxInPlace(extremes);
    maxU = sqrt(extremes[0]);
    alphaRange = {0 - extremes[1], extremes[2]};
}

} // namespace spindrift
