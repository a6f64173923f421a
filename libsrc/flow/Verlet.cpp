// Kick, drift, kick. Each half of the forces acts on the interface of its own end of the step, so
// waves are not damped, and the step's first projection shares the last one's matrix.
#include "core/Log.h"
#include "flow/BodyStep.h"
#include "flow/TimeIntegrator.h"
#include "flow/WallExchange.h"
#include "forces/ViscousForce.h"
#include "mesh/FieldAlgebra.h"
#include "momentumTransport/MidpointPredictor.h"

namespace spindrift
{
namespace
{

class Verlet : public TimeIntegrator
{
public:
    Verlet(FlowState& flow, Dynamics& dynamics, const Dictionary& schemes)
        : flow_(flow), dynamics_(dynamics)
    {
        if (MidpointPredictor::suits(schemes))
        {
            predictor_.emplace(flow.grid, flow.boundary, flow.mixture, schemes);
        }
        if (dynamics.viscosity != nullptr)
        {
            dynamics.viscosity->allowImplicitSteps();
        }
        if (dynamics.forcesDependOnVelocity())
        {
            endEstimate_ = flow.grid.newFaceField();
        }
    }

    bool advance(Real dt, const CarrierCheck& suits) override
    {
        const Real end = flow_.time + dt;
        bodies_.plan(dt);

        // The carrier is the midpoint u~, after half a step's forces and pressure. The velocity is
        // kicked by as much: u' = u - u~ + carrier.
        predictMidpoint(dt, carrier_);
        bodies_.fillWalls(carrier_);
        combine(kicked_, 1, flow_.velocity, -1, carrier_);
        kickMidpoint(dt);
        bodies_.setOut(carrier_, kicked_, endPressure_);
        projectCarrier(flow_, dynamics_, carrier_, dynamics_.projection.fullGoal(dt));
        const int subCycles = suits(carrier_);
        if (subCycles == 0)
        {
            bodies_.turnBack();
            return false;
        }
        combine(kicked_, 1, kicked_, 1, carrier_);
        flow_.boundary.complete(kicked_);
        walls_.open(kicked_, dt);
        combine(endEstimate_, 2, carrier_, -1, flow_.velocity);
        bodies_.takeFirstKick();

        drift(dt, subCycles);
        dynamics_.locateWater(flow_.alpha);

        // The second kick. The flow keeps the mean of the two pressures.
        const FaceField& estimate = dynamics_.forcesDependOnVelocity() ? endEstimate_ : carrier_;
        dynamics_.setBoundaryTime(flow_, end);
        dynamics_.accelerate(flow_.velocity, {flow_.alpha, estimate, end, end - dt / 2, dt / 2});
        bodies_.couple(estimate);
        finishImplicitStress(dt);
        projectAtTheEnd(flow_, dynamics_, endPressure_, dt, dt / 2);
        bodies_.finish(endPressure_);
        walls_.settle(flow_.velocity, dt);
        combine(flow_.pressure, 0.5, flow_.pressure, 0.5, endPressure_);
        return true;
    }

    void start(const Projection::Goal& goal) override
    {
        findFirstPressure(goal, false);
        // An implicit stress starts from the pressure that there would be without it.
        if (stress_ != nullptr)
        {
            findFirstPressure(goal, true);
        }
        bodies_.learnAccelerations();
    }

    bool movesBodies() const override { return true; }
    bool subCycles() const override { return predictor_ && dynamics_.bodies == nullptr; }

    std::vector<NamedField> history() override { return {{"lastPressure", &endPressure_}}; }

private:
    void findFirstPressure(const Projection::Goal& goal, bool hasPressure)
    {
        predictMidpoint(goal.step, carrier_);
        kickMidpoint(goal.step, hasPressure);
        bodies_.coupleInPlace(goal.step / 2);
        projectCarrier(flow_, dynamics_, carrier_, goal);
        endPressure_.copyFrom(flow_.pressure);
    }

    void predictMidpoint(Real dt, FaceField& midpoint)
    {
        dynamics_.setBoundaryTime(flow_, flow_.time + dt / 2);
        if (!predictor_)
        {
            dynamics_.transport.findMidpoint(flow_, dt, carriedAlpha_, midpoint);
            return;
        }
        const PhaseTimer timer(Phase::momentum);
        predictor_->predict(flow_.alpha, dynamics_.interface, flow_.velocity, dt, midpoint);
        flow_.boundary.complete(midpoint);
    }

    void drift(Real dt, int subCycles)
    {
        for (int cycle = 0; cycle < subCycles; ++cycle)
        {
            if (cycle > 0)
            {
                std::swap(kicked_, flow_.velocity);
            }
            dynamics_.transport.carry(
                flow_, cycle == 0 ? &dynamics_.interface : nullptr, kicked_, carrier_,
                dt / subCycles, SplitTransport::Purpose::final, carriedAlpha_, flow_.velocity,
                [&] { bodies_.arrive(carriedAlpha_); }, cycle);
            std::swap(flow_.alpha, carriedAlpha_);
        }
        bodies_.keepFluxes();
        walls_.close(flow_.velocity, dt);
    }

    // An implicit stress must see the pressure, or a wall would brake what that holds up.
    void kickMidpoint(Real dt, bool hasPressure = true)
    {
        stress_ = dynamics_.viscosity != nullptr ? dynamics_.viscosity->chooseStep(flow_.alpha, dt)
                                                 : nullptr;
        dynamics_.accelerate(carrier_,
                             {flow_.alpha, flow_.velocity, flow_.time, flow_.time, dt / 2});
        if (stress_ != nullptr && hasPressure)
        {
            const PhaseTimer timer(Phase::forces);
            copy(stress_->trial(), carrier_);
            flow_.boundary.complete(endPressure_);
            dynamics_.projection.push(stress_->trial(), endPressure_, dt / 2);
            stress_->firstStage(carrier_, flow_.velocity, flow_.alpha, dt);
        }
    }

    // The last pressure will not do here, as the water has moved since.
    void finishImplicitStress(Real dt)
    {
        if (stress_ == nullptr)
        {
            return;
        }
        combine(stress_->trial(), 1, flow_.velocity, 1, stress_->firstImpulse());
        flow_.lastStep.pressureIterations += dynamics_.projection
                                                 .project(stress_->trial(), endPressure_, dt / 2,
                                                          dynamics_.projection.interimGoal(dt))
                                                 .iterations;
        const PhaseTimer timer(Phase::forces);
        stress_->secondStage(flow_.velocity, flow_.alpha, dt);
    }

    FlowState& flow_;
    Dynamics& dynamics_;
    WallExchange& walls_ = dynamics_.transport.walls();
    BodyStep bodies_{flow_, dynamics_};
    ImplicitViscosity* stress_ = nullptr; // in a step that needs it
    Field carriedAlpha_ = flow_.grid.newField();
    FaceField carrier_ = flow_.grid.newFaceField();
    FaceField kicked_ = flow_.grid.newFaceField();
    Field endPressure_ = flow_.grid.newField();
    std::optional<MidpointPredictor> predictor_;
    FaceField endEstimate_; // of the velocity; it has no values unless the forces need it
};

const bool added = TimeIntegrator::Choices::add<Verlet>(
    "verlet", "kick, drift, kick; second order, and keeps waves", Default::yes);

} // namespace
} // namespace spindrift
