#pragma once

#include "flow/FlowState.h"
#include "mesh/FluidRegions.h"

namespace spindrift
{

class MovingBodies;

struct PressureReference
{
    Real value = 0;

    // How far a cell, by its place in the whole grid, is from the one that is meant. No two are
    // equal.
    std::function<Real(const Triple&)> distanceOf{};
};

// On all ranks, by region: whether no patch fixes its pressure.
std::vector<bool> findSealed(const FlowState& flow, const FluidRegions& regions);

// A sealed region leaves its pressure's level open. In a closed box, the reference sets it in the
// region of its cell. In any other, the air has the reference's value on average.
class PressureLevel
{
public:
    PressureLevel() = default;
    PressureLevel(const Grid& grid, const Boundary& boundary, const PressureReference& reference,
                  const MovingBodies* bodies);

    // Also completes the pressure's halo.
    void apply(FlowState& flow);

private:
    void findLooseRegions(const FlowState& flow);
    void levelLooseRegions(FlowState& flow);

    std::optional<Index> cell_; // on the rank that has it
    Real value_ = 0;
    const MovingBodies* bodies_ = nullptr;

    // The regions whose level nothing else sets: their number, and this rank's cells.
    std::optional<Index> wallRevision_;
    int looseCount_ = 0;
    std::vector<int> regions_;
    std::vector<Real> volumes_;
    Array<Index> cells_;
    Array<Real> scratch_;
};

} // namespace spindrift
