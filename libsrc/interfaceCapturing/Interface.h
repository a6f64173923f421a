#pragma once

#include "interfaceCapturing/Plane.h"
#include "mesh/Grid.h"

namespace spindrift
{

class Boundary;

// The mixed cells of a field of fractions, with their planes.
class Interface
{
public:
    static constexpr const char* keyword = "interfaceNormal";

    // Beside a cut wall, the search for a normal starts from `up`, if there is one.
    Interface(const Grid& grid, const Dictionary& schemes, const Vector& up = {});

    static int haloDepth(const Dictionary& schemes);

    // Where the contact angle is shallow, the normals then see the wall as full of the phase that
    // wets it. A mirror would double their slope.
    void wetWalls(const Boundary& boundary);

    // `cells` may reach one layer into the halo.
    void reconstruct(const Field& alpha, const Box& cells);

    Index size() const { return size_; }
    const Array<Index>& cells() const { return cells_; }

    // Normals have unit length in cell units. Where the neighbours give no direction, the normal
    // and the depth are zero.
    const Array<Plane>& planes() const { return planes_; }

private:
    void findPlanes(const Field& alpha, const Box& cells);
    void refit(const Field& alpha, const Box& cells);

    const Grid& grid_;
    std::string scheme_;
    Vector up_;
    int roundsByWalls_ = 2; // of the search for a normal
    Array<float> wetting_; // beyond such walls, 1 for water and -1 for air; empty if there are none
    Index size_ = 0;
    Array<Index> cells_;
    Array<Plane> planes_;
    Array<Index> guessCells_;
    Array<Plane> guessPlanes_;
};

// The place of n among the first `count` of an ascending list, or -1.
SPINDRIFT_KERNEL Index placeInOrder(View<const Index> list, Index count, Index n)
{
    Index low = 0;
    for (Index high = count; low < high;)
    {
        const Index middle = (low + high) / 2;
        low = list[middle] < n ? middle + 1 : low;
        high = list[middle] < n ? high : middle;
    }
    return low < count && list[low] == n ? low : -1;
}

// The first moment of a cell's water about its centre, in cell units.
SPINDRIFT_KERNEL Real waterMoment(Real f, Real normal)
{
    return -f * (1 - f) * normal / 2;
}

} // namespace spindrift
