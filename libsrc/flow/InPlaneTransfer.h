// Changes of velocity that each of a list of faces makes to itself, and to its neighbours in its
// plane. What goes to a face that has no account with a wall is entered in that of the giver.
#pragma once

#include "mesh/CutCells.h"

namespace spindrift
{

// Place 0 is the face itself, and the others are its two neighbours along each other direction.
inline constexpr int placesInPlane = 5;

// The side of a cell that leads to a place other than 0.
SPINDRIFT_KERNEL int sideToward(int d, int place)
{
    return (2 * d + 1 + place) % 6;
}

struct Giver
{
    Index face;
    unsigned inGrid; // a bit for each place
    unsigned hasAccount;
};

// For the kernel that finds the changes, with a site for each giver.
struct TransferView
{
    CutView cut;
    int d;
    View<const Giver> givers;
    View<Real> changes;
    View<Real> unbooked;

    SPINDRIFT_KERNEL Index faceAt(Index i, int place) const
    {
        return place == 0 ? givers[i].face : cut.beyond(givers[i].face, sideToward(d, place));
    }

    SPINDRIFT_KERNEL bool isOpen(Index i, int place) const
    {
        return (givers[i].inGrid >> place & 1U) != 0 && cut.aperture(d, faceAt(i, place)) > 0;
    }

    // For every place, in order. `mass` is that of the whole face there.
    SPINDRIFT_KERNEL void give(Index i, int place, Real change, Real mass) const
    {
        changes[placesInPlane * i + place] = change;
        unbooked[i] = (place == 0 ? 0 : unbooked[i]) +
                      ((givers[i].hasAccount >> place & 1U) == 0 ? change * mass : 0);
    }
};

class InPlaneTransfer
{
public:
    explicit InPlaneTransfer(const Grid& grid) : grid_(grid) {}

    // In the cut that the accounts are for. They reach to one layer of the halo.
    void setGivers(int d, std::vector<Index> faces);
    const std::vector<Index>& givers(int d) const { return faces_[d]; }

    TransferView write(int d);

    // The result is not complete.
    void addTo(FaceField& velocity, Real factor) const;

    // By giver: the momentum that has gone to faces without accounts.
    View<const Real> unbooked(int d) const { return unbooked_[d].read(); }

private:
    const Grid& grid_;
    std::array<std::vector<Index>, 3> faces_;
    std::array<Array<Giver>, 3> givers_;
    std::array<Array<Real>, 3> changes_;
    std::array<Array<Real>, 3> unbooked_;
};

} // namespace spindrift
