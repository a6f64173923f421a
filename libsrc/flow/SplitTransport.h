// Carries water, momentum and scalars together, one direction at a time.
#pragma once

#include "flow/CutScalars.h"
#include "interfaceCapturing/VolumeOfFluid.h"
#include "momentumTransport/MomentumTransport.h"

namespace spindrift
{

// Does nothing unless walls are cut.
void extendIntoWalls(const FlowState& flow, FaceField& velocity, const Field& alpha);

class WallExchange;

class SplitTransport
{
public:
    // A trial leaves the flow's scalars and records alone.
    enum class Purpose
    {
        trial,
        final
    };

    SplitTransport(const FlowState& flow, const Dictionary& schemes);
    ~SplitTransport();

    // The final sweeps write in its accounts.
    WallExchange& walls() const { return *walls_; }

    // Carries the flow's water, and the momentum of `velocity`, over dt with `carrier`. A velocity
    // of size 0 is not carried. `interface` is that of the flow's water, or null. `afterSweeps`
    // comes before small cells spill.
    void carry(FlowState& flow, const Interface* interface, const FaceField& velocity,
               const FaceField& carrier, Real dt, Purpose purpose, Field& newAlpha,
               FaceField& newVelocity, const std::function<void()>& afterSweeps = {},
               int subCycle = 0);

    // As they were before the last final sweeps.
    const std::vector<Field>& startScalars() const { return startScalars_; }

    // (q + q*) / (m + m*), from a trial in which the flow carries itself over dt.
    void findMidpoint(FlowState& flow, Real dt, Field& carriedAlpha, FaceField& midpoint);

private:
    struct Stage
    {
        int direction;
        Real share; // of the step
    };

    std::vector<Stage> stages(Index step) const;
    // Into `spare_`.
    void carryComponent(const FlowState& flow, const Sweep& sweep, int c, const Field& start,
                        const Field& current, Purpose purpose);
    void carryScalars(FlowState& flow, const Sweep& sweep);
    void spillWater(FlowState& flow, Field& alpha);

    const Grid& grid_;
    VolumeOfFluid water_;
    std::unique_ptr<MomentumTransport> momentum_;
    std::unique_ptr<MomentumTransport> scalarScheme_;
    std::string limiter_;
    bool isStrang_;
    std::vector<int> directions_;
    Field spare_; // takes each result, and is then swapped with its field
    std::vector<Field> startScalars_;

    // Where walls are cut.
    std::unique_ptr<WallExchange> walls_;
    std::optional<Spill> spill_;
    std::optional<CutScalars> cutScalars_;
    Field trialSurplus_;
};

} // namespace spindrift
