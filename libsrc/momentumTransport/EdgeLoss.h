// The loss of pressure in the neck that a convex edge leaves in its cell. The apertures do not show
// that neck: two whole faces may meet across a sliver, and the edge would act as if it were
// notched. After Borda and Carnot, with r the neck over that of a flat wall and s the speed round
// the edge,
//   dp = (1 / (c r) - 1)^2 rho s^2 / 2,
// where c = 0.63 + 0.37 r^3 is Weisbach's contraction of the jet from a sharp edge.
#pragma once

#include "boundary/Boundary.h"
#include "interfaceCapturing/Mixture.h"

namespace spindrift
{

struct EdgeCell
{
    Index cell;
    Real resistance;               // (1 / (c r) - 1)^2 / 2, over the length of the way round
    std::array<Vector, 3> roundIt; // projects on the directions in which the wall turns
    Vector place;
    int body;
};

class EdgeLoss
{
public:
    EdgeLoss(const Grid& grid, const Boundary& boundary, const Mixture& mixture);

    // Implicit, so that it only takes energy. The velocity is complete before, but not after.
    void apply(FaceField& velocity, const Field& alpha, Real dt);

private:
    void followWalls();

    const Grid& grid_;
    const Boundary& boundary_;
    Mixture mixture_;
    Index wallRevision_ = -1;
    Array<EdgeCell> edges_;
    Array<Vector> changes_;
};

} // namespace spindrift
