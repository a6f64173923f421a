#include "bodies/GuidedBody.h"

namespace spindrift
{

// Central differences serve every motion alike. By Rodrigues, x+ - x- = b x (x+ + x-) + t for every
// point of the body, so the error does not grow with its distance from the origin.
Twist GuidedBody::twistAt(Real time) const
{
    constexpr Real step = 1.0 / 131072;
    const Placement before = path_(time - step);
    const Placement after = path_(time + step);
    const Matrix turn = times(after.rotation, transposed(before.rotation));
    const Vector b =
        (1 / (1 + turn[0][0] + turn[1][1] + turn[2][2])) *
        Vector{turn[2][1] - turn[1][2], turn[0][2] - turn[2][0], turn[1][0] - turn[0][1]};
    return {(0.5 / step) * (after.shift - before.shift - cross(b, after.shift + before.shift)),
            (1 / step) * b};
}

BodyState GuidedBody::state() const
{
    const Placement placement = path_(time_);
    return {time_,
            placement,
            {placement.rotation, placement(centre_)},
            placement(centre_),
            twistAt(time_)};
}

Stride GuidedBody::plan(Real dt)
{
    dt_ = dt;
    return {path_(time_ + dt), twistAt(time_ + dt / 2), twistAt(time_ + dt)};
}

} // namespace spindrift
