// The density-weighted midpoint (q + q*) / (m + m*) of SynDRoM in one pass, where the sweeps take
// nine. All directions act on the same state, and the change is found in single precision: only a
// velocity's change over half a step is wanted, and nothing that is conserved depends on it.
// As the step shrinks its rate is that of the sweeps, which keeps the step second order.
#pragma once

#include "interfaceCapturing/Mixture.h"
#include "interfaceCapturing/VolumeOfFluid.h"

namespace spindrift
{

class MidpointPredictor
{
public:
    MidpointPredictor(const Grid& grid, const Boundary& boundary, const Mixture& mixture,
                      const Dictionary& schemes);

    // Whether it stands for the momentum scheme that `schemes` choose.
    static bool suits(const Dictionary& schemes);

    // `interface` is alpha's, one layer into the halo. Writes the midpoint on the rank's own faces.
    void predict(const Field& alpha, const Interface& interface, const FaceField& velocity, Real dt,
                 FaceField& midpoint);

private:
    const Grid& grid_;
    const Boundary& boundary_;
    Mixture mixture_;
    std::string limiter_;
    Array<float> cellMasses_;
    std::array<Array<float>, 3> faceMasses_;
};

} // namespace spindrift
