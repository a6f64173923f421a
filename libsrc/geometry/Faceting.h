// Closed triangles for simple shapes, facing outward.
#pragma once

#include "geometry/Surface.h"

#include <span>

namespace spindrift
{

void addBox(Surface& surface, const Vector& corner, const std::array<Vector, 3>& edges);
void addBox(Surface& surface, const Bounds& box);

// How many facets of about that size go round a circle. It is a multiple of four.
int facetsAround(Real radius, Real size);

// Turns an outline about an axis of unit length. Its points are distances along that and from it.
// It faces outward where the outline runs along the axis. Each ring has its circle's area.
void addRevolved(Surface& surface, const Vector& origin, const Vector& axis,
                 std::span<const std::array<Real, 2>> outline, int around);

} // namespace spindrift
