// A program of your own round the solver: it steps the case in the current directory until water
// reaches the grid's last cells along x, and says when that was.
#include "core/Log.h"
#include "core/Parallel.h"
#include "run/Simulation.h"

using namespace spindrift;

namespace
{

bool farWallIsWet(const FlowState& flow)
{
    const Layout& layout = flow.grid.layout();
    const std::vector<Real> alpha = flow.alpha.download();
    bool wet = false;
    layout.interior()
        .along(0, layout.cells[0] - 1, layout.cells[0])
        .forEach([&](const Triple& cell) { wet = wet || alpha[layout.index(cell)] > 0.5; });
    return parallel::any(wet && flow.grid.endsAt(0, 1));
}

} // namespace

int main()
{
    const parallel::Environment mpi;
    return parallel::exitStatusOf(
        []
        {
            Simulation simulation(".");
            simulation.start();
            while (simulation.running() && !farWallIsWet(simulation.flow()))
            {
                simulation.step();
            }
            info("The far wall is {} at t = {:.3f}",
                 farWallIsWet(simulation.flow()) ? "wet" : "still dry", simulation.flow().time);
        });
}
