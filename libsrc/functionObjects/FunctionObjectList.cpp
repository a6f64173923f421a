#include "functionObjects/FunctionObjectList.h"

#include "flow/Budget.h"
#include "io/OutputFile.h"

namespace spindrift
{
namespace
{

FunctionContext within(const FunctionContext& context, const std::string& name,
                       const Dictionary& settings)
{
    return {settings, context.flow, context.dynamics, context.folder / name, context.startName};
}

void refuseIfItActs(const Entry& type)
{
    for (const char* acting :
         {"coded", "setFlow", "limitFields", "setTimeStep", "codedFunctionObject"})
    {
        if (type.word() == acting)
        {
            type.fail(
                fmt::format("a '{}' function object can change the flow, and is not supported. Use "
                            "a plug-in, or 'timeIntegration prescribed' for a given flow.",
                            acting));
        }
    }
}

} // namespace

FunctionObjectList::FunctionObjectList(const FunctionContext& context,
                                       std::vector<std::string>& passedOver)
    : flow_(context.flow), dynamics_(context.dynamics),
      budget_(within(context, "budget", context.settings), "budget.dat",
              {"deltaT", "waterVolume", "momentumX", "momentumY", "momentumZ", "kineticEnergy",
               "potentialEnergy", "maxU", "alphaMin", "alphaMax", "maxDivergence",
               "pressureIterations", "waterIn", "waterOut"})
{
    const Menu& menu = menus()[FunctionObject::keyword];
    for (const Entry& entry : context.settings.entries())
    {
        if (entry.keyword.starts_with('#'))
        {
            passedOver.push_back(entry.keyword);
        }
        if (!entry.isDictionary() || !entry.dictionary().flagOr("enabled", true))
        {
            continue;
        }
        const Dictionary& settings = entry.dictionary();
        const Entry& type = settings.at("type");
        refuseIfItActs(type);
        if (!menu.choices.contains(type.word()))
        {
            const std::string nearest = nearestName(type.word(), menu.names());
            passedOver.push_back(
                fmt::format("the function object {} (type {}{})", entry.keyword, type.word(),
                            nearest.empty() ? "" : "; there is '" + nearest + "'"));
            continue;
        }
        Scheduled scheduled{
            FunctionObject::Choices::create(
                settings, within(context, checkedFileName(entry.keyword, entry.where), settings)),
            Schedule(settings), settings.realOr("timeStart", -huge),
            settings.realOr("timeEnd", huge)};
        if (scheduled.schedule.control == Schedule::Control::clockTime)
        {
            settings.fail("a function object cannot write by the clock. Use writeTime.");
        }
        objects_.push_back(std::move(scheduled));
        for (const std::string& keyword : settings.unusedKeywords())
        {
            if (keyword != "libs" && keyword != "log")
            {
                passedOver.push_back(entry.keyword + "." + keyword);
            }
        }
    }
}

void FunctionObjectList::writeBudget()
{
    const Budget budget(flow_, dynamics_);
    const StepRecord& step = flow_.lastStep;
    if (!std::isfinite(budget.kineticEnergy + budget.waterVolume))
    {
        throw FlowError("The flow is no longer finite.");
    }
    budget_.addRow(flow_.time,
                   std::vector<Real>{step.dt, budget.waterVolume, budget.momentum[0],
                                     budget.momentum[1], budget.momentum[2], budget.kineticEnergy,
                                     budget.potentialEnergy, budget.maxU, budget.alphaRange.least,
                                     budget.alphaRange.most, step.divergence,
                                     static_cast<Real>(step.pressureIterations),
                                     flow_.crossed.entered, flow_.crossed.left});
}

void FunctionObjectList::start(const std::string& timeName, bool resumed)
{
    writeBudget();
    for (const Scheduled& scheduled : objects_)
    {
        const Schedule::Control control = scheduled.schedule.control;
        if (!resumed && flow_.time >= scheduled.timeStart && flow_.time <= scheduled.timeEnd &&
            control != Schedule::Control::onEnd && control != Schedule::Control::none)
        {
            scheduled.object->write(flow_, timeName);
        }
    }
}

void FunctionObjectList::afterStep(const Moment& moment)
{
    writeBudget();
    for (const Scheduled& scheduled : objects_)
    {
        const Schedule& schedule = scheduled.schedule;
        const bool atWriteTime = schedule.control == Schedule::Control::writeTime &&
                                 moment.isWriteTime &&
                                 moment.writeTurn % static_cast<Index>(schedule.interval) == 0;
        const bool due = schedule.isDue(flow_) || atWriteTime ||
                         (schedule.control == Schedule::Control::onEnd && moment.isEnd);
        const Real margin = 1e-6 * flow_.lastStep.dt;
        if (due && flow_.time >= scheduled.timeStart - margin &&
            flow_.time <= scheduled.timeEnd + margin)
        {
            scheduled.object->write(flow_, moment.timeName);
        }
    }
}

Real FunctionObjectList::nextLanding() const
{
    Real landing = huge;
    for (const Scheduled& scheduled : objects_)
    {
        landing = min(landing, scheduled.schedule.nextLanding(flow_.time, false));
    }
    return landing;
}

} // namespace spindrift
