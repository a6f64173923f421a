// Gravity, and the inertial forces of a moving tank. With `centreOfMass`, each cell hands its
// weight to its two faces by the lever rule:
//   force = g [m + (rhoWater - rhoAir) (w_P V_P - w_E V_E)],
// where w is the first moment of a cell's water about its centre.
#pragma once

#include "forces/Force.h"
#include "geometry/FrameMotion.h"
#include "interfaceCapturing/Interface.h"

namespace spindrift
{

class BodyForce : public Force
{
public:
    // `interface` is that of the water last located, one layer into the halo.
    BodyForce(const Grid& grid, const Interface& interface, const Mixture& mixture,
              const Vector& gravity, FrameMotion motion, const Dictionary& schemes);

    void locateWater(const Field& alpha) override { alpha_ = &alpha; }
    void accelerate(FaceField& result, const Kick& kick) override;
    bool dependsOnVelocity() const override { return motion_.moves(); }
    void limitStep(StepLimit& limit, const PlannedStep& step) override;

    // In the tank's axes.
    Vector gravity(Real time) const { return motion_.at(time).inTank(gravity_); }

    // Of a body at rest in the tank, with the times that FrameMotion takes.
    AffineField acceleration(Real time, Real from, Real duration) const;

    // What this rank's potential energy gains from water that lies off its cell's centre.
    Real energyOfMoments(Real time) const;

private:
    const Grid& grid_;
    const Interface& interface_;
    Mixture mixture_;
    Vector gravity_;
    FrameMotion motion_;
    bool usesLevers_;
    const Field* alpha_ = nullptr;
};

} // namespace spindrift
