#include "flow/TimeIntegrator.h"

namespace spindrift
{

void projectCarrier(FlowState& flow, Dynamics& dynamics, FaceField& carrier,
                    const Projection::Goal& goal)
{
    const Projection::Report report =
        dynamics.projection.project(carrier, flow.pressure, goal.step / 2, goal);
    extendIntoWalls(flow, carrier, flow.alpha);
    flow.lastStep.divergence = report.divergence;
    flow.lastStep.pressureIterations += report.iterations;
}

void projectAtTheEnd(FlowState& flow, Dynamics& dynamics, Field& pressure, Real dt, Real duration)
{
    Projection& projection = dynamics.projection;
    flow.lastStep.pressureIterations +=
        projection.project(flow.velocity, pressure, duration, projection.interimGoal(dt))
            .iterations;
}

} // namespace spindrift
