#include "run/Simulation.h"

#include "core/Log.h"
#include "flow/Snapshot.h"
#include "functionObjects/FunctionObjectList.h"
#include "io/Checkpoint.h"
#include "io/OutputFile.h"
#include "io/VtkFields.h"
#include "run/Model.h"
#include "run/Process.h"
#include "run/Progress.h"

namespace spindrift
{

const char* version()
{
    return SPINDRIFT_VERSION;
}

class Simulation::Run
{
public:
    explicit Run(const std::filesystem::path& directory)
        : backEnd_(device::select(parallel::rankOnNode())), model_(directory), flow_(*model_.flow),
          controls_(model_.controls),
          watcher_(model_.files.find("system/controlDict").value_or(""), directory,
                   model_.files.required("system/controlDict")),
          checkpoints_(directory, flow_, model_.stepper->integrator().history())
    {
        if (model_.start.resumesUpTo && !Checkpoints::find(directory).empty())
        {
            model_.stepper->start(); // what a checkpoint lacks keeps its initial value
            resumedStep_ = checkpoints_.loadNewest(*model_.start.resumesUpTo);
            isProjected_ = true;
        }
        timeName_ =
            controls_.timeFormat.name(flow_.time, resumedStep_.value_or(controls_.steps.deltaT));
        std::vector<std::string> passedOver = model_.passedOver();
        const Dictionary& functions =
            model_.files.required("system/controlDict").subOrEmpty("functions");
        functions_ = std::make_unique<FunctionObjectList>(
            FunctionContext{functions, flow_, *model_.dynamics, directory / "postProcessing",
                            timeName_},
            passedOver);
        describe(passedOver);
        for (const std::string& name : {std::string("U"), flow_.alphaName, std::string("p_rgh")})
        {
            model_.files.forget(model_.fieldFile(name));
        }
        returnFreedMemory();
    }

    void start()
    {
        lock_ = std::make_unique<CaseLock>(model_.files.directory());
        record("");
        series_ =
            std::make_unique<VtkSeries>(model_.files.directory() / "VTK",
                                        resumedStep_ ? std::optional(flow_.time) : std::nullopt);
        explainingFailure(
            [&]
            {
                if (resumedStep_)
                {
                    model_.stepper->resume(*resumedStep_);
                }
                else if (!isProjected_)
                {
                    model_.stepper->start();
                }
                model_.pressureLevel.apply(flow_);
                functions_->start(timeName_, resumedStep_.has_value());
            });
        const Real before = wallClock();
        if (!resumedStep_ && controls_.writes.control != Schedule::Control::none)
        {
            series_->add(flow_, timeName_);
        }
        longestWrite_ = 2 * (wallClock() - before);
        progress_ = std::make_unique<Progress>(flow_, *model_.stepper);
    }

    bool running() const { return !stopped_ && !hasEnded(); }

    void step()
    {
        const Real before = wallClock();
        explainingFailure(
            [&]
            {
                model_.stepper->step(nextTarget());
                const PhaseTimer timer(Phase::output);
                longestStep_ = max(longestStep_, wallClock() - before);
                timeName_ = controls_.timeFormat.name(flow_.time, flow_.lastStep.dt);
                model_.pressureLevel.apply(flow_);
                const bool writes = decideOnWriting();
                functions_->afterStep(
                    {timeName_, writes, controls_.writes.turn(flow_), !running()});
                progress_->afterStep(timeName_, controls_.endTime);
                if (writes)
                {
                    write();
                }
            });
    }

    void finish() const
    {
        const std::string cost = progress_->finish();
        record(fmt::format("Status  : {}\nCost    : {}\n",
                           hasEnded() ? "finished" : "stopped on request", cost));
        info("End");
    }

    const FlowState& flow() const { return flow_; }
    void limitClockTime(Real seconds) { clockLimit_ = seconds; }

private:
    void describe(const std::vector<std::string>& passedOver)
    {
        const Triple cells = flow_.grid.mesh().cells();
        const Triple& parts = flow_.grid.decomposition().parts();
        const Dictionary& schemes =
            model_.files.optional("system/fvSchemes").subOrEmpty("twoPhaseSchemes");
        std::vector<std::string> names;
        for (const char* keyword : schemeKeywords)
        {
            names.push_back(fmt::format("{} {}", keyword, chosenName(keyword, schemes)));
        }
        names.push_back(
            "preconditioner " +
            chosenName("preconditioner",
                       model_.files.optional("system/fvSolution").subOrEmpty("pressure")));
        summary_ = fmt::format("Solver  : Spindrift {}, back end {}\n"
                               "Grid    : {} x {} x {} = {} cells, on {} x {} x {} ranks\n"
                               "Memory  : about {:.0f} MB in all\nGravity : {}\nSchemes : {}\n",
                               version(), backEnd_, cells[0], cells[1], cells[2],
                               flow_.grid.globalCellCount(), parts[0], parts[1], parts[2],
                               model_.estimatedBytes / 1e6, vectorText(flow_.hydrostatics.gravity),
                               joined(names));
        info("Case    : {}\n{}",
             std::filesystem::absolute(model_.files.directory()).lexically_normal().string(),
             summary_);
        if (!passedOver.empty())
        {
            info("Note: passed over, as they cannot change the physics: {}.\n",
                 joined(passedOver, "; "));
        }
    }

