// The contact angles of the walls that lie along the grid.
#pragma once

#include "boundary/AngleLaw.h"
#include "boundary/Boundary.h"

namespace spindrift
{

// Of 40 degrees. Nearer to a wall than that, an interface is treated as a film on it.
inline constexpr Real shallowCosine = 0.77;

class WallAngles
{
public:
    WallAngles(const Grid& grid, const Boundary& boundary);

    // Gives new values to those that depend on the contact line's speed.
    void follow(const Field& alpha, const FaceField& velocity);

    // In the cells just beyond a wall, and 0 elsewhere.
    View<const Real> values() const { return values_.read(); }

    // Whether any on this rank is not a right angle.
    bool tilt() const { return tilt_; }

private:
    const Grid& grid_;
    const Boundary& boundary_;
    Field values_;
    bool tilt_ = false;
};

// Amid a cell's faces.
SPINDRIFT_KERNEL Vector velocityInCell(const std::array<View<const Real>, 3>& u,
                                       const std::array<Index, 3>& s, Index n)
{
    const auto along = [&](int d) { return s[d] > 0 ? (u[d][n] + u[d][n + s[d]]) / 2 : 0; };
    return {along(0), along(1), along(2)};
}

} // namespace spindrift
