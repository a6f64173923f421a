#include "viscosity/ImplicitViscosity.h"

#include "core/ForAll.h"
#include "core/Parallel.h"
#include "mesh/FieldAlgebra.h"

namespace spindrift
{
namespace
{

// Of the first guess's error.
constexpr Real reduction = 1e-4;
constexpr Real mostIterations = 1e5;

// The operator is at most this many times its diagonal, as a shear strain has four terms.
constexpr Real spread = 4.2;

// A negative diagonal marks a face that is not solved for.
void invert(const Range& faces, Real dt, View<const Real> diagonal, View<Real> weights)
{
    forAll(faces, [=] SPINDRIFT_DEVICE(Lane n)
           { n.set(weights, (diagonal[n] < 0 ? 0 : 1) / (1 + spread * dt * abs(diagonal[n]))); });
}

void advance(const Range& faces, Real kept, Real gain, View<const Real> weights,
             View<const Real> residual, View<Real> direction, View<Real> solution)
{
    forAll(faces,
           [=] SPINDRIFT_DEVICE(Lane n)
           {
               const Real step = kept * direction[n] + gain * weights[n] * residual[n];
               n.set(direction, step);
               n.set(solution, solution[n] + step);
           });
}

void weigh(const Range& all, View<const Real> weights, View<Real> values)
{
    forAll(all,
           [=] SPINDRIFT_DEVICE(Index n)
           {
               const Real own = values[n];
               values[n] = weights[n] > 0 ? weights[n] * own : 0;
           });
}

void copyWhereSolved(const Range& all, View<const Real> weights, View<const Real> from,
                     View<Real> to)
{
    forAll(all,
           [=] SPINDRIFT_DEVICE(Index n)
           {
               const Real own = from[n];
               to[n] = weights[n] > 0 ? own : 0;
           });
}

} // namespace

void ImplicitViscosity::addStress(FaceField& result, const FaceField& velocity, const Field& alpha,
                                  Real dt)
{
    walls_.prepare(result, velocity, alpha, dt, WallFriction::Grip::allExplicit);
    stress_.accelerate(result, velocity, alpha, dt);
    walls_.replace(result);
}

// solution = trial + dt a(solution)
void ImplicitViscosity::solve(const Field& alpha, Real dt)
{
    const Real stiffness = dt * parallel::maximum(stress_.findDiagonal(alpha, weights_));
    walls_.setDiagonal(weights_, alpha, 1 / spread);
    for (const int d : grid_.directions())
    {
        residual_[d].clear();
        invert(grid_.innerFaces(d), dt, weights_[d].read(), residual_[d].write());
        std::swap(residual_[d], weights_[d]);
    }
    const Real least = 1 / (1.1 + spread * stiffness);
    const Real iterations =
        std::ceil(std::acosh(1 / reduction) / std::acosh((1 + least) / (1 - least)));
    if (!(iterations < mostIterations))
    {
        throw FlowError(
            fmt::format("The viscosity is {:.3g} times what an explicit step could take. Lower "
                        "its upper limit, or the step.",
                        stiffness));
    }
    if (grid_.cutCells() != nullptr)
    {
        iterateWithCare(alpha, dt, least, static_cast<int>(iterations));
    }
    else
    {
        iterate(alpha, dt, least, static_cast<int>(iterations));
    }
}

// Chebyshev's iteration, for eigenvalues from `least` to 1. That needs no sums over the ranks, and
// no more of the operator than its explicit form.
void ImplicitViscosity::iterate(const Field& alpha, Real dt, Real least, int iterations)
{
    const Real ratio = (1 + least) / (1 - least);
    Real share = 1 / ratio;
    for (int iteration = 0; iteration < iterations; ++iteration)
    {
        combine(residual_, 1, trial_, -1, solution_);
        addStress(residual_, solution_, alpha, dt);
        const Real next = iteration == 0 ? share : 1 / (2 * ratio - share);
        boundary_.extrapolateChange(
            solution_,
            [&]
            {
                for (const int d : grid_.directions())
                {
                    advance(grid_.innerFaces(d), iteration == 0 ? 0 : next * share,
                            (iteration == 0 ? 2 : 4) * next / (1 - least), weights_[d].read(),
                            residual_[d].read(), direction_[d].write(), solution_[d].write());
                }
            });
        share = next;
        boundary_.complete(solution_);
    }
}

// Jacobi's, for the solution as it is.
void ImplicitViscosity::findCorrection(FaceField& result, const Field& alpha, Real dt)
{
    combine(result, 1, trial_, -1, solution_);
    addStress(result, solution_, alpha, dt);
    for (const int d : grid_.directions())
    {
        weigh(grid_.everything(), weights_[d].read(), result[d].write());
    }
}

void ImplicitViscosity::moveFromGuess(Real factor, const FaceField& change)
{
    copy(solution_, guess_);
    boundary_.extrapolateChange(solution_,
                                [&] { combine(solution_, 1, solution_, factor, change); });
    boundary_.complete(solution_);
}

// A cut wall's links lack the transposed stress that the faces beside them have. So the operator is
// not symmetric, and at an interface it can have complex eigenvalues, on which Chebyshev's
// iteration diverges in a long step. A Krylov method then starts again from the guess.
void ImplicitViscosity::iterateWithCare(const Field& alpha, Real dt, Real least, int iterations)
{
    if (guess_[grid_.directions().front()].size() == 0)
    {
        guess_ = grid_.newFaceField();
        firstCorrection_ = grid_.newFaceField();
    }
    const auto norm = [&](const FaceField& x) { return sqrt(innerProduct(grid_, x, x)); };
    copy(guess_, solution_);
    findCorrection(firstCorrection_, alpha, dt);
    const Real first = norm(firstCorrection_);
    const Real size = first + norm(guess_);
    const Real roundOff = 1e-13 * size;

    iterate(alpha, dt, least, iterations);
    findCorrection(residual_, alpha, dt);
    if (norm(residual_) <= 10 * reduction * first + roundOff)
    {
        return;
    }

    for (Field& component : direction_)
    {
        component.clear(); // it may have overflowed
    }

    // The correction is affine in the solution, so a difference of two gives the operator.
    moveFromGuess(0, firstCorrection_);
    findCorrection(firstCorrection_, alpha, dt);
    const auto apply = [&](FaceField& result, const FaceField& x)
    {
        const Real factor = size / max(norm(x), 1e-100);
        moveFromGuess(factor, x);
        findCorrection(result, alpha, dt);
        combine(result, 1 / factor, firstCorrection_, -1 / factor, result);
    };
    BiCgStab& krylov = krylov_ ? *krylov_ : krylov_.emplace(grid_);
    // A smooth error leaves little residual, so the goal is stricter.
    if (!krylov.solve(apply, firstCorrection_, reduction * sqrt(least) * first + roundOff,
                      100 + 10 * iterations))
    {
        throw FlowError("The implicit viscous stress does not converge at a cut wall. Lower the "
                        "step, or set 'viscousStepping explicit'.");
    }
    moveFromGuess(1, krylov.solution());
}

// Only the faces that were solved for keep their change, and open ones take that of those behind.
void ImplicitViscosity::addOnOpenFaces(FaceField& result, FaceField& change)
{
    std::swap(change, residual_);
    for (Field& component : change)
    {
        component.clear();
    }
    boundary_.extrapolateChange(change,
                                [&]
                                {
                                    for (const int d : grid_.directions())
                                    {
                                        copyWhereSolved(grid_.everything(), weights_[d].read(),
                                                        residual_[d].read(), change[d].write());
                                    }
                                });
    combine(result, 1, result, 1, change);
}

// The trapezoidal rule, to the middle of the step.
void ImplicitViscosity::firstStage(FaceField& result, const FaceField& start, const Field& alpha,
                                   Real dt)
{
    stress_.store(alpha);
    copy(solution_, start);
    boundary_.complete(solution_);
    copy(impulse_, trial_);
    addStress(trial_, solution_, alpha, dt / 4);
    solve(alpha, dt / 4);
    combine(impulse_, 1, solution_, -1, impulse_);
    addOnOpenFaces(result, impulse_);
}

// A third of the first impulse again, and a third of the step at the end's rate.
void ImplicitViscosity::secondStage(FaceField& result, const Field& alpha, Real dt)
{
    stress_.store(alpha);
    copy(solution_, trial_);
    combine(trial_, 1, trial_, -2.0 / 3, impulse_);
    solve(alpha, dt / 3);
    combine(solution_, 1, solution_, -1, trial_);
    combine(solution_, 1, solution_, 1.0 / 3, impulse_);
    addOnOpenFaces(result, solution_);
}

} // namespace spindrift
