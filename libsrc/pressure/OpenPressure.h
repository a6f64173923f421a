// The patches where the pressure is fixed: p = p_rgh + rho (g . x - ghRef), with the density of the
// patch's own alpha and x in the laboratory. Fluid that comes in may lose some of that on its way.
#pragma once

#include "boundary/Boundary.h"
#include "forces/Force.h"
#include "mesh/Hydrostatics.h"

namespace spindrift
{

class OpenPressure
{
public:
    OpenPressure(const Grid& grid, const Boundary& boundary, const Mixture& mixture,
                 const Hydrostatics& hydrostatics);

    // Accelerates the open faces by the pressure outside them.
    void pushFromOutside(FaceField& velocity, const Kick& kick) const;

    // The same, by the pressure of the cells behind them.
    void pushFromInside(FaceField& velocity, const Field& pressure, const Field& alpha,
                        Real dt) const;

private:
    struct Opening
    {
        const PatchFaces* faces;
        Array<Vector> centres;
    };

    const Grid& grid_;
    const FrameMotion& motion_;
    Mixture mixture_;
    Hydrostatics hydrostatics_;
    std::vector<Opening> openings_;
};

} // namespace spindrift
