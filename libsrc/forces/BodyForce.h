// Gravity, and the inertial forces of a moving tank. With `centreOfMass`, each cell hands its
// weight to its two faces by the lever rule:
//   force = g [m + (rhoWater - rhoAir) (w_P V_P - w_E V_E)],
// where w is the first moment of a cell's water about its centre.
#pragma once

#include "forces/FrameMotion.h"
#include "interfaceCapturing/Interface.h"
#include "interfaceCapturing/Mixture.h"

namespace spindrift
{

class BodyForce
{
public:
    BodyForce(const Grid& grid, const Mixture& mixture, const Vector& gravity, FrameMotion motion,
              const Dictionary& schemes);

    // Keeps references to both. `interface` reaches one layer into the halo.
    void locateWater(const Field& alpha, const Interface& interface);

    void accelerate(FaceField& result, const FaceField& velocity, Real time, Real dt) const;

    bool dependsOnVelocity() const { return motion_.moves(); }

    // In the tank's axes.
    Vector gravity(Real time) const { return motion_.at(time).inTank(gravity_); }

    // Of a body at rest in the tank.
    AffineField acceleration(Real time) const;

    // The largest acceleration anywhere in the grid.
    Real strongest(Real time) const;

    // What this rank's potential energy gains from water that lies off its cell's centre.
    Real energyOfMoments(Real time) const;

private:
    const Grid& grid_;
    Mixture mixture_;
    Vector gravity_;
    FrameMotion motion_;
    bool usesLevers_;
    const Interface* interface_ = nullptr;
    const Field* alpha_ = nullptr;
};

} // namespace spindrift
