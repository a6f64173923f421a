#pragma once

#include "core/Types.h"

namespace spindrift
{

// The part of the pressure that p_rgh leaves out, per unit of density.
struct Hydrostatics
{
    Vector gravity{};
    Real hRef = 0;

    Vector up() const { return normalised(Vector{} - gravity); }

    Real head(const Vector& x) const
    {
        const Vector axis = normalised({abs(gravity[0]), abs(gravity[1]), abs(gravity[2])});
        return dot(gravity, x - hRef * axis);
    }
};

} // namespace spindrift
