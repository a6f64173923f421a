#include "waves/WaveTheory.h"

namespace spindrift
{
namespace
{

std::unique_ptr<WaveTheory> stokesFirst(const Dictionary& settings, Real depth, Real gravity)
{
    auto theory = std::make_unique<WaveTheory>();
    theory->frequency = 2 * pi / settings.at("wavePeriod").positive();
    theory->addLinear(settings.at("waveHeight").positive() / 2, theory->frequency,
                      phaseOf(settings), depth, gravity);
    return theory;
}

std::unique_ptr<WaveTheory> stokesSecond(const Dictionary& settings, Real depth, Real gravity)
{
    auto theory = stokesFirst(settings, depth, gravity);
    const Harmonic first = theory->harmonics.front();
    const Real steepness = first.wavenumber * first.elevation;
    const Real t = std::tanh(first.wavenumber * depth);
    theory->harmonics.push_back(
        {2 * first.wavenumber, 2 * first.frequency, 2 * first.phase,
         first.elevation * steepness * (3 - t * t) / (4 * t * t * t),
         0.75 * first.elevation * steepness * first.frequency * (1 / sqr(t * t) - 1)});
    return theory;
}

const bool added = WaveTheory::Choices::add("StokesI", "linear wave", stokesFirst) &&
                   WaveTheory::Choices::add("StokesII", "Stokes' second-order wave", stokesSecond);

} // namespace
} // namespace spindrift
