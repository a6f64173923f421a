// Which cells of a multigrid level join into a cell of the next.
#pragma once

#include "mesh/Grid.h"

namespace spindrift
{

// One direction of a level, over all ranks.
struct LevelAxis
{
    std::vector<Real> widths;
    std::vector<int> cuts; // where each rank's cells start, and the end
    bool periodic = false;
    std::vector<int> firstChild; // of each cell in the level above, and the end

    int size() const { return static_cast<int>(widths.size()); }

    // Between the centres on either side of a face.
    Real distanceAcross(int face) const
    {
        return (widths[(face + size() - 1) % size()] + widths[face % size()]) / 2;
    }
};

using LevelAxes = std::array<LevelAxis, 3>;

LevelAxes finestAxes(const Grid& grid);

// Joins pairs within each rank, but only the narrowest: long cells wait for the others to catch
// up, which is what lets a point smoother cope with stretched grids. Returns nothing if no pair
// is left. Odd levels pair from the far end, so that a cell left over finds a partner next time.
std::optional<LevelAxes> coarsened(const LevelAxes& fine, int level);

Index cellCount(const LevelAxes& axes);

} // namespace spindrift
