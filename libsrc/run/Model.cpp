#include "run/Model.h"

#include "core/Log.h"
#include "core/Parallel.h"
#include "flow/PassiveScalars.h"
#include "run/MemoryEstimate.h"
#include "run/Process.h"

#include <algorithm>

namespace spindrift
{
namespace
{

void warnIfDry(const FlowState& flow)
{
    const std::vector<Real> alpha = flow.alpha.download();
    if (!parallel::any(std::ranges::any_of(alpha, [](Real f) { return f > 0; })) &&
        !flow.boundary.mayLetWaterIn())
    {
        warning(
            "there is no water: {} is 0 everywhere, and no patch lets any in. Is a step that sets "
            "it missing, or setFieldsDict's region outside the grid?",
            flow.alphaName);
    }
}

} // namespace

Model::Model(FoamCase& foam)
{
    const bool isBuilt = foam.obstacles.attempt(
        [&]
        {
            buildGrid(foam.description);
            buildFlow(foam.description);
            returnFreedMemory();
            buildStepper(foam.description);
        });
    if (!isBuilt)
    {
        foam.obstacles.throwIfAny();
    }
}

void Model::buildGrid(const Description& description)
{
    const int halo = Dynamics::haloDepth(*description.schemes, description.mixture);
    const MemoryEstimate estimate = estimateMemory(description, halo);
    estimatedBytes = estimate.inAll;
    checkMemoryFits(estimate, description.mesh);
    grid = std::make_unique<Grid>(description.mesh.blocks, halo, description.structures,
                                  description.parts, &description.mesh.walls);
    description.mesh.keepWithin(Reach(*grid));
}

void Model::buildFlow(Description& description)
{
    const Real time = description.start.time;
    boundary =
        std::make_unique<Boundary>(*grid, std::move(description.conditions), description.motion);
    if (!description.bodies.empty())
    {
        bodies = std::make_unique<MovingBodies>(*grid, *boundary, description.bodies,
                                                description.mixture.isViscous(),
                                                description.hydrostatics.up());
    }
    for (const auto& [patch, fault] : description.faultsOfUsedPatches)
    {
        const auto isOwn = [number = patch](const WallFaces& walls)
        { return walls.patch == number && !walls.hostLinks.empty(); };
        if (boundary->patches()[patch].area() > 0 ||
            parallel::any(std::ranges::any_of(boundary->wallFaces(), isOwn)))
        {
            throw InputError(fault);
        }
    }
    flow = std::make_unique<FlowState>(FlowState{*grid, *boundary, description.mixture,
                                                 description.hydrostatics, description.alphaName,
                                                 time});
    for (const CarriedScalar& scalar : description.scalars)
    {
        addScalar(*flow, scalar.name, scalar.diffusivity);
        flow->scalars.back().isPositive = scalar.isPositive;
    }
    parallel::together(
        [&] { setInitialFields(*flow, description.initial, description.motion.at(time)); });
    for (PassiveScalar& scalar : flow->scalars)
    {
        boundary->complete(scalar.values);
    }
    boundary->completeCarried(flow->alpha);
    boundary->start(flow->alpha, flow->velocity, time, description.controls.endTime);
    warnIfDry(*flow);
    if (bodies)
    {
        noteDrafts(*flow, *bodies);
    }
}

void Model::buildStepper(const Description& description)
{
    dynamics = std::make_unique<Dynamics>(
        *flow, *boundary,
        DynamicsSettings{*description.schemes, *description.pressureSolver,
                         description.relaxationZones, description.sources, bodies.get(),
                         description.viscosityModels, description.turbulence, description.baffles});
    stepper = std::make_unique<Stepper>(*flow, *dynamics, *description.schemes,
                                        description.controls.steps);
    dynamics->updateViscosity(*flow, 0); // so that function objects find its field
    pressureLevel = PressureLevel(*grid, *boundary, description.pressureReference, bodies.get());
}

} // namespace spindrift
