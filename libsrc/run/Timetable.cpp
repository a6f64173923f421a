#include "run/Timetable.h"

#include "core/Log.h"
#include "core/Parallel.h"
#include "run/Process.h"

namespace spindrift
{

bool Timetable::hasEnded() const
{
    return flow_.time >=
           controls_.endTime - 1e-6 * min(controls_.steps.deltaT, abs(controls_.endTime));
}

// Times that differ by round-off, as 3 * 0.1 and 0.3 do, are one landing.
Real Timetable::nextTarget(Real otherLanding) const
{
    const Real landing =
        min(controls_.writes.nextLanding(flow_.time, controls_.steps.adjusts), otherLanding);
    const Real rounded = timeIn(fmt::format("{:.15g}", landing)).value_or(landing);
    return rounded < controls_.endTime - 1e-9 * abs(controls_.endTime) ? rounded
                                                                       : controls_.endTime;
}

// What one rank alone can see, all hear of here.
bool Timetable::wantsWrite(Real stepSeconds, const std::string& timeName)
{
    longestStep_ = max(longestStep_, stepSeconds);
    const Real now = wallClock();
    const bool byClock = controls_.writes.control == Schedule::Control::clockTime &&
                         now - lastWrite_ >= controls_.writes.interval;
    const bool outOfTime =
        now + 2 * (longestStep_ + longestWrite_) + 0.5 > min(clockLimit_, controls_.maxClockTime);
    const bool changed = controls_.modifiable && parallel::isMaster() && watcher_.hasChanged();
    std::array<Real, 4> flags{stopWasSignalled() ? 1. : 0., outOfTime ? 1. : 0., changed ? 1. : 0.,
                              byClock ? 1. : 0.};
    parallel::maxInPlace(flags);
    if (flags[2] > 0)
    {
        watcher_.reread(controls_);
    }
    const bool isDue = controls_.writes.isDue(flow_) || flags[3] > 0;
    const bool asked = controls_.stopAt == Controls::Stop::nextWrite
                           ? isDue
                           : controls_.stopAt != Controls::Stop::endTime;
    isStopped_ = flags[0] > 0 || flags[1] > 0 || asked;
    if (isStopped_)
    {
        info("Stopping at {}: {}.", timeName,
             asked ? "controlDict asks for it"
                   : (flags[0] > 0 ? "a signal asks for it" : "the clock time is nearly up"));
    }
    if (controls_.stopAt == Controls::Stop::noWriteNow)
    {
        return false;
    }
    return isDue || isStopped_ ||
           (hasEnded() && controls_.writes.control != Schedule::Control::none);
}

void Timetable::hasWritten(Real seconds)
{
    expectWritesOf(seconds);
    lastWrite_ = wallClock();
}

} // namespace spindrift
