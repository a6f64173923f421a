#pragma once

#include "flow/Dynamics.h"

namespace spindrift
{

// A step has two halves, so that one which turns out too long can be given up after the first.
class TimeIntegrator
{
public:
    static constexpr const char* keyword = "timeIntegration";
    using Choices = Selection<TimeIntegrator, FlowState&, Dynamics&, const Dictionary&>;

    virtual ~TimeIntegrator() = default;

    // Once, on a flow without divergence: finds its pressure. `goal` is a strict one.
    virtual void start(const Projection::Goal& goal) = 0;

    // The velocity that will carry the water over dt. Of the flow, only the pressure changes.
    virtual const FaceField& findCarrier(Real dt) = 0;

    // Takes the flow's fields over dt, with that carrier.
    virtual void advance(Real dt) = 0;

    // What a checkpoint must hold for the run to go on unchanged.
    virtual std::vector<NamedField> history() = 0;
};

// What the paper's integrator and `verlet` share: the prediction of the midpoint.
class MidpointIntegrator : public TimeIntegrator
{
public:
    void start(const Projection::Goal& goal) override;
    const FaceField& findCarrier(Real dt) override;
    std::vector<NamedField> history() override;

protected:
    MidpointIntegrator(FlowState& flow, Dynamics& dynamics) : flow_(flow), dynamics_(dynamics) {}

    // Puts the density-weighted midpoint into `midpoint_`, from a trial of the whole transport.
    virtual void predictMidpoint(Real dt);

    // Turns the density-weighted midpoint in `midpoint_` into a projected velocity.
    virtual Projection::Report projectMidpoint(const Projection::Goal& goal) = 0;

    // Carries the water and the momentum of `velocity` with the midpoint, into the flow.
    void carry(const Interface* interface, const FaceField& velocity, Real dt);

    // The forces at the end of the step, over `duration`, and the last projection.
    void kickAndProject(const FaceField& estimate, Real dt, Real duration);

    FlowState& flow_;
    Dynamics& dynamics_;
    Field carriedAlpha_ = flow_.grid.newField();
    FaceField midpoint_ = flow_.grid.newFaceField();
    FaceField start_ = flow_.grid.newFaceField(); // what the second transport starts from

    Field lastPressure_ = flow_.grid.newField();

private:
    void predict(const Projection::Goal& goal);
};

} // namespace spindrift
