// A body that is released, or held, between two runs cuts the grid a little differently: a fixed
// wall is contoured, and a moving one clipped.
#pragma once

#include "mesh/Grid.h"

namespace spindrift
{

// Of the rank's own cells, x fastest.
std::vector<Real> openSharesOf(const Grid& grid);

class Recut
{
public:
    // On all ranks. `before` is what openSharesOf gave in the last run.
    Recut(const Grid& grid, const std::vector<Real>& before);

    // On all ranks: whether the walls are where they were, but for the way in which they are cut.
    bool hasSameWalls() const;

    // On all ranks: the cells that were solid take the mean of those round them that were not.
    void fillOpenedCells(Field& field) const;

private:
    const Grid& grid_;
    std::vector<Real> before_; // with the halo
};

} // namespace spindrift
