// The patches where the pressure is fixed: p = p_rgh + rho (g . x - ghRef), less the dynamic head
// of what flows in if the pressure is a total one.
#pragma once

#include "interfaceCapturing/Mixture.h"
#include "mesh/Boundary.h"
#include "mesh/Hydrostatics.h"

namespace spindrift
{

class OpenPressure
{
public:
    OpenPressure(const Grid& grid, const Boundary& boundary, const Mixture& mixture,
                 const Hydrostatics& hydrostatics);

    // Accelerates the open faces by the pressure outside them. `latest` gives the dynamic head.
    void pushFromOutside(FaceField& velocity, const FaceField& latest, const Field& alpha,
                         Real time, Real dt) const;

    // The same, by the pressure of the cells behind them.
    void pushFromInside(FaceField& velocity, const Field& pressure, const Field& alpha,
                        Real dt) const;

private:
    struct Opening
    {
        const PatchFaces* faces;
        Array<Real> heads;
    };

    const Grid& grid_;
    Mixture mixture_;
    std::vector<Opening> openings_;
};

} // namespace spindrift
