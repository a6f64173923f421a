#pragma once

#include "core/Types.h"

namespace spindrift
{

// The part of the pressure that p_rgh leaves out, per unit of density.
struct Hydrostatics
{
    Vector gravity{};
    Real hRef = 0;

    Real head(const Vector& x) const
    {
        const Vector up = normalised({abs(gravity[0]), abs(gravity[1]), abs(gravity[2])});
        return dot(gravity, x - hRef * up);
    }
};

} // namespace spindrift
