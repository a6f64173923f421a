#pragma once

#include "boundary/Boundary.h"
#include "forces/Force.h"
#include "viscosity/ViscousStress.h"
#include "viscosity/WallFriction.h"

namespace spindrift
{

class ViscousForce : public Force
{
public:
    ViscousForce(const Grid& grid, const Boundary& boundary, const Mixture& mixture,
                 const Dictionary& schemes)
        : boundary_(boundary), stress_(grid, mixture, schemes), walls_(grid, boundary, mixture)
    {
    }

    void accelerate(FaceField& result, const Kick& kick) override;
    bool dependsOnVelocity() const override { return true; }
    void limitStep(StepLimit& limit, const PlannedStep& step) override;

private:
    const Boundary& boundary_;
    ViscousStress stress_;
    WallFriction walls_;
};

} // namespace spindrift
