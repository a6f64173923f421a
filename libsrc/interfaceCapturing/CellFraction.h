// The share of a cell that lies inside a shape.
#pragma once

#include "mesh/Shape.h"

namespace spindrift
{

// A cell may have no width in a direction, and then counts by its place alone.
Real fractionInside(const Bounds& box, const Vector& centre, const Vector& widths);

// Halves the cell until the level set is nearly linear, then cuts each piece with a plane.
Real fractionInside(const LevelSet& shape, const Vector& centre, const Vector& widths);

} // namespace spindrift
