// A face that is all but closed has next to no mass, and the pressure could drive a jet through it
// that no cell resolves. A drag holds it to the mean by mass of the faces round it:
//   du/dt = -((narrowAperture / a)^2 - 1) (|mean| + |u - mean|) (u - mean) / h.
// It grows smoothly as a moving wall closes the face, and does not depend on the step.
#pragma once

#include "interfaceCapturing/Mixture.h"
#include "mesh/Grid.h"

namespace spindrift
{

class SliverDrag
{
public:
    SliverDrag(const Grid& grid, const Mixture& mixture) : grid_(grid), mixture_(mixture) {}

    // The velocity is complete before, but not after.
    void apply(FaceField& velocity, const Field& alpha, Real dt);

private:
    const Grid& grid_;
    Mixture mixture_;
    Array<Real> dragged_;
};

} // namespace spindrift
