#include "waves/WaveTheory.h"

#include <random>

namespace spindrift
{
namespace
{

// Equal bands of the spectrum (Hasselmann and others 1973), each with a random phase and a random
// frequency within it, so that the sea does not repeat.
std::unique_ptr<WaveTheory> jonswap(const Dictionary& settings, Real depth, Real gravity)
{
    const Real peak = 2 * pi / settings.at("wavePeriod").positive();
    const Real gamma = settings.positiveOr("gamma", 3.3);
    const int count = settings.integerOr("nComponents", 100, 2);
    std::mt19937_64 generator(settings.at("seed").integer(0));
    // The standard fixes the generator's output, but not that of its distributions.
    const auto random = [&] { return std::ldexp(static_cast<Real>(generator() >> 11), -53); };
    std::vector<Vector> bands; // frequency over the peak's, phase, energy
    Real total = 0;
    for (int band = 0; band < count; ++band)
    {
        const Real ratio = 0.6 + 1.9 * (band + random()) / count;
        const Real width = ratio <= 1 ? 0.07 : 0.09;
        const Real energy = std::pow(ratio, -5) * std::exp(-1.25 / std::pow(ratio, 4)) *
                            std::pow(gamma, std::exp(-sqr((ratio - 1) / width) / 2));
        bands.push_back({ratio, 2 * pi * random(), energy});
        total += energy;
    }
    auto theory = std::make_unique<WaveTheory>();
    theory->frequency = peak;
    theory->stretches = true;
    const Real variance = sqr(settings.at("waveHeight").positive() / 4);
    for (const auto& [ratio, phase, energy] : bands)
    {
        theory->addLinear(sqrt(2 * variance * energy / total), ratio * peak, phase, depth, gravity);
    }
    // A stretched profile carries water by its own measure; absorption returns it.
    theory->current = 0;
    return theory;
}

const bool added = WaveTheory::Choices::add("JONSWAP", "irregular sea from a seed", jonswap);

} // namespace
} // namespace spindrift
