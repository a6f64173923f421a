// A PETSc vector whose storage and operations are a KrylovVector's. PETSc then needs no GPU
// support of its own, and nothing is copied to or from it.
#pragma once

#include "pressure/KrylovVector.h"

#include <petscvec.h>

namespace spindrift::petsc
{

void createVector(std::unique_ptr<KrylovVector> values, Vec* vector);

KrylovVector& valuesOf(Vec vector);

} // namespace spindrift::petsc
