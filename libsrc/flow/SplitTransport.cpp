#include "flow/SplitTransport.h"

#include "core/ForAll.h"
#include "core/Log.h"
#include "core/Parallel.h"
#include "flow/PassiveScalars.h"
#include "flow/ScalarBounds.h"
#include "flow/WallExchange.h"
#include "momentumTransport/OpenFaces.h"

#include <algorithm>
#include <utility>

namespace spindrift
{
namespace
{

const bool listed =
    addOptions("splitting", {{"rotating", "one sweep a direction, the order shifting each step"},
                             {"Strang", "the paper's permuted Strang splitting"}});

// The order follows the case and not the names of its axes, so that turning a case turns its
// result.
std::vector<int> sweepOrder(const Grid& grid, const Vector& gravity)
{
    const auto rank = [&](int d)
    { return std::tuple(abs(gravity[d]), grid.mesh().cells()[d], !grid.mesh().periodic[d]); };
    std::vector<int> directions = grid.directions();
    std::ranges::rotate(directions, std::ranges::max_element(directions, {}, rank));
    std::ranges::stable_sort(directions, std::greater{}, rank);
    return directions;
}

template<class Metric>
void weighTogether(const Grid& grid, Metric metric, Mixture mixture, int d,
                   View<const Real> startAlpha, View<const Real> start, View<const Real> f,
                   View<Real> u)
{
    const Index s = grid.stride(d);
    forAll(grid.faces(d),
           [=] SPINDRIFT_DEVICE(Lane n)
           {
               const Real mass = mixture.faceMass(metric, f, n, s);
               n.set(u, start[n] + (u[n] - start[n]) * mass /
                                       (mass + mixture.faceMass(metric, startAlpha, n, s)));
           });
}

template<class Metric>
struct SweptMasses
{
    Metric metric;
    Mixture mixture;
    int direction;
    Real dt;
    View<const Real> carrier;
    View<const Real> waterFlux;

