#include "flow/FaceRemap.h"

#include "core/ForAll.h"
#include "flow/WallExchange.h"
#include "mesh/Staggering.h"

namespace spindrift
{
namespace
{

// The side of a cell that leads to a place other than the first.
SPINDRIFT_KERNEL int sideToward(int d, int place)
{
    return (2 * d + 1 + place) % 6;
}

SPINDRIFT_KERNEL Index faceAtPlace(const CutView& cut, int d, Index n, int place)
{
    return place == 0 ? n : cut.beyond(n, sideToward(d, place));
}

template<class Metric>
struct RemapKernel
{
    Metric metric;
    Mixture mixture;
    CutView cut;
    int d;
    View<const RemappedFace> faces;
    View<const Twist> bodies;
    View<const Real> f;
    std::array<View<const Real>, 3> u;
    View<Real> changes;
    View<Real> passedOn;

    SPINDRIFT_KERNEL Real densityAt(Index n) const
    {
        return mixture.density((f[n] + f[n - cut.strides[d]]) / 2);
    }

    // Of a place's velocity, over the face's own. A neighbour behind a thin wall has none.
    SPINDRIFT_KERNEL Real shareOf(const RemappedFace& own, int place) const
    {
        const Index n = own.crossed.face;
        if ((own.inGrid >> place & 1U) == 0 || cut.aperture(d, faceAtPlace(cut, d, n, place)) == 0)
        {
            return 0;
        }
        if (place == 0)
        {
            return 1;
        }
        const int side = sideToward(d, place);
        const Vector& across = own.crossed.acrossWall;
        return cut.passage(n, side) + cut.passage(n - cut.strides[d], side) > 0
                   ? 1 - flatness(d == 0 ? across[0] : (d == 1 ? across[1] : across[2]))
                   : 0;
    }

    SPINDRIFT_KERNEL void operator()(Index i) const
    {
        const RemappedFace& own = faces[i];
        const CrossedFace& crossed = own.crossed;
        const Index n = crossed.face;
        const Vector slip =
            velocityAtFace(u, cut.strides, d, n) - bodies[crossed.body].at(crossed.centre);
        const Real flux =
            (crossed.firstAperture - cut.aperture(d, n)) * dot(crossed.acrossWall, slip);
        Real open = 0;
        for (int place = 0; place < remapPlaces; ++place)
        {
            const Index m = faceAtPlace(cut, d, n, place);
            open += shareOf(own, place) * cut.aperture(d, m) * metric.area(d, m);
        }
        const Real area = metric.area(d, n);
        const Real change = flux * area / max(open, max(narrowAperture * area, 1 / huge));
        passedOn[i] = 0;
        for (int place = 0; place < remapPlaces; ++place)
        {
            // What air gives up must not drive water.
            const Index m = faceAtPlace(cut, d, n, place);
            const Real part = change * shareOf(own, place) * min(1.0, densityAt(n) / densityAt(m));
            changes[remapPlaces * i + place] = part;
            if ((own.hasAccount >> place & 1U) == 0)
            {
                passedOn[i] += part * mixture.faceMass(metric, f, m, cut.strides[d]);
            }
        }
    }
};

// One place at a time, as the faces have neighbours in common.
void addAtPlace(CutView cut, int d, int place, View<const RemappedFace> faces,
                View<const Real> changes, Real factor, View<Real> u)
{
    forAll(faces.size,
           [=] SPINDRIFT_DEVICE(Index i)
           {
               u[faceAtPlace(cut, d, faces[i].crossed.face, place)] +=
                   factor * changes[remapPlaces * i + place];
           });
}

RemappedFace withItsPlaces(const Grid& grid, const CrossedFace& crossed)
{
    const CutView cut = grid.cutCells()->hostView();
    const int d = crossed.direction;
    const Triple cell = grid.layout().cellAt(crossed.face);
    RemappedFace own{crossed, 1, 1};
    for (int place = 1; place < remapPlaces; ++place)
    {
        const int along = sideToward(d, place) / 2;
        if (grid.isGhost(cell, along))
        {
            return {crossed, 0, 0};
        }
        const Index m = faceAtPlace(cut, d, crossed.face, place);
        if (m != crossed.face && !grid.isGhost(grid.layout().cellAt(m), along))
        {
            own.inGrid |= 1U << place;
            own.hasAccount |= cut.isCut(m) || cut.isCut(m - grid.stride(d)) ? 1U << place : 0;
        }
    }
    return own;
}

} // namespace

void FaceRemap::setFaces(const std::vector<CrossedFace>& crossed)
{
    for (const int d : flow_.grid.directions())
    {
        std::vector<RemappedFace> faces;
        indices_[d].clear();
        for (const CrossedFace& own : crossed)
        {
            if (own.direction == d)
            {
                faces.push_back(withItsPlaces(flow_.grid, own));
                indices_[d].push_back(own.face);
            }
        }
        faces_[d].assign(faces);
        changes_[d].reserve(remapPlaces * faces_[d].size());
        passedOn_[d].reserve(faces_[d].size());
    }
}

void FaceRemap::measure()
{
    const Grid& grid = flow_.grid;
    for (const int d : grid.directions())
    {
        grid.withSizes(
            [&]<class Metric>(Metric metric)
            {
                forAll(faces_[d].size(),
                       RemapKernel<Metric>{metric, flow_.mixture, grid.cutCells()->view(), d,
                                           faces_[d].read(), flow_.boundary.bodyVelocities().read(),
                                           flow_.alpha.read(), readAll(flow_.velocity),
                                           changes_[d].write(), passedOn_[d].write()});
            });
    }
}

void FaceRemap::addTo(FaceField& velocity, Real factor) const
{
    for (const int d : flow_.grid.directions())
    {
        for (int place = 0; place < remapPlaces; ++place)
        {
            addAtPlace(flow_.grid.cutCells()->view(), d, place, faces_[d].read(),
                       changes_[d].read(), factor, velocity[d].write());
        }
    }
}

void FaceRemap::book(WallExchange& walls) const
{
    for (const int d : flow_.grid.directions())
    {
        walls.withdraw(d, indices_[d], passedOn_[d].read());
    }
}

} // namespace spindrift
