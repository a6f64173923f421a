// A rigid body that its weight, its restraints and the fluid move, within what its joints allow.
#pragma once

#include "bodies/Linkage.h"
#include "bodies/Mover.h"
#include "bodies/Restraint.h"
#include "core/Function1.h"

namespace spindrift
{

// Places and axes are those of the linkage's last frame.
struct FreeBodySettings
{
    Location where;
    Linkage linkage{};
    Placement fromMesh{};
    Matrix ownAxes = Placement{}.rotation; // those of the orientation that is reported
    Real mass = 0;
    Vector centreOfMass{};
    Matrix inertia{}; // about that
    Twist twist{};    // at the start, in space; it keeps what its joints allow
    Vector gravity{};
    Function1<Real> ramp{1}; // of its weight and of the fluid's load
    Real agility = 1;        // a factor on every load
    std::vector<std::shared_ptr<const Restraint>> restraints{};
};

class FreeBody : public Mover
{
public:
    FreeBody(FreeBodySettings settings, Real time);

    BodyState state() const override { return stateOf(linkage_, rates_, time_); }
    Stride plan(Real dt) override;
    Response respond(const Impulses& impulses) override;
    void advance(const Wrench& lastImpulse) override;
    void learnAcceleration(const Wrench& lastImpulse) override;
    std::vector<Real> save() const override;
    void restore(std::span<const Real> saved) override;
    void takeOver(Real time, const Placement& placement, const Twist& twist) override;
    std::vector<Twist> freedoms() const override;
    Real frequency() const override;
    std::optional<Real> massAlong(const Vector& direction) const override;

private:
    using Values = std::vector<Real>; // one for each freedom
    using Square = std::vector<Values>;

    BodyState stateOf(const Linkage& linkage, const Values& rates, Real time) const;
    Wrench momentumOf(const Linkage& linkage, const Twist& twist) const;
    Square massOf(const Linkage& linkage) const;
    Square inverted(const Square& matrix) const;
    Values restraintsOn(const Linkage& linkage, const Values& rates, Real time) const;
    Square dampingOf(const Grip& grip) const;
    Values ratesNearest(const Twist& twist) const;
    Values ratesAfter(Real dt) const;
    Values ratesAtTheEnd(const Wrench& lastImpulse) const;

    FreeBodySettings settings_;
    Real time_;
    Linkage linkage_;
    Values rates_;
    Values accelerations_; // over the last step

    // Of the stride.
    Real dt_ = 0;
    Linkage halfway_;
    Linkage end_;
    Values momenta_;
    Square inverseMass_;
    Real exposure_ = 1; // the factor on the fluid's load
};

} // namespace spindrift
