#include "waves/WaveTank.h"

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
        const Real pull = rateTimesStep * sqr(clamp(progress(site) - atStart, 0.0, 1.0));
        return pull / (1 + sqr(pull)); // stable at any step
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
    const LinearInSpace height = grid.linear(vertical, d);
    const Index s = grid.stride(d);
    forAllSites(grid.faces(d),
                [=] SPINDRIFT_DEVICE(Site site)
                {
                    const Index n = site.n;
                    const Real share = pull(site) * (f[n - s] + f[n]) / 2;
                    if (share > 0)
                    {
                        result[n] += share * (wave.velocity(along(site), height(site))[d] - u[n]);
                    }
                });
}

} // namespace

WaveTank::WaveTank(const Grid& grid, Boundary& boundary, const Dictionary& settings,
                   const Vector& gravity, const Field& alpha)
    : grid_(grid)
{
    for (int patch = 0; patch < std::ssize(boundary.conditions()); ++patch)
    {
        if (boundary.conditions()[patch].velocity == PatchCondition::Velocity::wave)
        {
            const std::string& name = grid.mesh().patches[patch].name;
            makers_.try_emplace(name, grid, boundary, patch, settings.sub(name), gravity, alpha);
        }
    }
    for (const Entry& zone : settings.subOrEmpty("relaxationZones").entries())
    {
        zones_.push_back(readZone(zone.dictionary()));
    }
    settings.rejectMisspellingsOf({"relaxationZones"});
}

WaveTank::Zone WaveTank::readZone(const Dictionary& settings) const
{
    settings.allowOnly({"start", "end", "wave", "rate"});
    std::vector<std::string> targets{"none"};
    Real frequency = 0;
    for (const auto& [name, maker] : makers_)
    {
        targets.push_back(name);
        frequency = max(frequency, maker.frequency());
    }
    const std::string target = settings.choice("wave", targets);
    const Zone zone{settings.at("start").vector(), settings.at("end").vector(),
                    frequency > 0 ? settings.positiveOr("rate", 1.5 * frequency)
                                  : settings.at("rate").positive(),
                    target == "none" ? nullptr : &makers_.at(target)};
    if (zone.start == zone.end)
    {
        settings.fail("'start' and 'end' are the same point.");
    }
    return zone;
}

void WaveTank::drivePatches(const Field& alpha, Real time)
{
    for (auto& [name, maker] : makers_)
    {
        maker.drive(alpha, time);
    }
}

void WaveTank::relax(FaceField& result, const FaceField& velocity, const Field& alpha, Real time,
                     Real dt) const
{
    for (const Zone& zone : zones_)
    {
        const Vector span = zone.end - zone.start;
        const Vector slopes = (1 / dot(span, span)) * span;
        for (const int d : grid_.directions())
        {
            const Pull pull{grid_.linear(slopes, d), dot(slopes, zone.start), zone.rate * dt};
            if (zone.maker == nullptr)
            {
                pullToRest(grid_.faces(d), pull, velocity[d].read(), result[d].write());
            }
            else
            {
                pullToWave(grid_, d, pull, zone.maker->waveAt(time), alpha.read(),
                           velocity[d].read(), result[d].write());
            }
        }
    }
}

} // namespace spindrift
