#include "viscosity/BiCgStab.h"

#include "core/Parallel.h"
#include "core/Reduce.h"
#include "mesh/FieldAlgebra.h"

namespace spindrift
{
namespace
{

Real sumOfProducts(const Range& faces, View<const Real> a, View<const Real> b)
{
    return sumOver(faces, [=] SPINDRIFT_DEVICE(Index n) { return a[n] * b[n]; });
}

} // namespace

Real innerProduct(const Grid& grid, const FaceField& a, const FaceField& b)
{
    Real sum = 0;
    for (const int d : grid.directions())
    {
        sum += sumOfProducts(grid.innerFaces(d), a[d].read(), b[d].read());
    }
    return parallel::sum(sum);
}

// The right side is the shadow residual.
bool BiCgStab::solve(const Operator& apply, const FaceField& rightSide, Real goal,
                     int mostIterations)
{
    const auto product = [&](const FaceField& a, const FaceField& b)
    { return innerProduct(grid_, a, b); };
    for (Field& component : x_)
    {
        component.clear();
    }
    copy(r_, rightSide);
    copy(p_, rightSide);
    Real rho = product(rightSide, r_);
    for (int iteration = 0; iteration < mostIterations; ++iteration)
    {
        apply(v_, p_);
        const Real alpha = rho / product(rightSide, v_);
        combine(x_, 1, x_, alpha, p_);
        combine(r_, 1, r_, -alpha, v_);
        if (const Real square = product(r_, r_); !(square > sqr(goal)))
        {
            return square <= sqr(goal);
        }
        apply(t_, r_);
        const Real omega = product(t_, r_) / product(t_, t_);
        combine(x_, 1, x_, omega, r_);
        combine(r_, 1, r_, -omega, t_);
        const Real next = product(rightSide, r_);
        combine(p_, 1, p_, -omega, v_);
        combine(p_, 1, r_, next / rho * alpha / omega, p_);
        rho = next;
    }
    return false;
}

} // namespace spindrift
