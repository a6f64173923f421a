#include "functionObjects/Schedule.h"

namespace spindrift
{
namespace
{

// 0.3 / 0.1 falls just short of 3.
Real intervalsUpTo(Real time, Real interval)
{
    return std::floor(time / interval + 1e-9);
}

} // namespace

Schedule::Schedule(const Dictionary& settings)
{
    const std::map<std::string, Control> controls{{"timeStep", Control::timeStep},
                                                  {"runTime", Control::runTime},
                                                  {"adjustable", Control::adjustableRunTime},
                                                  {"adjustableRunTime", Control::adjustableRunTime},
                                                  {"clockTime", Control::clockTime},
                                                  {"cpuTime", Control::clockTime},
                                                  {"writeTime", Control::writeTime},
                                                  {"outputTime", Control::writeTime},
                                                  {"onEnd", Control::onEnd},
                                                  {"none", Control::none}};
    std::vector<std::string> names{"timeStep"};
    for (const auto& [name, value] : controls)
    {
        if (name != names.front())
        {
            names.push_back(name);
        }
    }
    control = controls.at(settings.choice("writeControl", names));
    const bool counts = control == Control::timeStep || control == Control::writeTime;
    const bool needsInterval = control == Control::runTime ||
                               control == Control::adjustableRunTime ||
                               control == Control::clockTime;
    if (settings.has("writeInterval") || needsInterval)
    {
        const Entry& entry = settings.at("writeInterval");
        interval = counts ? entry.integer(1) : entry.positive();
    }
}

Real Schedule::nextLanding(Real time, bool stepsAdjust) const
{
    const bool lands =
        control == Control::adjustableRunTime || (control == Control::runTime && stepsAdjust);
    return lands ? (intervalsUpTo(time, interval) + 1) * interval : huge;
}

bool Schedule::isDue(const FlowState& flow) const
{
    if (control == Control::timeStep)
    {
        return flow.step % static_cast<Index>(interval) == 0;
    }
    // A step that was not made to land counts if it ends within round-off of the time.
    const Real early = 1e-6 * flow.lastStep.dt;
    const bool byTime = control == Control::runTime || control == Control::adjustableRunTime;
    return byTime && intervalsUpTo(flow.time + early, interval) >
                         intervalsUpTo(flow.time - flow.lastStep.dt + 2 * early, interval);
}

Index Schedule::turn(const FlowState& flow) const
{
    const Real progress = control == Control::timeStep ? static_cast<Real>(flow.step)
                                                       : flow.time + 1e-6 * flow.lastStep.dt;
    return isDue(flow) ? static_cast<Index>(intervalsUpTo(progress, interval)) : 0;
}

} // namespace spindrift
