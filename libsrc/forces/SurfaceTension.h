// sigma kappa grad f, differenced like the pressure so that the two can balance exactly
// (Francois and others 2006).
#pragma once

#include "interfaceCapturing/Curvature.h"
#include "interfaceCapturing/Mixture.h"

namespace spindrift
{

class SurfaceTension
{
public:
    SurfaceTension(const Grid& grid, const Boundary& boundary, const Mixture& mixture);

    // Keeps a reference to `alpha`.
    void locateWater(const Field& alpha);

    void accelerate(FaceField& result, Real dt) const;

private:
    const Grid& grid_;
    Mixture mixture_;
    Curvature curvature_;
    const Field* alpha_ = nullptr;
    const Field* kappa_ = nullptr;
};

} // namespace spindrift
