#include "run/MemoryEstimate.h"

#include "core/Parallel.h"
#include "run/Process.h"

namespace spindrift
{

// From the fields that the solver holds while it writes, each over a rank's cells and their halo.
MemoryEstimate estimateMemory(const Description& description, int halo)
{
    const BlockMesh& mesh = description.mesh.blocks;
    const bool assembles = chosenName("preconditioner", *description.pressureSolver) != "multigrid";
    const Triple parts = Decomposition::chooseParts(mesh.cells(), parallel::size(), halo);
    Real sites = 1;
    for (int d = 0; d < 3; ++d)
    {
        sites *= mesh.cells()[d] + (mesh.emptyDirection == d ? 0 : 2.0 * halo * parts[d]);
    }
    const bool viscous = description.mixture.isViscous();
    const bool isWalled =
        !description.structures.empty() || !description.mesh.walls.barriers.empty();
    const bool general = mesh.blocks.size() > 1 || isWalled;
    constexpr Real programBytes = 6e7;
    const Real onDevice =
        sites *
        (200 + (viscous ? 40 : 0) + (description.mixture.hasAddedViscosity ? 200 : 0) +
         (description.turbulence.closure ? 150 : 0) + (description.mixture.sigma > 0 ? 24 : 0) +
         (general ? 36 : 0) + (isWalled && !description.mesh.walls.inWholeCells ? 78 : 0));
    return {onDevice + sites * (40 + (assembles ? 700 : 0)) + programBytes * parallel::size(),
            onDevice};
}

void checkMemoryFits(const MemoryEstimate& bytes, const CaseMesh& mesh)
{
    const Real onThisNode = bytes.inAll * parallel::ranksOnNode() / parallel::size();
    const Real onThisDevice = bytes.onDevices / parallel::size();
    parallel::together(
        [&]
        {
            if (const Real room = device::capacity(parallel::ranksOnNode()); onThisDevice > room)
            {
                mesh.where.fail(fmt::format(
                    "the grid of {} cells needs about {:.3g} GB of memory on this rank's device, "
                    "where it has {:.3g} GB. Use more devices or fewer cells.",
                    Box{{}, mesh.blocks.cells()}.size(), onThisDevice / 1e9, room / 1e9));
            }
            if (onThisNode > memoryLimit())
            {
                mesh.where.fail(fmt::format(
                    "the grid of {} cells needs about {:.3g} GB of memory on this node, which has "
                    "{:.3g} GB. Use more nodes or fewer cells.",
                    Box{{}, mesh.blocks.cells()}.size(), onThisNode / 1e9, memoryLimit() / 1e9));
            }
        });
}

} // namespace spindrift
