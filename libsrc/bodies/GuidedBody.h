// A body whose motion is prescribed.
#pragma once

#include "bodies/Mover.h"

#include <functional>

namespace spindrift
{

class GuidedBody : public Mover
{
public:
    using Path = std::function<Placement(Real)>;

    // `centre` is the point of the body that its state reports.
    GuidedBody(Path path, Real time, const Vector& centre = {})
        : path_(std::move(path)), time_(time), centre_(centre)
    {
    }

    BodyState state() const override;
    Stride plan(Real dt) override;
    Response respond(const Impulses& /*impulses*/) override { return {twistAt(time_ + dt_), {}}; }
    void advance(const Wrench& /*lastImpulse*/) override { time_ += dt_; }
    std::vector<Real> save() const override { return {time_}; }
    void restore(std::span<const Real> saved) override { time_ = saved.front(); }
    void takeOver(Real time, const Placement& /*placement*/, const Twist& /*twist*/) override
    {
        time_ = time;
    }

private:
    Twist twistAt(Real time) const;

    Path path_;
    Real time_;
    Vector centre_;
    Real dt_ = 0;
};

} // namespace spindrift
