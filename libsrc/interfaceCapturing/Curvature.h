// The interface's curvature, from height functions where it is resolved (Popinet 2009).
#pragma once

#include "interfaceCapturing/ContactFill.h"

namespace spindrift
{

class Curvature
{
public:
    // The halo that the height columns need.
    static constexpr int reach = 4;

    // The value in cells away from the interface.
    static constexpr Real undefined = huge;

    Curvature(const Grid& grid, const Boundary& boundary);

    // Positive for a drop of water, and defined on at least one side of every face across which
    // alpha changes by more than a wisp.
    const Field& of(const Field& alpha);

private:
    const Grid& grid_;
    const Boundary& boundary_;
    Field wallAngles_;
    Field radii_; // of a wedge
    std::optional<ContactFill> contactFill_;
    Array<Index> cells_;
    Field fromHeights_;
    Field values_;
};

} // namespace spindrift
