#include "core/Parallel.h"
#include "foamCase/FoamFields.h"
#include "run/Model.h"
#include "run/Simulation.h"

namespace spindrift
{

void exportInitialFields(const std::filesystem::path& caseDirectory)
{
    if (parallel::size() > 1)
    {
        throw InputError("The export runs on one rank. Start it without mpirun.");
    }
    device::select(0);
    FoamCase foam(caseDirectory);
    const Model model(foam);
    foam.obstacles.throwIfAny();
    model.stepper->start();
    writeFirstFields(foam, *model.flow);
}

} // namespace spindrift
