#include "waves/RelaxationZone.h"

#include "core/ForAll.h"

namespace spindrift
{
namespace
{

struct Pull
{
    LinearInSpace progress;
    Real atStart;
    Real rateTimesStep;

    SPINDRIFT_KERNEL Real operator()(const Site& site) const
    {
        return stableShare(rateTimesStep * sqr(clamp(progress(site) - atStart, 0.0, 1.0)));
    }
};

void pullToRest(const Range& faces, Pull pull, View<const Real> u, View<Real> result)
{
    forAllSites(faces,
                [=] SPINDRIFT_DEVICE(Site site) { result[site.n] -= pull(site) * u[site.n]; });
}

// Only the water has a velocity to be drawn to.
void pullToWave(const Grid& grid, int d, Pull pull, PlacedWave wave, View<const Real> f,
                View<const Real> u, View<Real> result)
{
    Vector vertical{};
    vertical[wave.up] = 1;
    const LinearInSpace along = grid.linear(wave.heading, d);
    const LinearInSpace across = grid.linear(wave.sideways, d);
    const LinearInSpace height = grid.linear(vertical, d);
    const Index s = grid.stride(d);
    forAllSites(grid.faces(d),
                [=] SPINDRIFT_DEVICE(Site site)
                {
                    const Index n = site.n;
                    const Real share = pull(site) * (f[n - s] + f[n]) / 2;
                    if (share > 0)
                    {
                        result[n] +=
                            share *
                            (wave.velocity(along(site), across(site), height(site))[d] - u[n]);
                    }
                });
}

} // namespace

RelaxationZone::RelaxationZone(const Dictionary& settings, const Grid& grid,
                               const Boundary& boundary)
    : grid_(grid), start_(settings.at("start").vector()), end_(settings.at("end").vector())
{
    settings.allowOnly({"start", "end", "wave", "rate"});
    std::vector<std::string> targets{"none"};
    Real frequency = 0;
    for (const BoundaryPatch& patch : boundary.patches())
    {
        if (const WaveMaker* maker = waveMakerOn(patch))
        {
            targets.push_back(patch.name());
            frequency = max(frequency, maker->frequency());
            maker_ = settings.wordOr("wave", "") == patch.name() ? maker : maker_;
        }
    }
    settings.choice("wave", targets);
    rate_ = frequency > 0 ? settings.positiveOr("rate", 1.5 * frequency)
                          : settings.at("rate").positive();
    if (start_ == end_)
    {
        settings.fail("'start' and 'end' are the same point.");
    }
}

void RelaxationZone::accelerate(FaceField& result, const Kick& kick)
{
    const Vector span = end_ - start_;
    const Vector slopes = (1 / dot(span, span)) * span;
    for (const int d : grid_.directions())
    {
        const Pull pull{grid_.linear(slopes, d), dot(slopes, start_), rate_ * kick.dt};
        if (maker_ == nullptr)
        {
            pullToRest(grid_.faces(d), pull, kick.velocity[d].read(), result[d].write());
        }
        else
        {
            pullToWave(grid_, d, pull, maker_->waveAt(kick.time), kick.alpha.read(),
                       kick.velocity[d].read(), result[d].write());
        }
    }
}

} // namespace spindrift
