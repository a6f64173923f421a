// Velocities for the faces that a wall closes or nearly closes. They move with the fluid along the
// wall, and not across it, so that momentum can be carried through whole faces.
#pragma once

#include "mesh/CutCells.h"

namespace spindrift
{

// A velocity that is to carry the water must keep what its open faces have.
enum class Narrow
{
    closedOnly,
    nearlyClosedToo
};

struct NarrowFace
{
    int face;
    unsigned wideNeighbours : 27; // a bit for each of the block round it
    unsigned isClosed : 1;
};

// One that a wall slopes across.
struct SlopedFace
{
    NarrowFace narrow;
    std::array<float, 3> normal;
};

class NarrowFaces
{
public:
    explicit NarrowFaces(const Grid& grid);

    // The halos are complete on entry, but not afterwards. Neighbours count by their densities.
    void fill(FaceField& velocity, const Field& alpha, Real densityRatio, Narrow which) const;

    // Of the rank's own in one direction.
    void copy(int d, const Field& from, Field& to) const;

private:
    std::optional<NarrowFace> faceAt(int d, const Triple& cell) const;

    const Grid& grid_;

    // The rank's own come first, and then one layer of the halo's.
    std::array<Array<NarrowFace>, 3> faces_;
    std::array<Index, 3> ownCounts_{};
    std::array<Array<SlopedFace>, 3> sloped_;
    mutable FaceField acrossWall_;
};

} // namespace spindrift
