// What moving bodies add to a step of kick, drift, kick, in the order of these members. Where there
// are none, each does nothing.
#pragma once

#include "flow/Dynamics.h"
#include "flow/FaceRemap.h"
#include "flow/MovingBodies.h"
#include "flow/Regrowth.h"

namespace spindrift
{

class BodyStep
{
public:
    BodyStep(FlowState& flow, Dynamics& dynamics);

    // Moves each body with its last acceleration, and cuts the grid for the end of the step.
    void plan(Real dt);

    // The midpoint has been predicted in the walls too, which means nothing.
    void fillWalls(FaceField& midpoint) const;

    // From here the carrier must make way for the bodies, through the step's mean apertures.
    void setOut(FaceField& carrier, FaceField& kicked, Field& endPressure);
    void turnBack();

    // The bodies take the carrier's pressure.
    void takeFirstKick();

    // The sweeps are done: the grid gets its new cut, and the cells their new volumes.
    void arrive(Field& alpha);

    // The same for the velocity, once it has been carried.
    void keepFluxes();

    // From here the projection finds the bodies' velocities together with the fluid's.
    void couple(const FaceField& estimate);
    void finish(const Field& endPressure);

    // In place of all that, for the first acceleration and pressure.
    void coupleInPlace(Real duration);
    void learnAccelerations();

private:
    using Loads = std::map<int, LoadSums>; // by patch

    Loads measureFriction(const FaceField& velocity) const;
    Loads measureReactions() const;
    void addPressure(Loads& loads, View<const Real> pressure, bool atTheEnd) const;
    Grip measureGrip(const MovingBodies::Body& body) const;
    Wrench impulseOn(const MovingBodies::Body& body, const Loads& loads, Real duration) const;
    std::vector<WallCoupling::Body> findRows(bool atTheEnd) const;
    void setGrowth();
    void respond(const FaceField& estimate);
    void setVelocities(Twist Stride::*which);

    FlowState& flow_;
    Dynamics& dynamics_;
    MovingBodies* bodies_;
    std::optional<Regrowth> regrowth_;
    std::optional<FluidRegions> regions_; // on the way
    Real dt_ = 0;
    std::vector<Stride> strides_;
    std::vector<MovingWalls::Change> changes_;
    FaceRemap remap_{flow_};
    std::vector<Grip> grips_;
    Loads firstLoads_;
    Loads secondLoads_;
    Loads reactions_; // of the drift, over the whole step
};

} // namespace spindrift
