#include "flow/Dynamics.h"

#include "core/Log.h"

namespace spindrift
{

Dynamics::Dynamics(const FlowState& flow, Boundary& boundary, const DynamicsSettings& settings)
    : interface(flow.grid, settings.schemes), transport(flow, settings.schemes),
      projection(flow.grid, boundary, flow.mixture, flow.hydrostatics, settings.pressure),
      bodyForce(flow.grid, flow.mixture, flow.hydrostatics.gravity, settings.motion,
                settings.schemes),
      viscousStress(flow.grid, flow.mixture, settings.schemes), grid_(flow.grid),
      boundary_(boundary),
      waves_(flow.grid, boundary, settings.waves, flow.hydrostatics.gravity, flow.alpha)
{
    if (flow.mixture.sigma > 0)
    {
        surfaceTension_.emplace(flow.grid, boundary, flow.mixture);
    }
}

int Dynamics::haloDepth(const Dictionary& schemes, const Mixture& mixture)
{
    const auto depthOf = [&](const std::string& scheme)
    { return MomentumTransport::Choices::createNamed(scheme, schemes)->haloDepth(); };
    const int forTransport =
        max(depthOf(chosenName(MomentumTransport::keyword, schemes)), depthOf("SynDRoM"));
    return max(max(forTransport, Interface::haloDepth(schemes)),
               mixture.sigma > 0 ? Curvature::reach : 0);
}

void Dynamics::locateWater(const Field& alpha)
{
    projection.setDensities(alpha);
    locateForForces(alpha);
}

void Dynamics::locateForForces(const Field& alpha)
{
    const PhaseTimer timer(Phase::forces);
    alpha_ = &alpha;
    interface.reconstruct(alpha, grid_.layout().grown(1));
    bodyForce.locateWater(alpha, interface);
    if (surfaceTension_)
    {
        surfaceTension_->locateWater(alpha);
    }
}

void Dynamics::setBoundaryTime(const Field& alpha, Real time)
{
    boundary_.setTime(time);
    waves_.drivePatches(alpha, time);
}

void Dynamics::accelerate(FaceField& velocity, const FaceField& estimate, Real time, Real dt)
{
    const PhaseTimer timer(Phase::forces);
    if (viscousStress.isActive())
    {
        // An open face has stress on one side only, which is unstable. It takes its neighbour's.
        viscousStress.accelerate(velocity, estimate, *alpha_, dt);
        boundary_.extrapolate(velocity);
    }
    bodyForce.accelerate(velocity, estimate, time, dt);
    if (surfaceTension_)
    {
        surfaceTension_->accelerate(velocity, dt);
    }

    waves_.relax(velocity, estimate, *alpha_, time, dt);
    projection.openings().pushFromOutside(velocity, estimate, *alpha_, time, dt);
    boundary_.followInterior(velocity, estimate);
}

bool Dynamics::forcesDependOnVelocity() const
{
    return viscousStress.isActive() || bodyForce.dependsOnVelocity() || waves_.hasZones();
}

} // namespace spindrift
