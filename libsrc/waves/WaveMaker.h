// A patch that makes a wave, absorbs what comes back, or both.
#pragma once

#include "boundary/Boundary.h"
#include "waves/WaveTheory.h"

namespace spindrift
{

// An incident wave at one instant, placed in the grid.
struct PlacedWave
{
    Wave wave;
    Real time;
    Vector heading;
    Vector sideways;
    int up;
    Real bed;
    bool stretches;
    Vector current; // given with the wave, and simply added to it

    // `x` is measured along the heading, `y` sideways, and `height` along the vertical axis.
    SPINDRIFT_KERNEL Vector velocity(Real x, Real y, Real height) const
    {
        const Real surface = wave.depth + wave.elevation(x, time, y);
        const Real z = clamp(height - bed, 0.0, surface);
        const WaveVelocity u = wave.velocity(x, stretches ? z * wave.depth / surface : z, time, y);
        Vector result = u.along * heading + u.across * sideways;
        for (int d = 0; d < 3; ++d)
        {
            result[d] = d == up ? u.up : result[d];
        }
        return result + wave.strength * current;
    }
};

// The condition `waveVelocity`. Its wave is in the dictionary `wave`.
class WaveMaker : public VelocityCondition
{
public:
    explicit WaveMaker(const PatchSettings& settings);

    Kind kind() const override { return Kind::crossed; }
    bool isAbsolute() const override { return false; }

    // The depth is that of `alpha` at the patch, unless the settings give it.
    void start(BoundaryPatch& patch, const Field& alpha) override;

    void fill(BoundaryPatch& patch, const Field& alpha, const FrameState& frame,
              Real time) override;

    PlacedWave waveAt(Real time) const;
    Real frequency() const { return theory_->frequency; }
    Real longWaveSpeed() const { return sqrt(gravity_ * depth_); }

    struct Face
    {
        Vector centre;
        Real height;
        Real area;
        int paddle;
    };

private:
    void addPart(const BoundaryPatch& patch, PatchFaces& faces);
    Vector findHeading(const BoundaryPatch& patch) const;

    // The depth of water in front of each paddle.
    std::vector<Real> measureDepths(const BoundaryPatch& patch, const Field& alpha) const;

    std::shared_ptr<const Dictionary> settings_;
    int up_;
    Real gravity_;
    int paddles_;
    bool absorbs_;
    Real rampTime_;
    Vector current_;
    Vector heading_{};
    Real bed_ = 0;
    Real depth_ = 0;
    std::vector<Array<Face>> geometry_; // by part
    std::vector<Real> paddleWidths_;
    Array<Real> depths_;
    std::unique_ptr<WaveTheory> theory_;
    Array<Harmonic> harmonics_;
};

// Null if the patch has another condition.
const WaveMaker* waveMakerOn(const BoundaryPatch& patch);

} // namespace spindrift
