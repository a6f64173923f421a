// The sweep of MomentumSweep.h, with each flux times its aperture and each cell's open mass:
//   u += [M_in (carried - u) - M_out (carried - u) + squeezed (u0 - u)] / max(open mass, least).
#include "momentumTransport/CutFaces.h"

#include "momentumTransport/MomentumSweep.h"

namespace spindrift
{
namespace
{

// Tells the faces that are on or beyond the two sides of the grid along a sweep.
struct GridEnds
{
    Index stride;
    Index extent;
    Index first; // of the rows between them
    Index end;

    GridEnds(const Grid& grid, int d, int component)
        : stride(grid.stride(d)), extent(grid.layout().cells[d] + 2 * grid.layout().halo[d]),
          first(grid.endsAt(d, -1) ? grid.layout().halo[d] + (d == component ? 1 : 0) : 0),
          end(extent - (grid.endsAt(d, 1) ? grid.layout().halo[d] : 0))
    {
    }

    SPINDRIFT_KERNEL bool have(Index n) const
    {
        const Index row = n / stride % extent;
        return row < first || row >= end;
    }
};

template<class Limiter, class Metric>
struct ApertureKernel
{
    MomentumKernel<SynDRoM, Limiter, Metric> whole;
    CutView cut;
    View<const WalledFace> faces;
    View<FaceAccount> accounts;
    int component;
    GridEnds ends;

    struct Crossing
    {
        Flux flux;
        Real booked;     // the velocity in the accounts, which must be the same on both sides
        Real sweptShare; // of the donor
    };

    SPINDRIFT_KERNEL bool isClosed(Index n) const { return cut.aperture(component, n) == 0; }

    SPINDRIFT_KERNEL Real openMass(Index n) const
    {
        return whole.mixture.density(whole.f[n]) * cut[n].openShare * whole.metric.volume(n);
    }

    SPINDRIFT_KERNEL Real dilation(Index n) const
    {
        const auto swept = [&](Index face)
        { return cut.aperture(whole.d, face) * whole.swept(face); };
        return (whole.startAlpha[n] >= 0.5 ? whole.mixture.rhoWater : whole.mixture.rhoAir) *
               (swept(n + whole.along) - swept(n));
    }

    // From 0 to 1: how far the fluxes of closed faces are upwinded.
    SPINDRIFT_KERNEL Real upwindingAt(Index i) const
    {
        Real lightest = huge;
        Real heaviest = 0;
        SPINDRIFT_UNROLL
        for (int place = 0; place < 6; ++place)
        {
            const Index cell =
                faces[i].face + (place / 2 - 1) * whole.along - place % 2 * whole.across;
            lightest = min(lightest, whole.mixture.density(whole.f[cell]));
            heaviest = max(heaviest, whole.mixture.density(whole.f[cell]));
        }
        return upwindingFor(accounts.size > 0 ? accounts[i].upwinding : 0, lightest, heaviest);
    }

    // Through the low side of momentum cell n. The donor is taken to be as open as that side.
    SPINDRIFT_KERNEL Crossing crossing(Index n, Real upwinding) const
    {
        const Index s = whole.along;
        const auto massThrough = [&](Index face)
        { return whole.mixture.mass(whole.swept(face), whole.waterFlux[face]); };
        const Real low = cut.aperture(whole.d, n - whole.across);
        const Real high = cut.aperture(whole.d, n);
        const Real amount = (low * massThrough(n - whole.across) + high * massThrough(n)) / 2;
        const bool forward = amount > 0;
        const auto& u = whole.u;
        const Profile profile =
            whole.seenFromDonor(forward, u[n - 2 * s], u[n - s], u[n], u[n + s]);
        // The fluid of a closed face is only passing between open ones, and upwinding it is a false
        // drag. At the grid's ends such a face has no velocity of its own.
        if (const bool isLow = isClosed(n - s); isLow || isClosed(n))
        {
            const bool hasGhost = !ends.have(isLow ? n - s : n);
            const Real mean = hasGhost ? (u[n - s] + u[n]) / 2 : u[isLow ? n : n - s];
            return {{amount, mean + (hasGhost ? upwinding : 0) * (profile.own - mean)}, mean, 0.5};
        }
        const Real mass = whole.mass(forward ? n - s : n) * max((low + high) / 2, 1e-30);
        const Donor donor{profile, {}, mass, abs(amount), 0};
        const Real carried = SynDRoM::carried<Limiter>(donor);
        return {{amount, carried}, carried, SynDRoM::sweptShare(donor)};
    }

    SPINDRIFT_KERNEL void operator()(Index i) const
    {
        const Index n = faces[i].face;
        const Index s = whole.along;
        const Real u = whole.u[n];
        whole.result[n] = u;
        // The stencil of a face that the next rank owns may leave this one's halo.
        if (n + 2 * s >= whole.u.size)
        {
            return;
        }
        const Real upwinding = upwindingAt(i);
        const auto [in, inBooked, inShare] = crossing(n, upwinding);
        const auto [out, outBooked, outShare] = crossing(n + s, upwinding);
        if (accounts.size > 0)
        {
            accounts[i].mass += in.amount - out.amount;
            accounts[i].momentum += in.amount * inBooked - out.amount * outBooked;
        }
        if (isClosed(n))
        {
            return;
        }
        const Real squeezed = (dilation(n - whole.across) + dilation(n)) / 2;
        const Real gain = in.amount * (in.value - u) - out.amount * (out.value - u) +
                          squeezed * (whole.startVelocity[n] - u);
        // A face that has less than the open mass is then flushed as fast as its own would be.
        const Real open = (openMass(n - whole.across) + openMass(n)) / 2;
        const Real mass =
            open - upwinding * max(0.0, open - cut.aperture(component, n) * whole.mass(n));
        // With less than this, a small cell would overshoot the velocities that it is mixing.
        const Real least = max(in.amount, (inShare - 1) * in.amount) +
                           max(-out.amount, (1 - outShare) * out.amount) + abs(squeezed);
        whole.result[n] =
            u + gain / max(mass + (in.amount - out.amount + squeezed), max(least, 1 / huge));
    }
};

} // namespace

void carryThroughApertures(const ComponentSweep& task, int component, const Mixture& mixture,
                           const std::string& limiter, View<const WalledFace> faces,
                           View<FaceAccount> accounts, Field& result)
{
    const CutCells& cells = *task.grid.cutCells();
    const GridEnds ends(task.grid, task.sweep.direction, component);
    Limiters::visit(
        limiter,
        [&]<class Limiter>(Limiter)
        {
            task.grid.withSizes(
                [&]<class Metric>(Metric metric)
                {
                    forAll(faces.size,
                           ApertureKernel<Limiter, Metric>{
                               momentumKernel<SynDRoM, Limiter>(task, metric, mixture, result),
                               cells.view(), faces, accounts, component, ends});
                });
        });
}

} // namespace spindrift
