#include "pressure/PetscVector.h"

#include "pressure/Petsc.h"

#include <petsc/private/vecimpl.h>

namespace spindrift::petsc
{
namespace
{

PetscErrorCode combine(Vec y, Real a, Vec x, Real b)
{
    valuesOf(y).combine(a, valuesOf(x), b);
    return 0;
}

PetscErrorCode dot(Vec x, Vec y, PetscScalar* result)
{
    *result = valuesOf(x).dot(valuesOf(y));
    return 0;
}

PetscErrorCode norm(Vec x, NormType type, PetscReal* result)
{
    *result = sqrt(valuesOf(x).dot(valuesOf(x)));
    return type == NORM_2 ? 0 : PETSC_ERR_SUP;
}

PetscErrorCode duplicate(Vec model, Vec* copy)
{
    createVector(std::make_unique<KrylovVector>(valuesOf(model).grid()), copy);
    return 0;
}

void setLifeCycle(_VecOps& operations)
{
    operations.duplicate = duplicate;
    operations.duplicatevecs = [](Vec model, PetscInt count, Vec** copies) -> PetscErrorCode
    {
        check(PetscMalloc1(count, copies));
        for (PetscInt i = 0; i < count; ++i)
        {
            duplicate(model, *copies + i);
        }
        return 0;
    };
    operations.destroyvecs = [](PetscInt count, Vec* vectors) -> PetscErrorCode
    {
        for (PetscInt i = 0; i < count; ++i)
        {
            check(VecDestroy(vectors + i));
        }
        return PetscFree(vectors);
    };
    operations.destroy = [](Vec x) -> PetscErrorCode
    {
        delete &valuesOf(x);
        return 0;
    };
    operations.getsize = [](Vec x, PetscInt* size) -> PetscErrorCode
    { return PetscLayoutGetSize(x->map, size); };
    operations.getlocalsize = [](Vec x, PetscInt* size) -> PetscErrorCode
    { return PetscLayoutGetLocalSize(x->map, size); };
}

void setArithmetic(_VecOps& operations)
{
    operations.dot = dot;
    operations.tdot = dot;
    operations.norm = norm;
    operations.dotnorm2 = [](Vec x, Vec y, PetscScalar* product, PetscScalar* square)
    {
        dot(x, y, product);
        return dot(y, y, square);
    };
    operations.mdot = [](Vec x, PetscInt count, const Vec* others,
                         PetscScalar* results) -> PetscErrorCode
    {
        for (PetscInt i = 0; i < count; ++i)
        {
            dot(x, others[i], results + i);
        }
        return 0;
    };
    operations.set = [](Vec x, PetscScalar value) -> PetscErrorCode
    {
        valuesOf(x).setZero();
        return value == 0 ? 0 : PETSC_ERR_SUP;
    };
    operations.copy = [](Vec x, Vec y) { return combine(y, 1, x, 0); };
    operations.scale = [](Vec x, PetscScalar a) { return combine(x, a, x, 0); };
    operations.axpy = [](Vec y, PetscScalar a, Vec x) { return combine(y, a, x, 1); };
    operations.aypx = [](Vec y, PetscScalar b, Vec x) { return combine(y, 1, x, b); };
    operations.axpby = [](Vec y, PetscScalar a, PetscScalar b, Vec x)
    { return combine(y, a, x, b); };
    operations.waxpy = [](Vec w, PetscScalar a, Vec x, Vec y)
    {
        combine(w, a, x, 0);
        return combine(w, 1, y, 1);
    };
    operations.axpbypcz = [](Vec z, PetscScalar a, PetscScalar b, PetscScalar c, Vec x, Vec y)
    {
        combine(z, a, x, c);
        return combine(z, b, y, 1);
    };
    operations.maxpy = [](Vec y, PetscInt count, const PetscScalar* weights,
                          Vec* others) -> PetscErrorCode
    {
        for (PetscInt i = 0; i < count; ++i)
        {
            combine(y, weights[i], others[i], 1);
        }
        return 0;
    };
}

} // namespace

// PETSc is told of one value a rank. It never indexes them, and so its 32-bit sizes set no limit.
void createVector(std::unique_ptr<KrylovVector> values, Vec* vector)
{
    check(VecCreate(PETSC_COMM_WORLD, vector));
    check(VecSetSizes(*vector, 1, PETSC_DETERMINE));
    check(PetscLayoutSetUp((*vector)->map));
    check(PetscObjectChangeTypeName(reinterpret_cast<PetscObject>(*vector), "spindrift"));
    (*vector)->data = values.release();
    setLifeCycle(*(*vector)->ops);
    setArithmetic(*(*vector)->ops);
}

KrylovVector& valuesOf(Vec vector)
{
    return *static_cast<KrylovVector*>(vector->data);
}

} // namespace spindrift::petsc
