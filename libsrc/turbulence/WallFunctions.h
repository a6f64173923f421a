// What the law of the wall gives the cells beside it: their friction, and the closure's terms.
#pragma once

#include "turbulence/Closure.h"
#include "turbulence/WallCells.h"

namespace spindrift
{

// The flow in a wall's cell, as the wall sees it.
struct WallFlow
{
    Real slip;
    Real stress; // over the density; the wall model's alone, as OpenFOAM's follows k
};

class WallFunctions
{
public:
    // `laws` are by patch.
    WallFunctions(const Grid& grid, const Boundary& boundary, const std::vector<WallLaw>& laws)
        : grid_(grid), boundary_(boundary), laws_(laws)
    {
    }

    void setCells(const std::vector<WallCell>& cells);
    const Array<WallCell>& cells() const { return cells_; }

    // Before any of the members below.
    void measure(const FaceField& velocity, const ClosureInputs& inputs);

    // Differences across a cut cell are no measure of the shear in it. The law's stands for them.
    void setShear(const ClosureInputs& inputs, Field& strain, Field& rotation) const;

    // That of k in a logarithmic layer.
    void setProduction(const ClosureInputs& inputs, const Terms<View<Real>>& terms) const;

    // Terms that leave nothing but that layer's omega, or its epsilon.
    void fixScale(const ClosureInputs& inputs, bool isOmega, const Terms<View<Real>>& terms) const;

    // The stress over the density and the slip.
    void findDrag(const ClosureInputs& inputs, Field& drag) const;

private:
    const Grid& grid_;
    const Boundary& boundary_;
    Array<WallLaw> laws_;
    Array<WallCell> cells_;
    Array<WallFlow> flows_;
    bool modelsAny_ = false; // on any rank
    FaceField centred_;      // the velocity in the cells, as a sample may be deep in the halo
};

} // namespace spindrift
