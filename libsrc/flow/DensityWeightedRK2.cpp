// The paper's integrator. All of a step's gravity acts on the new interface, which damps waves.
#include "flow/TimeIntegrator.h"
#include "mesh/FieldAlgebra.h"

namespace spindrift
{
namespace
{

class DensityWeightedRK2 : public MidpointIntegrator
{
public:
    DensityWeightedRK2(FlowState& flow, Dynamics& dynamics, const Dictionary& /*schemes*/)
        : MidpointIntegrator(flow, dynamics)
    {
    }

    void advance(Real dt) override
    {
        std::swap(start_, flow_.velocity);
        carry(nullptr, start_, dt);
        kickAndProject(midpoint_, dt, dt);
        flow_.pressure.copyFrom(lastPressure_);
    }

private:
    Projection::Report projectMidpoint(const Projection::Goal& goal) override
    {
        combine(carriedAlpha_, 0.5, carriedAlpha_, 0.5, flow_.alpha);
        dynamics_.locateWater(carriedAlpha_);
        dynamics_.accelerate(midpoint_, flow_.velocity, flow_.time + goal.step / 2, goal.step / 2);
        return dynamics_.projection.project(midpoint_, flow_.pressure, goal.step / 2, goal);
    }
};

const bool added = TimeIntegrator::Choices::add<DensityWeightedRK2>("densityWeightedRK2",
                                                                    "the paper's midpoint scheme");

} // namespace
} // namespace spindrift
