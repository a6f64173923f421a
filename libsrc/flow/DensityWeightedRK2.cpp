// The paper's integrator. All of a step's gravity acts on the new interface, which damps waves.
#include "flow/TimeIntegrator.h"
#include "flow/WallExchange.h"
#include "mesh/FieldAlgebra.h"

namespace spindrift
{
namespace
{

class DensityWeightedRK2 : public TimeIntegrator
{
public:
    DensityWeightedRK2(FlowState& flow, Dynamics& dynamics, const Dictionary& /*schemes*/)
        : flow_(flow), dynamics_(dynamics)
    {
    }

    bool advance(Real dt, const CarrierCheck& suits) override
    {
        const Real end = flow_.time + dt;
        findCarrier(dynamics_.projection.fullGoal(dt));
        if (suits(carrier_) == 0)
        {
            return false;
        }

        WallExchange& walls = dynamics_.transport.walls();
        walls.open(flow_.velocity, dt);
        dynamics_.transport.carry(flow_, nullptr, flow_.velocity, carrier_, dt,
                                  SplitTransport::Purpose::final, carriedAlpha_, carriedVelocity_);
        std::swap(flow_.alpha, carriedAlpha_);
        std::swap(flow_.velocity, carriedVelocity_);
        walls.close(flow_.velocity, dt);
        dynamics_.locateWater(flow_.alpha);

        dynamics_.setBoundaryTime(flow_, end);
        dynamics_.accelerate(flow_.velocity, {flow_.alpha, carrier_, end, flow_.time, dt});
        projectAtTheEnd(flow_, dynamics_, endPressure_, dt, dt);
        walls.settle(flow_.velocity, dt);
        flow_.pressure.copyFrom(endPressure_);
        return true;
    }

    void start(const Projection::Goal& goal) override
    {
        findCarrier(goal);
        endPressure_.copyFrom(flow_.pressure);
    }

    std::vector<NamedField> history() override { return {{"lastPressure", &endPressure_}}; }

private:
    // The density-weighted midpoint, after half a step's forces and pressure on the water halfway.
    void findCarrier(const Projection::Goal& goal)
    {
        const Real middle = flow_.time + goal.step / 2;
        dynamics_.setBoundaryTime(flow_, middle);
        dynamics_.transport.findMidpoint(flow_, goal.step, carriedAlpha_, carrier_);
        combine(middleAlpha_, 0.5, carriedAlpha_, 0.5, flow_.alpha);
        dynamics_.locateWater(middleAlpha_);
        dynamics_.accelerate(carrier_,
                             {middleAlpha_, flow_.velocity, middle, flow_.time, goal.step / 2});
        projectCarrier(flow_, dynamics_, carrier_, goal);
    }

    FlowState& flow_;
    Dynamics& dynamics_;
    Field carriedAlpha_ = flow_.grid.newField();
    Field middleAlpha_ = flow_.grid.newField();
    FaceField carrier_ = flow_.grid.newFaceField();
    FaceField carriedVelocity_ = flow_.grid.newFaceField();
    Field endPressure_ = flow_.grid.newField();
};

const bool added = TimeIntegrator::Choices::add<DensityWeightedRK2>("densityWeightedRK2",
                                                                    "the paper's midpoint scheme");

} // namespace
} // namespace spindrift
