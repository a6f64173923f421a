#include "flow/Regrowth.h"

#include "boundary/Boundary.h"
#include "core/ForAll.h"
#include "core/Parallel.h"

namespace spindrift
{
namespace
{

using Change = MovingWalls::Change;

template<class Metric>
void regrowWater(Metric metric, View<const Change> changes, View<const Real> start, View<Real> f,
                 View<Real> surplus)
{
    forAll(changes.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const auto [n, before, after] = changes[i];
               const Real phase = dilationPhase(start[n]);
               const Real excess = (f[n] - phase) * before + surplus[n];
               const Real next = after > 0 ? phase + excess / after : phase;
               const Real nearest = dilationPhase(next);
               const Real impurity = excess - (nearest - phase) * after;
               const bool isPure = abs(impurity) < roundOffFraction * metric.volume(n);
               f[n] = isPure ? nearest : clamp(next, 0.0, 1.0);
               surplus[n] =
                   isPure || (f[n] == next && after > 0) ? 0 : excess - (f[n] - phase) * after;
           });
}

void regrowScalar(Mixture mixture, View<const Change> changes, View<const Real> startAlpha,
                  View<const Real> start, View<const Real> values, View<Real> surplus)
{
    forAll(changes.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const auto [n, before, after] = changes[i];
               surplus[n] += mixture.density(dilationPhase(startAlpha[n])) * (after - before) *
                             (start[n] - values[n]);
           });
}

struct Block
{
    std::array<Index, 3> strides;

    SPINDRIFT_KERNEL Real sum(View<const Real> field, Index n) const
    {
        Real total = 0;
        for (int place = 0; place < 27; ++place)
        {
            total += field[n + (place % 3 - 1) * strides[0] + (place / 3 % 3 - 1) * strides[1] +
                           (place / 9 - 1) * strides[2]];
        }
        return total;
    }
};

void findWelcomes(CutView cut, View<const Index> near, View<Real> welcomes)
{
    forAll(near.size,
           [=] SPINDRIFT_DEVICE(Index i) { welcomes[near[i]] = cut[near[i]].openShare; });
}

// A scalar's surplus goes with what the water's holds of it. For the water itself there are no
// `values`.
struct Passage
{
    Block block;
    View<const Real> welcomes;
    View<const Real> values;
    Real densityJump;

    void offer(View<const Index> cells, View<const Real> water, View<Real> surplus,
               View<Real> offers) const
    {
        forAll(cells.size,
               [*this, cells, water, surplus, offers] SPINDRIFT_DEVICE(Index i)
               {
                   const Index n = cells[i];
                   const Real amount =
                       surplus[n] + (values.size > 0 ? densityJump * water[n] * values[n] : 0);
                   const Real total = amount != 0 ? block.sum(welcomes, n) : 0;
                   offers[n] = total > 0 ? amount / total : 0;
                   surplus[n] = total > 0 ? 0 : surplus[n];
               });
    }

    void take(View<const Index> cells, View<const Real> water, View<const Real> offers,
              View<Real> surplus) const
    {
        forAll(cells.size,
               [*this, cells, water, offers, surplus] SPINDRIFT_DEVICE(Index i)
               {
                   const Index n = cells[i];
                   surplus[n] +=
                       welcomes[n] *
                       (block.sum(offers, n) -
                        (values.size > 0 ? densityJump * block.sum(water, n) * values[n] : 0));
               });
    }
};

} // namespace

void Regrowth::apply(FlowState& flow, const std::vector<Field>& startScalars,
                     const std::vector<Change>& changes, const std::vector<Index>& abandoned,
                     const FluidRegions& regions, Field& alpha)
{
    const Array<Change> list(changes);
    grid_.withSizes(
        [&](auto metric) {
            regrowWater(metric, list.read(), flow.alpha.read(), alpha.write(),
                        flow.surplus.write());
        });
    for (std::size_t i = 0; i < flow.scalars.size(); ++i)
    {
        regrowScalar(flow.mixture, list.read(), flow.alpha.read(), startScalars[i].read(),
                     flow.scalars[i].values.read(), flow.scalars[i].surplus.write());
    }
    const Array<Index>& near = grid_.cutCells()->nearCells();
    if (regions.count() == 1)
    {
        handOver(flow, Array<Index>(abandoned), near);
    }
    // The block round a cell may reach through the wall of a hold.
    for (int region = 0; regions.count() > 1 && region < regions.count(); ++region)
    {
        const auto ownOf = [&](std::vector<Index> cells)
        {
            std::erase_if(cells, [&](Index n) { return regions.at(n) != region; });
            return Array<Index>(cells);
        };
        if (const Array<Index> givers = ownOf(abandoned); parallel::any(givers.size() > 0))
        {
            handOver(flow, givers, ownOf(near.download()));
        }
    }
    flow.boundary.completeCarried(alpha);
}

// Only a cell near a wall can spill, so one that no longer is gives its surplus to those round it.
void Regrowth::handOver(FlowState& flow, const Array<Index>& abandoned, const Array<Index>& takers)
{
    const CutCells& cells = *grid_.cutCells();
    const auto near = takers.read();
    welcomes_.clear();
    findWelcomes(cells.view(), near, welcomes_.write());
    grid_.halo().fill({&welcomes_});
    const Passage ofWater{{grid_.layout().stride}, welcomes_.read(), {}, flow.mixture.mass(0, 1)};
    Field given;
    if (!flow.scalars.empty())
    {
        scalar_ = scalar_.size() > 0 ? std::move(scalar_) : grid_.newField();
        given = grid_.newField();
        given.copyFrom(flow.surplus);
    }
    water_.clear();
    ofWater.offer(abandoned.read(), {}, flow.surplus.write(), water_.write());
    grid_.halo().fill({&water_});
    ofWater.take(near, {}, water_.read(), flow.surplus.write());
    for (PassiveScalar& scalar : flow.scalars)
    {
        Passage passage = ofWater;
        passage.values = scalar.values.read();
        scalar_.clear();
        passage.offer(abandoned.read(), given.read(), scalar.surplus.write(), scalar_.write());
        grid_.halo().fill({&scalar_});
        passage.take(near, water_.read(), scalar_.read(), scalar.surplus.write());
    }
}

} // namespace spindrift
