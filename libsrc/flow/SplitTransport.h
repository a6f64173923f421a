// Carries water, momentum and scalars together, one direction at a time.
#pragma once

#include "flow/FlowState.h"
#include "interfaceCapturing/VolumeOfFluid.h"
#include "momentumTransport/MomentumTransport.h"

namespace spindrift
{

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

    // Carries the flow's water, and the momentum of `velocity`, over dt with `carrier`. A velocity
    // of size 0 is not carried. `interface` is that of the flow's water, or null.
    void carry(FlowState& flow, const Interface* interface, const FaceField& velocity,
               const FaceField& carrier, Real dt, Purpose purpose, Field& newAlpha,
               FaceField& newVelocity);

    // Replaces `carried` by the mean of it and the flow's velocity, weighted by their masses.
    void averageWithStart(const FlowState& flow, const Field& carriedAlpha,
                          FaceField& carried) const;

private:
    struct Stage
    {
        int direction;
        Real share; // of the step
    };

    std::vector<Stage> stages(Index step) const;
    void carryScalars(FlowState& flow, const Sweep& sweep);

    const Grid& grid_;
    VolumeOfFluid water_;
    std::unique_ptr<MomentumTransport> momentum_;
    std::unique_ptr<MomentumTransport> scalarScheme_;
    bool isStrang_;
    std::vector<int> directions_;
    Field spare_;
    std::vector<Field> startScalars_;
};

} // namespace spindrift
