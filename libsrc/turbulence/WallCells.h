// The cells beside walls, where a wall function stands for the layers that the grid does not have.
#pragma once

#include "boundary/Boundary.h"
#include "turbulence/WallLaw.h"

namespace spindrift
{

// A cell on the way out from a wall, whose speed tells the wall's stress.
struct WallSample
{
    Index cell;
    Real distance;
    Real weight;
};

// On the user's own mesh a cell is its own sample, as in OpenFOAM. Elsewhere it may be any small
// distance from its wall, and the wall model takes the flow at a fixed height instead.
struct WallCell
{
    Index cell;
    Real distance;   // as the closure takes it: at least half a cell
    Vector normal;   // into the fluid
    Vector place;    // on the wall
    Vector velocity; // of that, unless a body moves it
    int patch;
    int body;
    bool isFirst; // with no whole layer between it and the wall
    bool isModelled;
    std::array<WallSample, 3> samples{}; // itself, and the next two outward
    Vector highShares{0.5, 0.5, 0.5};    // of the friction on its two faces of each direction
};

// Of the rank's own cells, each with its nearest wall. `laws` are by patch.
std::vector<WallCell> findWallCells(const Grid& grid, const Boundary& boundary,
                                    const std::vector<WallLaw>& laws, Real time);

// Whether the walls' velocities change by themselves.
bool wallsVary(const Boundary& boundary, const std::vector<WallLaw>& laws);

} // namespace spindrift
