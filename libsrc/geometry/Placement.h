// Where a rigid body is.
#pragma once

#include "core/Types.h"

namespace spindrift
{

using Matrix = std::array<Vector, 3>; // by rows

Vector times(const Matrix& a, const Vector& x);
Matrix times(const Matrix& a, const Matrix& b);
Matrix transposed(const Matrix& a);

// `axis` has unit length.
Matrix rotationAbout(const Vector& axis, Real angle);

// About x, then the new y, then the new z.
Matrix rotationByDegrees(const Vector& angles);

// Takes a point of the body to the laboratory: rotation x + shift.
struct Placement
{
    Matrix rotation{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    Vector shift{};
};

Placement turnedAbout(const Vector& origin, const Matrix& rotation, const Vector& shift = {});

} // namespace spindrift
