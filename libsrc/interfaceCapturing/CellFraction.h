// The share of a cell that lies inside a shape.
#pragma once

#include "geometry/Shape.h"

namespace spindrift
{

// Positive inside.
using LevelSet = std::function<Real(const Vector&)>;

// A cell may have no width in a direction, and then counts by its place alone.
Real fractionInside(const Shape& shape, const Vector& centre, const Vector& widths);

// Halves the cell until the level set is nearly linear, then cuts each piece with a plane.
Real fractionInside(const LevelSet& shape, const Vector& centre, const Vector& widths);

// The way out of it across a cell, in cell units; zero where there is none.
Vector normalOut(const Shape& shape, const Vector& centre, const Vector& widths);
Vector normalOut(const LevelSet& shape, const Vector& centre, const Vector& widths);

} // namespace spindrift
