#include "pressure/Projection.h"

#include "core/Log.h"
#include "core/Parallel.h"
#include "core/ReduceList.h"
#include "mesh/FieldAlgebra.h"

namespace spindrift
{
namespace
{

// What one pass of the single-precision solver can be trusted to remove.
constexpr Real deepestReduction = 3e-7;
constexpr int mostPasses = 10;

template<class Metric>
Real largestPerVolume(const Grid& grid, Metric metric, View<float> b)
{
    return maximumOver(grid.cells(), [=] SPINDRIFT_DEVICE(Lane n)
                       { return abs(b[n]) < 1e38F ? abs(b[n]) * (1 / metric.volume(n)) : huge; });
}

// The net inflow that the velocity would have after the guess had acted on its inner faces. Returns
// the largest per volume, which is huge if any is not a number.
template<bool HasGuess, class Metric>
Real findRightSide(const Grid& grid, Metric metric, Mixture mixture, const FaceField& velocity,
                   View<const Real> f, View<const Real> guess, Real dt, View<float> b)
{
    const auto u = readAll(velocity);
    const auto s = grid.layout().stride;
    const Real rate = 1 / dt;
    const auto findAt = [=] SPINDRIFT_DEVICE(Lane n)
    {
        const auto outflow = [&](int d)
        {
            const Real lowArea = metric.area(d, n);
            const Real highArea = metric.area(d, n + s[d]);
            Real net = netOutflow(u[d][n], u[d][n + s[d]], lowArea, highArea) * rate;
            if (HasGuess)
            {
                const auto push = [&](Index m, Real area)
                { return metric.openness(m) * sqr(area) * (guess[n] - guess[m]); };
                const Real low = mixture.faceMass(metric, f, n, s[d]);
                const Real high = mixture.faceMass(metric, f, n + s[d], s[d]);
                net += (push(n - s[d], lowArea) * high + push(n + s[d], highArea) * low) /
                       (low * high);
            }
            return net;
        };
        const Real value = -metric.wholeness(n) * (outflow(0) + outflow(1) + outflow(2));
        n.set(b, static_cast<float>(value));
        return abs(value) < huge ? abs(value) * (1 / metric.volume(n)) : huge;
    };
    // A device's reduction has too few registers for the largest form of this kernel.
    if constexpr (device::separateMemory && HasGuess && !Metric::isEven)
    {
        forAll(grid.cells(), findAt);
        return largestPerVolume(grid, metric, b);
    }
    else
    {
        return maximumOver(grid.cells(), findAt);
    }
}

// The same for the cut cells. It is still judged per volume of the whole cell.
template<class Metric>
Real findRightSideOfCutCells(const CutCells& cells, Metric metric, Mixture mixture,
                             const FaceField& velocity, View<const Real> f, View<const Real> guess,
                             View<const Real> growth, Real dt, View<float> b)
{
    const CutView cut = cells.view();
    const auto list = cells.cutCells().read();
    const auto u = readAll(velocity);
    return maximaOverList<1>(
        list.size,
        [=] SPINDRIFT_DEVICE(Index i)
        {
            const Index n = list[i];
            Real value = growth.size > 0 ? -growth[n] / dt : 0;
            SPINDRIFT_UNROLL
            for (int side = 0; side < 6; ++side)
            {
                const int d = side / 2;
                const Index m = cut.beyond(n, side);
                const Index face = max(n, m);
                const Real area = m != n ? metric.area(d, face) : 0;
                value += cut[n].apertures[side] * area * (m > n ? -u[d][face] : u[d][face]) / dt;
                if (guess.size > 0)
                {
                    value -= cut.passage(n, side) * sqr(area) * (guess[n] - guess[m]) /
                             mixture.faceMass(metric, f, face, cut.strides[d]);
                }
            }
            b[n] = static_cast<float>(value);
            return abs(value) < huge ? abs(value) / metric.volume(n) : huge;
        })[0];
}

template<class Metric>
void subtractInner(const Grid& grid, Metric metric, Mixture mixture, int d, View<const Real> f,
                   View<const Real> p, Real dt, View<Real> u)
{
    const Index s = grid.stride(d);
    forAll(grid.innerFaces(d),
           [=] SPINDRIFT_DEVICE(Lane n)
           {
               const Real open = metric.openness(n) * metric.openness(n - s);
               n.set(u, u[n] - open * dt * metric.area(d, n) * (p[n] - p[n - s]) /
                                   mixture.faceMass(metric, f, n, s));
           });
}

const Dictionary& checked(const Dictionary& settings)
{
    settings.allowOnly(
        {"preconditioner", "tolerance", "interimReduction", "maxIter", "petscOptions"});
    return settings;
}

} // namespace

Projection::Projection(const Grid& grid, const Boundary& boundary, const Mixture& mixture,
                       const Hydrostatics& hydrostatics, const Dictionary& settings)
    : grid_(grid), boundary_(boundary), mixture_(mixture),
      tolerance_(checked(settings).positiveOr("tolerance", 1e-7)),
      interimReduction_(settings.has("interimReduction")
                            ? settings.at("interimReduction").within(0, 0.1)
                            : (settings.has("tolerance") ? min(0.1, 1e3 * tolerance_) : 0.03)),
      mostIterations_(settings.integerOr("maxIter", 500, 1)),
      openings_(grid, boundary, mixture, hydrostatics), matrix_(grid, boundary, mixture),
      walls_(grid.hasMovingWalls() ? std::make_unique<WallCoupling>(grid) : nullptr),
      solver_(matrix_, walls_.get(), settings)
{
}

void Projection::setDensities(const Field& alpha)
{
    const PhaseTimer timer(Phase::pressure);
    alpha_ = &alpha;
    matrix_.update(alpha);
    solver_.setUp();
}

Real Projection::setRightSide(const FaceField& velocity, const Field* guess, Real dt)
{
    const View<float> b = solver_.rightSide().singles().write();
    const View<const Real> f = guess != nullptr ? alpha_->read() : View<const Real>{};
    const View<const Real> p = guess != nullptr ? guess->read() : View<const Real>{};
    Real largest = grid_.withLeanMetric(
        [&]<class Metric>(Metric metric)
        {
            return (guess != nullptr ? findRightSide<true, Metric>
                                     : findRightSide<false, Metric>)(grid_, metric, mixture_,
                                                                     velocity, f, p, dt, b);
        });
    if (const CutCells* cut = grid_.cutCells())
    {
        const View<const Real> growth = walls_ ? walls_->growth().read() : View<const Real>{};
        largest = max(largest, grid_.withSizes(
                                   [&](auto metric) {
                                       return findRightSideOfCutCells(
                                           *cut, metric, mixture_, velocity, f, p, growth, dt, b);
                                   }));
    }
    return parallel::maximum(largest);
}

void Projection::subtractGradient(FaceField& velocity, const Field& pressure, Real dt) const
{
    for (const int d : grid_.directions())
    {
        grid_.withLeanMetric(
            [&](auto metric)
            {
                subtractInner(grid_, metric, mixture_, d, alpha_->read(), pressure.read(), dt,
                              velocity[d].write());
            });
    }
}

void Projection::push(FaceField& velocity, const Field& pressure, Real dt) const
{
    subtractGradient(velocity, pressure, dt);
    openings_.pushFromInside(velocity, pressure, *alpha_, dt);
}

void Projection::pushWalls(const Field& pressure, Real dt)
{
    if (walls_)
    {
        walls_->push(pressure, dt);
    }
}

// Iterative refinement: each pass solves for a correction to what the last one left. One pass is
// enough except at extreme density ratios or tolerances.
Projection::Report Projection::project(FaceField& velocity, Field& pressure, Real dt,
                                       const Goal& goal)
{
    const PhaseTimer timer(Phase::pressure);
    const Real toDivergence = dt * goal.step;
    boundary_.impose(velocity);
    boundary_.complete(pressure);
    openings_.pushFromInside(velocity, pressure, *alpha_, dt);
    pushWalls(pressure, dt);
    Report report{0, setRightSide(velocity, &pressure, dt) * toDivergence};
    // A light body answers the least error of the guess with a large one, and so does air where
    // there was water. A share of that could be faster than the flow.
    const Real firstError = min(report.divergence, walls_ ? 0.1 : 3);
    const Real target = max(goal.tolerance, goal.reduction * firstError);
    for (int pass = 0; pass == 0 || report.divergence > target; ++pass)
    {
        if (report.divergence > 1e30)
        {
            throw FlowError("The velocity is no longer finite.");
        }
        if (pass == mostPasses || report.iterations >= mostIterations_)
        {
            // A goal that is stricter than the user's may lie under the round-off.
            if (report.divergence <= tolerance_)
            {
                break;
            }
            throw FlowError(fmt::format(
                "The pressure solve did not converge: after {} iterations |div u| dt is {:.3g}, "
                "and the tolerance is {:g}. "
                "Check that no inflow enters a closed pocket; or, under 'pressure' in fvSolution, "
                "raise maxIter or the tolerance, or try another preconditioner.",
                report.iterations, report.divergence, goal.tolerance));
        }
        report.iterations +=
            solver_.solve(max(0.9 * target, deepestReduction * report.divergence) / toDivergence,
                          mostIterations_ - report.iterations);
        Field& correction = solver_.solution();
        grid_.halo().fillLayer(correction);
        combine(pressure, 1, pressure, 1, correction);
        subtractGradient(velocity, pass == 0 ? pressure : correction, dt);
        openings_.pushFromInside(velocity, correction, *alpha_, dt);
        pushWalls(pressure, dt);
        report.divergence = setRightSide(velocity, nullptr, dt) * toDivergence;
    }
    boundary_.complete(velocity);
    return report;
}

} // namespace spindrift
