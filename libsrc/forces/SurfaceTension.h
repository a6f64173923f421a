// sigma kappa grad f, differenced like the pressure so that the two can balance exactly
// (Francois and others 2006).
#pragma once

#include "forces/Force.h"
#include "interfaceCapturing/Curvature.h"

namespace spindrift
{

class SurfaceTension : public Force
{
public:
    SurfaceTension(const Grid& grid, const Boundary& boundary, const Mixture& mixture);

    void locateWater(const Field& alpha) override { kappa_ = &curvature_.of(alpha); }
    void accelerate(FaceField& result, const Kick& kick) override;
    void limitStep(StepLimit& limit, const PlannedStep& step) override;

private:
    const Grid& grid_;
    Mixture mixture_;
    Curvature curvature_;
    const Field* kappa_ = nullptr;
};

} // namespace spindrift
