// A patch that makes a wave, absorbs what comes back, or both.
#pragma once

#include "mesh/Boundary.h"
#include "mesh/Shape.h"
#include "waves/WaveTheories.h"

namespace spindrift
{

// An incident wave at one instant, placed in the grid.
struct PlacedWave
{
    Wave wave;
    Real time;
    Vector heading;
    int up;
    Real bed;
    bool stretches;

    // `x` is measured along the heading, and `height` along the vertical axis.
    SPINDRIFT_KERNEL Vector velocity(Real x, Real height) const
    {
        const Real surface = wave.depth + wave.elevation(x, time);
        const Real z = clamp(height - bed, 0.0, surface);
        const WaveVelocity u = wave.velocity(x, stretches ? z * wave.depth / surface : z, time);
        return {up == 0 ? u.up : u.along * heading[0], up == 1 ? u.up : u.along * heading[1],
                up == 2 ? u.up : u.along * heading[2]};
    }
};

class WaveMaker
{
public:
    // The depth is that of `alpha` at the patch, unless the settings give it.
    WaveMaker(const Grid& grid, Boundary& boundary, int patch, const Dictionary& settings,
              const Vector& gravity, const Field& alpha);

    void drive(const Field& alpha, Real time);

    PlacedWave waveAt(Real time) const;
    Real frequency() const { return theory_->frequency; }

    struct Face
    {
        Vector centre;
        Real height;
        Real area;
        int paddle;
    };

private:
    struct Part
    {
        PatchFaces* faces;
        Array<Face> geometry;
    };

    void addPart(const Grid& grid, PatchFaces& faces, const Bounds& span);

    // The depth of water in front of each paddle.
    std::vector<Real> measureDepths(const Field& alpha) const;

    int up_;
    Real gravity_;
    int paddles_;
    bool absorbs_;
    Real rampTime_;
    Vector heading_{};
    Real bed_ = 0;
    Real depth_ = 0;
    std::vector<Part> parts_;
    std::vector<Real> paddleWidths_;
    Array<Real> depths_;
    std::unique_ptr<WaveTheory> theory_;
    Array<Harmonic> harmonics_;
};

} // namespace spindrift
