#pragma once

#include "forces/Force.h"
#include "viscosity/ImplicitViscosity.h"

namespace spindrift
{

class ViscousForce : public Force
{
public:
    ViscousForce(const Grid& grid, const Boundary& boundary, const Mixture& mixture,
                 const AddedViscosity& added, const Dictionary& schemes);

    void keepExplicit() { stepping_ = "explicit"; }

    // By an integrator that can take the stages of an implicit step.
    void allowImplicitSteps() { mayBeImplicit_ = stepping_ != "explicit"; }

    // Null for an explicit step. Otherwise `accelerate` does nothing until the next is chosen.
    ImplicitViscosity* chooseStep(const Field& alpha, Real dt);

    void accelerate(FaceField& result, const Kick& kick) override;
    bool dependsOnVelocity() const override { return true; }
    void limitStep(StepLimit& limit, const PlannedStep& step) override;

    bool isImplicit() const { return isImplicit_; } // in the step last chosen

private:
    // The inverse of the longest explicit step, or 0 if that is sure to be longer than this one.
    Real fastestRate(const Field& alpha, Real step);

    const Grid& grid_;
    const Boundary& boundary_;
    std::string stepping_;
    ViscousStress stress_;
    WallFriction walls_;
    bool mayBeImplicit_ = false;
    bool isImplicit_ = false;
    std::optional<ImplicitViscosity> implicit_;
};

} // namespace spindrift
