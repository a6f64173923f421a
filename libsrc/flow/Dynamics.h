// The operators that a time integrator is made of.
#pragma once

#include "flow/SplitTransport.h"
#include "forces/BodyForce.h"
#include "forces/SurfaceTension.h"
#include "pressure/Projection.h"
#include "viscosity/ViscousStress.h"
#include "waves/WaveTank.h"

namespace spindrift
{

struct DynamicsSettings
{
    const Dictionary& schemes;
    const Dictionary& pressure;
    const Dictionary& waves;
    const FrameMotion& motion;
};

class Dynamics
{
public:
    // `flow` holds the initial water.
    Dynamics(const FlowState& flow, Boundary& boundary, const DynamicsSettings& settings);

    // The halo that these schemes and this mixture need.
    static int haloDepth(const Dictionary& schemes, const Mixture& mixture);

    // Gives the forces and the projection their densities. Keeps a reference to `alpha`.
    void locateWater(const Field& alpha);

    // The same, for the forces alone.
    void locateForForces(const Field& alpha);

    void setBoundaryTime(const Field& alpha, Real time);

    // Adds dt times the acceleration at `time`, when the velocity is about `estimate`.
    void accelerate(FaceField& velocity, const FaceField& estimate, Real time, Real dt);

    // Whether a second-order step needs that estimate to be a good one.
    bool forcesDependOnVelocity() const;

    Interface interface; // of the water last located, one layer into the halo
    SplitTransport transport;
    Projection projection;
    BodyForce bodyForce;
    ViscousStress viscousStress;

private:
    const Grid& grid_;
    Boundary& boundary_;
    std::optional<SurfaceTension> surfaceTension_;
    WaveTank waves_;
    const Field* alpha_ = nullptr;
};

} // namespace spindrift
