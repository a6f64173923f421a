// Arithmetic on whole fields, halos included.
#pragma once

#include "mesh/Grid.h"

namespace spindrift
{

// Through a cell's two faces in one direction. An even stream gives exactly zero.
SPINDRIFT_KERNEL Real netOutflow(Real low, Real high, Real lowArea, Real highArea)
{
    return (high - low) * lowArea + high * (highArea - lowArea);
}

// result = a x + b y. The result may be x or y.
void combine(Field& result, Real a, const Field& x, Real b, const Field& y);
void combine(FaceField& result, Real a, const FaceField& x, Real b, const FaceField& y);

void copy(FaceField& to, const FaceField& from);
void addConstant(Field& field, Real value);

void setValuesAt(Field& field, const Array<Index>& places, const Array<Real>& values);

// The values at a few places, without fetching the whole field from the device.
std::vector<Real> valuesAt(const Field& field, const Array<Index>& places, Array<Real>& scratch,
                           Index offset = 0);

} // namespace spindrift
