#include "waves/WaveTheory.h"

namespace spindrift
{

void WaveTheory::addLinear(Real amplitude, Real omega, Real phase, Real depth, Real gravity)
{
    const Real k = linearWavenumber(omega, depth, gravity);
    const Real speed = amplitude * gravity * k / omega;
    harmonics.push_back({k, omega, phase, amplitude, speed});
    current -= amplitude * speed / (2 * depth);
}

Real phaseOf(const Dictionary& settings)
{
    return settings.realOr("wavePhase", 1.5 * pi);
}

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
