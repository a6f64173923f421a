// Where the barriers pass through each of a rank's cells, halo included.
#pragma once

#include "geometry/Contour.h"
#include "mesh/Grid.h"
#include "mesh/NodeSides.h"

namespace spindrift
{

class Outlines
{
public:
    // On all ranks.
    Outlines(const Grid& grid, const std::vector<Barrier>& barriers);

    // Cells are the grid's global ones here.
    unsigned fluidCorners(const Triple& cell) const;
    bool isCrossed(const Triple& cell) const;
    CellOutline of(const Triple& cell) const;

    // On all ranks: tells of bodies and passages that the grid hardly resolves.
    void warnOfNarrows() const;

private:
    Triple nodeAt(const Triple& cell, int corner) const;
    bool isFluid(const Triple& node) const { return isFluid_[nodes_.index(node)]; }
    void shareWithHalo();
    void markCrossedEdges();
    CellEdge edgeFrom(int d, const Triple& node) const;
    int patchNear(const Triple& node) const;

    const Grid& grid_;
    NodeBlock nodes_;
    Crossings crossings_;
    std::vector<bool> isFluid_;
    std::vector<bool> startsCrossedEdge_;
    int anyPatch_;
};

} // namespace spindrift
