#include "run/Progress.h"

#include "core/Log.h"

namespace spindrift
{

Progress::Progress(const FlowState& flow, const Stepper& stepper)
    : flow_(flow), stepper_(stepper), startTime_(flow.time), startClock_(wallClock()),
      startTraffic_(parallel::traffic()), startCounters_(device::counters())
{
    PhaseTimer::resetAll();
}

void Progress::afterStep(const std::string& timeName, Real endTime)
{
    ++steps_;
    iterations_ += flow_.lastStep.pressureIterations;
    const Real elapsed = wallClock() - startClock_;
    // Every two seconds at first, and every minute in a long run.
    if (elapsed - lastReport_ < clamp(elapsed / 20, 2.0, 60.0) && flow_.time < endTime)
    {
        return;
    }
    lastReport_ = elapsed;
    const Real done = min(1.0, (flow_.time - startTime_) / (endTime - startTime_));
    info("Time = {}  ({:.1f} %, about {:.0f} s left)", timeName, 100 * done,
         elapsed * (1 - done) / done);
    info("    deltaT = {:.4g}, set by {}; Courant number {:.3f}; {} pressure iterations; ClockTime "
         "= {:.1f} s",
         flow_.lastStep.dt, stepper_.chosen().cause, stepper_.courantNumber(),
         flow_.lastStep.pressureIterations, wallClock());
}

std::string Progress::finish() const
{
    if (steps_ == 0)
    {
        return "no steps";
    }
    const Real seconds = wallClock() - startClock_;
    const auto perStep = [&](Index count)
    { return static_cast<Real>(count) / static_cast<Real>(steps_); };
    info("\n{} steps in {:.2f} s, with {:.1f} pressure iterations a step", steps_, seconds,
         perStep(iterations_));
    if (const parallel::Traffic& now = parallel::traffic(); parallel::size() > 1)
    {
        info("Rank 0, each step: {:.0f} messages, {:.0f} bytes, {:.0f} reductions",
             perStep(now.messages - startTraffic_.messages),
             perStep(now.bytes - startTraffic_.bytes),
             perStep(now.reductions - startTraffic_.reductions));
    }
    if (const device::Counters& now = device::counters(); device::separateMemory)
    {
        info("Device, each step: {:.0f} launches, {:.0f} transfers",
             perStep(now.launches - startCounters_.launches),
             perStep(now.transfers - startCounters_.transfers));
    }
    PhaseTimer::report(seconds);
    const std::string cost =
        fmt::format("{:.4f} microseconds per cell per step",
                    1e6 * seconds / static_cast<Real>(steps_ * flow_.grid.globalCellCount()));
    logLine(cost);
    return fmt::format("{:.1f} s, {}", seconds, cost);
}

} // namespace spindrift
