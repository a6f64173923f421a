// Kick, drift, kick. Each half of the forces acts on the interface of its own end of the step, so
// waves are not damped, and the step's first projection shares the last one's matrix.
#include "core/Log.h"
#include "flow/TimeIntegrator.h"
#include "mesh/FieldAlgebra.h"
#include "momentumTransport/MidpointPredictor.h"

namespace spindrift
{
namespace
{

class Verlet : public MidpointIntegrator
{
public:
    Verlet(FlowState& flow, Dynamics& dynamics, const Dictionary& schemes)
        : MidpointIntegrator(flow, dynamics)
    {
        if (MidpointPredictor::suits(schemes))
        {
            predictor_.emplace(flow.grid, flow.boundary, flow.mixture, schemes);
        }
        if (dynamics.forcesDependOnVelocity())
        {
            endEstimate_ = flow.grid.newFaceField();
        }
    }

    // `findCarrier` has predicted the midpoint, and given it half a step's forces and pressure.
    void advance(Real dt) override
    {
        kickAsTheMidpointWas();
        extrapolateToTheEnd();
        carry(&dynamics_.interface, start_, dt);
        kickAndProject(dynamics_.forcesDependOnVelocity() ? endEstimate_ : midpoint_, dt, dt / 2);
        averagePressures();
    }

private:
    // u' = u^n + (u^1/2 - u~). `projectMidpoint` has left u^n - u~ in `start_`.
    void kickAsTheMidpointWas()
    {
        combine(start_, 1, start_, 1, midpoint_);
        flow_.boundary.complete(start_);
    }

    // The estimate has no values unless the forces need it.
    void extrapolateToTheEnd() { combine(endEstimate_, 2, midpoint_, -1, flow_.velocity); }

    void averagePressures() { combine(flow_.pressure, 0.5, flow_.pressure, 0.5, lastPressure_); }

    void predictMidpoint(Real dt) override
    {
        if (!predictor_)
        {
            MidpointIntegrator::predictMidpoint(dt);
            return;
        }
        const PhaseTimer timer(Phase::momentum);
        predictor_->predict(flow_.alpha, dynamics_.interface, flow_.velocity, dt, midpoint_);
        flow_.boundary.completeCarried(midpoint_);
    }

    Projection::Report projectMidpoint(const Projection::Goal& goal) override
    {
        combine(start_, 1, flow_.velocity, -1, midpoint_);
        dynamics_.accelerate(midpoint_, flow_.velocity, flow_.time, goal.step / 2);
        return dynamics_.projection.project(midpoint_, flow_.pressure, goal.step / 2, goal);
    }

    std::optional<MidpointPredictor> predictor_;
    FaceField endEstimate_;
};

const bool added = TimeIntegrator::Choices::add<Verlet>(
    "verlet", "kick, drift, kick; second order, and keeps waves", Default::yes);

} // namespace
} // namespace spindrift
