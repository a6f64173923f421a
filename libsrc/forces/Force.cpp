#include "forces/Force.h"

namespace spindrift
{

Real shortestWave(const Grid& grid)
{
    Real narrowest = 1e30;
    for (const int d : grid.directions())
    {
        narrowest = grid.mesh().cells()[d] > 1 ? min(narrowest, grid.narrowestWidth(d)) : narrowest;
    }
    return narrowest;
}

} // namespace spindrift
