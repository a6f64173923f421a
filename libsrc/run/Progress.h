#pragma once

#include "core/Parallel.h"
#include "flow/Stepper.h"

namespace spindrift
{

// The log of a run's steps, a few lines every few seconds, and its cost at the end.
class Progress
{
public:
    Progress(const FlowState& flow, const Stepper& stepper);

    void afterStep(const std::string& timeName, Real endTime);

    // Logs the account, and returns its gist.
    std::string finish() const;

private:
    const FlowState& flow_;
    const Stepper& stepper_;
    Real startTime_;
    Real startClock_;
    Real lastReport_ = -huge;
    Index steps_ = 0;
    Index iterations_ = 0;
    parallel::Traffic startTraffic_;
    device::Counters startCounters_;
};

} // namespace spindrift
