#pragma once

#include "flow/FlowState.h"

namespace spindrift
{

// A closed box leaves the pressure's level open. PIMPLE's pRefValue sets it, at pRefCell or
// pRefPoint.
class PressureLevel
{
public:
    PressureLevel() = default;
    PressureLevel(const Grid& grid, const Boundary& boundary, const Dictionary& pimple);

    // Also completes the pressure's halo.
    void apply(FlowState& flow) const;

private:
    std::optional<Index> cell_; // on the rank that has it
    Real value_ = 0;
};

} // namespace spindrift
