// The viscous stress over a step by TR-BDF2 (Bank and others 1985), which is second order and damps
// what it cannot follow. Its two stages are the halves of the step.
#pragma once

#include "viscosity/BiCgStab.h"
#include "viscosity/ViscousStress.h"
#include "viscosity/WallFriction.h"

namespace spindrift
{

class ImplicitViscosity
{
public:
    ImplicitViscosity(const Grid& grid, const Boundary& boundary, ViscousStress& stress,
                      WallFriction& walls)
        : grid_(grid), boundary_(boundary), stress_(stress), walls_(walls)
    {
    }

    // For the integrator to fill before each stage, and for the stage to use up: the velocity that
    // all else would give, the pressure included. For the second, that is with the first's impulse.
    FaceField& trial() { return trial_; }
    const FaceField& firstImpulse() const { return impulse_; }

    // Each adds its impulse to `result`.
    void firstStage(FaceField& result, const FaceField& start, const Field& alpha, Real dt);
    void secondStage(FaceField& result, const Field& alpha, Real dt);

private:
    void addStress(FaceField& result, const FaceField& velocity, const Field& alpha, Real dt);
    void solve(const Field& alpha, Real dt);
    void iterate(const Field& alpha, Real dt, Real least, int iterations);
    void iterateWithCare(const Field& alpha, Real dt, Real least, int iterations);
    void findCorrection(FaceField& result, const Field& alpha, Real dt);
    void moveFromGuess(Real factor, const FaceField& change);
    void addOnOpenFaces(FaceField& result, FaceField& change);

    const Grid& grid_;
    const Boundary& boundary_;
    ViscousStress& stress_;
    WallFriction& walls_;
    FaceField trial_ = grid_.newFaceField();
    FaceField impulse_ = grid_.newFaceField();
    FaceField solution_ = grid_.newFaceField();
    FaceField residual_ = grid_.newFaceField();
    FaceField direction_ = grid_.newFaceField();
    FaceField weights_ = grid_.newFaceField(); // zero on the faces that are not solved for

    // Only among cut cells.
    FaceField guess_;
    FaceField firstCorrection_;
    std::optional<BiCgStab> krylov_;
};

} // namespace spindrift
