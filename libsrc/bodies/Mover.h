// How a body moves: as it is told to, or as its loads make it.
#pragma once

#include "bodies/BodyState.h"

#include <optional>
#include <span>
#include <vector>

namespace spindrift
{

// A step of a body. The fluid is cut for it before the step's loads are known.
struct Stride
{
    Placement end;
    Twist halfway;
    Twist atEnd; // an estimate
};

// How the viscous load grows with the body's velocity: the sum of the wall's grips, their middle,
// and their moment of inertia about that.
struct Grip
{
    Real total = 0;
    Vector centre{};
    Real moment = 0;

    Wrench drag(const Twist& twist) const
    {
        return Wrench::at(centre, total * twist.at(centre)) + Wrench{{}, moment * twist.angular};
    }
};

// What the fluid gives a body in each half of a stride, but for the last pressure.
struct Impulses
{
    Wrench first;
    Wrench second;
    Grip grip;
};

// The twist at the end of a stride, and what that pressure's impulse would add.
struct Response
{
    Twist twist;
    std::optional<Mobility> mobility;
};

class Mover
{
public:
    virtual ~Mover() = default;

    virtual BodyState state() const = 0;

    // A step is these three in turn. It may be planned again.
    virtual Stride plan(Real dt) = 0;
    virtual Response respond(const Impulses& impulses) = 0;
    virtual void advance(const Wrench& lastImpulse) = 0;

    // In place of `advance`, at the start: it keeps the acceleration, and stays where it is.
    virtual void learnAcceleration(const Wrench& /*lastImpulse*/) {}

    // For a checkpoint. The time comes first.
    virtual std::vector<Real> save() const = 0;
    virtual void restore(std::span<const Real> saved) = 0;

    // In place of `restore`, where it moved in another way, or not at all, up to that time. It goes
    // on from as near to that placement and twist as it can.
    virtual void takeOver(Real time, const Placement& placement, const Twist& twist) = 0;

    // The twists that its loads can give it.
    virtual std::vector<Twist> freedoms() const { return {}; }

    // The angular frequency of its stiffest spring.
    virtual Real frequency() const { return 0; }

    // Its mass, if it is free to move that way.
    virtual std::optional<Real> massAlong(const Vector& /*direction*/) const
    {
        return std::nullopt;
    }
};

} // namespace spindrift
