// The loss of pressure in the neck that a convex edge leaves in its cell. The apertures do not show
// that neck: two whole faces may meet across a sliver, and the edge would act as if it were
// notched. As at an orifice, with r the neck over that of a flat wall and s the speed round the
// edge,
//   dp = lossFactor (1 - r) rho (s / r)^2.
#pragma once

#include "boundary/Boundary.h"
#include "interfaceCapturing/Mixture.h"

namespace spindrift
{

struct EdgeCell
{
    Index cell;
    Real resistance;               // dp / (rho s^2), over the length of the way round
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
