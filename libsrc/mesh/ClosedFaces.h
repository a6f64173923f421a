// Ghost velocities for the faces that a wall closes. They move with the fluid along the wall, and
// not across it, so that the stencils of the open faces see a slip wall.
#pragma once

#include "mesh/CutCells.h"

namespace spindrift
{

struct ClosedFace
{
    int face;
    unsigned openNeighbours; // a bit for each of the block round it
};

// The moving body that closes a face, if one does.
struct Rider
{
    int body;
    Vector place;
};

// One that a wall slopes across.
struct SlopedFace
{
    int number; // among the closed ones
    std::array<float, 3> normal;
};

class ClosedFaces
{
public:
    explicit ClosedFaces(const Grid& grid);

    // After the bodies have been cut in anew.
    void followWalls();

    // The halos are complete on entry, but not afterwards. Neighbours count by their masses.
    void fill(FaceField& velocity, const Field& alpha, Real densityRatio,
              View<const Twist> bodies) const;

    // Of the rank's own in one direction.
    void copy(int d, const Field& from, Field& to) const;

private:
    struct Lists
    {
        std::vector<ClosedFace> own;
        std::vector<ClosedFace> inHalo; // one layer of it
    };

    std::optional<ClosedFace> faceAt(int d, const Triple& cell) const;
    void list(int d, const Triple& cell, Lists& lists) const;
    void upload(int d, Lists lists);

    const Grid& grid_;
    std::array<Lists, 3> fixed_; // kept where bodies move

    // The rank's own come first.
    std::array<Array<ClosedFace>, 3> faces_;
    std::array<Array<Rider>, 3> riders_; // empty unless bodies move
    std::array<Index, 3> ownCounts_{};
    std::array<Array<SlopedFace>, 3> sloped_;
    mutable FaceField acrossWall_;
};

} // namespace spindrift
