#include "forces/ViscousForce.h"

#include "core/Parallel.h"

namespace spindrift
{

// An open face has stress on one side only, which is unstable. It takes its neighbour's
// acceleration.
void ViscousForce::accelerate(FaceField& result, const Kick& kick)
{
    boundary_.extrapolateChange(result,
                                [&]
                                {
                                    walls_.prepare(result, kick.velocity, kick.alpha, kick.dt);
                                    stress_.accelerate(result, kick.velocity, kick.alpha, kick.dt);
                                    walls_.replace(result);
                                });
}

void ViscousForce::limitStep(StepLimit& limit, const PlannedStep& step)
{
    if (stress_.rateBound() * min(step.dt, limit.step) > step.safety())
    {
        limit.lowerByRate(parallel::maximum(stress_.fastestRate(step.alpha)), step.safety(),
                          "viscosity");
    }
}

} // namespace spindrift
