// Finds the convex edges of the cut walls. The apertures follow a wall that is smooth, but they do
// not show how the flow leaves an edge.
#pragma once

#include "mesh/CutCells.h"

#include <map>

namespace spindrift
{

struct WallFacet
{
    Triangle corners;
    Vector normal; // into the fluid
    Real area;
};

// Places are from the cell's lowest corner.
struct WallInCell
{
    WallInCell(const Grid& grid, const Triple& cell);

    // From 0 to 1: how far it has a convex edge within the cell.
    Real sharpness() const;

    std::vector<WallFacet> facets;
    Vector centre{};
    Vector normal{}; // the mean
    Real diagonal;   // of the cell
    bool isFlat;
};

// The sharpness of the cells that have an edge in them or next to them, to one layer of the halo.
std::map<Index, Real> findSharpCells(const Grid& grid);

} // namespace spindrift
