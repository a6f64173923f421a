#include "interfaceCapturing/VolumeOfFluid.h"

#include "core/Reduce.h"
#include "interfaceCapturing/Mixture.h"
#include "interfaceCapturing/Plane.h"

namespace spindrift
{
namespace
{

// Right for every donor that holds one phase.
template<class Metric>
void sweepDonorMeans(const Grid& grid, Metric metric, const Sweep& sweep, View<Real> flux)
{
    const int d = sweep.direction;
    const Index s = grid.stride(d);
    const Real dt = sweep.dt;
    const auto u = sweep.carrier.read();
    const auto f = sweep.alpha.read();
    forAll(grid.faces(d),
           [=] SPINDRIFT_DEVICE(Index n)
           {
               const Real below = f[n - s];
               const Real above = f[n];
               flux[n] = u[n] * (metric.area(d, n) * dt) * (u[n] > 0 ? below : above);
           });
}

// A face has one donor, so no two cells write the same flux.
template<class Metric>
void cutDonorStrips(const Grid& grid, Metric metric, const Sweep& sweep, const Interface& interface,
                    View<Real> flux)
{
    const int d = sweep.direction;
    const Index s = grid.stride(d);
    const Real dt = sweep.dt;
    const auto u = sweep.carrier.read();
    const auto f = sweep.alpha.read();
    const auto cells = interface.cells().read();
    const auto normals = interface.normals().read();
    forAll(interface.size(),
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = cells[i];
               if ((u[n] >= 0 && u[n + s] <= 0) || dot(normals[i], normals[i]) == 0)
               {
                   return;
               }
               const Plane plane = Plane::holding(f[n], normals[i]);
               for (int side = -1; side <= 1; side += 2)
               {
                   const Index face = side > 0 ? n + s : n;
                   if (side * u[face] > 0)
                   {
                       const Real width = min(1.0, abs(u[face]) * dt / metric.width(d, n));
                       flux[face] = u[face] * (metric.area(d, n) * dt) *
                                    plane.fractionOfStrip(d, side, width);
                   }
               }
           });
}

template<class Metric>
void admitInflow(Metric metric, FaceList faces, const Sweep& sweep, View<Real> flux)
{
    const Real dt = sweep.dt;
    const auto u = sweep.carrier.read();
    const auto f = sweep.alpha.read();
    forAll(faces.cells.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               const Index n = faces.face(i);
               if (faces.sign * u[n] < 0)
               {
                   flux[n] = u[n] * (metric.area(faces.direction, n) * dt) *
                             faces.inflowAlpha(i, f[faces.cells[i]]);
               }
           });
}

template<class Metric>
AlphaRange addFluxes(const Grid& grid, Metric metric, const Sweep& sweep, View<const Real> flux,
                     View<Real> result)
{
    const int d = sweep.direction;
    const Index s = grid.stride(d);
    const Real dt = sweep.dt;
    const auto u = sweep.carrier.read();
    const auto f = sweep.alpha.read();
    const auto start = sweep.startAlpha.read();
    const Reals<2> extremes = maximaOver<2>(
        grid.cells(),
        [=] SPINDRIFT_DEVICE(Index n)
        {
            const Real dilation =
                dilationPhase(start[n]) * (u[n + s] - u[n]) * (metric.area(d, n) * dt);
            const Real next = f[n] + (flux[n] - flux[n + s] + dilation) * (1 / metric.volume(n));
            const Real nearest = dilationPhase(next);
            result[n] = abs(next - nearest) < roundOffFraction ? nearest : next;
            return metric.openness(n) > 0 ? Reals<2>{-next, next} : Reals<2>{-huge, -huge};
        });
    return {-extremes[0], extremes[1]};
}

Reals<2> inflowAndOutflow(FaceList faces, Index count, View<const Real> flux)
{
    return sumsOver<2>(Range::upTo(count),
                       [=] SPINDRIFT_DEVICE(Index i)
                       {
                           const Real out = faces.sign * flux[faces.face(i)];
                           return Reals<2>{max(-out, 0.0), max(out, 0.0)};
                       });
}

} // namespace

VolumeOfFluid::VolumeOfFluid(const Grid& grid, const Boundary& boundary, const Dictionary& schemes)
    : grid_(grid), boundary_(boundary), interface_(grid, schemes), waterFlux_(grid.newField())
{
}

void VolumeOfFluid::cutFluxes(const Sweep& sweep)
{
    const int d = sweep.direction;
    const Layout& layout = grid_.layout();
    // The face beyond the last cell belongs to the next rank, and comes with the halo.
    interface_.reconstruct(
        sweep.alpha, layout.interior().along(d, grid_.endsAt(d, -1) ? 0 : -1, layout.cells[d]));
    grid_.withMetric(
        [&](auto metric)
        {
            sweepDonorMeans(grid_, metric, sweep, waterFlux_.write());
            cutDonorStrips(grid_, metric, sweep, interface_, waterFlux_.write());
            for (const PatchFaces& faces : boundary_.faces())
            {
                if (faces.direction == d && faces.isPermeable())
                {
                    admitInflow(metric, faces.list(), sweep, waterFlux_.write());
                }
            }
        });
    grid_.halo().fillSides(waterFlux_);
}

AlphaRange VolumeOfFluid::advance(const Sweep& sweep, Field& result) const
{
    const AlphaRange range = grid_.withMetric(
        [&](auto metric)
        { return addFluxes(grid_, metric, sweep, waterFlux_.read(), result.write()); });
    boundary_.complete(result);
    return range;
}

void VolumeOfFluid::tally(int direction, WaterCrossing& crossing) const
{
    for (const PatchFaces& faces : boundary_.faces())
    {
        if (faces.direction == direction && faces.isPermeable())
        {
            const Reals<2> volumes =
                inflowAndOutflow(faces.list(), faces.ownedCount, waterFlux_.read());
            crossing.entered += volumes[0];
            crossing.left += volumes[1];
        }
    }
}

} // namespace spindrift
