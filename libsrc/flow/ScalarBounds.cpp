#include "flow/ScalarBounds.h"

#include "boundary/Boundary.h"
#include "core/ForAll.h"
#include "core/Parallel.h"
#include "core/Reduce.h"
#include "mesh/CutCells.h"

namespace spindrift
{
namespace
{

// The least, with its sign turned, and the greatest.
template<class Metric>
Reals<2> extremesOf(const Grid& grid, Metric metric, View<const Real> values)
{
    return maximaOver<2>(grid.cells(),
                         [=] SPINDRIFT_DEVICE(Lane n) {
                             return metric.openness(n) > 0 ? Reals<2>{-values[n], values[n]}
                                                           : Reals<2>{-huge, -huge};
                         });
}

Reals<2> extremesOnFaces(View<const Real> values, Index count)
{
    return maximaOver<2>(Range::upTo(count),
                         [=] SPINDRIFT_DEVICE(Index i) {
                             return Reals<2>{-values[i], values[i]};
                         });
}

Reals<2> ownExtremes(const Grid& grid, const Field& values)
{
    return grid.withSolids([&](auto metric) { return extremesOf(grid, metric, values.read()); });
}

ScalarRange overAllRanks(Reals<2> extremes)
{
    parallel::maxInPlace(extremes);
    return {0 - extremes[0], extremes[1]};
}

// s = clamp(s) + push w, with w = (s - least) (most - s) / (most - least). It stays in bounds for
// |push| <= 1, and fluid that is at either end is left alone.
template<class Metric>
void pushIntoRange(const FlowState& flow, Metric metric, View<const Real> f, ScalarRange range,
                   View<Real> values)
{
    const bool isCut = flow.grid.cutCells() != nullptr;
    const CutView cut = isCut ? flow.grid.cutCells()->view() : CutView{};
    const Mixture mixture = flow.mixture;
    const auto surplus = flow.surplus.read(); // of water, which holds the scalar too
    const Real least = range.least;
    const Real most = range.most;
    Reals<2> sums =
        sumsOver<2>(flow.grid.cells(),
                    [=] SPINDRIFT_DEVICE(Index n)
                    {
                        const Real open = isCut ? cut[n].openShare : metric.openness(n);
                        const Real mass = mixture.density(f[n]) * open * metric.volume(n) +
                                          (surplus.size > 0 ? mixture.mass(0, surplus[n]) : 0);
                        const Real s = clamp(values[n], least, most);
                        return Reals<2>{mass * (values[n] - s),
                                        mass * (s - least) * (most - s) / (most - least)};
                    });
    parallel::sumInPlace(sums);
    if (!(abs(sums[0]) < sums[1]))
    {
        return;
    }
    const Real push = sums[0] / sums[1];
    forAll(flow.grid.cells(),
           [=] SPINDRIFT_DEVICE(Index n)
           {
               const Real s = clamp(values[n], least, most);
               values[n] = s + push * (s - least) * (most - s) / (most - least);
           });
}

} // namespace

ScalarRange rangeOf(const Grid& grid, const Field& values)
{
    return overAllRanks(ownExtremes(grid, values));
}

ScalarRange rangeWithInflows(const FlowState& flow, std::size_t number)
{
    Reals<2> extremes = ownExtremes(flow.grid, flow.scalars[number].values);
    for (const PatchFaces& faces : flow.boundary.faces())
    {
        if (const Array<Real>& given = faces.scalars[1 + number];
            faces.isPermeable() && given.size() > 0 && faces.ownedCount > 0)
        {
            const Reals<2> more = extremesOnFaces(given.read(), faces.ownedCount);
            extremes = {max(extremes[0], more[0]), max(extremes[1], more[1])};
        }
    }
    return overAllRanks(extremes);
}

void redistributeOvershoots(const FlowState& flow, const Field& alpha, const ScalarRange& range,
                            Field& values)
{
    if (range.most <= range.least)
    {
        return;
    }
    const ScalarRange reached = rangeOf(flow.grid, values);
    const Real roundOff = 1e-13 * max(abs(range.least), abs(range.most));
    if (max(range.least - reached.least, reached.most - range.most) > roundOff)
    {
        flow.grid.withMetric([&](auto metric)
                             { pushIntoRange(flow, metric, alpha.read(), range, values.write()); });
    }
}

} // namespace spindrift
