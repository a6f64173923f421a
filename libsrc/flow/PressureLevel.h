#pragma once

#include "flow/FlowState.h"

namespace spindrift
{

struct PressureReference
{
    Real value = 0;

    // How far a cell, by its place in the whole grid, is from the one that is meant. No two are
    // equal.
    std::function<Real(const Triple&)> distanceOf{};
};

// A closed box leaves the pressure's level open. The reference sets it.
class PressureLevel
{
public:
    PressureLevel() = default;
    PressureLevel(const Grid& grid, const Boundary& boundary, const PressureReference& reference);

    // Also completes the pressure's halo.
    void apply(FlowState& flow) const;

private:
    std::optional<Index> cell_; // on the rank that has it
    Real value_ = 0;
};

} // namespace spindrift
