#include "flow/TimeIntegrator.h"

namespace spindrift
{

void MidpointIntegrator::predictMidpoint(Real dt)
{
    dynamics_.transport.carry(flow_, nullptr, flow_.velocity, flow_.velocity, dt,
                              SplitTransport::Purpose::trial, carriedAlpha_, midpoint_);
    dynamics_.transport.averageWithStart(flow_, carriedAlpha_, midpoint_);
}

void MidpointIntegrator::predict(const Projection::Goal& goal)
{
    dynamics_.setBoundaryTime(flow_.alpha, flow_.time + goal.step / 2);
    predictMidpoint(goal.step);
    const Projection::Report report = projectMidpoint(goal);
    flow_.lastStep.divergence = report.divergence;
    flow_.lastStep.pressureIterations += report.iterations;
}

void MidpointIntegrator::start(const Projection::Goal& goal)
{
    predict(goal);
    lastPressure_.copyFrom(flow_.pressure);
}

const FaceField& MidpointIntegrator::findCarrier(Real dt)
{
    predict(dynamics_.projection.fullGoal(dt));
    return midpoint_;
}

void MidpointIntegrator::carry(const Interface* interface, const FaceField& velocity, Real dt)
{
    dynamics_.transport.carry(flow_, interface, velocity, midpoint_, dt,
                              SplitTransport::Purpose::final, carriedAlpha_, flow_.velocity);
    std::swap(flow_.alpha, carriedAlpha_);
}

void MidpointIntegrator::kickAndProject(const FaceField& estimate, Real dt, Real duration)
{
    dynamics_.locateWater(flow_.alpha);
    dynamics_.setBoundaryTime(flow_.alpha, flow_.time + dt);
    dynamics_.accelerate(flow_.velocity, estimate, flow_.time + dt, duration);
    flow_.lastStep.pressureIterations +=
        dynamics_.projection
            .project(flow_.velocity, lastPressure_, duration, dynamics_.projection.interimGoal(dt))
            .iterations;
}

std::vector<NamedField> MidpointIntegrator::history()
{
    return {{"lastPressure", &lastPressure_}};
}

} // namespace spindrift
