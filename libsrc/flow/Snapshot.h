#pragma once

#include "flow/FlowState.h"

namespace spindrift
{

// This rank's flow on the host, for output.
class Snapshot
{
public:
    explicit Snapshot(const FlowState& flow);

    Real alpha(const Triple& cell) const { return alpha_[grid_.layout().index(cell)]; }
    Vector velocity(const Triple& cell) const;
    Real pressure(const Triple& cell) const
    {
        return grid_.isSolid(cell) ? 0 : pressure_[grid_.layout().index(cell)];
    }
    Real reducedPressure(const Triple& cell) const;

    // Where the flow is fastest or not finite, over all ranks, in words.
    std::string describeTrouble() const;

private:
    const FlowState& flow_;
    const Grid& grid_;
    std::vector<Real> alpha_;
    std::array<std::vector<Real>, 3> velocity_;
    std::vector<Real> pressure_;
};

} // namespace spindrift
