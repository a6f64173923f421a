// Cuts moving bodies into the cells that the fixed walls leave.
#pragma once

#include "geometry/Hull.h"
#include "geometry/Placement.h"
#include "mesh/CutCells.h"

namespace spindrift
{

// Where a body has run into something.
struct Overlap
{
    int body;
    int patch;     // of what it met, if that is known
    bool isInHole; // between the grid's blocks
    Real share;    // of the cell, where that is known
    Vector place;
};

class BodyCutter
{
public:
    BodyCutter(const Grid& grid, std::vector<Hull> hulls);

    const std::vector<Hull>& hulls() const { return hulls_; }

    // Adds those of the rank's own cells to `overlaps`.
    BodyCut cut(const std::vector<Placement>& placements, std::vector<Overlap>& overlaps);

private:
    template<class Visitor>
    void forEachImage(const Triple& global, Visitor visit) const;

    void addWalls(const Triple& cell, int body, std::vector<Facet> facets);
    void fill(const Triple& cell, int body);
    void report(const Triple& cell, int body, int patch, Real share = 1);
    void dropSlivers();
    void closeSidesOf(Index solid, int body);

    const Grid& grid_;
    const CutCells& fixed_;
    std::vector<Hull> hulls_;
    std::array<std::vector<std::vector<int>>, 3> images_; // the local indices of each global one
    Box reach_;                                           // the global cells that have any
    std::vector<std::int16_t> fillers_;                   // by cell, during a cut
    BodyCut cut_;
    std::vector<Overlap> overlaps_;
};

} // namespace spindrift
