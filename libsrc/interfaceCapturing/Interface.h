#pragma once

#include "mesh/Grid.h"

namespace spindrift
{

// The mixed cells of a field of fractions, with their normals.
class Interface
{
public:
    static constexpr const char* keyword = "interfaceNormal";

    Interface(const Grid& grid, const Dictionary& schemes);

    // `cells` may reach one layer into the halo.
    void reconstruct(const Field& alpha, const Box& cells);

    Index size() const { return size_; }
    const Array<Index>& cells() const { return cells_; }

    // Of unit length in cell units, out of the water; zero where the neighbours give no direction.
    const Array<Vector>& normals() const { return normals_; }

private:
    const Grid& grid_;
    std::string scheme_;
    Index size_ = 0;
    Array<Index> cells_;
    Array<Vector> normals_;
};

// The first moment of a cell's water about its centre, in cell units.
SPINDRIFT_KERNEL Real waterMoment(Real f, Real normal)
{
    return -f * (1 - f) * normal / 2;
}

} // namespace spindrift
