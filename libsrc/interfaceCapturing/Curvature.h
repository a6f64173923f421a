// The interface's curvature, from height functions where it is resolved (Popinet 2009).
#pragma once

#include "interfaceCapturing/ContactFill.h"
#include "interfaceCapturing/WallAngles.h"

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

    // From now on, a surface is fitted wherever the heights fail beside cells that have them. That
    // is dear in spray, but a drop of a few cells does not rest without it.
    void fitGaps() { fitsGaps_ = true; }

    // Positive for a drop of water, and defined on at least one side of every face across which
    // alpha changes by more than a wisp.
    // Without a velocity, contact lines are at rest.
    const Field& of(const Field& alpha, const FaceField* velocity = nullptr);

    // What that found: the rank's cells that have a value, in order, and the normals there.
    const Field& values() const { return values_; }
    View<const Index> cells() const { return {cells_.data(), count_}; }
    View<const Vector> normals() const { return normals_.read(); }

    // With other values for those cells.
    void replace(View<Real> values);

private:
    const Grid& grid_;
    const Boundary& boundary_;
    WallAngles wallAngles_;
    Field radii_; // of a wedge
    std::optional<ContactFill> contactFill_;
    bool fitsGaps_ = false;
    Index count_ = 0;
    Array<Index> cells_;
    Array<Vector> normals_;
    Array<int> doubts_; // of the heights, were a contact line there
    Field fromHeights_;
    Field values_;
};

} // namespace spindrift
