#pragma once

#include "mesh/Grid.h"
#include "mesh/PatchCondition.h"

namespace spindrift
{

// A list of boundary faces as a kernel sees it.
struct FaceList
{
    View<const Index> cells; // the fluid cell behind each face
    Index out;               // from that cell to the one beyond the face
    Real sign;               // of the outward normal
    int direction;
    Vector velocity;
    View<const Vector> velocities; // face by face, where they differ
    Real alpha;                    // of what comes in; negative for the cell's own
    View<const Real> alphas;

    SPINDRIFT_KERNEL Index face(Index i) const { return cells[i] + max<Index>(out, 0); }
    SPINDRIFT_KERNEL Vector velocityAt(Index i) const
    {
        return velocities.size > 0 ? velocities[i] : velocity;
    }

    SPINDRIFT_KERNEL Real inflowAlpha(Index i, Real inside) const
    {
        if (alphas.size > 0)
        {
            return alphas[i];
        }
        return alpha < 0 ? inside : alpha;
    }
};

// This rank's faces of one patch that look the same way. Those in the halo follow its own.
struct PatchFaces
{
    int patch = 0;
    const PatchCondition* condition = nullptr;
    int direction = 0;
    int outward = 1;
    Index out = 0;
    bool hasGhosts = false; // on a side of the grid, not on a solid
    Index ownedCount = 0;
    std::vector<Triple> hostCells;
    Array<Index> cells;
    Vector velocity{};
    Array<Vector> velocities;
    Array<Real> alphas;

    FaceList list() const
    {
        return {cells.read(),
                out,
                static_cast<Real>(outward),
                direction,
                velocity,
                velocities.read(),
                condition->inflowAlpha.value_or(-1),
                alphas.read()};
    }

    // Whether anything may cross.
    bool isPermeable() const
    {
        return condition->velocity == PatchCondition::Velocity::open || velocities.size() > 0 ||
               velocity[direction] != 0;
    }
};

// In order of direction, which the ghost cells in the corners rely on.
std::vector<PatchFaces> findPatchFaces(const Grid& grid,
                                       const std::vector<PatchCondition>& conditions);

} // namespace spindrift
