#include "forces/SurfaceTension.h"

#include "core/ForAll.h"
#include "forces/InterfaceWaves.h"

namespace spindrift
{
namespace
{

template<class Metric>
void addTension(const Grid& grid, Metric metric, Mixture mixture, int d, View<const Real> f,
                View<const Real> kappa, Real dt, View<Real> u)
{
    const Index s = grid.stride(d);
    forAll(grid.innerFaces(d),
           [=] SPINDRIFT_DEVICE(Lane n)
           {
               const auto weight = [&](Index m) { return tensionWeight(f[m], kappa[m]); };
               const Real onFace = (weight(n - s) * kappa[n - s] + weight(n) * kappa[n]) /
                                   max(weight(n - s) + weight(n), 1e-100);
               n.set(u, u[n] + dt * mixture.sigma * onFace * (f[n] - f[n - s]) * metric.area(d, n) /
                                   mixture.faceMass(metric, f, n, s));
           });
}

} // namespace

// On cells coarser than the capillary length, buoyancy far outweighs the errors of tension.
SurfaceTension::SurfaceTension(const Grid& grid, const Boundary& boundary, const Mixture& mixture,
                               const Vector& gravity)
    : grid_(grid), mixture_(mixture), curvature_(grid, boundary)
{
    if (abs(mixture.rhoWater - mixture.rhoAir) * length(gravity) * sqr(shortestWave(grid)) <
        mixture.sigma)
    {
        netTension_.emplace(grid, boundary);
        curvature_.fitGaps();
    }
    for (const BoundaryPatch& patch : boundary.patches())
    {
        steepestLaw_ = max(steepestLaw_, angleLawOf(patch.conditions()).steepness());
    }
}

void SurfaceTension::findCurvature(const Field& alpha, const FaceField* velocity)
{
    curvature_.of(alpha, velocity);
    if (netTension_)
    {
        netTension_->remove(alpha, curvature_);
    }
}

void SurfaceTension::locateWater(const Field& alpha)
{
    if (!dependsOnVelocity())
    {
        findCurvature(alpha, nullptr);
    }
}

void SurfaceTension::limitStep(StepLimit& limit, const PlannedStep& step)
{
    const auto rate = [&](Real h)
    { return sqrt(2 * pi * mixture_.sigma / ((mixture_.rhoWater + mixture_.rhoAir) * h * h * h)); };
    if (rate(shortestWave(grid_)) * min(step.dt, limit.step) > step.safety())
    {
        limit.lowerByRate(rate(shortestWaveOn(grid_, step.alpha)), step.safety(),
                          "capillary waves");
    }
    // An angle that grows with the speed is a drag on the cells at the contact line.
    limit.lowerByRate(steepestLaw_ * mixture_.sigma /
                          ((mixture_.rhoWater + mixture_.rhoAir) * sqr(shortestWave(grid_))),
                      step.safety(), "the contact line");
}

void SurfaceTension::accelerate(FaceField& result, const Kick& kick)
{
    if (dependsOnVelocity())
    {
        findCurvature(kick.alpha, &kick.velocity);
    }
    for (const int d : grid_.directions())
    {
        grid_.withSizes(
            [&](auto metric)
            {
                addTension(grid_, metric, mixture_, d, kick.alpha.read(),
                           curvature_.values().read(), kick.dt, result[d].write());
            });
    }
}

} // namespace spindrift
