#include "core/Parallel.h"
#include "run/CommandLine.h"
#include "run/Simulation.h"

using namespace spindrift;

int main(int argc, char** argv)
{
    const parallel::Environment mpi;
    return parallel::exitStatusOf(
        [&]
        {
            const CommandLine line(
                argc, argv,
                "Writes a case's initial fields to 0/ in OpenFOAM's format, so that interFoam "
                "starts from the same state.\nFiles that are already there are kept as .orig.",
                {{"-case", "DIR", "the case; by default, this directory"}});
            if (!line.answered())
            {
                exportInitialFields(line.valueOr("-case", "."));
            }
        });
}
