// A source that may act on a part of the grid.
#pragma once

#include "forces/Force.h"
#include "mesh/Staggering.h"

namespace spindrift
{

// The share of a cell of the whole grid that is in a zone. An empty one is everywhere.
using Zone = std::function<Real(const Triple&)>;

class ZonedForce : public Force
{
public:
    ZonedForce(const Dictionary& settings, const Grid& grid) : grid_(grid), where_(settings.where())
    {
    }

    // Once, before it acts. It keeps a reference to the flow's velocity.
    void confineTo(const Zone& zone, const FaceField& velocity);

    // Whether it must see what the viscous stress has done in the same kick.
    virtual bool followsStress() const { return false; }

protected:
    const Grid& grid() const { return grid_; }
    const FaceField& presentVelocity() const { return *velocity_; }

    // Of each face's momentum cell, on both faces of the rank's cells.
    View<const Real> shares(int d) const { return shares_[d].read(); }
    Real volume() const { return volume_; }

private:
    const Grid& grid_;
    Location where_;
    const FaceField* velocity_ = nullptr;
    FaceField shares_;
    Real volume_ = 0;
};

} // namespace spindrift
