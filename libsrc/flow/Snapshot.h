#pragma once

#include "flow/FlowState.h"

namespace spindrift
{

// This rank's flow on the host, for output. It lasts until the flow changes.
class Snapshot
{
public:
    explicit Snapshot(const FlowState& flow);

    Real alpha(const Triple& cell) const
    {
        return grid_.isSolid(cell) ? 0 : alpha_[grid_.layout().index(cell)];
    }
    Vector velocity(const Triple& cell) const;
    Real pressure(const Triple& cell) const
    {
        return grid_.isSolid(cell) ? 0 : pressure_[grid_.layout().index(cell)];
    }
    Real reducedPressure(const Triple& cell) const;

    // Any of these or a scalar, by name; alpha for any other. A scalar is the first component.
    std::function<Vector(const Triple&)> field(const std::string& name) const;

    // Where the flow is fastest or not finite, over all ranks, in words.
    std::string describeTrouble() const;

private:
    // A field's own values where the host can read them, and otherwise a copy.
    class HostValues
    {
    public:
        explicit HostValues(const Field& field)
            : field_(field), copy_(field.download(device::separateMemory ? field.size() : 0))
        {
        }

        Real operator[](Index n) const
        {
            return device::separateMemory ? copy_[n] : field_.data()[n];
        }

    private:
        const Field& field_;
        std::vector<Real> copy_;
    };

    const FlowState& flow_;
    const Grid& grid_;
    HostValues alpha_;
    std::array<HostValues, 3> velocity_;
    HostValues pressure_;
};

} // namespace spindrift