    // What spindriftReport says of the run, whatever became of the log.
    void record(const std::string& outcome) const
    {
        const std::filesystem::path folder = model_.files.directory() / "postProcessing";
        parallel::onMaster(
            [&]
            {
                prepareFolder(folder, 0);
                writeFile(folder / "run.txt", summary_ + outcome);
            });
    }

    bool hasEnded() const
    {
        return flow_.time >=
               controls_.endTime - 1e-6 * min(controls_.steps.deltaT, abs(controls_.endTime));
    }

    // Times that differ by round-off, as 3 * 0.1 and 0.3 do, are one landing.
    Real nextTarget() const
    {
        const Real landing = min(controls_.writes.nextLanding(flow_.time, controls_.steps.adjusts),
                                 functions_->nextLanding());
        const Real rounded = timeIn(fmt::format("{:.15g}", landing)).value_or(landing);
        return rounded < controls_.endTime - 1e-9 * abs(controls_.endTime) ? rounded
                                                                           : controls_.endTime;
    }

    // Also decides whether to stop. What one rank alone can see, all hear of here.
    bool decideOnWriting()
    {
        const Real now = wallClock();
        const bool byClock = controls_.writes.control == Schedule::Control::clockTime &&
                             now - lastWrite_ >= controls_.writes.interval;
        const bool outOfTime = now + 2 * (longestStep_ + longestWrite_) + 0.5 >
                               min(clockLimit_, controls_.maxClockTime);
        const bool changed = controls_.modifiable && parallel::isMaster() && watcher_.hasChanged();
        std::array<Real, 4> flags{stopWasSignalled() ? 1. : 0., outOfTime ? 1. : 0.,
                                  changed ? 1. : 0., byClock ? 1. : 0.};
        parallel::maxInPlace(flags);
        if (flags[2] > 0)
        {
            watcher_.reread(controls_);
            model_.stepper->setSettings(controls_.steps);
        }
        const bool isDue = controls_.writes.isDue(flow_) || flags[3] > 0;
        const bool asked = controls_.stopAt == Controls::Stop::nextWrite
                               ? isDue
                               : controls_.stopAt != Controls::Stop::endTime;
        stopped_ = flags[0] > 0 || flags[1] > 0 || asked;
        if (stopped_)
        {
            info("Stopping at {}: {}.", timeName_,
                 asked ? "controlDict asks for it"
                       : (flags[0] > 0 ? "a signal asks for it" : "the clock time is nearly up"));
        }
        if (controls_.stopAt == Controls::Stop::noWriteNow)
        {
            return false;
        }
        return isDue || stopped_ ||
               (hasEnded() && controls_.writes.control != Schedule::Control::none);
    }

    // The checkpoint comes last: a run that resumes from it writes nothing of this time again.
    void write()
    {
        const Real before = wallClock();
        series_->add(flow_, timeName_);
        checkpoints_.write(timeName_, model_.stepper->chosen().step);
        checkpoints_.purge(controls_.purgeWrite);
        lastWrite_ = wallClock();
        longestWrite_ = max(longestWrite_, lastWrite_ - before);
    }

    void explainingFailure(const std::function<void()>& action)
    {
        try
        {
            action();
        }
        catch (const FlowError& error)
        {
            std::string state = "The state is in VTK/failed/case.pvtr; no checkpoint was replaced.";
            try
            {
                writeVtkFields(model_.files.directory() / "VTK" / "failed", flow_);
                record(fmt::format("Status  : failed at t = {:g}. {}\n", flow_.time, error.what()));
            }
            catch (const RunError& another)
            {
                state = another.what();
            }
            throw RunError(fmt::format(
                "at Time = {:g}, step {}.\n{}\n{}. A sudden rise there usually comes from too long "
                "a step, a scheme other than SynDRoM, or a boundary condition.\n{}",
                flow_.time, flow_.step, error.what(), Snapshot(flow_).describeTrouble(), state));
        }
    }

    std::string backEnd_;
    Model model_;
    FlowState& flow_;
    Controls& controls_;
    ControlWatcher watcher_;
    Checkpoints checkpoints_;
    std::optional<Real> resumedStep_;
    std::string timeName_;
    std::string summary_;
    std::unique_ptr<FunctionObjectList> functions_;
    std::unique_ptr<CaseLock> lock_;
    std::unique_ptr<VtkSeries> series_;
    std::unique_ptr<Progress> progress_;
    bool isProjected_ = false;
    bool stopped_ = false;
    Real clockLimit_ = huge;
    Real longestStep_ = 0;
    Real longestWrite_ = 0;
    Real lastWrite_ = 0;
};

Simulation::Simulation(const std::filesystem::path& caseDirectory)
    : run_(std::make_unique<Run>(caseDirectory))
{
}
Simulation::~Simulation() = default;
void Simulation::start()
{
    run_->start();
}
bool Simulation::running() const
{
    return run_->running();
}
void Simulation::step()
{
    run_->step();
}
void Simulation::limitClockTime(Real seconds)
{
    run_->limitClockTime(seconds);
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
