// Chooses each step and takes it.
#pragma once

#include "flow/StepLimits.h"
#include "flow/TimeIntegrator.h"

namespace spindrift
{

// From controlDict, with OpenFOAM's meaning.
struct StepSettings
{
    StepSettings() = default;
    explicit StepSettings(const Dictionary& control);

    Real deltaT = 1;
    bool adjusts = false;
    Real maxCo = huge;
    Real maxAlphaCo = huge;
    Real maxDeltaT = huge;
    bool checksStability = true;
};

class Stepper
{
public:
    Stepper(FlowState& flow, Dynamics& dynamics, const Dictionary& schemes,
            const StepSettings& settings);

    // Projects the initial velocity and finds its pressure.
    void start();

    // After the flow's fields have been replaced by those of a checkpoint.
    void resume(Real chosenStep);

    // The same, if the walls are cut or move in another way than they did.
    void resumeWithOtherBodies(Real chosenStep);

    // One step toward `target`, landing on it exactly in the end.
    void step(Real target);

    void setSettings(const StepSettings& settings) { settings_ = settings; }
    TimeIntegrator& integrator() { return *integrator_; }

    // The last step as its limit set it, before it was shortened to land on a target.
    const StepLimit& chosen() const { return chosen_; }
    Real courantNumber() const { return courantNumber_; }

private:
    StepLimit forceLimit(Real intended, Margin margin) const;
    StepLimit choose();

    int mostSubCycles() const;

    // 0 if too many would be needed, and a shorter step is then chosen.
    int subCyclesFor(const FaceField& carrier, Real dt);

    Real spread(Real longest, Real target) const;
    void checkFixedStep(const StepLimit& stable, const StepLimit& advised) const;
    void checkCollapse(Real dt) const;

    FlowState& flow_;
    Dynamics& dynamics_;
    StepSettings settings_;
    std::unique_ptr<TimeIntegrator> integrator_;
    std::optional<int> givenSubCycles_;
    StepLimit chosen_;
    Real courantNumber_ = 0;
    Real longestStep_ = 0;
};

} // namespace spindrift
