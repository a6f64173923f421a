#include "waves/WaveTheories.h"

#include <random>

namespace spindrift
{
namespace
{

using Theory = std::unique_ptr<WaveTheory>;

void addLinear(WaveTheory& theory, Real amplitude, Real frequency, Real phase, Real depth,
               Real gravity)
{
    const Real k = linearWavenumber(frequency, depth, gravity);
    const Real speed = amplitude * gravity * k / frequency;
    theory.harmonics.push_back({k, frequency, phase, amplitude, speed});
    theory.current -= amplitude * speed / (2 * depth);
}

// OpenFOAM's default phase starts the wave at the still level.
Real phaseOf(const Dictionary& settings)
{
    return settings.realOr("wavePhase", 1.5 * pi);
}

Theory stokesFirst(const Dictionary& settings, Real depth, Real gravity)
{
    auto theory = std::make_unique<WaveTheory>();
    theory->frequency = 2 * pi / settings.at("wavePeriod").positive();
    addLinear(*theory, settings.at("waveHeight").positive() / 2, theory->frequency,
              phaseOf(settings), depth, gravity);
    return theory;
}

Theory stokesSecond(const Dictionary& settings, Real depth, Real gravity)
{
    Theory theory = stokesFirst(settings, depth, gravity);
    const Harmonic first = theory->harmonics.front();
    const Real steepness = first.wavenumber * first.elevation;
    const Real t = std::tanh(first.wavenumber * depth);
    theory->harmonics.push_back(
        {2 * first.wavenumber, 2 * first.frequency, 2 * first.phase,
         first.elevation * steepness * (3 - t * t) / (4 * t * t * t),
         0.75 * first.elevation * steepness * first.frequency * (1 / sqr(t * t) - 1)});
    return theory;
}

Theory steady(const Dictionary& settings, Real depth, Real gravity)
{
    std::optional<WaveTheory> theory = steadyWave(
        settings.at("waveHeight").positive(), settings.at("wavePeriod").positive(), depth, gravity);
    if (!theory)
    {
        settings.at("waveHeight")
            .fail(fmt::format("no steady wave this high has this period in {:g} m of water: it "
                              "would break. Lower it.",
                              depth));
    }
    for (Harmonic& harmonic : theory->harmonics)
    {
        harmonic.phase = phaseOf(settings) * harmonic.frequency / theory->frequency;
    }
    return std::make_unique<WaveTheory>(*theory);
}

// The crest starts far enough outside for the water to be nearly still.
Theory solitary(const Dictionary& settings, Real depth, Real gravity)
{
    const Real height = settings.at("waveHeight").positive();
    if (height > 0.83 * depth)
    {
        settings.at("waveHeight")
            .fail("a solitary wave higher than 0.83 of the depth would break.");
    }
    auto theory = std::make_unique<WaveTheory>();
    theory->solitary = {height, sqrt(0.75 * height / depth) / depth,
                        sqrt(gravity * (depth + height)), 3.5 * depth * sqrt(depth / height)};
    return theory;
}

// Equal bands of the spectrum (Hasselmann and others 1973), each with a random phase and a random
// frequency within it, so that the sea does not repeat.
Theory jonswap(const Dictionary& settings, Real depth, Real gravity)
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
        addLinear(*theory, sqrt(2 * variance * energy / total), ratio * peak, phase, depth,
                  gravity);
    }
    // A stretched profile carries water by its own measure; absorption returns it.
    theory->current = 0;
    return theory;
}

Theory calm(const Dictionary& /*settings*/, Real /*depth*/, Real /*gravity*/)
{
    return std::make_unique<WaveTheory>();
}

using Choices = WaveTheory::Choices;
const bool added =
    Choices::add("StokesI", "linear wave", stokesFirst) &&
    Choices::add("StokesII", "Stokes' second-order wave", stokesSecond) &&
    Choices::add("StokesV", "steep wave, as the steady wave that Stokes' series tends to",
                 steady) &&
    Choices::add("cnoidal", "long wave, as the steady wave that cnoidal theory approximates",
                 steady) &&
    Choices::add("Boussinesq", "solitary wave", solitary) &&
    Choices::add("JONSWAP", "irregular sea from a seed", jonswap) &&
    Choices::add("shallowWaterAbsorption", "makes no wave, and absorbs long ones", calm);

} // namespace

Real linearWavenumber(Real frequency, Real depth, Real gravity)
{
    const Real deep = sqr(frequency) * depth / gravity;
    Real kd = deep / sqrt(std::tanh(deep));
    for (int iteration = 0; iteration < 10; ++iteration)
    {
        const Real t = std::tanh(kd);
        kd -= (kd * t - deep) / (t + kd * (1 - t * t));
    }
    return kd / depth;
}

} // namespace spindrift