    SPINDRIFT_KERNEL Real operator()(int d, Index face) const
    {
        return d == direction
                   ? mixture.mass(carrier[face] * (metric.area(d, face) * dt), waterFlux[face])
                   : 0;
    }
};

} // namespace

void extendIntoWalls(const FlowState& flow, FaceField& velocity, const Field& alpha)
{
    flow.boundary.extendIntoWalls(velocity, alpha, flow.mixture.rhoWater / flow.mixture.rhoAir);
}

SplitTransport::SplitTransport(const FlowState& flow, const Dictionary& schemes)
    : grid_(flow.grid), water_(flow.grid, flow.boundary, schemes, flow.hydrostatics.up()),
      momentum_(MomentumTransport::Choices::create(schemes, schemes)),
      scalarScheme_(MomentumTransport::Choices::createNamed("SynDRoM", schemes)),
      limiter_(chosenName("limiter", schemes)),
      isStrang_(chosenName("splitting", schemes) == "Strang"),
      directions_(sweepOrder(flow.grid, flow.hydrostatics.gravity)), spare_(grid_.newField()),
      startScalars_(flow.scalars.size()), walls_(std::make_unique<WallExchange>(flow))
{
    if (flow.mixture.sigma > 0)
    {
        water_.wetWalls();
    }
    std::ranges::generate(startScalars_, [&] { return grid_.newField(); });
    if (grid_.cutCells() != nullptr)
    {
        spill_.emplace(grid_);
    }
    if (grid_.cutCells() != nullptr && !flow.scalars.empty())
    {
        cutScalars_.emplace(grid_);
    }
}

SplitTransport::~SplitTransport() = default;

std::vector<SplitTransport::Stage> SplitTransport::stages(Index step) const
{
    const Index count = std::ssize(directions_);
    std::vector<Stage> all;
    for (Index turn = 0; turn < (isStrang_ ? 2 * count - 1 : count); ++turn)
    {
        const Index place = min(turn, 2 * (count - 1) - turn);
        all.push_back(
            {directions_[(step + place) % count], isStrang_ && place < count - 1 ? 0.5 : 1});
    }
    return all;
}

void SplitTransport::carry(FlowState& flow, const Interface* interface, const FaceField& velocity,
                           const FaceField& carrier, Real dt, Purpose purpose, Field& newAlpha,
                           FaceField& newVelocity, const std::function<void()>& afterSweeps,
                           int subCycle)
{
    const bool isFinal = purpose == Purpose::final;
    std::vector<ScalarRange> bounds;
    for (std::size_t i = 0; isFinal && i < flow.scalars.size(); ++i)
    {
        startScalars_[i].copyFrom(flow.scalars[i].values);
        bounds.push_back(flow.scalars[i].isPositive ? ScalarRange{} : rangeWithInflows(flow, i));
    }
    if (!isFinal && spill_)
    {
        trialSurplus_ = grid_.newField();
    }
    const Field* alpha = &flow.alpha;
    const FaceField* current = &velocity;
    AlphaRange range = subCycle > 0 ? flow.lastStep.alphaRange : AlphaRange{};
    WaterCrossing crossing;
    for (const auto [direction, share] : stages(flow.step + subCycle))
    {
        const Sweep sweep{direction, share * dt, carrier[direction], flow.alpha, *alpha};
        {
            const PhaseTimer timer(Phase::interface);
            water_.cutFluxes(sweep, std::exchange(interface, nullptr));
        }
        if (velocity[direction].size() > 0)
        {
            const PhaseTimer timer(Phase::momentum);
            for (const int c : grid_.directions())
            {
                carryComponent(flow, sweep, c, velocity[c], (*current)[c], purpose);
                std::swap(spare_, newVelocity[c]);
            }
            flow.boundary.complete(newVelocity);
        }
        if (isFinal)
        {
            carryScalars(flow, sweep);
            water_.tally(direction, crossing);
        }
        const PhaseTimer timer(Phase::interface);
        const AlphaRange reached =
            water_.advance(sweep, newAlpha, isFinal ? flow.surplus : trialSurplus_);
        range = {min(range.least, reached.least), max(range.most, reached.most)};
        alpha = &newAlpha;
        current = &newVelocity;
    }
    if (velocity[directions_.front()].size() > 0)
    {
        const PhaseTimer timer(Phase::momentum);
        extendIntoWalls(flow, newVelocity, newAlpha);
        if (isFinal && grid_.cutCells() != nullptr)
        {
            walls_->finishSweeps(newVelocity);
        }
    }
    if (afterSweeps)
    {
        afterSweeps();
    }
    if (isFinal)
    {
        spillWater(flow, newAlpha);
        std::array<Real, 2> volumes{crossing.entered, crossing.left};
        parallel::sumInPlace(volumes);
        flow.crossed = {flow.crossed.entered + volumes[0], flow.crossed.left + volumes[1]};
        flow.lastStep.alphaRange = range;
        for (std::size_t i = 0; i < flow.scalars.size(); ++i)
        {
            redistributeOvershoots(flow, newAlpha, bounds[i], flow.scalars[i].values);
            diffuse(flow, i, newAlpha, dt, spare_);
            if (flow.scalars[i].isPositive)
            {
                flow.scalars[i].surplus.clear();
            }
            else if (spill_)
            {
                spillScalar(flow, flow.scalars[i], newAlpha, *spill_);
            }
        }
    }
}

void SplitTransport::carryComponent(const FlowState& flow, const Sweep& sweep, int c,
                                    const Field& start, const Field& current, Purpose purpose)
{
    const ComponentSweep task{
        grid_,           flow.mixture, sweep,  water_.waterFlux(), grid_.innerLowFaces(c),
        grid_.stride(c), start,        current};
    momentum_->advance(task, spare_);
    if (grid_.cutCells() != nullptr)
    {
        const bool isBooked = purpose == Purpose::final;
        carryThroughApertures(task, c, momentum_->weighsByDensity() ? flow.mixture : Mixture{},
                              limiter_,
                              isBooked ? walls_->faces(c) : grid_.cutCells()->walledFaces(c).read(),
                              isBooked ? walls_->accounts(c) : View<FaceAccount>{}, spare_);
        flow.boundary.holdInWalls(c, current, spare_);
    }
    grid_.withSizes(
        [&]<class Metric>(Metric metric)
        {
            const SweptMasses<Metric> through{
                metric,   flow.mixture,         sweep.direction,
                sweep.dt, sweep.carrier.read(), water_.waterFlux().read()};
            carryOpenFaces(grid_, flow.boundary, metric, flow.mixture, c, through,
                           Carried::toTheEnd, sweep.alpha, current, spare_);
        });
}

void SplitTransport::carryScalars(FlowState& flow, const Sweep& sweep)
{
    if (cutScalars_)
    {
        cutScalars_->thin(sweep, water_.waterFlux());
    }
    const Sweep open{sweep.direction, sweep.dt,
                     cutScalars_ ? cutScalars_->carrier() : sweep.carrier, sweep.startAlpha,
                     sweep.alpha};
    const Field& waterFlux = cutScalars_ ? cutScalars_->waterFlux() : water_.waterFlux();
    for (std::size_t i = 0; i < flow.scalars.size(); ++i)
    {
        PassiveScalar& scalar = flow.scalars[i];
        prepareForSweep(flow, i, sweep);
        const ComponentSweep task{grid_,
                                  flow.mixture,
                                  open,
                                  waterFlux,
                                  grid_.cells(),
                                  0,
                                  scalar.isPositive ? scalar.values : startScalars_[i],
                                  scalar.values,
                                  scalar.isPositive};
        scalarScheme_->advance(task, spare_);
        if (cutScalars_)
        {
            cutScalars_->weighAgain(task, flow.surplus, spare_, scalar.surplus);
        }
        std::swap(spare_, scalar.values);
    }
}

void SplitTransport::spillWater(FlowState& flow, Field& alpha)
{
    if (!spill_)
    {
        return;
    }
    const PhaseTimer timer(Phase::interface);
    std::vector<Spill::Passenger> passengers;
    for (PassiveScalar& scalar : flow.scalars)
    {
        flow.boundary.complete(scalar.values);
        passengers.push_back({&scalar.values, &scalar.surplus, flow.mixture.mass(0, 1)});
    }
    if (spill_->settle({alpha, flow.surplus, 0, 1, {}, flow.alpha}, passengers))
    {
        flow.boundary.completeCarried(alpha);
    }
}

void SplitTransport::findMidpoint(FlowState& flow, Real dt, Field& carriedAlpha,
                                  FaceField& midpoint)
{
    carry(flow, nullptr, flow.velocity, flow.velocity, dt, Purpose::trial, carriedAlpha, midpoint);
    const PhaseTimer timer(Phase::momentum);
    const Mixture mixture = momentum_->weighsByDensity() ? flow.mixture : Mixture{};
    for (const int d : grid_.directions())
    {
        grid_.withSizes(
            [&](auto metric)
            {
                weighTogether(grid_, metric, mixture, d, flow.alpha.read(), flow.velocity[d].read(),
                              carriedAlpha.read(), midpoint[d].write());
            });
    }
}

} // namespace spindrift
