#include "turbulence/Turbulence.h"

#include "core/ForAll.h"
#include "viscosity/VelocityGradient.h"

#include <algorithm>
#include <utility>

namespace spindrift
{
namespace
{

SPINDRIFT_KERNEL Real shapeOf(const Tensor& g, Closure::Shape shape)
{
    const bool ofStrain = shape == Closure::Shape::strainCubed;
    const auto factor = [&](int i, int j) { return ofStrain ? (g[i][j] + g[j][i]) / 2 : g[i][j]; };
    Tensor square{};
    Real cube = 0;
    SPINDRIFT_UNROLL
    for (int place = 0; place < 9; ++place)
    {
        const int i = place / 3;
        const int j = place % 3;
        square[i][j] =
            factor(i, 0) * factor(0, j) + factor(i, 1) * factor(1, j) + factor(i, 2) * factor(2, j);
        cube += square[i][j] * factor(j, i);
    }
    return ofStrain ? cube
                    : max(0.0, doubledSquare(square, 1) / 2 -
                                   sqr(square[0][0] + square[1][1] + square[2][2]) / 3);
}

template<class Metric>
void measureGradient(const Range& cells, VelocityGradient<Metric> gradient, View<Real> strain,
                     View<Real> rotation)
{
    forAll(cells,
           [=] SPINDRIFT_DEVICE(Lane n)
           {
               const Tensor g = gradient(n);
               n.set(strain, doubledSquare(g, 1));
               n.set(rotation, doubledSquare(g, -1));
           });
}

template<class Metric>
void measureShape(const Range& cells, VelocityGradient<Metric> gradient, Closure::Shape shape,
                  View<Real> result)
{
    forAll(cells, [=] SPINDRIFT_DEVICE(Index n) { result[n] = shapeOf(gradient(n), shape); });
}

template<class Metric>
SPINDRIFT_KERNEL Vector slopesOf(const Differences<Metric>& at, const View<const Real>& field,
                                 Index n)
{
    const auto value = [&](Index m) { return field[m]; };
    return {at.slope(0, n, value), at.slope(1, n, value), at.slope(2, n, value)};
}

template<class Metric>
void crossGradients(const Range& cells, Differences<Metric> at, View<const Real> one,
                    View<const Real> other, View<Real> result)
{
    forAll(cells, [=] SPINDRIFT_DEVICE(Lane n)
           { n.set(result, dot(slopesOf(at, one, n), slopesOf(at, other, n))); });
}

// Water above air would be a source a thousand times that of the shear, and is left out.
template<class Metric>
void stratify(const Range& cells, Differences<Metric> at, Mixture mixture, Vector gravity,
              View<const Real> f, View<Real> result)
{
    forAll(cells,
           [=] SPINDRIFT_DEVICE(Lane n)
           {
               n.set(result, max(0.0, mixture.mass(0, dot(gravity, slopesOf(at, f, n)))) /
                                 mixture.density(f[n]));
           });
}

// The terms lag by a step, so in one that is long beside the eddies' lives they would overshoot.
// This holds back up to half of the change, and nothing to first order in a short step.
void steady(const Range& cells, Real dt, View<const Real> values, Terms<View<Real>> terms)
{
    forAll(cells,
           [=] SPINDRIFT_DEVICE(Lane n)
           {
               const Real inertia =
                   terms.loss[n] * sqr(dt * terms.loss[n]) / (1 + sqr(dt * terms.loss[n]));
               n.set(terms.gain, terms.gain[n] + inertia * values[n]);
               n.set(terms.loss, terms.loss[n] + inertia);
           });
}

} // namespace

Turbulence::Turbulence(const Grid& grid, const Boundary& boundary, const Mixture& mixture,
                       const Vector& gravity, TurbulenceSettings settings)
    : grid_(grid), boundary_(boundary), mixture_(mixture), gravity_(gravity),
      settings_(std::move(settings)), needs_(settings_.closure->needs()),
      walls_(grid, boundary, settings_.walls),
      shape_(needs_.shape != Closure::Shape::none ? grid.newField() : Field()),
      crossGradient_(needs_.wallDistance ? grid.newField() : Field()),
      stratification_(needs_.isLes ? Field() : grid.newField())
{
    if (!needs_.fields.empty())
    {
        step_.emplace(grid, boundary, mixture);
    }
    if (needs_.isLes)
    {
        std::vector<Real> widths(grid.layout().size);
        grid.layout().interior().forEach(
            [&](const Triple& cell)
            {
                Vector sides{};
                std::ranges::for_each(grid.directions(),
                                      [&](int d) { sides[d] = grid.width(d, cell[d]); });
                widths[grid.layout().index(cell)] = settings_.filterWidth(sides);
            });
        filterWidths_ = Field(widths);
    }
}

void Turbulence::followWalls(Real time)
{
    if (std::exchange(wallRevision_, grid_.wallRevision()) == grid_.wallRevision() &&
        !wallsVary(boundary_, settings_.walls))
    {
        return;
    }
    std::vector<WallCell> cells = findWallCells(grid_, boundary_, settings_.walls, time);
    walls_.setCells(cells);
    if (needs_.wallDistance && !distance_)
    {
        std::erase_if(cells, [](const WallCell& own) { return own.body != noBody; });
        distance_.emplace(grid_, cells);
    }
    if (distance_ && grid_.hasMovingWalls())
    {
        distance_->followWalls(walls_.cells());
    }
}

void Turbulence::measureFlow(const Flow& flow, bool forSources)
{
    grid_.withMetric(
        [&](auto metric)
        {
            const auto gradient = gradientOf(grid_, metric, flow.velocity);
            measureGradient(grid_.cells(), gradient, strain_.write(), rotation_.write());
            if (shape_.size() > 0)
            {
                measureShape(grid_.cells(), gradient, needs_.shape, shape_.write());
            }
            if (forSources && crossGradient_.size() > 0)
            {
                crossGradients(grid_.cells(), gradient.at, flow.fields[0]->read(),
                               flow.fields[1]->read(), crossGradient_.write());
            }
            if (forSources && stratification_.size() > 0)
            {
                stratify(grid_.cells(), gradient.at, mixture_, gravity_, flow.alpha.read(),
                         stratification_.write());
            }
        });
}

ClosureInputs Turbulence::inputsOf(const Flow& flow) const
{
    const auto field = [&](std::size_t i)
    { return i < flow.fields.size() ? flow.fields[i]->read() : View<const Real>{}; };
    return {mixture_,
            flow.alpha.read(),
            field(0),
            field(1),
            strain_.read(),
            rotation_.read(),
            shape_.read(),
            crossGradient_.read(),
            stratification_.read(),
            (distance_ ? distance_->values() : filterWidths_).read()};
}

// As in OpenFOAM, k is lost at the rate of the new epsilon or omega.
void Turbulence::advance(const Flow& flow, Real dt, AddedViscosity& added)
{
    dt = settings_.isFrozen ? 0 : dt;
    followWalls(flow.time);
    measureFlow(flow, dt > 0);
    walls_.measure(flow.velocity, inputsOf(flow));
    if (!flow.fields.empty())
    {
        walls_.setShear(inputsOf(flow), strain_, rotation_);
    }
    for (int field = static_cast<int>(flow.fields.size()) - 1; step_ && dt > 0 && field >= 0;
         --field)
    {
        settings_.closure->findTerms(grid_.cells(), inputsOf(flow), field, step_->terms());
        if (field == 0)
        {
            walls_.setProduction(inputsOf(flow), step_->terms());
        }
        steady(grid_.cells(), dt, flow.fields[field]->read(), step_->terms());
        if (field == 1)
        {
            walls_.fixScale(inputsOf(flow), needs_.fields[1] == "omega", step_->terms());
        }
        step_->take(*flow.fields[field], 1 + field, flow.alpha, dt);
    }
    // With the new k, which is all that a restart has.
    if (step_ && dt > 0)
    {
        walls_.setShear(inputsOf(flow), strain_, rotation_);
    }
    if (added.isWall.empty())
    {
        added.wallDrag = grid_.newField();
        std::ranges::transform(settings_.walls, std::back_inserter(added.isWall),
                               [](const WallLaw& law)
                               { return law.kind != WallLaw::Kind::notAWall; });
    }
    settings_.closure->findEddyViscosity(grid_.cells(), inputsOf(flow), added.inCells.write());
    boundary_.complete(added.inCells);
    added.wallDrag.clear();
    walls_.findDrag(inputsOf(flow), added.wallDrag);
    boundary_.complete(added.wallDrag);
}

} // namespace spindrift
