#include "run/Simulation.h"

#include "core/Log.h"
#include "io/OutputFile.h"
#include "run/Output.h"
#include "run/Process.h"
#include "run/Progress.h"
#include "run/Steadiness.h"
#include "run/Summary.h"
#include "run/Timetable.h"
#include "waves/MeanLevel.h"

namespace spindrift
{

class Simulation::Run
{
public:
    Run(const std::filesystem::path& directory, const RunOptions& options)
        : backEnd_(device::select(parallel::rankOnNode())),
          foam_(directory, options.results, options.refinement), model_(foam_), flow_(*model_.flow),
          timetable_(foam_.description.controls, foam_.files, flow_),
          checkpoints_(results(), flow_, model_.stepper->integrator().history(),
                       model_.bodies.get()),
          meanLevel_(*model_.grid, *model_.boundary)
    {
        const Description& description = foam_.description;
        foam_.obstacles.attempt([&] { resume(description.start); });
        timeName_ =
            controls().timeFormat.name(flow_.time, resumedStep_.value_or(controls().steps.deltaT));
        functions_ = std::make_unique<FunctionObjectList>(flow_, *model_.dynamics,
                                                          results() / "postProcessing", timeName_);
        for (const FunctionSettings& function : description.functions)
        {
            foam_.obstacles.attempt([&] { functions_->add(function); });
        }
        foam_.obstacles.throwIfAny();
        checkpoints_.loadDerivedFields();
        summary_ = summaryOf(description, model_, backEnd_);
        info("Case    : {}\n{}", std::filesystem::absolute(directory).lexically_normal().string(),
             summary_);
        foam_.close();
        returnFreedMemory();
    }

    void start()
    {
        parallel::onMaster([&] { prepareFolder(results(), 0); });
        output_.emplace(results(), flow_, *model_.dynamics, checkpoints_, controls().vtkFormat,
                        summary_, resumedStep_.has_value());
        output_->explainingFailure(
            [&]
            {
                if (resumedStep_ && checkpoints_.hasOtherBodies())
                {
                    model_.stepper->resumeWithOtherBodies(*resumedStep_);
                }
                else if (resumedStep_)
                {
                    model_.stepper->resume(*resumedStep_);
                }
                else if (!isProjected_)
                {
                    model_.stepper->start();
                }
                // A checkpoint has its level, and round-off would move it if it were set again.
                if (resumedStep_ && !checkpoints_.hasOtherBodies())
                {
                    model_.boundary->complete(flow_.pressure);
                }
                else
                {
                    model_.pressureLevel.apply(flow_);
                }
                functions_->start(timeName_, resumedStep_.has_value());
            });
        const Real before = wallClock();
        if (!resumedStep_ && controls().writes.control != Schedule::Control::none)
        {
            output_->writeFields(timeName_);
        }
        timetable_.expectWritesOf(2 * (wallClock() - before));
        progress_.emplace(flow_, *model_.stepper);
    }

    std::filesystem::path preview() const
    {
        const std::filesystem::path folder = results() / "preview";
        writePreview(folder, flow_, summary_);
        return folder;
    }

    void step()
    {
        output_->explainingFailure(
            [&]
            {
                const Real before = wallClock();
                model_.stepper->setSettings(controls().steps);
                stepOrStop();
                report(wallClock() - before);
            });
    }

    void finish() const
    {
        if (controls().passage > 0)
        {
            steadiness_.report();
        }
        const std::string cost = progress_->finish();
        output_->record(fmt::format("Status  : {}\nCost    : {}\n",
                                    timetable_.hasEnded() ? "finished" : "stopped on request",
                                    cost));
        info("End");
    }

    const FlowState& flow() const { return flow_; }
    Timetable& timetable() { return timetable_; }

private:
    const std::filesystem::path& results() const { return foam_.files.results(); }
    const Controls& controls() const { return timetable_.controls(); }

    void resume(const Start& start)
    {
        if (start.resumesUpTo && !Checkpoints::find(results()).empty())
        {
            model_.stepper->start(); // what a checkpoint lacks keeps its initial value
            isProjected_ = true;
            resumedStep_ = checkpoints_.loadNewest(*start.resumesUpTo);
        }
    }

    void stepOrStop()
    {
        try
        {
            model_.stepper->step(timetable_.nextTarget(functions_->nextLanding()));
        }
        catch (const BodyStop& stop)
        {
            output_->writeAll(timeName_, model_.stepper->chosen().step, controls().purgeWrite);
            checkpoints_.wait();
            const std::string cause =
                fmt::format("{} in the step after t = {:g}.", stop.what(), flow_.time);
            output_->record(fmt::format("Status  : stopped. {}\n", cause));
            throw RunError(fmt::format(
                "{} Contact is not modelled, so the run ends. Its state is in {}/checkpoint.h5.",
                cause, timeName_));
        }
    }

    // Whatever is due after a step of that many seconds.
    void report(Real stepSeconds)
    {
        const PhaseTimer timer(Phase::output);
        timeName_ = controls().timeFormat.name(flow_.time, flow_.lastStep.dt);
        model_.pressureLevel.apply(flow_);
        meanLevel_.watch(flow_.crossed.entered - flow_.crossed.left, flow_.time, flow_.lastStep.dt);
        if (controls().passage > 0)
        {
            steadiness_.watch(flow_, *model_.dynamics);
            if (steadiness_.isReached())
            {
                timetable_.endNow();
            }
        }
        const bool writes = timetable_.wantsWrite(stepSeconds, timeName_);
        functions_->afterStep(
            {timeName_, writes, controls().writes.turn(flow_), !timetable_.isRunning()});
        progress_->afterStep(timeName_, controls().endTime);
        if (writes)
        {
            const Real before = wallClock();
            output_->writeAll(timeName_, model_.stepper->chosen().step, controls().purgeWrite);
            if (!timetable_.isRunning())
            {
                checkpoints_.wait();
            }
            timetable_.hasWritten(wallClock() - before);
        }
    }

    std::string backEnd_;
    FoamCase foam_;
    Model model_;
    FlowState& flow_;
    Timetable timetable_;
    Checkpoints checkpoints_;
    MeanLevel meanLevel_;
    Steadiness steadiness_{timetable_.controls().passage};
    std::optional<Real> resumedStep_;
    bool isProjected_ = false;
    std::string timeName_;
    std::string summary_;
    std::unique_ptr<FunctionObjectList> functions_;
    std::optional<Output> output_;
    std::optional<Progress> progress_;
};

Simulation::Simulation(const std::filesystem::path& caseDirectory) : Simulation(caseDirectory, {})
{
}
Simulation::Simulation(const std::filesystem::path& caseDirectory, const RunOptions& options)
{
    remarks().clear();
    run_ = std::make_unique<Run>(caseDirectory, options);
}
std::filesystem::path Simulation::preview() const
{
    return run_->preview();
}
Simulation::~Simulation() = default;
void Simulation::start()
{
    run_->start();
}
bool Simulation::running() const
{
    return run_->timetable().isRunning();
}
void Simulation::step()
{
    run_->step();
}
void Simulation::limitClockTime(Real seconds)
{
    run_->timetable().limitClockTime(seconds);
}
const FlowState& Simulation::flow() const
{
    return run_->flow();
}

void Simulation::run()
{
    start();
    while (running())
    {
        step();
    }
    run_->finish();
}

} // namespace spindrift
