// Which of the grid's nodes are in the fluid.
#pragma once

#include "geometry/Crossings.h"
#include "mesh/Layout.h"
#include "mesh/Walls.h"

namespace spindrift
{

// The nodes of a rank's cells and of their halo.
struct NodeBlock
{
    Lattice lattice;
    Triple offset{}; // of the lattice's first node among the grid's
    Triple total{};  // the grid's nodes
    Box own;         // those of the rank's own cells, in the lattice

    Index size() const { return Index{count(0)} * count(1) * count(2); }
    int count(int d) const { return static_cast<int>(lattice[d].size()); }
    Index index(const Triple& node) const
    {
        return node[0] + count(0) * (node[1] + Index{count(1)} * node[2]);
    }
};

// On all ranks. Clears `isFluid` at the own nodes that the barrier keeps from the fluid or touches,
// and adds its crossings to `all`. A surface that leaks is refused.
void markSolidNodes(const Barrier& barrier, const NodeBlock& nodes, std::vector<bool>& isFluid,
                    Crossings& all);

} // namespace spindrift
