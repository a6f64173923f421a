#pragma once

#include "interfaceCapturing/Plane.h"
#include "mesh/Grid.h"

namespace spindrift
{

// The mixed cells of a field of fractions, with their planes.
class Interface
{
public:
    static constexpr const char* keyword = "interfaceNormal";

    Interface(const Grid& grid, const Dictionary& schemes);

    static int haloDepth(const Dictionary& schemes);

    // `cells` may reach one layer into the halo.
    void reconstruct(const Field& alpha, const Box& cells);

    Index size() const { return size_; }
    const Array<Index>& cells() const { return cells_; }

    // Normals have unit length in cell units. Where the neighbours give no direction, the normal
    // and the depth are zero.
    const Array<Plane>& planes() const { return planes_; }

private:
    void findPlanes(const Field& alpha, const Box& cells);

    const Grid& grid_;
    std::string scheme_;
    Index size_ = 0;
    Array<Index> cells_;
    Array<Plane> planes_;
    Array<Index> guessCells_;
    Array<Plane> guessPlanes_;
};

// The first moment of a cell's water about its centre, in cell units.
SPINDRIFT_KERNEL Real waterMoment(Real f, Real normal)
{
    return -f * (1 - f) * normal / 2;
}

} // namespace spindrift
