// The wave models of waveProperties. None carries water on average, so a tank's level holds.
#pragma once

#include "core/Selection.h"
#include "waves/Wave.h"

#include <optional>

namespace spindrift
{

struct WaveTheory
{
    static constexpr const char* keyword = "waveModel";

    // From the settings, the depth and gravity.
    using Choices = Selection<WaveTheory, const Dictionary&, Real, Real>;

    std::vector<Harmonic> harmonics;
    Real current = 0;
    SolitaryWave solitary;
    Real frequency = 0; // the main one, if there is one

    // Irregular seas stretch their velocity profile to the surface (Wheeler 1970): the short
    // components would otherwise grow without bound under the long ones' crests.
    bool stretches = false;
};

// Solves omega^2 = g k tanh(k depth).
Real linearWavenumber(Real frequency, Real depth, Real gravity);

// The steady wave of full potential theory, as a Fourier series (Rienecker and Fenton 1981).
// Empty if there is none, as when the wave would break.
std::optional<WaveTheory> steadyWave(Real height, Real period, Real depth, Real gravity);

} // namespace spindrift
