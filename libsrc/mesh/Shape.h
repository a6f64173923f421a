// Boxes, spheres and cylinders, as OpenFOAM's dictionaries give them.
#pragma once

#include "core/Dictionary.h"

#include <functional>

namespace spindrift
{

// Positive inside.
using LevelSet = std::function<Real(const Vector&)>;

struct Bounds
{
    Vector low;
    Vector high;
};

// `box (min) (max);`, or `min` and `max`.
Bounds readBounds(const Dictionary& settings);

LevelSet boxShape(const Bounds& bounds);
LevelSet readSphere(const Dictionary& settings);
LevelSet readCylinder(const Dictionary& settings);

} // namespace spindrift
