#include "flow/InPlaneTransfer.h"

#include "core/ForAll.h"

#include <utility>

namespace spindrift
{
namespace
{

Giver giverAt(const Grid& grid, int d, Index n)
{
    const CutView cut = grid.cutCells()->hostView();
    const Triple cell = grid.layout().cellAt(n);
    Giver giver{n, 1, 1};
    for (int place = 1; place < placesInPlane; ++place)
    {
        const int side = sideToward(d, place);
        if (grid.isGhost(cell, side / 2))
        {
            return {n, 0, 0};
        }
        const Index m = cut.beyond(n, side);
        if (m != n && !grid.isGhost(grid.layout().cellAt(m), side / 2))
        {
            giver.inGrid |= 1U << place;
            giver.hasAccount |= cut.isCut(m) || cut.isCut(m - grid.stride(d)) ? 1U << place : 0;
        }
    }
    return giver;
}

// One place at a time, as the givers have neighbours in common.
void addAtPlace(View<const Giver> givers, int place, Index offset, View<const Real> changes,
                Real factor, View<Real> u)
{
    forAll(givers.size, [=] SPINDRIFT_DEVICE(Index i)
           { u[givers[i].face + offset] += factor * changes[placesInPlane * i + place]; });
}

} // namespace

void InPlaneTransfer::setGivers(int d, std::vector<Index> faces)
{
    std::vector<Giver> givers;
    for (const Index n : faces)
    {
        givers.push_back(giverAt(grid_, d, n));
    }
    faces_[d] = std::move(faces);
    givers_[d].assign(givers);
    changes_[d].reserve(placesInPlane * givers_[d].size());
    unbooked_[d].reserve(givers_[d].size());
}

TransferView InPlaneTransfer::write(int d)
{
    return {grid_.cutCells()->view(), d, givers_[d].read(), changes_[d].write(),
            unbooked_[d].write()};
}

void InPlaneTransfer::addTo(FaceField& velocity, Real factor) const
{
    const CutView cut = grid_.cutCells()->hostView();
    for (const int d : grid_.directions())
    {
        for (int place = 0; place < placesInPlane; ++place)
        {
            const Index offset = place == 0 ? 0 : cut.beyond(0, sideToward(d, place));
            if (place == 0 || offset != 0)
            {
                addAtPlace(givers_[d].read(), place, offset, changes_[d].read(), factor,
                           velocity[d].write());
            }
        }
    }
}

} // namespace spindrift
