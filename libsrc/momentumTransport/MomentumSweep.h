// The sweep that every momentum scheme shares:
//   q += (M u)_in - (M u)_out + u0 mean[rho(c) (C_out - C_in)].
// The same masses change m, so the update is written in differences from the cell's own velocity.
// A uniform velocity then stays exactly uniform at any density ratio.
#pragma once

#include "core/ForAllFluxes.h"
#include "momentumTransport/MomentumTransport.h"
#include "momentumTransport/Schemes.h"

namespace spindrift
{

template<class Scheme, class Limiter, class Metric>
struct MomentumKernel
{
    Metric metric;
    Mixture mixture;
    int d;
    Index along;  // the stride of the sweep
    Index across; // that of the component
    Real dt;
    View<const Real> carrier;
    View<const Real> waterFlux;
    View<const Real> startAlpha;
    View<const Real> f;
    View<const Real> startVelocity;
    View<const Real> u;
    View<Real> result;
    Real leastSqueezed = -huge;

    SPINDRIFT_KERNEL Real swept(Index n) const { return carrier[n] * (metric.area(d, n) * dt); }
    SPINDRIFT_KERNEL Real mass(Index n) const { return mixture.faceMass(metric, f, n, across); }
    SPINDRIFT_KERNEL Real volume(Index n) const
    {
        return (metric.volume(n - across) + metric.volume(n)) / 2;
    }
    SPINDRIFT_KERNEL Real density(Index n) const { return mass(n) / volume(n); }

    // The mass that stands in for a cell's squeeze in this sweep, and cancels over all sweeps.
    SPINDRIFT_KERNEL Real dilation(Index n) const
    {
        return (startAlpha[n] >= 0.5 ? mixture.rhoWater : mixture.rhoAir) *
               (swept(n + along) - swept(n));
    }

    SPINDRIFT_KERNEL Real squeezed(Index n) const
    {
        return max((dilation(n - across) + dilation(n)) / 2, leastSqueezed);
    }

    // Both sides are read before the choice, so that it is a blend and not a branch.
    SPINDRIFT_KERNEL static Profile seenFromDonor(bool forward, Real a, Real b, Real c, Real e)
    {
        return {forward ? a : e, forward ? b : c, forward ? c : b};
    }

    // The mass through the low face of momentum cell n, and the velocity that it carries.
    SPINDRIFT_KERNEL Flux flux(Index n) const
    {
        const Real volumeThrough = (swept(n - across) + swept(n)) / 2;
        const Real massThrough =
            mixture.mass(volumeThrough, (waterFlux[n - across] + waterFlux[n]) / 2);
        const bool forward = massThrough > 0;
        const auto ofDonor = [&](Real below, Real above) { return forward ? below : above; };
        Donor donor{seenFromDonor(forward, u[n - 2 * along], u[n - along], u[n], u[n + along]),
                    {},
                    ofDonor(mass(n - along), mass(n)),
                    abs(massThrough),
                    abs(volumeThrough) * (1 / ofDonor(volume(n - along), volume(n)))};
        if constexpr (Scheme::usesDensityProfile)
        {
            donor.density = seenFromDonor(forward, density(n - 2 * along), density(n - along),
                                          density(n), density(n + along));
        }
        return {massThrough, Scheme::template carried<Limiter>(donor)};
    }

    SPINDRIFT_KERNEL void update(Lane n, const Flux& in, const Flux& out) const
    {
        const Real gained = squeezed(n);
        const Real gain = in.amount * (in.value - u[n]) - out.amount * (out.value - u[n]) +
                          gained * (startVelocity[n] - u[n]);
        n.set(result, u[n] + gain / (mass(n) + (in.amount - out.amount + gained)));
    }
};

template<class Scheme, class Limiter, class Metric>
MomentumKernel<Scheme, Limiter, Metric> momentumKernel(const ComponentSweep& task, Metric metric,
                                                       Mixture mixture, Field& result)
{
    const Sweep& sweep = task.sweep;
    return {metric,
            mixture,
            sweep.direction,
            task.grid.stride(sweep.direction),
            task.staggering,
            sweep.dt,
            sweep.carrier.read(),
            task.waterFlux.read(),
            sweep.startAlpha.read(),
            sweep.alpha.read(),
            task.startVelocity.read(),
            task.velocity.read(),
            result.write(),
            task.mustStayBounded ? 0 : -huge};
}

// Makes a MomentumTransport of a scheme: a struct like those in Schemes.h.
template<class Scheme>
class MomentumSweep : public MomentumTransport
{
public:
    explicit MomentumSweep(const Dictionary& schemes) : limiter_(chosenName("limiter", schemes)) {}

    void advance(const ComponentSweep& task, Field& result) const override
    {
        const Grid& grid = task.grid;
        const Mixture mixture = Scheme::weighsByDensity ? task.mixture : Mixture{};
        Limiters::visit(limiter_,
                        [&]<class Limiter>(Limiter)
                        {
                            grid.withSizes(
                                [&](auto metric)
                                {
                                    forAllFluxes(task.sites, grid.stride(task.sweep.direction),
                                                 momentumKernel<Scheme, Limiter>(task, metric,
                                                                                 mixture, result));
                                });
                        });
    }

    int haloDepth() const override { return Scheme::usesDensityProfile ? 3 : 2; }
    bool weighsByDensity() const override { return Scheme::weighsByDensity; }

private:
    std::string limiter_;
};

} // namespace spindrift
