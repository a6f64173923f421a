// The wave makers and relaxation zones of constant/waveProperties.
#pragma once

#include "waves/WaveMaker.h"

namespace spindrift
{

class WaveTank
{
public:
    WaveTank(const Grid& grid, Boundary& boundary, const Dictionary& settings,
             const Vector& gravity, const Field& alpha);

    void drivePatches(const Field& alpha, Real time);

    bool hasZones() const { return !zones_.empty(); }

    // Draws the velocity toward a wave's, or toward rest. The fractions are left alone, so that the
    // interface stays sharp and no water is made or lost.
    void relax(FaceField& result, const FaceField& velocity, const Field& alpha, Real time,
               Real dt) const;

private:
    // The rate grows with the square of the distance from `start`, and stays level beyond `end`.
    struct Zone
    {
        Vector start;
        Vector end;
        Real rate;
        const WaveMaker* maker;
    };

    Zone readZone(const Dictionary& settings) const;

    const Grid& grid_;
    std::map<std::string, WaveMaker> makers_;
    std::vector<Zone> zones_;
};

} // namespace spindrift
