// A wave model, chosen by name. None carries water on average, so a tank's level holds.
#pragma once

#include "core/Selection.h"
#include "waves/Wave.h"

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

    bool isRamped = true; // a single wave would lose height to the ramp
    bool alwaysAbsorbs = false;

    // A harmonic of linear theory, and the current that returns its water.
    void addLinear(Real amplitude, Real omega, Real phase, Real depth, Real gravity);
};

// Solves omega^2 = g k tanh(k depth).
Real linearWavenumber(Real frequency, Real depth, Real gravity);

// `wavePhase`. By default the wave starts from the still level.
Real phaseOf(const Dictionary& settings);

} // namespace spindrift
