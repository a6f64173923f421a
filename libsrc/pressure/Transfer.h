#pragma once

#include "pressure/Coarsening.h"
#include "pressure/PressureMatrix.h"

namespace spindrift
{

// Between a multigrid level and the next: sums going down, and constants coming up.
class Transfer
{
public:
    // `place` is this rank's, in the levels' cuts.
    Transfer(const LevelAxes& fineAxes, const Layout& fine, const LevelAxes& coarseAxes,
             const Layout& coarse, const Triple& place);

    // A coarse face conducts as its fine faces together, over the longer distance.
    void coarsen(const Coefficients& fine, Coefficients& coarse, int anchoredDirection) const;

    void sumChildren(const Singles& fine, Singles& coarse) const;
    void addParents(const Singles& coarse, Singles& fine) const;

private:
    Layout fine_;
    Layout coarse_;

    // By direction.
    std::array<Array<int>, 3> firstChild_;
    std::array<Array<int>, 3> parent_;
    std::array<Singles, 3> distanceRatio_;
    bool rowsPairEvenly_ = false;
};

} // namespace spindrift
