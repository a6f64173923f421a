#include "momentumTransport/MidpointPredictor.h"

#include "core/ForAll.h"
#include "interfaceCapturing/DonorRegions.h"
#include "momentumTransport/Limiters.h"
#include "momentumTransport/OpenFaces.h"

namespace spindrift
{
namespace
{

// Stores the mass through a face where the water's transport stores the water.
struct MassThrough
{
    Mixture mixture;
    View<float> masses;

    SPINDRIFT_KERNEL void operator()(Lane face, Real swept, Real fraction) const
    {
        face.set(masses, static_cast<float>(swept * mixture.density(fraction)));
    }
};

struct StoredMasses
{
    std::array<View<const float>, 3> masses;

    SPINDRIFT_KERNEL Real operator()(int d, Index face) const { return masses[d][face]; }
};

template<class Metric>
void weighCells(const Grid& grid, Metric metric, Mixture mixture, View<const Real> f,
                View<float> masses)
{
    forAll(grid.everything(), [=] SPINDRIFT_DEVICE(Index n)
           { masses[n] = static_cast<float>(mixture.density(f[n]) * metric.volume(n)); });
}

// Masses here are twice those of the momentum cells; only their ratios matter.
template<class Limiter, int Directions>
struct MidpointKernel
{
    std::array<View<const float>, Directions> through;
    std::array<Index, Directions> strides;
    Index across;
    View<const float> cellMasses;
    View<const Real> u;
    View<Real> midpoint;

    SPINDRIFT_KERNEL float mass(Index n) const { return cellMasses[n - across] + cellMasses[n]; }

    // The carried velocity less that of the cell behind the face, from the three differences round
    // it.
    SPINDRIFT_KERNEL static float carried(float crossing, float massBehind, float massAhead,
                                          float before, float over, float after)
    {
        const bool forward = crossing > 0;
        const float donor = forward ? massBehind : massAhead;
        const float kept = (donor - min(donor, abs(crossing))) / donor;
        const float change = kept * Limiter::change(forward ? before : after, over);
        const float fromAhead = over - change;
        return forward ? change : fromAhead;
    }

    SPINDRIFT_KERNEL void operator()(Lane n) const
    {
        float gain = 0;
        float net = 0;
        float traffic = 0;
        SPINDRIFT_UNROLL
        for (int place = 0; place < Directions; ++place)
        {
            const Index s = place == 0 ? 1 : strides[place];
            const auto rise = [&](Index m) { return static_cast<float>(u[m] - u[m - s]); };
            const float in = through[place][n - across] + through[place][n];
            const float out = through[place][n + s - across] + through[place][n + s];
            gain += in * (carried(in, mass(n - s), mass(n), rise(n - s), rise(n), rise(n + s)) -
                          rise(n));
            gain -= out * carried(out, mass(n), mass(n + s), rise(n), rise(n + s), rise(n + 2 * s));
            net += in - out;
            traffic += abs(in) + abs(out);
        }
        // Unsplit strips overlap, and may take more than there is. What comes in is there anyway.
        n.set(midpoint, u[n] + gain / (mass(n) + max(mass(n) + net, (traffic + net) / 2)));
    }
};

template<class Limiter, int Directions>
void launch(const Grid& grid, const std::array<Array<float>, 3>& faceMasses,
            const Array<float>& cellMasses, const FaceField& velocity, FaceField& midpoint)
{
    for (const int c : grid.directions())
    {
        MidpointKernel<Limiter, Directions> kernel{
            {}, {}, grid.stride(c), cellMasses.read(), velocity[c].read(), midpoint[c].write()};
        for (int place = 0; place < Directions; ++place)
        {
            kernel.through[place] = faceMasses[grid.directions()[place]].read();
            kernel.strides[place] = grid.stride(grid.directions()[place]);
        }
        forAll(grid.innerLowFaces(c), kernel);
    }
}

} // namespace

MidpointPredictor::MidpointPredictor(const Grid& grid, const Boundary& boundary,
                                     const Mixture& mixture, const Dictionary& schemes)
    : grid_(grid), boundary_(boundary), mixture_(mixture), limiter_(chosenName("limiter", schemes)),
      cellMasses_(grid.layout().size)
{
    for (const int d : grid.directions())
    {
        faceMasses_[d] = Array<float>::zeros(grid.layout().size);
    }
}

bool MidpointPredictor::suits(const Dictionary& schemes)
{
    return chosenName("momentumTransport", schemes) == "SynDRoM" &&
           chosenName("densityProfile", schemes) == "uniform";
}

void MidpointPredictor::predict(const Field& alpha, const Interface& interface,
                                const FaceField& velocity, Real dt, FaceField& midpoint)
{
    grid_.withSizes(
        [&](auto metric)
        {
            weighCells(grid_, metric, mixture_, alpha.read(), cellMasses_.write());
            for (const int d : grid_.directions())
            {
                findDonorRegions(grid_, boundary_, metric, {d, dt, velocity[d], alpha, alpha},
                                 interface, MassThrough{mixture_, faceMasses_[d].write()});
                grid_.halo().fillLayer(faceMasses_[d]);
            }
        });
    Limiters::visit(limiter_,
                    [&]<class Limiter>(Limiter)
                    {
                        (grid_.directions().size() == 2 ? launch<Limiter, 2>
                                                        : launch<Limiter, 3>)(grid_, faceMasses_,
                                                                              cellMasses_, velocity,
                                                                              midpoint);
                    });
    const StoredMasses through{
        {faceMasses_[0].read(), faceMasses_[1].read(), faceMasses_[2].read()}};
    for (const int c : grid_.directions())
    {
        grid_.withSizes(
            [&](auto metric)
            {
                carryOpenFaces(grid_, boundary_, metric, mixture_, c, through,
                               Carried::toTheMidpoint, alpha, velocity[c], midpoint[c]);
            });
    }
}

} // namespace spindrift
