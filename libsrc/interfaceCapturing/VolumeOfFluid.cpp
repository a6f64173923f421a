#include "interfaceCapturing/VolumeOfFluid.h"

#include "core/Reduce.h"
#include "interfaceCapturing/DonorRegions.h"
#include "interfaceCapturing/Mixture.h"

namespace spindrift
{
namespace
{

struct WaterThrough
{
    View<Real> flux;

    SPINDRIFT_KERNEL void operator()(Lane face, Real swept, Real fraction) const
    {
        face.set(flux, swept * fraction);
    }
};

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
        [=] SPINDRIFT_DEVICE(Lane n)
        {
            const Real dilation =
                dilationPhase(start[n]) * (u[n + s] - u[n]) * (metric.area(d, n) * dt);
            const Real next = f[n] + (flux[n] - flux[n + s] + dilation) * (1 / metric.volume(n));
            const Real nearest = dilationPhase(next);
            n.set(result, abs(next - nearest) < roundOffFraction ? nearest : next);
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

void VolumeOfFluid::cutFluxes(const Sweep& sweep, const Interface* known)
{
    const int d = sweep.direction;
    const Layout& layout = grid_.layout();
    if (known == nullptr)
    {
        // The face beyond the last cell belongs to the next rank, and comes with the halo.
        interface_.reconstruct(
            sweep.alpha, layout.interior().along(d, grid_.endsAt(d, -1) ? 0 : -1, layout.cells[d]));
    }
    grid_.withMetric(
        [&](auto metric)
        {
            findDonorRegions(grid_, boundary_, metric, sweep,
                             known != nullptr ? *known : interface_,
                             WaterThrough{waterFlux_.write()});
        });
    grid_.halo().fillLayer(waterFlux_);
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
