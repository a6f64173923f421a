#include "flow/Stepper.h"

#include "flow/BodyStep.h"
#include "flow/WallExchange.h"

#include <limits>

namespace spindrift
{
namespace
{

constexpr Real fastestGrowth = 1.2;

// More would save few steps, and the transport is then most of the cost.
constexpr int usualSubCycles = 3;

// Steps that differ by less than this share are the same step.
constexpr Real slack = 1e-6;

// Three digits, rounded down.
Real roundedDown(Real value)
{
    const Real unit = std::pow(10, std::floor(std::log10(value)) - 2);
    return std::floor(value / unit) * unit;
}

// A body's walls close only as well as their coordinates are known, in cells. In a closed tank, no
// pressure can remove the divergence that is left when they move.
Real roundOffOfWalls(const Grid& grid)
{
    Real cellsOut = 0;
    for (const int d : grid.directions())
    {
        const std::vector<Real>& nodes = grid.mesh().nodes[d];
        cellsOut = max(cellsOut, max(-nodes.front(), nodes.back()) / grid.narrowestWidth(d));
    }
    return grid.hasMovingWalls() ? std::numeric_limits<Real>::epsilon() * cellsOut : 0;
}

} // namespace

StepSettings::StepSettings(const Dictionary& control)
    : deltaT(control.at("deltaT").positive()), adjusts(control.flagOr("adjustTimeStep", false)),
      checksStability(control.flagOr("checkStability", true))
{
    maxCo = control.positiveOr("maxCo", 1);
    maxAlphaCo = control.positiveOr("maxAlphaCo", maxCo);
    maxDeltaT = control.positiveOr("maxDeltaT", huge);
}

Stepper::Stepper(FlowState& flow, Dynamics& dynamics, const Dictionary& schemes,
                 const StepSettings& settings)
    : flow_(flow), dynamics_(dynamics), settings_(settings),
      integrator_(TimeIntegrator::Choices::create(schemes, flow, dynamics, schemes))
{
    if (dynamics.bodies != nullptr && !integrator_->movesBodies())
    {
        schemes.at(TimeIntegrator::keyword).fail("bodies move only with 'verlet'.");
    }
    if (const Entry* given = schemes.find("maxSubCycles"))
    {
        givenSubCycles_ = given->integer(1);
        if (given->integer(1) > 1 && !integrator_->subCycles())
        {
            given->fail(
                "sub-cycles need verlet with SynDRoM's uniform profile, and no moving bodies.");
        }
    }
}

int Stepper::mostSubCycles() const
{

    return givenSubCycles_.value_or(settings_.adjusts && integrator_->subCycles() ? usualSubCycles
                                                                                  : 1);
}

void Stepper::start()
{
    resume(0);
    // Far inside the tolerance, so that water at rest starts from the pressure that holds it so.
    const auto strictGoal = [&]
    {
        const Real stable =
            min(transportLimit(measureCourant(flow_, flow_.velocity), Margin::kept).step,
                forceLimit(settings_.deltaT, Margin::kept).step);
        Projection::Goal goal = dynamics_.projection.fullGoal(min(settings_.deltaT, stable));
        goal.tolerance = min(goal.tolerance, max(1e-13, roundOffOfWalls(flow_.grid)));
        return goal;
    };
    dynamics_.projection.project(flow_.velocity, flow_.pressure, 1, strictGoal());
    // As after any other projection, or a sudden start would leave a jet in each sliver.
    dynamics_.transport.walls().settle(flow_.velocity, strictGoal().step);
    dynamics_.updateViscosity(flow_, 0);
    flow_.pressure.clear();
    integrator_->start(strictGoal());
    dynamics_.locateWater(flow_.alpha);
    flow_.lastStep = {};
}

void Stepper::resume(Real chosenStep)
{
    chosen_.step = chosenStep;
    flow_.boundary.completeCarried(flow_.alpha);
    flow_.grid.fillHalo(flow_.velocity);
    dynamics_.setBoundaryTime(flow_, flow_.time);
    if (chosenStep > 0)
    {
        dynamics_.recallBoundary(flow_);
    }
    flow_.boundary.complete(flow_.velocity);
    extendIntoWalls(flow_, flow_.velocity, flow_.alpha);
    dynamics_.locateWater(flow_.alpha);
    dynamics_.updateViscosity(flow_, 0);
}

// Left to the next step, the velocity's misfit would strike the bodies as a spike of pressure.
void Stepper::resumeWithOtherBodies(Real chosenStep)
{
    resume(chosenStep);
    const BodyStep bodies(flow_, dynamics_); // gives the projection the walls as they now are
    start();
    chosen_.step = chosenStep;
}

StepLimit Stepper::forceLimit(Real intended, Margin margin) const
{
    return dynamics_.forceLimit({flow_.alpha, flow_.time, intended, margin});
}

StepLimit Stepper::choose()
{
    if (!settings_.adjusts)
    {
        if (settings_.checksStability)
        {
            checkFixedStep(forceLimit(settings_.deltaT, Margin::none), {});
        }
        return {settings_.deltaT, "deltaT"};
    }
    const CourantRates rates = measureCourant(flow_, flow_.velocity);
    const int cycles = mostSubCycles();
    StepLimit limit = transportLimit(rates, Margin::kept);
    limit.step *= cycles;
    if (chosen_.step > 0)
    {
        limit.lowerTo(fastestGrowth * chosen_.step, "growth");
    }
    else
    {
        limit.lowerTo(settings_.deltaT, "deltaT");
    }
    limit.lowerTo(settings_.maxDeltaT, "maxDeltaT");
    limit.lowerByRate(rates.cell, cycles * settings_.maxCo, "maxCo");
    limit.lowerByRate(rates.mixedCell, cycles * settings_.maxAlphaCo, "maxAlphaCo");
    // Only fast air and spray are sub-cycled: the pressure must follow the bulk of the water.
    if (cycles > 1)
    {
        limit.lowerByRate(rates.bulkCell, min(settings_.maxCo, 1.0), "maxCo in the water");
    }
    const StepLimit forces = forceLimit(limit.step, Margin::kept);
    limit.lowerTo(forces.step, forces.cause);
    return limit;
}

// A sliver of a step would give a spike of pressure. A fixed step changes only in the last two.
Real Stepper::spread(Real longest, Real target) const
{
    const Real left = target - flow_.time;
    const Real steps = max(1.0, std::ceil(left / longest - slack));
    const bool keepsStep = !settings_.adjusts && (steps > 2 || abs(left / longest - steps) < slack);
    return keepsStep ? longest : left / steps;
}

void Stepper::checkFixedStep(const StepLimit& stable, const StepLimit& advised) const
{
    if (settings_.deltaT > (1 + slack) * stable.step)
    {
        const Real safe =
            min(advised.step,
                min(transportLimit(measureCourant(flow_, flow_.velocity), Margin::kept).step,
                    forceLimit(settings_.deltaT, Margin::kept).step));
        throw FlowError(
            fmt::format("The fixed deltaT of {:g} is unstable: the limit of {} allows {:.3g} at "
                        "most. A deltaT of {:.3g} would do for now; or set 'adjustTimeStep yes'.",
                        settings_.deltaT, stable.cause, stable.step, roundedDown(safe)));
    }
}

void Stepper::checkCollapse(Real dt) const
{
    if (dt < 1e-7 * longestStep_ || flow_.time + dt * 1e-2 == flow_.time)
    {
        throw FlowError(
            fmt::format("The step has collapsed to {:.3g}, set by {}.", dt, chosen_.cause));
    }
}

// The carrier is half a step ahead of the velocity that the step was chosen for.
int Stepper::subCyclesFor(const FaceField& carrier, Real dt)
{
    const CourantRates rates = measureCourant(flow_, carrier);
    const int most = mostSubCycles();
    const auto overAll = [&](Margin margin)
    {
        const StepLimit each = transportLimit(rates, margin);
        return StepLimit{most * each.step, each.cause};
    };
    if (dt > (1 + slack) * overAll(Margin::none).step &&
        (settings_.adjusts || settings_.checksStability))
    {
        if (!settings_.adjusts)
        {
            checkFixedStep(overAll(Margin::none), overAll(Margin::kept));
        }
        chosen_ = overAll(Margin::kept);
        return 0;
    }
    Real needed = dt / transportLimit(rates, Margin::none).step;
    if (settings_.adjusts)
    {
        needed = max(
            needed, dt * max(rates.cell / settings_.maxCo, rates.mixedCell / settings_.maxAlphaCo));
    }
    const auto cycles = static_cast<int>(clamp<Real>(std::ceil(needed - slack), 1, most));
    courantNumber_ = rates.cell * dt / cycles;
    return cycles;
}

void Stepper::step(Real target)
{
    flow_.lastStep.pressureIterations = 0;
    dynamics_.followOpenings(flow_);
    chosen_ = choose();
    Real dt = 0;
    do
    {
        checkCollapse(chosen_.step);
        dt = spread(chosen_.step, target);
    } while (!integrator_->advance(dt, [&](const FaceField& carrier)
                                   { return subCyclesFor(carrier, dt); }));
    longestStep_ = max(longestStep_, dt);
    flow_.lastStep.dt = dt;
    flow_.time = target - flow_.time < (1 + 2 * slack) * dt ? target : flow_.time + dt;
    ++flow_.step;
    dynamics_.updateViscosity(flow_, dt);
}

} // namespace spindrift
